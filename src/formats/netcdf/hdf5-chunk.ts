import type { Inflate } from '../../platform/bytes.js';
import { Damage } from '../damage.js';
import { forSharedRuns, type Box } from './boxes.js';
import { product, type NumberArray } from './types.js';

export interface PackedChunk {
  readonly data: Uint8Array;
  /** The first bytes of all its values come first, then the second, and so on. */
  readonly isShuffled: boolean;
}

/** Joins `length` values of four bytes, from value `from` of planes `size` long, four values at a time. */
function unshuffleWords(planes: DataView, size: number, from: number, out: DataView, to: number, length: number): void {
  for (let i = from, at = 4 * to, end = from + length; i < end; i += 4, at += 16) {
    const a = planes.getInt32(i, true);
    const b = planes.getInt32(i + size, true);
    const c = planes.getInt32(i + 2 * size, true);
    const d = planes.getInt32(i + 3 * size, true);
    const evenLow = (a & 0xff00ff) | ((b & 0xff00ff) << 8);
    const oddLow = ((a >>> 8) & 0xff00ff) | (b & ~0xff00ff);
    const evenHigh = (c & 0xff00ff) | ((d & 0xff00ff) << 8);
    const oddHigh = ((c >>> 8) & 0xff00ff) | (d & ~0xff00ff);
    out.setInt32(at, (evenLow & 0xffff) | (evenHigh << 16), true);
    out.setInt32(at + 4, (oddLow & 0xffff) | (oddHigh << 16), true);
    out.setInt32(at + 8, (evenLow >>> 16) | (evenHigh & ~0xffff), true);
    out.setInt32(at + 12, (oddLow >>> 16) | (oddHigh & ~0xffff), true);
  }
}

function unshuffle(planes: Uint8Array, width: number, from: number, out: Uint8Array, to: number, length: number): void {
  for (let byte = 0, plane = from; byte < width; byte++, plane += planes.length / width) {
    for (let i = 0, at = width * to + byte; i < length; i++, at += width) out[at] = planes[plane + i];
  }
}

/** Inflates a chunk, and puts what it shares with `box` into `values`, in the file's byte order. */
export async function unpackChunk(
  { data, isShuffled }: PackedChunk,
  chunk: Box,
  values: NumberArray,
  box: Box,
  inflate: Inflate,
): Promise<void> {
  const [size, width] = [product(chunk.count), values.BYTES_PER_ELEMENT];
  const bytes = await inflate(data, size * width).catch(() => undefined);
  if (bytes?.length !== size * width) throw new Damage('a chunk cannot be inflated');
  const out = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  const [planes, outView] = [bytes, out].map((array) => new DataView(array.buffer, array.byteOffset, array.length));
  forSharedRuns(chunk, box, (from, to, length) => {
    if (!isShuffled) return out.set(bytes.subarray(width * from, width * (from + length)), width * to);
    const fast = width === 4 ? length & ~3 : 0;
    unshuffleWords(planes, size, from, outView, to, fast);
    unshuffle(bytes, width, from + fast, out, to + fast, length - fast);
  });
}
