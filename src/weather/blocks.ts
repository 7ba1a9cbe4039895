import { product, type NumberArray } from '../formats/netcdf/types.js';
import type { StoredField } from './fields.js';

const { ceil, floor, max, min } = Math;

/** What one open source keeps of its inflated chunks, beyond those that the latest band needed. */
export const KEPT_BYTES = 512 * 2 ** 20;

/** Small chunks are read several at a time, up to about this many values. */
const LEAST_BLOCK_VALUES = 2 ** 16;

/** A chunk larger than this is read in parts. */
const MAX_BLOCK_BYTES = 200e6;

/** A box of a variable's values. */
export interface Block {
  readonly start: readonly number[];
  readonly count: readonly number[];
  readonly values: NumberArray;
}

/** The boxes in which a compressed variable is read: whole chunks, so that none is inflated twice. */
export function blockShapeOf({ variable, axes }: StoredField): number[] {
  const { shape, chunkShape = shape, bytesPerValue } = variable;
  const block = chunkShape.map((length, d) => min(length, shape[d]));
  for (const d of [axes.column, axes.level, axes.row].filter((axis) => axis >= 0))
    block[d] = min(shape[d], block[d] * ceil(LEAST_BLOCK_VALUES / product(block)));
  const others = [...shape.keys()].filter((d) => !Object.values(axes).includes(d));
  for (const d of [...others, axes.row])
    block[d] = max(1, min(block[d], floor((block[d] * MAX_BLOCK_BYTES) / (bytesPerValue * product(block)))));
  return block;
}

interface Kept extends Omit<Block, 'values'> {
  readonly reading: Promise<Block>;
  readonly bytes: number;
  /** The latest band that needed it. */
  turn: number;
}

/** The blocks that a source has inflated, so that neighbouring bands and time steps cost nothing more. */
export class BlockCache {
  private readonly variables = new Map<StoredField['variable'], Map<string, Kept>>();
  private turn = 0;

  /** The block of `shape` that holds the value at `index`. */
  blockAt(variable: StoredField['variable'], shape: readonly number[], index: readonly number[]): Promise<Block> {
    const start = index.map((i, d) => i - (i % shape[d]));
    const blocks = this.variables.get(variable) ?? new Map<string, Kept>();
    this.variables.set(variable, blocks);
    const key = start.join();
    let kept = blocks.get(key);
    if (!kept) {
      const count = shape.map((length, d) => min(length, variable.shape[d] - start[d]));
      const reading = variable.read(start, count).then((values) => ({ start, count, values }));
      reading.catch(() => blocks.delete(key));
      blocks.set(key, (kept = { start, count, reading, bytes: variable.bytesPerValue * product(count), turn: 0 }));
    }
    kept.turn = this.turn;
    return kept.reading;
  }

  /** Before a band of these fields: drops the blocks of other fields and times, then the oldest past the limit. */
  nextBand(fields: readonly StoredField[]): void {
    const stale: [Map<string, Kept>, string, Kept][] = [];
    let bytes = 0;
    for (const [variable, blocks] of this.variables) {
      for (const [key, kept] of blocks) {
        const serves = ({ variable: own, axes, at }: StoredField): boolean =>
          own === variable &&
          at.every(
            (i, d) => Object.values(axes).includes(d) || (i >= kept.start[d] && i < kept.start[d] + kept.count[d]),
          );
        if (!fields.some(serves)) blocks.delete(key);
        else if ((bytes += kept.bytes) && kept.turn < this.turn) stale.push([blocks, key, kept]);
      }
      if (blocks.size === 0) this.variables.delete(variable);
    }
    for (const [blocks, key, kept] of stale.sort((a, b) => a[2].turn - b[2].turn)) {
      if (bytes <= KEPT_BYTES) break;
      blocks.delete(key);
      bytes -= kept.bytes;
    }
    this.turn++;
  }

  clear(): void {
    this.variables.clear();
  }
}
