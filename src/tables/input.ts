import { InputError, shown } from '../quantities/errors.js';
import { gunzipPieces, isGzip, isZip, MAX_WHOLE_BYTES } from '../formats/archive.js';
import { joined, piecesOf, shownSize, sourceOf, type ByteSource } from '../formats/bytes.js';
import { decoderFor } from '../formats/text.js';

/** A file's text or bytes: whole, as a Blob, or as a stream. */
export type TableInput =
  | string
  | Uint8Array
  | ArrayBuffer
  | ByteSource
  | Blob
  | ReadableStream<Uint8Array>
  | AsyncIterable<Uint8Array | string>;

export type Pieces<T> = Iterable<T> | AsyncIterable<T>;

const PIECE_BYTES = 65_536;

export async function* chained<T>(...sources: Pieces<T>[]): AsyncGenerator<T, void> {
  for (const source of sources) yield* source;
}

/** The first items, until their sizes add up to `enough`. The others stay in `items`. */
export async function taken<T>(items: AsyncIterator<T>, enough: number, sizeOf: (item: T) => number): Promise<T[]> {
  const first: T[] = [];
  for (let size = 0, next; size < enough && !(next = await items.next()).done; size += sizeOf(next.value))
    first.push(next.value);
  return first;
}

export const lengthOf = ({ length }: { length: number }): number => length;

/** Safari's streams are not iterable. */
async function* read(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let next; !(next = await reader.read()).done;) yield next.value;
  } finally {
    reader.releaseLock();
  }
}

async function* bytesOf(stream: AsyncIterable<Uint8Array | string>): AsyncGenerator<Uint8Array> {
  for await (const piece of stream) {
    const bytes = typeof piece === 'string' ? new TextEncoder().encode(piece) : piece;
    if (!ArrayBuffer.isView(bytes)) throw new InputError(`a stream must give text or bytes, not ${shown(piece)}`);
    yield* piecesOf(sourceOf(bytes), PIECE_BYTES);
  }
}

function originOf(input: TableInput): ByteSource | AsyncGenerator<Uint8Array> {
  if (typeof input === 'string') return sourceOf(new TextEncoder().encode(input));
  if (ArrayBuffer.isView(input)) return sourceOf(new Uint8Array(input.buffer, input.byteOffset, input.byteLength));
  if (typeof input === 'object' && input !== null) {
    if ('byteLength' in input) return sourceOf(new Uint8Array(input));
    if ('getReader' in input) return bytesOf(read(input));
    if (Symbol.asyncIterator in input) return bytesOf(input);
    if ('stream' in input) return bytesOf(read(input.stream()));
    if ('read' in input) return input;
  }
  throw new InputError(`give a table's text or bytes, a Blob or a stream, not ${shown(input)}`);
}

/** A zip file, which must be read out of order; or else the pieces of the file, unpacked if it is gzip. */
export async function unpacked(input: TableInput): Promise<{ zip: ByteSource } | { pieces: Pieces<Uint8Array> }> {
  let origin = originOf(input);
  if ('next' in origin) {
    const head = joined(await taken(origin, 512, lengthOf));
    if (!isZip(head) && !isGzip(head)) return { pieces: chained([head], origin) };
    const whole = joined([head, ...(await taken(origin, MAX_WHOLE_BYTES, lengthOf))]);
    if (whole.length >= MAX_WHOLE_BYTES)
      throw new InputError(`a packed stream may hold at most ${shownSize(MAX_WHOLE_BYTES)}; name the file itself`);
    origin = sourceOf(whole);
  }
  const head = origin.read(0, 4);
  if (isZip(head)) return { zip: origin };
  return { pieces: isGzip(head) ? gunzipPieces(origin) : piecesOf(origin, PIECE_BYTES) };
}

/** The text of the pieces, whatever its encoding. */
export async function* decoded(pieces: Pieces<Uint8Array>): AsyncGenerator<string, void> {
  let decode: ReturnType<typeof decoderFor> | undefined;
  for await (const piece of pieces) if (piece.length > 0) yield (decode ??= decoderFor(piece))(piece);
  if (decode) yield decode(new Uint8Array(0));
}
