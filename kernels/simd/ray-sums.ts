import { FREQUENCY } from './group';
import { job } from './job';
import * as L from './layout';
import { add, all, div, expm1, laneSums, mad, mul, storeTransposed, sub } from './vector';

/** One gas's loss along a ray at four frequencies (P.676 eq. 13). `absorption` points at that gas. */
export function lossDb(absorption: usize, lengths: usize, quads: i32): v128 {
  let s0 = all(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  for (let quad = 0; quad < quads; quad++, absorption += L.QUAD_ABSORPTION_BYTES, lengths += 16) {
    const a = v128.load(lengths);
    s0 = mad(a, v128.load(absorption, 0), s0);
    s1 = mad(a, v128.load(absorption, 16), s1);
    s2 = mad(a, v128.load(absorption, 32), s2);
    s3 = mad(a, v128.load(absorption, 48), s3);
  }
  return laneSums(s0, s1, s2, s3);
}

/* @inline */
function logTransmittancePerKm(absorption: usize, frequency: usize): v128 {
  return mul(all(-Mathf.LN10 / 10), add(v128.load(absorption + frequency), v128.load(absorption + frequency + 64)));
}

/** Emission runs layer by layer, so here the lanes become frequencies: for each layer, -nepers/km and B(T) (eq. 26). */
export function prepareEmission(absorption: usize, group: usize, firstLayer: i32, quads: i32, to: usize): void {
  const quantumK = mul(all(0.048), v128.load(group + FREQUENCY));
  const temperatures = job(L.TEMPERATURE) + 4 * firstLayer;
  for (let quad = 0; quad < quads; quad++) {
    const at = absorption + quad * L.QUAD_ABSORPTION_BYTES;
    const k0 = logTransmittancePerKm(at, 0);
    const k1 = logTransmittancePerKm(at, 16);
    storeTransposed(to + 128 * quad, 32, k0, k1, logTransmittancePerKm(at, 32), logTransmittancePerKm(at, 48));
  }
  for (let layer = 0; layer < 4 * quads; layer++) {
    const T = v128.load32_splat(temperatures + 4 * layer);
    v128.store(to + 32 * layer, div(quantumK, expm1(div(quantumK, T))), 16);
  }
}

/** What the air along a ray emits, downward and upward, at four frequencies (eq. 27, 28). */
export function storeEmission(emission: usize, lengths: usize, quads: i32, downwardTo: usize, upwardTo: usize): void {
  let transmittance = all(1);
  let downward = all(0);
  let upward = downward;
  for (let layer = 0; layer < 4 * quads; layer++, emission += 32, lengths += 4) {
    const minusAbsorbed = expm1(f32x4.pmax(mul(v128.load32_splat(lengths), v128.load(emission, 0)), all(-30)));
    const blackBodyK = v128.load(emission, 16);
    const step = mul(transmittance, minusAbsorbed);
    downward = sub(downward, mul(step, blackBodyK));
    upward = mad(sub(upward, blackBodyK), minusAbsorbed, upward);
    // The floor keeps it out of the subnormal numbers, which are slow.
    transmittance = f32x4.pmax(add(transmittance, step), all(1e-12));
  }
  v128.store(downwardTo, downward);
  v128.store(upwardTo, upward);
}
