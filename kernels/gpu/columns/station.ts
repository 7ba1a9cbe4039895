import * as C from '../../column-plan.js';
import { rowOf } from '../row-of.js';
import type { Thread } from '../thread.js';
import { between, densityBetween, logarithm } from './formulas.js';
import * as G from './layout.js';

/**
 * Step 3: each column's ground, its station, and the air there. All are MISSING if the levels do not serve the station.
 * A segment is the air between two neighbouring levels that are not missing. The lowest is continued downward.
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
  const size = plan[C.LEVELS] * columns;
  let lowest = column;
  for (let at = column; at < size; at += columns) {
    lowest = at;
    if (air[at] > G.KNOWN) break;
  }
  if (air[lowest] < G.KNOWN || heights[lowest] < G.KNOWN) return G.MISSING;

  // The ground is at the surface pressure, unless the heights were themselves summed from the ground and that pressure.
  let ground = heights[size + column];
  const surfacePressurePlane = plan[C.SURFACE_PRESSURE_FIELD];
  const heightPlane = plan[C.HEIGHT_FIELD];
  let surfaceHPa = G.MISSING;
  if (surfacePressurePlane >= 0) surfaceHPa = planes[surfacePressurePlane * columns + column];
  if (surfaceHPa > G.KNOWN && surfaceHPa <= 0) return G.MISSING;
  if (heightPlane < 0 ? plan[C.PRESSURE_KIND] !== C.HYBRID : planes[heightPlane * columns + lowest] < G.KNOWN)
    surfaceHPa = G.MISSING;
  let lower = lowest;
  for (let next = lowest + columns; next < size; next += columns) {
    if (surfaceHPa < G.KNOWN || (lower > lowest && air[lower] <= surfaceHPa)) break;
    if (air[next] > G.KNOWN) {
      if (air[next] >= air[lower] || heights[next] < G.KNOWN) return G.MISSING;
      ground = between(
        heights[lower],
        heights[next],
        logarithm(surfaceHPa / air[lower]) / logarithm(air[next] / air[lower]),
      );
      lower = next;
    }
  }

  const stationPlane = plan[C.STATION_FIELD];
  let station = G.MISSING;
  if (stationPlane >= 0) station = planes[stationPlane * columns + column];
  if (station < G.KNOWN) station = ground;
  if (station <= Math.max(C.LOWEST_STATION_KM, heights[lowest] - C.MOST_EXTENSION_KM)) return G.MISSING;
  lower = lowest;
  let upper = lowest;
  for (let above = lowest + columns; above < size; above += columns) {
    if (air[above] > G.KNOWN) {
      lower = upper;
      upper = above;
      if (heights[upper] <= heights[lower]) return G.MISSING;
      if (heights[upper] > station) break;
    }
  }
  const a = air[G.LEVEL_DENSITY * size + lower];
  const b = air[G.LEVEL_DENSITY * size + upper];
  if (upper === lower || heights[upper] <= station || a < 0 || b < 0) return G.MISSING;

  const share = (station - heights[lower]) / (heights[upper] - heights[lower]);
  if (quantity === G.STATION_KM) return station;
  if (quantity === G.GROUND_KM) return ground;
  if (quantity === G.STATION_HPA)
    return air[lower] * Math.exp(Math.min(30, share * logarithm(air[upper] / air[lower])));
  if (quantity === G.STATION_GM3) return densityBetween(a, b, share);
  return between(air[G.LEVEL_TEMPERATURE * size + lower], air[G.LEVEL_TEMPERATURE * size + upper], share);
}
