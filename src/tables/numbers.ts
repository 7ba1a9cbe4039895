import { InputError, shown } from '../quantities/errors.js';
import type { Table } from './table.js';
import { unitOf } from './units.js';

const MISSING = /^(?:|[-–—_./*?]+|m|x|#?n\/?a|n\.a\.|-?nan|nil|null|none|missing|nodata|no data|undefined|<na>)$/i;

/** What a spreadsheet shows in place of a value, in any of its languages: #DIV/0!, #WERT!, #NAME?, #N/A, Err:502, ####. */
export const SPREADSHEET_ERROR = /#[¡¿]?[\p{L}/0]{2,12}[!?]|#(?:N\/[ABD]|NV)\b|#{3,}(?=$|[,;\t]| +-?\d)|Err:\d{3}/u;
const ERROR_CELL = new RegExp(`^(?:${SPREADSHEET_ERROR.source})$`, 'u');

/** Sign, digits with their marks, exponent, and a unit. Groups of thousands may be set off by spaces or apostrophes. */
const NUMBER =
  /^([-+−–]?)(\d{1,3}(?:[ '’\u00a0\u2009\u202f]\d{3})+(?:[.,]\d*)?|\d[\d.,]*|[.,]\d+)(?:[ed]([-+−]?\d+))?\s?(\D.{0,7})?$/i;
const PLAIN = /^-?\d+(?:\.\d+)?$/;

export const isMissing = (cell: string): boolean => !PLAIN.test(cell) && (MISSING.test(cell) || ERROR_CELL.test(cell));

function partsOf(cell: string): RegExpExecArray | undefined {
  const parts = cell.length <= 60 ? NUMBER.exec(cell) : null;
  return parts && (parts[4] === undefined || unitOf(parts[4])) ? parts : undefined;
}

export const isNumber = (cell: string): boolean => PLAIN.test(cell) || partsOf(cell) !== undefined;

export type Mark = '.' | ',';
const GROUPED = { ',': /^[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?$/, '.': /^[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?$/ };
const other = (mark: Mark): Mark => (mark === '.' ? ',' : '.');

/** The decimal mark that a number proves. 1,013 and 1.013 prove nothing. */
export function provenMark(cell: string): Mark | undefined {
  if (PLAIN.test(cell) && cell.at(-4) !== '.') return cell.includes('.') ? '.' : undefined;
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
export function decimalMark(table: Table, index: number): Mark {
  if (!table.rows.some(({ cells }) => /,|\.\d{3}(?!\d)/.test(cells[index] ?? ''))) return '.';
  const own = provenMarks(table, [index]);
  const marks = own.length > 0 ? own : provenMarks(table, [...table.rows[0].cells.keys()]);
  if (marks.length === 1) return marks[0];
  const row = table.rows.find(({ cells }) => cells[index]?.includes(','));
  if (!row) return '.';
  throw new InputError(
    `${table.placeName} ${row.place}: the comma in ${shown(row.cells[index])} could mark decimals or thousands; ` +
      'save the table with one decimal mark and no thousands separators',
  );
}

/** A cell's number, NaN if it holds none, and the unit that follows it. */
export function numberOf(cell: string, decimal: Mark): { value: number; suffix?: string } {
  if (decimal === '.' && PLAIN.test(cell)) return { value: Number(cell) };
  const thousands = other(decimal);
  const [, sign = '', digits = '?', exponent = '0', suffix] = partsOf(cell) ?? [];
  const plain = (GROUPED[thousands].test(digits) ? digits.replaceAll(thousands, '') : digits.replace(thousands, '?'))
    .replace(',', '.')
    .replace(/[\s'’]/g, '');
  return { value: Number(`${sign}${plain}e${exponent}`.replace(/[−–]/g, '-')), suffix };
}
