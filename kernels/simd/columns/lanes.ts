// The plan, and choices between lanes. A mask has all of a lane's bits set, or none.
import { job } from '../job';
import { all, div, mad, mul, sub } from '../vector';
import * as C from '../../column-plan';
import * as M from './layout';

export const EARTH_KM: f32 = 6371;
export const VAPOUR_CONSTANT: f32 = 216.7;
/** The radius of P.835 eq. 1a and 1b. */
const GEOPOTENTIAL_KM: f32 = 6356.766;

/** One word of the band's record. */
/* @inline */
export function band(offset: i32): i32 {
  return load<i32>(job(M.BAND) + offset);
}

/* @inline */
export function planned(index: i32): v128 {
  return v128.load32_splat(band(M.PLAN) + 4 * index);
}

/* @inline */
export function whole(index: i32): i32 {
  return <i32>load<f32>(band(M.PLAN) + 4 * index);
}

/** The record of the top level. */
/* @inline */
export function topOf(w: usize): usize {
  return w + M.LEVELS + whole(C.LEVELS) * M.LEVEL_BYTES;
}

/* @inline */
export function pick(mask: v128, yes: v128, no: v128): v128 {
  return v128.bitselect(yes, no, mask);
}

/** `a` where `b` is NaN. */
/* @inline */
export function most(a: v128, b: v128): v128 {
  return f32x4.pmax(a, b);
}

/* @inline */
export function least(a: v128, b: v128): v128 {
  return f32x4.pmin(a, b);
}

/* @inline */
export function isKnown(x: v128): v128 {
  return f32x4.eq(x, x);
}

/** Sends the columns of a mask to be computed in full. */
/* @inline */
export function doubt(w: usize, mask: v128): void {
  v128.store(w, v128.or(v128.load(w, M.DOUBT), mask), M.DOUBT);
}

/** Whether a mask holds in some column that is not in doubt. */
/* @inline */
export function anyLive(w: usize, mask: v128): bool {
  return v128.any_true(v128.andnot(mask, v128.load(w, M.DOUBT)));
}

/* @inline */
export function geometric(km: v128): v128 {
  return div(km, sub(all(1), mul(km, all(1.0 / GEOPOTENTIAL_KM))));
}

/* @inline */
export function geopotential(km: v128): v128 {
  return div(km, mad(km, all(1.0 / GEOPOTENTIAL_KM), all(1)));
}

/** n - 1 (P.453 eq. 2 to 4), with theta = 300 / T. */
/* @inline */
export function refraction(P: v128, e: v128, theta: v128): v128 {
  const wet = mad(theta, all(0.375 / 90000), all(-5.6e-6 / 300));
  return mul(theta, mad(e, wet, mul(P, all(77.6e-6 / 300))));
}
