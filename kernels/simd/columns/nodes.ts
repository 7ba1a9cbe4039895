// The air at any height within a span, which is what lies between two records of the profile; and a slab's two nodes.
import * as C from '../../column-plan';
import * as K from '../../physics';
import { add, all, clamp, div, exp, log, mad, mul, sub } from '../vector';
import { atHeight, refraction } from './formulas';
import { band, least, most, topOf } from './lanes';
import * as M from './layout';
import { flooredRatio } from './profile';

/** Finds how the air runs from each record to the next. Vapour runs exponentially, or straight unless both ends are above 0. */
export function describeSpans(work: usize): void {
  const end = topOf(work) + M.UPPER_RECORDS * M.LEVEL_BYTES;
  for (let span = work + M.LEVELS; span < end; span += M.LEVEL_BYTES) {
    const above = span + M.LEVEL_BYTES;
    const depth = sub(v128.load(above, M.H), v128.load(span, M.H));
    const perKm = v128.and(div(all(1), depth), f32x4.gt(depth, all(0)));
    const a = v128.load(span, M.RHO);
    const b = v128.load(above, M.RHO);
    const isHumid = f32x4.gt(least(a, b), all(0));
    v128.store(span, mul(sub(v128.load(above, M.LN_P), v128.load(span, M.LN_P)), perKm), M.LN_P_RATE);
    v128.store(span, mul(sub(v128.load(above, M.T), v128.load(span, M.T)), perKm), M.T_RATE);
    v128.store(span, v128.and(isHumid, mul(log(div(b, a)), perKm)), M.RHO_RATE);
    v128.store(span, v128.andnot(mul(sub(f32x4.abs(b), f32x4.abs(a)), perKm), isHumid), M.RHO_SLOPE);
    v128.store(span, f32x4.abs(a), M.RHO);
  }
}

/** Gives P, T and the density at a record's height in a span. Above the levels, a span adds to the global atmosphere. */
/* @inline */
function sampleGas(work: usize, span: usize, isUpper: bool, air: usize): void {
  const height = v128.load(air, M.H);
  const bottom = v128.load(span, M.H);
  const x = sub(least(most(bottom, height), v128.load(span + M.LEVEL_BYTES, M.H)), bottom);
  let lnP = mad(v128.load(span, M.LN_P_RATE), x, v128.load(span, M.LN_P));
  let T = mad(v128.load(span, M.T_RATE), x, v128.load(span, M.T));
  if (isUpper) {
    const km = add(height, v128.load(work, M.STATION));
    lnP = add(lnP, atHeight(C.GLOBAL_LN_P, km));
    T = add(T, atHeight(C.GLOBAL_TEMPERATURE, km));
  }
  const curve = exp(clamp(mul(v128.load(span, M.RHO_RATE), x), all(80)));
  v128.store(air, mad(v128.load(span, M.RHO), curve, mul(v128.load(span, M.RHO_SLOPE), x)), M.RHO);
  v128.store(air, lnP, M.LN_P);
  v128.store(air, T, M.T);
}

/* @inline */
function completeAir(work: usize, air: usize): void {
  const lnP = v128.load(air, M.LN_P);
  const T = v128.load(air, M.T);
  const P = mul(exp(clamp(lnP, all(30))), all(1000));
  const ratio = flooredRatio(work, lnP, P, T, v128.load(air, M.RHO));
  v128.store(air, P, M.P);
  v128.store(air, ratio, M.RATIO);
  v128.store(air, refraction(P, ratio, T), M.NU);
}

/** Fills a record with the air at its height. */
export function sampleAir(work: usize, span: usize, isUpper: bool, air: usize): void {
  sampleGas(work, span, isUpper, air);
  completeAir(work, air);
}

/**
 * Places each slab's nodes, and gives them their air. They are those of Gauss's rule for a sum over the layers'
 * middles: a little closer together than for an integral, and both at the middle of a single layer. So thinner slabs
 * converge on P.676's own sum, however sharp the air.
 */
export function placeNodes(work: usize, end: usize): void {
  const first = work + band(M.SLABS_AT);
  const firstLayer = v128.load(work, M.FIRST_LAYER);
  for (let slab = first; slab < end; slab += M.SLAB_BYTES) {
    const upper = slab + M.NODE_BYTES;
    const bottom = v128.load(slab, M.H);
    const depth = sub(v128.load(upper, M.H), bottom);
    const lowest = mad(bottom, all(K.LAYER_GROWTH), firstLayer);
    const next = mad(v128.load(upper, M.H), all(K.LAYER_GROWTH), firstLayer);
    const meanSquare = mul(mad(next, add(next, lowest), mul(lowest, lowest)), all(K.SQUARED_THICKNESS_SHARE));
    const isSeveral = f32x4.gt(depth, mul(lowest, all(1.5)));
    const offset = v128.and(isSeveral, f32x4.sqrt(mul(sub(mul(depth, depth), meanSquare), all(1.0 / 12))));
    const half = mul(depth, all(0.5));
    const middle = add(bottom, half);
    v128.store(slab, half, M.DEPTH);
    v128.store(upper, half, M.DEPTH);
    v128.store(slab, sub(middle, offset), M.H);
    v128.store(upper, add(middle, offset), M.H);
    store<usize>(upper, load<usize>(slab, M.NODE_STRETCH), M.NODE_STRETCH);
  }
  const top = topOf(work);
  for (let node = first; node < end; node += M.NODE_BYTES) {
    const span = load<usize>(load<usize>(node, M.NODE_STRETCH), M.STRETCH_SPAN);
    sampleGas(work, span, span > top, node);
  }
  for (let node = first; node < end; node += M.NODE_BYTES) completeAir(work, node);
}
