// Step 1: from a band's planes to the air of each level.
import * as C from '../../column-plan';
import * as K from '../../physics';
import { add, all, div, exp, log, mad, mul, sub } from '../vector';
import { geometricKm } from './formulas';
import { band, everyLane, isKnown, least, most, pick, planned, plannedInteger, topOf, unknown } from './lanes';
import * as M from './layout';

/** Stores `count` planes of a field, one every level record, with NaN for what is missing. */
export function decode(record: i32, column: i32, count: i32, to: usize): void {
  const plane = plannedInteger(record + C.PLANE);
  const end = to + count * M.LEVEL_BYTES;
  if (plane < 0) {
    for (; to < end; to += M.LEVEL_BYTES) v128.store(to, unknown());
    return;
  }
  const scale = planned(record + C.SCALE);
  const zero = planned(record + C.ZERO);
  const rest = planned(record + C.REST);
  const min = planned(record + C.MIN);
  const max = planned(record + C.MAX);
  const mark = planned(record + C.MARKS);
  const otherMark = planned(record + C.MARKS + 1);
  const stride = band(M.STRIDE);
  for (let from = band(M.PLANES) + plane * stride + 4 * column; to < end; to += M.LEVEL_BYTES, from += stride) {
    const stored = v128.load(from);
    const isOutside = v128.or(f32x4.lt(stored, min), f32x4.gt(stored, max));
    const isMarked = v128.or(f32x4.eq(stored, mark), f32x4.eq(stored, otherMark));
    v128.store(to, v128.or(mad(scale, sub(stored, zero), rest), v128.or(isOutside, isMarked)));
  }
}

/* @inline */
export function boundaryHPa(work: usize, index: i32): v128 {
  return mad(planned(C.LEVEL_PAIRS + 2 * index + 1), v128.load(work, M.SURFACE_P), planned(C.LEVEL_PAIRS + 2 * index));
}

function readPressures(work: usize, column: i32, first: usize, levels: i32): void {
  const kind = plannedInteger(C.PRESSURE_KIND);
  if (kind === C.OWN_FIELD) decode(C.PRESSURE_FIELD, column, levels, first + M.P);
  let pair = band(M.PLAN) + 4 * C.LEVEL_PAIRS;
  for (let k = 0, level = first; k < levels; k++, level += M.LEVEL_BYTES, pair += 8) {
    if (kind === C.FIXED) {
      v128.store(level, v128.load32_splat(pair, 0), M.P);
      v128.store(level, v128.load32_splat(pair, 4), M.LN_P);
      continue;
    }
    if (kind === C.HYBRID) v128.store(level, mul(add(boundaryHPa(work, k), boundaryHPa(work, k + 1)), all(0.5)), M.P);
    v128.store(level, log(mul(v128.load(level, M.P), all(1e-3))), M.LN_P);
  }
}

/** P.453 eq. 9, for t in Celsius. Below -160 C there is no vapour to speak of. */
/* @inline */
function overWater(celsius: v128, P: v128): v128 {
  const t = least(most(celsius, all(-160)), all(150));
  const enhancement = mad(P, mad(mul(t, t), all(5.9e-10), all(3.2e-6)), all(1.00072));
  return mul(
    mul(enhancement, all(6.1121)),
    exp(div(mul(mad(t, all(-1.0 / 234.5), all(18.678)), t), add(t, all(257.14)))),
  );
}

/* @inline */
function overIce(celsius: v128, P: v128): v128 {
  const t = least(most(celsius, all(-160)), all(150));
  const enhancement = mad(P, mad(mul(t, t), all(6.4e-10), all(3.83e-6)), all(1.00022));
  return mul(
    mul(enhancement, all(6.1115)),
    exp(div(mul(mad(t, all(-1.0 / 333.7), all(23.036)), t), add(t, all(279.82)))),
  );
}

