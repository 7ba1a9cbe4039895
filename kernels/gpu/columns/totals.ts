// What a column holds, whatever the frequency.
import * as C from '../../column-plan.js';
import * as K from '../../physics.js';
import { rowOf } from '../row-of.js';
import type { Thread } from '../thread.js';
import { between, cosine, flooredRatio, rowAtHeight, versine } from './formulas.js';
import * as G from './layout.js';
import { secant } from './ray.js';

/**
 * The columnar vapour in kg/m2, and then each ray's excess path in m. Where the slabs end at a ceiling, about what the air
 * beyond it adds is included.
 */
export function sumTotals(
  this: Thread,
  places: Float32Array,
  air: Float32Array,
  nus: Float32Array,
  lengths: Float32Array,
  elevations: Float32Array,
  profile: Float32Array,
  stations: Float32Array,
  about: Float32Array,
  tables: Float32Array,
  nodes: number,
  levels: number,
  columns: number,
): number {
  const ray = rowOf(this.thread.x, columns) - 1;
  const column = this.thread.x - (ray + 1) * columns;
  if (about[G.VERDICT * columns + column] !== C.SOLVED) return 0;
  const size = nodes * columns;
  const leastRatio = about[G.FLOOR * columns + column];
  const floorLnP = about[G.FLOOR_LN_P * columns + column];
  let sum = 0;
  let end = 0;
  for (let at = column; at < size; at += columns) {
    const depth = places[G.DEPTH * size + at];
    end += depth;
    if (ray >= 0) {
      sum += lengths[ray * size + at] * nus[at];
    } else {
      const T = air[G.TEMPERATURE * size + at];
      const ratio = flooredRatio(air[at], T, air[G.DENSITY * size + at], leastRatio, floorLnP);
      sum += (1000 * K.VAPOUR_CONSTANT * depth * ratio * Math.exp(air[at])) / T;
    }
  }

  const station = stations[G.STATION_KM * columns + column];
  if (station + end >= C.HIGHEST_LEVEL_KM) return ray < 0 ? sum : 1000 * sum;
  const records = (1 + levels + G.UPPER_RECORDS) * columns;
  const top = (levels + 1) * columns + column;
  const place = rowAtHeight(station + end);
  const row = C.GLOBAL_LN_P * C.HEIGHT_ROWS + Math.floor(place);
  const lnP = profile[top] + between(tables[row], tables[row + 1], place - Math.floor(place));
  // The integral of P / T.
  const beyond = 1000 * K.UPPER_KM_PER_K * Math.exp(lnP);
  if (ray < 0) {
    const rho = profile[G.DENSITY * records + top] * Math.exp((profile[G.RECORD_KM * records + top] - end) / K.VAPOUR_SCALE_HEIGHT_KM);
    return sum + Math.max(K.VAPOUR_SCALE_HEIGHT_KM * rho, K.VAPOUR_CONSTANT * leastRatio * beyond);
  }
  const aimed = elevations[ray * columns + column];
  const elevation = aimed < 0 ? K.RIGHT_ANGLE : aimed;
  const radius = K.EARTH_RADIUS_KM + station;
  const clearance = (end + radius * versine(elevation)) * (1 + nus[column]) - nus[column] * radius;
  return 1000 * (sum + K.DRY_REFRACTION * beyond * secant(radius * cosine(elevation) * (1 + nus[column]), clearance, 0));
}
