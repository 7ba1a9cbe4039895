import { absorb } from './absorption';
import { prepareFrequencies, RANGES } from './group';
import { job } from './job';
import * as L from './layout';
import { add, mad, mul } from './vector';

// In each layer, a line's absorption over f^2 is smooth on a band that keeps away from its centre. So the lines that are
// far from a chunk's frequencies are computed at eight Chebyshev nodes, which make two groups, and interpolated.

/** A line is far at this many half-widths from the band's middle. Its share then errs by about 2e-7. */
const FAR = 5.0;

/** A narrower band is widened, so that its nodes differ. */
const LEAST_HALF_WIDTH_GHZ = 1e-6;

/** With fewer far lines or groups than these, the nodes cost more than they save. */
const MIN_FAR_LINES = 24;
const MIN_GROUPS = 4;

/** The nodes on [-1, 1], which are the zeros of T8. */
const UNIT_NODES = memory.data<f64>([
  -0.9807852804032304, -0.8314696123025452, -0.5555702330196022, -0.19509032201612828, 0.19509032201612828,
  0.5555702330196022, 0.8314696123025452, 0.9807852804032304,
]);

// Within the scratch area: the nodes' groups for the lines below the band and then for those above, and their grids.
const NODE_GROUPS = 0;
const NODE_GRIDS = NODE_GROUPS + 4 * L.GROUP_BYTES;
const GRID_BYTES = L.QUADS_PER_PASS * L.QUAD_ABSORPTION_BYTES;
const WEIGHTS = NODE_GRIDS + 4 * GRID_BYTES;

/** The first of some lines, which ascend, whose centre is above `f`; else `end`. */
function firstAbove(line: i32, end: i32, f: f64): i32 {
  while (line < end && load<f64>(job(L.LINE_TABLE) + line * L.LINE_ROW_BYTES) <= f) line++;
  return line;
}

function setRanges(group: usize, oxygenFirst: i32, oxygenEnd: i32, waterFirst: i32, waterEnd: i32): void {
  v128.store(group + RANGES, i32x4(oxygenFirst, oxygenEnd, waterFirst, waterEnd));
}

/* @inline */
function nodeGHz(node: i32, middle: f64, halfWidth: f64): f64 {
  return middle + halfWidth * load<f64>(UNIT_NODES + 8 * node);
}

/** Each node's share in the absorption at `f`: Lagrange's weight, times the ratio of the squares of their frequencies. */
function storeWeights(f: f64, middle: f64, halfWidth: f64, to: usize): void {
  for (let j = 0; j < 8; j++) {
    const own = nodeGHz(j, middle, halfWidth);
    let numerator = f * f;
    let denominator = own * own;
    for (let k = 0; k < 8; k++) {
      if (k === j) continue;
      numerator *= f - nodeGHz(k, middle, halfWidth);
      denominator *= own - nodeGHz(k, middle, halfWidth);
    }
    store<f32>(to + 4 * j, <f32>(numerator / denominator));
  }
}

/**
 * Takes the far lines out of the ranges of `count` groups, whose frequencies start at `frequencies`, and makes the nodes
 * ready for them. Returns false, and changes nothing, if that would not pay or the groups' lines differ.
 */
