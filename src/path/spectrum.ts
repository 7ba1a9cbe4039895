import type { Absorber } from '../absorption/absorber.js';
import { addParts } from '../absorption/parts.js';
import { COSMIC_BACKGROUND_K, NEPERS_PER_DB, planckK, type Surface } from './brightness.js';
import { sumLegs, totalDbAt, type LegSums } from './leg-sums.js';
import type { Leg } from './leg.js';
import { skyLegOf, type Ray } from './ray.js';
import type { Route } from './route.js';

/** Results along rays, one row a ray and one column a frequency. The brightnesses are empty unless asked for. */
export interface Spectra {
  readonly totalDb: Float64Array;
  /** For each absorber. */
  readonly partsDb: readonly Float64Array[];
  readonly downwellingK: Float64Array;
  readonly upwellingK: Float64Array;
}

/** Spectra that have no values yet. */
export function blankSpectra(parts: number, size: number, brightness: boolean): Spectra {
  const blank = (wanted: boolean): Float64Array => new Float64Array(wanted ? size : 0).fill(NaN);
  return {
    totalDb: blank(true),
    partsDb: Array.from({ length: parts }, () => blank(true)),
    downwellingK: blank(brightness),
    upwellingK: blank(brightness),
  };
}

/** A view of `count` values of each quantity, from `start` on. */
export function sliceSpectra(spectra: Spectra, start: number, count: number): Spectra {
  const slice = (values: Float64Array): Float64Array => values.subarray(start, start + count);
  return {
    totalDb: slice(spectra.totalDb),
    partsDb: spectra.partsDb.map(slice),
    downwellingK: slice(spectra.downwellingK),
    upwellingK: slice(spectra.upwellingK),
  };
}

/** A view of each of the `count` rows. */
export function spectraByRow(spectra: Spectra, count: number): Spectra[] {
  const width = spectra.totalDb.length / count;
  return Array.from({ length: count }, (_, row) => sliceSpectra(spectra, row * width, width));
}

/** Joins the sums along a ray's legs into its losses. */
export function joinLosses(legs: readonly LegSums[], { totalDb, partsDb }: Spectra): void {
  partsDb.forEach((values, part) =>
    addParts(
      values,
      legs.map((leg) => leg.partsDb[part]),
    ),
  );
  addParts(totalDb, partsDb);
}

/** What lies behind the air at each frequency. All rays share it. */
export interface Backgrounds {
  readonly cosmicK: Float64Array;
  /** What the surface emits, and the share of the sky that it reflects. */
  readonly surfaceK: Float64Array;
  readonly reflectivity: number;
}

export function backgroundsAt(frequenciesGHz: Float64Array, { emissivity, temperatureK }: Surface): Backgrounds {
  const cosmicK = new Float64Array(frequenciesGHz.length);
  const surfaceK = new Float64Array(frequenciesGHz.length);
  for (let i = 0; i < frequenciesGHz.length; i++) {
    cosmicK[i] = planckK(frequenciesGHz[i], COSMIC_BACKGROUND_K);
    surfaceK[i] = emissivity * planckK(frequenciesGHz[i], temperatureK);
  }
  return { cosmicK, surfaceK, reflectivity: 1 - emissivity };
}

/**
 * Joins the sums along a ray's legs into its brightnesses (eq. 27, 28). A ray that sinks and rises, or stays in space,
 * has no surface and no upwelling.
 */
export function joinBrightness(
  legs: readonly LegSums[],
  sky: LegSums,
  route: Route,
  { cosmicK, surfaceK, reflectivity }: Backgrounds,
  { downwellingK, upwellingK }: Spectra,
): void {
  const [near] = legs;
  const meetsSurface = legs.length === 1 && route.lowKm < route.atmosphere.topKm;
  for (let i = 0; i < cosmicK.length; i++) {
    const throughSky = transmittance(sky, i);
    const throughNear = near === sky ? throughSky : transmittance(near, i);
    const atBottomK = cosmicK[i] * throughSky + sky.downwardK[i];
    downwellingK[i] = legs.length > 1 ? atBottomK * throughNear + near.upwardK[i] : atBottomK;
    upwellingK[i] = meetsSurface ? (surfaceK[i] + reflectivity * atBottomK) * throughNear + near.upwardK[i] : NaN;
  }
}

const transmittance = (sums: LegSums, i: number): number => Math.exp(-NEPERS_PER_DB * totalDbAt(sums, i));

/** What is to be found along the rays of one route. */
export interface SpectrumJob {
  readonly route: Route;
  readonly absorbers: readonly Absorber[];
  readonly frequenciesGHz: Float64Array;
  /** Present if brightness is wanted. */
  readonly surface?: Surface;
}

/** The spectrum of one ray, by the float64 reference. */
export function referenceSpectrum(job: SpectrumJob, ray: Ray): Spectra {
  const { route, absorbers, frequenciesGHz, surface } = job;
  const emission = surface !== undefined;
  const spectra = blankSpectra(absorbers.length, frequenciesGHz.length, emission);
  if (ray.status !== 'ok') return spectra;
  const sum = (leg: Leg): LegSums =>
    sumLegs({ absorbers, air: leg.layers, lengthsKm: [leg.lengthsKm], frequenciesGHz, emission });
  const legs = ray.legs.map(sum);
  joinLosses(legs, spectra);
  const sky = surface && skyLegOf(route, ray);
  if (sky)
    joinBrightness(
      legs,
      legs[ray.legs.indexOf(sky)] ?? sum(sky),
      route,
      backgroundsAt(frequenciesGHz, surface),
      spectra,
    );
  return spectra;
}
