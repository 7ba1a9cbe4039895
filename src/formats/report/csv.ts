import { isMissing, plainText, type Cell, type Encoder, type Report, type Row } from './report.js';

function csvText(text: string): string {
  if (/^\w[\w-]*$/.test(text)) return text;
  // A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first.
  const inert = plainText(text).replace(/^(?=\s*[=+\-@])/, "'");
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

function csvCell(cell: Cell): string {
  if (typeof cell === 'string') return csvText(cell);
  return isMissing(cell) ? '' : `${cell}`;
}

function csvLine(row: Row): string {
  let line = csvCell(row[0]);
  for (let i = 1; i < row.length; i++) line += `,${csvCell(row[i])}`;
  return `${line}\n`;
}

/** A header and the rows, with numbers in full precision and an empty cell for no value. */
export function csvEncoder({ columns }: Report): Encoder {
  return { start: () => csvLine(columns), row: csvLine, end: () => '' };
}
