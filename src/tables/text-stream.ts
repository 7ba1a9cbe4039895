import { counted, InputError } from '../input/errors.js';
import { isNumber, SPREADSHEET_ERROR } from './numbers.js';
import { cellsOf, delimiterOf, spacedHeader, SPACES, splitAsWritten, wordsOf, type Word } from './split.js';
import { checkRowCount, type Vocabulary } from './table.js';
import { headingOf, isRule, MAX_TITLE_LINES, type Cut, type Heading } from './heading.js';
import { chained, lengthOf, taken } from './input.js';
import { Joiner, lineBlocks, type TextRecord } from './records.js';
import { phraseCount, spacedCells } from './spaced.js';
import type { TableRow, TableStream } from './stream.js';

const DELIMITERS = ['\t', ';', '|', ',', SPACES];
const COMMENT = new RegExp(`^\\s*(?!${SPREADSHEET_ERROR.source})(?:#+|!|%|//)`, 'u');

/** Blanks a comment mark, so that what follows it stays in its columns. A lone # heads a column of row numbers. */
const uncommented = (text: string): string =>
  /^#[,;\t|]/.test(text) ? text : text.replace(COMMENT, (mark) => ' '.repeat(mark.length));

class TextCut implements Cut {
  readonly records: TextRecord[];
  readonly count: number;

  constructor(
    lines: readonly TextRecord[],
    readonly delimiter: string,
    private readonly meaningOf: Vocabulary,
  ) {
    this.records = new Joiner(delimiter).take(lines, true).slice(0, MAX_TITLE_LINES + 20);
    this.count = this.records.length;
  }

  private below(index: number): string[] {
    const texts = this.records.slice(index + 1).map(({ text }) => text);
    return texts.filter((text) => !COMMENT.test(text) && !isRule(text)).slice(0, 10);
  }

  /** The names of a header that is set out by spaces, and where they stand. */
  wordsAt(index: number): Word[] {
    const below = this.below(index);
    const text = uncommented(this.records[index].text);
    const widths = [...below.map(phraseCount).filter((count) => count > 1), ...below.map((one) => wordsOf(one).length)];
    const readings = [...new Set([...widths, 0])].map((width) => spacedHeader(text, width, this.meaningOf, below));
    const fitting = (words: Word[]): number => below.filter((one) => spacedCells(one, words)).length;
    return readings.reduce((best, words) => (fitting(words) > fitting(best) ? words : best));
  }

  cellsAt(index: number): string[] {
    const { text } = this.records[index];
    return COMMENT.test(text) ? [] : cellsOf(text, this.delimiter);
  }

  namesAt(index: number): string[] {
    const text = uncommented(this.records[index].text);
    if (this.delimiter !== SPACES) return cellsOf(text, this.delimiter);
    const words = cellsOf(text, SPACES);
    const mayBeHeader = words.length <= 200 && words.filter(isNumber).length < 2;
    return mayBeHeader ? this.wordsAt(index).map((word) => word.text) : words;
  }

  fits(index: number, width: number): boolean {
    const below = this.below(index);
    const header = this.delimiter === SPACES ? this.wordsAt(index) : undefined;
    const fitting = below.filter((text) => {
      if (header) return wordsOf(text).length === width || (header.length === width && spacedCells(text, header));
      const cells = cellsOf(text, this.delimiter);
      // One column fits any delimiter that the text lacks.
      if (width === 1) return cells.length === 1 && !/[\t;|]|\s\s|,.*,/.test(cells[0]);
      return cells.length > width / 2 && !cells.slice(width + 1).some(Boolean);
    });
    return 2 * fitting.length >= below.length;
  }
}

interface Layout extends Heading {
  readonly cut: TextCut;
}

