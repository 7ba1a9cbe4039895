import { InputError } from '../quantities/errors.js';

export const MAX_TABLE_BYTES = 32e6;
export const MAX_COLUMNS = 1000;
const MAX_ROWS = 500_000;
const MAX_CELLS = 10e6;

export interface Row {
  /** Trimmed, and without their quotes. */
  readonly cells: readonly string[];
  readonly place: number;
}

/** Cells of text, whose meaning is not yet known. */
export interface Table {
  /** The headers, each with its unit if a units row gives one. Absent if there is no header. */
  readonly names?: readonly string[];
  readonly rows: readonly Row[];
  readonly placeName: string;
  /** The lines of text above the header. */
  readonly title?: readonly string[];
  /** The name of its sheet, in a workbook. */
  readonly name?: string;
  readonly station?: string;
  readonly time?: string;
  /** Its last number may have lost digits, as a warning says. */
  readonly mayBeCut?: boolean;
  readonly warnings: readonly string[];
}

export function checkRowCount(rows: number, columns = 1): void {
  if (rows > MAX_ROWS) throw new InputError(`${rows} rows are more than a table's limit of ${MAX_ROWS}`);
  if (columns > MAX_COLUMNS || rows * columns > MAX_CELLS) {
    throw new InputError(
      `${rows} rows of ${columns} columns are past a table's limit of ${MAX_COLUMNS} columns or ${MAX_CELLS} cells`,
    );
  }
}
