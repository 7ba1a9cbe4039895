import * as C from '../../column-plan.js';
import { rowOf } from '../row-of.js';
import type { Thread } from '../thread.js';
import * as G from './layout.js';

/**
 * Step 6: the boundaries of the stretches. They are the profile's records and the cuts, at heights where something has a
 * kink, merged in ascending order: first those up to the top level, and then those above it, which have other cuts.
 *
 * @param cuts Heights above sea level, as the plan counts them.
 */
export function findStretches(
  this: Thread,
  profile: Float32Array,
  stations: Float32Array,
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
  const firstCut = isUpper * lowerCuts;
  const cutCount = isUpper > 0 ? plan[C.UPPER_CUTS] : lowerCuts;
  const recordsKm = (G.RECORD_KM * (1 + levels + G.UPPER_RECORDS) + firstRecord) * columns + column;
  const station = stations[G.STATION_KM * columns + column];

  // Boundary 0 is the first record. Of the next `place` boundaries, the lowest cuts are as many as lie under the record
  // that would otherwise be among them. The last boundary is the last record.
  let taken = Math.max(0, place - last);
  if (place < last + cutCount) taken = Math.max(0, place - last + 1);
  for (let cut = taken; cut < Math.min(place, cutCount); cut += 1) {
    if (cuts[firstCut + cut] - station >= profile[recordsKm + (place - cut) * columns]) break;
    taken = cut + 1;
  }
  const record = place - taken;
  if (quantity === G.SPAN) return firstRecord + Math.min(record, last - 1);
  const recordKm = profile[recordsKm + record * columns];
  if (taken < 1) return recordKm;
  return Math.max(recordKm, Math.min(cuts[firstCut + taken - 1] - station, profile[recordsKm + last * columns]));
}
