import { geometricHeightKm } from '../../air/geopotential.js';
import { globalGas } from '../../atmosphere/global.js';
import type { Unit } from '../../tables/units.js';
import { InputError } from '../../quantities/errors.js';
import { least, median } from '../ranks.js';
import { attempt, isConstant, type Judge } from './choose.js';
import type { Columns } from './columns.js';
import { heightUnit, hydrostaticMisfit, pressureUnit, temperatureUnit } from './infer.js';
import { converted, type Measure } from './scales.js';
import type { Column, LevelTable, Reading, Series } from './types.js';

const { abs, log, round } = Math;

type Values = readonly number[];

const reader =
  (infer: (series: Series) => Unit) =>
  (series: Series): Reading => {
    const unit = series.unit ?? infer(series);
    return { series, unit, values: converted(series.values, series.column.holds as Measure, unit) };
  };

function readable<T>(table: LevelTable, columns: readonly Column[], read: (series: Series) => T): T[] {
  // The likeliest few are enough to judge another quantity by.
  return columns.slice(0, 3).flatMap((column) => {
    const result = attempt(table, column, read);
    return result === undefined || result instanceof InputError ? [] : [result];
  });
}

/** The best fit that any column of heights has, in its stated unit or else in any. */
function misfitWithAnyHeight(table: LevelTable, columns: Columns, hPa: Values, K: Values): number {
  const misfits = readable(table, columns.height, (series) =>
    (isConstant(series) ? [] : series.unit ? [series.unit] : (['m', 'km', 'ft'] as const)).map((unit) =>
      hydrostaticMisfit(converted(series.values, 'height', unit), hPa, K),
    ),
  ).flat();
  return misfits.some((misfit) => misfit >= 0) ? least(misfits) : NaN;
}

/** What nine levels in ten stay within. */
function usual(values: Values): number {
  const sorted = values.filter((value) => !Number.isNaN(value)).sort((a, b) => a - b);
  return sorted[Math.floor(0.9 * sorted.length)] ?? 0;
}

export function pressureJudge(table: LevelTable, columns: Columns): Judge {
  return {
    quantity: 'pressure',
    read: reader(pressureUnit),
    gap({ values }, other) {
      const hPa = usual(values.map((value, i) => abs(other.values[i] - value)));
      return hPa > 0.6 ? `differs by ${hPa.toFixed(1)} hPa` : undefined;
    },
    misfit({ values }) {
      const temperatures = readable(table, columns.temperature, reader(temperatureUnit));
      const misfits = temperatures.map((K) => misfitWithAnyHeight(table, columns, values, K.values));
      return misfits.some((misfit) => misfit >= 0) ? least(misfits) : NaN;
    },
  };
}

export function temperatureJudge(table: LevelTable, columns: Columns, hPa: Values = []): Judge {
  return {
    quantity: 'temperature',
    read: reader(temperatureUnit),
    gap({ values }, other) {
      const K = usual(values.map((value, i) => abs(other.values[i] - value)));
      return K > 0.3 ? `differs by ${K.toFixed(1)} K` : undefined;
    },
    misfit: ({ values }) => misfitWithAnyHeight(table, columns, hPa, values),
  };
}

export const isGeopotential = ({ series, unit }: Reading): boolean =>
  Boolean(series.column.geopotential) || unit === 'm2/s2';

const geometric = (reading: Reading): Values =>
  isGeopotential(reading) ? reading.values.map(geometricHeightKm) : reading.values;

/** How much higher the second is than the first, over the first's lowest 2 km. */
function offsetKm(first: Reading, second: Reading): number {
  const [a, b] = [geometric(first), geometric(second)];
  const groundKm = least(a);
  return median(a.map((km, i) => (km < groundKm + 2 ? b[i] - km : NaN)));
}

export function heightJudge(hPa: Values | undefined, K: Values): Judge {
  return {
    quantity: 'height',
    read: reader((series) => heightUnit(series, hPa, K)),
    gap(first, second) {
      const metres = round(1e3 * offsetKm(first, second));
      if (abs(metres) > 10) return `is ${abs(metres)} m ${metres > 0 ? 'higher' : 'lower'}`;
      const share = usual(first.values.map((km, i) => (km > 1 ? abs(second.values[i] / km - 1) : NaN)));
      return share > 0.02 ? `differs by ${round(100 * share)} %` : undefined;
    },
    misfit: ({ values }) => hydrostaticMisfit(values, hPa ?? [], K),
    overrules(first, second) {
      // Heights that start near 0 may count from the ground, and the pressure there tells if that is high enough.
      const [lowKm, liftKm] = [least(first.values), offsetKm(first, second)];
      if (first.series.column.aboveGround || abs(lowKm) > 0.015 || !(liftKm > 0.06 && liftKm < 6)) return undefined;
      const groundHPa = hPa?.[first.values.indexOf(lowKm)] ?? NaN;
      const isOdd = (km: number): boolean => abs(log(groundHPa / globalGas(km).totalPressureHPa)) > 0.045;
      return isOdd(0) && !isOdd(liftKm) ? 'which counts from the ground' : 'doubt';
    },
  };
}
