import * as H from './humidity.js';

type ToVapourPressure = (value: number, totalPressureHPa: number, temperatureK: number) => number;

const relativeOver =
  (over: H.SaturationPhase): ToVapourPressure =>
  (fraction, P, T) =>
    fraction < 0 ? 0 : fraction * H.saturationPressureHPa(T, P, over);

/**
 * Vapour pressure in hPa from each measure of humidity that weather models use. Ratios are in kg/kg, a dew point in K, a
 * density in g/m3, and relative humidity is a fraction. Packing leaves small negative values, which count as 0.
 */
export const VAPOUR_PRESSURE_FROM = {
  specificHumidity: (q, P) => H.vapourPressureFromSpecificHumidityHPa(q, P),
  mixingRatio: (r, P) => (r < 0 ? 0 : H.vapourPressureFromMixingRatioHPa(r, P)),
  dewPoint: (dewPointK, P) => H.saturationPressureHPa(dewPointK, P),
  vapourDensity: (rho, _, T) => (rho < 0 ? 0 : H.vapourPressureHPa(rho, T)),
  relativeOverWater: relativeOver('water'),
  relativeOverIce: relativeOver('ice'),
  relativeOverMixed: relativeOver('mixed'),
} satisfies Record<string, ToVapourPressure>;

export type HumidityMeasure = keyof typeof VAPOUR_PRESSURE_FROM;
