import { rowOf } from './row-of.js';
import type { Thread } from './thread.js';

/**
 * The three numbers that stand for one line in one layer: A, B and w^2 of `absorption` (P.676-13 eq. 3, 6, 7).
 *
 * @param table [line][f0, c1 to c6], oxygen lines first.
 * @param air [layer][dry pressure, vapour pressure, temperature].
 * @returns [line][layer][A, B, w^2]
 */
export function lineParameters(
  this: Thread,
  table: Float32Array,
  air: Float32Array,
  layers: number,
  oxygenLines: number,
): number {
  const cell = rowOf(this.thread.x, 3);
  const field = this.thread.x - 3 * cell;
  const line = rowOf(cell, layers);
  const layer = cell - line * layers;

  const p = air[3 * layer];
  const e = air[3 * layer + 1];
  const T = air[3 * layer + 2];
  const theta = 300 / T;
  const f0 = table[7 * line];
  const c3 = table[7 * line + 3];
  const c4 = table[7 * line + 4];
  const c5 = table[7 * line + 5];
  const c6 = table[7 * line + 6];

  let S = table[7 * line + 1] * theta * theta * theta * Math.exp((table[7 * line + 2] * (T - 300)) / T);
  let w = 0;
  let y = 0;
  if (line < oxygenLines) {
    const broadened = 1e-4 * c3 * (p * Math.pow(theta, 0.8 - c4) + 1.1 * e * theta);
    S *= 1e-7 * p;
    w = Math.sqrt(broadened * broadened + 2.25e-6);
    y = 1e-4 * (c5 + c6 * theta) * (p + e) * Math.pow(theta, 0.8);
  } else {
    const broadened = 1e-4 * c3 * (p * Math.pow(theta, c4) + c5 * e * Math.pow(theta, c6));
    S *= 0.1 * e * Math.sqrt(theta);
    w = 0.535 * broadened + Math.sqrt(0.217 * broadened * broadened + (2.1316e-12 * f0 * f0) / theta);
  }

  const K = (0.364 * S) / f0;
  if (field < 1) return K * w * (2 * f0 * f0 + w * (w - y * f0));
  if (field < 2) return K * (w + y * f0);
  return w * w;
}
