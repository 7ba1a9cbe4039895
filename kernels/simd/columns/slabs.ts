// Cuts a span of air into slabs of two nodes each.
import { add, all, div, exp, expm1, log, mad, mul, sub } from '../vector';
import * as C from '../../column-plan';
import {
  anyLive,
  band,
  doubt,
  EARTH_KM,
  least,
  most,
  pick,
  planned,
  refraction,
  VAPOUR_CONSTANT,
  whole,
} from './lanes';
import * as M from './layout';
import { GROWTH } from './station';

const MAX_EVEN_SLABS = 64;

/* @inline */
export function quintic(terms: usize, x: v128): v128 {
  const high = mad(mad(v128.load32_splat(terms, 20), x, v128.load32_splat(terms, 16)), x, v128.load32_splat(terms, 12));
  const low = mad(mad(high, x, v128.load32_splat(terms, 8)), x, v128.load32_splat(terms, 4));
  return mad(low, x, v128.load32_splat(terms, 0));
}

/** Where a height above the station lies in a piece of the global atmosphere, from -1 to 1. */
/* @inline */
export function placeIn(w: usize, piece: usize, height: v128): v128 {
  const offset = sub(add(height, v128.load(w, M.STATION)), v128.load32_splat(piece + 4 * C.MIDDLE));
  return div(offset, v128.load32_splat(piece + 4 * C.HALF));
}

/* @inline */
function fill(node: usize, span: usize, x: v128, P: v128, T: v128): void {
  const power = least(most(all(-80), mul(v128.load(span, M.RHO_RATE), x)), all(80));
  const rho = mad(v128.load(span, M.RHO), exp(power), mul(v128.load(span, M.RHO_SLOPE), x));
  const e = most(mul(mul(rho, T), all(1.0 / VAPOUR_CONSTANT)), mul(v128.load(span, M.FLOOR), P));
  const theta = div(all(300), T);
  v128.store(node, P, M.NODE_P);
  v128.store(node, e, M.NODE_E);
  v128.store(node, theta, M.THETA);
  v128.store(node, refraction(P, e, theta), M.NODE_NU);
}

/** Gives a node the air at a height in a span. Above the top level, the span adds to a `piece` of the global atmosphere. */
function sample(w: usize, node: usize, span: usize, piece: usize, wanted: v128): void {
  const height = least(most(v128.load(span, M.H), wanted), v128.load(span + M.LEVEL_BYTES, M.H));
  const x = sub(height, v128.load(span, M.H));
  let lnP = mad(v128.load(span, M.LN_P_RATE), x, v128.load(span, M.LN_P));
  let T = mad(v128.load(span, M.T_RATE), x, v128.load(span, M.T));
  if (piece) {
    const place = least(most(all(-1.2), placeIn(w, piece, height)), all(1.2));
    lnP = add(lnP, quintic(piece + 4 * C.LN_P_TERMS, place));
    T = add(T, quintic(piece + 4 * C.T_TERMS, place));
  }
  v128.store(node, height, M.NODE_H);
  v128.store(node, lnP, M.NODE_LN_P);
  fill(node, span, x, mul(exp(least(most(all(-30), lnP), all(30))), all(1000)), T);
}

/** Snell's invariant takes n from the middle of the first layer. */
/* @inline */
function noteFirstLayer(w: usize, spareNode: usize, span: usize, piece: usize): void {
  const middle = mul(v128.load(w, M.FIRST_LAYER), all(0.5));
  const isHere = f32x4.le(v128.load(span, M.H), middle);
  if (!anyLive(w, isHere)) return;
  sample(w, spareNode, span, piece, middle);
  v128.store(w, pick(isHere, v128.load(spareNode, M.NODE_NU), v128.load(w, M.FIRST_NU)), M.FIRST_NU);
}

/** n r - c at a level or a node. */
/* @inline */
function clearance(w: usize, nu: v128, height: v128): v128 {
  return mad(sub(nu, v128.load(w, M.FIRST_NU)), all(EARTH_KM), add(height, v128.load(w, M.LIFT)));
}

