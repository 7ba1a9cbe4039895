import Papa from 'papaparse';

/** The delimiter of a table whose cells are set apart by any run of spaces. */
export const SPACES = ' ';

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

const WORD = /"([^"]{0,200})"|\S+/g;

export function wordsOf(line: string): Word[] {
  const words: Word[] = [];
  for (let found; (found = WORD.exec(line));)
    words.push({ text: found[1] ?? found[0], start: found.index, end: WORD.lastIndex });
  return words;
}

export function cellsOf(line: string, delimiter: string): string[] {
  if (delimiter !== SPACES) return splitDelimited(line, delimiter);
  return line.includes('"') ? wordsOf(line).map(({ text }) => text) : (line.match(/\S+/g) ?? []);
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
