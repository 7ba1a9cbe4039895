// The optics of a column's node at every frequency, from the tables that src/engine/columns/air-table.ts describes.
import * as C from '../../column-plan';
import * as K from '../../physics';
import { band, least, leaveInFull, live, most, pick, planned, plannedInteger } from '../columns/lanes';
import * as M from '../columns/layout';
import { add, all, div, mad, mul, sub } from '../vector';
import { amountAt } from './amounts';
import { field, integerField } from './records';

/** The size of one node's optics, which lie as [part][frequency] in dB/km. */
/* @inline */
export function opticsBytes(): i32 {
  return 16 * plannedInteger(C.PART_COUNT) * plannedInteger(C.FREQUENCY_COUNT);
}

/* @inline */
function linear(terms: usize, p: v128, x: v128): v128 {
  return mad(p, field(terms, 2), mad(x, field(terms, 1), field(terms, 0)));
}

/* @inline */
function quadratic(terms: usize, p: v128, x: v128): v128 {
  return mad(p, linear(terms + 12, p, x), mad(x, mad(x, field(terms, 2), field(terms, 1)), field(terms, 0)));
}

/* @inline */
function cubic(terms: usize, p: v128, x: v128): v128 {
  const alongX = mad(x, mad(x, mad(x, field(terms, 3), field(terms, 2)), field(terms, 1)), field(terms, 0));
  return mad(p, quadratic(terms + 16, p, x), alongX);
}

/* @inline */
function shortPolynomial(terms: usize, p: v128, x: v128, v: v128): v128 {
  return mad(v, quadratic(terms + 40, p, x), cubic(terms, p, x));
}

/** It has the short one's terms, and then the third degree's in v's factor, and the factors of v² and v³. */
/* @inline */
function longPolynomial(terms: usize, p: v128, x: v128, v: v128): v128 {
  const mostlyX = mul(mul(x, x), mad(x, field(terms, 16), mul(p, field(terms, 17))));
  const cubed = mad(mul(p, p), mad(x, field(terms, 18), mul(p, field(terms, 19))), mostlyX);
  const squared = mad(v, linear(terms + 104, p, x), quadratic(terms + 80, p, x));
  return mad(v, mad(v, squared, add(quadratic(terms + 40, p, x), cubed)), cubic(terms, p, x));
}

/** Takes out, at each frequency, the columns in which this node is above that frequency's ceiling. */
function applyCeilings(lnP: v128, to: usize): void {
  const frequencies = plannedInteger(C.FREQUENCY_COUNT);
  for (let part = 0; part < plannedInteger(C.PART_COUNT); part++) {
    for (let i = 0, record = band(M.FREQUENCIES); i < frequencies; i++, record += 4 * C.FREQUENCY_SIZE, to += 16)
      v128.store(to, v128.andnot(v128.load(to), f32x4.lt(lnP, field(record, C.FREQUENCY_CEILING))));
  }
}

/** Stores a node's optics. Neighbouring columns are nearly always in one cell; if not, each cell is taken in turn. */
export function absorbNode(work: usize, node: usize, optics: usize): void {
  const lnP = v128.load(node, M.LN_P);
  const v = v128.load(node, M.RATIO);
  const alongP = mul(sub(lnP, planned(C.LN_P_0)), planned(C.LN_P_SCALE));
  const alongTheta = mul(sub(div(all(K.THETA_K), v128.load(node, M.T)), planned(C.THETA_0)), planned(C.THETA_SCALE));
  const row = f32x4.floor(least(most(all(0), alongP), sub(planned(C.LN_P_CELLS), all(1))));
  const place = f32x4.floor(least(most(all(0), alongTheta), sub(planned(C.THETA_CELLS), all(1))));
  const p = sub(sub(alongP, row), all(0.5));
  const x = sub(sub(alongTheta, place), all(0.5));
  const cells = mad(row, planned(C.THETA_CELLS), place);
  const isThere = f32x4.gt(v128.load(node, M.DEPTH), all(0));
  let isOutside = f32x4.gt(most(f32x4.abs(p), f32x4.abs(x)), all(0.5));

  const frequencies = plannedInteger(C.FREQUENCY_COUNT);
  const parts = plannedInteger(C.PART_COUNT);
  v128.store(work, cells, M.LANES);
  let pending = live(work, isThere);
  let kept = all(0);
  do {
    const index = load<f32>(work + M.LANES + 4 * (ctz(i32x4.bitmask(pending)) & 3));
    const isHere = f32x4.eq(cells, f32x4.splat(index));
    const cell = band(M.CELLS) + 4 * C.CELL_SIZE * <i32>index;
    const isHumid = load<f32>(cell + 4 * C.CELL_RATIO) > <f32>C.DRY_CELL_RATIO;
    const stride = 4 * plannedInteger(isHumid ? C.HUMID_CELL_SIZE : C.DRY_CELL_SIZE);
    const table = band(M.TABLE) + 4 * frequencies * integerField(cell, C.CELL_OFFSET);
    isOutside = v128.or(isOutside, v128.and(isHere, f32x4.gt(v, field(cell, C.CELL_RATIO))));

    for (let i = 0, part = band(M.PARTS), to = optics; i < parts; i++, part += 4 * C.PART_SIZE) {
      const amount = v128.and(isHere, amountAt(work, part, node));
      let terms = table + 4 * integerField(part, isHumid ? C.HUMID_OFFSET : C.DRY_OFFSET);
      const end = to + 16 * frequencies;
      if (isHumid && load<i32>(part + 4 * C.IS_LONG) !== 0) {
        for (; to < end; to += 16, terms += stride)
          v128.store(to, mad(amount, longPolynomial(terms, p, x, v), v128.and(kept, v128.load(to))));
      } else {
        for (; to < end; to += 16, terms += stride)
          v128.store(to, mad(amount, shortPolynomial(terms, p, x, v), v128.and(kept, v128.load(to))));
      }
    }
    kept = v128.not(all(0));
    pending = v128.andnot(pending, isHere);
  } while (v128.any_true(pending));
  leaveInFull(work, v128.and(isThere, isOutside));

  const isThin = v128.and(f32x4.lt(lnP, v128.load(work, M.THIN_LN_P)), f32x4.lt(v, all(C.THIN_AIR_RATIO)));
  if (v128.any_true(isThin)) applyCeilings(pick(isThin, lnP, all(100)), optics);
}
