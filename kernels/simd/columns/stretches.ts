// Step 6: walks up the profile. Cuts, at heights where something has a kink, divide its spans into stretches.
import * as C from '../../column-plan';
import { add, all, mad, sub } from '../vector';
import { layersUnder, topOfLayers } from './formulas';
import { anyLive, band, copyAir, everyLane, least, most, planned, plannedInteger, topOf } from './lanes';
import * as M from './layout';
import { sampleAir } from './nodes';

/** The mask of the columns whose air, from here up, is too thin and dry to count at any frequency. */
/* @inline */
function isPastCeiling(work: usize, air: usize): v128 {
  const lnP = v128.load(air, M.LN_P);
  const isThin = v128.and(f32x4.le(lnP, v128.load(work, M.THIN_LN_P)), f32x4.lt(lnP, planned(C.CEILING)));
  return v128.and(isThin, f32x4.lt(v128.load(air, M.RATIO), all(C.THIN_AIR_RATIO)));
}

/** A cut's height above the station. */
function placeCut(work: usize, cut: i32): v128 {
  const record = band(M.CUTS) + 4 * C.CUT_SIZE * cut;
  const height = most(all(0), sub(v128.load32_splat(record, 4 * C.CUT_KM), v128.load(work, M.STATION)));
  const side = <i32>load<f32>(record, 4 * C.CUT_SIDE);
  if (side === C.AT_HEIGHT) return height;
  const firstLayer = v128.load(work, M.FIRST_LAYER);
  const layers = add(layersUnder(height, firstLayer), side === C.LAYER_TOP ? all(1) : all(0));
  return v128.and(f32x4.gt(height, all(0)), topOfLayers(layers, firstLayer));
}

/* @inline */
function noteStretch(stretch: usize, lower: usize, upper: usize, span: usize, vapourBelow: v128): usize {
  store<usize>(stretch, lower, M.LOWER_END);
  store<usize>(stretch, upper, M.UPPER_END);
  store<usize>(stretch, span, M.STRETCH_SPAN);
  v128.store(stretch, vapourBelow, M.VAPOUR_BELOW);
  return stretch + M.STRETCH_BYTES;
}

/**
 * Lists the stretches, and returns the address after the last. Each starts where the last one ended. It has no depth in
 * a column that has none there.
 */
export function findStretches(work: usize): usize {
  const top = topOf(work);
  const lowerCuts = plannedInteger(C.LOWER_CUTS);
  let stretch = work + band(M.STRETCHES_AT);
  let lower = work + M.LEVELS;
  let upper = work + band(M.ENDS_AT);
  let vapourBelow = all(0);
  for (let level = work + M.LEVELS; level < top + M.UPPER_RECORDS * M.LEVEL_BYTES; level += M.LEVEL_BYTES) {
    const above = level + M.LEVEL_BYTES;
    const aboveKm = v128.load(above, M.H);
    const isUpper = level > top;
    const end = isUpper ? lowerCuts + plannedInteger(C.UPPER_CUTS) : lowerCuts;
    for (let cut = isUpper ? lowerCuts : 0; cut <= end; cut++) {
      const bottom = v128.load(lower, M.H);
      const isOpen = isUpper ? v128.not(isPastCeiling(work, lower)) : everyLane();
      if (!anyLive(work, v128.and(isOpen, f32x4.lt(bottom, aboveKm)))) break;
      if (cut === end && !isUpper) {
        stretch = noteStretch(stretch, lower, above, level, vapourBelow);
        lower = above;
        break;
      }
      const cutKm = cut < end ? placeCut(work, cut) : aboveKm;
      const height = least(most(bottom, cutKm), aboveKm);
      const hasStretch = v128.and(isOpen, f32x4.gt(height, bottom));
      if (!anyLive(work, v128.and(hasStretch, isUpper ? everyLane() : f32x4.lt(height, aboveKm)))) continue;
      v128.store(upper, height, M.H);
      sampleAir(work, level, isUpper, upper);
      if (!isUpper) copyAir(f32x4.eq(height, aboveKm), above, upper);
      copyAir(v128.not(hasStretch), lower, upper);
      stretch = noteStretch(stretch, lower, upper, level, vapourBelow);
      lower = upper;
      upper += M.AIR_BYTES;
    }
    const leastRho = least(v128.load(level, M.RHO), v128.load(above, M.RHO));
    vapourBelow = mad(leastRho, sub(aboveKm, v128.load(level, M.H)), vapourBelow);
  }
  return stretch;
}
