import * as A from '../../line-table.js';
import { rowOf } from '../row-of.js';
import type { Thread } from '../thread.js';
import { absorptance, blackBodyK } from './emission.js';

/**
 * Loss and emission in short blocks of each leg's layers (P.676 eq. 13, 27 and 28), for `joinBlocks` to join. A block
 * past the end of its leg gives 0. The output's size says whether the emissions are wanted.
 *
 * @param optics [part][frequency][layer], in dB/km.
 * @param lengths The legs' lengths in their layers, lowest first, end to end.
 * @param legs [leg][its start in `lengths`, its first layer, its number of layers]
 * @returns [each part in dB, downward K, upward K][leg][frequency][block]
 */
export function sumBlocks(
  this: Thread,
  optics: Float32Array,
  air: Float32Array,
  lengths: Float32Array,
  legs: Float32Array,
  frequencies: Float32Array,
  parts: number,
  legCount: number,
  probes: number,
  layers: number,
  blocks: number,
  blockSize: number,
): number {
  const result = rowOf(this.thread.x, blocks);
  const row = rowOf(result, probes);
  const probe = result - row * probes;
  const quantity = rowOf(row, legCount);
  const leg = row - quantity * legCount;
  const start = legs[3 * leg];
  const firstLayer = legs[3 * leg + 1];
  const first = (this.thread.x - result * blocks) * blockSize;
  const end = Math.min(legs[3 * leg + 2], first + blockSize);
  const at = probe * layers + firstLayer;
  const partSize = probes * layers;

  let sum = 0;
  if (quantity < parts) {
    for (let i = first; i < end; i += 1) sum += lengths[start + i] * optics[at + quantity * partSize + i];
    return sum;
  }
  const f = frequencies[probe];
  // The share of the view that nearer layers take.
  let hidden = 0;
  for (let step = first; step < end; step += 1) {
    const layer = quantity === parts ? step : first + end - 1 - step;
    let dbPerKm = 0;
    for (let part = 0; part < parts; part += 1) dbPerKm += optics[at + part * partSize + layer];
    const seen = (1 - hidden) * absorptance(lengths[start + layer] * dbPerKm);
    sum += seen * blackBodyK(f, air[(firstLayer + layer) * (A.AMOUNTS + parts) + A.TEMPERATURE]);
    hidden += seen;
  }
  return sum;
}
