import { hasOxygen, hasWater, NITROGEN_SHAPE, RANGES, SQUARE } from './group';
import * as L from './layout';
import { add, all, div, mad, mul, sub } from './vector';

/* @inline */
function oneLine(u: v128, w2: v128, A: v128, B: v128, C: v128): v128 {
  const t = sub(u, w2);
  return div(sub(A, mul(B, t)), mad(t, t, C));
}

/** Two lines over a common denominator, since division is the slowest step. */
/* @inline */
function twoLines(line: usize, u: usize, frequency: usize): v128 {
  const t1 = sub(v128.load32_splat(u + frequency), v128.load(line, 0));
  const n1 = sub(v128.load(line, 16), mul(v128.load(line, 32), t1));
  const d1 = mad(t1, t1, v128.load(line, 48));
  const t2 = sub(v128.load32_splat(u + frequency + 16), v128.load(line, 64));
  const n2 = sub(v128.load(line, 80), mul(v128.load(line, 96), t2));
  const d2 = mad(t2, t2, v128.load(line, 112));
  return div(mad(n1, d2, mul(n2, d1)), mul(d1, d2));
}

/* @inline */
function continuum(at: usize, group: usize, frequency: usize): v128 {
  const debye = div(v128.load(at, 0), add(v128.load(at, 16), v128.load32_splat(group + SQUARE + frequency)));
  return mad(v128.load(at, 32), v128.load32_splat(group + NITROGEN_SHAPE + frequency), debye);
}

/** One gas's absorption in `quads` quads, at each of a group's four frequencies. */
function absorbGas(
  parameters: usize,
  group: usize,
  first: i32,
  end: i32,
  withContinuum: bool,
  quads: i32,
  to: usize,
): void {
  for (let quad = 0; quad < quads; quad++, parameters += L.QUAD_PARAMETER_BYTES, to += L.QUAD_ABSORPTION_BYTES) {
    let s0 = all(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    let line = parameters + 64 * first;
    let u = group + 16 * first;
    for (let left = (end - first) >> 1; left > 0; left--, line += 128, u += 32) {
      s0 = add(s0, twoLines(line, u, 0));
      s1 = add(s1, twoLines(line, u, 4));
      s2 = add(s2, twoLines(line, u, 8));
      s3 = add(s3, twoLines(line, u, 12));
    }
    if ((end - first) & 1) {
      const w2 = v128.load(line, 0);
      const A = v128.load(line, 16);
      const B = v128.load(line, 32);
      const C = v128.load(line, 48);
      s0 = add(s0, oneLine(v128.load32_splat(u, 0), w2, A, B, C));
      s1 = add(s1, oneLine(v128.load32_splat(u, 4), w2, A, B, C));
      s2 = add(s2, oneLine(v128.load32_splat(u, 8), w2, A, B, C));
      s3 = add(s3, oneLine(v128.load32_splat(u, 12), w2, A, B, C));
    }
    if (withContinuum) {
      const at = parameters + 64 * L.ALL_LINES;
      s0 = add(s0, continuum(at, group, 0));
      s1 = add(s1, continuum(at, group, 4));
      s2 = add(s2, continuum(at, group, 8));
      s3 = add(s3, continuum(at, group, 12));
    }
    v128.store(to, mul(s0, v128.load32_splat(group + SQUARE, 0)), 0);
    v128.store(to, mul(s1, v128.load32_splat(group + SQUARE, 4)), 16);
    v128.store(to, mul(s2, v128.load32_splat(group + SQUARE, 8)), 32);
    v128.store(to, mul(s3, v128.load32_splat(group + SQUARE, 12)), 48);
  }
}

/** The absorption of `quads` quads at one group of frequencies (P.676 eq. 1, 2). A gas with no lines may be left unwritten. */
export function absorb(parameters: usize, group: usize, quads: i32, to: usize, needsZeros: bool): void {
  const ranges = group + RANGES;
  if (needsZeros || hasOxygen(group))
    absorbGas(parameters, group, load<i32>(ranges, 0), load<i32>(ranges, 4), load<bool>(ranges, 16), quads, to);
  if (needsZeros || hasWater(group))
    absorbGas(parameters, group, load<i32>(ranges, 8), load<i32>(ranges, 12), false, quads, to + 64);
}
