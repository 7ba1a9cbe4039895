// Absorption in any air, from one frequency's table: see src/engine/columns/air-table.ts.
import { add, all, div, mad, mul, storeTransposed, sub } from '../vector';
import * as C from '../../column-plan';
import { doubt, least, most, planned, whole } from './lanes';
import * as M from './layout';

/** Stores the weights of the cubic through the four nodes around each `position`, and returns the first node. */
/* @inline */
function storeWeights(w: usize, wanted: v128, count: v128, isThere: v128, to: usize): v128 {
  const position = least(most(all(1), wanted), sub(count, all(2.001)));
  doubt(w, v128.and(isThere, f32x4.ne(position, wanted)));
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

/** Finds a node's place in the tables, which is the same at every frequency. */
export function place(w: usize, node: usize): void {
  const isThere = f32x4.gt(v128.load(node, M.DEPTH), all(0));
  const alongP = mul(sub(v128.load(node, M.NODE_LN_P), planned(C.LN_P_0)), planned(C.LN_P_SCALE));
  const alongTheta = mul(sub(v128.load(node, M.THETA), planned(C.THETA_0)), planned(C.THETA_SCALE));
  const i = storeWeights(w, alongP, planned(C.LN_P_COUNT), isThere, node + M.TABLE_WEIGHTS);
  const j = storeWeights(w, alongTheta, planned(C.THETA_COUNT), isThere, node + M.TABLE_WEIGHTS + 64);
  v128.store(node, i32x4.shl(i32x4.trunc_sat_f32x4_s(mad(i, planned(C.THETA_COUNT), j)), 5), M.TABLE_OFFSETS);
}

/* @inline */
function alongTheta(row: usize, w0: v128, w1: v128, w2: v128, w3: v128): v128 {
  return add(
    mad(w0, v128.load(row, 0), mul(w1, v128.load(row, 32))),
    mad(w2, v128.load(row, 64), mul(w3, v128.load(row, 96))),
  );
}

/** The cubic in v of each of four columns, whose coefficients lie at `at`, one column every 32 bytes. */
/* @inline */
function cubics(at: usize, v: v128): v128 {
  storeTransposed(at, 32, v128.load(at, 0), v128.load(at, 32), v128.load(at, 64), v128.load(at, 96));
  return mad(v, mad(v, mad(v, v128.load(at, 96), v128.load(at, 64)), v128.load(at, 32)), v128.load(at, 0));
}

/** Stores a placed node's loss by oxygen at `to`, and then that by water vapour. */
export function lookUp(w: usize, table: usize, node: usize, to: usize): void {
  const rowBytes = 32 * whole(C.THETA_COUNT);
  const coefficients = w + M.COEFFICIENTS;
  for (let lane = 0; lane < 4; lane++) {
    const own = node + 4 * lane;
    const w0 = v128.load32_splat(own, M.TABLE_WEIGHTS + 64);
    const w1 = v128.load32_splat(own, M.TABLE_WEIGHTS + 80);
    const w2 = v128.load32_splat(own, M.TABLE_WEIGHTS + 96);
    const w3 = v128.load32_splat(own, M.TABLE_WEIGHTS + 112);
    let row = table + load<i32>(own, M.TABLE_OFFSETS);
    let oxygen = all(0);
    let water = oxygen;
    for (let k = 0; k < 4; k++, row += rowBytes) {
      const weight = v128.load32_splat(own + 16 * k, M.TABLE_WEIGHTS);
      oxygen = mad(weight, alongTheta(row, w0, w1, w2, w3), oxygen);
      water = mad(weight, alongTheta(row + 16, w0, w1, w2, w3), water);
    }
    v128.store(coefficients + 32 * lane, oxygen, 0);
    v128.store(coefficients + 32 * lane, water, 16);
  }
  const P = v128.load(node, M.NODE_P);
  const e = v128.load(node, M.NODE_E);
  const length = v128.load(node, M.LENGTH);
  const isThere = f32x4.gt(length, all(0));
  const ratio = div(e, P);
  v128.store(to, v128.and(isThere, mul(mul(length, P), cubics(coefficients, ratio))), 0);
  v128.store(to, v128.and(isThere, mul(mul(length, e), cubics(coefficients + 16, ratio))), 16);
}
