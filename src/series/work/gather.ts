import type { FileHandle } from 'node:fs/promises';
import { bandsOf, type Span } from './layout.js';
import { readValues } from './zarr.js';

/** A stretch of a file that holds the same few steps of every series, one series after another. */
export interface Block {
  readonly file: FileHandle;
  /** Where it begins, in values. */
  readonly first: number;
}

/**
 * Joins blocks of `blockSteps` steps end to end in time, and yields the series of `span` a band at a time, one row a
 * series. Each band takes one read of each block. The next band overwrites the last.
 */
export async function* gatherSeries(
  blocks: readonly Block[],
  blockSteps: number,
  span: Span,
  bandValues?: number,
): AsyncGenerator<Float64Array> {
  const length = blocks.length * blockSteps;
  let band: Float64Array | undefined;
  let slice: Float64Array | undefined;
  for (const { start, end } of bandsOf(span, length, bandValues)) {
    band = (band ?? new Float64Array((end - start) * length)).subarray(0, (end - start) * length);
    slice = (slice ?? new Float64Array((end - start) * blockSteps)).subarray(0, (end - start) * blockSteps);
    for (const [index, { file, first }] of blocks.entries()) {
      await readValues(file, first + start * blockSteps, slice);
      scatter(slice, blockSteps, band.subarray(index * blockSteps), length);
    }
    yield band;
  }
}

function scatter(rows: Float64Array, rowLength: number, target: Float64Array, targetStride: number): void {
  for (let from = 0, row = 0; from < rows.length; row += targetStride) {
    for (let step = 0; step < rowLength; step++) target[row + step] = rows[from++];
  }
}
