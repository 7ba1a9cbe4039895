import * as M from '../../../kernels/simd/columns/layout.js';
import { SCRATCH, SCRATCH_BYTES } from '../../../kernels/simd/layout.js';
import type { Planes } from '../columns/band.js';
import type { BandSolver, ColumnPlan } from '../columns/types.js';
import { aligned, type Memory } from './memory.js';

/** A band of about this many values stays in the processor's cache between the thread that reads it and the others. */
const BAND_VALUES = 2 ** 21;

/** What a band solver borrows from its device. */
export interface BandHost {
  readonly memory: Memory;
  release(): void;
  solve(chunks: number, meanwhile: () => Promise<void>, prepare: () => void): Promise<void>;
}

/** Readers write straight into the kernels' memory, and results are read from there. */
export function simdBands({ memory, release, solve }: BandHost, plan: ColumnPlan): BandSolver {
  const reserve = (bytes: number): number => memory.allocate(bytes);
  const { words, tables, fits, planes, resultPlanes, columnCount } = plan;
  const capacity = 4 * Math.ceil(Math.min(columnCount, BAND_VALUES / (planes + resultPlanes / 4)) / 4);
  // An odd number of cache lines, so that the same column of each plane falls in another set of the cache.
  const stride = 16 * (Math.ceil(capacity / 16) | 1);
  const put = (arrays: readonly Float32Array[]): number => {
    const at = reserve(arrays.length * arrays[0].byteLength);
    arrays.forEach((array, i) => memory.floats(at + i * array.byteLength, array.length).set(array));
    return at;
  };
  const fixed = [
    [M.PLAN, put([words])],
    [M.STRIDE, 4 * stride],
    [M.TABLES, put(tables)],
    [M.TABLE_BYTES, tables[0].byteLength],
    [M.FIT_AIR, fits ? put([fits.air]) : 0],
    [M.FITS, fits ? put(fits.terms) : 0],
    [M.FITS_BYTES, fits?.terms[0].byteLength ?? 0],
  ];
  const scratch = memory.allocateScratch(M.SCRATCH_BYTES);
  const record = reserve(M.BAND_BYTES);
  const [planesAt, resultsAt] = [planes, resultPlanes].map((count) => [0, 1].map(() => reserve(4 * count * stride)));
  const view = (at: number, count: number): Planes => ({
    values: memory.floats(at, count * stride),
    stride,
  });

  return {
    capacity,
    planes: (slot) => view(planesAt[slot], planes),
    results: (slot) => view(resultsAt[slot], resultPlanes),
    solve(slot, count, meanwhile) {
      const { values } = view(planesAt[slot], planes);
      // The last vector's spare lanes repeat its last column.
      for (let end = count; count % 4 > 0 && end < values.length; end += stride)
        values.fill(values[end - 1], end, end + 4 - (count % 4));
      const words = new Int32Array(values.buffer);
      const own = [
        [M.PLANES, planesAt[slot]],
        [M.RESULTS, resultsAt[slot]],
        [M.COUNT, count],
      ];
      for (const [offset, value] of [...fixed, ...own]) words[(record + offset) / 4] = value;
      words[M.BAND] = record;
      return solve(count / M.COLUMNS_PER_CHUNK, meanwhile, () => {
        memory.setJob(SCRATCH, scratch);
        memory.setJob(SCRATCH_BYTES, aligned(M.SCRATCH_BYTES));
      });
    },
    close: release,
  };
}
