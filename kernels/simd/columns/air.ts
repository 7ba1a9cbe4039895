import { add, all, div, exp, laneSum, mad, mul, storeTransposed, sub } from '../vector';
import * as L from './layout';
import { four, one, put, setValue, spread, value, whole } from './memory';
import { nodeCount } from './nodes';
import { nuOf } from './ray';
import { HPA_PER_DENSITY } from './spans';

// The air at the nodes' mid-heights, by the rules of an atmosphere made of levels.

/** Above the levels, vapour falls with this scale height, and the temperature joins the global one over this height. */
export const VAPOUR_SCALE_HEIGHT: f32 = 2;
export const TEMPERATURE_BLEND: f32 = 10;

/* @inline */
function middles(k: i32): v128 {
  return mad(four(L.NODE_THICKNESS, k), all(0.5), four(L.NODE_BOTTOM, k));
}

/** Gives the nodes between level i and the next their air. */
/* @inline */
function fillBetween(i: i32): void {
  const low = spread(L.LEVEL_HEIGHT, i);
  const perKm = all(1 / (one(L.LEVEL_HEIGHT, i + 1) - one(L.LEVEL_HEIGHT, i)));
  const lowK = spread(L.LEVEL_TEMPERATURE, i);
  for (let k = whole(L.SPAN_FIRST_NODE, i); k < whole(L.SPAN_FIRST_NODE, i + 1); k += 4) {
    const t = f32x4.pmin(f32x4.pmax(mul(sub(middles(k), low), perKm), all(0)), all(1));
    const T = mad(t, sub(spread(L.LEVEL_TEMPERATURE, i + 1), lowK), lowK);
    const grown = mul(spread(L.LEVEL_DENSITY, i), exp(mul(t, spread(L.SPAN_LN_DENSITY, i))));
    put(L.NODE_TOTAL_PRESSURE, k, mul(spread(L.LEVEL_PRESSURE, i), exp(mul(t, spread(L.SPAN_LN_PRESSURE, i)))));
    put(L.NODE_TEMPERATURE, k, T);
    put(L.NODE_VAPOUR_PRESSURE, k, mul(mad(t, spread(L.SPAN_DENSITY_RISE, i), grown), mul(T, all(HPA_PER_DENSITY))));
  }
}

/** Stores, at index k of the nodes' arrays, the gas at four heights above the top level, which is at `top`. */
export function storeGasAbove(heights: v128, top: f32, k: i32): void {
  const steps = mul(add(heights, all(value(L.STATION) - <f32>L.GLOBAL_LOW_KM)), all(<f32>L.GLOBAL_STEPS_PER_KM));
  const record = f32x4.floor(steps);
  const at = i32x4.shl(i32x4.trunc_sat_f32x4_s(record), 4);
  // The lengths are not known yet, so their array is free to turn the four records in.
  storeTransposed(
    L.NODE_LENGTH,
    16,
    v128.load(i32x4.extract_lane(at, 0), L.GLOBAL_TABLE),
    v128.load(i32x4.extract_lane(at, 1), L.GLOBAL_TABLE),
    v128.load(i32x4.extract_lane(at, 2), L.GLOBAL_TABLE),
    v128.load(i32x4.extract_lane(at, 3), L.GLOBAL_TABLE),
  );
  const t = sub(steps, record);
  const P = mad(t, four(L.NODE_LENGTH, 4), four(L.NODE_LENGTH, 0));
  const T = mad(t, four(L.NODE_LENGTH, 12), four(L.NODE_LENGTH, 8));
  const fading = f32x4.pmax(all(0), mad(sub(all(top), heights), all(1 / TEMPERATURE_BLEND), all(1)));
  put(L.NODE_TOTAL_PRESSURE, k, mul(P, all(value(L.PRESSURE_RATIO))));
  put(L.NODE_TEMPERATURE, k, mad(fading, all(value(L.TEMPERATURE_OFFSET)), T));
}

/** Repeats the last node, with no weight, so that the last vector is sound in every lane. */
/* @inline */
function pad(array: usize): void {
  put(array, nodeCount, spread(array, nodeCount - 1));
}

/** Gives every node its air, from levels up to `top` that have a humidity up to `humid`. */
export function fillAir(top: i32, humid: i32): void {
  const firstAbove = whole(L.SPAN_FIRST_NODE, top);
  const firstAssumed = whole(L.SPAN_FIRST_NODE, humid);
  pad(L.NODE_BOTTOM);
  pad(L.NODE_THICKNESS);
  put(L.NODE_WEIGHT, nodeCount, all(0));
  for (let i = 0; i < top; i++) fillBetween(i);
  for (let k = firstAbove; k < nodeCount; k += 4) storeGasAbove(middles(k), one(L.LEVEL_HEIGHT, top), k);
  pad(L.NODE_TOTAL_PRESSURE);
  pad(L.NODE_TEMPERATURE);
  for (let k = firstAssumed; k < nodeCount; k += 4) {
    const fall = exp(mul(sub(spread(L.LEVEL_HEIGHT, humid), middles(k)), all(1 / VAPOUR_SCALE_HEIGHT)));
    const fallen = mul(mul(fall, four(L.NODE_TEMPERATURE, k)), all(HPA_PER_DENSITY * one(L.LEVEL_DENSITY, humid)));
    put(L.NODE_VAPOUR_PRESSURE, k, f32x4.pmax(fallen, mul(four(L.NODE_TOTAL_PRESSURE, k), all(value(L.VAPOUR_FLOOR)))));
  }
  pad(L.NODE_VAPOUR_PRESSURE);

  let vapour = all(0);
  let outside = all(0);
  for (let k = 0; k < nodeCount; k += 4) {
    const P = four(L.NODE_TOTAL_PRESSURE, k);
    const e = four(L.NODE_VAPOUR_PRESSURE, k);
    const T = four(L.NODE_TEMPERATURE, k);
    const perK = div(all(1), T);
    put(L.NODE_DRY_PRESSURE, k, sub(P, e));
    put(L.NODE_NU, k, nuOf(sub(P, e), e, perK));
    vapour = mad(mul(e, perK), mul(four(L.NODE_WEIGHT, k), four(L.NODE_THICKNESS, k)), vapour);
    outside = v128.or(outside, isOutsideTable(P, e, T, mul(all(300), perK)));
  }
  setValue(L.COLUMNAR_VAPOUR, laneSum(vapour) / HPA_PER_DENSITY);
  setValue(L.IS_IN_TABLE, v128.any_true(outside) ? 0 : 1);
}

/* @inline */
function isOutside(x: v128, low: f64, high: f64): v128 {
  return v128.or(f32x4.lt(x, all(<f32>low)), f32x4.gt(x, all(<f32>high)));
}

/* @inline */
function isOutsideTable(P: v128, e: v128, T: v128, theta: v128): v128 {
  const theta3 = mul(mul(theta, theta), theta);
  const fall = mad(all(<f32>L.TABLE_RATIO_FALL), mul(theta3, theta3), all(1));
  return v128.or(
    v128.or(isOutside(P, L.TABLE_MIN_HPA, L.TABLE_MAX_HPA), isOutside(T, L.TABLE_MIN_K, L.TABLE_MAX_K)),
    f32x4.gt(mul(e, fall), mul(P, all(<f32>L.TABLE_RATIO))),
  );
}
