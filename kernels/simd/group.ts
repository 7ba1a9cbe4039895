import { job } from './job';
import * as L from './layout';
import { all, div, mad, mul } from './vector';

// A group of four frequencies, made ready. It starts with u = f0^2 - f^2, one vector for each line.
export const FREQUENCY = L.ALL_LINES * 16;
export const SQUARE = FREQUENCY + 16;
export const NITROGEN_SHAPE = SQUARE + 16;
/** The first oxygen line and the one after the last, the same for water, and whether the continuum counts. */
export const RANGES = NITROGEN_SHAPE + 16;

/* @inline */
export function toFloat32(low: v128, high: v128): v128 {
  return f32x4.shuffle(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 1, 4, 5);
}

/** How the nitrogen continuum falls with frequency (P.676 eq. 8). */
/* @inline */
export function nitrogenShape(f: v128): v128 {
  return div(all(1), mad(all(1.9e-5), mul(f, f32x4.sqrt(f)), all(1)));
}

/** u is formed in float64: in float32, the flanks of a narrow line would be wrong by percents. */
function storeDetunings(to: usize, first: i32, end: i32, low: v128, high: v128): void {
  for (let line = first; line < end; line++) {
    const f0 = v128.load64_splat(job(L.LINE_TABLE) + line * L.LINE_ROW_BYTES);
    const uLow = f64x2.mul(f64x2.sub(f0, low), f64x2.add(f0, low));
    const uHigh = f64x2.mul(f64x2.sub(f0, high), f64x2.add(f0, high));
    v128.store(to + 16 * line, toFloat32(uLow, uHigh));
  }
}

export function prepareRanges(group: i32, to: usize): void {
  for (let i = 0; i < 5; i++) {
    const shift = i === 2 || i === 3 ? L.OXYGEN_LINES : 0;
    store<i32>(to + RANGES + 4 * i, shift + load<u8>(job(L.GROUP_LINES) + 5 * group + i));
  }
}

/* @inline */
export function hasOxygen(group: usize): bool {
  return load<i32>(group + RANGES, 4) > load<i32>(group + RANGES, 0) || load<bool>(group + RANGES, 16);
}

/* @inline */
export function hasWater(group: usize): bool {
  return load<i32>(group + RANGES, 12) > load<i32>(group + RANGES, 8);
}

/** Fills in a group that has its ranges. `low` and `high` are its four frequencies, in float64. */
export function prepareFrequencies(low: v128, high: v128, to: usize): void {
  storeDetunings(to, load<i32>(to + RANGES), load<i32>(to + RANGES + 4), low, high);
  storeDetunings(to, load<i32>(to + RANGES + 8), load<i32>(to + RANGES + 12), low, high);

  const f = toFloat32(low, high);
  v128.store(to + FREQUENCY, f);
  v128.store(to + SQUARE, f32x4.mul(f, f));
  v128.store(to + NITROGEN_SHAPE, nitrogenShape(f));
}

export function prepareGroup(group: i32, to: usize): void {
  const frequencies = job(L.FREQUENCIES) + 32 * group;
  prepareRanges(group, to);
  prepareFrequencies(v128.load(frequencies), v128.load(frequencies, 16), to);
}
