import { counted, InputError, shown, truncated } from '../input/errors.js';
import { findHeader, type Header, type Line } from './header.js';
import { isMissing, isNumber, SPREADSHEET_ERROR } from './numbers.js';
import { alignedCells, cellsOf, delimiterOf, SPACES, wordsOf } from './split.js';
import { checkRowCount, type Row, type Table, type Vocabulary } from './table.js';

const MAX_ROW_LENGTH = 20_000;
const COMMENT = new RegExp(`^\\s*(?!${SPREADSHEET_ERROR.source})(?:[#!%]|//(?!/))`, 'u');

const DATE_AND_CLOCK = /^\d+([-/.])\d+\1\d+ \d+:\d\d/;
const SUMMARY = /^(?:(?:grand |sub)?total|sum|mean|average|avg|median|min(?:imum)?|max(?:imum)?|std|count):?$/i;

const hasOpenQuote = (text: string): boolean => text.includes('"') && text.split('"').length % 2 === 0;

/** How many lines after `start` belong to its row. Each quoted cell may run on over two more, as in a spreadsheet's header. */
function runOn(texts: readonly string[], start: number): number {
  if (!hasOpenQuote(texts[start]) || !/(?:^|[,;\t])"[^"]*$/.test(texts[start])) return 0;
  for (let i = start + 1, quoted = start; i < texts.length && i <= quoted + 2; i++) {
    if (hasOpenQuote(texts[i])) return i - start;
    if (texts[i].includes('"')) quoted = i;
  }
  return 0;
}

/** The lines that are not blank. */
function filledLines(texts: readonly string[], firstPlace: number): { text: string; place: number }[] {
  const lines = [];
  for (let i = 0; i < texts.length; i++) {
    const place = firstPlace + i;
    const more = texts[i].length > MAX_ROW_LENGTH ? 0 : runOn(texts, i);
    const text = more > 0 ? texts.slice(i, (i += more) + 1).join(' ') : texts[i];
    if (text.length > MAX_ROW_LENGTH)
      throw new InputError(`line ${place} is longer than a table's limit of ${MAX_ROW_LENGTH} characters`);
    if (/[^\s,;"]/.test(text)) lines.push({ text, place });
  }
  checkRowCount(lines.length);
  return lines;
}

/** The most common of the lines' numbers of cells; with spaces, where blanks do not count, the greatest that is common. */
function fullWidth(lines: readonly Line[], delimiter: string): number {
  const counts = new Map<number, number>();
  const rows = lines.filter(
    ({ numbers, cells, isComment }) =>
      !isComment && numbers >= 2 && (delimiter !== SPACES || numbers >= cells.length / 2),
  );
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const ranked = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]);
  const common = ranked.filter(
    ([, count], i) => i === 0 || (delimiter === SPACES && count > Math.max(1, rows.length / 10)),
  );
  return Math.max(0, ...common.map(([width]) => width));
}

