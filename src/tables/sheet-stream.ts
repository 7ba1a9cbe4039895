import { InputError, shown } from '../quantities/errors.js';
import type { ByteSource } from '../formats/bytes.js';
import { sheetsOf, type Sheet, type SheetRow } from '../formats/workbook/sheets.js';
import { findHeader, type Cut, type Header } from './header.js';
import { firstRowOf } from './layout.js';
import { titleOf } from './title.js';
import { toldTest } from './told.js';
import { textOf, type TableRow, type TableStream } from './stream.js';

const BLOCK_ROWS = 1000;

function nextRows(rows: Iterator<SheetRow>): SheetRow[] {
  const block: SheetRow[] = [];
  for (let next; block.length < BLOCK_ROWS && !(next = rows.next()).done;)
    if (next.value.cells.some((cell) => textOf(cell) !== '')) block.push(next.value);
  return block;
}

interface Opened {
  readonly cut: Cut;
  readonly header?: Header;
  readonly name: string;
  readonly head: SheetRow[];
  readonly rest: Iterator<SheetRow>;
}

function opened(sheet: Sheet, columns?: string): Opened[] {
  const rest = sheet.rows();
  const head = nextRows(rest);
  const width = Math.max(...head.map(({ cells }) => cells.length));
  const lines = head.map((row) => {
    const cells = Array.from({ length: width }, (_, i) => textOf(row.cells[i]));
    return { text: cells.join('\t').trim(), cells, isComment: false };
  });
  const cut = { lineAt: (index: number) => lines[index], isTold: toldTest(columns) };
  return head.length === 0 ? [] : [{ name: sheet.name, head, rest, cut, header: findHeader(cut) }];
}

/** How many known names a sheet has over its rows, and whether they fit. */
const rankOf = ({ header }: Opened): number => (header?.known ? header.score : 0);

function chosen(sheets: readonly Sheet[], columns: string | undefined, warnings: string[], wanted?: string): Opened {
  const named = sheets.find(({ name }) => name.toLowerCase() === wanted?.toLowerCase()) ?? sheets[Number(wanted) - 1];
  if (wanted !== undefined && !named) {
    const names = sheets.map(({ name }) => shown(name)).join(', ');
    throw new InputError(`the workbook has no sheet ${shown(wanted)}; it has ${names}`, 'sheet');
  }
  const filled = (named ? [named] : sheets).flatMap((sheet) => opened(sheet, columns));
  if (filled.length === 0) throw new InputError('the table is empty');
  const best = filled.reduce((a, b) => (rankOf(b) > rankOf(a) + 0.4 ? b : a));
  const others = filled.filter((sheet) => sheet !== best && rankOf(sheet) > 0).map(({ name }) => shown(name));
  if (others.length > 0)
    warnings.push(`sheet ${shown(best.name)} is read, and not ${others.join(', ')}; --sheet picks another`);
  return best;
}

/** The table on one sheet of a workbook: the one that is named, or else the one with the most known columns. */
export function sheetStream(source: ByteSource, columns?: string, sheet?: string): TableStream {
  const warnings: string[] = [];
  const { head, rest, header, cut: lines } = chosen(sheetsOf(source), columns, warnings, sheet);
  const { names, index = -1, start = firstRowOf(lines), top = start } = header ?? {};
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
  return { names: names && cut(names), title: titleOf(lines, top), placeName: 'row', warnings, blocks: blocks() };
}
