// What a column holds, whatever the frequency. Where its slabs end at a ceiling, about what the air beyond adds is included.
import * as C from '../../column-plan.js';
import * as K from '../../physics.js';
import { rowOf } from '../row-of.js';
import type { Thread } from '../thread.js';
import { between, cosine, flooredRatio, rowAtHeight, versine } from './formulas.js';
import * as G from './layout.js';
import { secant } from './ray.js';

/** Where the slabs end, and about the integrals of P / T and of the vapour density above there. */
export function airBeyond(
  this: Thread,
  places: Float32Array,
  profile: Float32Array,
  stations: Float32Array,
  about: Float32Array,
  tables: Float32Array,
  nodes: number,
  levels: number,
  columns: number,
): number {
  const row = rowOf(this.thread.x, columns);
  const column = this.thread.x - row * columns;
  if (about[G.VERDICT * columns + column] !== C.SOLVED) return 0;
  const size = nodes * columns;
  let end = 0;
  for (let at = column; at < size; at += columns) end += places[G.DEPTH * size + at];
  if (row === G.END_KM) return end;
  const endKm = stations[G.STATION_KM * columns + column] + end;
  if (endKm >= C.HIGHEST_LEVEL_KM) return 0;

  const records = (1 + levels + G.UPPER_RECORDS) * columns;
  const top = (levels + 1) * columns + column;
  const place = rowAtHeight(endKm);
  const below = C.GLOBAL_LN_P * C.HEIGHT_ROWS + Math.floor(place);
  const lnP = profile[top] + between(tables[below], tables[below + 1], place - Math.floor(place));
  const gas = 1000 * K.UPPER_KM_PER_K * Math.exp(lnP);
  if (row === G.GAS_BEYOND) return gas;
  const fallen = Math.exp((profile[G.RECORD_KM * records + top] - end) / K.VAPOUR_SCALE_HEIGHT_KM);
  const floored = K.VAPOUR_CONSTANT * about[G.FLOOR * columns + column] * gas;
  return Math.max(K.VAPOUR_SCALE_HEIGHT_KM * profile[G.DENSITY * records + top] * fallen, floored);
}

/** The columnar vapour in kg/m2. */
export function sumVapour(
  this: Thread,
  places: Float32Array,
  air: Float32Array,
  about: Float32Array,
  beyond: Float32Array,
  nodes: number,
  columns: number,
): number {
  const column = this.thread.x;
  if (about[G.VERDICT * columns + column] !== C.SOLVED) return 0;
  const size = nodes * columns;
  const leastRatio = about[G.FLOOR * columns + column];
  const floorLnP = about[G.FLOOR_LN_P * columns + column];
  let sum = 0;
  for (let at = column; at < size; at += columns) {
    const T = air[G.TEMPERATURE * size + at];
    const ratio = flooredRatio(air[at], T, air[G.DENSITY * size + at], leastRatio, floorLnP);
    sum += (places[G.DEPTH * size + at] * ratio * Math.exp(air[at])) / T;
  }
  return 1000 * K.VAPOUR_CONSTANT * sum + beyond[G.VAPOUR_BEYOND * columns + column];
}

/** Each ray's excess path in m. */
export function sumExcess(
  this: Thread,
  nus: Float32Array,
  lengths: Float32Array,
  elevations: Float32Array,
  stations: Float32Array,
  about: Float32Array,
  beyond: Float32Array,
  nodes: number,
  columns: number,
): number {
  const ray = rowOf(this.thread.x, columns);
  const column = this.thread.x - ray * columns;
  if (about[G.VERDICT * columns + column] !== C.SOLVED) return 0;
  const size = nodes * columns;
  let sum = 0;
  for (let at = column; at < size; at += columns) sum += lengths[ray * size + at] * nus[at];

  const aimed = elevations[this.thread.x];
  const elevation = aimed < 0 ? K.RIGHT_ANGLE : aimed;
  const radius = K.EARTH_RADIUS_KM + stations[G.STATION_KM * columns + column];
  const firstN = 1 + nus[column];
  const clearance = (beyond[G.END_KM * columns + column] + radius * versine(elevation)) * firstN - nus[column] * radius;
  const slope = secant(radius * cosine(elevation) * firstN, clearance, 0);
  return 1000 * (sum + K.DRY_REFRACTION * beyond[G.GAS_BEYOND * columns + column] * slope);
}
