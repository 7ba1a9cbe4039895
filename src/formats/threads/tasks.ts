// The work that may go to another thread: unpacking one block of a variable.
import type { Inflate } from '../../platform/bytes.js';
import { unpackField, type PackedField } from '../grib/packings/unpack.js';
import { copyBox, offsetOfRun, type Box } from '../netcdf/boxes.js';
import { unpackChunk, type PackedChunk } from '../netcdf/hdf5-chunk.js';
import { product, type NumberArray } from '../netcdf/types.js';

export type Packed = { readonly field: PackedField } | { readonly chunk: PackedChunk };

export interface Task {
  readonly packed: Packed;
  /** Where the block lies in its variable. */
  readonly block: Box;
  /** It fills what this box shares with the block. */
  readonly box: Box;
  readonly values: NumberArray;
}

export async function perform({ packed, block, box, values }: Task, inflate: Inflate): Promise<void> {
  if ('chunk' in packed) return unpackChunk(packed.chunk, block, values, box, inflate);
  const length = product(block.count);
  const at = offsetOfRun(block, box);
  const whole = at === undefined ? new Float32Array(length) : (values.subarray(at, at + length) as Float32Array);
  await unpackField(packed.field, whole, inflate);
  if (at === undefined) copyBox(whole, block, values, box);
}
