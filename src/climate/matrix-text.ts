import { InputError, shown } from '../quantities/errors.js';
import type { Series } from './catalogue.js';

/** Room for a number in full precision, with padding, in UTF-16. */
const MAX_CELL_BYTES = 64;

/** No file of the series is longer than this. */
export const maxTextBytes = ({ shape }: Series): number => Math.min(256e6, MAX_CELL_BYTES * shape.rows * shape.columns);

/** The cells of a line. Where semicolons or tabs part them, a comma is a spreadsheet's decimal mark. */
function cellsOf(line: string): string[] {
  const plain = line.replaceAll('"', '').trim();
  const hasDecimalCommas = /[;\t]/.test(plain) && !plain.includes('.');
  const dotted = hasDecimalCommas ? plain.replaceAll(',', '.') : plain;
  const cells = dotted.split(dotted.includes(';') ? ';' : dotted.includes(',') ? ',' : /\s+/);
  while (cells.at(-1)?.trim() === '') cells.pop();
  return cells;
}

/** Reads a matrix of numbers as ITU writes them, and checks that it has the shape and the values of `series`. */
export function parseMatrix(text: string, series: Series, source: string): Float64Array {
  const { rows, columns } = series.shape;
  const [min, max] = series.range;
  const refuse = (fault: string): never => {
    throw new InputError(`${source} is not a file of ${series.set} (${rows} rows of ${columns} numbers): ${fault}`);
  };
  const values = new Float64Array(rows * columns);
  let row = 0;
  for (const [line] of text.matchAll(/[^\r\n]+/g)) {
    if (!/[^\s,;]/.test(line)) continue;
    if (row === rows) refuse('it has more rows');
    if (line.length > MAX_CELL_BYTES * columns) refuse(`row ${row + 1} is ${line.length} characters long`);
    const cells = cellsOf(line);
    for (let column = 0; column < cells.length; column++) {
      const cell = cells[column];
      const number = Number(cell);
      const value = number === 0 && cell.trim() === '' ? NaN : number;
      if (!(value >= min && value <= max) && !(series.gaps && cell.trim().toLowerCase() === 'nan')) {
        refuse(`row ${row + 1}, column ${column + 1} holds ${shown(cell)}, not a number from ${min} to ${max}`);
      }
      values[row * columns + column] = value;
    }
    if (cells.length !== columns) refuse(`row ${row + 1} has ${cells.length} numbers`);
    const key = series.rowKeys?.[row];
    if (key !== undefined && values[row * columns] !== key)
      refuse(`row ${row + 1} starts with ${cells[0]}, not ${key}`);
    row++;
  }
  if (row < rows) refuse(`it has ${row} rows; was it cut short?`);
  return values;
}
