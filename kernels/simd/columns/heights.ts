// Step 2: missing levels and heights, and where the ground is. A missing level becomes a copy of its neighbour.
import * as C from '../../column-plan';
import * as K from '../../physics';
import { add, all, div, log, mad, mul, sub } from '../vector';
import { geometricKm, geopotentialKm } from './formulas';
import { anyLive, copyAir, isKnown, leaveInFull, pick, plannedInteger, topOf, unknown } from './lanes';
import * as M from './layout';
import { boundaryHPa } from './levels';

/** R Tv / g. Air with no humidity counts as dry. */
/* @inline */
function scaleHeightKm(level: usize): v128 {
  const rho = v128.load(level, M.RHO);
  const T = v128.load(level, M.T);
  const P = v128.load(level, M.P);
  const lightening = mul(mul(v128.and(rho, isKnown(rho)), T), all(K.MASS_DEFICIT / K.VAPOUR_CONSTANT));
  return div(mul(mul(T, P), all(K.SCALE_HEIGHT_KM_PER_K)), sub(P, lightening));
}

/** A hybrid level lies alpha scale heights above its lower boundary: 1 - y / (e^y - 1), for a slab y deep in ln P. */
function sumHybridHeights(work: usize): void {
  let base = geopotentialKm(v128.load(work, M.GROUND));
  let below = boundaryHPa(work, 0);
  for (let k = 1, level = work + M.LEVELS + M.LEVEL_BYTES; level <= topOf(work); k++, level += M.LEVEL_BYTES) {
    const above = boundaryHPa(work, k);
    const y = log(div(below, above));
    // In a thin slab the subtraction would leave no digits, so its series is taken.
    const thin = mul(y, mad(y, mad(mul(y, y), all(1.0 / 720), all(-1.0 / 12)), all(0.5)));
    const thick = sub(all(1), div(mul(y, above), sub(below, above)));
    const alpha = pick(f32x4.gt(above, all(0)), pick(f32x4.lt(y, all(0.3)), thin, thick), all(Mathf.LN2));
    const scale = scaleHeightKm(level);
    const height = mad(alpha, scale, base);
    leaveInFull(work, f32x4.ne(height, height));
    v128.store(level, height, M.H);
    base = mad(y, scale, base);
    below = above;
  }
}

/**
 * Sums missing heights from the level below, by the hypsometric equation. Returns the mask of the columns that have no
 * height at all, whose heights then count from their lowest level.
 */
function fillGaps(work: usize): v128 {
  const first = work + M.LEVELS + M.LEVEL_BYTES;
  let seen = all(0);
  let unanchored = all(0);
  let lowerScale = all(0);
  let lastUnseen = first - M.LEVEL_BYTES;
  for (let level = first; level <= topOf(work); level += M.LEVEL_BYTES) {
    const below = level - M.LEVEL_BYTES;
    const isThere = isKnown(add(v128.load(level, M.T), v128.load(level, M.P)));
    const hasHeight = isKnown(v128.load(level, M.H));
    const scale = scaleHeightKm(level);
    const thickness = mul(
      mul(add(scale, lowerScale), all(0.5)),
      sub(v128.load(below, M.LN_P), v128.load(level, M.LN_P)),
    );
    v128.store(
      level,
      pick(hasHeight, v128.load(level, M.H), v128.and(seen, add(v128.load(below, M.H), thickness))),
      M.H,
    );
    unanchored = v128.or(unanchored, v128.andnot(isThere, v128.or(seen, hasHeight)));
    leaveInFull(
      work,
      v128.and(isThere, plannedInteger(C.IS_GEOMETRIC) ? v128.not(hasHeight) : v128.and(unanchored, hasHeight)),
    );
    v128.store(work, v128.or(v128.load(work, M.GAPS), v128.andnot(seen, isThere)), M.GAPS);
    v128.store(level, v128.and(seen, isThere), M.ENDS_SEGMENT);
    if (!i32x4.all_true(isThere)) copyAir(v128.not(isThere), below, level);
    lowerScale = pick(isThere, scale, lowerScale);
    seen = v128.or(seen, isThere);
    v128.store(level, seen, M.NOTES);
    if (!i32x4.all_true(seen) && level < topOf(work)) lastUnseen = level;
  }
  leaveInFull(work, v128.not(seen));
  for (let level = lastUnseen; level >= first; level -= M.LEVEL_BYTES)
    copyAir(v128.not(v128.load(level, M.NOTES)), level + M.LEVEL_BYTES, level);
  return unanchored;
}

/** The height of the surface pressure, with ln P linear in the segment around it, or in the nearest. */
function surfaceHeight(work: usize): v128 {
  const P = v128.load(work, M.SURFACE_P);
  const lnP = log(mul(P, all(1e-3)));
  let height = unknown();
  let found = all(0);
  for (let level = work + M.LEVELS + M.LEVEL_BYTES; level < topOf(work); level += M.LEVEL_BYTES) {
    const isWanted = v128.or(v128.not(found), f32x4.gt(v128.load(level, M.P), P));
    if (!anyLive(work, isWanted)) break;
    const above = level + M.LEVEL_BYTES;
    const isTaken = v128.and(isWanted, v128.load(above, M.ENDS_SEGMENT));
    const t = div(sub(lnP, v128.load(level, M.LN_P)), sub(v128.load(above, M.LN_P), v128.load(level, M.LN_P)));
    height = pick(isTaken, mad(t, sub(v128.load(above, M.H), v128.load(level, M.H)), v128.load(level, M.H)), height);
    found = v128.or(found, isTaken);
  }
  return pick(f32x4.gt(P, all(0)), height, unknown());
}

/** Gives every level a geometric height above sea level, and every column its ground. */
export function settleHeights(work: usize, isIncomplete: bool): void {
  const hasHeights = plannedInteger(C.HEIGHT_FIELD + C.PLANE) >= 0;
  const isSummed = plannedInteger(C.PRESSURE_KIND) === C.HYBRID && !hasHeights;
  if (isSummed) sumHybridHeights(work);
  const unanchored = isIncomplete && !isSummed ? fillGaps(work) : all(0);
  const ground = v128.load(work, M.GROUND);
  const shift = v128.any_true(unanchored)
    ? v128.and(unanchored, sub(geopotentialKm(ground), surfaceHeight(work)))
    : all(0);
  if (!plannedInteger(C.IS_GEOMETRIC) || isSummed) {
    for (let level = work + M.LEVELS + M.LEVEL_BYTES, last = topOf(work); level <= last; level += M.LEVEL_BYTES)
      v128.store(level, geometricKm(add(v128.load(level, M.H), shift)), M.H);
  }
  const byPressure = v128.andnot(isKnown(v128.load(work, M.SURFACE_P)), unanchored);
  if (v128.any_true(byPressure)) v128.store(work, pick(byPressure, surfaceHeight(work), ground), M.GROUND);
}
