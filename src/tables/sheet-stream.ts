import { InputError, shown } from '../input/errors.js';
import type { ByteSource } from '../formats/bytes.js';
import { sheetsOf, type Sheet, type SheetRow } from '../formats/workbook/sheets.js';
import type { Vocabulary } from './table.js';
import { headingOf, type Heading } from './heading.js';
import { textOf, type TableRow, type TableStream } from './stream.js';

const BLOCK_ROWS = 1000;

function nextRows(rows: Iterator<SheetRow>): SheetRow[] {
  const block: SheetRow[] = [];
  for (let next; block.length < BLOCK_ROWS && !(next = rows.next()).done;)
    if (next.value.cells.some((cell) => textOf(cell) !== '')) block.push(next.value);
  return block;
}

interface Opened extends Heading {
  readonly name: string;
  readonly head: SheetRow[];
  readonly rest: Iterator<SheetRow>;
}

function opened(sheet: Sheet, meaningOf: Vocabulary): Opened[] {
  const rest = sheet.rows();
  const head = nextRows(rest);
  const cellsAt = (index: number): SheetRow['cells'] => head[index].cells;
  const fits = (index: number, width: number): boolean => {
    const below = head.slice(index + 1, index + 11);
    return 2 * below.filter(({ cells }) => cells.length <= width + 2).length >= below.length;
  };
  const cut = { count: head.length, cellsAt, namesAt: cellsAt, fits };
  return head.length === 0 ? [] : [{ name: sheet.name, head, rest, ...headingOf(cut, meaningOf) }];
}

function chosen(sheets: readonly Sheet[], meaningOf: Vocabulary, warnings: string[], wanted?: string): Opened {
  const named = sheets.find(({ name }) => name.toLowerCase() === wanted?.toLowerCase()) ?? sheets[Number(wanted) - 1];
  if (wanted !== undefined && !named) {
    const names = sheets.map(({ name }) => shown(name)).join(', ');
    throw new InputError(`the workbook has no sheet ${shown(wanted)}; it has ${names}`, 'sheet');
  }
  const filled = (named ? [named] : sheets).flatMap((sheet) => opened(sheet, meaningOf));
  if (filled.length === 0) throw new InputError('the table is empty');
  const best = filled.reduce((a, b) => (Math.floor(b.score) > Math.floor(a.score) ? b : a));
  const others = filled.filter((sheet) => sheet !== best && sheet.score > 0).map(({ name }) => shown(name));
  if (others.length > 0)
    warnings.push(`sheet ${shown(best.name)} is read, and not ${others.join(', ')}; --sheet picks another`);
  return best;
}

/** The table on one sheet of a workbook: the one that is named, or else the one with the most known columns. */
export function sheetStream(source: ByteSource, meaningOf: Vocabulary, sheet?: string): TableStream {
  const warnings: string[] = [];
  const { head, rest, names, index, start } = chosen(sheetsOf(source), meaningOf, warnings, sheet);
  const own = head.slice(names ? index : start);
  const left = Math.min(...own.map(({ cells }) => cells.findIndex((cell) => cell !== '')));
  const right = Math.max(...own.map(({ cells }) => cells.length));
  const cut = <T>(cells: readonly T[]): (T | '')[] =>
    Array.from({ length: right - left }, (_, i) => cells[left + i] ?? '');
  const headerText = names && String(head[index].cells);
  let isWider = false;
  function rowsOf(rows: readonly SheetRow[]): TableRow[] {
    for (const { cells, place } of rows) {
      if (isWider || (cells.length <= right && cells.findIndex((cell) => cell !== '') >= left)) continue;
      warnings.push(`cells beside the table are left out, from row ${place} on`);
      isWider = true;
    }
    const isRow = ({ cells }: SheetRow): boolean =>
      cells[left] !== head[index]?.cells[left] || `${cells}` !== headerText;
    return rows.filter(isRow).map(({ cells, place }) => ({ cells: cut(cells), place }));
  }
  async function* blocks(): AsyncGenerator<TableRow[], void> {
    yield rowsOf(head.slice(start));
    for (let rows; (rows = nextRows(rest)).length > 0;) yield rowsOf(rows);
  }
  return { names: names && cut(names), placeName: 'row', warnings, blocks: blocks() };
}
