import { absorptance } from './absorptance.js';
import { blackBodyK } from './black-body.js';
import { rowOf } from './row-of.js';
import type { Thread } from './thread.js';

/**
 * Loss and emission in short blocks of each ray's layers (P.676-13 eq. 13, 27, 28), for `raySums` to join. A block past
 * the end of its ray gives 0. The output's size says how many of the four quantities are wanted.
 *
 * @param grid From `absorption`.
 * @param lengths The rays' lengths in their layers, lowest first, end to end.
 * @param edges Where each ray starts in `lengths`, and where the last one ends.
 * @param ownAir 1 if the rays' layers are end to end too, 0 if all rays cross the same ones.
 * @returns [oxygen dB, water vapour dB, downward K, upward K][ray][probe][block]
 */
export function blockSums(
  this: Thread,
  grid: Float32Array,
  air: Float32Array,
  lengths: Float32Array,
  edges: Float32Array,
  frequencies: Float32Array,
  ownAir: number,
  rays: number,
  probes: number,
  layers: number,
  blocks: number,
  blockSize: number,
): number {
  const result = rowOf(this.thread.x, blocks);
  const row = rowOf(result, probes);
  const probe = result - row * probes;
  const quantity = rowOf(row, rays);
  const ray = row - quantity * rays;
  const start = edges[ray];
  const first = (this.thread.x - result * blocks) * blockSize;
  const end = Math.min(edges[ray + 1] - start, first + blockSize);
  const firstLayer = ownAir * start;
  const oxygen = probe * layers + firstLayer;
  const water = oxygen + probes * layers;

  let sum = 0;
  if (quantity < 2) {
    const gas = quantity < 1 ? oxygen : water;
    for (let i = first; i < end; i += 1) sum += lengths[start + i] * grid[gas + i];
  } else {
    const f = frequencies[probe];
    let hidden = 0; // the share of the view that nearer layers take
    for (let step = first; step < end; step += 1) {
      const i = quantity < 3 ? step : first + end - 1 - step;
      const seen = (1 - hidden) * absorptance(lengths[start + i] * (grid[oxygen + i] + grid[water + i]));
      sum += seen * blackBodyK(f, air[3 * (firstLayer + i) + 2]);
      hidden += seen;
    }
  }
  return sum;
}
