import { decimalMark, isMissing, numberOf } from '../../tables/numbers.js';
import type { Row } from '../../tables/table.js';
import { unitOf, type Unit } from '../../tables/units.js';
import { InputError, shown } from '../../quantities/errors.js';
import { isHumidity } from '../humidity.js';
import { unitsOf } from './scales.js';
import type { Column, LevelTable, Series } from './types.js';

/** Fill values that no height, pressure, temperature or humidity can really have. */
const isFill = (value: number, unit?: Unit): boolean =>
  value > (unit === 'm-3' ? 1e29 : 1e19) ||
  value < -1e5 ||
  (value <= -888 && /^-(?:9{3,}|8{3,}|3276[78])(?:\.\d+)?$/.test(String(value)));

const isNines = (value: number): boolean => /^(?:9{3,}(?:\.9+)?|3276[78]|65535)$/.test(String(value));

/** 999.9 hPa and 9999 m can be real, so in those columns nines are missing only where they do not fit their neighbours. */
function dropNines(values: number[], { holds, unit }: Column): void {
  const ordered =
    holds === 'height' ||
    holds === 'pressure' ||
    holds === 'volume-mixing-ratio' ||
    unit === 'Pa' ||
    unit?.startsWith('mg');
  const present = [...values.keys()].filter((i) => !Number.isNaN(values[i]));
  const sure = present.filter((i) => !(values[i] >= 999 && isNines(values[i])));
  let next = 0;
  for (const i of present) {
    const value = values[i];
    if (i === sure[next]) {
      next++;
      if (holds !== 'height' && (value === -99 || value === -99.9 || value === -99.99)) values[i] = NaN;
      continue;
    }
    const neighbours = [values[sure[next - 1]], values[sure[next]]].filter((one) => one !== undefined);
    const near = neighbours.some((one) => value < 2 * one && one < 2 * value);
    const between = neighbours.length === 2 && (value - neighbours[0]) * (value - neighbours[1]) <= 0;
    const fits =
      between || (near && (neighbours.length < 2 || neighbours.some((one) => Math.abs(value / one - 1) < 0.05)));
    if (!ordered || !fits) values[i] = NaN;
  }
}

/** The numbers that the file declares to mean a missing value in a column. */
export const marksOf = ({ marks = [] }: LevelTable, column: Column): number[] =>
  marks.filter(({ holds }) => !holds || holds === column.holds).map(({ value }) => value);

/** A column's numbers, NaN where missing, and the unit that its cells carry, if they do. */
export function numbersOf(table: LevelTable, column: Column): { values: number[]; unit?: Unit } {
  const decimal = decimalMark(table, column.index);
  let unit = column.unit;
  const values = table.rows.map(({ cells, place }) => {
    const cell = cells[column.index] ?? '';
    if (isMissing(cell)) return NaN;
    const { value, suffix } = numberOf(cell, decimal);
    const fault = Number.isNaN(value)
      ? 'is not a number'
      : suffix && (unit ??= unitOf(suffix)) !== unitOf(suffix) && `is not in ${unit}`;
    if (!fault) return value;
    throw new InputError(
      `${table.placeName} ${place}: ${shown(cell)} in column ${shown(column.name)} ${fault}; leave a missing value empty, or write NaN`,
    );
  });
  const marks = marksOf(table, column);
  values.forEach((value, i) => (isFill(value, unit) || marks.includes(value)) && (values[i] = NaN));
  dropNines(values, column);
  // No amount of vapour is negative, so -1 marks a missing one. A dew point can be -1.
  if (isHumidity(column.holds) && !column.holds.startsWith('dew') && values.some((value) => value >= 0))
    values.forEach((value, i) => value === -1 && (values[i] = NaN));
  return { values, unit };
}

/** A column's numbers in a unit that it can have. Undefined if it has none. */
export function seriesOf(table: LevelTable, column: Column): Series | undefined {
  const series = { column, ...numbersOf(table, column) };
  if (series.unit && !unitsOf(column.holds).includes(series.unit)) {
    throw new InputError(`column ${shown(column.name)} cannot be in ${series.unit}`, 'columns');
  }
  return series.values.some((value) => !Number.isNaN(value)) ? series : undefined;
}

/** A cell's number, near enough to compare rows by before their units are known. Fills are NaN. */
export function roughNumber({ cells }: Row, column?: { readonly index: number }): number {
  const value = parseFloat(((column && cells[column.index]) ?? '').replace(',', '.'));
  return value > -888 ? value : NaN;
}
