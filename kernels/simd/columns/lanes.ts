// The plan, and choices between lanes. A mask has all of a lane's bits set, or none.
import * as C from '../../column-plan';
import { job } from '../job';
import * as L from '../layout';
import * as M from './layout';

/** One word of the band's record. */
/* @inline */
export function band(offset: i32): i32 {
  return load<i32>(job(L.BAND) + offset);
}

/* @inline */
export function planned(index: i32): v128 {
  return v128.load32_splat(band(M.PLAN) + 4 * index);
}

/** The word of the plan at an address, from the copy in integers that lies before it. That is quicker than converting it. */
/* @inline */
export function integerAt(address: usize): i32 {
  return load<i32>(address - 4 * C.LEVEL_PAIRS);
}

/* @inline */
export function plannedInteger(index: i32): i32 {
  return integerAt(band(M.PLAN) + 4 * index);
}

/** The record of the top level. */
/* @inline */
export function topOf(work: usize): usize {
  return work + M.LEVELS + plannedInteger(C.LEVELS) * M.LEVEL_BYTES;
}

/* @inline */
export function pick(mask: v128, yes: v128, no: v128): v128 {
  return v128.bitselect(yes, no, mask);
}

/** `a` where either is NaN. */
/* @inline */
export function most(a: v128, b: v128): v128 {
  return f32x4.pmax(a, b);
}

/* @inline */
export function least(a: v128, b: v128): v128 {
  return f32x4.pmin(a, b);
}

/** What is missing is NaN here. */
/* @inline */
export function isKnown(x: v128): v128 {
  return f32x4.eq(x, x);
}

/* @inline */
export function unknown(): v128 {
  return i32x4.splat(-1);
}

/* @inline */
export function everyLane(): v128 {
  return i32x4.splat(-1);
}

/** Leaves the columns of a mask to be computed in full. */
/* @inline */
export function leaveInFull(work: usize, mask: v128): void {
  v128.store(work, v128.or(v128.load(work, M.IN_FULL), mask), M.IN_FULL);
}

/** A mask, without the columns that have been left to be computed in full. */
/* @inline */
export function live(work: usize, mask: v128): v128 {
  return v128.andnot(mask, v128.load(work, M.IN_FULL));
}

/* @inline */
export function anyLive(work: usize, mask: v128): bool {
  return v128.any_true(live(work, mask));
}

/** Copies the air at one height into the lanes of a mask. */
/* @inline */
export function copyAir(mask: v128, from: usize, to: usize): void {
  for (let at = 0; at < M.AIR_BYTES; at += 16)
    v128.store(to + at, pick(mask, v128.load(from + at), v128.load(to + at)));
}

/* @inline */
export function storeResult(plane: i32, column: i32, value: v128): void {
  v128.store(band(M.RESULTS) + plane * band(M.STRIDE) + 4 * column, value);
}
