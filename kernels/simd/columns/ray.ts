// The ray through a quad's nodes. Only square roots and a polynomial sine are used, as on a GPU.
import { add, all, div, mad, mul, sub } from '../vector';
import * as C from '../../column-plan';
import { anyLive, band, doubt, EARTH_KM, least, most, pick, planned, whole } from './lanes';
import * as M from './layout';

const RIGHT_ANGLE: f32 = 1.5707963267948966;
const MOST_BENDING: f32 = <f32>C.MOST_BENDING;

/** For angles within a right angle of 0. */
function sine(x: v128): v128 {
  const s = mul(x, x);
  const high = mad(s, mad(s, mad(s, all(1.0 / 6227020800), all(-1.0 / 39916800)), all(1.0 / 362880)), all(-1.0 / 5040));
  return mad(mul(x, s), mad(s, mad(s, high, all(1.0 / 120)), all(-1.0 / 6)), x);
}

/* @inline */
function cosine(x: v128): v128 {
  return sine(sub(all(RIGHT_ANGLE), f32x4.abs(x)));
}

/** 1 - cos, without the subtraction. */
/* @inline */
function versine(x: v128): v128 {
  const half = sine(mul(x, all(0.5)));
  return mul(mul(half, half), all(2));
}

/** The elevation of a direction, by two steps of Newton's method from a rough guess. */
function elevationOf(up: v128, across: v128): v128 {
  const scale = div(all(1), f32x4.sqrt(mad(up, up, mul(across, across))));
  let angle = div(mul(up, all(RIGHT_ANGLE)), add(f32x4.abs(up), across));
  for (let turn = 0; turn < 2; turn++) angle = mad(sub(mul(up, cosine(angle)), mul(across, sine(angle))), scale, angle);
  return least(angle, all(RIGHT_ANGLE));
}

/** Reads where each column looks. A ray that is surely under the horizon is replaced by the zenith's. */
export function look(w: usize, column: i32): void {
  const kind = whole(C.LOOK_KIND);
  const radius = add(v128.load(w, M.STATION), all(EARTH_KM));
  const nearness = mul(radius, planned(C.INVERSE_ORBIT));
  let elevation = v128.load(band(M.PLANES) + whole(C.LOOK_PLANE) * band(M.STRIDE) + 4 * column);
  if (kind === C.HAVERSINE) {
    const across = mul(f32x4.sqrt(most(all(0), mul(elevation, sub(all(1), elevation)))), all(2));
    elevation = elevationOf(sub(mad(elevation, all(-2), all(1)), nearness), across);
  }
  const isHidden = f32x4.lt(elevation, kind === C.APPARENT ? all(0) : all(-MOST_BENDING));
  elevation = pick(isHidden, all(RIGHT_ANGLE), elevation);
  v128.store(w, isHidden, M.HIDDEN);
  v128.store(w, elevation, M.ELEVATION);
  v128.store(w, mul(radius, versine(most(elevation, all(0)))), M.LIFT);
  if (kind === C.APPARENT) return;
  const level = mul(nearness, cosine(elevation));
  const range = sub(f32x4.sqrt(sub(all(1), mul(level, level))), mul(nearness, sine(elevation)));
  v128.store(w, div(planned(C.INVERSE_ORBIT), range), M.INVERSE_RANGE);
}

/** The ray's length for each km of height, where n r is c + g (eq. 17). `half` is n times half a layer's thickness. */
/* @inline */
function secant(c: v128, g: v128, half: v128, byLayers: bool): v128 {
  const twice = add(c, c);
  if (!byLayers) return div(add(c, g), f32x4.sqrt(mul(g, add(g, twice))));
  const below = most(all(0), sub(g, half));
  const above = most(all(1e-9), add(g, half));
  return div(
    mul(add(c, g), all(2)),
    add(f32x4.sqrt(mul(below, add(below, twice))), f32x4.sqrt(mul(above, add(above, twice)))),
  );
}

/**
 * Gives each node the ray's length in it, and marks the columns in which a duct brings the ray near to level. If asked,
 * returns its bending, from how much further round the Earth it gets than a straight line with the same start.
 */
