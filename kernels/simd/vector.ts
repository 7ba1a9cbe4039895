// Four float32 at a time. scripts/build-simd.ts rewrites the "@inline" comments, and the calls of `all` on constants.

/* @inline */
export function all(x: f32): v128 {
  return f32x4.splat(x);
}

/* @inline */
export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

/* @inline */
export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

/* @inline */
export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

/* @inline */
export function div(a: v128, b: v128): v128 {
  return f32x4.div(a, b);
}

/** a b + c. */
/* @inline */
export function mad(a: v128, b: v128, c: v128): v128 {
  return add(mul(a, b), c);
}

/** `x`, kept within `limit` of 0. */
/* @inline */
export function clamp(x: v128, limit: v128): v128 {
  return f32x4.pmin(f32x4.pmax(f32x4.neg(limit), x), limit);
}

/** Four float64 as one vector. */
/* @inline */
export function toFloat32(low: v128, high: v128): v128 {
  return f32x4.shuffle(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 1, 4, 5);
}

/** Adding this rounds to a whole number, and leaves that number in the low bits. */
const ROUNDER: f32 = 12582912;

/** Whole numbers from 0 to 2^22 as integers. This is quicker than WebAssembly's own conversion. */
/* @inline */
export function toInteger(x: v128): v128 {
  return i32x4.sub(add(x, all(ROUNDER)), all(ROUNDER));
}

/** For x = n ln 2 + r, with |r| at most ln 2 / 2: exp(r) - 1 by its series. `rounded` is n + ROUNDER. */
/* @inline */
function remainderSeries(x: v128, rounded: v128): v128 {
  const n = sub(rounded, all(ROUNDER));
  const r = mad(n, all(2.12194440055e-4), mad(n, all(-0.693359375), x));
  const r2 = mul(r, r);
  const high = mad(r2, all(1.0 / 720), mad(r, all(1.0 / 120), all(1.0 / 24)));
  return mad(r2, mad(r2, high, mad(r, all(1.0 / 6), all(0.5))), r);
}

/* @inline */
function powerOfTwo(rounded: v128): v128 {
  return i32x4.add(i32x4.shl(rounded, 23), all(1));
}

/** exp(x), for |x| under 87. */
/* @inline */
export function exp(x: v128): v128 {
  const rounded = mad(x, all(Mathf.LOG2E), all(ROUNDER));
  const scale = powerOfTwo(rounded);
  return mad(scale, remainderSeries(x, rounded), scale);
}

/** exp(x) - 1, for |x| under 87, with full precision near 0. */
/* @inline */
export function expm1(x: v128): v128 {
  const rounded = mad(x, all(Mathf.LOG2E), all(ROUNDER));
  const scale = powerOfTwo(rounded);
  return mad(scale, remainderSeries(x, rounded), sub(scale, all(1)));
}

/** ln(x), for positive x = 2^n m with m within a factor sqrt 2 of 1, by the series of 2 atanh((m - 1) / (m + 1)). */
/* @inline */
export function log(x: v128): v128 {
  const n = i32x4.shr_s(i32x4.sub(x, all(Mathf.SQRT1_2)), 23);
  const m = i32x4.sub(x, i32x4.shl(n, 23));
  const s = div(sub(m, all(1)), add(m, all(1)));
  const s2 = mul(s, s);
  const series = mad(s2, mad(s2, mad(s2, mad(s2, all(2.0 / 9), all(2.0 / 7)), all(2.0 / 5)), all(2.0 / 3)), all(2));
  return mad(f32x4.convert_i32x4_s(n), all(Mathf.LN2), mul(s, series));
}

/** Stores the transpose of the matrix whose rows are a, b, c and d, one row every `stride` bytes. */
/* @inline */
export function storeTransposed(to: usize, stride: usize, a: v128, b: v128, c: v128, d: v128): void {
  const abLow = f32x4.shuffle(a, b, 0, 4, 1, 5);
  const abHigh = f32x4.shuffle(a, b, 2, 6, 3, 7);
  const cdLow = f32x4.shuffle(c, d, 0, 4, 1, 5);
  const cdHigh = f32x4.shuffle(c, d, 2, 6, 3, 7);
  v128.store(to, f32x4.shuffle(abLow, cdLow, 0, 1, 4, 5));
  v128.store(to + stride, f32x4.shuffle(abLow, cdLow, 2, 3, 6, 7));
  v128.store(to + 2 * stride, f32x4.shuffle(abHigh, cdHigh, 0, 1, 4, 5));
  v128.store(to + 3 * stride, f32x4.shuffle(abHigh, cdHigh, 2, 3, 6, 7));
}

/** The sum of the lanes of each of a, b, c and d. */
/* @inline */
export function laneSums(a: v128, b: v128, c: v128, d: v128): v128 {
  const ab = add(f32x4.shuffle(a, b, 0, 4, 1, 5), f32x4.shuffle(a, b, 2, 6, 3, 7));
  const cd = add(f32x4.shuffle(c, d, 0, 4, 1, 5), f32x4.shuffle(c, d, 2, 6, 3, 7));
  return add(f32x4.shuffle(ab, cd, 0, 1, 4, 5), f32x4.shuffle(ab, cd, 2, 3, 6, 7));
}
