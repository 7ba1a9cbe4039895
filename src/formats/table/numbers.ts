import { InputError, shown } from '../../input/errors.js';
import type { Column } from '../../soundings/table/columns.js';
import type { Table } from '../../soundings/table/table.js';
import { unitOf, type Unit } from '../../soundings/table/units.js';

const MISSING =
  /^(?:|[-–—_./*?]+|m|x|#?n\/?a|n\.a\.|-?nan|nil|null|none|missing|nodata|no data|undefined|<na>|#(?:value|div\/0|num|ref)!)$/i;

/** Sign, digits with their marks, exponent, and a unit. Groups of thousands may be set off by spaces or apostrophes. */
const NUMBER =
  /^([-+−–]?)(\d{1,3}(?:[ '’\u00a0\u2009\u202f]\d{3})+(?:[.,]\d*)?|\d[\d.,]*|[.,]\d+)(?:[ed]([-+−]?\d+))?\s?(\D.{0,7})?$/i;
const PLAIN = /^-?\d+(?:\.\d+)?$/;

export const isMissing = (cell: string): boolean => MISSING.test(cell);

function partsOf(cell: string): RegExpExecArray | undefined {
  const parts = cell.length <= 60 ? NUMBER.exec(cell) : null;
  return parts && (parts[4] === undefined || unitOf(parts[4])) ? parts : undefined;
}

export const isNumber = (cell: string): boolean => PLAIN.test(cell) || partsOf(cell) !== undefined;

type Mark = '.' | ',';
const GROUPED = { ',': /^[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?$/, '.': /^[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?$/ };
const other = (mark: Mark): Mark => (mark === '.' ? ',' : '.');

/** The decimal mark that a number proves. 1,013 and 1.013 prove nothing. */
function provenMark(cell: string): Mark | undefined {
  const [, , digits = '', exponent] = partsOf(cell) ?? [];
  const marks = digits.replace(/[^.,]/g, '');
  const last = marks.at(-1) as Mark | undefined;
  if (!last) return undefined;
  if (exponent !== undefined || !GROUPED[last].test(digits)) return last;
  return marks.length > 1 ? other(last) : undefined;
}

function provenMarks({ rows }: Table, indices: readonly number[]): Mark[] {
  const marks = new Set<Mark | undefined>();
  for (const { cells } of rows.slice(0, 2000)) for (const index of indices) marks.add(provenMark(cells[index] ?? ''));
  return (['.', ','] as const).filter((mark) => marks.has(mark));
}

/** The decimal mark of a column: its own, or else the rest of the table's. */
function decimalMark(table: Table, column: Column): Mark {
  const own = provenMarks(table, [column.index]);
  const marks = own.length > 0 ? own : provenMarks(table, [...table.rows[0].cells.keys()]);
  if (marks.length === 1) return marks[0];
  const row = table.rows.find(({ cells }) => cells[column.index]?.includes(','));
  if (!row) return '.';
  throw new InputError(
    `${table.placeName} ${row.place}: the comma in ${shown(row.cells[column.index])} could mark decimals or thousands; ` +
      'save the table with one decimal mark and no thousands separators',
  );
}

/** Fill values that no height, pressure, temperature or humidity can really have. */
const isFill = (value: number): boolean =>
  value > 1e19 || value < -1e5 || (value <= -888 && /^-(?:9{3,}|8{3,}|3276[78])(?:\.\d+)?$/.test(String(value)));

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

/** A column's numbers, NaN where missing, and the unit that its cells carry, if they do. */
export function numbersOf(table: Table, column: Column): { values: number[]; unit?: Unit } {
  const decimal = decimalMark(table, column);
  const thousands = other(decimal);
  let unit = column.unit;
  const values = table.rows.map(({ cells, place }) => {
    const cell = cells[column.index] ?? '';
    if (decimal === '.' && PLAIN.test(cell)) return Number(cell);
    if (isMissing(cell)) return NaN;
    const [, sign = '', digits = '?', exponent = '0', suffix] = partsOf(cell) ?? [];
    const plain = (GROUPED[thousands].test(digits) ? digits.replaceAll(thousands, '') : digits.replace(thousands, '?'))
      .replace(',', '.')
      .replace(/[\s'’]/g, '');
    const value = Number(`${sign}${plain}e${exponent}`.replace(/[−–]/g, '-'));
    const fault = Number.isNaN(value)
      ? 'is not a number'
      : suffix && (unit ??= unitOf(suffix)) !== unitOf(suffix) && `is not in ${unit}`;
    if (!fault) return value;
    throw new InputError(
      `${table.placeName} ${place}: ${shown(cell)} in column ${shown(column.name)} ${fault}; leave a missing value empty, or write NaN`,
    );
  });
  values.forEach((value, i) => isFill(value) && (values[i] = NaN));
  dropNines(values, column);
  return { values, unit };
}
