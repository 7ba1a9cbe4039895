// One ray that has been traced for a synchronous call, and what can be summed along it.
import type { Absorber } from '../absorption/absorber.js';
import type { AbsorberOptions } from '../absorption/options.js';
import { referencePerKm } from '../absorption/per-km.js';
import type { Atmosphere } from '../atmosphere/atmosphere.js';
import { exactlyOne } from '../quantities/options.js';
import { checked, ELEVATION } from '../quantities/ranges.js';
import { aimRay } from './aim.js';
import type { Surface } from './brightness.js';
import { secondCrossingWarnings } from './crossings.js';
import { satelliteRay, type SatelliteOptions } from './geostationary.js';
import type { Leg } from './leg.js';
import { rayPhaseDeg } from './phase.js';
import { traceRay, type RayGeometry } from './ray.js';
import { resolveRoute, type Route, type RouteOptions } from './route.js';
import { referenceSpectrum, type Spectra } from './spectrum.js';
import type { Status } from './status.js';
import { weightsOf, type Weights } from './weights.js';

/** One ray at one frequency. Give one of the two elevations, or a satellite. */
export interface RayOptions extends RouteOptions, SatelliteOptions, AbsorberOptions {
  /** 1 to 1000. */
  readonly frequencyGHz: number;
  /** Apparent: the ray's own direction at the station. Negative below the horizontal. */
  readonly elevationDeg?: number;
  /** The direction of the straight line to the far end, as orbit geometry gives it. */
  readonly freeSpaceElevationDeg?: number;
}

/** In place of an elevation, a link is given by where its far end is. With an elevation, a ray may end at a range. */
export interface LinkOptions {
  /** The far end is at `toHeightKm`, this far away along the sphere of sea level. The ray that joins the ends is found. */
  readonly distanceKm?: number;
  /** The far end's place, instead of `distanceKm`. The station's is `latitudeDeg` and `longitudeDeg`. */
  readonly toLatitudeDeg?: number;
  /** See `toLatitudeDeg`. */
  readonly toLongitudeDeg?: number;
  /** With `elevationDeg`: the ray ends after this length, as at a radar's gate. The loss is that of one way. */
  readonly rangeKm?: number;
}

export type PathOptions = RayOptions & LinkOptions & { readonly brightness?: boolean; readonly radiometer?: boolean };

export interface TracedLayer {
  readonly bottomKm: number;
  readonly topKm: number;
  readonly lengthKm: number;
  /** For each absorber. */
  readonly partsDb: readonly number[];
  readonly phaseDeg: number;
}

export interface Traced {
  readonly status: Status;
  readonly geometry: RayGeometry;
  readonly atmosphere: Atmosphere;
  /** The lower end, where the surface is. */
  readonly lowKm: number;
  /** Links and gates have none. */
  readonly route?: Route;
  readonly warnings: readonly string[];
  spectrum(frequenciesGHz: Float64Array, surface: Surface | undefined): Spectra;
  /** These three are at the call's own frequency. Layers are in the order in which the ray crosses them. */
  phaseDeg(): number;
  layers(): TracedLayer[];
  weights(lossesDb: Float64Array): Weights<Float64Array>;
}

export const AIMS = ['elevationDeg', 'freeSpaceElevationDeg'] as const;

function layersOfLeg({ layers, lengthsKm }: Leg, absorbers: readonly Absorber[], f: number): TracedLayer[] {
  const job = { absorbers, air: layers, frequenciesGHz: Float64Array.of(f) };
  const [dbPerKm, phaseDegPerKm] = [referencePerKm(job), referencePerKm(job, 'phaseDegPerKm')];
  return Array.from(lengthsKm, (lengthKm, i) => ({
    bottomKm: layers.edgesKm[i],
    topKm: layers.edgesKm[i + 1],
    lengthKm,
    partsDb: dbPerKm.map(([perKm]) => lengthKm * perKm[i]),
    phaseDeg: lengthKm * phaseDegPerKm.reduce((sum, [perKm]) => sum + perKm[i], 0),
  }));
}

/** The ray of an elevation, or to a satellite, through P.676's layers. */
export function tracedRay(given: RayOptions, absorbers: readonly Absorber[], f: number): Traced {
  const satellite = satelliteRay(given, AIMS);
  const options = satellite ? { ...given, ...satellite } : given;
  const key = exactlyOne(options, AIMS);
  const route = resolveRoute(options);
  const deg = checked(ELEVATION, options[key], key);
  const ray = (key === 'elevationDeg' ? traceRay : aimRay)(route, deg);
  const { status, geometry } = ray;
  return {
    status,
    geometry,
    atmosphere: route.atmosphere,
    lowKm: route.lowKm,
    route,
    warnings: [
      ...route.pathWarnings(deg >= 0),
      ...secondCrossingWarnings(route, status === 'ok' ? [geometry.elevationDeg] : []),
    ],
    spectrum: (frequenciesGHz, surface) => referenceSpectrum({ route, absorbers, frequenciesGHz, surface }, ray),
    phaseDeg: () => rayPhaseDeg(absorbers, ray, f),
    layers: () =>
      ray.legs.flatMap((leg, i) => {
        const layers = layersOfLeg(leg, absorbers, f);
        return i === 0 && geometry.elevationDeg < 0 ? layers.reverse() : layers;
      }),
    weights: (lossesDb) => weightsOf(route, geometry, lossesDb),
  };
}
