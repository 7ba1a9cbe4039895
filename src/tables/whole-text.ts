// A text that is read whole, as a sounding is. Every row must be sound, since each is part of one result.
import { counted, InputError, shown, truncated } from '../quantities/errors.js';
import { COMMENT, layoutOf, otherHeader, type Layout } from './layout.js';
import { meaningOf } from './meaning.js';
import { isMissing, isNumber } from './numbers.js';
import { Joiner, type TextRecord } from './records.js';
import { spacedCells } from './spaced.js';
import { alignedCells, cellsOf, SPACES, wordsOf } from './split.js';
import { checkRowCount, type Row, type Table } from './table.js';

interface Line extends TextRecord {
  readonly cells: readonly string[];
  /** How many of its cells are numbers. */
  readonly numbers: number;
  readonly isComment: boolean;
}

const MAX_ROW_LENGTH = 20_000;
const SUMMARY = /^(?:(?:grand |sub)?total|sum|mean|average|avg|median|min(?:imum)?|max(?:imum)?|std|count):?$/i;

/** The most common number of cells in a row. Between spaces, where blanks do not count, it is the greatest that is common. */
function fullWidth(lines: readonly Line[], delimiter: string): number {
  const counts = new Map<number, number>();
  for (const { numbers, cells, isComment } of lines)
    if (!isComment && numbers >= Math.max(2, delimiter === SPACES ? cells.length / 2 : 0))
      counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const least = Math.min(
    Math.max(...counts.values()),
    delimiter === SPACES ? Math.max(2, lines.length / 10) : Infinity,
  );
  return Math.max(0, ...[...counts].flatMap(([width, count]) => (count >= least ? width : [])));
}

/** The lines that are rows. Text below the last of them is a footer. `header` may come again among them. */
function bodyOf(lines: readonly Line[], width: number, header: string | undefined, warnings: string[]): Line[] {
  const words = ({ cells, numbers }: Line): number =>
    numbers === cells.length ? 0 : cells.filter((cell) => !isMissing(cell)).length - numbers;
  const isSummary = ({ cells, numbers }: Line): boolean =>
    numbers > 0 && cells.slice(0, 2).some((cell) => SUMMARY.test(cell));
  const summary = lines.find(isSummary);
  if (summary) warnings.push(`line ${summary.place} is taken as a summary, not as a level`);
  const candidates = lines.filter((line) => !line.isComment && !isSummary(line));
  const first = candidates.findIndex((line) => line.numbers >= 2 && (words(line) === 0 || line.cells.length >= width));
  if (first < 0) return [];
  const usualWords = words(candidates[first]);
  const last = candidates.findLastIndex(
    (line) => line.numbers >= 1 && words(line) <= usualWords + Math.min(line.numbers - 1, 1),
  );
  const stray = candidates.slice(last + 1).find(({ numbers }) => numbers >= 2);
  if (stray) warnings.push(`line ${stray.place} and what follows it are taken as a footer, not as levels`);
  const body = candidates.slice(first, last + 1).filter(({ numbers }) => numbers > 0);
  const kept = new Set(body);
  const [top, bottom] = [candidates[first].place, candidates[last]?.place ?? 0];
  const heading = new Set([header, ...candidates.slice(0, first).map(({ text }) => text)]);
  function isRowLike(line: Line): boolean {
    const { cells, numbers, place } = line;
    if (line.isComment) return numbers >= Math.max(2, width - 1);
    if (header && place < top && numbers >= 2) return true;
    if (cells.length < width || !cells.some((cell) => /[^-:|=_*\s]/.test(cell))) return false;
    // Words alone are units above the rows, and a footer below them.
    const isAmongRows = place > top && place < bottom && !heading.has(line.text);
    return words(line) <= usualWords || isAmongRows || (numbers > 0 && cells.length === width);
  }
  const passed = lines.filter(
    (line) =>
      !kept.has(line) &&
      line !== summary &&
      line.place < (stray?.place ?? Infinity) &&
      (isSummary(line) || isRowLike(line)),
  );
  if (passed.length > 0) {
    warnings.push(
      `passed over ${counted(passed.length, 'row')} of text, comments, summaries or missing values, the first at line ${passed[0].place}`,
    );
  }
  return body;
}

