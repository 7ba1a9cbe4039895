// Step 3: the station, and its air.
import * as C from '../../column-plan';
import * as K from '../../physics';
import { add, all, clamp, div, exp, log, mad, mul, sub } from '../vector';
import { topOfLayers } from './formulas';
import { anyLive, copyAir, everyLane, isKnown, leaveInFull, most, pick, topOf } from './lanes';
import * as M from './layout';

/** The number of P.676's layers, and the thickness of the first (eq. 14 to 16). */
function layLayers(work: usize, station: v128): void {
  const aboveSea = most(station, all(0));
  const grown = mad(aboveSea, all(K.LAYER_GROWTH / K.FIRST_LAYER_KM), all(1));
  const count = sub(all(K.LAYERS_FROM_SEA_LEVEL), f32x4.floor(mul(log(grown), all(K.LAYERS_PER_FOLD))));
  const first = div(sub(all(K.SPACE_KM), aboveSea), topOfLayers(count, all(1)));
  v128.store(work, count, M.LAYER_COUNT);
  v128.store(work, pick(f32x4.eq(station, all(0)), all(K.FIRST_LAYER_KM), first), M.FIRST_LAYER);
}

/** Puts the station's air in the first record and in each level under it, and counts heights from there. */
export function placeStation(work: usize): void {
  const station = pick(isKnown(v128.load(work, M.STATION)), v128.load(work, M.STATION), v128.load(work, M.GROUND));
  const own = work + M.LEVELS;
  const first = own + M.LEVEL_BYTES;
  const last = topOf(work);
  let found = all(0);
  let isSound = all(0);
  for (let level = first; level < last; level += M.LEVEL_BYTES) {
    const height = v128.load(level, M.H);
    const isWanted = v128.or(v128.not(found), f32x4.le(height, station));
    if (!anyLive(work, isWanted)) break;
    const above = level + M.LEVEL_BYTES;
    const isTaken = v128.and(isWanted, v128.load(above, M.ENDS_SEGMENT));
    const depth = sub(v128.load(above, M.H), height);
    leaveInFull(work, v128.andnot(isTaken, f32x4.gt(depth, all(0))));
    const t = div(sub(station, height), depth);
    const a = v128.load(level, M.RHO);
    const b = v128.load(above, M.RHO);
    const power = clamp(mul(t, log(div(b, a))), all(80));
    const isHumid = v128.and(f32x4.gt(a, all(0)), f32x4.gt(b, all(0)));
    const rho = pick(isHumid, mul(a, exp(power)), most(mad(t, sub(b, a), a), all(0)));
    const lnP = mad(t, sub(v128.load(above, M.LN_P), v128.load(level, M.LN_P)), v128.load(level, M.LN_P));
    const T = mad(t, sub(v128.load(above, M.T), v128.load(level, M.T)), v128.load(level, M.T));
    v128.store(own, pick(isTaken, rho, v128.load(own, M.RHO)), M.RHO);
    v128.store(own, pick(isTaken, lnP, v128.load(own, M.LN_P)), M.LN_P);
    v128.store(own, pick(isTaken, T, v128.load(own, M.T)), M.T);
    isSound = pick(isTaken, v128.and(f32x4.lt(t, all(1)), isKnown(rho)), isSound);
    found = v128.or(found, isTaken);
  }
  const isReached = f32x4.gt(
    station,
    most(sub(v128.load(first, M.H), all(C.MOST_EXTENSION_KM)), all(C.LOWEST_STATION_KM)),
  );
  const isUnderTop = v128.and(
    f32x4.lt(add(station, all(C.LEAST_COLUMN_KM)), v128.load(last, M.H)),
    f32x4.lt(v128.load(last, M.H), all(C.HIGHEST_LEVEL_KM)),
  );
  leaveInFull(work, v128.not(v128.and(isSound, v128.and(isReached, isUnderTop))));

  v128.store(work, station, M.STATION);
  v128.store(own, all(0), M.H);
  v128.store(own, mul(exp(clamp(v128.load(own, M.LN_P), all(30))), all(1000)), M.P);
  let isUnder = everyLane();
  for (let level = first; level <= last; level += M.LEVEL_BYTES) {
    const height = sub(v128.load(level, M.H), station);
    v128.store(level, height, M.H);
    if (!v128.any_true(isUnder)) continue;
    isUnder = v128.and(isUnder, f32x4.le(height, all(C.SAME_HEIGHT_KM)));
    copyAir(isUnder, own, level);
    v128.store(
      level,
      v128.andnot(level === first ? everyLane() : v128.load(level, M.ENDS_SEGMENT), isUnder),
      M.ENDS_SEGMENT,
    );
  }
  layLayers(work, station);
}
