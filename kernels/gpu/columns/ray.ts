import * as C from '../../column-plan.js';
import { rowOf } from '../row-of.js';
import type { Thread } from '../thread.js';
import { cosine, refraction, sine } from './lanes.js';

/**
 * Where each column looks, and the first guess at its ray. A ray that is surely under the horizon becomes the zenith's.
 *
 * @returns [RAY_STATE to RAY_NEARNESS][column]
 */
export function look(
  this: Thread,
  planes: Float32Array,
  stations: Float32Array,
  plan: Float32Array,
  columns: number,
): number {
  const quantity = rowOf(this.thread.x, columns);
  const column = this.thread.x - quantity * columns;
  if (stations[column] !== C.SOLVED) return quantity === C.RAY_STATE ? C.DOUBTFUL : 0;
  const kind = plan[C.LOOK_KIND];
  const nearness = (6371 + stations[C.STATION_HEIGHT * columns + column]) * plan[C.INVERSE_ORBIT];
  const lookPlane = plan[C.LOOK_PLANE];
  let goal = planes[lookPlane * columns + column];
  if (kind === C.HAVERSINE) {
    // Two steps of Newton's method from a rough guess.
    const up = 1 - 2 * goal - nearness;
    const across = 2 * Math.sqrt(Math.max(0, goal * (1 - goal)));
    const range = Math.sqrt(up * up + across * across);
    goal = (1.5707963268 * up) / (Math.abs(up) + across);
    goal += (up * cosine(goal) - across * sine(goal)) / range;
    goal += (up * cosine(goal) - across * sine(goal)) / range;
  }
  const lowest = kind === C.APPARENT ? 0 : -C.MOST_BENDING;
  if (quantity === C.RAY_STATE) {
    if (goal < lowest) return C.HIDDEN;
    return kind === C.APPARENT ? C.SOLVED : C.AIMING;
  }
  if (goal < lowest) return 1.5707963268;
  if (kind === C.APPARENT || quantity === C.RAY_GOAL) return goal;
  if (quantity === C.RAY_NEARNESS) {
    const level = nearness * cosine(goal);
    return nearness / (Math.sqrt(1 - level * level) - nearness * sine(goal));
  }
  const T = stations[C.STATION_TEMPERATURE * columns + column];
  const e = (stations[C.STATION_DENSITY * columns + column] * T) / 216.7;
  const nu = refraction(stations[C.STATION_PRESSURE * columns + column], e, T);
  const rise = sine(Math.max(0, goal));
  return Math.max(0, goal + (nu * cosine(goal)) / Math.sqrt(rise * rise + 0.0012));
}

/**
 * One step of the secant method, from a free-space elevation towards the apparent one.
 *
 * @param misses From `sumColumns`: by how much each ray passes over its goal.
 * @returns The rays, as from `look`.
 */
export function aim(
  this: Thread,
  rays: Float32Array,
  misses: Float32Array,
  plan: Float32Array,
  turn: number,
  columns: number,
): number {
  const quantity = rowOf(this.thread.x, columns);
  const column = this.thread.x - quantity * columns;
  if (rays[column] !== C.AIMING || quantity >= C.RAY_GOAL) return rays[this.thread.x];
  const elevation = rays[C.RAY_ELEVATION * columns + column];
  const miss = misses[column];
  if (quantity === C.RAY_PREVIOUS) return elevation;
  if (quantity === C.RAY_PREVIOUS_MISS) return miss;

  let slope = 1;
  const moved = elevation - rays[C.RAY_PREVIOUS * columns + column];
  if (turn > 0 && moved !== 0) slope = Math.max(0.5, (miss - rays[C.RAY_PREVIOUS_MISS * columns + column]) / moved);
  let next = Math.min(1.5707963268, Math.max(0, elevation - miss / slope));
  let state = C.AIMING;
  // Bending hardly changes with the elevation of a high ray, so one step corrects it.
  const rise = sine(elevation);
  if (Math.abs(miss) < 0.05 * plan[C.TOLERANCE] * (rise + 0.04) * Math.max(1, 500 * rise * rise))
    state = next < 0.00002 ? C.DOUBTFUL : C.SOLVED;
  if (elevation === 0 && miss > 0) {
    state = miss < 0.00005 ? C.DOUBTFUL : C.HIDDEN;
    next = 1.5707963268;
  }
  if (miss < C.KNOWN) state = C.DOUBTFUL;
  return quantity === C.RAY_STATE ? state : next;
}
