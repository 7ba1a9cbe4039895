import { hypsometricThicknessKm } from '../../air/geopotential.js';
import { shown } from '../../quantities/errors.js';
import { saturationPressureHPa } from '../../air/humidity.js';
import { isWidespread, VAPOUR_PRESSURE_FROM, type HumidityKind } from '../humidity.js';
import { greatest, least, median } from '../ranks.js';
import { Doubt, type Series } from './types.js';
import type { Unit } from '../../tables/units.js';
import { converted } from './scales.js';

const { abs, log } = Math;

function unitDoubt({ column, values }: Series, units: readonly Unit[], cause = 'its values do not settle it'): Doubt {
  return new Doubt(
    `column ${shown(column.name)} (${shown(least(values))} to ${shown(greatest(values))}) states no unit, and ${cause}`,
    units.map((unit) => [{ ...column, unit }]),
  );
}

/** The highest pressure is near the ground, so it lies between 450 and 1100 hPa in the right unit alone. */
export function pressureUnit(series: Series): Unit {
  const units = ['hPa', 'Pa', 'kPa', 'inHg'] as const;
  const most = greatest(series.values);
  const unit = units.find((one) => {
    const [hPa] = converted([most], 'pressure', one);
    return hPa >= (one === 'inHg' ? 800 : one === 'kPa' ? 700 : 450) && hPa <= 1100 && !(one === 'kPa' && most === 100);
  });
  if (unit) return unit;
  throw unitDoubt(series, [...units, 'bar', 'psi']);
}

/** A unit changes no ratio of pressures, so only the pressure near sea level shows a wrong one. */
export function checkPressures(series: Series, hPa: readonly number[], km: readonly number[]): void {
  const most = greatest(hPa);
  const groundKm = km[hPa.indexOf(most)];
  const like = most > 70 && most < 110 ? 'kPa' : most > 700 && most < 790 && !series.unit ? 'mmHg' : undefined;
  if (!(groundKm < 0.5 && (like || most < 400))) return;
  throw new Doubt(
    `column ${shown(series.column.name)} has ${shown(most)} hPa at ${shown(groundKm)} km${like ? `, which looks like ${like}` : ''}`,
    (like ? ([like] as const) : (['kPa', 'inHg', 'psi', 'bar', 'hPa'] as const)).map((unit) => [
      { ...series.column, unit },
    ]),
  );
}

/** The span of the heights, in their own unit, and the thickness that pressures and temperatures imply for it. */
function spans(
  heights: readonly number[],
  hPa: readonly number[],
  K: readonly number[],
): { span: number; thicknessKm: number } {
  const rows = [...heights.keys()]
    .filter((i) => hPa[i] > 0 && !Number.isNaN(heights[i] + K[i]))
    .sort((a, b) => hPa[b] - hPa[a]);
  const thicknessKm = rows
    .slice(1)
    .reduce((sum, i, k) => sum + hypsometricThicknessKm(hPa[rows[k]], hPa[i], (K[rows[k]] + K[i]) / 2), 0);
  return { span: heights[rows[rows.length - 1]] - heights[rows[0]], thicknessKm };
}

/** How far heights stray from those that pressures and temperatures imply, as a share of their spread. NaN if nothing shows it. */
export function hydrostaticMisfit(km: readonly number[], hPa: readonly number[], K: readonly number[]): number {
  const rows = [...km.keys()].filter((i) => hPa[i] > 0 && !Number.isNaN(km[i] + K[i])).sort((a, b) => hPa[b] - hPa[a]);
  let riseKm = 0;
  const rises = rows.map((i, k) =>
    k === 0 ? 0 : (riseKm += hypsometricThicknessKm(hPa[rows[k - 1]], hPa[i], (K[rows[k - 1]] + K[i]) / 2)),
  );
  const spread = (values: readonly number[]): number => {
    const middle = median(values);
    return values.reduce((sum, value) => sum + abs(value - middle), 0);
  };
  return abs(riseKm) > 0.1 ? spread(rows.map((i, k) => km[i] - rises[k])) / spread(rises) : NaN;
}

