// Step 4: a profile that reaches from the station to space, and a check of its levels.
import * as C from '../../column-plan.js';
import * as K from '../../physics.js';
import { rowOf } from '../row-of.js';
import type { Thread } from '../thread.js';
import { between, densityBetween, logarithm, rowAtHeight, topOfLayers } from './formulas.js';
import * as G from './layout.js';

/** The density so far above a level with no humidity above it. It stays within float32's range unless it is 0. */
export function fallen(rho: number, riseKm: number): number {
  return rho > 0 ? Math.max(C.LEAST_DENSITY, rho * Math.exp(-riseKm / K.VAPOUR_SCALE_HEIGHT_KM)) : 0;
}

/**
 * The records of the station, of each level, and of the air above them. A level that is missing, or under the station,
 * repeats the record below. The three last records hold what is added to the global atmosphere's ln P and T: at the top
 * level, where the difference in temperature has faded, and past the last layer.
 *
 * @param tables Of height, as kernels/column-plan.ts describes them.
 */
export function completeProfile(
  this: Thread,
  air: Float32Array,
  heights: Float32Array,
  stations: Float32Array,
  tables: Float32Array,
  levels: number,
  columns: number,
): number {
  const row = rowOf(this.thread.x, columns);
  const column = this.thread.x - row * columns;
  const quantity = rowOf(row, 1 + levels + G.UPPER_RECORDS);
  const record = row - quantity * (1 + levels + G.UPPER_RECORDS);
  const size = levels * columns;
  const station = stations[G.STATION_KM * columns + column];
  if (station < G.KNOWN) return 0;

  // The level that gives the record its air is under 0 where the station does. The air's rows are in the same order.
  let own = (Math.min(record, levels) - 1) * columns + column;
  for (let turn = 0; turn < levels; turn += 1) {
    if (own < 0 || air[own] > G.KNOWN) break;
    own -= columns;
  }
  const levelKm = own < 0 ? 0 : heights[own] - station;
  const km = levelKm > C.SAME_HEIGHT_KM ? levelKm : 0;
  const upper = record - levels;
  const toSpace = K.PAST_LAYERS_KM - station - km;
  let rise = 0;
  if (upper > 1) rise = upper > 2 ? toSpace : Math.min(toSpace, K.TEMPERATURE_BLEND_KM);
  if (quantity === G.RECORD_KM) return km + rise;
  const value = km > 0 ? air[quantity * size + own] : stations[(G.STATION_HPA + quantity) * columns + column];

  if (quantity !== G.DENSITY) {
    const absolute = quantity === G.LN_P ? logarithm(0.001 * value) : value;
    if (upper < 1) return absolute;
    const place = rowAtHeight(station + km);
    const at = (quantity === G.LN_P ? C.GLOBAL_LN_P : C.GLOBAL_TEMPERATURE) * C.HEIGHT_ROWS + Math.floor(place);
    const offset = absolute - between(tables[at], tables[at + 1], place - Math.floor(place));
    return quantity === G.LN_P ? offset : offset * Math.max(0, 1 - rise / K.TEMPERATURE_BLEND_KM);
  }
  if (value > G.KNOWN) return upper > 1 ? fallen(value, rise) : value;

  // The level has no humidity. The station's segment has one at both ends, so some level below does.
  let below = own;
  for (let down = own; down >= 0; down -= columns) {
    below = down;
    if (air[G.LEVEL_DENSITY * size + down] > G.KNOWN) break;
  }
  const lastRho = air[G.LEVEL_DENSITY * size + below];
  for (let up = own; up < size; up += columns) {
    const nextRho = air[G.LEVEL_DENSITY * size + up];
    if (nextRho > G.KNOWN) {
      if (heights[up] <= heights[below]) return G.MISSING;
      const rho = densityBetween(lastRho, nextRho, (heights[own] - heights[below]) / (heights[up] - heights[below]));
      // Vapour runs straight to or from none. A level on such a run holds its density negated, so that both its spans run straight.
      return Math.min(lastRho, nextRho) > 0 ? rho : -rho;
    }
  }
  return fallen(lastRho, station + km + rise - heights[below]);
}

