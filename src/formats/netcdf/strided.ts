import type { Box } from './boxes.js';
import type { ByteSource } from './byte-source.js';
import type { NumberArray } from './types.js';

/** Where an uncompressed variable lies, all in bytes. */
export interface Strided {
  readonly offset: number;
  readonly strides: readonly number[];
  readonly width: number;
}

/** Reads a box straight into `values`, in the file's byte order. */
export async function readStrided(
  source: ByteSource,
  { offset, strides, width }: Strided,
  { start, count }: Box,
  values: NumberArray,
): Promise<void> {
  const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  // Inner dimensions that lie together on disk are one read.
  let outer = count.length;
  let run = width;
  while (outer > 0 && (strides[outer - 1] === run || count[outer - 1] === 1)) run *= count[--outer];
  const origin = start.reduce((sum, index, d) => sum + index * strides[d], offset);
  for (let i = 0; i * run < bytes.length; i++) {
    let at = origin;
    for (let d = outer - 1, rest = i; d >= 0; rest = Math.floor(rest / count[d--]))
      at += (rest % count[d]) * strides[d];
    const reading = source.read(at, bytes.subarray(i * run, (i + 1) * run));
    if (reading) await reading;
  }
}
