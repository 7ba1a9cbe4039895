import { job } from '../job';
import * as L from '../layout';
import { add, mad, mul } from '../vector';
import { absorb } from './absorption';
import { detune, endOf, firstOf, groupBytes, hasContinuum, rangeOf, setRange } from './detuning';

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

// The scratch area has each frequency's weights, and then four groups: two for the lines below the band, and two for
// those above. Their optics come last, with one pass of quads for each part.
const PART_BYTES = L.QUADS_PER_PASS * L.OPTICS_BYTES;

/* @inline */
function nodeGroup(scratch: usize, index: i32): usize {
  return scratch + L.FAR_WEIGHT_BYTES + index * groupBytes();
}

/** The first line of a range whose centre is above `f`, or else its end. */
function firstAbove(range: usize, f: f64): i32 {
  let line = firstOf(range);
  while (line < endOf(range) && load<f64>(job(L.CENTRES) + 8 * line) <= f) line++;
  return line;
}

function haveSameRanges(groups: usize, count: i32): bool {
  for (let part = 0; part < job(L.PART_COUNT); part++) {
    const range = rangeOf(groups, part);
    for (let i = 1; i < count; i++)
      if (v128.any_true(v128.xor(v128.load(range), v128.load(range + i * groupBytes())))) return false;
  }
  return true;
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
  if (count < MIN_GROUPS || !haveSameRanges(groups, count)) return false;
  let low = load<f64>(frequencies);
  let high = low;
  for (let i = 1; i < 4 * count; i++) {
    low = min(low, load<f64>(frequencies + 8 * i));
    high = max(high, load<f64>(frequencies + 8 * i));
  }
  const middle = (low + high) / 2;
  const halfWidth = max(LEAST_HALF_WIDTH_GHZ, (high - low) / 2);

  let farLines = 0;
  for (let part = 0; part < job(L.PART_COUNT); part++) {
    const range = rangeOf(groups, part);
    const nearFirst = firstAbove(range, middle - FAR * halfWidth);
    const nearEnd = firstAbove(range, middle + FAR * halfWidth);
    farLines += nearFirst - firstOf(range) + (endOf(range) - nearEnd);
    for (let i = 0; i < 2; i++) {
      setRange(rangeOf(nodeGroup(scratch, i), part), firstOf(range), nearFirst, false);
      setRange(rangeOf(nodeGroup(scratch, i + 2), part), nearEnd, endOf(range), false);
    }
  }
  if (farLines < MIN_FAR_LINES) return false;

  for (let part = 0; part < job(L.PART_COUNT); part++) {
    const nearFirst = endOf(rangeOf(nodeGroup(scratch, 0), part));
    const nearEnd = firstOf(rangeOf(nodeGroup(scratch, 2), part));
    // The continuum stays with the near lines.
    for (let i = 0, range = rangeOf(groups, part); i < count; i++, range += groupBytes())
      setRange(range, nearFirst, nearEnd, hasContinuum(range));
  }
  for (let i = 0; i < 4; i++) {
    const first = 4 * (i & 1);
    detune(
      f64x2(nodeGHz(first, middle, halfWidth), nodeGHz(first + 1, middle, halfWidth)),
      f64x2(nodeGHz(first + 2, middle, halfWidth), nodeGHz(first + 3, middle, halfWidth)),
      nodeGroup(scratch, i),
    );
  }
  for (let i = 0; i < 4 * count; i++) storeWeights(load<f64>(frequencies + 8 * i), middle, halfWidth, scratch + 32 * i);
  return true;
}

/* @inline */
function bothSides(at: usize, nodeBytes: i32): v128 {
  return add(v128.load(at), v128.load(at + 2 * nodeBytes));
}

/* @inline */
function weighted(weights: usize, a: v128, b: v128, c: v128, d: v128): v128 {
  const low = mad(v128.load32_splat(weights, 0), a, mul(v128.load32_splat(weights, 4), b));
  return add(low, mad(v128.load32_splat(weights, 8), c, mul(v128.load32_splat(weights, 12), d)));
}

/** Adds the far lines, in at most a pass of quads, to the optics of `count` groups, whose parts lie `partBytes` apart. */
export function addFarLines(
  parameters: usize,
  quads: i32,
  optics: usize,
  partBytes: i32,
  count: i32,
  scratch: usize,
): void {
  const parts = job(L.PART_COUNT);
  const atNodes = nodeGroup(scratch, 4);
  const nodeBytes = parts * PART_BYTES;
  for (let i = 0; i < 4; i++)
    absorb(parameters, nodeGroup(scratch, i), quads, atNodes + i * nodeBytes, PART_BYTES, true);
  for (let part = 0; part < parts; part++, optics += partBytes) {
    for (let at = 0; at < quads * L.OPTICS_BYTES; at += L.OPTICS_BYTES) {
      const nodes = atNodes + part * PART_BYTES + at;
      const n0 = bothSides(nodes, nodeBytes);
      const n1 = bothSides(nodes + 16, nodeBytes);
      const n2 = bothSides(nodes + 32, nodeBytes);
      const n3 = bothSides(nodes + 48, nodeBytes);
      const n4 = bothSides(nodes + nodeBytes, nodeBytes);
      const n5 = bothSides(nodes + nodeBytes + 16, nodeBytes);
      const n6 = bothSides(nodes + nodeBytes + 32, nodeBytes);
      const n7 = bothSides(nodes + nodeBytes + 48, nodeBytes);
      for (let i = 0, weights = scratch; i < 4 * count; i++, weights += 32) {
        const to = optics + (i >> 2) * parts * partBytes + at + 16 * (i & 3);
        const far = add(weighted(weights, n0, n1, n2, n3), weighted(weights + 16, n4, n5, n6, n7));
        v128.store(to, add(v128.load(to), far));
      }
    }
  }
}
