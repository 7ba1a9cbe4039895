import type { Absorber } from '../absorption/absorber.js';
import type { P676Edition } from '../absorption/editions.js';
import { Optics } from '../absorption/optics.js';
import { ABSORBER_OPTIONS, resolveAbsorption, type AbsorberOptions } from '../absorption/options.js';
import { namedParts, type PartsDb } from '../absorption/parts.js';
import { checkedSwitch, checkOptions, exactlyOne } from '../input/options.js';
import { BY_REFERENCE, P453_EDITION, type Editions, type Provenance } from '../input/provenance.js';
import { checked, ELEVATION, FREQUENCY } from '../input/quantities.js';
import { aimRay } from './aim.js';
import { BRIGHTNESS_OPTIONS, surfaceWarnings, type BrightnessOptions } from './brightness.js';
import { channelAverages } from './channel.js';
import { SATELLITE_OPTIONS, satelliteRay, type SatelliteOptions } from './geostationary.js';
import { INSTRUMENT_OPTIONS, readingsOf, resolveInstrument } from './instrument.js';
import type { Channel, InstrumentOptions, Readings } from './instrument.js';
import type { Leg } from './leg.js';
import { rayPhaseDeg } from './phase.js';
import { traceRay, type Ray, type RayGeometry } from './ray.js';
import { resolveRoute, ROUTE_OPTIONS, type Route, type RouteOptions } from './route.js';
import { referenceSpectrum, type Spectra, type SpectrumJob } from './spectrum.js';
import type { Status } from './status.js';
import { weightsOf, type Weights } from './weights.js';

/** One ray at one frequency. Give one of the two elevations, or a satellite. */
export interface RayOptions extends RouteOptions, SatelliteOptions, AbsorberOptions {
  readonly frequencyGHz: number;
  /** Apparent: the ray's own direction at the station. Negative below the horizontal. */
  readonly elevationDeg?: number;
  /** The direction of the straight line to the far end, as orbit geometry gives it. */
  readonly freeSpaceElevationDeg?: number;
}

export interface SlantPathOptions extends RayOptions, BrightnessOptions, InstrumentOptions {
  /** Adds `phaseDeg`. */
  readonly phase?: boolean;
}

/** Unless `status` is `ok`, the losses are NaN. */
export interface SlantPath extends RayGeometry, PartsDb<number>, Readings<number>, Provenance {
  readonly status: Status;
  readonly totalDb: number;
  /** The whole sky, seen from the path's lower end; for a ray that sinks and rises, from the station. */
  readonly downwellingK?: number;
  /** The surface at the path's lower end and the air above it, seen from the upper end. NaN if the ray meets no surface. */
  readonly upwellingK?: number;
  /** Phase dispersion along the path. */
  readonly phaseDeg?: number;
}

const AIMS = ['elevationDeg', 'freeSpaceElevationDeg'] as const;
const RAY_OPTIONS = ['frequencyGHz', ...AIMS, ...ABSORBER_OPTIONS, ...ROUTE_OPTIONS, ...SATELLITE_OPTIONS];

export function pathEditions(edition: P676Edition, { atmosphere }: Route): Editions {
  return { p676: edition, ...(atmosphere.edition > 0 && { p835: atmosphere.edition }), p453: P453_EDITION };
}

