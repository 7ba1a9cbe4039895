// The air at any height within a span, which is what lies between two records of the profile; and a slab's two nodes.
import * as C from '../../column-plan';
import * as K from '../../physics';
import { add, all, clamp, div, exp, log, mad, mul, sub } from '../vector';
import { atHeight, refraction } from './formulas';
import { least, most } from './lanes';
import * as M from './layout';
import { flooredRatio } from './profile';

/** Finds how the air runs from a record to the next. Vapour runs exponentially, or straight if either end has none. */
/* @inline */
export function enterSpan(work: usize, level: usize): void {
  const above = level + M.LEVEL_BYTES;
  const span = work + M.SPAN;
  const depth = sub(v128.load(above, M.H), v128.load(level, M.H));
  const perKm = v128.and(div(all(1), depth), f32x4.gt(depth, all(0)));
  const a = v128.load(level, M.RHO);
  const b = v128.load(above, M.RHO);
  const isHumid = f32x4.gt(least(a, b), all(0));
  v128.store(span, mul(sub(v128.load(above, M.LN_P), v128.load(level, M.LN_P)), perKm), M.LN_P_RATE);
  v128.store(span, mul(sub(v128.load(above, M.T), v128.load(level, M.T)), perKm), M.T_RATE);
  v128.store(span, v128.and(isHumid, mul(log(div(b, a)), perKm)), M.RHO_RATE);
  v128.store(span, v128.andnot(mul(sub(b, a), perKm), isHumid), M.RHO_SLOPE);
}

/** Stores the air at a height in the span that was last entered. Above the levels, it adds to the global atmosphere. */
/* @inline */
export function sampleAir(work: usize, level: usize, isUpper: bool, height: v128, to: usize): void {
  const span = work + M.SPAN;
  const bottom = v128.load(level, M.H);
  const x = sub(least(most(bottom, height), v128.load(level + M.LEVEL_BYTES, M.H)), bottom);
  let lnP = mad(v128.load(span, M.LN_P_RATE), x, v128.load(level, M.LN_P));
  let T = mad(v128.load(span, M.T_RATE), x, v128.load(level, M.T));
  if (isUpper) {
    const km = add(height, v128.load(work, M.STATION));
    lnP = add(lnP, atHeight(C.GLOBAL_LN_P, km));
    T = add(T, atHeight(C.GLOBAL_TEMPERATURE, km));
  }
  const curve = exp(clamp(mul(v128.load(span, M.RHO_RATE), x), all(80)));
  const rho = mad(v128.load(level, M.RHO), curve, mul(v128.load(span, M.RHO_SLOPE), x));
  const P = mul(exp(clamp(lnP, all(30))), all(1000));
  const ratio = flooredRatio(work, lnP, P, T, rho);
  v128.store(to, height, M.H);
  v128.store(to, P, M.P);
  v128.store(to, lnP, M.LN_P);
  v128.store(to, T, M.T);
  v128.store(to, ratio, M.RATIO);
  v128.store(to, refraction(P, ratio, T), M.NU);
}

/**
 * Places the nodes of the run of layers between two heights. They are those of Gauss's rule for a sum over the layers'
 * middles: a little closer together than for an integral, and both at the middle of a single layer. So thinner slabs
 * converge on P.676's own sum, however sharp the air.
 */
export function placeNodes(work: usize, level: usize, isUpper: bool, bottom: v128, top: v128, slab: usize): void {
  const firstLayer = v128.load(work, M.FIRST_LAYER);
  const depth = sub(top, bottom);
  const lowest = mad(bottom, all(K.LAYER_GROWTH), firstLayer);
  const next = mad(top, all(K.LAYER_GROWTH), firstLayer);
  const meanSquare = mul(mad(next, add(next, lowest), mul(lowest, lowest)), all(K.SQUARED_THICKNESS_SHARE));
  const isSeveral = f32x4.gt(depth, mul(lowest, all(1.5)));
  const offset = v128.and(isSeveral, f32x4.sqrt(mul(sub(mul(depth, depth), meanSquare), all(1.0 / 12))));
  const half = mul(depth, all(0.5));
  const middle = add(bottom, half);
  v128.store(slab, half, M.DEPTH);
  v128.store(slab + M.NODE_BYTES, half, M.DEPTH);
  sampleAir(work, level, isUpper, sub(middle, offset), slab);
  sampleAir(work, level, isUpper, add(middle, offset), slab + M.NODE_BYTES);
}