export function heightUnit(series: Series, hPa: readonly number[] | undefined, K: readonly number[]): Unit {
  const units = ['m', 'km', 'ft', 'm2/s2', 'dam', 'kft'] as const;
  const { span, thicknessKm } = spans(series.values, hPa ?? [], K);
  const unit = units.find((one) => abs(log(converted([span], 'height', one)[0] / thicknessKm)) < 0.3);
  if (unit) return unit;
  if (/^hght$/i.test(series.column.name) && !(thicknessKm > 0)) return 'm';
  throw unitDoubt(
    series,
    units.slice(0, 3),
    thicknessKm > 0 ? 'no unit fits the pressures' : 'there are no pressures to tell it by',
  );
}

/** K, C or F by range alone. What could be Celsius is taken as such, until `checkDegrees` has seen the heights. */
export function temperatureUnit(series: Series): Unit {
  const sorted = series.values.filter((value) => !Number.isNaN(value)).sort((a, b) => a - b);
  // One wild value is a fault of its line, which is named later, and not of the unit.
  const wild = sorted.length >= 8 ? 1 : 0;
  const [low, second, high] = [sorted[wild], sorted[sorted.length - 1 - wild], sorted[sorted.length - 1]];
  if (sorted[sorted.length >> 1] >= 150 && low >= 100) return 'K';
  if (high <= 60 || (second <= 48 && high > 135)) return 'C';
  if (high <= 135) return 'F';
  throw unitDoubt(series, ['C', 'K', 'F'], 'its values fit none');
}

/** Refuses temperatures that are stated or taken as Celsius, or taken as Fahrenheit, if the rest of the table speaks for the other. */
export function checkDegrees(
  series: Series,
  unit: Unit,
  km: readonly number[] | undefined,
  hPa: readonly number[] | undefined,
): void {
  const { values } = series;
  const misfit = (one: Unit): number => {
    const { span, thicknessKm } = spans(km ?? [], hPa ?? [], converted(values, 'temperature', one));
    return thicknessKm > 0.3 ? abs(log(span / thicknessKm)) : NaN;
  };
  if (series.unit) {
    // The hottest air on record is 57 C.
    const isHot = greatest(values) <= 135 && isWidespread(values.filter((value) => value > 60).length, values.length);
    if (unit !== 'C' || !(isHot || (misfit('C') > 0.025 && misfit('F') < 0.008))) return;
    const cause = isHot
      ? `reaches ${shown(greatest(values))} C, which no air does`
      : 'fits the heights and pressures in F, and not in C';
    throw new Doubt(
      `column ${shown(series.column.name)} ${cause}`,
      (['F', 'C'] as const).map((one) => [{ ...series.column, unit: one }]),
    );
  }
  const rival = unit === 'C' ? 'F' : 'C';
  if (misfit(unit) < 0.015 && !(misfit(rival) < misfit(unit) / 3 && misfit(unit) > 0.012)) return;
  // Over kilometres, air cools by less than 10 C each, but often by more than 10 F.
  const up = km ?? (hPa ?? []).map((pressure) => -7.5 * log(pressure));
  const warmest = values.indexOf(greatest(values));
  const coolsFast = values.some(
    (value, i) => up[i] - up[warmest] > 2 && values[warmest] - value > 10.5 * (up[i] - up[warmest]),
  );
  if (greatest(values) > 135) return;
  if (misfit(rival) < 0.015 || (unit === 'C' && (coolsFast || greatest(values) > 48))) {
    throw unitDoubt(series, ['F', 'C'], 'it could be Fahrenheit or Celsius');
  }
}

