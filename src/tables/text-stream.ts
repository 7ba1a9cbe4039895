import { counted } from '../quantities/errors.js';
import { isRule } from './header.js';
import { chained, lengthOf, taken } from './input.js';
import { COMMENT, HEAD_LINES, layoutOf, otherHeader } from './layout.js';
import { isNumber } from './numbers.js';
import { Joiner, lineBlocks, type TextRecord } from './records.js';
import { spacedCells } from './spaced.js';
import { cellsOf, SPACES, splitAsWritten, type Word } from './split.js';
import type { TableRow, TableStream } from './stream.js';
import { checkRowCount } from './table.js';

/** A table in delimited or aligned text. */
export async function textStream(pieces: AsyncIterable<string>, columns?: string): Promise<TableStream> {
  const rest = lineBlocks(pieces);
  const head = (await taken(rest, HEAD_LINES, lengthOf)).flat();
  const layout = layoutOf(head, columns);
  const { delimiter, names, words, title, firstPlace, width } = layout;
  checkRowCount(1, width);
  const header: Word[] | undefined =
    delimiter === SPACES ? (words ?? Array(width).fill({ text: '', start: 0, end: 0 })) : undefined;
  const headerText = layout.header?.text;
  /** Set below another table's header, under which the same cells would mean other things. */
  let otherFault: string | undefined;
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
      // Most rows start with a number, and can be nothing else.
      if (text[0] >= '0' && text[0] <= '9' && !otherFault && text !== headerText) {
        rows.push(rowOf(record));
        continue;
      }
      if (text === headerText) otherFault = undefined;
      if (text === headerText || isRule(text)) continue;
      otherFault ??= otherHeader(record, layout);
      const row = otherFault ? { ...rowOf(record), fault: otherFault } : rowOf(record);
      // A name may start as a comment does. Such a line is a row if it has the cells of one.
      const isComment =
        COMMENT.test(text) &&
        (width === 1 || row.fault || row.written || !row.cells.some((cell) => isNumber(`${cell}`.trim())));
      if (!isComment) rows.push(row);
      else if (/[^\s#!%/]/.test(text) && comments++ === 0) firstComment = record.place;
    }
    return rows;
  }

  async function* blocks(): AsyncGenerator<TableRow[], void> {
    const joiner = new Joiner(delimiter, width);
    for await (const lines of chained([head.slice(firstPlace - 1)], rest)) yield rowsOf(joiner.take(lines, false));
    yield rowsOf(joiner.take([], true));
    if (comments > 0) warnings.push(`passed over ${counted(comments, 'comment')}, from line ${firstComment} on`);
  }
  return { names, title, placeName: 'line', delimiter, warnings, blocks: blocks() };
}
