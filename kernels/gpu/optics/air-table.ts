// The optics of the columns' nodes, from the tables that src/engine/columns/air-table.ts describes.
import * as C from '../../column-plan.js';
import * as K from '../../physics.js';
import { flooredRatio } from '../columns/formulas.js';
import * as G from '../columns/layout.js';
import { rowOf } from '../row-of.js';
import type { Thread } from '../thread.js';
import { amountInAir } from './amounts.js';

export function linear(p: number, x: number, t0: number, t1: number, t2: number): number {
  return t0 + x * t1 + p * t2;
}

export function quadratic(
  p: number,
  x: number,
  t0: number,
  t1: number,
  t2: number,
  t3: number,
  t4: number,
  t5: number,
): number {
  return t0 + x * (t1 + x * t2) + p * linear(p, x, t3, t4, t5);
}

/** The terms of a cubic that have no p. The rest are p times a quadratic. */
export function cubicInX(x: number, t0: number, t1: number, t2: number, t3: number): number {
  return t0 + x * (t1 + x * (t2 + x * t3));
}

/**
 * Each part's dB/km at each node, for some frequencies; or MISSING where the node's air is outside the tables. A part whose
 * amount does not follow from the air is given for one unit, and left to `completeOptics`.
 *
 * @param air From `sampleAir`, at the nodes.
 * @param table The tables of those frequencies and perhaps others, one after another, each `tableLength` long.
 * @param first The place of the first frequency among the job's, and `firstTable` its place in `table`.
 * @returns [frequency][part][node][column]
 */
export function absorbNodes(
  this: Thread,
  air: Float32Array,
  about: Float32Array,
  table: Float32Array,
  cells: Float32Array,
  frequencies: Float32Array,
  plan: Float32Array,
  fineness: number,
  first: number,
  firstTable: number,
  tableLength: number,
  partCount: number,
  nodes: number,
  columns: number,
): number {
  const size = nodes * columns;
  const plane = rowOf(this.thread.x, size);
  const at = this.thread.x - plane * size;
  const column = at - rowOf(at, columns) * columns;
  const frequency = rowOf(plane, partCount);
  const part = C.PARTS + C.PART_SIZE * (plane - frequency * partCount);
  const lnP = air[at];
  const T = air[G.TEMPERATURE * size + at];
  if (T <= 0) return G.MISSING;
  const leastRatio = about[G.FLOOR * columns + column];
  const v = flooredRatio(lnP, T, air[G.DENSITY * size + at], leastRatio, about[G.FLOOR_LN_P * columns + column]);

  const alongP = (lnP - C.LOWEST_LN_P) * (fineness / C.LN_P_STEP);
  const alongTheta = (K.THETA_K / T - C.LOWEST_THETA) * (fineness / C.THETA_STEP);
  const thetaCells = fineness * C.THETA_CELLS;
  if (Math.min(alongP, alongTheta) < 0 || alongP >= fineness * C.LN_P_CELLS || alongTheta >= thetaCells)
    return G.MISSING;
  const cell = C.CELL_SIZE * (Math.floor(alongP) * thetaCells + Math.floor(alongTheta));
  const mostRatio = cells[cell + C.CELL_RATIO];
  if (v > mostRatio) return G.MISSING;
  const ceiling = frequencies[C.FREQUENCY_SIZE * (first + frequency) + C.FREQUENCY_CEILING];
  if (v < C.THIN_AIR_RATIO && lnP < Math.min(ceiling, about[G.THIN_LN_P * columns + column])) return 0;

  const p = alongP - Math.floor(alongP) - 0.5;
  const x = alongTheta - Math.floor(alongTheta) - 0.5;
  const isHumid = mostRatio > C.DRY_CELL_RATIO ? 1 : 0;
  const offset = plan[part + (isHumid > 0 ? C.HUMID_OFFSET : C.DRY_OFFSET)];
  const t = (firstTable + frequency) * tableLength + cells[cell + C.CELL_OFFSET] + offset;
  const dry =
    cubicInX(x, table[t], table[t + 1], table[t + 2], table[t + 3]) +
    p * quadratic(p, x, table[t + 4], table[t + 5], table[t + 6], table[t + 7], table[t + 8], table[t + 9]);
  let humid = quadratic(p, x, table[t + 10], table[t + 11], table[t + 12], table[t + 13], table[t + 14], table[t + 15]);
  if (isHumid * plan[part + C.IS_LONG] > 0) {
    const cubed = x * x * (x * table[t + 16] + p * table[t + 17]) + p * p * (x * table[t + 18] + p * table[t + 19]);
    const squared = quadratic(
      p,
      x,
      table[t + 20],
      table[t + 21],
      table[t + 22],
      table[t + 23],
      table[t + 24],
      table[t + 25],
    );
    humid += cubed + v * (squared + v * linear(p, x, table[t + 26], table[t + 27], table[t + 28]));
  }
  return amountInAir(plan[part + C.AMOUNT_KIND], 1000 * Math.exp(lnP), v) * (dry + v * humid);
}
