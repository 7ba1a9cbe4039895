import { add, all, div, exp, log, mad, mul, sub } from '../vector';
import * as C from '../../column-plan';
import { copyAir } from './heights';
import { anyLive, doubt, isKnown, least, most, pick, topOf } from './lanes';
import * as M from './layout';

export const GROWTH: f32 = <f32>C.GROWTH;

/** The number of P.676's layers, and the thickness of the first (eq. 14 to 16). */
function layer(w: usize, station: v128): void {
  const isSeaLevel = f32x4.eq(station, all(0));
  const below = f32x4.floor(mul(log(mad(most(station, all(0)), all(1e4 * GROWTH), all(1))), all(100)));
  const count = sub(all(922), below);
  const depth = sub(all(100), most(station, all(0)));
  const first = div(mul(depth, all(GROWTH)), sub(exp(mul(count, all(0.01))), all(1)));
  v128.store(w, count, M.LAYER_COUNT);
  v128.store(w, pick(isSeaLevel, all(1e-4), first), M.FIRST_LAYER);
}

/** Puts the station's air in the first record and in each level under it, and counts heights from there. */
export function placeStation(w: usize): void {
  const station = pick(isKnown(v128.load(w, M.STATION)), v128.load(w, M.STATION), v128.load(w, M.GROUND));
  const own = w + M.LEVELS;
  const first = own + M.LEVEL_BYTES;
  const last = topOf(w);
  let found = all(0);
  let isSound = all(0);
  for (let level = first; level < last; level += M.LEVEL_BYTES) {
    const height = v128.load(level, M.H);
    const isWanted = v128.or(v128.not(found), f32x4.le(height, station));
    if (!anyLive(w, isWanted)) break;
    const above = level + M.LEVEL_BYTES;
    const isTaken = v128.and(isWanted, v128.load(above, M.ENDS_SEGMENT));
    const depth = sub(v128.load(above, M.H), height);
    doubt(w, v128.andnot(isTaken, f32x4.gt(depth, all(0))));
    const t = div(sub(station, height), depth);
    const a = v128.load(level, M.RHO);
    const b = v128.load(above, M.RHO);
    const power = least(most(mul(t, log(div(b, a))), all(-80)), all(80));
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
  const isReached = f32x4.gt(station, most(sub(v128.load(first, M.H), all(0.9999)), all(-0.4999)));
  const isUnderTop = v128.and(
    f32x4.lt(add(station, all(1e-3)), v128.load(last, M.H)),
    f32x4.lt(v128.load(last, M.H), all(99)),
  );
  doubt(w, v128.not(v128.and(isSound, v128.and(isReached, isUnderTop))));

  v128.store(w, station, M.STATION);
  v128.store(own, all(0), M.H);
  v128.store(own, mul(exp(least(most(v128.load(own, M.LN_P), all(-30)), all(30))), all(1000)), M.P);
  let isUnder = i32x4.splat(-1);
  for (let level = first; level <= last; level += M.LEVEL_BYTES) {
    const height = sub(v128.load(level, M.H), station);
    v128.store(level, height, M.H);
    if (!v128.any_true(isUnder)) continue;
    isUnder = v128.and(isUnder, f32x4.le(height, all(2e-5)));
    copyAir(isUnder, own, level);
    v128.store(
      level,
      v128.andnot(level === first ? i32x4.splat(-1) : v128.load(level, M.ENDS_SEGMENT), isUnder),
      M.ENDS_SEGMENT,
    );
  }
  layer(w, station);
}
