import { add, all, expm1, log, mad, mul } from '../vector';
import * as L from './layout';
import { four, put, value } from './memory';

// Between two levels, a layer's loss is a smooth function of its index. So a Gauss rule for sums gives the loss of
// many layers from a few. It stands for P.676's own sum, not for an integral, and where it is too weak it is that sum.

/** Each layer is thicker than the one below by this share (P.676 eq. 14). */
const GROWTH: f32 = 0.010050167;

/** The first layer that has no node yet, and the count of nodes. */
let layer = 0;
export let nodeCount = 0;

export function startNodes(): void {
  layer = 0;
  nodeCount = 0;
}

/** The thickness of a layer that starts at a height. */
/* @inline */
export function thicknessAt(height: f32): f32 {
  return value(L.FIRST_LAYER) + GROWTH * height;
}

/** How many layers have their middle below each height. */
/* @inline */
export function layersBelow(heights: v128): v128 {
  const growth = mul(mad(heights, all(GROWTH / value(L.FIRST_LAYER)), all(1)), all(1 / (1 + GROWTH / 2)));
  return i32x4.trunc_sat_f32x4_s(f32x4.ceil(mul(all(100), log(growth))));
}

/**
 * Adds nodes for the layers before `end`, which lie below `top`, and whose loss changes by `rate` factors of e a km.
 * Until `placeNodes`, each holds its index in the place of its height.
 */
/* @inline */
export function addNodes(end: i32, top: f32, rate: f32): void {
  // The layers' own growth counts twice, because it also bends the exponentials of the air.
  const perLayer: f32 = rate * thicknessAt(top) + 0.02;
  const most = max(4, <i32>(value(L.REACH + 3) / perLayer));
  while (layer < end) {
    // The first layer is a node of its own: its refractive index fixes the ray.
    const count = layer === 0 ? 1 : min(most, end - layer);
    const beyond = f32x4.gt(all(<f32>count * perLayer), v128.load(L.VALUES + 4 * L.REACH));
    const order = min(count, 1 + popcnt(i32x4.bitmask(beyond) & 7));
    const rule = L.RULES + 32 * (4 * (count - 1) + order - 1);
    put(L.NODE_BOTTOM, nodeCount, add(all(<f32>layer), v128.load(rule)));
    put(L.NODE_WEIGHT, nodeCount, v128.load(rule, 16));
    nodeCount += order;
    layer += count;
  }
}

/** Turns the nodes' indices into heights and thicknesses (P.676 eq. 14, 15). */
export function placeNodes(): void {
  const first = all(value(L.FIRST_LAYER));
  for (let k = 0; k < nodeCount; k += 4) {
    const grown = mul(first, expm1(mul(four(L.NODE_BOTTOM, k), all(0.01))));
    put(L.NODE_BOTTOM, k, mul(grown, all(1 / GROWTH)));
    put(L.NODE_THICKNESS, k, add(grown, first));
  }
}