/** The factors of e by which the ray's length per kilometre changes across a span, times its clearance. */
/* @inline */
function turning(span: usize, depth: v128): v128 {
  const step = f32x4.abs(sub(v128.load(span + M.LEVEL_BYTES, M.NU), v128.load(span, M.NU)));
  return mul(mad(step, all(EARTH_KM), depth), all(1.6));
}

/** How many slabs a stretch needs, across which the loss changes by `folds` factors of e and T by `changeK`. */
/* @inline */
function slabsFor(folds: v128, changeK: v128): v128 {
  const count = div(folds, planned(C.REACH));
  if (!whole(C.HAS_BRIGHTNESS)) return count;
  const cubed = most(all(1e-20), div(mul(changeK, mul(folds, folds)), planned(C.REACH_K)));
  return most(count, exp(mul(log(least(cubed, all(1e20))), all(1.0 / 3))));
}

/**
 * Lays slabs of equal depth, with the nodes of Gauss's rule for an integral, from `slab` on, and returns the next.
 * Between fixed levels they have the same pressure in every column, and so the fits of `segment`; others have -1.
 */
/* @inline */
export function layEvenly(w: usize, slab: usize, span: usize, piece: usize, segment: i32): usize {
  const above = span + M.LEVEL_BYTES;
  const bottom = v128.load(span, M.H);
  const depth = sub(v128.load(above, M.H), bottom);
  noteFirstLayer(w, slab, span, piece);
  const nearest = least(
    clearance(w, v128.load(span, M.NU), bottom),
    clearance(w, v128.load(above, M.NU), v128.load(above, M.H)),
  );
  const folds = mad(v128.load(span, M.RATE), depth, div(turning(span, depth), most(all(1e-3), nearest)));
  const needed = v128.andnot(slabsFor(folds, mul(v128.load(span, M.GRADIENT), depth)), v128.load(w, M.DOUBT));
  let count = 1;
  while (count < MAX_EVEN_SLABS && v128.any_true(f32x4.gt(needed, f32x4.splat(<f32>count)))) count++;
  if (count === MAX_EVEN_SLABS) doubt(w, f32x4.gt(needed, f32x4.splat(<f32>count)));
  if (slab + count * M.SLAB_BYTES > w + M.SLABS + M.MAX_SLABS * M.SLAB_BYTES) {
    doubt(w, i32x4.splat(-1));
    return slab;
  }

  const step = count === 1 ? depth : div(depth, f32x4.splat(<f32>count));
  const share = whole(C.HAS_BRIGHTNESS)
    ? least(all(1), div(mad(bottom, all(0.01), v128.load(w, M.FIRST_LAYER)), step))
    : all(0);
  const isFitted = segment >= 0 && count <= M.MAX_FITTED_SLABS;
  for (let j = 0; j < count; j++, slab += M.SLAB_BYTES) {
    const fit = isFitted ? M.FITS_PER_SEGMENT * segment + ((count * (count - 1)) >> 1) + j : -1;
    store<i32>(slab, fit, M.FIT);
    v128.store(slab, share, M.LAYER_SHARE);
    v128.store(slab, all(0.8660254), M.OVERHANG);
    for (let i = 0; i < 2; i++) {
      const node = slab + i * M.NODE_BYTES;
      const x = mul(step, f32x4.splat(<f32>j + 0.21132487 + 0.57735027 * <f32>i));
      v128.store(node, mul(step, all(0.5)), M.DEPTH);
      if (!isFitted) {
        sample(w, node, span, piece, add(bottom, x));
        continue;
      }
      v128.store(node, add(bottom, x), M.NODE_H);
      v128.store(node, mad(v128.load(span, M.LN_P_RATE), x, v128.load(span, M.LN_P)), M.NODE_LN_P);
      const P = v128.load32_splat(band(M.FIT_AIR) + fit * M.FIT_AIR_BYTES + 4 * i);
      fill(node, span, x, P, mad(v128.load(span, M.T_RATE), x, v128.load(span, M.T)));
    }
  }
  return slab;
}

/**
 * Vapour that runs to or from none is a straight line, which two nodes add up well. But where it is opaque, the brightness
 * follows its logarithm, and these are the factors of e by which that changes in a layer.
 */
