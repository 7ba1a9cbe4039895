import { decoded, DEVICE_MARKS, type Planes } from '../engine/columns/band.js';
import { stridesOf, type NumberArray } from '../formats/netcdf/types.js';
import { blockShapeOf, type Block, type BlockCache } from './blocks.js';
import type { StoredField } from './fields.js';
import { clustersOf, isWholeBox, runsOf, storedRuns, type Cluster, type Run } from './runs.js';

/** From this length on, a run is copied faster as a whole. */
const LONG_RUN = 48;

function copyRun(from: NumberArray, origin: number, step: number, to: Float32Array, at: number, count: number): void {
  if (step === 1 && count >= LONG_RUN) to.set(from.subarray(origin, origin + count), at);
  else for (let i = 0; i < count; i++) to[at + i] = from[origin + i * step];
}

/** Copies the runs of every level that a block holds. */
function gather({ axes, at, levels }: StoredField, block: Block, runs: readonly Run[], out: Planes): void {
  const { start, count, values } = block;
  const strides = stridesOf(count);
  const isOwn = (d: number): boolean => d === axes.row || d === axes.column || d === axes.level;
  const origin = strides.reduce((sum, stride, d) => sum + ((isOwn(d) ? 0 : at[d]) - start[d]) * stride, 0);
  const [rowStride, columnStride, levelStride = 0] = [strides[axes.row], strides[axes.column], strides[axes.level]];
  const [lowest = 0, depth = Infinity] = [start[axes.level], count[axes.level]];
  levels.forEach((level, k) => {
    if (level < lowest || level >= lowest + depth) return;
    for (const run of runs) {
      const from = origin + level * levelStride + run.row * rowStride + run.column * columnStride;
      copyRun(values, from, run.step * columnStride, out.values, k * out.stride + run.at, run.count);
    }
  });
}

/** An index of the field's variable, or the lengths of a box in it. */
function along({ axes }: StoredField, others: readonly number[], row: number, column: number, level: number): number[] {
  return others.map((value, d) =>
    d === axes.row ? row : d === axes.column ? column : d === axes.level ? level : value,
  );
}

async function readUncompressed(field: StoredField, cluster: Cluster, out: Planes): Promise<void> {
  const { variable, axes, at, levels } = field;
  const { runs, firstRow, lastRow, west, east } = cluster;
  const [rows, columns] = [lastRow - firstRow + 1, east - west + 1];
  const boxOf = (level: number, depth: number): [number[], number[]] => [
    along(field, at, firstRow, west, level),
    along(
      field,
      at.map(() => 1),
      rows,
      columns,
      depth,
    ),
  ];
  if (axes.level < axes.row && axes.row < axes.column && variable.bytesPerValue === 4 && isWholeBox(cluster)) {
    const readPlane = async (level: number, k: number): Promise<void> => {
      if (level < 0) return;
      const plane = out.values.subarray(k * out.stride + runs[0].at).subarray(0, rows * columns);
      const values = await variable.read(...boxOf(level, 1), plane);
      if (values !== plane) plane.set(values);
    };
    await allDone(Array.from(levels, readPlane));
    return;
  }
  const held = levels.filter((level) => level >= 0);
  const [start, count] = boxOf(Math.min(...held), Math.max(...held) - Math.min(...held) + 1);
  const values = await variable.read(start, count);
  gather(field, { start, count, values }, runs, out);
}

/** Like `Promise.all`, but a failure waits for the rest, which write to memory that will be used again. */
export async function allDone(work: readonly Promise<unknown>[]): Promise<void> {
  for (const outcome of await Promise.allSettled(work)) if (outcome.status === 'rejected') throw outcome.reason;
}

async function readCompressed(field: StoredField, runs: readonly Run[], cache: BlockCache, out: Planes): Promise<void> {
  const { variable, axes, at, levels } = field;
  const shape = blockShapeOf(field);
  const [height, width, depth = 1] = [shape[axes.row], shape[axes.column], shape[axes.level]];
  const tiles = new Map<number, Run[]>();
  for (const run of storedRuns(runs, field, width)) {
    const key = Math.floor(run.row / height) * variable.shape[axes.column] + Math.floor(run.column / width);
    if (!tiles.get(key)?.push(run)) tiles.set(key, [run]);
  }
  const bases = new Set(levels.filter((level) => level >= 0).map((level) => level - (level % depth)));
  await allDone(
    [...tiles.values()].flatMap((tile) =>
      [...bases].map(async (level) => {
        const block = await cache.blockAt(variable, shape, along(field, at, tile[0].row, tile[0].column, level));
        gather(field, block, tile, out);
      }),
    ),
  );
}

/** A coding is linear, so stored numbers may be interpolated as they are. */
function bridge({ bridges = [], coding }: StoredField, { values, stride }: Planes, count: number): void {
  for (const { level, from, to, share } of bridges) {
    for (let c = 0; c < count; c++) {
      const [a, b] = [values[from * stride + c], values[to * stride + c]];
      values[level * stride + c] = Number.isNaN(decoded(coding, a) + decoded(coding, b)) ? NaN : a + share * (b - a);
    }
  }
}

/** Fills a plane for each of a field's levels with the stored numbers of the runs' columns. */
export async function readPlanes(
  field: StoredField,
  runs: readonly Run[],
  cache: BlockCache,
  out: Planes,
): Promise<void> {
  if (runs.length === 0) return;
  if (field.variable.chunkShape) await readCompressed(field, runs, cache, out);
  else for (const cluster of clustersOf(storedRuns(runs, field, Infinity))) await readUncompressed(field, cluster, out);

  const count = runs[runs.length - 1].at + runs[runs.length - 1].count;
  field.levels.forEach((level, k) => {
    const plane = out.values.subarray(k * out.stride, k * out.stride + count);
    if (level < 0) plane.fill(NaN);
    for (const mark of Float32Array.from(field.coding.marks.slice(DEVICE_MARKS)))
      for (let c = 0; c < count; c++) if (plane[c] === mark) plane[c] = NaN;
  });
  bridge(field, out, count);
}

/** A field's values at a few nodes, in our units, as [level][node], with NaN for what is missing. */
export async function sampleField(
  field: StoredField,
  nodes: Int32Array,
  width: number,
  cache: BlockCache,
): Promise<Float64Array> {
  const values = new Float32Array(field.levels.length * nodes.length);
  await readPlanes(field, runsOf(nodes, width), cache, { values, stride: nodes.length });
  return Float64Array.from(values, (stored) => decoded(field.coding, stored));
}