/** 1 if a level's air is within the limits of the columns that are not left to be computed in full. */
export function isOrdinary(P: number, T: number, rho: number): number {
  const isTemperate = T > C.COLDEST_K && T < C.WARMEST_K && P > C.LEAST_HPA && P < C.MOST_HPA ? 1 : 0;
  if (rho < G.KNOWN || (rho > 0 && rho < C.LEAST_DENSITY)) return 0;
  return Math.abs(rho) * T < C.MOST_RATIO * K.VAPOUR_CONSTANT * P ? isTemperate : 0;
}

/** What holds for a whole column: whether it is sound, its layers (P.676 eq. 14 to 16), and the rules of its upper air. */
export function describeColumns(
  this: Thread,
  air: Float32Array,
  heights: Float32Array,
  stations: Float32Array,
  profile: Float32Array,
  levels: number,
  columns: number,
): number {
  const quantity = rowOf(this.thread.x, columns);
  const column = this.thread.x - quantity * columns;
  const size = levels * columns;
  const records = (1 + levels + G.UPPER_RECORDS) * columns;
  const station = stations[G.STATION_KM * columns + column];
  if (station < G.KNOWN) return quantity === G.VERDICT ? C.IN_FULL : 0;
  const aboveSea = Math.max(0, station);
  const skipped = Math.floor(K.LAYERS_PER_FOLD * logarithm(1 + (aboveSea * K.LAYER_GROWTH) / K.FIRST_LAYER_KM));
  const layers = K.LAYERS_FROM_SEA_LEVEL - skipped;
  if (quantity === G.LAYER_COUNT) return layers;
  if (quantity === G.FIRST_LAYER)
    return station === 0 ? K.FIRST_LAYER_KM : (K.SPACE_KM - aboveSea) / topOfLayers(layers, 1);
  if (quantity === G.THIN_LN_P) return profile[column] > C.HIGHEST_STATION_LN_P ? profile[size + column] : -100;

  if (quantity > G.REMARKS) {
    let humid = size + column;
    for (let down = size - columns + column; down >= 0; down -= columns) {
      if (air[G.LEVEL_DENSITY * size + down] > G.KNOWN) break;
      humid = down;
    }
    if (quantity === G.FLOOR_LN_P) return profile[humid];
    const e = (profile[G.DENSITY * records + humid] * profile[G.TEMPERATURE * records + humid]) / K.VAPOUR_CONSTANT;
    return Math.min(K.RATIO_FLOOR, 0.001 * e * Math.exp(-profile[humid]));
  }

  let lowerKm = station;
  let lowerHPa = stations[G.STATION_HPA * columns + column];
  let isSound = isOrdinary(lowerHPa, profile[G.TEMPERATURE * records + column], profile[G.DENSITY * records + column]);
  let remarks = station < stations[G.GROUND_KM * columns + column] ? C.IS_UNDERGROUND : 0;
  let gaps = 0;
  let hasLevel = 0;
  for (let at = column; at < size; at += columns) {
    const P = air[at];
    const km = heights[at];
    if (P < G.KNOWN) {
      gaps = hasLevel * C.HAS_GAPS;
    } else {
      hasLevel = 1;
      if (km < G.KNOWN) isSound = 0;
      if (lowerKm > station || km > station + C.SAME_HEIGHT_KM) {
        if (km <= lowerKm || P >= lowerHPa) isSound = 0;
        isSound *= isOrdinary(P, air[G.LEVEL_TEMPERATURE * size + at], profile[G.DENSITY * records + at + columns]);
        lowerKm = km;
        lowerHPa = P;
      }
    }
  }
  remarks += gaps;
  if (quantity === G.REMARKS) return remarks;
  return isSound > 0 && lowerKm > station + C.LEAST_COLUMN_KM && lowerKm < C.HIGHEST_LEVEL_KM ? C.SOLVED : C.IN_FULL;
}