/** Gives every row one cell for each column, or says why it cannot. `endsOpen` is set if no line end follows the last. */
function rowsOf(
  body: readonly Line[],
  { delimiter, words: header }: Layout,
  width: number,
  endsOpen: boolean,
  warnings: string[],
): Row[] {
  const short: number[] = [];
  let full = body.find(({ cells }) => cells.length === width);
  const rows = body.map((line, i): Row => {
    const { cells, place, text } = line;
    const fault = `${counted(cells.length, 'cell')}, but the table has ${width} columns`;
    if (cells.slice(width).some(Boolean)) {
      const joined = header && spacedCells(text, header);
      if (joined) return { cells: joined, place };
      const cause =
        delimiter === ','
          ? 'a comma within a number, for decimals or thousands, needs quotes'
          : 'a cell holds the delimiter, or a header is missing';
      throw new InputError(`line ${place} has ${fault}; perhaps ${cause}`);
    }
    if (cells.length >= width) return (full = line);
    const isEnd = endsOpen && i === body.length - 1;
    if (delimiter !== SPACES) {
      if (isEnd && short.length === 0) throw truncated(`line ${place}`, `it has ${fault}`);
      short.push(place);
      return line;
    }
    const words = wordsOf(text);
    const guides = [full && wordsOf(full.text), header].flatMap((guide) => (guide?.length === width ? [guide] : []));
    if (isEnd && !guides.some((guide) => guide.some(({ end }) => end === words.at(-1)?.end)))
      throw truncated(`line ${place}`, `it has ${fault}`);
    const aligned = /^ |\s\s/.test(text) && guides.map((guide) => alignedCells(words, guide)).find(Boolean);
    if (aligned) return { cells: aligned, place };
    throw new InputError(
      `line ${place} has ${fault}, and its spacing does not show which are missing; write NaN for those`,
    );
  });
  if (short.length > 0)
    warnings.push(
      `${counted(short.length, 'row')} from line ${short[0]} on had too few cells; the last columns are taken as missing`,
    );
  return rows;
}

/** A last cell that lacks the decimals of all those above it, with no line end after it, was probably cut. */
function checkEnd(rows: readonly Row[], warnings: string[]): boolean {
  const ends = rows.slice(-6).map(({ cells }) => cells.at(-1) ?? '');
  const decimals = ends.map((cell) => /[.,]\d*$/.exec(cell.slice(-30))?.[0].length ?? 0);
  const [end = 0] = decimals.splice(-1);
  const isCut = end < decimals[0] && decimals.every((count) => count === decimals[0]) && !isMissing(ends.at(-1) ?? '');
  const line = `line ${rows.at(-1)?.place} has no line end, and its last number has fewer digits than those above`;
  if (isCut) warnings.push(`the file may be truncated: ${line}`);
  return isCut;
}

/** Finds the table in lines of text, the first of which has the number `firstPlace`. `columns` is the option that names headers. */
export function tableOfLines(texts: readonly string[], columns?: string, firstPlace = 1): Table {
  const all = texts.map((text, i) => ({ text, place: firstPlace + i }));
  const long = all.find(({ text }) => text.length > MAX_ROW_LENGTH);
  if (long) throw new InputError(`line ${long.place} is longer than a table's limit of ${MAX_ROW_LENGTH} characters`);
  const layout = layoutOf(all, columns);
  const { delimiter, header, title } = layout;
  const records = new Joiner(delimiter).take(all.slice(layout.firstPlace - firstPlace), true);
  const lines = records.map(({ text: whole, place }): Line => {
    const isComment = COMMENT.test(whole);
    const text = isComment || whole.includes('"') ? whole : whole.split(/\s#\s/)[0];
    const cells = cellsOf(text, delimiter);
    checkRowCount(records.length, cells.length);
    return { text, place, cells, numbers: cells.filter(isNumber).length, isComment };
  });
  const rowWidth = fullWidth(lines, delimiter);
  const names = layout.names?.map((name) => name.replace(/\s+/g, ' '));
  const warnings: string[] = [];
  const body = bodyOf(lines, Math.min(rowWidth, names?.length ?? rowWidth), header?.text, warnings);
  if (body.length === 0) {
    if (names && names.filter(meaningOf).length > 1)
      throw truncated(`line ${(lines.at(-1) ?? header)?.place}`, 'it has a header, but no rows of numbers');
    const first = texts.find((text) => text.trim())?.trim();
    throw new InputError(
      `this is neither a sounding in a known format nor a table of numbers; it begins ${shown(first)}`,
    );
  }
  const among = lines.filter(
    ({ place, numbers }) => numbers === 0 && place > body[0].place && place < body[body.length - 1].place,
  );
  const other = among.map((line) => otherHeader(line, layout)).find(Boolean);
  if (other) throw new InputError(other);
  while (names && names.length > rowWidth && names.at(-1) === '') names.pop();
  const endsOpen = body[body.length - 1].place === firstPlace + texts.length - 1;
  const rows = rowsOf(body, layout, names?.length ?? rowWidth, endsOpen, warnings);
  const mayBeCut = endsOpen && checkEnd(rows, warnings);
  return { names, rows, placeName: 'line', title, mayBeCut, warnings };
}
