import {
  saturationPressureHPa,
  vapourPressureFromMixingRatioHPa,
  vapourPressureFromSpecificHumidityHPa,
  vapourPressureHPa,
} from '../air/humidity.js';

type ToVapourPressure = (value: number, totalPressureHPa: number, temperatureK: number) => number;

/** The measures of humidity, in order of preference. Ratios are fractions, and the rest are in g/m3, hPa and K. */
export const VAPOUR_PRESSURE_FROM = {
  'vapour-density': (rho, _, T) => vapourPressureHPa(rho, T),
  'vapour-pressure': (e) => e,
  'specific-humidity': vapourPressureFromSpecificHumidityHPa,
  'volume-mixing-ratio': (x, P) => x * P,
  'dew-point': (Td, P) => (Td >= 100 && Td <= 400 ? saturationPressureHPa(Td, P) : -1),
  'dew-point-depression': (spread, P, T) => (T - spread >= 100 ? saturationPressureHPa(T - spread, P) : -1),
  'mixing-ratio': (r, P) => (r < 0 ? -1 : vapourPressureFromMixingRatioHPa(r, P)),
  'relative-humidity': (fraction, P, T) => fraction * saturationPressureHPa(T, P),
} satisfies Record<string, ToVapourPressure>;

export type HumidityKind = keyof typeof VAPOUR_PRESSURE_FROM;
export const HUMIDITY_KINDS = Object.keys(VAPOUR_PRESSURE_FROM) as HumidityKind[];
