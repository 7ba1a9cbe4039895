import { InputError, shown } from '../quantities/errors.js';
import { shownSize } from '../formats/bytes.js';
import { gridOfJson, withNulls } from './json.js';
import { checkRowCount, MAX_TABLE_BYTES } from './table.js';
import { chained, lengthOf, taken } from './input.js';
import { lineBlocks } from './records.js';
import type { TableCell, TableRow, TableStream } from './stream.js';

const MAX_ITEM_LENGTH = 1e6;
/** The keys of this many rows are the table's columns. */
const NAMING_ROWS = 10_000;

const cellOf = (value: unknown): TableCell =>
  typeof value === 'object' && value !== null ? JSON.stringify(value) : ((value ?? '') as TableCell);

/** The text of each object or list within a list, a block for each piece. What is left unclosed comes last. */
async function* listItems(pieces: AsyncIterable<string>, warnings: string[]): AsyncGenerator<string[], void> {
  let [text, start, depth, inString, at] = ['', 0, 0, false, 0];
  for await (const piece of pieces) {
    const items: string[] = [];
    for (text += piece; at < text.length; at++) {
      const character = text[at];
      if (inString && character === '\\') at++;
      else if (character === '"') inString = !inString;
      else if (inString) continue;
      else if ((character === '{' || character === '[') && ++depth === 2) start = at;
      else if ((character === '}' || character === ']') && depth-- === 2) items.push(text.slice(start, at + 1));
    }
    const done = depth >= 2 ? start : text.length;
    [text, at, start] = [text.slice(done), at - done, 0];
    if (text.length > MAX_ITEM_LENGTH)
      throw new InputError(`a row of the JSON is longer than the limit of ${MAX_ITEM_LENGTH} characters`);
    yield items;
  }
  if (text) yield [text];
  if (depth > 0) warnings.push('the file is truncated: its JSON is not closed');
}

async function* lineItems(pieces: AsyncIterable<string>): AsyncGenerator<string[], void> {
  for await (const lines of lineBlocks(pieces)) yield lines.map(({ text }) => text.trim()).filter(Boolean);
}

/** An item's object or list, or else its text. */
function parsed(text: string): object | string {
  try {
    const value: unknown = JSON.parse(withNulls(text));
    return typeof value === 'object' && value !== null ? value : text;
  } catch {
    return text;
  }
}

async function itemStream(items: AsyncGenerator<string[], void>, warnings: string[]): Promise<TableStream> {
  const head = (await taken(items, NAMING_ROWS, lengthOf)).flat();
  const values = head.map(parsed).filter((value) => typeof value === 'object');
  if (head.length === 0) throw new InputError('the table is empty');
  if (values.length === 0) throw new InputError(`this is not valid JSON; its first row is ${shown(head[0])}`);
  const [first] = values;
  const areLists = Array.isArray(first);
  const hasHeader = areLists && first.every((cell) => typeof cell === 'string' && Number.isNaN(Number(cell)));
  const keys = [...new Set((areLists ? [first] : values).flatMap((value) => Object.keys(value)))];
  checkRowCount(1, keys.length);
  const known = new Set(keys);
  let [place, hasOthers] = [0, false];

  function rowOf(text: string): TableRow {
    const value = parsed(text) as Record<string, unknown> | string;
    place++;
    if (typeof value === 'string')
      return { cells: keys.map((_, i) => (i > 0 ? '' : text)), place, fault: 'it is not valid JSON' };
    const cells = keys.map((key) => (Object.hasOwn(value, key) ? cellOf(value[key]) : ''));
    if (areLists && value.length !== keys.length)
      return { cells, place, fault: `it does not have ${keys.length} values` };
    const other = hasOthers ? undefined : Object.keys(value).find((key) => !known.has(key));
    if (other !== undefined) {
      warnings.push(
        `keys that the first ${NAMING_ROWS} rows lack are left out, such as ${shown(other)} in row ${place}`,
      );
      hasOthers = true;
    }
    return { cells, place };
  }
  async function* blocks(): AsyncGenerator<TableRow[], void> {
    for await (const texts of chained([head.slice(+hasHeader)], items)) yield texts.map(rowOf);
  }
  return { names: areLists ? (hasHeader ? first : undefined) : keys, placeName: 'row', warnings, blocks: blocks() };
}

/** A table in JSON that begins with `head`. A list of rows, or a row on each line, is read as it comes; others whole. */
export async function jsonStream(head: string, pieces: AsyncGenerator<string, void>): Promise<TableStream> {
  const warnings: string[] = [];
  const firstLine = parsed(/^\s*(.*)/.exec(head)?.[1] ?? '');
  const isLines =
    typeof firstLine === 'object' &&
    (/^\s*\S.*[\r\n]\s*[{[]/.test(head) || Object.values(firstLine).every((one) => Object(one) !== one));
  if (isLines) return itemStream(lineItems(pieces), warnings);
  if (/^\s*\[/.test(head)) return itemStream(listItems(pieces, warnings), warnings);

  const text = (await taken(pieces, MAX_TABLE_BYTES, lengthOf)).join('');
  if (text.length >= MAX_TABLE_BYTES) {
    throw new InputError(
      `a JSON object may hold at most ${shownSize(MAX_TABLE_BYTES)}; give a list of rows, or a row on each line`,
    );
  }
  const { names, rows, title } = gridOfJson(text);
  const block = rows.map((row, i) => ({ cells: row.map(cellOf), place: i + 1 }));
  return { names, title, placeName: 'row', warnings, blocks: chained([block]) };
}