/** The lines that are rows. Text below the last of them is a footer. `header` may come again among them. */
function bodyOf(lines: readonly Line[], width: number, header: Line | undefined, warnings: string[]): Line[] {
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
  const heading = new Set([header, ...candidates.slice(0, first)].map((line) => line?.cells.join()));
  function isRowLike(line: Line): boolean {
    const { cells, numbers, place } = line;
    if (line.isComment) return numbers >= Math.max(2, width - 1);
    if (header && place < top && numbers >= 2) return true;
    if (cells.length < width || !cells.some((cell) => /[^-:|=_*\s]/.test(cell))) return false;
    // Words alone are units above the rows, and a footer below them.
    const isAmongRows = place > top && place < bottom && !heading.has(cells.join());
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

/** Tables that were pasted together may repeat their header, but the rows below another one would be misread. */
function checkOneHeader(among: readonly Line[], header: Line, meaningOf: Vocabulary): void {
  const meanings = ({ cells }: Line): string[] =>
    cells.map(meaningOf).flatMap((meaning) => (meaning ? `${meaning.holds} ${meaning.unit}` : []));
  const own = meanings(header).join();
  const other = among.find(
    (line) => line.numbers === 0 && !line.isComment && meanings(line).length >= 3 && meanings(line).join() !== own,
  );
  if (!other) return;
  throw new InputError(
    `line ${other.place} is another header, with other columns or units than line ${header.place}; give each table its own file`,
  );
}

/** Gives every row one cell for each column, or says why it cannot. `endsOpen` is set if no line end follows the last. */
function rowsOf(
  body: readonly Line[],
  header: Header | undefined,
  width: number,
  delimiter: string,
  endsOpen: boolean,
  warnings: string[],
): Row[] {
  const short: number[] = [];
  let full = body.find(({ cells }) => cells.length === width);
  const rows = body.map((line, i): Row => {
    const { cells, place, text } = line;
    const fault = `${counted(cells.length, 'cell')}, but the table has ${width} columns`;
    if (cells.slice(width).some(Boolean)) {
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
    const guides = [full && wordsOf(full.text), header?.words].flatMap((guide) =>
      guide?.length === width ? [guide] : [],
    );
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
  if (
    decimals.length > 0 &&
    end < decimals[0] &&
    decimals.every((count) => count === decimals[0]) &&
    !isMissing(ends.at(-1) ?? '')
  ) {
    warnings.push(
      `the file may be truncated: line ${rows.at(-1)?.place} has no line end, and its last number has fewer digits than those above`,
    );
    return true;
  }
  return false;
}

/** Finds the table in lines of text: its delimiter, header, units and rows. `firstPlace` is the number of the first line. */
export function tableOfLines(texts: readonly string[], meaningOf: Vocabulary, firstPlace = 1): Table {
  const filled = filledLines(texts, firstPlace);
  const declared = /^"?sep=(.)/i.exec(filled[0]?.text ?? '')?.[1].replace('"', ',');
  const delimiter = declared ?? delimiterOf(filled.map(({ text }) => text).filter((text) => !COMMENT.test(text)));
  const lines = filled.slice(declared ? 1 : 0).map(({ text: whole, place }): Line => {
    const isComment = COMMENT.test(whole);
    const text = isComment || whole.includes('"') ? whole : whole.split(/\s#\s/)[0];
    const cells = cellsOf(text, delimiter);
    checkRowCount(filled.length, cells.length);
    return { text, place, cells, numbers: cells.filter(isNumber).length, isComment };
  });
  const rowWidth = fullWidth(lines, delimiter);
  const header = findHeader(lines, delimiter, rowWidth, meaningOf);
  const warnings: string[] = [];
  const body = bodyOf(
    lines.slice((header?.index ?? -1) + 1),
    Math.min(rowWidth, header?.names.length ?? rowWidth),
    header && lines[header.index],
    warnings,
  );
  if (body.length === 0) {
    if (header) throw truncated(`line ${lines[lines.length - 1].place}`, 'it has a header, but no rows of numbers');
    throw new InputError(
      `this is neither a sounding in a known format nor a table of numbers; it begins ${shown(lines[0]?.text.trim() ?? '')}`,
    );
  }
  const isAmongRows = ({ place }: Line): boolean => place > body[0].place && place < body[body.length - 1].place;
  if (header && !lines[header.index].isComment)
    checkOneHeader(lines.filter(isAmongRows), lines[header.index], meaningOf);
  const names = header && [...header.names];
  // R writes row numbers with no header above them.
  if (names?.length === rowWidth - 1 && body.every(({ cells }, i) => cells[0] === String(i + 1))) names.unshift('');
  // Between spaces, a date and its clock are two cells under one name.
  const clock = body[0].cells.findIndex((cell, i, cells) => i > 0 && DATE_AND_CLOCK.test(`${cells[i - 1]} ${cell}`));
  if (delimiter === SPACES && clock > 0 && names?.length === rowWidth - 1) names.splice(clock - 1, 1, 'date', 'time');
  while (names && names.length > rowWidth && names.at(-1) === '') names.pop();
  const endsOpen = body[body.length - 1].place === firstPlace + texts.length - 1;
  const rows = rowsOf(body, header, names?.length ?? rowWidth, delimiter, endsOpen, warnings);
  const mayBeCut = endsOpen && checkEnd(rows, warnings);
  const preamble = lines.slice(0, header?.index ?? 0).map(({ text }) => text.slice(0, 200));
  const stated = (key: string): string | undefined =>
    preamble
      .map((text) => new RegExp(`^[#\\s]*${key} ?[:=,;\\t]\\s*([^,;\\t]+)`, 'i').exec(text)?.[1].trim())
      .find(Boolean);
  return {
    names,
    rows,
    placeName: 'line',
    preamble,
    station: stated('station'),
    time: stated('time'),
    mayBeCut,
    warnings,
  };
}