/** The share of water in a weather model's mixed phase. */
/* @inline */
export function waterShare(T: v128): v128 {
  const ramp = least(most(mul(sub(T, all(K.ALL_ICE_K)), all(1.0 / K.MIXED_RANGE_K)), all(0)), all(1));
  return mul(ramp, ramp);
}

/** In hPa, from the measures that depend on saturation: the dew point, and relative humidity over each surface. */
function bySaturation(measure: i32, value: v128, P: v128, T: v128): v128 {
  if (measure === C.DEW_POINT) return overWater(sub(value, all(K.FREEZING_K)), P);
  const t = sub(T, all(K.FREEZING_K));
  const water = measure === C.RELATIVE_OVER_WATER ? all(1) : measure === C.RELATIVE_OVER_ICE ? all(0) : waterShare(T);
  let saturation = all(0);
  if (v128.any_true(f32x4.gt(water, all(0)))) saturation = mul(water, overWater(t, P));
  if (v128.any_true(f32x4.lt(water, all(1)))) saturation = mad(sub(all(1), water), overIce(t, P), saturation);
  return mul(value, saturation);
}

/** Turns the stored measure of humidity into vapour density. */
function convertHumidity(first: usize, last: usize): void {
  const measure = plannedInteger(C.MEASURE);
  const isDry = plannedInteger(C.HUMIDITY_FIELD + C.PLANE) < 0;
  const wetShare = measure === C.SPECIFIC_HUMIDITY ? all(K.MASS_DEFICIT) : all(1);
  for (let level = first; level <= last; level += M.LEVEL_BYTES) {
    const P = v128.load(level, M.P);
    const T = v128.load(level, M.T);
    let rho = isDry ? all(0) : most(v128.load(level, M.RHO), all(0));
    if (measure === C.SPECIFIC_HUMIDITY || measure === C.MIXING_RATIO)
      rho = div(mul(mul(rho, P), all(K.VAPOUR_CONSTANT)), mul(mad(wetShare, rho, all(K.MASS_RATIO)), T));
    else if (measure !== C.VAPOUR_DENSITY && !isDry)
      rho = div(mul(bySaturation(measure, rho, P, T), all(K.VAPOUR_CONSTANT)), T);
    v128.store(level, rho, M.RHO);
  }
}

/** Fills each level's record with its stored height and its air, and returns whether any of that is missing. */
export function readLevels(work: usize, column: i32): bool {
  const levels = plannedInteger(C.LEVELS);
  const first = work + M.LEVELS + M.LEVEL_BYTES;
  const last = topOf(work);
  decode(C.SURFACE_PRESSURE_FIELD, column, 1, work + M.SURFACE_P);
  decode(C.SURFACE_HEIGHT_FIELD, column, 1, work + M.STATION);
  decode(C.GROUND_FIELD, column, 1, work + M.GROUND);
  const surface = plannedInteger(C.IS_GEOMETRIC) ? v128.load(work, M.STATION) : geometricKm(v128.load(work, M.STATION));
  v128.store(work, pick(isKnown(surface), surface, v128.load(work, M.GROUND)), M.GROUND);

  decode(C.STATION_FIELD, column, 1, work + M.STATION);

  decode(C.TEMPERATURE_FIELD, column, levels, first + M.T);
  decode(C.HEIGHT_FIELD, column, levels, first + M.H);
  decode(C.HUMIDITY_FIELD, column, levels, first + M.RHO);
  readPressures(work, column, first, levels);
  convertHumidity(first, last);

  let sum = all(0);
  for (let level = first; level <= last; level += M.LEVEL_BYTES) {
    const air = add(add(v128.load(level, M.T), v128.load(level, M.P)), v128.load(level, M.RHO));
    sum = add(sum, add(air, v128.load(level, M.H)));
    v128.store(level, everyLane(), M.ENDS_SEGMENT);
  }
  return !i32x4.all_true(isKnown(sum));
}
