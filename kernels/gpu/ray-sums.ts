import { absorptance } from './absorptance.js';
import { blackBodyK } from './black-body.js';
import { rowOf } from './row-of.js';
import type { Thread } from './thread.js';

/**
 * Loss and emission along rays (P.676-13 eq. 13, 27, 28). Layers are added in blocks of 64, since a single float32
 * total would round away thousands of thin layers. The output's size says how many of the four quantities are wanted.
 *
 * @param grid From `absorption` or `tabulatedAbsorption`.
 * @param lengths The rays' lengths in their layers, lowest first, end to end.
 * @param edges Where each ray starts in `lengths`, and where the last one ends.
 * @param ownAir 1 if the rays' layers are end to end too, 0 if all rays cross the same ones.
 * @returns [oxygen dB, water vapour dB, downward K, upward K][ray][probe]
 */
export function raySums(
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
): number {
  const row = rowOf(this.thread.x, probes);
  const probe = this.thread.x - row * probes;
  const quantity = rowOf(row, rays);
  const ray = row - quantity * rays;
  const start = edges[ray];
  const count = edges[ray + 1] - start;
  const firstLayer = ownAir * start;
  const oxygen = probe * layers + firstLayer;
  const water = oxygen + probes * layers;

  let sum = 0;
  if (quantity < 2) {
    const gas = quantity < 1 ? oxygen : water;
    for (let block = 0; block < count; block += 64) {
      const end = Math.min(count, block + 64);
      let blockDb = 0;
      for (let i = block; i < end; i += 1) blockDb += lengths[start + i] * grid[gas + i];
      sum += blockDb;
    }
  } else {
    const f = frequencies[probe];
    let hidden = 0; // the share of the view that nearer layers take
    for (let block = 0; block < count; block += 64) {
      const end = Math.min(count, block + 64);
      let blockK = 0;
      let blockHidden = 0;
      for (let step = block; step < end; step += 1) {
        const i = quantity < 3 ? step : count - 1 - step;
        const seen = (1 - blockHidden) * absorptance(lengths[start + i] * (grid[oxygen + i] + grid[water + i]));
        blockK += seen * blackBodyK(f, air[3 * (firstLayer + i) + 2]);
        blockHidden += seen;
      }
      sum += (1 - hidden) * blockK;
      hidden += (1 - hidden) * blockHidden;
    }
  }
  return sum;
}
