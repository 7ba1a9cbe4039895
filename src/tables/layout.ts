// How a text is laid out: its delimiter, title and header. Soundings and cases both start here.
import { InputError } from '../quantities/errors.js';
import { findHeader, FITS, isHeading, isValue, MAX_TITLE_LINES, type Cut, type Header, type Line } from './header.js';
import { meaningOf } from './meaning.js';
import { isNumber, SPREADSHEET_ERROR } from './numbers.js';
import { Joiner, type TextRecord } from './records.js';
import { spacedCells } from './spaced.js';
import { cellsOf, SPACES, type Word } from './split.js';
import { checkRowCount } from './table.js';
import { legendOf, titleOf } from './title.js';
import { toldTest } from './told.js';

const DELIMITERS = [';', '|', '\t', ',', SPACES];
export const COMMENT = new RegExp(`^\\s*(?!${SPREADSHEET_ERROR.source})(?:#+|!|(?<!\\t *)%(?! *[,;\\t])|//(?!/))`, 'u');

/** The layout is found from this many lines. */
export const HEAD_LINES = 4 * MAX_TITLE_LINES;

export interface Layout {
  readonly delimiter: string;
  /** Absent if the table has no header. */
  readonly names?: string[];
  /** Where each name stands, in a table that is set out by spaces. */
  readonly words?: Word[];
  /** The line of the names, which may come again among the rows. */
  readonly header?: TextRecord & { readonly key: string };
  readonly title: string[];
  /** The number of the first line that may be a row, and of the cells in that row. */
  readonly firstPlace: number;
  readonly width: number;
}

/** The delimiter under which most lines hold several numbers. A decimal comma splits a number in two, so commas come late. */
function delimiterOf(lines: readonly string[], present: readonly string[]): string {
  const sample = lines.filter((line, i) => i % Math.ceil(lines.length / 50) === 0 && !COMMENT.test(line));
  const isOne = (cell: string): boolean => isNumber(cell) && !/\d \d/.test(cell.replace(/^\d{1,3}( \d{3})+/, ''));
  const rows = present.map((one) => sample.filter((line) => cellsOf(line, one).filter(isOne).length > 1).length);
  return present.find((one, i) => rows[i] >= (one === ',' ? 1 : 0.6) * Math.max(...rows)) ?? SPACES;
}

/** Tabs that only line the columns up come in runs of any length. */
function tabsOnlyAlign({ records, header }: Tried): boolean {
  const lines = records.slice(header?.start).map(({ text }) => text);
  if (!lines.some((line) => /\t\t\S/.test(line))) return false;
  const rows = lines.filter((line) => /\d\t/.test(line));
  const widths = (delimiter: string): number => new Set(rows.map((line) => cellsOf(line, delimiter).length)).size;
  return widths('\t') > 1 && widths(SPACES) === 1;
}

interface Tried extends Cut {
  readonly delimiter: string;
  readonly records: readonly TextRecord[];
  header?: Header;
}

function cutOf(lines: readonly TextRecord[], delimiter: string, isTold: Cut['isTold']): Tried {
  const records = new Joiner(delimiter).take(lines, true);
  const made: Line[] = [];
  function lineOf({ text: whole }: TextRecord): Line {
    // A lone # heads a column of row numbers. Any other mark is blanked, so that what follows it stays in its columns.
    const text = /^#[,;\t|]/.test(whole) ? whole : whole.replace(COMMENT, (mark) => mark.replace(/\S/g, ' '));
    return { text, cells: cellsOf(text, delimiter), isComment: text !== whole };
  }
  const lineAt = (index: number): Line | undefined => records[index] && (made[index] ??= lineOf(records[index]));
  return { delimiter, records, lineAt, isTold, isSpaced: delimiter === SPACES };
}

/** The cut whose rows fit a header best. Where none fits, the numbers alone show the delimiter. */
function bestCut(lines: readonly TextRecord[], isTold: Cut['isTold'], declared?: string): Tried {
  const texts = lines.map(({ text }) => text);
  const tried = new Map<string, Tried>();
  let best: Tried | undefined;
  function under(delimiter: string): Tried {
    const cut = tried.get(delimiter) ?? cutOf(lines, delimiter, isTold);
    const { backed = 0, start = 0 } = best?.header ?? {};
    if (!tried.has(delimiter)) cut.header = findHeader(cut, backed > 1 ? start : undefined);
    tried.set(delimiter, cut);
    return cut;
  }
  if (declared) return under(declared);
  const has = (delimiter: string): boolean => delimiter === SPACES || texts.some((text) => text.includes(delimiter));
  const isAligned = has('\t') && tabsOnlyAlign(under('\t'));
  const present = DELIMITERS.filter((one) => has(one) && (one !== '\t' || !isAligned));
  // A table of one column has none of them.
  for (const delimiter of present.length === 1 && !isAligned ? ['\t', SPACES] : present) {
    // Spaces part the words of any header, so they count only where nothing else parts the columns.
    if (
      delimiter === SPACES &&
      best?.header &&
      best.header.names.length > 1 &&
      best.header.backed + best.header.known > 1
    )
      break;
    const cut = under(delimiter);
    if (cut.header?.known && cut.header.score > (best?.header?.score ?? FITS - 1)) best = cut;
  }
  return best ?? under(delimiterOf(texts, present));
}