function layoutOf(lines: readonly TextRecord[], meaningOf: Vocabulary): Layout {
  const filled = lines.filter(({ text }) => /[^\s,;"]/.test(text)).slice(0, 2 * MAX_TITLE_LINES);
  if (filled.length === 0) throw new InputError('the table is empty');
  for (const { text } of filled) checkRowCount(1, text.length > 2000 ? text.split(/[\t;|,]/, 5001).length / 5 : 1);
  const declared = /^"?sep=(.)/i.exec(filled[0].text)?.[1].replace('"', ',');
  const top = lines.slice(declared ? filled[0].place : 0, filled[filled.length - 1].place);
  function under(delimiter: string): Layout {
    const cut = new TextCut(top, delimiter, meaningOf);
    if (cut.count === 0) throw new InputError('the table is empty');
    return { cut, ...headingOf(cut, meaningOf) };
  }
  if (declared) return under(declared);
  let best = under(DELIMITERS[0]);
  for (const delimiter of DELIMITERS.slice(1)) {
    // Spaces part the words of any header, so they count only where nothing else parts the columns.
    if (delimiter === SPACES && best.score > 1000 && (best.names?.length ?? 0) > 1) break;
    const other = filled.some(({ text }) => text.includes(delimiter) || delimiter === SPACES) ? under(delimiter) : best;
    if (other.score > best.score) best = other;
  }
  return best.score > 0 ? best : under(delimiterOf(filled.map(({ text }) => text).filter((one) => !COMMENT.test(one))));
}

/** A table in delimited or aligned text. */
export async function textStream(pieces: AsyncIterable<string>, meaningOf: Vocabulary): Promise<TableStream> {
  const rest = lineBlocks(pieces);
  const head = (await taken(rest, 10 * MAX_TITLE_LINES, lengthOf)).flat();
  const { cut, index, start, names: found } = layoutOf(head, meaningOf);
  const { delimiter, records } = cut;
  const sample = records.slice(start).filter(({ text }) => !COMMENT.test(text));

  // R writes the names of rows with no header above them.
  const hasRowNames =
    found !== undefined &&
    sample.length > 0 &&
    sample.every(({ text }, i) => {
      const cells = cellsOf(text, delimiter);
      return cells.length === found.length + 1 && (text.startsWith('"') || cells[0] === `${i + Number(text[0])}`);
    }) &&
    (delimiter === SPACES || records[index].text.startsWith('"'));
  const names = found && hasRowNames ? ['', ...found] : found;
  const width = names?.length ?? cut.cellsAt(start).length;
  checkRowCount(1, width);
  const unnamed = (count: number): Word[] => Array(count).fill({ text: '', start: 0, end: 0 });
  const header =
    delimiter !== SPACES ? undefined : found ? [...unnamed(+hasRowNames), ...cut.wordsAt(index)] : unnamed(width);
  const headerText = records[index]?.text;
  const isPadded = splitAsWritten(headerText ?? ' ', delimiter).some((name) => name !== name.trim());
  const warnings: string[] = [];
  let [comments, firstComment] = [0, 0];

  function rowOf({ text, place, endsOpen }: TextRecord): TableRow {
    if (header) {
      const cells = spacedCells(text, header);
      if (cells) return { cells, place };
      const fault = 'its spacing does not show which cell is in which column';
      return { cells: [text.trim(), ...Array(width - 1).fill('')], place, fault };
    }
    const cells = isPadded ? cellsOf(text, delimiter) : splitAsWritten(text, delimiter);
    const written = cells.length;
    if (written === width) return { cells, place };
    const fault = `it has ${counted(written, 'cell')}, but the table has ${width} columns`;
    if (written < width) {
      while (cells.length < width) cells.push('');
      return endsOpen ? { cells, place, fault: `the file is truncated: ${fault}` } : { cells, place, written };
    }
    const extra = cells.splice(width);
    if (!extra.some((cell) => cell.trim())) return { cells, place };
    cells[width - 1] = [cells[width - 1], ...extra].join(delimiter);
    return { cells, place, fault: `${fault}; a cell that holds ${JSON.stringify(delimiter)} needs quotes` };
  }

  function rowsOf(block: readonly TextRecord[]): TableRow[] {
    const rows: TableRow[] = [];
    for (const record of block) {
      const { text } = record;
      if (text === headerText || isRule(text)) continue;
      const row = rowOf(record);
      // A name may start as a comment does. Such a line is a row if it has the cells of one.
      const isComment =
        COMMENT.test(text) &&
        (width === 1 || row.fault || row.written || !row.cells.some((cell) => isNumber(`${cell}`.trim())));
      if (!isComment) rows.push(row);
      else if (comments++ === 0) firstComment = record.place;
    }
    return rows;
  }

  async function* blocks(): AsyncGenerator<TableRow[], void> {
    const joiner = new Joiner(delimiter, width);
    const first =
      records[start]?.place ?? (records.at(-1)?.place ?? 0) + (records.at(-1)?.text.split('\n').length ?? 0);
    for await (const lines of chained([head.slice(first - 1)], rest)) yield rowsOf(joiner.take(lines, false));
    yield rowsOf(joiner.take([], true));
    if (comments > 0) warnings.push(`passed over ${counted(comments, 'comment')}, from line ${firstComment} on`);
  }
  return { names, placeName: 'line', delimiter, warnings, blocks: blocks() };
}
