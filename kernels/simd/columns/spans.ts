import { add, all, div, log, mad, mul, sub } from '../vector';
import * as L from './layout';
import { four, put, spread, value } from './memory';
import { layersBelow, thicknessAt } from './nodes';
import { EARTH_RADIUS, LEAST_LIFT, nuOf } from './ray';

/** Absorption changes by at most this many factors of e for each one in pressure, and for each unit of 1 / T. */
export const PER_PRESSURE: f32 = 2;
export const PER_INVERSE_K: f32 = 3000;

/** The ray's length changes by at most this many for each one in its lift. */
export const PER_LIFT: f32 = 2;

/** Vapour pressure in hPa, for each g/m3 and K (P.676 eq. 4). */
export const HPA_PER_DENSITY: f32 = 1.0 / 216.7;

/* @inline */
function nuAtLevels(i: i32): v128 {
  const T = four(L.LEVEL_TEMPERATURE, i);
  const e = mul(mul(four(L.LEVEL_DENSITY, i), T), all(HPA_PER_DENSITY));
  return nuOf(sub(four(L.LEVEL_PRESSURE, i), e), e, div(all(1), T));
}

/** Repeats the top level's air above it, so that the last vector of spans is sound in every lane. */
function padLevels(top: i32): void {
  put(L.LEVEL_HEIGHT, top + 1, add(spread(L.LEVEL_HEIGHT, top), f32x4(1, 2, 3, 4)));
  put(L.LEVEL_PRESSURE, top + 1, spread(L.LEVEL_PRESSURE, top));
  put(L.LEVEL_TEMPERATURE, top + 1, spread(L.LEVEL_TEMPERATURE, top));
  put(L.LEVEL_DENSITY, top + 1, spread(L.LEVEL_DENSITY, top));
}

/**
 * Describes the spans between the levels. False if a duct brings the ray near to level, or if two levels are so close
 * that float32 cannot tell on which side of them a layer lies.
 */
export function measureSpans(top: i32): bool {
  padLevels(top);
  const stationNu = all(f32x4.extract_lane(nuAtLevels(0), 0));
  const lift = all(value(L.LIFT));
  const first = thicknessAt(0);
  let faults = all(0);
  for (let i = 0; i < top; i += 4) {
    const low = four(L.LEVEL_HEIGHT, i);
    const high = four(L.LEVEL_HEIGHT, i + 1);
    const depth = sub(high, low);
    const perKm = div(all(1), depth);
    put(L.SPAN_END_LAYER, i, layersBelow(high));
    faults = v128.or(faults, f32x4.lt(depth, mul(all(0.01), mad(high, all(0.01), all(first)))));

    const lowLift = add(low, mad(sub(nuAtLevels(i), stationNu), all(EARTH_RADIUS), lift));
    const highLift = add(high, mad(sub(nuAtLevels(i + 1), stationNu), all(EARTH_RADIUS), lift));
    const leastLift = f32x4.pmin(lowLift, highLift);
    faults = v128.or(faults, f32x4.lt(leastLift, mul(all(LEAST_LIFT), lift)));
    const byRay = div(mul(all(PER_LIFT), add(depth, f32x4.abs(sub(sub(highLift, lowLift), depth)))), leastLift);

    const lnPressure = log(div(four(L.LEVEL_PRESSURE, i + 1), four(L.LEVEL_PRESSURE, i)));
    const lowK = four(L.LEVEL_TEMPERATURE, i);
    const highK = four(L.LEVEL_TEMPERATURE, i + 1);
    const byTemperature = div(mul(all(PER_INVERSE_K), f32x4.abs(sub(highK, lowK))), mul(lowK, highK));
    put(L.SPAN_LN_PRESSURE, i, lnPressure);
    put(L.SPAN_GAS_RATE, i, mul(perKm, mad(all(PER_PRESSURE), f32x4.abs(lnPressure), add(byTemperature, byRay))));

    // Vapour is exponential, or linear where it is 0 at either end. It also broadens its own lines, so it counts twice.
    const lowDensity = four(L.LEVEL_DENSITY, i);
    const highDensity = four(L.LEVEL_DENSITY, i + 1);
    const isExponential = f32x4.gt(f32x4.pmin(lowDensity, highDensity), all(0));
    const lnDensity = v128.and(log(div(highDensity, lowDensity)), isExponential);
    const rise = v128.andnot(sub(highDensity, lowDensity), isExponential);
    put(L.SPAN_LN_DENSITY, i, lnDensity);
    put(L.SPAN_DENSITY_RISE, i, rise);
    const byVapour = v128.bitselect(mul(all(2), f32x4.abs(lnDensity)), all(3), f32x4.eq(rise, all(0)));
    put(L.SPAN_VAPOUR_RATE, i, mul(perKm, byVapour));
  }
  return !v128.any_true(faults);
}
