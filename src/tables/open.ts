import { InputError, shown } from '../quantities/errors.js';
import { zipEntries } from '../formats/archive.js';
import type { ByteSource } from '../formats/bytes.js';
import { isWorkbook } from '../formats/workbook/sheets.js';
import { isJson } from './json.js';
import { chained, decoded, lengthOf, taken, unpacked, type TableInput } from './input.js';
import { jsonStream } from './json-stream.js';
import { sheetStream } from './sheet-stream.js';
import { textStream } from './text-stream.js';
import type { TableStream } from './stream.js';

const SAVE = 'save the table as .xlsx or CSV';

/* eslint-disable no-control-regex */
/** Files that users may take for a table, and what to tell them. */
const OTHERS: readonly (readonly [RegExp, string])[] = [
  [/^ÐÏ\x11/, `this is an Excel 97 workbook, or one with a password; ${SAVE}`],
  [/^(?:.HDF\r?\n|CDF[\x01\x02\x05]|GRIB\b)/, 'this is a NetCDF or GRIB file, not a table; give it to --weather'],
  [/^%PDF/, `this is a PDF document; ${SAVE}`],
  [/^[^\0-\x08]{40,}[\0-\x08]/, 'the text holds NUL or other control characters, so it is damaged or partly binary'],
  [/^[^]{0,40}[\0-\x08]/, `this is a binary file of an unknown kind; ${SAVE}`],
  [/^\s*<(?:[!?]|html|table)/i, `this is a web page or XML; ${SAVE}`],
  [/^\s*(?:```|\/[/*]).*\s*[[{]\s*["[{]/, 'this is JSON below a comment or a code fence; keep the JSON alone'],
  [/^[^\n\r,;{]{1,260}\.(?:[ct]sv|txt|json|xlsx)$/i, "this looks like a file's name; give its content"],
];
/* eslint-enable no-control-regex */

function onlyFileOf(zip: ByteSource): Iterable<Uint8Array> {
  const entries = zipEntries(zip);
  if (entries.some(({ name }) => name === '[Content_Types].xml' || name === 'mimetype'))
    throw new InputError(`this kind of spreadsheet or document is not read; ${SAVE}`);
  if (entries.length !== 1) throw new InputError(`the zip file holds ${entries.length} files; unpack it, and give one`);
  return entries[0].pieces();
}

/**
 * Opens a table of any length: CSV, TSV, aligned text, JSON or an Excel workbook, which may be packed by gzip or zip.
 * Unlike a table of levels, it may have any number of columns of text, and a faulty row is kept and marked.
 */
export async function openTable(input: TableInput, columns?: string, sheet?: string): Promise<TableStream> {
  const content = await unpacked(input);
  if ('zip' in content && isWorkbook(zipEntries(content.zip))) return sheetStream(content.zip, columns, sheet);
  if (sheet !== undefined) throw new InputError(`there is no sheet ${shown(sheet)}: this is no workbook`, 'sheet');
  const rest = decoded('zip' in content ? onlyFileOf(content.zip) : content.pieces);
  const head = (await taken(rest, 60_000, lengthOf)).join('').replace(/^\ufeff+/, '');
  const other = OTHERS.find(([signature]) => signature.test(head.slice(0, 4000)));
  if (other) throw new InputError(other[1]);
  const pieces = chained([head], rest);
  return isJson(head) ? jsonStream(head, pieces) : textStream(pieces, columns);
}