function resolveRay(given: RayOptions): {
  f: number;
  absorbers: readonly Absorber[];
  route: Route;
  ray: Ray;
  provenance: Provenance;
} {
  const options = { ...given, ...satelliteRay(given, AIMS) };
  const f = checked(FREQUENCY, options.frequencyGHz, 'frequencyGHz');
  const { edition, absorbers } = resolveAbsorption(options);
  const key = exactlyOne(options, AIMS);
  const route = resolveRoute(options);
  const ray = (key === 'elevationDeg' ? traceRay : aimRay)(route, checked(ELEVATION, options[key], key));
  const provenance = {
    ...BY_REFERENCE,
    editions: pathEditions(edition, route),
    warnings: route.pathWarnings(Number(options[key]) >= 0),
  };
  return { f, absorbers, route, ray, provenance };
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

function layersOfLeg({ layers, lengthsKm }: Leg, absorbers: readonly Absorber[], f: number): PathLayer[] {
  const optics = new Optics(absorbers, layers);
  return Array.from(lengthsKm, (lengthKm, i) => {
    const partsDb = optics.moveTo(i).parts.map((part) => lengthKm * part.dbPerKm(f));
    return {
      bottomKm: layers.edgesKm[i],
      topKm: layers.edgesKm[i + 1],
      lengthKm,
      totalDb: partsDb.reduce((sum, db) => sum + db),
      ...namedParts(absorbers, partsDb, 'Db'),
      phaseDeg: lengthKm * optics.phaseDegPerKm(f),
    };
  });
}

/** The layers of a ray in the order in which it crosses them. */
function layersOfRay(ray: Ray, absorbers: readonly Absorber[], f: number): PathLayer[] {
  return ray.legs.flatMap((leg, i) => {
    const layers = layersOfLeg(leg, absorbers, f);
    return i === 0 && ray.geometry.elevationDeg < 0 ? layers.reverse() : layers;
  });
}

function channelSpectrum(job: SpectrumJob, ray: Ray, channel: Channel): Spectra {
  const steps = channelAverages({ ...job, channel, rayCount: 1, brightness: job.surface !== undefined });
  let step = steps.next();
  while (!step.done) step = steps.next(referenceSpectrum({ ...job, frequenciesGHz: step.value.frequenciesGHz }, ray));
  return step.value;
}

/**
 * Attenuation along one ray, line by line and layer by layer (P.676 Annex 1 sections 2.2 to 4). Not checked against
 * the text: the constants of the brightness (0.048, 2.73 and 0.95), and that accuracy suffers under 50 layers.
 */
export function slantPath(options: SlantPathOptions): SlantPath {
  checkOptions('slantPath', options, [...RAY_OPTIONS, ...BRIGHTNESS_OPTIONS, ...INSTRUMENT_OPTIONS, 'phase']);
  const phase = checkedSwitch(options.phase, 'phase');
  const { f, absorbers, route, ray, provenance } = resolveRay(options);
  const frequenciesGHz = Float64Array.of(f);
  const { channel, surface, ...scales } = resolveInstrument(options, frequenciesGHz);
  const job = { route, absorbers, frequenciesGHz, surface };
  const spectra = channel ? channelSpectrum(job, ray, channel) : referenceSpectrum(job, ray);
  const readings = Object.entries(readingsOf(scales, frequenciesGHz, spectra));
  const ofSurface = spectra.upwellingK[0] >= 0 ? surfaceWarnings(options, route.lowestAir) : [];
  return {
    status: ray.status,
    totalDb: spectra.totalDb[0],
    ...namedParts(
      absorbers,
      spectra.partsDb.map(([db]) => db),
      'Db',
    ),
    ...(surface && { downwellingK: spectra.downwellingK[0], upwellingK: spectra.upwellingK[0] }),
    ...(phase && { phaseDeg: rayPhaseDeg(absorbers, ray, f) }),
    ...Object.fromEntries(readings.map(([key, values]) => [key, values[0]])),
    ...ray.geometry,
    ...provenance,
    warnings: [...provenance.warnings, ...ofSurface],
  };
}

export interface SlantPathLayers extends RayGeometry, Provenance {
  readonly status: Status;
  /** From the station onward. Empty unless `status` is `ok`. */
  readonly layers: readonly PathLayer[];
}

export interface SlantPathLayersOptions extends RayOptions {
  /** Adds each layer's `downwellingWeight` and `upwellingWeight`. */
  readonly brightness?: boolean;
}

function withWeights(layers: readonly PathLayer[], route: Route, { geometry }: Ray): PathLayer[] {
  const lossesDb = Float64Array.from(layers, ({ totalDb }) => totalDb);
  const { downwellingWeight: down, upwellingWeight: up } = weightsOf(route, geometry, lossesDb);
  return layers.map((layer, i) => ({ ...layer, downwellingWeight: down[i], upwellingWeight: up[i] }));
}

/** The loss that each layer adds to one ray: the heights at which it arises. */
export function slantPathLayers(options: SlantPathLayersOptions): SlantPathLayers {
  checkOptions('slantPathLayers', options, [...RAY_OPTIONS, 'brightness']);
  const { f, absorbers, route, ray, provenance } = resolveRay(options);
  const plain = layersOfRay(ray, absorbers, f);
  const layers = checkedSwitch(options.brightness, 'brightness') ? withWeights(plain, route, ray) : plain;
  return { status: ray.status, layers, ...ray.geometry, ...provenance };
}
