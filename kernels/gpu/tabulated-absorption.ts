import { cubicWeight } from './cubic-weight.js';
import { rowOf } from './row-of.js';
import type { Thread } from './thread.js';

/**
 * Specific attenuation in dB/km at one frequency, interpolated in ln P and 300 / T.
 *
 * @param table [pressure][theta][oxygen, water vapour][4 coefficients of a cubic in e / P].
 * @param air [cell][dry pressure, vapour pressure, temperature].
 * @returns [oxygen, water vapour][cell]
 */
export function tabulatedAbsorption(
  this: Thread,
  table: Float32Array,
  air: Float32Array,
  cells: number,
  lnPressure0: number,
  lnPressureStep: number,
  pressureCount: number,
  theta0: number,
  thetaStep: number,
  thetaCount: number,
): number {
  const gas = rowOf(this.thread.x, cells);
  const cell = this.thread.x - gas * cells;
  const e = air[3 * cell + 1];
  const P = air[3 * cell] + e;
  const v = e / P;
  const row = (Math.log(P) - lnPressure0) / lnPressureStep;
  const column = (300 / air[3 * cell + 2] - theta0) / thetaStep;
  // Rounding may put a cell at the table's edge just outside it.
  const firstRow = Math.min(Math.max(Math.floor(row) - 1, 0), pressureCount - 4);
  const firstColumn = Math.min(Math.max(Math.floor(column) - 1, 0), thetaCount - 4);

  let sum = 0;
  for (let i = 0; i < 4; i++) {
    let rowSum = 0;
    for (let j = 0; j < 4; j++) {
      const at = 8 * ((firstRow + i) * thetaCount + firstColumn + j) + 4 * gas;
      const value = table[at] + v * (table[at + 1] + v * (table[at + 2] + v * table[at + 3]));
      rowSum += cubicWeight(j, column - firstColumn) * value;
    }
    sum += cubicWeight(i, row - firstRow) * rowSum;
  }
  return gas < 1 ? P * sum : e * sum;
}
