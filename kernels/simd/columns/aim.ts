// Step 8: turns a free-space elevation into the apparent one.
import * as C from '../../column-plan';
import * as K from '../../physics';
import { add, all, div, mad, mul, sub } from '../vector';
import { cosine, layerAt, sine, versine } from './formulas';
import { anyLive, band, least, leaveInFull, most, pick, planned } from './lanes';
import * as M from './layout';
import { isBentTo, secant } from './ray';

/**
 * A ray's bending, from how much further round the Earth it gets than a straight line with the same start. The columns of
 * `mask` in which a duct all but traps it are left to be computed in full.
 */
function bendingOf(work: usize, end: usize, elevation: v128, mask: v128): v128 {
  const radius = add(v128.load(work, M.STATION), all(K.EARTH_RADIUS_KM));
  const firstNu = v128.load(work, M.FIRST_NU);
  const firstN = add(firstNu, all(1));
  const lift = mul(radius, versine(elevation));
  const straightC = mul(radius, cosine(elevation));
  const c = mul(straightC, firstN);
  let lead = all(0);
  let isTrapped = all(0);
  for (let node = work + band(M.SLABS_AT); node < end; node += M.NODE_BYTES) {
    const height = v128.load(node, M.H);
    const nu = v128.load(node, M.NU);
    const n = add(nu, all(1));
    const isThere = f32x4.gt(v128.load(node, M.DEPTH), all(0));
    const r = add(radius, height);
    const straight = mul(add(height, lift), firstN);
    const clearance = mad(sub(nu, firstNu), r, straight);
    const half = mul(layerAt(height, v128.load(work, M.FIRST_LAYER)), all(0.5));
    const rim = mul(half, n);
    const more = sub(mul(secant(c, clearance, rim), firstN), mul(secant(c, straight, mul(half, firstN)), n));
    lead = add(lead, v128.and(isThere, div(mul(v128.load(node, M.DEPTH), more), mul(mul(r, r), n))));
    isTrapped = v128.or(isTrapped, v128.and(isThere, isBentTo(all(C.TRAPPED_SHARE), clearance, straight, rim)));
  }
  leaveInFull(work, v128.and(mask, isTrapped));

  // Beyond the nodes both are straight. This is the sine of the angle between their elevations there.
  const rise = add(v128.load(work, M.END), lift);
  const bentRise = sub(rise, mul(firstNu, straightC));
  const straightRoot = f32x4.sqrt(mul(rise, mad(straightC, all(2), rise)));
  const roots = mad(straightRoot, firstN, f32x4.sqrt(mul(bentRise, mad(c, all(2), bentRise))));
  const apart = div(mul(mul(straightC, firstNu), add(firstN, all(1))), roots);
  return mad(lead, straightC, mad(mul(apart, mul(apart, apart)), all(1.0 / 6), apart));
}

/** Aims a ray by the secant method, or finds that its target is under the horizon. */
export function aimRay(work: usize, end: usize, ray: usize): void {
  const target = v128.load(ray, M.ELEVATION);
  const firstNu = v128.load(work, M.FIRST_NU);
  const rise = sine(most(target, all(0)));
  const guess = div(mul(firstNu, cosine(target)), f32x4.sqrt(mad(rise, rise, all(C.HORIZON_SINE_SQUARED))));
  const gain = most(all(1), mul(mul(rise, rise), all(C.HIGH_RAY_GAIN)));
  const allowed = mul(mul(mul(planned(C.TOLERANCE), all(C.AIMING_SHARE)), add(rise, all(C.HORIZON_SINE))), gain);
  let elevation = most(all(0), add(target, guess));
  let previous = elevation;
  let previousMiss = all(0);
  let isOpen = v128.not(v128.load(ray, M.IS_HIDDEN));
  for (let turn = 0; turn < C.AIMING_TURNS && anyLive(work, isOpen); turn++) {
    const bending = bendingOf(work, end, elevation, isOpen);
    // The ray leaves the air to one side of the station, which matters for a target that is not infinitely far.
    const aside = sub(
      mul(cosine(elevation), mad(mul(bending, bending), all(0.5), firstNu)),
      mul(sine(elevation), bending),
    );
    const miss = mad(aside, v128.load(ray, M.NEARNESS), sub(sub(elevation, target), bending));
    const isUnder = v128.and(isOpen, v128.and(f32x4.eq(elevation, all(0)), f32x4.gt(miss, all(0))));
    leaveInFull(work, v128.and(isUnder, f32x4.lt(miss, mul(bending, all(C.HORIZON_MARGIN)))));
    v128.store(ray, v128.or(v128.load(ray, M.IS_HIDDEN), isUnder), M.IS_HIDDEN);
    isOpen = v128.andnot(isOpen, isUnder);

    const slope = turn === 0 ? all(1) : most(all(0.5), div(sub(miss, previousMiss), sub(elevation, previous)));
    previous = elevation;
    previousMiss = miss;
    elevation = pick(isOpen, least(all(K.RIGHT_ANGLE), most(all(0), sub(elevation, div(miss, slope)))), elevation);
    const isFound = v128.and(isOpen, f32x4.lt(f32x4.abs(miss), allowed));
    leaveInFull(work, v128.and(isFound, f32x4.lt(elevation, all(C.LEAST_AIMED_ELEVATION))));
    isOpen = v128.andnot(isOpen, isFound);
  }
  leaveInFull(work, isOpen);
  v128.store(ray, pick(v128.load(ray, M.IS_HIDDEN), all(K.RIGHT_ANGLE), elevation), M.ELEVATION);
}
