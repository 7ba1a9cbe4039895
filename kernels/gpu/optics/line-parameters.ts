import * as A from '../../line-table.js';
import * as K from '../../physics.js';
import { rowOf } from '../row-of.js';
import type { Thread } from '../thread.js';
import { broadening, commonStrength, lineInterference, lineStrength, lineWidth } from './line.js';
import { numeratorA, numeratorB } from './line.js';

/**
 * The three numbers that stand for one line in one layer.
 *
 * @param table As kernels/line-table.ts lays it out.
 * @param air [layer][field], likewise.
 * @param dispersion 1 for the phase's parameters, 0 for the loss's.
 * @returns [line][layer][A, B, w²]
 */
export function lineParameters(
  this: Thread,
  table: Float32Array,
  air: Float32Array,
  parts: number,
  layers: number,
  dispersion: number,
): number {
  const cell = rowOf(this.thread.x, 3);
  const field = this.thread.x - 3 * cell;
  const line = rowOf(cell, layers);
  const parcel = (cell - line * layers) * (A.AMOUNTS + parts);
  const row = parts * A.PART_SIZE + line * A.LINE_SIZE;
  const index = table[row + A.PART];
  const part = index * A.PART_SIZE;

  const p = air[parcel + A.DRY_PRESSURE];
  const e = air[parcel + A.VAPOUR_PRESSURE];
  const T = air[parcel + A.TEMPERATURE];
  const broadened =
    broadening(table[row + A.DRY_WIDTH], table[row + A.DRY_EXPONENT], p, T) +
    broadening(table[row + A.VAPOUR_WIDTH], table[row + A.VAPOUR_EXPONENT], e, T);
  const least = table[part + A.ZEEMAN_SQUARED] + (table[row + A.DOPPLER_SQUARED] * T) / K.THETA_K;
  const w = lineWidth(broadened, table[part + A.LINEAR_SHARE], table[part + A.SQUARE_SHARE], least);
  if (field > 1) return w * w;

  const amount = air[parcel + A.AMOUNTS + index];
  const common = commonStrength(amount, table[part + A.STRENGTH_EXPONENT], table[part + A.VIBRATION_K], T);
  const S = common * lineStrength(table[row + A.STRENGTH], table[row + A.LOWER_ENERGY], T);
  const y = lineInterference(table[row + A.INTERFERENCE], table[row + A.INTERFERENCE_SLOPE], p + e, T);
  const f0 = A.STEP_GHZ * table[row + A.CENTRE_STEPS] + table[row + A.CENTRE_REST];
  return field < 1 ? numeratorA(dispersion, f0, S, w, y) : numeratorB(dispersion, f0, S, w, y);
}
