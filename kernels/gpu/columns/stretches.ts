import * as C from '../../column-plan.js';
import { rowOf } from '../row-of.js';
import type { Thread } from '../thread.js';
import { layersUnder, topOfLayers } from './formulas.js';
import * as G from './layout.js';

/** Each cut's height above the station. */
export function placeCuts(
  this: Thread,
  cuts: Float32Array,
  stations: Float32Array,
  about: Float32Array,
  columns: number,
): number {
  const cut = rowOf(this.thread.x, columns);
  const column = this.thread.x - cut * columns;
  if (about[G.VERDICT * columns + column] !== C.SOLVED) return 0;
  const height = Math.max(0, cuts[C.CUT_SIZE * cut + C.CUT_KM] - stations[G.STATION_KM * columns + column]);
  const side = cuts[C.CUT_SIZE * cut + C.CUT_SIDE];
  if (side === C.AT_HEIGHT || height <= 0) return height;
  const firstLayer = about[G.FIRST_LAYER * columns + column];
  return topOfLayers(layersUnder(height, firstLayer) + (side === C.LAYER_TOP ? 1 : 0), firstLayer);
}

/**
 * Step 6: the boundaries of the stretches. They are the profile's records and the cuts, at heights where something has a
 * kink, merged in ascending order: first those up to the top level, and then those above it, which have other cuts.
 *
 * @param cuts From `placeCuts`.
 */
export function findStretches(
  this: Thread,
  profile: Float32Array,
  cuts: Float32Array,
  plan: Float32Array,
  boundaries: number,
  columns: number,
): number {
  const row = rowOf(this.thread.x, columns);
  const column = this.thread.x - row * columns;
  const quantity = rowOf(row, boundaries);
  const levels = plan[C.LEVELS];
  const lowerCuts = plan[C.LOWER_CUTS];
  const isUpper = row - quantity * boundaries > levels + lowerCuts ? 1 : 0;
  const place = row - quantity * boundaries - isUpper * (1 + levels + lowerCuts);
  const firstRecord = isUpper * (1 + levels);
  const last = isUpper > 0 ? G.UPPER_RECORDS - 1 : levels;
  const cutsKm = isUpper * lowerCuts * columns + column;
  const cutCount = isUpper > 0 ? plan[C.UPPER_CUTS] : lowerCuts;
  const recordsKm = (G.RECORD_KM * (1 + levels + G.UPPER_RECORDS) + firstRecord) * columns + column;

  // Boundary 0 is the first record. Of the next `place` boundaries, the lowest cuts are as many as lie under the record
  // that would otherwise be among them. The last boundary is the last record.
  let taken = Math.max(0, place - last);
  if (place < last + cutCount) taken = Math.max(0, place - last + 1);
  for (let cut = taken; cut < Math.min(place, cutCount); cut += 1) {
    if (cuts[cutsKm + cut * columns] >= profile[recordsKm + (place - cut) * columns]) break;
    taken = cut + 1;
  }
  const record = place - taken;
  if (quantity === G.SPAN) return firstRecord + Math.min(record, last - 1);
  const recordKm = profile[recordsKm + record * columns];
  if (taken < 1) return recordKm;
  return Math.max(recordKm, Math.min(cuts[cutsKm + (taken - 1) * columns], profile[recordsKm + last * columns]));
}