export function trace(w: usize, end: usize, elevation: v128, byLayers: bool, wantsBending: bool): v128 {
  const radius = add(v128.load(w, M.STATION), all(EARTH_KM));
  const nu1 = v128.load(w, M.FIRST_NU);
  const n1 = add(nu1, all(1));
  const straightLift = mul(radius, versine(elevation));
  const straightC = mul(radius, cosine(elevation));
  const c = mul(straightC, n1);
  let lead = all(0);
  let ducted = all(0);
  let trapped = all(0);
  for (let node = w + M.SLABS; node < end; node += M.NODE_BYTES) {
    const height = v128.load(node, M.NODE_H);
    const nu = v128.load(node, M.NODE_NU);
    const depth = v128.load(node, M.DEPTH);
    const isThere = f32x4.gt(depth, all(0));
    const r = add(radius, height);
    const straight = mul(add(height, straightLift), n1);
    const g = mad(sub(nu, nu1), r, straight);
    const half = byLayers ? mul(mul(v128.load(node, M.LAYER), all(0.5)), add(nu, all(1))) : all(0);
    const length = v128.and(isThere, mul(depth, secant(c, g, half, byLayers)));
    v128.store(node, length, M.LENGTH);
    const base = mad(half, all(-0.999), g);
    ducted = v128.or(ducted, v128.and(isThere, f32x4.lt(base, mul(sub(straight, half), all(0.15)))));
    if (!wantsBending) continue;
    trapped = v128.or(trapped, v128.and(isThere, f32x4.lt(base, mul(sub(straight, half), all(0.01)))));
    const straightHalf = mul(mul(v128.load(node, M.LAYER), all(0.5)), n1);
    const straightLength = v128.and(isThere, mul(depth, secant(c, straight, straightHalf, byLayers)));
    lead = add(lead, v128.and(isThere, div(sub(div(mul(length, n1), add(nu, all(1))), straightLength), mul(r, r))));
  }
  v128.store(w, ducted, M.DUCTED);
  v128.store(w, trapped, M.TRAPPED);
  if (!wantsBending) return lead;

  // Beyond the nodes both are straight. This is the sine of the angle between their elevations there.
  const rise = add(v128.load(w, M.END), straightLift);
  const bentRise = sub(rise, mul(nu1, straightC));
  const roots = mad(
    f32x4.sqrt(mul(rise, mad(straightC, all(2), rise))),
    n1,
    f32x4.sqrt(mul(bentRise, mad(c, all(2), bentRise))),
  );
  const apart = div(mul(mul(straightC, nu1), add(n1, all(1))), roots);
  return mad(lead, straightC, mad(mul(apart, mul(apart, apart)), all(1.0 / 6), apart));
}

/** Turns each free-space elevation into the apparent one, by the secant method, or marks the column as hidden. */
export function aim(w: usize, end: usize, byLayers: bool): void {
  const target = v128.load(w, M.ELEVATION);
  const nu1 = v128.load(w, M.FIRST_NU);
  const nearness = mul(add(v128.load(w, M.STATION), all(EARTH_KM)), v128.load(w, M.INVERSE_RANGE));
  const rise = sine(most(target, all(0)));
  const guess = div(mul(nu1, cosine(target)), f32x4.sqrt(mad(rise, rise, all(1.2e-3))));
  // Bending hardly changes with the elevation of a high ray, so one step corrects it.
  const allowed = mul(
    mul(mul(planned(C.TOLERANCE), all(0.05)), add(rise, all(0.04))),
    most(all(1), mul(mul(rise, rise), all(500))),
  );
  let elevation = most(all(0), add(target, guess));
  let previous = elevation;
  let previousMiss = all(0);
  let isOpen = v128.not(v128.load(w, M.HIDDEN));
  for (let turn = 0; turn < 8 && anyLive(w, isOpen); turn++) {
    const bending = trace(w, end, elevation, byLayers, true);
    const offset = sub(
      mul(cosine(elevation), mad(mul(bending, bending), all(0.5), nu1)),
      mul(sine(elevation), bending),
    );
    const miss = mad(offset, nearness, sub(sub(elevation, target), bending));
    doubt(w, v128.and(isOpen, v128.load(w, M.TRAPPED)));
    const isUnder = v128.and(isOpen, v128.and(f32x4.eq(elevation, all(0)), f32x4.gt(miss, all(0))));
    doubt(w, v128.and(isUnder, f32x4.lt(miss, mul(bending, all(0.002)))));
    v128.store(w, v128.or(v128.load(w, M.HIDDEN), isUnder), M.HIDDEN);
    isOpen = v128.andnot(isOpen, isUnder);

    const slope = turn === 0 ? all(1) : most(all(0.5), div(sub(miss, previousMiss), sub(elevation, previous)));
    previous = elevation;
    previousMiss = miss;
    elevation = pick(isOpen, least(all(RIGHT_ANGLE), most(all(0), sub(elevation, div(miss, slope)))), elevation);
    const isFound = f32x4.lt(f32x4.abs(miss), allowed);
    doubt(w, v128.and(v128.and(isOpen, isFound), f32x4.lt(elevation, all(2e-5))));
    isOpen = v128.andnot(isOpen, isFound);
  }
  doubt(w, isOpen);
  v128.store(w, pick(v128.load(w, M.HIDDEN), all(RIGHT_ANGLE), elevation), M.ELEVATION);
}
