// How much there is of each part at a column's nodes.
import * as C from '../../column-plan.js';
import { between, rowAtHeight } from '../columns/formulas.js';
import * as K from '../../physics.js';
import * as G from '../columns/layout.js';
import { rowOf } from '../row-of.js';
import type { Thread } from '../thread.js';
import { continuum } from './continuum.js';

/** An amount that follows from the air itself. */
export function amountInAir(kind: number, P: number, ratio: number): number {
  if (kind === C.DRY_AIR_AMOUNT) return P * (1 - ratio);
  if (kind === C.VAPOUR_AMOUNT) return P * ratio;
  return 1;
}

/**
 * The other amounts, in jobs that have any.
 *
 * @param places From `placeNodes`. @param slabs From `findSlabs`. @param liquid From `joinLiquid` or `uniformLiquid`.
 * @returns [part][node][column]
 */
export function nodeAmounts(
  this: Thread,
  places: Float32Array,
  air: Float32Array,
  slabs: Float32Array,
  stations: Float32Array,
  liquid: Float32Array,
  tables: Float32Array,
  plan: Float32Array,
  nodes: number,
  stretches: number,
  columns: number,
): number {
  const row = rowOf(this.thread.x, columns);
  const column = this.thread.x - row * columns;
  const part = rowOf(row, nodes);
  const node = row - part * nodes;
  const record = C.PARTS + C.PART_SIZE * part;
  const slab = slabs[Math.floor(0.5 * node) * columns + column];
  if (slab < G.KNOWN) return 0;
  const km = places[node * columns + column] + stations[G.STATION_KM * columns + column];
  if (plan[record + C.AMOUNT_KIND] === C.RATIO_AMOUNT) {
    const place = rowAtHeight(km);
    const below = plan[record + C.HEIGHT_TABLE] * C.HEIGHT_ROWS + Math.floor(place);
    return (
      1000 *
      Math.exp(air[node * columns + column]) *
      between(tables[below], tables[below + 1], place - Math.floor(place))
    );
  }
  if (plan[record + C.AMOUNT_KIND] !== C.LIQUID_AMOUNT) return 0;
  const stretch = rowOf(slab, G.SLABS_PER_STRETCH) * columns + column;
  if (liquid[stretch] < G.KNOWN) return G.MISSING;
  return Math.max(0, liquid[stretch] + km * liquid[G.LIQUID_RATE * stretches * columns + stretch]);
}

/**
 * Applies those amounts to the optics of `absorbNodes`, and works out the parts that have only a continuum.
 *
 * @param first The place of the first frequency among the job's.
 */
export function completeOptics(
  this: Thread,
  optics: Float32Array,
  amounts: Float32Array,
  air: Float32Array,
  frequencies: Float32Array,
  plan: Float32Array,
  first: number,
  parts: number,
  size: number,
): number {
  const plane = rowOf(this.thread.x, size);
  const at = this.thread.x - plane * size;
  const frequency = rowOf(plane, parts);
  const part = plane - frequency * parts;
  const record = C.PARTS + C.PART_SIZE * part;
  const perUnit = optics[this.thread.x];
  if (perUnit < G.KNOWN || plan[record + C.AMOUNT_KIND] < C.LIQUID_AMOUNT) return perUnit;
  const amount = amounts[part * size + at];
  if (amount < G.KNOWN) return G.MISSING;
  if (plan[record + C.CONTINUUM] < 1) return amount * perUnit;
  const f = frequencies[C.FREQUENCY_SIZE * (first + frequency) + C.FREQUENCY_GHZ];
  const T = air[G.TEMPERATURE * size + at];
  const e = (air[G.DENSITY * size + at] * T) / K.VAPOUR_CONSTANT;
  return f * f * continuum(plan[record + C.CONTINUUM], 0, f, amount, 1000 * Math.exp(air[at]) - e, e, T);
}
