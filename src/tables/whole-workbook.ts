import { InputError, shown } from '../quantities/errors.js';
import { MAX_WHOLE_BYTES } from '../formats/archive.js';
import type { ByteSource } from '../formats/bytes.js';
import { sheetsOf, UNCOMPUTED, type Sheet, type SheetCell } from '../formats/workbook/sheets.js';
import { checkRowCount, type Table } from './table.js';
import { tableOfLines } from './whole-text.js';

export const UNCOMPUTED_ADVICE = 'is a formula with no stored value; open the workbook in a spreadsheet and save it';

/** A number such as 1.013 gains a digit, so that its point is never taken to mark thousands. */
const textOf = (cell: SheetCell): string =>
  typeof cell === 'number' ? `${cell}`.replace(/^-?\d+\.\d{3}$/, '$&0') : `${cell}`.replace(/[\s"]+/g, ' ');

/** A sheet as lines with tabs, each at its row's number, below one that declares the tab. */
function linesOf(sheet: Sheet): string[] {
  const rows: SheetCell[][] = [];
  let [first, width] = [Infinity, 0];
  for (const { cells, place } of sheet.rows(MAX_WHOLE_BYTES)) {
    if (cells.includes(UNCOMPUTED)) throw new InputError(`a cell in row ${place} ${UNCOMPUTED_ADVICE}`);
    first = Math.min(
      first,
      cells.findIndex((cell) => cell !== ''),
    );
    checkRowCount(place, (width = Math.max(width, cells.length)));
    rows[place] = cells;
  }
  const line = (cells: SheetCell[] = []): string =>
    Array.from({ length: width - first }, (_, i) => textOf(cells[first + i] ?? '')).join('\t');
  return ['sep=\t', ...Array.from(rows, line).slice(1), ''];
}

/**
 * The table on each sheet of an Excel workbook. A sheet that holds none, such as one of notes, is passed to `onOther`
 * with the reason. That no sheet holds one is an error.
 */
export function tablesOfWorkbook(
  bytes: Uint8Array | ByteSource,
  columns?: string,
  onOther?: (error: InputError) => void,
): Table[] {
  const tables: Table[] = [];
  const faults: InputError[] = [];
  for (const sheet of sheetsOf(bytes)) {
    try {
      const lines = linesOf(sheet);
      if (lines.length > 2) tables.push({ ...tableOfLines(lines, columns, 0), name: sheet.name, placeName: 'row' });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(new InputError(`sheet ${shown(sheet.name)}: ${error.message}`, error.option));
    }
  }
  if (tables.length === 0) throw faults[0] ?? new InputError('the workbook is empty');
  faults.forEach((fault) => onOther?.(fault));
  return tables;
}
