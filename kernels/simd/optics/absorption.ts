import * as A from '../../line-table';
import { job } from '../job';
import * as L from '../layout';
import { add, all, div, mad, mul, sub } from '../vector';
import { continuum } from './continuum';
import { detuningOf, endOf, firstOf, hasContinuum, isEmpty, NITROGEN_SHAPE, rangeOf, SQUARE } from './detuning';
import { continuumOffset, integerField, partRecord, quadParameterBytes } from './records';

/* @inline */
function oneLine(line: usize, u: usize, frequency: usize): v128 {
  const t = sub(v128.load32_splat(u + frequency), v128.load(line, 0));
  return div(sub(v128.load(line, 16), mul(v128.load(line, 32), t)), mad(t, t, v128.load(line, 48)));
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

/** Multiplies a sum by f², and stores it, or with a mask `kept` of all ones adds it to what is there. */
/* @inline */
function storeLoss(to: usize, kept: v128, sum: v128, group: usize, frequency: usize): void {
  v128.store(to, mad(sum, v128.load32_splat(group + SQUARE + frequency), v128.and(kept, v128.load(to))));
}

/** Some lines in `quads` quads, at each of a group's four frequencies. */
function absorbLines(parameters: usize, group: usize, first: i32, end: i32, quads: i32, to: usize, adds: bool): void {
  const kept = i32x4.splat(adds ? -1 : 0);
  const stride = quadParameterBytes();
  const detunings = detuningOf(group, first);
  for (let quad = 0; quad < quads; quad++, parameters += stride, to += L.OPTICS_BYTES) {
    let s0 = all(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    let line = parameters + L.PARAMETER_BYTES * first;
    let u = detunings;
    for (let left = (end - first) >> 1; left > 0; left--, line += 2 * L.PARAMETER_BYTES, u += 32) {
      s0 = add(s0, twoLines(line, u, 0));
      s1 = add(s1, twoLines(line, u, 4));
      s2 = add(s2, twoLines(line, u, 8));
      s3 = add(s3, twoLines(line, u, 12));
    }
    if ((end - first) & 1) {
      s0 = add(s0, oneLine(line, u, 0));
      s1 = add(s1, oneLine(line, u, 4));
      s2 = add(s2, oneLine(line, u, 8));
      s3 = add(s3, oneLine(line, u, 12));
    }
    storeLoss(to, kept, s0, group, 0);
    storeLoss(to + 16, kept, s1, group, 4);
    storeLoss(to + 32, kept, s2, group, 8);
    storeLoss(to + 48, kept, s3, group, 12);
  }
}

function addContinuum(kind: i32, parameters: usize, group: usize, quads: i32, to: usize): void {
  const stride = quadParameterBytes();
  for (let frequency = 0; frequency < 4; frequency++) {
    const square = v128.load32_splat(group + SQUARE + 4 * frequency);
    const nitrogen = v128.load32_splat(group + NITROGEN_SHAPE + 4 * frequency);
    for (let quad = 0, at = to + 16 * frequency; quad < quads; quad++, at += L.OPTICS_BYTES)
      v128.store(at, mad(continuum(kind, parameters + quad * stride, square, nitrogen), square, v128.load(at)));
  }
}

/**
 * The optics of `quads` quads at one group of frequencies (P.676 eq. 1 and 2). The parts lie `partBytes` apart, and one
 * that has nothing to add is left unwritten unless `needsZeros`.
 */
export function absorb(parameters: usize, group: usize, quads: i32, to: usize, partBytes: i32, needsZeros: bool): void {
  for (let part = 0; part < job(L.PART_COUNT); part++, to += partBytes) {
    const range = rangeOf(group, part);
    if (isEmpty(range) && !needsZeros) continue;
    let first = firstOf(range);
    do {
      absorbLines(
        parameters,
        group,
        first,
        min(endOf(range), first + A.LINES_PER_SUM),
        quads,
        to,
        first > firstOf(range),
      );
      first += A.LINES_PER_SUM;
    } while (first < endOf(range));
    if (hasContinuum(range))
      addContinuum(integerField(partRecord(part), A.CONTINUUM), parameters + continuumOffset(part), group, quads, to);
  }
}
