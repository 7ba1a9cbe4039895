// A box of a NetCDF-4 variable, read past the HDF5 library wherever its storage allows.
import { Damage } from '../damage.js';
import { Filling, forEachAtOnce } from '../threads/blocks.js';
import { arrayFor } from './arrays.js';
import { overlapOf, type Box } from './boxes.js';
import { readBytes, type ByteSource } from './byte-source.js';
import type { ChunkIndex, Storage } from './hdf5-storage.js';
import { readStrided } from './strided.js';
import { product, stridesOf, type NumberArray, type Spare, type ValueType } from './types.js';
import { finished } from './values.js';

/** Pipelines, by their filters' numbers: deflate is 1 and shuffle 2. */
const [NONE, DEFLATED, SHUFFLED] = ['', '1', '2,1'];
const MAX_INFLATION = 1032;

export interface StoredVariable {
  readonly source: ByteSource;
  readonly type: ValueType;
  readonly width: number;
  readonly isBigEndian: boolean;
  readonly shape: readonly number[];
  readonly chunkShape: readonly number[];
  readonly filters: readonly number[];
  readonly storage?: Storage;
  /** The same values by the library. */
  slice(box: Box): NumberArray;
}

/** What a box shares with a block that is not compressed. */
async function readPlain(
  { source, width }: StoredVariable,
  offset: number,
  block: Box,
  part: Box,
  values: NumberArray,
): Promise<void> {
  if (offset + width * product(block.count) > source.size) throw new Damage('an address is wrong');
  const strides = stridesOf(block.count).map((stride) => stride * width);
  const start = part.start.map((at, d) => at - block.start[d]);
  await readStrided(source, { offset, strides, width }, { start, count: part.count }, values);
}

/** Whether it could: a chunk may never have been written, or have skipped a filter. */
async function readChunks(variable: StoredVariable, storage: ChunkIndex, filling: Filling): Promise<boolean> {
  const { source, type, width, chunkShape } = variable;
  const { box } = filling;
  const filters = variable.filters.join();
  const first = box.start.map((at, d) => Math.floor(at / chunkShape[d]));
  const across = box.start.map((at, d) => Math.ceil((at + box.count[d]) / chunkShape[d]) - first[d]);
  const strides = stridesOf(across);
  let hasGaps = false;
  await forEachAtOnce(product(across), async (index) => {
    const start = first.map((at, d) => (at + (Math.floor(index / strides[d]) % across[d])) * chunkShape[d]);
    const block = { start, count: chunkShape };
    const chunk = await storage.chunkAt(start);
    if (!chunk || chunk.skipped) {
      hasGaps = true;
      throw new Damage('a chunk is left to the library');
    }
    if (filters === NONE) {
      const part = overlapOf(block, box);
      const values = product(across) === 1 ? filling.values : arrayFor(type, product(part.count));
      await readPlain(variable, chunk.offset, block, part, values);
      if (product(across) > 1) filling.take(values, part);
      return;
    }
    if (width * product(chunkShape) > MAX_INFLATION * chunk.length) throw new Damage('a chunk is too short');
    const isShuffled = filters === SHUFFLED;
    await filling.unpack({
      ...block,
      packedBytes: chunk.length,
      load: async () => ({ chunk: { data: await readBytes(source, chunk.offset, chunk.length), isShuffled } }),
    });
  }).catch((error: unknown) => {
    if (!hasGaps) throw error;
  });
  return !hasGaps;
}

/** Whether it could. The values are left in the file's byte order. */
async function readDirectly(variable: StoredVariable, filling: Filling): Promise<boolean> {
  const { storage, shape, filters } = variable;
  if (!storage || ![NONE, DEFLATED, SHUFFLED].includes(filters.join())) return false;
  if ('chunkAt' in storage) return readChunks(variable, storage, filling);
  await readPlain(variable, storage.offset, { start: shape.map(() => 0), count: shape }, filling.box, filling.values);
  return true;
}

export async function readStored(variable: StoredVariable, box: Box, spare?: Spare): Promise<NumberArray> {
  const filling = new Filling(variable.type, box, spare);
  if (await readDirectly(variable, filling)) return finished(filling.values, variable.type, variable.isBigEndian);
  filling.take(variable.slice(box), box);
  return filling.values;
}
