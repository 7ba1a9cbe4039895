import { job, jobFloat } from './job';
import * as L from './layout';
import { add, all, div, log, mad, mul, storeTransposed, sub } from './vector';

/** Stores the weights of the cubic through the four nodes around each `position`, and returns the first node. */
/* @inline */
function storeWeights(position: v128, to: usize): v128 {
  const node = f32x4.floor(position);
  const t = sub(position, node);
  const inner = mul(mul(t, sub(t, all(1))), all(1.0 / 6));
  const outer = mul(mul(add(t, all(1)), sub(t, all(2))), all(0.5));
  v128.store(to, mul(inner, sub(all(2), t)), 0);
  v128.store(to, mul(outer, sub(t, all(1))), 16);
  v128.store(to, f32x4.neg(mul(outer, t)), 32);
  v128.store(to, mul(inner, add(t, all(1))), 48);
  return sub(node, all(1));
}

/* @inline */
function alongTheta(row: usize, gas: usize, w0: v128, w1: v128, w2: v128, w3: v128): v128 {
  const low = mad(w0, v128.load(row + gas), mul(w1, v128.load(row + gas + 32)));
  return add(low, mad(w2, v128.load(row + gas + 64), mul(w3, v128.load(row + gas + 96))));
}

/** The cubic in v of each of four cells, whose coefficients lie at `at`, one cell every 32 bytes. */
/* @inline */
function cubics(at: usize, v: v128): v128 {
  storeTransposed(at, 32, v128.load(at, 0), v128.load(at, 32), v128.load(at, 64), v128.load(at, 96));
  return mad(v, mad(v, mad(v, v128.load(at, 96), v128.load(at, 64)), v128.load(at, 32)), v128.load(at, 0));
}

/** The absorption of `quads` quads at one frequency, from that frequency's table. */
export function lookUp(table: usize, firstLayer: i32, quads: i32, scratch: usize, to: usize): void {
  const rowBytes = 32 * job(L.THETA_COUNT);
  const nodes = scratch + 128;
  const coefficients = scratch + 144;
  for (let quad = 0; quad < quads; quad++, to += L.QUAD_ABSORPTION_BYTES) {
    const offset = 4 * firstLayer + 16 * quad;
    const e = v128.load(job(L.VAPOUR_PRESSURE) + offset);
    const P = add(v128.load(job(L.DRY_PRESSURE) + offset), e);
    const theta = div(all(300), v128.load(job(L.TEMPERATURE) + offset));
    const i = storeWeights(div(sub(log(P), jobFloat(L.LN_PRESSURE_0)), jobFloat(L.LN_PRESSURE_STEP)), scratch);
    const j = storeWeights(div(sub(theta, jobFloat(L.THETA_0)), jobFloat(L.THETA_STEP)), scratch + 64);
    v128.store(nodes, i32x4.trunc_sat_f32x4_s(mad(i, all(<f32>rowBytes), mul(j, all(32)))));

    for (let cell = 0; cell < 4; cell++) {
      const weights = scratch + 4 * cell;
      const w0 = v128.load32_splat(weights, 64);
      const w1 = v128.load32_splat(weights, 80);
      const w2 = v128.load32_splat(weights, 96);
      const w3 = v128.load32_splat(weights, 112);
      let row = table + load<i32>(nodes + 4 * cell);
      let oxygen = all(0);
      let water = oxygen;
      for (let k = 0; k < 4; k++, row += rowBytes) {
        const weight = v128.load32_splat(weights + 16 * k);
        oxygen = mad(weight, alongTheta(row, 0, w0, w1, w2, w3), oxygen);
        water = mad(weight, alongTheta(row, 16, w0, w1, w2, w3), water);
      }
      v128.store(coefficients + 32 * cell, oxygen, 0);
      v128.store(coefficients + 32 * cell, water, 16);
    }
    const v = div(e, P);
    v128.store(to, mul(P, cubics(coefficients, v)), 0);
    v128.store(to, mul(e, cubics(coefficients + 16, v)), 64);
  }
}
