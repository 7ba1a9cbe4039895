import * as C from '../../../kernels/column-plan.js';
import * as M from '../../../kernels/simd/columns/layout.js';
import * as L from '../../../kernels/simd/layout.js';
import { isHumidCell } from '../columns/air-table.js';
import type { Planes } from '../columns/band.js';
import type { BandSolver, ColumnPlan } from '../columns/types.js';
import { aligned, type Memory } from './memory.js';

/** A band of about this many values stays in the processor's cache between the thread that reads it and the others. */
const BAND_VALUES = 2 ** 21;

/** What a band solver borrows from its device. The memory that it takes stays until `release`. */
export interface BandHost {
  readonly memory: Memory;
  release(): void;
  dispatch(chunks: number, meanwhile: () => Promise<void>): Promise<void>;
}

/** About the bytes of optics that a thread holds at once, which stay in its nearest cache. */
const OPTICS_BYTES = 2 ** 14;

/** Puts the tables of all the frequencies in memory as [cell][part][frequency][term], and then the cells' records. */
function putCells(memory: Memory, { tables, cells, words }: ColumnPlan): number {
  const at = memory.allocate(4 * tables[0].length * tables.length);
  const all = memory.floats(at, tables[0].length * tables.length);
  const records = cells.slice();
  const addresses = new Int32Array(records.buffer);
  for (let cell = 0, from = 0, to = 0; cell < cells.length; cell += C.CELL_SIZE) {
    addresses[cell + C.CELL_OFFSET] = at + 4 * to;
    for (let part = 0; part < words[C.PART_COUNT]; part++) {
      const record = C.PARTS + C.PART_SIZE * part;
      const isLong = words[record + C.IS_LONG] && isHumidCell(cells[cell + C.CELL_RATIO]);
      const end = from + (words[record + C.CONTINUUM] ? 0 : isLong ? C.LONG_TERMS : C.SHORT_TERMS);
      for (const table of tables) for (let i = from; i < end; i++) all[to++] = table[i];
      from = end;
    }
  }
  return memory.put(addresses);
}

/** Puts the plan in memory after a copy of its fixed part in integers, and returns the plan's own address. */
function putPlan(memory: Memory, { words }: ColumnPlan): number {
  const both = new Float32Array(C.LEVEL_PAIRS + words.length);
  new Int32Array(both.buffer).set(words.subarray(0, C.LEVEL_PAIRS));
  both.set(words, C.LEVEL_PAIRS);
  return memory.put(new Int32Array(both.buffer)) + 4 * C.LEVEL_PAIRS;
}

/** The words of the band's record that say where each section of a thread's work area starts, and the area's size. */
function workSections({ words, cuts }: ColumnPlan): [sections: number[][], bytes: number] {
  const [rays, parts, frequencyBytes] = [words[C.RAY_COUNT], words[C.PART_COUNT], 16 * words[C.FREQUENCY_COUNT]];
  const records = 1 + words[C.LEVELS] + M.UPPER_RECORDS;
  // Each of the four columns may meet a cut in a span of its own.
  const stretches = records + (4 * cuts.length) / C.CUT_SIZE;
  const slabsAtOnce = Math.max(4, Math.floor(OPTICS_BYTES / (2 * parts * frequencyBytes)));
  let bytes = aligned(M.LEVELS + records * M.LEVEL_BYTES);
  const sections = [
    [M.RAYS_AT, rays * M.RAY_BYTES],
    [M.ENDS_AT, stretches * M.AIR_BYTES],
    [M.STRETCHES_AT, stretches * M.STRETCH_BYTES],
    [M.OPTICS_AT, slabsAtOnce * 2 * parts * frequencyBytes],
    [M.SUMS_AT, rays * (parts + 2) * frequencyBytes],
    [M.SLABS_AT, M.MAX_SLABS * M.SLAB_BYTES],
    [M.LENGTHS_AT, M.MAX_SLABS * 2 * rays * 16],
  ].map(([word, size]) => [word, (bytes += aligned(size)) - aligned(size)]);
  return [[...sections, [M.SLABS_AT_ONCE, slabsAtOnce]], bytes];
}

/** Readers write straight into the kernels' memory, and results are read from there. */
export function simdBands({ memory, release, dispatch }: BandHost, plan: ColumnPlan): BandSolver {
  const { planes, resultPlanes, columnCount } = plan;
  const capacity = 4 * Math.ceil(Math.min(columnCount, BAND_VALUES / (planes + resultPlanes / 2)) / 4);
  // An odd number of cache lines, so that the same column of each plane falls in another set of the cache.
  const stride = 16 * (Math.ceil(capacity / 16) | 1);
  const [sections, workBytes] = workSections(plan);
  const fixed = [
    ...sections,
    [M.PLAN, putPlan(memory, plan)],
    [M.FREQUENCIES, memory.put(plan.frequencies)],
    [M.CUTS, memory.put(plan.cuts)],
    [M.HEIGHT_TABLES, memory.put(plan.heightTables)],
    [M.CELLS, putCells(memory, plan)],
    [M.STRIDE, 4 * stride],
  ];
  const [work, record] = [memory.allocateScratch(workBytes), memory.allocate(M.BAND_BYTES)];
  const [planesAt, resultsAt] = [planes, resultPlanes].map((count) =>
    [0, 1].map(() => memory.allocate(4 * count * stride)),
  );
  const view = (at: number, count: number): Planes => ({ values: memory.floats(at, count * stride), stride });

  return {
    capacity,
    planes: (slot) => view(planesAt[slot], planes),
    results: (slot) => view(resultsAt[slot], resultPlanes),
    solve(slot, count, meanwhile) {
      const { values } = view(planesAt[slot], planes);
      // The last vector's spare lanes repeat its last column.
      for (let end = count; count % 4 > 0 && end < values.length; end += stride)
        values.fill(values[end - 1], end, end + 4 - (count % 4));
      const words = new Int32Array(values.buffer, record);
      const own = [
        [M.PLANES, planesAt[slot]],
        [M.RESULTS, resultsAt[slot]],
        [M.COUNT, count],
      ];
      for (const [offset, value] of [...fixed, ...own]) words[offset / 4] = value;
      memory.setJob(L.BAND, record);
      memory.setJob(L.SCRATCH, work);
      memory.setJob(L.SCRATCH_BYTES, workBytes);
      return dispatch(count / M.COLUMNS_PER_CHUNK, meanwhile);
    },
    close: release,
  };
}
