import * as A from '../../line-table.js';
import * as K from '../../physics.js';
import { rowOf } from '../row-of.js';
import type { Thread } from '../thread.js';
import { continuum } from './continuum.js';
import { broadening, commonStrength, detuningOf, lineInterference, lineStrength, lineWidth } from './line.js';
import { numeratorA, numeratorB } from './line.js';

/**
 * Loss and phase at points that share no air, so that each thread works out its own lines' parameters.
 *
 * @param table As for `lineParameters`, and so is `air`.
 * @param probes As for `detuning`.
 * @param firstLines [frequency][part]: the first line that counts in the loss.
 * @param ownProbes 1 if each point has a frequency of its own, 0 if all points share `width` of them.
 * @returns [loss in dB/km, phase in deg/km over f][part][point][frequency]
 */
export function points(
  this: Thread,
  table: Float32Array,
  air: Float32Array,
  probes: Float32Array,
  firstLines: Float32Array,
  ownProbes: number,
  parts: number,
  count: number,
  width: number,
): number {
  const pointRow = rowOf(this.thread.x, width);
  const plane = rowOf(pointRow, count);
  const point = pointRow - plane * count;
  const dispersion = rowOf(plane, parts);
  const index = plane - parts * dispersion;
  const part = index * A.PART_SIZE;
  const probe = this.thread.x - pointRow * width + ownProbes * point;
  const steps = probes[2 * probe];
  const rest = probes[2 * probe + 1];
  const f = A.STEP_GHZ * steps + rest;
  const parcel = point * (A.AMOUNTS + parts);
  const p = air[parcel + A.DRY_PRESSURE];
  const e = air[parcel + A.VAPOUR_PRESSURE];
  const T = air[parcel + A.TEMPERATURE];
  const amount = air[parcel + A.AMOUNTS + index];
  const common = commonStrength(amount, table[part + A.STRENGTH_EXPONENT], table[part + A.VIBRATION_K], T);

  let total = continuum(table[part + A.CONTINUUM], dispersion, f, amount, p, e, T);
  let first = table[part + A.FIRST_LINE];
  if (dispersion < 1) first = firstLines[probe * parts + index];
  const end = table[part + A.END_LINE];
  for (let start = first; start < end; start += A.LINES_PER_SUM) {
    const stop = Math.min(end, start + A.LINES_PER_SUM);
    let sum = 0;
    for (let line = start; line < stop; line += 1) {
      const row = parts * A.PART_SIZE + line * A.LINE_SIZE;
      const broadened =
        broadening(table[row + A.DRY_WIDTH], table[row + A.DRY_EXPONENT], p, T) +
        broadening(table[row + A.VAPOUR_WIDTH], table[row + A.VAPOUR_EXPONENT], e, T);
      const least = table[part + A.ZEEMAN_SQUARED] + (table[row + A.DOPPLER_SQUARED] * T) / K.THETA_K;
      const w = lineWidth(broadened, table[part + A.LINEAR_SHARE], table[part + A.SQUARE_SHARE], least);
      const S = common * lineStrength(table[row + A.STRENGTH], table[row + A.LOWER_ENERGY], T);
      const y = lineInterference(table[row + A.INTERFERENCE], table[row + A.INTERFERENCE_SLOPE], p + e, T);
      const f0 = A.STEP_GHZ * table[row + A.CENTRE_STEPS] + table[row + A.CENTRE_REST];
      const u = detuningOf(table[row + A.CENTRE_STEPS], table[row + A.CENTRE_REST], steps, rest);
      const shifted = u + w * w;
      const numerator = numeratorA(dispersion, f0, S, w, y) - numeratorB(dispersion, f0, S, w, y) * u;
      sum += numerator / (shifted * shifted + 4 * f * f * w * w);
    }
    total += sum;
  }
  return f * f * total;
}
