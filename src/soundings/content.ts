import { InputError, shown } from '../quantities/errors.js';
import { gunzipPieces, isGzip, isZip, MAX_STREAMED_BYTES, zipEntries } from '../formats/archive.js';
import { joined, piecesOf, shownSize, sourceOf, type ByteSource } from '../formats/bytes.js';
import { decodePieces, linesOf } from '../formats/text.js';
import { isWorkbook } from '../formats/workbook/sheets.js';
import type { Content, ProfileInput } from './types.js';

const PIECE_BYTES = 65_536;

function* atMost(pieces: Iterable<Uint8Array>, maxBytes: number): Generator<Uint8Array> {
  let size = 0;
  for (const piece of pieces) {
    if ((size += piece.length) > maxBytes) {
      throw new InputError(`it is larger than ${shownSize(maxBytes)}, the limit for this kind of file`);
    }
    yield piece;
  }
}

/** A file, with what has been read of each NetCDF-4 file within it. */
export interface LoadedSource extends ByteSource {
  readonly netcdf: readonly Content['netcdf'][];
}

function contentOf(
  pieces: () => Iterable<Uint8Array>,
  about: Pick<Content, 'name' | 'netcdf' | 'isWorkbook'>,
): Content {
  let head: string | undefined;
  return {
    ...about,
    get head() {
      if (head !== undefined) return head;
      head = '';
      for (const text of decodePieces(pieces())) if ((head += text).length >= PIECE_BYTES) break;
      return (head = [...linesOf([head.slice(0, PIECE_BYTES)])].join('\n'));
    },
    pieces,
    lines: () => linesOf(decodePieces(atMost(pieces(), MAX_STREAMED_BYTES))),
    bytes: (maxBytes) => joined(atMost(pieces(), maxBytes)),
  };
}

export function sourceOfInput(input: ProfileInput): ByteSource {
  if (typeof input === 'string') return sourceOf(new TextEncoder().encode(input));
  if (ArrayBuffer.isView(input)) return sourceOf(new Uint8Array(input.buffer, input.byteOffset, input.byteLength));
  if (typeof input === 'object' && input !== null) {
    if ('byteLength' in input) return sourceOf(new Uint8Array(input));
    if (typeof input.read === 'function' && input.size >= 0) return input;
  }
  throw new InputError(
    `give a file's text or bytes, not ${shown(input)}; for a File or Response, await its arrayBuffer()`,
  );
}

/** The content of a plain or gzip file, or of each file in a zip file. */
export function contentsOf(input: ProfileInput): Content[] {
  const source = sourceOfInput(input);
  if (source.size > MAX_STREAMED_BYTES)
    throw new InputError(`it is larger than the limit of ${shownSize(MAX_STREAMED_BYTES)}`);
  const { netcdf = [] } = source as Partial<LoadedSource>;
  const whole = (): Iterable<Uint8Array> => piecesOf(source, PIECE_BYTES);
  const signature = source.read(0, 4);
  if (isGzip(signature)) return [contentOf(() => gunzipPieces(source), { netcdf: netcdf[0] })];
  if (!isZip(signature)) return [contentOf(whole, { netcdf: netcdf[0] })];
  const entries = zipEntries(source);
  if (isWorkbook(entries)) return [contentOf(whole, { isWorkbook: true })];
  if (entries.some(({ name }) => name === '[Content_Types].xml' || name === 'mimetype')) {
    throw new InputError(
      'this is an office document, or a spreadsheet of a kind that is not read; save the table as .xlsx or CSV',
    );
  }
  // Entries may overlap, so that a small file holds any number of large ones.
  const size = entries.reduce((sum, entry) => sum + entry.size, 0);
  if (size > Math.min(MAX_STREAMED_BYTES, Math.max(16e6, 100 * source.size))) {
    throw new InputError(
      `it unpacks to ${shownSize(size)}, past the limit of 100 times its size or 4 GB: it looks like a zip bomb`,
    );
  }
  const wanted = entries.filter(({ name }) => !/(^|\/)(readme|licen[cs]e)[^/]*$/i.test(name));
  if (wanted.length === 0) throw new InputError('the zip file holds no sounding');
  return wanted.map((entry, i) => contentOf(() => entry.pieces(), { name: entry.name, netcdf: netcdf[i] }));
}
