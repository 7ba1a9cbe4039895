import * as C from '../../column-plan.js';
import { rowOf } from '../row-of.js';
import type { Thread } from '../thread.js';
import { logarithm } from './lanes.js';

/**
 * Each column's station and its air, and whether the levels above it are fit for the fast way.
 *
 * @returns [VERDICT to STATION_DENSITY][column]
 */
export function placeStations(
  this: Thread,
  planes: Float32Array,
  air: Float32Array,
  heights: Float32Array,
  plan: Float32Array,
  columns: number,
): number {
  const quantity = rowOf(this.thread.x, columns);
  const column = this.thread.x - quantity * columns;
  const levels = plan[C.LEVELS];
  const size = levels * columns;
  let ground = heights[size + column];
  let surface = C.MISSING;
  const surfacePressurePlane = plan[C.SURFACE_PRESSURE_PLANE];
  if (surfacePressurePlane > -0.5) surface = planes[surfacePressurePlane * columns + column];

  let verdict = C.SOLVED;
  let gaps = 0;
  let lowest = -1;
  let lower = -1;
  for (let k = 0; k < levels; k += 1) {
    const at = k * columns + column;
    if (air[at] < C.KNOWN) {
      if (lowest > -0.5) gaps = C.HAS_GAPS;
    } else {
      if (heights[at] < C.KNOWN || air[at] <= 0) verdict = C.DOUBTFUL;
      if (lowest < -0.5) {
        lowest = at;
      } else {
        if (heights[at] <= heights[lower]) verdict = C.DOUBTFUL;
        if (surface > 0 && (lower === lowest || air[lower] > surface)) {
          const share = logarithm(surface / air[lower]) / logarithm(air[at] / air[lower]);
          ground = heights[lower] + share * (heights[at] - heights[lower]);
        }
      }
      lower = at;
    }
  }
  if (lower === lowest || (surface > C.KNOWN && surface <= 0)) return quantity < 1 ? C.DOUBTFUL : 0;
  // Heights that were summed from the ground by the hypsometric equation leave it where it was.
  let isSummed = plan[C.PRESSURE_KIND] === C.HYBRID ? 0 : 1;
  const heightPlane = plan[C.HEIGHT_PLANE];
  if (heightPlane > -0.5) isSummed = planes[heightPlane * columns + lowest] < C.KNOWN ? 1 : 0;
  if (isSummed > 0) ground = heights[size + column];
  let station = C.MISSING;
  const stationPlane = plan[C.STATION_PLANE];
  if (stationPlane > -0.5) station = planes[stationPlane * columns + column];
  if (station < C.KNOWN) station = ground;
  if (station < Math.max(-0.4999, heights[lowest] - 0.9999) || station + 0.001 > heights[lower] || heights[lower] > 99)
    return quantity < 1 ? C.DOUBTFUL : 0;

  let P = 0;
  let T = 0;
  let rho = 0;
  lower = lowest;
  for (let j = 0; j < levels; j += 1) {
    const next = j * columns + column;
    if (next > lowest && air[next] > C.KNOWN) {
      if (heights[next] > station && (lower === lowest || heights[lower] <= station) && P === 0) {
        const t = (station - heights[lower]) / (heights[next] - heights[lower]);
        const a = air[2 * size + lower];
        const b = air[2 * size + next];
        if (a < 0 || b < 0) verdict = C.DOUBTFUL;
        P = air[lower] * Math.exp(t * logarithm(air[next] / air[lower]));
        T = air[size + lower] + t * (air[size + next] - air[size + lower]);
        rho = Math.max(0, a + t * (b - a));
        if (a > 0 && b > 0) rho = a * Math.exp(Math.min(80, t * logarithm(b / a)));
        if (isTabled(P, T, rho) < 1) verdict = C.DOUBTFUL;
      }
      lower = next;
    }
    if (
      air[next] > C.KNOWN &&
      heights[next] > station &&
      isTabled(air[next], air[size + next], air[2 * size + next]) < 1
    )
      verdict = C.DOUBTFUL;
  }
  if (quantity === C.VERDICT) return verdict;
  if (quantity === C.REMARKS) return station < ground ? gaps + C.IS_UNDERGROUND : gaps;
  if (quantity === C.STATION_HEIGHT) return station;
  if (quantity === C.STATION_PRESSURE) return P;
  return quantity === C.STATION_TEMPERATURE ? T : rho;
}

/** 1 if the tables of absorption cover this air. */
export function isTabled(P: number, T: number, rho: number): number {
  const theta = 300 / T;
  const cubed = theta * theta * theta;
  const share =
    (rho * T * (1 + C.TABLE_RATIO_FALL * cubed * cubed) * (P + C.TABLE_RATIO_HPA)) /
    (216.7 * C.TABLE_RATIO * P * (P + 1));
  const isWarm = T > C.TABLE_MIN_K && T < C.TABLE_MAX_K ? 1 : 0;
  return isWarm > 0 && P > 0.0001 && P < 1199 && share <= 1 ? 1 : 0;
}
