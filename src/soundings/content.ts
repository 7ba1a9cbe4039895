import { InputError, shown } from '../input/errors.js';
import { gunzipPieces, isGzip, isZip, MAX_STREAMED_BYTES, zipEntries } from '../formats/archive.js';
import { joined, piecesOf, shownSize, sourceOf, type ByteSource } from '../formats/bytes.js';
import { decodePieces, linesOf } from '../formats/text.js';
import type { Content } from './types.js';

/** A file's text, or its bytes: whole, or through an object that reads them a piece at a time. */
export type ProfileInput = string | Uint8Array | ArrayBuffer | ByteSource;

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

function contentOf(pieces: () => Iterable<Uint8Array>, name?: string): Content {
  let head: string | undefined;
  return {
    name,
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

function sourceOfInput(input: ProfileInput): ByteSource {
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
  const signature = source.read(0, 4);
  if (isGzip(signature)) return [contentOf(() => gunzipPieces(source))];
  if (!isZip(signature)) return [contentOf(() => piecesOf(source, PIECE_BYTES))];
  const entries = zipEntries(source);
  if (entries.some(({ name }) => name === '[Content_Types].xml' || name === 'mimetype')) {
    throw new InputError('this is a spreadsheet or an office document; save the table as CSV');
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
  return wanted.map((entry) => contentOf(() => entry.pieces(), entry.name));
}
