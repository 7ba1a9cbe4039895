import { InputError } from '../../quantities/errors.js';
import { MAX_WHOLE_BYTES, zipEntries, type ZipEntry } from '../archive.js';
import type { ByteSource } from '../bytes.js';
import { numberFormat, type NumberFormat } from './number-formats.js';
import { damaged, unescaped, walk, walking, type Attributes, type Visitor } from './xml.js';

/** Dates are ISO 8601 text, and an empty cell is ''. */
export type SheetCell = string | number | boolean;

export interface SheetRow {
  readonly cells: SheetCell[];
  /** Its number, as the spreadsheet shows it. */
  readonly place: number;
}

export interface Sheet {
  readonly name: string;
  /** The rows that hold anything, read a piece at a time. */
  rows(maxBytes?: number): Generator<SheetRow>;
}

/** Stands for a formula that was written by a program, and that no spreadsheet has yet worked out. */
export const UNCOMPUTED = '#UNCOMPUTED!';

const MAX_PART_BYTES = 32e6;
const MAX_SHEETS = 1000;
const MAX_COLUMNS = 1000;

const isBook = ({ name }: ZipEntry): boolean => /^xl\/workbook\d*\.xml$/i.test(name);

/** Whether the entries of a zip file are those of an Excel workbook (.xlsx or .xlsm). */
export const isWorkbook = (entries: readonly ZipEntry[]): boolean => entries.some(isBook);

/** Gathers the runs of a string, without the phonetic guides of Japanese (ECMA-376 part 1, 18.4). */
class RichText implements Visitor {
  private text = '';
  private isGuide = false;

  open(name: string): void {
    if (name === 'rPh') this.isGuide = true;
  }

  close(name: string, text: string): void {
    if (name === 'rPh') this.isGuide = false;
    else if (name === 't' && !this.isGuide) this.text += text;
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return text.replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(parseInt(code, 16)));
  }
}

function sharedStrings(entry?: ZipEntry): string[] {
  const strings: string[] = [];
  const rich = new RichText();
  const close: Visitor['close'] = (name, text) => (name === 'si' ? strings.push(rich.take()) : rich.close(name, text));
  walk(entry, { open: (name) => rich.open(name), close }, MAX_WHOLE_BYTES);
  return strings;
}

/** The number format of each cell style. */
function formatsOf(entry: ZipEntry | undefined, from1904: boolean): NumberFormat[] {
  const codes = new Map<number, string>();
  const formats: NumberFormat[] = [];
  let inCells = false;
  function open(name: string, attributes: () => Attributes): void {
    if (name === 'cellXfs') inCells = true;
    const { numFmtId = 0, formatCode = '' } = attributes();
    if (name === 'numFmt') codes.set(+numFmtId, unescaped(formatCode));
    if (name === 'xf' && inCells) formats.push(numberFormat(+numFmtId, codes.get(+numFmtId), from1904));
  }
  walk(entry, { open, close: (name) => (inCells &&= name !== 'cellXfs') }, MAX_PART_BYTES);
  return formats;
}

/** The column of a reference such as AB12, from 0. */
function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) > 64; i++) column = 26 * column + (reference.charCodeAt(i) & 31);
  return column - 1;
}

interface Shared {
  readonly strings: readonly string[];
  readonly formats: readonly NumberFormat[];
}

const GENERAL = numberFormat(0, undefined, false);

function* rowsOf(entry: ZipEntry, { strings, formats }: Shared, maxBytes?: number): Generator<SheetRow> {
  const ready: SheetRow[] = [];
  const rich = new RichText();
  let cells: SheetCell[] = [];
  let cell: Attributes = {};
  let [place, column, value, isFormula] = [0, -1, '', false];

  function content(): SheetCell {
    const { t: type = 'n', s: style = 0 } = cell;
    if (type === 'inlineStr') return rich.take() || value;
    if (value === '') return isFormula && type !== 'str' ? UNCOMPUTED : '';
    if (type === 'b') return value === '1';
    if (type !== 's' && type !== 'n') return value;
    const found = type === 's' ? strings[+value] : Number.isNaN(+value) ? value : (formats[+style] ?? GENERAL)(+value);
    if (found === undefined) throw damaged(entry.name);
    return found;
  }
  function open(name: string, attributes: () => Attributes): void {
    if (name === 'c') {
      [cell, value, isFormula] = [attributes(), '', false];
      column = cell.r ? columnOf(cell.r) : column + 1;
    } else if (name === 'row') [cells, column, place] = [[], -1, Number(attributes().r) || place + 1];
    else if (name === 'f') isFormula = true;
    else rich.open(name);
  }
  function close(name: string, text: string): void {
    if (name === 'v') value = text;
    else if (name === 'row') {
      if (cells.length > 0) ready.push({ cells, place });
    } else if (name === 'c') {
      const found = content();
      if (found === '') return;
      if (column >= MAX_COLUMNS) throw new InputError(`row ${place} is past a table's limit of ${MAX_COLUMNS} columns`);
      while (cells.length < column) cells.push('');
      cells[column] = found;
    } else rich.close(name, text);
  }
  for (const pieces = walking(entry, { open, close }, maxBytes); !pieces.next().done;) yield* ready.splice(0);
}

/** The sheets of an Excel workbook, in their order, but for hidden ones and charts. */
export function sheetsOf(bytes: Uint8Array | ByteSource): Sheet[] {
  const entries = zipEntries(bytes);
  const book = entries.find(isBook);
  if (!book) throw new InputError('this is no Excel workbook (.xlsx); save the table as one, or as CSV');
  const byPath = new Map(entries.map((entry) => [entry.name.toLowerCase(), entry]));

  const parts = new Map<string | undefined, { type: string; entry?: ZipEntry }>();
  function relate(_: string, attributes: () => Attributes): void {
    const { Id, Type = '', Target = '' } = attributes();
    const path = unescaped(Target).replace(/^(?:\/|\.\.\/)|^(?:\.\/)?/, (start) =>
      /^(\/|\.\.)/.test(start) ? '' : 'xl/',
    );
    parts.set(Id, { type: Type.slice(Type.lastIndexOf('/') + 1), entry: byPath.get(path.toLowerCase()) });
  }
  walk(byPath.get(`xl/_rels/${book.name.slice(3).toLowerCase()}.rels`), { open: relate }, MAX_PART_BYTES);
  const partOf = (type: string): ZipEntry | undefined => [...parts.values()].find((part) => part.type === type)?.entry;

  let from1904 = false;
  let shared: Shared | undefined;
  const sheets = new Map<ZipEntry, Sheet>();
  function open(tag: string, attributes: () => Attributes): void {
    const { name = '', state = 'visible', date1904 = '', ...others } = attributes();
    from1904 ||= /^(1|true)$/.test(date1904);
    const { type, entry } = parts.get(Object.entries(others).find(([key]) => key.endsWith(':id'))?.[1] ?? '') ?? {};
    if (tag !== 'sheet' || state !== 'visible' || type !== 'worksheet') return;
    if (!entry) throw damaged(name);
    if (sheets.size === MAX_SHEETS) throw new InputError(`the workbook is past the limit of ${MAX_SHEETS} sheets`);
    sheets.set(entry, {
      name: unescaped(name),
      rows(maxBytes) {
        shared ??= { strings: sharedStrings(partOf('sharedStrings')), formats: formatsOf(partOf('styles'), from1904) };
        return rowsOf(entry, shared, maxBytes);
      },
    });
  }
  walk(book, { open }, MAX_PART_BYTES);
  if (sheets.size === 0) throw damaged(book.name);
  return [...sheets.values()];
}
