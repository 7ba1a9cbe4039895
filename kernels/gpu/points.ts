import { dryContinuum } from './dry-continuum.js';
import { interference } from './interference.js';
import { lineStrength } from './line-strength.js';
import { oxygenWidth, waterWidth } from './line-width.js';
import { numeratorA, numeratorB } from './numerator.js';
import { rowOf } from './row-of.js';
import type { Thread } from './thread.js';

/**
 * Loss and phase at points that share no air, so that each thread works out its own lines' parameters.
 *
 * @param table As for `lineParameters`, and so is `air`.
 * @param spacings As for `detuning`, and so is `probes`.
 * @param firstLines For each probe, the first oxygen line that counts in the loss.
 * @param ownProbes 1 if each point has a probe of its own, 0 if each column has.
 * @returns [loss in dB/km, phase in deg/km over f][oxygen, water vapour][point][column]
 */
export function points(
  this: Thread,
  table: Float32Array,
  spacings: Float32Array,
  air: Float32Array,
  probes: Float32Array,
  firstLines: Float32Array,
  ownProbes: number,
  count: number,
  columns: number,
  oxygenLines: number,
  lines: number,
): number {
  const row = rowOf(this.thread.x, columns);
  const part = rowOf(row, count);
  const point = row - part * count;
  const dispersion = rowOf(part, 2);
  const gas = part - 2 * dispersion;
  const probe = this.thread.x - row * columns + ownProbes * point;
  const f = probes[3 * probe];
  const nearest = probes[3 * probe + 1];
  const offset = probes[3 * probe + 2];
  const p = air[3 * point];
  const e = air[3 * point + 1];
  const T = air[3 * point + 2];
  const theta = 300 / T;

  let sum = 0;
  let first = oxygenLines;
  let end = lines;
  if (gas < 1) {
    sum = dryContinuum(dispersion, f, p, e, T);
    first = (1 - dispersion) * firstLines[probe];
    end = oxygenLines;
  }
  for (let line = first; line < end; line += 1) {
    const at = 7 * line;
    const f0 = table[at];
    const S = lineStrength(gas, table[at + 1], table[at + 2], p, e, T);
    let w = 0;
    let y = 0;
    if (gas < 1) {
      w = oxygenWidth(table[at + 3], table[at + 4], p, e, theta);
      y = interference(table[at + 5], table[at + 6], p + e, theta);
    } else {
      w = waterWidth(f0, table[at + 3], table[at + 4], table[at + 5], table[at + 6], p, e, theta);
    }
    const below = spacings[nearest * lines + line] - offset;
    const u = below * (2 * f + below);
    const shifted = u + w * w;
    const numerator = numeratorA(dispersion, f0, S, w, y) - numeratorB(dispersion, f0, S, w, y) * u;
    sum += numerator / (shifted * shifted + 4 * f * f * w * w);
  }
  return f * f * sum;
}
