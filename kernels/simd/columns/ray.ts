import { add, all, div, laneSum, mad, mul, sub } from '../vector';
import * as L from './layout';
import { four, put, setValue, spread, value } from './memory';
import { nodeCount } from './nodes';

export const EARTH_RADIUS: f32 = 6371;

/** A ray whose lift, n r - c, falls to this share of that at the station is left to the float64 tracer. */
export const LEAST_LIFT: f32 = 0.5;

/** n - 1 (P.453 eq. 2), from the dry and vapour pressures and 1 / T. */
/* @inline */
export function nuOf(p: v128, e: v128, perK: v128): v128 {
  return mul(perK, mad(all(77.6e-6), p, mul(e, mad(all(0.375), perK, all(72e-6)))));
}

/**
 * Finds the length for which each node stands (P.676 eq. 17), for the ray with Snell's invariant `c` and with `lift`,
 * n r - c, at the station. No step subtracts two numbers of the size of the Earth. False if the ray comes near to level.
 */
export function trace(c: f32, lift: f32): bool {
  const firstNu = spread(L.NODE_NU, 0);
  const firstN = add(all(1), firstNu);
  const radius = all(EARTH_RADIUS + value(L.STATION));
  let leastLift = all(lift);
  let excessPath = all(0);
  let angle = all(0);
  for (let k = 0; k < nodeCount; k += 4) {
    const h = four(L.NODE_BOTTOM, k);
    const d = four(L.NODE_THICKNESS, k);
    const nu = four(L.NODE_NU, k);
    const n = add(all(1), nu);
    const r = add(radius, h);
    const g = mad(sub(nu, firstNu), r, mad(firstN, h, all(lift)));
    leastLift = f32x4.pmin(leastLift, g);
    const below = mul(g, add(g, all(2 * c))); // (n r cos(beta))^2
    const q = mul(mul(n, d), add(add(r, r), d));
    const length = div(mul(four(L.NODE_WEIGHT, k), q), add(f32x4.sqrt(below), f32x4.sqrt(mad(n, q, below))));
    put(L.NODE_LENGTH, k, length);
    excessPath = mad(length, nu, excessPath);
    angle = add(angle, div(length, mul(mul(n, r), add(r, d))));
  }
  setValue(L.EXCESS_PATH, laneSum(excessPath));
  setValue(L.CENTRAL_ANGLE, c * laneSum(angle));
  return !v128.any_true(f32x4.lt(leastLift, all(LEAST_LIFT * lift)));
}
