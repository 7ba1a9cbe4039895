import { limitWarnings, type Absorber } from '../absorption/absorber.js';
import { ABSORBER_OPTIONS, resolveAbsorption } from '../absorption/options.js';
import { namedParts, type PartsDb } from '../absorption/parts.js';
import { checkedSwitch, checkOptions } from '../quantities/options.js';
import { BY_REFERENCE, P453_EDITION, type Editions, type Provenance } from '../quantities/provenance.js';
import { checked, FREQUENCY } from '../quantities/ranges.js';
import type { Asked, Only } from './asked.js';
import { BRIGHTNESS_OPTIONS, surfaceWarnings, type BrightnessOptions, type Surface } from './brightness.js';
import { channelAverages, type ChannelJob, type ChannelNode } from './channel.js';
import { cloudWarnings } from './cloud-warnings.js';
import { SATELLITE_OPTIONS } from './geostationary.js';
import { checkSight, INSTRUMENT_OPTIONS, readingsOf, resolveInstrument, usesSurface } from './instrument.js';
import type { InstrumentOptions, Readings } from './instrument.js';
import { referenceJacobians, type Jacobians } from './jacobians/jacobians.js';
import { levelsIn, levelWarnings } from './jacobians/levels.js';
import { LINK_OPTIONS, tracedTrack } from './links/single.js';
import type { LinkResults } from './links/track.js';
import type { RayGeometry } from './ray.js';
import { ROUTE_OPTIONS, type Route } from './route.js';
import type { Spectra } from './spectrum.js';
import type { Status } from './status.js';
import { AIMS, tracedRay, type LinkOptions, type PathOptions, type RayOptions, type Traced } from './traced.js';
import type { Weights } from './weights.js';

/** The options of `slantPath`. Aim the ray by one of the two elevations, by a satellite, or by its far end. */
export interface SlantPathOptions extends RayOptions, LinkOptions, BrightnessOptions, InstrumentOptions {
  /** Adds `phaseDeg`. */
  readonly phase?: boolean;
}

/** The result of `slantPath`. Unless `status` is `ok`, the losses are NaN. */
export interface SlantPath
  extends RayGeometry, PartsDb<number>, Readings<number>, Partial<LinkResults<number>>, Partial<Jacobians>, Provenance {
  /** `ok`, or why the ray does not arrive. */
  readonly status: Status;
  /** The loss by everything that absorbs. It does not include the free-space loss. */
  readonly totalDb: number;
  /** The whole sky, seen from the path's lower end; for a ray that sinks and rises, from the station. */
  readonly downwellingK?: number;
  /** The surface at the path's lower end and the air above it, seen from the upper end. NaN if the ray meets no surface. */
  readonly upwellingK?: number;
  /** Phase dispersion along the path. */
  readonly phaseDeg?: number;
}

const RAY_OPTIONS = [
  'frequencyGHz',
  ...AIMS,
  ...ABSORBER_OPTIONS,
  ...ROUTE_OPTIONS,
  ...SATELLITE_OPTIONS,
  ...LINK_OPTIONS,
];
const OPTIONS = [...RAY_OPTIONS, ...BRIGHTNESS_OPTIONS, ...INSTRUMENT_OPTIONS, 'phase'];

export function pathEditions(ofAbsorbers: Editions, { atmosphere }: Pick<Route, 'atmosphere'>): Editions {
  return { ...ofAbsorbers, ...(atmosphere.edition > 0 && { p835: atmosphere.edition }), p453: P453_EDITION };
}

function resolveRay(options: PathOptions): {
  f: number;
  absorbers: readonly Absorber[];
  ray: Traced;
  editions: Editions;
  warnings: string[];
} {
  const f = checked(FREQUENCY, options.frequencyGHz, 'frequencyGHz');
  const { editions, absorbers } = resolveAbsorption(options);
  const ray = (LINK_OPTIONS.some((key) => options[key] !== undefined) ? tracedTrack : tracedRay)(options, absorbers, f);
  const warnings = [...ray.warnings, ...cloudWarnings(absorbers, ray), ...limitWarnings(absorbers, [f])];
  return { f, absorbers, ray, editions: pathEditions(editions, ray), warnings };
}

/** What one layer adds to a path. */
export interface PathLayer extends PartsDb<number>, Partial<Weights<number>> {
  readonly bottomKm: number;
  readonly topKm: number;
  /** The ray's length within the layer. */
  readonly lengthKm: number;
  readonly totalDb: number;
  readonly phaseDeg: number;
}

function channelSpectrum(job: Omit<ChannelJob, 'rayCount' | 'brightness'>, ray: Traced, surface?: Surface): Spectra {
  const steps = channelAverages({ ...job, rayCount: 1, brightness: surface !== undefined });
  let step = steps.next();
  while (!step.done) step = steps.next(ray.spectrum(step.value.frequenciesGHz, surface));
  return step.value;
}

