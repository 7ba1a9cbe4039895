// Step 4: completes the records into a profile that reaches from the station to space, and checks its levels.
import * as C from '../../column-plan';
import * as K from '../../physics';
import { add, all, clamp, div, exp, log, mad, mul, sub } from '../vector';
import { atHeight, ratioOf, refraction } from './formulas';
import { isKnown, least, leaveInFull, most, pick, topOf, unknown, everyLane } from './lanes';
import * as M from './layout';

/** The density so far above a level with no humidity above it. It stays within float32's range unless it is 0. */
/* @inline */
function fallen(rho: v128, riseKm: v128): v128 {
  const curve = mul(rho, exp(clamp(mul(riseKm, all(-1.0 / K.VAPOUR_SCALE_HEIGHT_KM)), all(80))));
  return v128.and(f32x4.gt(rho, all(0)), most(curve, all(C.LEAST_DENSITY)));
}

/* @inline */
function setFloor(work: usize, mask: v128, level: usize): void {
  const ratio = ratioOf(v128.load(level, M.P), v128.load(level, M.T), v128.load(level, M.RHO));
  v128.store(work, pick(mask, least(all(K.RATIO_FLOOR), ratio), v128.load(work, M.FLOOR)), M.FLOOR);
  v128.store(work, pick(mask, v128.load(level, M.LN_P), v128.load(work, M.FLOOR_LN_P)), M.FLOOR_LN_P);
}

/**
 * Gives a humidity to the levels that have none: between those of others, or continued above the last that has one.
 * Vapour runs straight to or from none. A level on such a run holds its density negated, so that both its spans run straight.
 */
function bridgeVapour(work: usize): void {
  let nextH = unknown();
  let nextRho = nextH;
  for (let level = topOf(work); level >= work + M.LEVELS; level -= M.LEVEL_BYTES) {
    const isHumid = isKnown(v128.load(level, M.RHO));
    setFloor(work, v128.andnot(isHumid, isKnown(nextH)), level);
    nextH = pick(isHumid, v128.load(level, M.H), nextH);
    nextRho = pick(isHumid, v128.load(level, M.RHO), nextRho);
    v128.store(level, nextH, M.NOTES);
    v128.store(level, nextRho, M.NOTES + 16);
  }
  let lastH = unknown();
  let lastRho = lastH;
  for (let level = work + M.LEVELS, top = topOf(work); level <= top; level += M.LEVEL_BYTES) {
    const isHumid = isKnown(v128.load(level, M.RHO));
    const height = v128.load(level, M.H);
    lastH = pick(isHumid, height, lastH);
    lastRho = pick(isHumid, v128.load(level, M.RHO), lastRho);
    if (i32x4.all_true(isHumid)) continue;
    nextRho = v128.load(level, M.NOTES + 16);
    const isBetween = v128.andnot(isKnown(nextRho), isHumid);
    const share = div(sub(height, lastH), sub(v128.load(level, M.NOTES), lastH));
    const curved = mul(lastRho, exp(clamp(mul(share, log(div(nextRho, lastRho))), all(80))));
    const straight = f32x4.neg(mad(share, sub(nextRho, lastRho), lastRho));
    const between = pick(f32x4.gt(least(lastRho, nextRho), all(0)), curved, straight);
    const bridged = pick(isBetween, between, fallen(lastRho, sub(height, lastH)));
    v128.store(level, pick(isHumid, lastRho, bridged), M.RHO);
  }
}

/** e / P, which does not fall under the floor where the vapour is assumed. */
/* @inline */
export function flooredRatio(work: usize, lnP: v128, P: v128, T: v128, rho: v128): v128 {
  const floor = v128.and(f32x4.lt(lnP, v128.load(work, M.FLOOR_LN_P)), v128.load(work, M.FLOOR));
  return most(ratioOf(P, T, rho), floor);
}

function checkLevels(work: usize): void {
  let isSound = everyLane();
  for (let level = work + M.LEVELS, top = topOf(work); level <= top; level += M.LEVEL_BYTES) {
    const T = v128.load(level, M.T);
    const P = v128.load(level, M.P);
    const rho = f32x4.abs(v128.load(level, M.RHO));
    const ratio = flooredRatio(work, v128.load(level, M.LN_P), P, T, rho);
    v128.store(level, ratio, M.RATIO);
    v128.store(level, refraction(P, ratio, T), M.NU);
    const isTemperate = v128.and(f32x4.gt(T, all(C.COLDEST_K)), f32x4.lt(T, all(C.WARMEST_K)));
    const isDense = v128.and(f32x4.gt(P, all(C.LEAST_HPA)), f32x4.lt(P, all(C.MOST_HPA)));
    const isTiny = v128.and(f32x4.gt(rho, all(0)), f32x4.lt(rho, all(C.LEAST_DENSITY)));
    const isHumid = v128.andnot(f32x4.lt(ratio, all(C.MOST_RATIO)), isTiny);
    isSound = v128.and(v128.and(isSound, isHumid), v128.and(isTemperate, isDense));
    if (level === top) break;
    const above = level + M.LEVEL_BYTES;
    const ascends = v128.and(
      f32x4.gt(v128.load(above, M.H), v128.load(level, M.H)),
      f32x4.lt(v128.load(above, M.P), P),
    );
    isSound = v128.andnot(isSound, v128.andnot(v128.load(above, M.ENDS_SEGMENT), ascends));
  }
  leaveInFull(work, v128.not(isSound));
}

/**
 * The three records above the levels hold what is added to the global atmosphere's ln P and T: at the top level, where
 * the difference in temperature has faded, and past the last layer.
 */
function addUpperAir(work: usize): void {
  const top = topOf(work);
  const station = v128.load(work, M.STATION);
  const topKm = v128.load(top, M.H);
  const lnPOffset = sub(v128.load(top, M.LN_P), atHeight(C.GLOBAL_LN_P, add(station, topKm)));
  const offsetK = sub(v128.load(top, M.T), atHeight(C.GLOBAL_TEMPERATURE, add(station, topKm)));
  const toSpace = sub(sub(all(K.PAST_LAYERS_KM), station), topKm);
  for (let i = 0, record = top + M.LEVEL_BYTES; i < M.UPPER_RECORDS; i++, record += M.LEVEL_BYTES) {
    const rise = i === 0 ? all(0) : i === 1 ? least(toSpace, all(K.TEMPERATURE_BLEND_KM)) : toSpace;
    v128.store(record, add(topKm, rise), M.H);
    v128.store(record, lnPOffset, M.LN_P);
    v128.store(record, mul(offsetK, most(all(0), mad(rise, all(-1.0 / K.TEMPERATURE_BLEND_KM), all(1)))), M.T);
    v128.store(record, fallen(v128.load(top, M.RHO), rise), M.RHO);
  }
  const isLow = f32x4.gt(v128.load(work + M.LEVELS, M.LN_P), all(C.HIGHEST_STATION_LN_P));
  v128.store(work, pick(isLow, v128.load(top, M.LN_P), all(-100)), M.THIN_LN_P);
}

export function completeProfile(work: usize, isIncomplete: bool): void {
  if (isIncomplete) bridgeVapour(work);
  else setFloor(work, everyLane(), topOf(work));
  checkLevels(work);
  addUpperAir(work);
}
