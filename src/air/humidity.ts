const { exp } = Math;

export const ZERO_CELSIUS_K = 273.15;

/** The constant of P.453 eq. 10, in g K / (m3 hPa). */
const VAPOUR_CONSTANT = 216.7;

/** P.453 eq. 10, P.676 eq. 4. */
export function vapourPressureHPa(vapourDensityGM3: number, temperatureK: number): number {
  return (vapourDensityGM3 * temperatureK) / VAPOUR_CONSTANT;
}

/** The inverse of P.453 eq. 10. */
export function vapourDensityGM3(vapourPressureHPa: number, temperatureK: number): number {
  return (VAPOUR_CONSTANT * vapourPressureHPa) / temperatureK;
}

/** The surface over which air is saturated. */
export type SaturationSurface = 'water' | 'ice';

/** What a relative humidity is over: a pure surface, or the blend of the two that weather models use. */
export type SaturationPhase = SaturationSurface | 'mixed';

/** ECMWF's mixed phase is all ice below this temperature, and all water from 23 K above it. */
const ALL_ICE_K = 250.16;

/** The share of water in that phase. */
export const mixedWaterShare = (temperatureK: number): number =>
  Math.min(1, Math.max(0, (temperatureK - ALL_ICE_K) / 23)) ** 2;

/** The coefficients of P.453 eq. 9, and the Celsius range in which they hold. */
export const SATURATION = {
  water: { a: 6.1121, b: 18.678, c: 257.14, d: 234.5, f0: 7.2, f1: 0.032, f2: 5.9e-6, minC: -40, maxC: 50 },
  ice: { a: 6.1115, b: 23.036, c: 279.82, d: 333.7, f0: 2.2, f1: 0.0383, f2: 6.4e-6, minC: -80, maxC: 0 },
} as const;

/** Saturation vapour pressure in moist air (P.453 eq. 9). */
export function saturationPressureHPa(
  temperatureK: number,
  totalPressureHPa: number,
  over: SaturationPhase = 'water',
): number {
  if (over === 'mixed') {
    const water = mixedWaterShare(temperatureK);
    const [overWater, overIce] = (['water', 'ice'] as const).map((pure) =>
      saturationPressureHPa(temperatureK, totalPressureHPa, pure),
    );
    return water * overWater + (1 - water) * overIce;
  }
  const { a, b, c, d, f0, f1, f2 } = SATURATION[over];
  const t = temperatureK - ZERO_CELSIUS_K;
  const enhancement = 1 + 1e-4 * (f0 + totalPressureHPa * (f1 + f2 * t * t));
  return enhancement * a * exp(((b - t / d) * t) / (t + c));
}

/** Ratio of the molar masses of water and dry air. */
const EPSILON = 0.622;

/** From specific humidity in kg/kg. Weather models hold small negative values, which count as 0. */
export function vapourPressureFromSpecificHumidityHPa(q: number, totalPressureHPa: number): number {
  return q < 0 ? 0 : (q * totalPressureHPa) / (EPSILON + (1 - EPSILON) * q);
}

/** From the mass mixing ratio in kg/kg. */
export function vapourPressureFromMixingRatioHPa(r: number, totalPressureHPa: number): number {
  return (r * totalPressureHPa) / (EPSILON + r);
}

/** The temperature at which dry air would have this moist air's density. */
export function virtualTemperatureK(temperatureK: number, vapourPressureHPa: number, totalPressureHPa: number): number {
  return temperatureK / (1 - ((1 - EPSILON) * vapourPressureHPa) / totalPressureHPa);
}
