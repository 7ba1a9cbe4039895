import { interference } from './interference.js';
import { lineStrength } from './line-strength.js';
import { oxygenWidth, waterWidth } from './line-width.js';
import { numeratorA, numeratorB } from './numerator.js';
import { rowOf } from './row-of.js';
import type { Thread } from './thread.js';

/**
 * The three numbers that stand for one line in one layer: A, B and w^2 of `absorption` (P.676-13 eq. 3, 6, 7).
 *
 * @param table [line][f0, c1 to c6], oxygen lines first.
 * @param air [layer][dry pressure, vapour pressure, temperature].
 * @param dispersion 1 for the phase's parameters, 0 for the loss's.
 * @returns [line][layer][A, B, w^2]
 */
export function lineParameters(
  this: Thread,
  table: Float32Array,
  air: Float32Array,
  layers: number,
  oxygenLines: number,
  dispersion: number,
): number {
  const cell = rowOf(this.thread.x, 3);
  const field = this.thread.x - 3 * cell;
  const line = rowOf(cell, layers);
  const layer = cell - line * layers;

  const p = air[3 * layer];
  const e = air[3 * layer + 1];
  const T = air[3 * layer + 2];
  const theta = 300 / T;
  const at = 7 * line;
  const f0 = table[at];
  const S = lineStrength(Math.min(1, Math.max(0, line + 1 - oxygenLines)), table[at + 1], table[at + 2], p, e, T);
  let w = 0;
  let y = 0;
  if (line < oxygenLines) {
    w = oxygenWidth(table[at + 3], table[at + 4], p, e, theta);
    y = interference(table[at + 5], table[at + 6], p + e, theta);
  } else {
    w = waterWidth(f0, table[at + 3], table[at + 4], table[at + 5], table[at + 6], p, e, theta);
  }

  if (field < 1) return numeratorA(dispersion, f0, S, w, y);
  if (field < 2) return numeratorB(dispersion, f0, S, w, y);
  return w * w;
}
