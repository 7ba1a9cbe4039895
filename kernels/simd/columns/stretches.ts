// Step 6: walks up the profile. Cuts, at heights where something has a kink, divide its spans into stretches.
import * as C from '../../column-plan';
import { all, mad, sub } from '../vector';
import { anyLive, band, copyAir, everyLane, least, most, planned, plannedInteger, topOf } from './lanes';
import * as M from './layout';
import { enterSpan, sampleAir } from './nodes';
import { laySlabs } from './slabs';

/** The mask of the columns whose air, from here up, is too thin and dry to count at any frequency. */
/* @inline */
function isPastCeiling(work: usize, air: usize): v128 {
  const lnP = v128.load(air, M.LN_P);
  const isThin = v128.and(f32x4.le(lnP, v128.load(work, M.THIN_LN_P)), f32x4.lt(lnP, planned(C.CEILING)));
  return v128.and(isThin, f32x4.lt(v128.load(air, M.RATIO), all(C.THIN_AIR_RATIO)));
}

/** Lays the slabs of a span that may have cuts in it. `lower` holds the air at its bottom, and is left with that at its top. */
function layCutSpan(work: usize, level: usize, isUpper: bool, lower: usize, slab: usize): usize {
  const above = level + M.LEVEL_BYTES;
  const upper = lower + M.AIR_BYTES;
  const top = v128.load(above, M.H);
  const first = isUpper ? plannedInteger(C.LOWER_CUTS) : 0;
  const end = first + plannedInteger(isUpper ? C.UPPER_CUTS : C.LOWER_CUTS);
  for (let cut = first; cut <= end; cut++) {
    const bottom = v128.load(lower, M.H);
    const isOpen = isUpper ? v128.not(isPastCeiling(work, lower)) : everyLane();
    if (!anyLive(work, v128.and(isOpen, f32x4.lt(bottom, top)))) break;
    const cutKm = cut < end ? sub(v128.load32_splat(band(M.CUTS) + 4 * cut), v128.load(work, M.STATION)) : top;
    const height = least(most(bottom, cutKm), top);
    const hasStretch = v128.and(isOpen, f32x4.gt(height, bottom));
    if (!anyLive(work, hasStretch)) continue;
    sampleAir(work, level, isUpper, height, upper);
    if (!isUpper) copyAir(f32x4.eq(height, top), above, upper);
    slab = laySlabs(work, level, isUpper, lower, upper, hasStretch, slab);
    copyAir(hasStretch, upper, lower);
  }
  return slab;
}

/** Lays all the slabs, and returns the address after the last. */
export function layStretches(work: usize): usize {
  const top = topOf(work);
  const lower = work + M.ENDS;
  const hasCuts = plannedInteger(C.LOWER_CUTS) > 0;
  let slab = work + band(M.SLABS_AT);
  v128.store(work, all(0), M.VAPOUR_BELOW);
  v128.store(work, all(0), M.NEXT_LAYER);
  v128.store(work, all(0), M.END);

  for (let level = work + M.LEVELS; level < top + M.UPPER_RECORDS * M.LEVEL_BYTES; level += M.LEVEL_BYTES) {
    const above = level + M.LEVEL_BYTES;
    const isUpper = level > top;
    if (level === top || (hasCuts && !isUpper)) copyAir(everyLane(), level, lower);
    const depth = sub(v128.load(above, M.H), v128.load(level, M.H));
    const hasSpan = f32x4.gt(depth, all(0));
    if (!anyLive(work, isUpper ? v128.andnot(hasSpan, isPastCeiling(work, lower)) : hasSpan)) continue;
    enterSpan(work, level);
    if (isUpper || hasCuts) slab = layCutSpan(work, level, isUpper, lower, slab);
    else slab = laySlabs(work, level, false, level, above, hasSpan, slab);
    const leastRho = least(v128.load(level, M.RHO), v128.load(above, M.RHO));
    v128.store(work, mad(leastRho, depth, v128.load(work, M.VAPOUR_BELOW)), M.VAPOUR_BELOW);
  }
  return slab;
}
