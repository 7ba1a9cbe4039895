import type { Air } from '../air/parcel.js';
import { checkedSwitch, refuseOptions } from '../quantities/options.js';
import { checked, EMISSIVITY, TEMPERATURE } from '../quantities/ranges.js';

const { exp, expm1, log1p, sinh } = Math;

// The constants 0.048, 2.73 and 0.95, and the equation numbers, were not checked against the text of P.676.

export const NEPERS_PER_DB = Math.LN10 / 10;
export const COSMIC_BACKGROUND_K = 2.73;
const SURFACE_K = 290;

/** Planck's constant over Boltzmann's. */
export const QUANTUM_K_PER_GHZ = 0.048;

/** The ground is seldom further than this from the temperature of the air on it. */
const SURFACE_CONTRAST_K = 10;

export interface BrightnessOptions {
  /** Adds `downwellingK` and `upwellingK`. */
  readonly brightness?: boolean;
  /** Of the surface at the path's lower end. 0.95 by default. */
  readonly surfaceEmissivity?: number;
  /** 290 by default. */
  readonly surfaceTemperatureK?: number;
}

export const BRIGHTNESS_OPTIONS = ['brightness', 'surfaceEmissivity', 'surfaceTemperatureK'] as const;

export interface Surface {
  readonly emissivity: number;
  readonly temperatureK: number;
}

/** The surface under the path, or undefined if brightness was not asked for. */
export function resolveSurface(options: BrightnessOptions): Surface | undefined {
  if (!checkedSwitch(options.brightness, 'brightness')) {
    refuseOptions(options, ['surfaceEmissivity', 'surfaceTemperatureK'], 'without brightness');
    return undefined;
  }
  return {
    emissivity: checked(EMISSIVITY, options.surfaceEmissivity ?? 0.95, 'surfaceEmissivity'),
    temperatureK: checked(TEMPERATURE, options.surfaceTemperatureK ?? SURFACE_K, 'surfaceTemperatureK'),
  };
}

/** A warning if the surface has the default temperature, and the air on it makes that unlikely. */
export function surfaceWarnings({ surfaceTemperatureK }: BrightnessOptions, { temperatureK }: Air): string[] {
  if (surfaceTemperatureK !== undefined || Math.abs(temperatureK - SURFACE_K) <= SURFACE_CONTRAST_K) return [];
  // The words are the same for colder air as for warmer, so that many paths together give one warning.
  return [
    `this concerns upwelling alone: the surface is taken to be at ${SURFACE_K} K, but the air on it differs from that ` +
      `by over ${SURFACE_CONTRAST_K} K; if you use upwelling, give --surface-temperature (surfaceTemperatureK)`,
  ];
}

/** The brightness temperature of a black body (eq. 26). */
export function planckK(frequencyGHz: number, temperatureK: number): number {
  return (QUANTUM_K_PER_GHZ * frequencyGHz) / expm1((QUANTUM_K_PER_GHZ * frequencyGHz) / temperatureK);
}

/** Its derivative by the temperature. */
export function planckSlope(frequencyGHz: number, temperatureK: number): number {
  const half = (QUANTUM_K_PER_GHZ * frequencyGHz) / (2 * temperatureK);
  return (half / sinh(half)) ** 2;
}

/** The temperature of the black body that is this bright, which is what a radiometer reports: the inverse of eq. 26. */
export function radiometerK(frequencyGHz: number, brightnessK: number): number {
  return (QUANTUM_K_PER_GHZ * frequencyGHz) / log1p((QUANTUM_K_PER_GHZ * frequencyGHz) / brightnessK);
}

/** The one temperature at which a sky that loses `lossDb` would be as bright as it is. NaN if it loses nothing. */
export function meanRadiatingK(frequencyGHz: number, lossDb: number, downwellingK: number): number {
  const absorbed = -expm1(-NEPERS_PER_DB * lossDb);
  const emittedK = downwellingK - skyK(frequencyGHz, lossDb, 0);
  return absorbed > 0 ? radiometerK(frequencyGHz, emittedK / absorbed) : NaN;
}

/** What is seen through air that loses `lossDb` and itself emits `emissionK`. */
export function seenThroughK(behindK: number, lossDb: number, emissionK: number): number {
  return behindK * exp(-NEPERS_PER_DB * lossDb) + emissionK;
}

/** The sky, seen from below the air (eq. 27). */
export function skyK(frequencyGHz: number, lossDb: number, downwardEmissionK: number): number {
  return seenThroughK(planckK(frequencyGHz, COSMIC_BACKGROUND_K), lossDb, downwardEmissionK);
}
