import { spectroscopyOf, type P676Edition, type Spectroscopy } from '../absorption/editions.js';
import { LineSpectrum } from '../absorption/line-spectrum.js';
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
export interface RayOptions extends RouteOptions, SatelliteOptions {
  readonly frequencyGHz: number;
  /** Apparent: the ray's own direction at the station. Negative below the horizontal. */
  readonly elevationDeg?: number;
  /** The direction of the straight line to the far end, as orbit geometry gives it. */
  readonly freeSpaceElevationDeg?: number;
  /** Edition of P.676. 13 by default. */
  readonly edition?: P676Edition;
}

export interface SlantPathOptions extends RayOptions, BrightnessOptions, InstrumentOptions {
  /** Adds `phaseDeg`. */
  readonly phase?: boolean;
}

/** Unless `status` is `ok`, the losses are NaN. */
export interface SlantPath extends RayGeometry, Readings<number>, Provenance {
  readonly status: Status;
  readonly totalDb: number;
  readonly oxygenDb: number;
  readonly waterVapourDb: number;
  /** The whole sky, seen from the path's lower end; for a ray that sinks and rises, from the station. */
  readonly downwellingK?: number;
  /** The surface at the path's lower end and the air above it, seen from the upper end. NaN if the ray meets no surface. */
  readonly upwellingK?: number;
  /** Phase dispersion along the path. */
  readonly phaseDeg?: number;
}

const AIMS = ['elevationDeg', 'freeSpaceElevationDeg'] as const;
const RAY_OPTIONS = ['frequencyGHz', ...AIMS, 'edition', ...ROUTE_OPTIONS, ...SATELLITE_OPTIONS];

export function pathEditions({ edition }: Spectroscopy, { atmosphere }: Route): Editions {
  return { p676: edition, ...(atmosphere.edition > 0 && { p835: atmosphere.edition }), p453: P453_EDITION };
}

function resolveRay(given: RayOptions): {
  f: number;
  spectroscopy: Spectroscopy;
  route: Route;
  ray: Ray;
  provenance: Provenance;
} {
  const options = { ...given, ...satelliteRay(given, AIMS) };
  const f = checked(FREQUENCY, options.frequencyGHz, 'frequencyGHz');
  const spectroscopy = spectroscopyOf(options.edition);
  const key = exactlyOne(options, AIMS);
  const route = resolveRoute(options);
  const ray = (key === 'elevationDeg' ? traceRay : aimRay)(route, checked(ELEVATION, options[key], key));
  const provenance = {
    ...BY_REFERENCE,
    editions: pathEditions(spectroscopy, route),
    warnings: route.pathWarnings(Number(options[key]) >= 0),
  };
  return { f, spectroscopy, route, ray, provenance };
}

/** What one layer adds to a path. */
export interface PathLayer extends Partial<Weights<number>> {
  readonly bottomKm: number;
  readonly topKm: number;
  /** The ray's length within the layer. */
  readonly lengthKm: number;
  readonly totalDb: number;
  readonly oxygenDb: number;
  readonly waterVapourDb: number;
  readonly phaseDeg: number;
}

function layersOfLeg({ layers, lengthsKm }: Leg, spectroscopy: Spectroscopy, f: number): PathLayer[] {
  const spectrum = new LineSpectrum(spectroscopy);
  return Array.from(lengthsKm, (lengthKm, i) => {
    spectrum.setAir(layers.dryPressureHPa[i], layers.vapourPressureHPa[i], layers.temperatureK[i]);
    const oxygenDb = lengthKm * spectrum.oxygenDbPerKm(f);
    const waterVapourDb = lengthKm * spectrum.waterVapourDbPerKm(f);
    return {
      bottomKm: layers.edgesKm[i],
      topKm: layers.edgesKm[i + 1],
      lengthKm,
      totalDb: oxygenDb + waterVapourDb,
      oxygenDb,
      waterVapourDb,
      phaseDeg: lengthKm * spectrum.phaseDegPerKm(f),
    };
  });
}

/** The layers of a ray in the order in which it crosses them. */
function layersOfRay(ray: Ray, spectroscopy: Spectroscopy, f: number): PathLayer[] {
  return ray.legs.flatMap((leg, i) => {
    const layers = layersOfLeg(leg, spectroscopy, f);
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
  const { f, spectroscopy, route, ray, provenance } = resolveRay(options);
  const frequenciesGHz = Float64Array.of(f);
  const { channel, surface, ...scales } = resolveInstrument(options, frequenciesGHz);
  const job = { route, spectroscopy, frequenciesGHz, surface };
  const spectra = channel ? channelSpectrum(job, ray, channel) : referenceSpectrum(job, ray);
  const readings = Object.entries(readingsOf(scales, frequenciesGHz, spectra));
  const ofSurface = spectra.upwellingK[0] >= 0 ? surfaceWarnings(options, route.lowestAir) : [];
  return {
    status: ray.status,
    totalDb: spectra.totalDb[0],
    oxygenDb: spectra.oxygenDb[0],
    waterVapourDb: spectra.waterVapourDb[0],
    ...(surface && { downwellingK: spectra.downwellingK[0], upwellingK: spectra.upwellingK[0] }),
    ...(phase && { phaseDeg: rayPhaseDeg(spectroscopy, ray, f) }),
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
  const { f, spectroscopy, route, ray, provenance } = resolveRay(options);
  const plain = layersOfRay(ray, spectroscopy, f);
  const layers = checkedSwitch(options.brightness, 'brightness') ? withWeights(plain, route, ray) : plain;
  return { status: ray.status, layers, ...ray.geometry, ...provenance };
}
