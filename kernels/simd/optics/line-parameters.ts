import * as A from '../../line-table';
import * as K from '../../physics';
import { job } from '../job';
import * as L from '../layout';
import { add, all, clamp, div, exp, expm1, log, mad, mul, sub } from '../vector';
import { continuumParameters } from './continuum';
import { airIn, continuumOffset, field, integerField, lineRecord, partRecord } from './records';

/**
 * Both halves of P.676 eq. 5 share one division. With t = f0² - f² - w², a line absorbs f² (A - B t) / (t² + C) dB/km.
 * This stores w², A, B and C. Its phase (eq. 25c) over f has the same form, with another A and B.
 */
/* @inline */
function storeLine(offset: i32, lossTo: usize, phaseTo: usize, f0: v128, S: v128, w: v128, y: v128): void {
  const twoS = add(S, S);
  const twoWF0 = mul(add(w, w), f0);
  if (lossTo) {
    v128.store(lossTo + offset, mul(w, w), 0);
    v128.store(lossTo + offset, mul(mul(twoS, twoWF0), sub(f0, mul(y, w))), 16);
    v128.store(lossTo + offset, mul(twoS, mad(y, f0, w)), 32);
    v128.store(lossTo + offset, mul(twoWF0, twoWF0), 48);
  }
  if (phaseTo) {
    const B = mul(all(K.DEGREES_PER_DB), twoS);
    v128.store(phaseTo + offset, mul(w, w), 0);
    v128.store(phaseTo + offset, mul(B, mul(f32x4.neg(y), twoWF0)), 16);
    v128.store(phaseTo + offset, B, 32);
    v128.store(phaseTo + offset, mul(twoWF0, twoWF0), 48);
  }
}

/** The factor that the strengths of all of a part's lines share. */
/* @inline */
function commonStrength(part: usize, amount: v128, T: v128, lnTheta: v128): v128 {
  const common = mul(amount, exp(mul(field(part, A.STRENGTH_EXPONENT), lnTheta)));
  if (load<f32>(part + 4 * A.VIBRATION_K) === 0) return common;
  return mul(common, f32x4.neg(expm1(f32x4.neg(div(field(part, A.VIBRATION_K), T)))));
}

/**
 * The parameters of every line and continuum in one quad (P.676 eq. 3, 6 and 7, in the form of
 * src/absorption/absorber.ts). Those of the loss and those of the phase are each stored unless their address is 0.
 */
export function lineParameters(quad: i32, lossTo: usize, phaseTo: usize): void {
  const p = airIn(quad, A.DRY_PRESSURE);
  const e = airIn(quad, A.VAPOUR_PRESSURE);
  const T = airIn(quad, A.TEMPERATURE);
  const theta = div(all(K.THETA_K), T);
  const inverseTheta = mul(T, all(1.0 / K.THETA_K));
  const lnTheta = log(theta);
  const warming = sub(all(1), theta);
  const collisions = mul(add(p, e), exp(mul(all(K.COLLISION_EXPONENT), lnTheta)));

  // Neighbouring lines often share their exponents, and then the powers of theta.
  let dryExponent: f32 = 0;
  let vapourExponent: f32 = 0;
  let dry = p;
  let vapour = e;
  for (let index = 0; index < job(L.PART_COUNT); index++) {
    const part = partRecord(index);
    const amount = airIn(quad, A.AMOUNTS + index);
    const common = commonStrength(part, amount, T, lnTheta);
    const end = integerField(part, A.END_LINE);
    let line = integerField(part, A.FIRST_LINE);
    for (let row = lineRecord(line); line < end; line++, row += 4 * A.LINE_SIZE) {
      if (load<f32>(row + 4 * A.DRY_EXPONENT) !== dryExponent) {
        dryExponent = load<f32>(row + 4 * A.DRY_EXPONENT);
        dry = mul(p, exp(mul(field(row, A.DRY_EXPONENT), lnTheta)));
      }
      if (load<f32>(row + 4 * A.VAPOUR_EXPONENT) !== vapourExponent) {
        vapourExponent = load<f32>(row + 4 * A.VAPOUR_EXPONENT);
        vapour = mul(e, exp(mul(field(row, A.VAPOUR_EXPONENT), lnTheta)));
      }
      const change = clamp(mul(field(row, A.LOWER_ENERGY), warming), all(A.MOST_STRENGTH_CHANGE));
      const S = mul(mul(field(row, A.STRENGTH), common), exp(change));
      const b = mad(field(row, A.DRY_WIDTH), dry, mul(field(row, A.VAPOUR_WIDTH), vapour));
      const least = mad(field(row, A.DOPPLER_SQUARED), inverseTheta, field(part, A.ZEEMAN_SQUARED));
      const w = mad(field(part, A.LINEAR_SHARE), b, f32x4.sqrt(mad(field(part, A.SQUARE_SHARE), mul(b, b), least)));
      const y = mul(mad(field(row, A.INTERFERENCE_SLOPE), theta, field(row, A.INTERFERENCE)), collisions);
      const f0 = mad(field(row, A.CENTRE_STEPS), all(A.STEP_GHZ), field(row, A.CENTRE_REST));
      storeLine(L.PARAMETER_BYTES * line, lossTo, phaseTo, f0, S, w, y);
    }
    const offset = continuumOffset(index);
    const kind = integerField(part, A.CONTINUUM);
    continuumParameters(
      kind,
      amount,
      p,
      add(p, e),
      theta,
      lossTo ? lossTo + offset : 0,
      phaseTo ? phaseTo + offset : 0,
    );
  }
}
