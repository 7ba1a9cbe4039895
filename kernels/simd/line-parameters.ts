import { job } from './job';
import * as L from './layout';
import { add, all, div, exp, log, mad, mul, sub } from './vector';

/** Coefficient 1 to 6 of a line's row. */
/* @inline */
function c(row: usize, index: usize): v128 {
  return v128.load32_splat(row + 4 + 4 * index);
}

/**
 * Both halves of P.676 eq. 5 share one division. With t = f0^2 - f^2 - w^2, a line absorbs
 * f^2 (A - B t) / (t^2 + C) dB/km. This stores w^2, A, B and C. Its phase (eq. 25c) over f has the same form, with
 * another A and B.
 */
/* @inline */
function storeLine(line: i32, lossTo: usize, phaseTo: usize, f0: v128, S: v128, w: v128, y: v128): void {
  const SOverF0 = div(S, f0);
  const twoWF0 = mul(add(w, w), f0);
  if (lossTo) {
    const to = lossTo + 64 * line;
    const K = mul(all(0.364), SOverF0);
    v128.store(to, mul(w, w), 0);
    v128.store(to, mul(mul(K, twoWF0), sub(f0, mul(y, w))), 16);
    v128.store(to, mul(K, mad(y, f0, w)), 32);
    v128.store(to, mul(twoWF0, twoWF0), 48);
  }
  if (phaseTo) {
    const to = phaseTo + 64 * line;
    const B = mul(all(2.4016), SOverF0);
    v128.store(to, mul(w, w), 0);
    v128.store(to, mul(B, mul(f32x4.neg(y), twoWF0)), 16);
    v128.store(to, B, 32);
    v128.store(to, mul(twoWF0, twoWF0), 48);
  }
}

/** The continuum gives f^2 (debye / (d^2 + f^2) + nitrogen / (1 + 1.9e-5 f^1.5)). */
/* @inline */
function storeContinuum(to: usize, debye: v128, d: v128, nitrogen: v128): void {
  v128.store(to + 64 * L.ALL_LINES, debye, 0);
  v128.store(to + 64 * L.ALL_LINES, mul(d, d), 16);
  v128.store(to + 64 * L.ALL_LINES, nitrogen, 32);
}

/**
 * The parameters of every line, and of the continuum, in the four layers from `layer` on (P.676 eq. 3, 6 to 9, 25).
 * Those of the loss and those of the phase are each stored unless their address is 0.
 */
export function lineParameters(layer: i32, lossTo: usize, phaseTo: usize = 0): void {
  const p = v128.load(job(L.DRY_PRESSURE) + 4 * layer);
  const e = v128.load(job(L.VAPOUR_PRESSURE) + 4 * layer);
  const theta = div(all(300), v128.load(job(L.TEMPERATURE) + 4 * layer));
  const lnTheta = log(theta);
  const cooling = sub(all(1), theta);
  const theta08 = exp(mul(all(0.8), lnTheta));
  const theta2 = mul(theta, theta);
  const theta3 = mul(theta2, theta);
  const theta35 = mul(theta3, f32x4.sqrt(theta));
  const mixing = mul(mul(all(1e-4), add(p, e)), theta08);
  const oxygenScale = mul(all(1e-7), mul(p, theta3));
  const byVapour = mul(all(1.1), mul(e, theta));
  const waterScale = mul(all(0.1), mul(e, theta35));
  const dopplerScale = div(all(2.1316e-12), theta);
  let row: usize = job(L.LINE_TABLE);

  for (let i = 0; i < L.OXYGEN_LINES; i++, row += L.LINE_ROW_BYTES) {
    const S = mul(mul(c(row, 1), oxygenScale), exp(mul(c(row, 2), cooling)));
    const power = load<f32>(row, 20) === 0 ? theta08 : exp(mul(sub(all(0.8), c(row, 4)), lnTheta));
    const w = mul(mul(c(row, 3), all(1e-4)), mad(p, power, byVapour));
    const y = mul(mad(c(row, 6), theta, c(row, 5)), mixing);
    storeLine(i, lossTo, phaseTo, all(<f32>load<f64>(row)), S, f32x4.sqrt(mad(w, w, all(2.25e-6))), y);
  }
  for (let i = L.OXYGEN_LINES; i < L.ALL_LINES; i++, row += L.LINE_ROW_BYTES) {
    const f0 = all(<f32>load<f64>(row));
    const S = mul(mul(c(row, 1), waterScale), exp(mul(c(row, 2), cooling)));
    const bySelf = mul(mul(c(row, 5), e), exp(mul(c(row, 6), lnTheta)));
    const w = mul(mul(c(row, 3), all(1e-4)), mad(p, exp(mul(c(row, 4), lnTheta)), bySelf));
    const width = mad(all(0.535), w, f32x4.sqrt(mad(all(0.217), mul(w, w), mul(mul(f0, f0), dopplerScale))));
    storeLine(i, lossTo, phaseTo, f0, S, width, all(0));
  }

  const d = mul(all(5.6), mixing);
  const debye = mul(all(6.14e-5), mul(p, theta2));
  const nitrogen = mul(mul(all(0.182 * 1.4e-12), theta35), mul(p, p));
  if (lossTo) storeContinuum(lossTo, mul(mul(all(0.182), d), debye), d, nitrogen);
  if (phaseTo) storeContinuum(phaseTo, mul(all(1.2008), debye), d, all(0));
}