/** In a table with no header, the first line that is mostly values, or is like one of the next two. */
export function firstRowOf({ lineAt }: Cut, from = 0): number {
  for (let index = from, line; index < MAX_TITLE_LINES && (line = lineAt(index)); index++) {
    const [{ length }, values] = [line.cells, line.cells.filter(isValue).length];
    const isLike = (next?: Line): boolean => !next || (next.cells.length === length && next.cells.some(isValue));
    const isRow =
      (values > 1 && 2 * values > length) || (values > 0 && (isLike(lineAt(index + 1)) || isLike(lineAt(index + 2))));
    if (isRow && !line.isComment) return index;
  }
  return from;
}

/** R writes the names of rows with no header above them. */
function hasRowNames({ lineAt, records }: Tried, { names, words, index, start }: Header): boolean {
  const rows = Array.from({ length: 20 }, (_, i) => lineAt(start + i) ?? []).flat();
  const isNamed = ({ text, cells }: Line, i: number): boolean =>
    cells.length === names.length + 1 &&
    cells.at(-1) !== '' &&
    (text[0] === '"' || +cells[0] === +rows[0].cells[0] + i);
  const isOfR =
    records[index].text[0] === '"' ||
    (/^[01]$/.test(rows[0]?.cells[0]) && (words ? !spacedCells(rows[0].text, words) : rows.length > 2));
  return rows.length > 0 && isOfR && rows.every(isNamed);
}

/** Two headers with the same key have the same things, in the same units, in the same places. */
const meaningsKey = (names: readonly string[]): string =>
  names.flatMap((name, i) => (meaningOf(name) ? [i, meaningOf(name)?.holds, meaningOf(name)?.unit] : [])).join();

/** Tables that were pasted together may repeat their header, but the rows below another one would be misread. */
export function otherHeader({ text, place }: TextRecord, { header, delimiter }: Layout): string | undefined {
  const cells = header && !/(?:^|[\s,;|"])[-+]?\d/.test(text) && !COMMENT.test(text) ? cellsOf(text, delimiter) : [];
  if (!header || !isHeading(cells, 2) || meaningsKey(cells) === header.key) return undefined;
  return `line ${place} is another header, with other columns or units than line ${header.place}; give each table its own file`;
}

/** Finds the table in the first lines of a text. `columns` is the option that names headers. */
export function layoutOf(head: readonly TextRecord[], columns?: string): Layout {
  const filled = head.filter(({ text }, i) => i < HEAD_LINES && /[^\s,;"]/.test(text)).slice(0, MAX_TITLE_LINES + 100);
  for (const { text } of filled) checkRowCount(1, text.length > 2000 ? text.split(/[\t;|,]/, 5001).length / 5 : 1);
  const declared = /^"?sep=(.)/i.exec(filled[0]?.text ?? '')?.[1].replace('"', ',');
  const [from, to] = [declared ? filled[0].place + 1 : -Infinity, filled.at(-1)?.place ?? -Infinity];
  const lines = head.filter(({ place }) => place >= from && place <= to);
  const cut = bestCut(lines, toldTest(columns), declared);
  const { delimiter, records } = cut;
  if (records.length === 0) throw new InputError('the table is empty');

  const legend = legendOf(records.slice(0, MAX_TITLE_LINES).map(({ text }) => text));
  const header = legend && !(cut.header?.known && cut.header.index >= legend.start) ? undefined : cut.header;
  const start = header?.start ?? firstRowOf(cut, legend?.start);
  const unnamed = header && hasRowNames(cut, header) ? [{ text: '', start: 0, end: 0 }] : [];
  const names = header ? [...unnamed.map(() => ''), ...header.names] : legend?.names;
  const cells = header && cut.lineAt(header.index)?.cells;
  const widths = [0, 1, 2, 3, 4]
    .flatMap((i) => (cut.lineAt(start + i)?.cells.some(isValue) ? (cut.lineAt(start + i)?.cells.length ?? []) : []))
    .sort((a, b) => a - b);
  const last = records[records.length - 1];
  return {
    delimiter,
    names,
    words: header?.words && [...unnamed, ...header.words],
    header: cells && { ...records[header.index], key: meaningsKey(cells) },
    title: titleOf(cut, header?.top ?? start),
    firstPlace: records[start]?.place ?? last.place + last.text.split('\n').length,
    width: names?.length ?? widths[(widths.length - 1) >> 1] ?? 0,
  };
}
