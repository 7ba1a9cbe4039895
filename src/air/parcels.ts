import { InputError } from '../quantities/errors.js';
import { exactlyOne } from '../quantities/options.js';
import * as Q from '../quantities/ranges.js';
import { saturationPressureHPa, vapourPressureHPa } from './humidity.js';
import { HUMIDITIES, PRESSURES, pressureSlipOf, resolveAir, type AirOptions, type ResolvedAir } from './parcel.js';

/** One value for all parcels, or one for each. */
export type PerParcel = number | ArrayLike<number>;

/** The air at many points. Each quantity is a number, or an array as long as the others. */
export type ParcelsOptions = { readonly [Key in Exclude<keyof AirOptions, 'over'>]?: PerParcel } & Pick<
  AirOptions,
  'over'
>;

export interface Parcels {
  readonly dryPressureHPa: Float64Array;
  readonly vapourPressureHPa: Float64Array;
  readonly temperatureK: Float64Array;
  /** Each kind once, at the point where it is worst. */
  readonly warnings: readonly string[];
}

const isList = (value: unknown): value is ArrayLike<number> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);

/** The length that the arrays among some options share, or 1 if there are none. */
export function parcelCount(options: object, keys: readonly string[]): number {
  const lists = Object.entries(options).filter(([key, value]) => keys.includes(key) && isList(value));
  const [[firstKey, { length }] = ['', [0]]] = lists as [string, ArrayLike<number>][];
  if (length === 0) throw new InputError(`${firstKey} is empty: give at least one value`, firstKey);
  for (const [key, list] of lists) {
    if (list.length === length) continue;
    throw new InputError(
      `${key} has ${list.length} values and ${firstKey} has ${length}; give arrays of one length, or single numbers`,
      key,
    );
  }
  return length;
}

/** The value of each parcel. Whatever is no number becomes NaN. */
export function valuesOf(given: unknown, count: number): Float64Array {
  const values = new Float64Array(count);
  if (!isList(given)) return values.fill(typeof given === 'number' ? given : NaN);
  if (!Array.isArray(given) && typeof given[0] === 'number') values.set(given);
  else for (let i = 0; i < count; i++) values[i] = typeof given[i] === 'number' ? given[i] : NaN;
  return values;
}

/** Runs a check of one parcel's value of each option, and names the parcel in any error. */
export function atParcel<Result>(options: object, index: number, check: (own: AirOptions) => Result): Result {
  const entries = Object.entries(options);
  try {
    return check(Object.fromEntries(entries.map(([key, value]) => [key, isList(value) ? value[index] : value])));
  } catch (error) {
    const isOwn = error instanceof InputError && entries.some(([, value]) => isList(value));
    throw isOwn ? new InputError(`at index ${index}: ${error.message}`, error.option) : error;
  }
}

const HUMIDITY_RANGES = {
  vapourDensityGM3: Q.VAPOUR_DENSITY,
  relativeHumidityPercent: Q.RELATIVE_HUMIDITY,
  dewPointK: Q.DEW_POINT,
  vapourPressureHPa: Q.VAPOUR_PRESSURE,
};

const within = ({ min, max }: Q.Quantity, value: number): boolean => value >= min && value <= max;

/** The least saturation pressure within each kelvin. Most air is below it, and needs no closer look. */
export const SATURATION_HPA = Float64Array.from({ length: Q.TEMPERATURE.max + 1 }, (_, kelvin) =>
  saturationPressureHPa(Math.max(kelvin, Q.TEMPERATURE.min), 0),
);

/**
 * `resolveAir` for many parcels, in one loop. That function still words every error and warning: it is called on any
 * parcel that fails, and on those that are most extreme in the ways that it warns of.
 */
export function resolveParcels(options: ParcelsOptions, count: number): Parcels {
  const isTotal = exactlyOne(options, PRESSURES) === 'totalPressureHPa';
  const key = exactlyOne(options, HUMIDITIES);
  const resolve = (index: number): ResolvedAir => atParcel(options, index, resolveAir);
  resolve(0);
  const { over } = options;
  const range = HUMIDITY_RANGES[key];
  const isRelative = key === 'relativeHumidityPercent';
  const bySaturation = isRelative || key === 'dewPointK';
  // The first two are overwritten with the partial pressures.
  const p = valuesOf(options.totalPressureHPa ?? options.dryPressureHPa, count);
  const e = valuesOf(options[key], count);
  const T = valuesOf(options.temperatureK, count);
  let [coldest, warmest, wettest, nearlyDry, slipped] = [0, 0, 0, 0, 0];
  let [lowestK, highestK, mostSaturation] = [Infinity, 0, 1];

  for (let i = 0; i < count; i++) {
    const givenHPa = p[i];
    const humidity = e[i];
    let vapourHPa = key === 'vapourDensityGM3' ? vapourPressureHPa(humidity, T[i]) : humidity;
    if (bySaturation) {
      const saturatedAtK = isRelative ? T[i] : humidity;
      const share = isRelative ? humidity / 100 : 1;
      vapourHPa = share * saturationPressureHPa(saturatedAtK, givenHPa, over); // P.453 eq. 8
      // Saturation is linear in the total pressure, so two values settle it.
      if (!isTotal && vapourHPa > 0)
        vapourHPa /= 2 - (share * saturationPressureHPa(saturatedAtK, givenHPa + vapourHPa, over)) / vapourHPa;
      if (saturatedAtK < lowestK) [coldest, lowestK] = [i, saturatedAtK];
      if (saturatedAtK > highestK) [warmest, highestK] = [i, saturatedAtK];
      if (isRelative && humidity > 0 && humidity <= 1) nearlyDry = i;
    }
    const totalHPa = isTotal ? givenHPa : givenHPa + vapourHPa;
    const isSound = within(Q.TEMPERATURE, T[i]) && within(range, humidity) && within(Q.TOTAL_PRESSURE, totalHPa);
    if (!(isSound && givenHPa >= 0 && vapourHPa >= 0 && vapourHPa <= totalHPa))
      vapourHPa = resolve(i).vapourPressureHPa;
    if (!isRelative && vapourHPa > mostSaturation * SATURATION_HPA[Math.floor(T[i])]) {
      const saturation = vapourHPa / saturationPressureHPa(T[i], totalHPa);
      if (saturation > mostSaturation) [wettest, mostSaturation] = [i, saturation];
    }
    if (pressureSlipOf(givenHPa, T[i], vapourHPa)) slipped = i;
    e[i] = vapourHPa;
    if (isTotal) p[i] = givenHPa - vapourHPa;
  }

  const byKind = new Map<string, string>();
  for (const index of [coldest, warmest, nearlyDry, wettest, slipped]) {
    for (const warning of resolve(index).warnings) {
      const kind = warning.replace(/-?[\d.]+(e-\d+)?/g, '');
      byKind.set(kind, count > 1 ? `at index ${index}, and perhaps others: ${warning}` : warning);
    }
  }
  return { dryPressureHPa: p, vapourPressureHPa: e, temperatureK: T, warnings: [...byKind.values()] };
}