/* @inline */
function straightFolds(span: usize, first: v128, layer: v128): v128 {
  const slope = v128.load(span, M.RHO_SLOPE);
  const x = sub(mul(sub(layer, first), all(1.0 / GROWTH)), v128.load(span, M.H));
  const change = mul(f32x4.abs(slope), layer);
  return div(change, most(all(1e-30), most(change, mad(slope, x, v128.load(span, M.RHO)))));
}

/**
 * Lays slabs for the layers whose middles are in a span, with the nodes of Gauss's rule for a sum over a run of layers.
 * A slab of one layer is exact, and so is the loss in two. So this converges on P.676's own sum, however sharp the air.
 */
export function layByLayers(w: usize, slab: usize, span: usize, piece: usize): usize {
  const above = span + M.LEVEL_BYTES;
  const top = v128.load(above, M.H);
  const depth = sub(top, v128.load(span, M.H));
  const first = v128.load(w, M.FIRST_LAYER);
  const grown = mul(mad(div(top, first), all(GROWTH), all(1)), all(1.0 / (1.0 + GROWTH / 2)));
  const end = least(v128.load(w, M.LAYER_COUNT), add(f32x4.floor(mul(log(grown), all(100))), all(1)));
  noteFirstLayer(w, slab, span, piece);
  const clearanceAtTop = clearance(w, v128.load(above, M.NU), top);
  const turningRate = div(turning(span, depth), depth);
  const fewest = whole(C.HAS_BRIGHTNESS) ? all(1) : all(2);

  for (; ; slab += M.SLAB_BYTES) {
    const next = v128.load(w, M.NEXT_LAYER);
    const isOpen = v128.andnot(f32x4.lt(next, end), v128.load(w, M.DOUBT));
    if (!v128.any_true(isOpen)) break;
    if (slab >= w + M.SLABS + M.MAX_SLABS * M.SLAB_BYTES) {
      doubt(w, isOpen);
      break;
    }
    const left = sub(end, next);
    const layer = mul(first, exp(mul(next, all(0.01))));
    const nearest = most(all(1e-6), least(v128.load(w, M.CLEARANCE), clearanceAtTop));
    let folds = mad(layer, add(v128.load(span, M.RATE), div(turningRate, nearest)), all(0.01));
    if (whole(C.HAS_BRIGHTNESS)) folds = add(folds, straightFolds(span, first, layer));
    const longest = most(fewest, f32x4.floor(div(all(1), slabsFor(folds, mul(v128.load(span, M.GRADIENT), layer)))));
    const even = f32x4.ceil(div(left, f32x4.ceil(div(left, longest))));
    const count = v128.and(isOpen, pick(f32x4.eq(next, all(0)), all(1), even));
    const middle = mad(sub(count, all(1)), all(0.5), next);
    const offset = f32x4.sqrt(most(all(0), mul(sub(mul(count, count), all(1)), all(1.0 / 12))));
    store<i32>(slab, -1, M.FIT);
    v128.store(slab, div(all(1), most(all(1), count)), M.LAYER_SHARE);
    v128.store(slab, div(count, mul(most(all(0.5), offset), all(4))), M.OVERHANG);
    for (let i = 0; i < 2; i++) {
      const node = slab + i * M.NODE_BYTES;
      const growth = expm1(mul(i === 0 ? sub(middle, offset) : add(middle, offset), all(0.01)));
      const thickness = mad(growth, first, first);
      v128.store(node, thickness, M.LAYER);
      v128.store(node, mul(mul(thickness, count), all(0.5)), M.DEPTH);
      sample(w, node, span, piece, mad(mul(first, growth), all(1.0 / GROWTH), mul(thickness, all(0.5))));
    }
    const upper = slab + M.NODE_BYTES;
    const reached = clearance(w, v128.load(upper, M.NODE_NU), v128.load(upper, M.NODE_H));
    v128.store(w, pick(isOpen, reached, v128.load(w, M.CLEARANCE)), M.CLEARANCE);
    v128.store(w, add(next, count), M.NEXT_LAYER);
  }
  return slab;
}
