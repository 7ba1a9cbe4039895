import * as C from '../../column-plan.js';
import * as K from '../../physics.js';
import { rowOf } from '../row-of.js';
import type { Thread } from '../thread.js';
import { cosine, sine } from './formulas.js';
import * as G from './layout.js';

/** The elevation of a direction, by two steps of Newton's method from a rough guess. */
export function elevationOf(up: number, across: number): number {
  const range = Math.sqrt(up * up + across * across);
  const rough = (K.RIGHT_ANGLE * up) / (Math.abs(up) + across);
  const better = rough + (up * cosine(rough) - across * sine(rough)) / range;
  return Math.min(K.RIGHT_ANGLE, better + (up * cosine(better) - across * sine(better)) / range);
}

/** Step 5: each ray's apparent or free-space elevation, or HIDDEN if it is surely under the horizon. */
export function look(
  this: Thread,
  planes: Float32Array,
  stations: Float32Array,
  plan: Float32Array,
  columns: number,
): number {
  const column = this.thread.x - rowOf(this.thread.x, columns) * columns;
  const kind = plan[C.LOOK_KIND];
  const lookPlane = plan[C.LOOK_PLANE];
  let elevation = planes[lookPlane * columns + this.thread.x];
  if (kind === C.HAVERSINE) {
    const radius = K.EARTH_RADIUS_KM + Math.max(C.LOWEST_STATION_KM, stations[G.STATION_KM * columns + column]);
    const across = 2 * Math.sqrt(Math.max(0, elevation * (1 - elevation)));
    elevation = elevationOf(1 - 2 * elevation - radius * plan[C.INVERSE_ORBIT], across);
  }
  return elevation < (kind === C.APPARENT ? 0 : -C.MOST_BENDING) ? C.HIDDEN : elevation;
}
