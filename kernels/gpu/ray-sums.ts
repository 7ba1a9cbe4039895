import { absorptance } from './absorptance.js';
import { rowOf } from './row-of.js';
import type { Thread } from './thread.js';

/**
 * Joins the blocks of each ray. A block's emission is dimmed by the loss of the blocks between it and the observer.
 *
 * @param parts From `blockSums`.
 * @param results How many there are of each quantity: rays times probes.
 * @returns [oxygen dB, water vapour dB, downward K, upward K][ray][probe]
 */
export function raySums(this: Thread, parts: Float32Array, results: number, blocks: number): number {
  const quantity = rowOf(this.thread.x, results);
  const own = this.thread.x * blocks;
  const oxygen = own - quantity * results * blocks;
  const water = oxygen + results * blocks;

  let sum = 0;
  let nearerDb = 0;
  for (let step = 0; step < blocks; step += 1) {
    const block = quantity < 3 ? step : blocks - 1 - step;
    sum += (1 - absorptance(nearerDb)) * parts[own + block];
    if (quantity > 1) nearerDb += parts[oxygen + block] + parts[water + block];
  }
  return sum;
}
