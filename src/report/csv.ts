import { isMissing, plainText, type Cell, type Encoder, type Report, type Row } from './report.js';

/** A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first. */
const inert = (text: string): string => text.replace(/^(?=\s*[=+\-@])/, "'");
const quoted = (text: string): string => (/[",;\n\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

function csvText(text: string): string {
  return /^\w[\w-]*$/.test(text) ? text : quoted(inert(plainText(text)));
}

/** A signed number, with a unit or as degrees and minutes; or the dashes that stand for none. No formula has these forms. */
const SIGNED = /^ *(?:[-+][\d.,][\d., °'′″]*(?:e[-+]?\d+)? ?(?:[°%]?[a-z]{0,4})|-+) *$/i;

function verbatimText(text: string): string {
  if (/^(?:\w[\w.: -]*|-\d[\d.]*|)$/.test(text)) return text;
  const safe = text.replace(/\r\n?/g, '\n').replace(/[^\n\t]+/g, plainText);
  return quoted(safe.length < 60 && SIGNED.test(safe) ? safe : inert(safe));
}

/** A header and the rows, with numbers in full precision and an empty cell for no value. */
export function csvEncoder({ columns, verbatim }: Report): Encoder {
  const textOf = verbatim ? verbatimText : csvText;
  const cellOf = (cell: Cell): string => (typeof cell === 'string' ? textOf(cell) : isMissing(cell) ? '' : `${cell}`);
  function lineOf(row: Row): string {
    let line = cellOf(row[0]);
    for (let i = 1; i < row.length; i++) line += `,${cellOf(row[i])}`;
    return `${line}\n`;
  }
  return { start: () => lineOf(columns), row: lineOf, end: () => '' };
}
