import { rowOf } from '../row-of.js';
import type { Thread } from '../thread.js';
import { absorptance } from './emission.js';

/**
 * Joins the blocks of each leg. A block's emission is dimmed by the loss of the blocks between it and the observer.
 *
 * @param sums From `sumBlocks`.
 * @param results How many there are of each quantity: legs times frequencies.
 * @returns [each part in dB, downward K, upward K][leg][frequency]
 */
export function joinBlocks(this: Thread, sums: Float32Array, parts: number, results: number, blocks: number): number {
  const quantity = rowOf(this.thread.x, results);
  const own = this.thread.x * blocks;
  const losses = own - quantity * results * blocks;
  const dimmingParts = quantity < parts ? 0 : parts;

  let sum = 0;
  let nearerDb = 0;
  for (let step = 0; step < blocks; step += 1) {
    const block = quantity > parts ? blocks - 1 - step : step;
    sum += (1 - absorptance(nearerDb)) * sums[own + block];
    for (let part = 0; part < dimmingParts; part += 1) nearerDb += sums[losses + part * results * blocks + block];
  }
  return sum;
}
