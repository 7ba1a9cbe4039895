// The optics of a column's nodes at every frequency, from the tables that src/engine/columns/air-table.ts describes.
import * as C from '../../column-plan';
import * as K from '../../physics';
import {
  band,
  everyLane,
  integerAt,
  least,
  leaveInFull,
  live,
  most,
  pick,
  planned,
  plannedInteger,
} from '../columns/lanes';
import * as M from '../columns/layout';
import { add, all, div, mad, mul, sub, toInteger } from '../vector';
import { amountAt } from './amounts';
import { continuum, continuumParameters, nitrogenShape } from './continuum';
import { field } from './records';

/** The size of one node's optics, which lie as [part][frequency] in dB/km. */
/* @inline */
export function opticsBytes(): i32 {
  return 16 * plannedInteger(C.PART_COUNT) * plannedInteger(C.FREQUENCY_COUNT);
}

/** Whether a cell's record is of one in which vapour has a long polynomial. */
/* @inline */
export function isHumidCell(cell: usize): bool {
  return load<f32>(cell, 4 * C.CELL_RATIO) > <f32>C.DRY_CELL_RATIO;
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

/** Stores the optics of a part that has only a continuum, and so no table. */
export function absorbDirectly(work: usize, part: usize, node: usize, to: usize): void {
  const amount = amountAt(work, part, node);
  const end = to + 16 * plannedInteger(C.FREQUENCY_COUNT);
  if (!v128.any_true(f32x4.gt(amount, all(0)))) {
    for (; to < end; to += 16) v128.store(to, all(0));
    return;
  }
  const kind = integerAt(part + 4 * C.CONTINUUM);
  const theta = div(all(K.THETA_K), v128.load(node, M.T));
  const P = v128.load(node, M.P);
  continuumParameters(kind, amount, sub(P, mul(P, v128.load(node, M.RATIO))), P, theta, work + M.CONTINUUM, 0);
  for (let record = band(M.FREQUENCIES); to < end; to += 16, record += 4 * C.FREQUENCY_SIZE) {
    const f = field(record, C.FREQUENCY_GHZ);
    v128.store(to, mul(mul(f, f), continuum(kind, work + M.CONTINUUM, mul(f, f), nitrogenShape(f))));
  }
}

/** Finds each node's cell, and its place there. A column that has a node outside the tables is left to be computed in full. */
export function locateNodes(work: usize, end: usize): void {
  const fineness = planned(C.FINENESS);
  const perLnP = mul(fineness, all(1.0 / C.LN_P_STEP));
  const perTheta = mul(fineness, all(1.0 / C.THETA_STEP));
  const thetaCells = mul(fineness, all(C.THETA_CELLS));
  const lastRow = mad(fineness, all(C.LN_P_CELLS), all(-1));
  const lastPlace = sub(thetaCells, all(1));
  let isOutside = all(0);
  for (let node = work + band(M.SLABS_AT); node < end; node += M.NODE_BYTES) {
    const alongP = mul(sub(v128.load(node, M.LN_P), all(C.LOWEST_LN_P)), perLnP);
    const theta = div(all(K.THETA_K), v128.load(node, M.T));
    const alongTheta = mul(sub(theta, all(C.LOWEST_THETA)), perTheta);
    const row = f32x4.floor(least(most(all(0), alongP), lastRow));
    const place = f32x4.floor(least(most(all(0), alongTheta), lastPlace));
    const p = sub(sub(alongP, row), all(0.5));
    const x = sub(sub(alongTheta, place), all(0.5));
    v128.store(node, p, M.ALONG_P);
    v128.store(node, x, M.ALONG_THETA);
    v128.store(node, toInteger(mad(row, thetaCells, place)), M.CELL);
    const isThere = f32x4.gt(v128.load(node, M.DEPTH), all(0));
    isOutside = v128.or(isOutside, v128.and(isThere, f32x4.gt(most(f32x4.abs(p), f32x4.abs(x)), all(0.5))));
  }
  leaveInFull(work, isOutside);
}

/** Stores the optics of some nodes, one after another. Neighbouring columns are mostly in one cell; if not, each is taken in turn. */
export function absorbNodes(work: usize, first: usize, end: usize, optics: usize): void {
  const rowBytes = 16 * plannedInteger(C.FREQUENCY_COUNT);
  const size = opticsBytes();
  const parts = band(M.PLAN) + 4 * C.PARTS;
  const cells = band(M.CELLS);
  let isTooHumid = all(0);
  for (let node = first; node < end; node += M.NODE_BYTES, optics += size) {
    const p = v128.load(node, M.ALONG_P);
    const x = v128.load(node, M.ALONG_THETA);
    const v = v128.load(node, M.RATIO);
    let pending = live(work, f32x4.gt(v128.load(node, M.DEPTH), all(0)));
    let kept = all(0);
    do {
      const lane = node + M.CELL + 4 * (ctz(i32x4.bitmask(pending)) & 3);
      const isHere = i32x4.eq(v128.load(node, M.CELL), v128.load32_splat(lane));
      const cell = cells + 4 * C.CELL_SIZE * load<i32>(lane);
      const isHumid = isHumidCell(cell);
      isTooHumid = v128.or(isTooHumid, v128.and(v128.and(isHere, pending), f32x4.gt(v, field(cell, C.CELL_RATIO))));

      let terms = load<usize>(cell, 4 * C.CELL_OFFSET);
      for (let part = parts, to = optics; to < optics + size; part += 4 * C.PART_SIZE) {
        const amount = v128.and(isHere, amountAt(work, part, node));
        const rowEnd = to + rowBytes;
        if (integerAt(part + 4 * C.CONTINUUM) !== 0) {
          absorbDirectly(work, part, node, to);
          to = rowEnd;
        } else if (isHumid && integerAt(part + 4 * C.IS_LONG) !== 0) {
          for (; to < rowEnd; to += 16, terms += 4 * C.LONG_TERMS)
            v128.store(to, mad(amount, longPolynomial(terms, p, x, v), v128.and(kept, v128.load(to))));
        } else {
          for (; to < rowEnd; to += 16, terms += 4 * C.SHORT_TERMS)
            v128.store(to, mad(amount, shortPolynomial(terms, p, x, v), v128.and(kept, v128.load(to))));
        }
      }
      kept = everyLane();
      pending = v128.andnot(pending, isHere);
    } while (v128.any_true(pending));

    const lnP = v128.load(node, M.LN_P);
    const isThin = v128.and(f32x4.lt(lnP, v128.load(work, M.THIN_LN_P)), f32x4.lt(v, all(C.THIN_AIR_RATIO)));
    if (v128.any_true(isThin)) applyCeilings(pick(isThin, lnP, all(100)), optics);
  }
  leaveInFull(work, isTooHumid);
}
