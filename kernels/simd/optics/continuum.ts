// What absorbs besides lines. Its parameters are worked out once for each parcel, as those of lines are.
import * as A from '../../line-table';
import * as K from '../../physics';
import { add, all, div, exp, log, mad, mul, sub } from '../vector';

/** How the nitrogen continuum falls with frequency (P.676 eq. 8). */
/* @inline */
export function nitrogenShape(f: v128): v128 {
  return div(all(1), mad(all(K.NITROGEN_FALL), mul(f, f32x4.sqrt(f)), all(1)));
}

/** A relaxation gives f² strength / (width² + f²). The dry continuum is one of them, and the nitrogen's term. */
/* @inline */
function storeDryAir(to: usize, strength: v128, width: v128, nitrogen: v128): void {
  v128.store(to, strength, 0);
  v128.store(to, mul(width, width), 16);
  v128.store(to, nitrogen, 32);
}

/** Stores the strength, the steps in the permittivity at water's two relaxations, and 1 over the first one's frequency. */
/* @inline */
function storeLiquidWater(to: usize, amount: v128, theta: v128): void {
  const u = sub(theta, all(1));
  const atRest = mad(u, all(K.STATIC_SLOPE), all(K.STATIC_PERMITTIVITY));
  v128.store(to, mul(amount, all(K.LIQUID_STRENGTH)), 0);
  v128.store(to, mul(atRest, all(1.0 - K.MIDDLE_SHARE)), 16);
  v128.store(to, mad(atRest, all(K.MIDDLE_SHARE), all(-K.OPTICAL_PERMITTIVITY)), 32);
  v128.store(
    to,
    div(all(1), mad(u, mad(u, all(K.RELAXATION_CURVE), all(K.RELAXATION_SLOPE)), all(K.RELAXATION_GHZ))),
    48,
  );
}

/** P.840's K_l times the amount, over f². */
/* @inline */
function liquidWater(parameters: usize, squareGHz: v128): v128 {
  const time = v128.load(parameters, 48);
  const squared = mul(mul(time, time), squareGHz);
  const first = div(v128.load(parameters, 16), add(squared, all(1)));
  const second = div(
    v128.load(parameters, 32),
    mad(squared, all(1.0 / K.SECOND_RELAXATION / K.SECOND_RELAXATION), all(1)),
  );
  const real = add(add(first, second), all(2.0 + K.OPTICAL_PERMITTIVITY));
  const imaginaryOverF = mul(time, mad(second, all(1.0 / K.SECOND_RELAXATION), first));
  return div(
    mul(v128.load(parameters, 0), imaginaryOverF),
    mad(mul(imaginaryOverF, imaginaryOverF), squareGHz, mul(real, real)),
  );
}

/**
 * Stores the parameters of the loss and of the phase, each unless its address is 0 (P.676 eq. 8, 9 and 25d).
 * `p` is the dry pressure, and `P` the total.
 */
export function continuumParameters(
  kind: i32,
  amount: v128,
  p: v128,
  P: v128,
  theta: v128,
  lossTo: usize,
  phaseTo: usize,
): void {
  if (kind === A.LIQUID_WATER && lossTo) storeLiquidWater(lossTo, amount, theta);
  if (kind !== A.DRY_AIR) return;
  const common = mul(amount, mul(theta, theta));
  const width = mul(mul(all(K.DEBYE_WIDTH), P), exp(mul(all(K.COLLISION_EXPONENT), log(theta))));
  const debye = mul(all(K.DEBYE_STRENGTH), common);
  const nitrogen = mul(mul(all(K.NITROGEN_STRENGTH), common), mul(mul(p, theta), f32x4.sqrt(theta)));
  if (lossTo) storeDryAir(lossTo, mul(width, debye), width, nitrogen);
  if (phaseTo) storeDryAir(phaseTo, mul(all(K.DEGREES_PER_DB), debye), width, all(0));
}

/** The loss over f², or the phase over f³, from those parameters. */
/* @inline */
export function continuum(kind: i32, parameters: usize, squareGHz: v128, nitrogen: v128): v128 {
  if (kind === A.LIQUID_WATER) return liquidWater(parameters, squareGHz);
  if (kind !== A.DRY_AIR) return all(0);
  const relaxation = div(v128.load(parameters, 0), add(v128.load(parameters, 16), squareGHz));
  return mad(v128.load(parameters, 32), nitrogen, relaxation);
}
