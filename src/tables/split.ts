import Papa from 'papaparse';
import { isNumber } from './numbers.js';
import type { Vocabulary } from './table.js';

/** The delimiter of a table whose cells are set apart by any run of spaces. */
export const SPACES = ' ';

const DELIMITERS = ['\t', ';', '|', ',', SPACES];

/** Undefined if a quote is out of place. */
function splitQuoted(line: string, delimiter: string): string[] | undefined {
  const { data, errors } = new Papa.Parser({ delimiter, newline: '\r' }).parse(line, 0, false);
  return errors.length > 0 ? undefined : (data[0] ?? []);
}

/** A line's cells with their spaces, but without their quotes. Quotes that are out of place stay as text. */
export function splitAsWritten(line: string, delimiter: string): string[] {
  if (!line.includes('"')) return line.split(delimiter);
  let cells = splitQuoted(line, delimiter);
  if (!cells || (/(?:^|[^"])\s"/.test(line) && cells.some((cell) => /^\s+"/.test(cell)))) {
    const tight = line.split(delimiter).map((cell) => (/^\s+"(?!"[^"])/.test(cell) ? cell.trimStart() : cell));
    cells = splitQuoted(tight.join(delimiter).trimEnd(), delimiter) ?? cells ?? line.split(delimiter);
  }
  // A spreadsheet keeps a cell as text by writing ="1013".
  return line.includes('="') ? cells.map((cell) => cell.replace(/^\s*="([^"]*)"\s*$/, '$1')) : cells;
}

export const splitDelimited = (line: string, delimiter: string): string[] =>
  splitAsWritten(line, delimiter).map((cell) => cell.trim());

export interface Word {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

export function wordsOf(line: string): Word[] {
  return Array.from(line.matchAll(/"([^"]{0,200})"|\S+/g), ({ 0: whole, 1: quoted, index }) => ({
    text: quoted ?? whole,
    start: index,
    end: index + whole.length,
  }));
}

export function cellsOf(line: string, delimiter: string): string[] {
  if (delimiter !== SPACES) return splitDelimited(line, delimiter);
  return line.includes('"') ? wordsOf(line).map(({ text }) => text) : (line.match(/\S+/g) ?? []);
}

function joinedWhere(words: readonly Word[], joins: (before: Word, word: Word) => boolean): Word[] {
  const result: Word[] = [];
  for (const word of words) {
    const before = result.at(-1);
    if (before && joins(before, word))
      result[result.length - 1] = { ...before, text: `${before.text} ${word.text}`, end: word.end };
    else result.push(word);
  }
  return result;
}

const isOpen = ({ text }: Word): boolean => /[([][^)\]]*$/.test(text.slice(-40));

/** Joins the words of a header so that each name ends, or else starts, where a cell of the line `below` does. */
function setOutAs(words: readonly Word[], below: string): Word[][] {
  const cells = wordsOf(below);
  return (['end', 'start'] as const).flatMap((edge) => {
    const edges = new Set(cells.map((cell) => cell[edge]));
    const names = joinedWhere(
      words,
      (before, word) => word.start - before.end === 1 && !edges.has((edge === 'end' ? before : word)[edge]),
    );
    return names.every((name) => edges.has(name[edge])) ? [names] : [];
  });
}

/**
 * The names in a header that is set out by spaces, where names may hold spaces too. `width` is how many are wanted, and
 * the lines `below` may show where they stand.
 */
export function spacedHeader(
  line: string,
  width: number,
  meaningOf: Vocabulary,
  below: readonly string[] = [],
): Word[] {
  const words = wordsOf(line);
  const named = joinedWhere(
    words,
    (before, word) => isOpen(before) || (/^[([]/.test(word.text) && !/^[([]/.test(before.text)),
  );
  const readings = [
    named,
    ...below.flatMap((text) => setOutAs(words, text)),
    joinedWhere(words, (before, word) => word.start - before.end === 1),
    joinedWhere(named, (before, word) => meaningOf(`${before.text} ${word.text}`) !== undefined),
    joinedWhere(words, (before) => !/[)\]]$/.test(before.text)),
  ];
  return readings.find((reading) => reading.length === width) ?? named;
}

/** The cells of a row that has blanks in it, each under the column that it overlaps. Undefined if that is not plain. */
export function alignedCells(words: readonly Word[], columns: readonly Word[]): string[] | undefined {
  const cells = columns.map(() => '');
  let column = 0;
  for (const word of words) {
    while (column < columns.length && columns[column].end <= word.start) column++;
    if (column === columns.length || columns[column].start >= word.end || columns[column + 1]?.start < word.end)
      return undefined;
    cells[column++] = word.text;
  }
  return cells;
}

/** The delimiter under which the most cells are numbers. A decimal comma splits a number in two, so commas come last. */
export function delimiterOf(lines: readonly string[]): string {
  const step = Math.ceil(lines.length / 50);
  const sample = lines.filter((_, i) => i % step === 0 || i >= lines.length - 3);
  const counts = (delimiter: string): number[] =>
    sample.map(
      (line) =>
        cellsOf(line, delimiter).filter((cell) => isNumber(cell) && (delimiter !== ',' || !/\d \d/.test(cell))).length,
    );
  const rows = (delimiter: string): number => counts(delimiter).filter((count) => count >= 2).length;
  const total = (delimiter: string): number =>
    counts(delimiter).reduce((sum, count) => sum + (count >= 2 ? count : 0), 0);
  const most = Math.max(...DELIMITERS.map(rows));
  if (most === 0) return DELIMITERS.find((delimiter) => sample.some((line) => line.includes(delimiter))) ?? SPACES;
  const firm = [';', '|', '\t'].find((delimiter) => rows(delimiter) >= 0.6 * most);
  if (firm !== '\t') return firm ?? (total(',') >= total(SPACES) ? ',' : SPACES);
  // Tabs that only line the columns up come in runs of any length.
  const widths = (delimiter: string): number =>
    new Set(sample.filter((line) => /\d\t/.test(line)).map((line) => cellsOf(line, delimiter).length)).size;
  return widths('\t') > 1 && widths(SPACES) === 1 && sample.some((line) => /\t\t\S/.test(line)) ? SPACES : '\t';
}