export function splitOffFarLines(groups: usize, frequencies: usize, count: i32, scratch: usize): bool {
  if (count < MIN_GROUPS) return false;
  const ranges = groups + RANGES;
  for (let i = 1; i < count; i++) {
    if (v128.any_true(v128.xor(v128.load(ranges), v128.load(ranges + i * L.GROUP_BYTES)))) return false;
  }
  let low = load<f64>(frequencies);
  let high = low;
  for (let i = 1; i < 4 * count; i++) {
    low = min(low, load<f64>(frequencies + 8 * i));
    high = max(high, load<f64>(frequencies + 8 * i));
  }
  const middle = (low + high) / 2;
  const halfWidth = max(LEAST_HALF_WIDTH_GHZ, (high - low) / 2);

  const oxygenFirst = load<i32>(ranges, 0);
  const oxygenEnd = load<i32>(ranges, 4);
  const waterFirst = load<i32>(ranges, 8);
  const waterEnd = load<i32>(ranges, 12);
  const o0 = firstAbove(oxygenFirst, oxygenEnd, middle - FAR * halfWidth);
  const o1 = firstAbove(o0, oxygenEnd, middle + FAR * halfWidth);
  const w0 = firstAbove(waterFirst, waterEnd, middle - FAR * halfWidth);
  const w1 = firstAbove(w0, waterEnd, middle + FAR * halfWidth);
  if (o0 - oxygenFirst + (oxygenEnd - o1) + (w0 - waterFirst) + (waterEnd - w1) < MIN_FAR_LINES) return false;

  // The continuum stays with the near lines.
  for (let i = 0; i < count; i++) setRanges(groups + i * L.GROUP_BYTES, o0, o1, w0, w1);
  for (let i = 0; i < 4; i++) {
    const group = scratch + NODE_GROUPS + i * L.GROUP_BYTES;
    if (i < 2) setRanges(group, oxygenFirst, o0, waterFirst, w0);
    else setRanges(group, o1, oxygenEnd, w1, waterEnd);
    store<i32>(group + RANGES, 0, 16);
    const first = 4 * (i & 1);
    prepareFrequencies(
      f64x2(nodeGHz(first, middle, halfWidth), nodeGHz(first + 1, middle, halfWidth)),
      f64x2(nodeGHz(first + 2, middle, halfWidth), nodeGHz(first + 3, middle, halfWidth)),
      group,
    );
  }
  for (let i = 0; i < 4 * count; i++)
    storeWeights(load<f64>(frequencies + 8 * i), middle, halfWidth, scratch + WEIGHTS + 32 * i);
  return true;
}

/* @inline */
function bothSides(at: usize): v128 {
  return add(v128.load(at), v128.load(at + 2 * GRID_BYTES));
}

/* @inline */
function weighted(weights: usize, a: v128, b: v128, c: v128, d: v128): v128 {
  const low = mad(v128.load32_splat(weights, 0), a, mul(v128.load32_splat(weights, 4), b));
  return add(low, mad(v128.load32_splat(weights, 8), c, mul(v128.load32_splat(weights, 12), d)));
}

/** Adds the far lines, in at most a pass of quads, to the grids of `count` groups, which lie `gridBytes` apart. */
export function addFarLines(
  parameters: usize,
  quads: i32,
  grids: usize,
  gridBytes: i32,
  count: i32,
  scratch: usize,
): void {
  for (let i = 0; i < 4; i++)
    absorb(parameters, scratch + NODE_GROUPS + i * L.GROUP_BYTES, quads, scratch + NODE_GRIDS + i * GRID_BYTES, true);
  // Each quad has 64 bytes of oxygen, then 64 of water vapour.
  for (let at = 0; at < quads * L.QUAD_ABSORPTION_BYTES; at += 64) {
    const nodes = scratch + NODE_GRIDS + at;
    const n0 = bothSides(nodes);
    const n1 = bothSides(nodes + 16);
    const n2 = bothSides(nodes + 32);
    const n3 = bothSides(nodes + 48);
    const n4 = bothSides(nodes + GRID_BYTES);
    const n5 = bothSides(nodes + GRID_BYTES + 16);
    const n6 = bothSides(nodes + GRID_BYTES + 32);
    const n7 = bothSides(nodes + GRID_BYTES + 48);
    for (let i = 0, weights = scratch + WEIGHTS; i < 4 * count; i++, weights += 32) {
      const to = grids + (i >> 2) * gridBytes + at + 16 * (i & 3);
      const far = add(weighted(weights, n0, n1, n2, n3), weighted(weights + 16, n4, n5, n6, n7));
      v128.store(to, add(v128.load(to), far));
    }
  }
}
