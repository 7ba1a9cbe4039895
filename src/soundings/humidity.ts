import {
  saturationPressureHPa,
  vapourPressureFromMixingRatioHPa,
  vapourPressureFromSpecificHumidityHPa,
  vapourPressureHPa,
  ZERO_CELSIUS_K,
  type SaturationPhase,
} from '../air/humidity.js';

type ToVapourPressure = (
  value: number,
  totalPressureHPa: number,
  temperatureK: number,
  over?: SaturationPhase,
) => number;

/** The measures of humidity, in order of preference. Ratios are fractions, and the rest are in g/m3, hPa and K. */
export const VAPOUR_PRESSURE_FROM = {
  'vapour-density': (rho, _, T) => vapourPressureHPa(rho, T),
  'vapour-pressure': (e) => e,
  'specific-humidity': vapourPressureFromSpecificHumidityHPa,
  'volume-mixing-ratio': (x, P) => x * P,
  'dew-point': (Td, P) => (Td >= 100 && Td <= 400 ? saturationPressureHPa(Td, P) : -1),
  'dew-point-depression': (spread, P, T) => (T - spread >= 100 ? saturationPressureHPa(T - spread, P) : -1),
  'mixing-ratio': (r, P) => (r < 0 ? -1 : vapourPressureFromMixingRatioHPa(r, P)),
  'relative-humidity': (fraction, P, T, over?) =>
    fraction * saturationPressureHPa(T, P, T < ZERO_CELSIUS_K ? over : 'water'),
} satisfies Record<string, ToVapourPressure>;

export type HumidityKind = keyof typeof VAPOUR_PRESSURE_FROM;
export const HUMIDITY_KINDS = Object.keys(VAPOUR_PRESSURE_FROM) as HumidityKind[];

export const isHumidity = (holds: string): holds is HumidityKind => Object.hasOwn(VAPOUR_PRESSURE_FROM, holds);

interface Humid {
  readonly pressureHPa: number;
  readonly temperatureK: number;
  readonly humidityKind: HumidityKind;
  readonly humidity: number;
  readonly over?: SaturationPhase;
}

/** NaN if the level has no humidity; negative if no vapour pressure gives it. */
export function vapourPressureOfHPa({ humidityKind, humidity, pressureHPa, temperatureK, over }: Humid): number {
  const convert: ToVapourPressure = VAPOUR_PRESSURE_FROM[humidityKind];
  return Number.isNaN(humidity) ? NaN : convert(humidity, pressureHPa, temperatureK, over);
}

/** Sensors read up to some 110 % in cloud. In the traces of vapour high up, a file's last digit is worth more than saturation. */
export function isImpossible(eHPa: number, { pressureHPa, temperatureK }: Humid, isModel = false): boolean {
  if (eHPa < 0 || eHPa > pressureHPa) return true;
  return !isModel && eHPa > 0.1 && eHPa > 1.3 * saturationPressureHPa(temperatureK, pressureHPa) + 0.1;
}

/** Whether a fault is one of a whole column, and not of a few cells. */
export const isWidespread = (faults: number, levels: number): boolean => faults > 1 && faults > levels / 8;
