// Step 9: a ray's length in each node. By Snell's law, that depends only on the node and on the first layer.
import * as C from '../../column-plan';
import * as K from '../../physics';
import { add, all, div, mad, mul, sub } from '../vector';
import { cosine, layerAt, versine } from './formulas';
import { band, leaveInFull, most, pick } from './lanes';
import * as M from './layout';

/**
 * The ray's length for each km of height, in a layer at whose middle n r is the invariant c plus a clearance (P.676
 * eq. 17). `rim` is n times half the layer's thickness.
 */
/* @inline */
export function secant(c: v128, clearance: v128, rim: v128): v128 {
  const twice = add(c, c);
  const below = most(all(0), sub(clearance, rim));
  const above = most(all(C.LEAST_CLEARANCE_KM), add(clearance, rim));
  const roots = add(f32x4.sqrt(mul(below, add(below, twice))), f32x4.sqrt(mul(above, add(above, twice))));
  return div(mul(add(c, clearance), all(2)), roots);
}

/** Whether a ray's clearance at the bottom of a layer is under a share of that of a straight line. */
/* @inline */
export function isBentTo(share: v128, clearance: v128, straight: v128, rim: v128): v128 {
  // The margin keeps a level ray's own first layer, where both are 0, from counting.
  return f32x4.lt(mad(rim, all(-0.999), clearance), mul(sub(straight, rim), share));
}

/** Notes n - 1 in the first layer, which is each column's first node that stands for some air. */
export function findFirstLayer(work: usize, end: usize): void {
  let isFound = v128.load(work, M.IN_FULL);
  for (let slab = work + band(M.SLABS_AT); slab < end && !i32x4.all_true(isFound); slab += M.SLAB_BYTES) {
    v128.store(work, pick(isFound, v128.load(work, M.FIRST_NU), v128.load(slab, M.NU)), M.FIRST_NU);
    isFound = v128.or(isFound, f32x4.gt(v128.load(slab, M.DEPTH), all(0)));
  }
}

/**
 * Stores a ray's length in each node, `stride` bytes apart, and returns its excess path in km. `nuBeyond` is the
 * integral of n - 1 above the last slab.
 */
export function traceRay(work: usize, end: usize, elevation: v128, nuBeyond: v128, to: usize, stride: i32): v128 {
  const radius = add(v128.load(work, M.STATION), all(K.EARTH_RADIUS_KM));
  const firstNu = v128.load(work, M.FIRST_NU);
  const firstN = add(firstNu, all(1));
  const lift = mul(radius, versine(elevation));
  const c = mul(mul(radius, cosine(elevation)), firstN);
  let excess = all(0);
  let isDucted = all(0);
  for (let node = work + band(M.SLABS_AT); node < end; node += M.NODE_BYTES, to += stride) {
    const height = v128.load(node, M.H);
    const nu = v128.load(node, M.NU);
    const isThere = f32x4.gt(v128.load(node, M.DEPTH), all(0));
    const straight = mul(add(height, lift), firstN);
    const clearance = mad(sub(nu, firstNu), add(radius, height), straight);
    const rim = mul(layerAt(height, v128.load(work, M.FIRST_LAYER)), mad(nu, all(0.5), all(0.5)));
    const length = v128.and(isThere, mul(v128.load(node, M.DEPTH), secant(c, clearance, rim)));
    v128.store(to, length);
    excess = mad(length, nu, excess);
    isDucted = v128.or(isDucted, v128.and(isThere, isBentTo(all(C.DUCTED_SHARE), clearance, straight, rim)));
  }
  leaveInFull(work, isDucted);
  const beyond = sub(mul(add(v128.load(work, M.END), lift), firstN), mul(firstNu, radius));
  return mad(nuBeyond, secant(c, beyond, all(0)), excess);
}