/** The value that all but the greatest fiftieth stay under, or all but the greatest one. It speaks for a column's unit. */
export function usualMost(values: readonly number[]): number {
  const sorted = values.filter((value) => !Number.isNaN(value)).sort((a, b) => b - a);
  const usual = sorted[sorted.length >= 8 ? Math.ceil(sorted.length / 50) : 0];
  return sorted[0] > 3 * abs(usual) + 50 ? usual : sorted[0];
}

/** The relative humidity, as a fraction, at the level that has the greatest value. */
function saturationOf({ column, values }: Series, unit: Unit, hPa: readonly number[], K: readonly number[]): number {
  const kind = column.holds as HumidityKind;
  const whole = values.map((value, i) => (Number.isNaN(hPa[i] + K[i]) ? NaN : value));
  const i = whole.indexOf(usualMost(whole));
  const [value] = converted([values[i]], kind, unit);
  return VAPOUR_PRESSURE_FROM[kind](value, hPa[i], K[i]) / saturationPressureHPa(K[i], hPa[i]);
}

/** The temperature's unit, or Celsius beside kelvin, unless that puts dew points well above the temperatures. */
function dewPointUnit(series: Series, degrees: Unit, K: readonly number[]): Unit {
  const unit = median(series.values) > 150 ? 'K' : degrees === 'K' ? 'C' : degrees;
  const excesses = (one: Unit): number[] => converted(series.values, 'dew-point', one).map((dewK, i) => dewK - K[i]);
  const fits = (one: Unit, marginK: number): boolean => {
    const present = excesses(one).filter((excessK) => !Number.isNaN(excessK));
    return present.filter((excessK) => excessK > marginK).length <= present.length / 4;
  };
  // Celsius that is taken for Fahrenheit only makes the air look dry.
  if (unit === 'F' && fits('C', 1) && !(excesses('F')[series.values.indexOf(greatest(series.values))] > -8))
    throw unitDoubt(series, ['F', 'C'], 'it could be Fahrenheit or Celsius');
  if (fits(unit, 5)) return unit;
  const cause = `in ${unit} it is above the temperature, so it is in another unit or is no dew point`;
  throw unitDoubt(series, unit === 'F' ? ['C', 'K'] : ['F', 'C', 'K'], cause);
}

const GUESSED: Partial<Record<HumidityKind, Unit[]>> = {
  'vapour-density': ['g/m3', 'kg/m3', 'cm-3'],
  'vapour-pressure': ['hPa', 'Pa', 'kPa'],
  'specific-humidity': ['g/kg', 'kg/kg'],
  'mixing-ratio': ['g/kg', 'kg/kg'],
  'volume-mixing-ratio': ['ppmv', 'mol/mol', '%'],
};

/** The one unit in which the wettest level is neither far past saturation nor drier than any desert. */
export function humidityUnit(series: Series, degrees: Unit, hPa: readonly number[], K: readonly number[]): Unit {
  const { holds, name } = series.column;
  const most = usualMost(series.values);
  if (holds === 'dew-point') return dewPointUnit(series, degrees, K);
  if (holds === 'dew-point-depression') return degrees;
  if (holds === 'relative-humidity') {
    // A bare "humidity" of at most 30 could as well be g/kg or g/m3.
    const vague = /^hu(m|midity)?$/i.test(name) && !series.column.told && (most < 0.05 || (most > 1.1 && most <= 30));
    if (vague || most > 130 || (most > 1.1 && most < 3))
      throw unitDoubt(series, ['%', 'fraction'], 'it may not be a relative humidity');
    return most > 1.1 ? '%' : 'fraction';
  }
  const units = GUESSED[holds as HumidityKind] ?? [];
  if (most <= 0) return units[0];
  const fitting = units.filter((unit) => {
    const saturation = saturationOf(series, unit, hPa, K);
    return saturation > 0.02 && saturation < 1.5;
  });
  // Under a bare "H2O", anything but ppmv could be by mass or by volume.
  if (fitting.length === 1 && (fitting[0] === 'ppmv' || !/^h2o$/i.test(name) || series.column.told)) return fitting[0];
  throw unitDoubt(series, units);
}