/**
 * ```js
 * slantPath({ frequencyGHz: 28, elevationDeg: 30 }).totalDb; // from the ground to space
 * slantPath({ frequencyGHz: 38, heightKm: 0.05, toHeightKm: 9, distanceKm: 150 }).totalDb; // between two ends
 * slantPath({ frequencyGHz: 23.8, elevationDeg: 90, radiometer: true }).downwellingTbK; // the sky's temperature
 * ```
 *
 * The loss that the air's gases cause along one ray, line by line (P.676 Annex 1). Heights are above sea level. Unless
 * `status` is `ok`, the ray does not arrive and the losses are NaN. For many rays or frequencies, see `createEngine`.
 *
 * @throws InputError for an option that is unknown, out of range or without effect.
 */
export function slantPath<Options extends SlantPathOptions>(
  options: Only<Options, SlantPathOptions>,
): Asked<SlantPath, Options>;
/** The loss along one ray, for options whose values are not known until the program runs. */
export function slantPath(options: SlantPathOptions): SlantPath;
export function slantPath(options: SlantPathOptions): SlantPath {
  checkOptions('slantPath', options, OPTIONS);
  const phase = checkedSwitch(options.phase, 'phase');
  const { f, absorbers, ray, editions, warnings } = resolveRay(options);
  const frequenciesGHz = Float64Array.of(f);
  const instrument = resolveInstrument(options, frequenciesGHz);
  const [{ channel, surface, brightness }, { route }] = [instrument, ray];
  checkSight(instrument, route);
  const nodes: ChannelNode[][] | undefined = channel && instrument.jacobians && [];
  const spectra = channel
    ? channelSpectrum({ absorbers, channel, frequenciesGHz, nodes }, ray, surface)
    : ray.spectrum(frequenciesGHz, surface);
  const readings = Object.entries(readingsOf(instrument, frequenciesGHz, spectra));
  if (spectra.upwellingK[0] >= 0 && usesSurface(instrument, route))
    warnings.push(...surfaceWarnings(options, ray.atmosphere.airAt(ray.lowKm)));
  let jacobians;
  if (instrument.jacobians && route && surface) {
    const levelKm = levelsIn(route.atmosphere, instrument.jacobians);
    const elevationsDeg = Float64Array.of(ray.status === 'ok' ? ray.geometry.elevationDeg : NaN);
    jacobians = referenceJacobians({ route, absorbers, surface, levelKm, elevationsDeg, frequenciesGHz, nodes });
    warnings.push(...levelWarnings(route.skyLayers, levelKm));
  }
  const partsDb = spectra.partsDb.map((values) => values[0]);
  // Spreading these into one literal would take longer than the physics, in air that is remembered.
  return Object.assign(
    { status: ray.status, totalDb: spectra.totalDb[0] },
    namedParts(absorbers, partsDb, 'Db'),
    brightness && { downwellingK: spectra.downwellingK[0], upwellingK: spectra.upwellingK[0] },
    phase && { phaseDeg: ray.phaseDeg() },
    Object.fromEntries(readings.map(([key, values]) => [key, values[0]])),
    jacobians,
    ray.geometry,
    BY_REFERENCE,
    { editions, warnings },
  );
}

/** The result of `slantPathLayers`. */
export interface SlantPathLayers extends RayGeometry, Partial<LinkResults<number>>, Provenance {
  readonly status: Status;
  /** From the station onward. Empty unless `status` is `ok`. */
  readonly layers: readonly PathLayer[];
}

/** The options of `slantPathLayers`. */
export interface SlantPathLayersOptions extends RayOptions, LinkOptions {
  /** Adds each layer's `downwellingWeight` and `upwellingWeight`. */
  readonly brightness?: boolean;
}

function withWeights(layers: readonly PathLayer[], ray: Traced): PathLayer[] {
  const { downwellingWeight: down, upwellingWeight: up } = ray.weights(Float64Array.from(layers, (own) => own.totalDb));
  return layers.map((layer, i) => ({ ...layer, downwellingWeight: down[i], upwellingWeight: up[i] }));
}

/**
 * ```js
 * const { layers } = slantPathLayers({ frequencyGHz: 60, elevationDeg: 90 });
 * layers.filter(({ topKm }) => topKm <= 2).reduce((sum, { totalDb }) => sum + totalDb, 0); // the loss under 2 km
 * ```
 *
 * The loss that each layer adds to one ray: the heights at which it arises. The ray is given as for `slantPath`.
 */
export function slantPathLayers<Options extends SlantPathLayersOptions>(
  options: Only<Options, SlantPathLayersOptions>,
): Asked<SlantPathLayers, Options>;
/** The loss that each layer adds to one ray, for options whose values are not known until the program runs. */
export function slantPathLayers(options: SlantPathLayersOptions): SlantPathLayers;
export function slantPathLayers(options: SlantPathLayersOptions): SlantPathLayers {
  checkOptions('slantPathLayers', options, [...RAY_OPTIONS, 'brightness']);
  const { absorbers, ray, editions, warnings } = resolveRay(options);
  const plain = ray.layers().map(({ bottomKm, topKm, lengthKm, partsDb, phaseDeg }) => {
    const totalDb = partsDb.reduce((sum, db) => sum + db);
    return { bottomKm, topKm, lengthKm, totalDb, ...namedParts(absorbers, partsDb, 'Db'), phaseDeg };
  });
  const layers = checkedSwitch(options.brightness, 'brightness') ? withWeights(plain, ray) : plain;
  return {
    status: ray.status,
    layers,
    ...ray.geometry,
    ...BY_REFERENCE,
    editions,
    warnings,
  };
}
