// Liquid water, in jobs that have it. In each stretch it runs straight: at h km above sea level it is LIQUID + LIQUID_RATE h.
import * as C from '../../column-plan.js';
import * as K from '../../physics.js';
import { rowOf } from '../row-of.js';
import type { Thread } from '../thread.js';
import { layersUnder, topOfLayers } from './formulas.js';
import * as G from './layout.js';
import { mixedWaterShare } from './levels.js';

/** Each level's liquid in g/m3, or MISSING. */
export function readLiquid(
  this: Thread,
  planes: Float32Array,
  air: Float32Array,
  plan: Float32Array,
  columns: number,
): number {
  const size = plan[C.LEVELS] * columns;
  const plane = plan[C.LIQUID_FIELD];
  const stored = planes[plane * columns + this.thread.x];
  const T = air[G.LEVEL_TEMPERATURE * size + this.thread.x];
  if (stored < G.KNOWN || T < G.KNOWN) return G.MISSING;
  if (stored < 0 || T < K.COLDEST_LIQUID_K) return 0;
  if (plan[C.LIQUID_KIND] === C.LIQUID_DENSITY) return stored;
  const lightening = (K.MASS_DEFICIT * Math.max(0, air[G.LEVEL_DENSITY * size + this.thread.x])) / K.VAPOUR_CONSTANT;
  const liquid = K.AIR_CONSTANT * stored * (air[this.thread.x] / T - lightening);
  return plan[C.LIQUID_KIND] === C.CONDENSATE ? liquid * mixedWaterShare(T) : liquid;
}

/**
 * Joins the levels that have liquid by straight lines. There is none beyond them, but under the lowest level of all its
 * own goes on. A column in which no level has any is MISSING.
 *
 * @param liquid From `readLiquid`. @param ends From `findStretches`.
 */
export function joinLiquid(
  this: Thread,
  liquid: Float32Array,
  air: Float32Array,
  heights: Float32Array,
  ends: Float32Array,
  levels: number,
  boundaries: number,
  columns: number,
): number {
  const row = rowOf(this.thread.x, columns);
  const column = this.thread.x - row * columns;
  const quantity = rowOf(row, boundaries - 1);
  const span = ends[(G.SPAN * boundaries + row - quantity * (boundaries - 1)) * columns + column];
  // A span ends at the level that has its own number.
  const end = levels * columns;
  let upper = Math.min(span, levels) * columns + column;
  let lower = upper - columns;
  let isLowest = upper < end && liquid[upper] > G.KNOWN ? 1 : 0;
  for (let up = 0; up < levels; up += 1) {
    if (upper >= end || liquid[upper] > G.KNOWN) break;
    upper += columns;
  }
  for (let down = 0; down < levels; down += 1) {
    if (lower < 0 || liquid[lower] > G.KNOWN) break;
    if (air[lower] > G.KNOWN) isLowest = 0;
    lower -= columns;
  }
  if (upper >= end) return lower < 0 ? G.MISSING : 0;
  if (lower < 0) return quantity === G.LIQUID ? isLowest * liquid[upper] : 0;
  const rate = (liquid[upper] - liquid[lower]) / Math.max(C.SAME_HEIGHT_KM, heights[upper] - heights[lower]);
  return quantity === G.LIQUID ? liquid[lower] - rate * heights[lower] : rate;
}

/** The same for a uniform cloud: what it gives to the layer that holds the middle of each stretch. */
export function uniformLiquid(
  this: Thread,
  ends: Float32Array,
  stations: Float32Array,
  about: Float32Array,
  plan: Float32Array,
  boundaries: number,
  columns: number,
): number {
  const row = rowOf(this.thread.x, columns);
  const column = this.thread.x - row * columns;
  if (row >= boundaries - 1 || about[G.VERDICT * columns + column] !== C.SOLVED) return 0;
  const firstLayer = about[G.FIRST_LAYER * columns + column];
  const station = stations[G.STATION_KM * columns + column];
  const layers = layersUnder(0.5 * (ends[this.thread.x] + ends[this.thread.x + columns]), firstLayer);
  const bottom = topOfLayers(layers, firstLayer);
  const top = topOfLayers(layers + 1, firstLayer);
  const filled = Math.min(top, plan[C.CLOUD_TOP] - station) - Math.max(bottom, plan[C.CLOUD_BASE] - station);
  return (plan[C.CLOUD_DENSITY] * Math.max(0, filled)) / (top - bottom);
}

/** The columnar liquid in kg/m2. `amounts` is from `nodeAmounts`, and `part` is the liquid's. */
export function sumLiquid(
  this: Thread,
  places: Float32Array,
  amounts: Float32Array,
  part: number,
  nodes: number,
  columns: number,
): number {
  const size = nodes * columns;
  let sum = 0;
  for (let at = this.thread.x; at < size; at += columns) {
    const liquid = amounts[part * size + at];
    if (liquid < G.KNOWN) return G.MISSING;
    sum += places[G.DEPTH * size + at] * liquid;
  }
  return sum;
}
