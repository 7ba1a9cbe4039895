// A short cut for the loss along one ray at many frequencies. The nodes in one cell of the tables share its polynomials, so
// their powers of p, x and v are weighted and added up first, in a pool. Each polynomial then meets the pool once.
import * as C from '../../column-plan';
import { band, integerAt, leaveInFull, live, most, pick, plannedInteger } from '../columns/lanes';
import * as M from '../columns/layout';
import { add, all, laneSums, mad, mul, storeTransposed } from '../vector';
import { absorbDirectly, isHumidCell } from './air-table';
import { amountAt } from './amounts';

/** One part's pool has a sum for each term, in the order of the terms. */
const POOL_BYTES = 16 * C.LONG_TERMS;

/** A tile holds a vector for each column, with one part's loss at four frequencies. */
const TILE_BYTES = 64;

/** With fewer frequencies, filling the pools takes longer than it saves. */
const LEAST_FREQUENCIES = 10;

export function poolsPay(): bool {
  const isOneSum = plannedInteger(C.RAY_COUNT) === 1 && !plannedInteger(C.HAS_BRIGHTNESS);
  return isOneSum && plannedInteger(C.FREQUENCY_COUNT) >= LEAST_FREQUENCIES;
}

/* @inline */
function addTo(sum: usize, value: v128): void {
  v128.store(sum, add(v128.load(sum), value));
}

/* @inline */
function addLinear(sums: usize, weight: v128, p: v128, x: v128): void {
  addTo(sums, weight);
  addTo(sums + 16, mul(weight, x));
  addTo(sums + 32, mul(weight, p));
}

/* @inline */
function addQuadratic(sums: usize, weight: v128, p: v128, x: v128): void {
  addTo(sums, weight);
  addTo(sums + 16, mul(weight, x));
  addTo(sums + 32, mul(mul(weight, x), x));
  addLinear(sums + 48, mul(weight, p), p, x);
}

/* @inline */
function addShort(sums: usize, weight: v128, p: v128, x: v128, v: v128): void {
  addTo(sums, weight);
  addTo(sums + 16, mul(weight, x));
  addTo(sums + 32, mul(mul(weight, x), x));
  addTo(sums + 48, mul(mul(mul(weight, x), x), x));
  addQuadratic(sums + 64, mul(weight, p), p, x);
  addQuadratic(sums + 160, mul(weight, v), p, x);
}

/** The terms that a long polynomial has after those of a short one. */
/* @inline */
function addRest(sums: usize, weight: v128, p: v128, x: v128, v: v128): void {
  const once = mul(weight, v);
  const alongX = mul(once, mul(x, x));
  const alongP = mul(once, mul(p, p));
  addTo(sums, mul(alongX, x));
  addTo(sums + 16, mul(alongX, p));
  addTo(sums + 32, mul(alongP, x));
  addTo(sums + 48, mul(alongP, p));
  addQuadratic(sums + 64, mul(once, v), p, x);
  addLinear(sums + 160, mul(mul(once, v), v), p, x);
}

/* @inline */
function tileRowBytes(): i32 {
  return TILE_BYTES * ((plannedInteger(C.FREQUENCY_COUNT) + 3) >> 2);
}

/** Takes four of one column's sums out of a pool. */
/* @inline */
function takeFour(sums: usize): v128 {
  const low = v128.load32_lane(sums + 16, v128.load32_zero(sums), 1);
  const taken = v128.load32_lane(sums + 48, v128.load32_lane(sums + 32, low, 2), 3);
  store<f32>(sums, 0, 0);
  store<f32>(sums, 0, 16);
  store<f32>(sums, 0, 32);
  store<f32>(sums, 0, 48);
  return taken;
}

/* @inline */
function products(terms: usize, a: v128, b: v128, c: v128, d: v128): v128 {
  const first = mad(a, v128.load(terms, 0), mul(b, v128.load(terms, 16)));
  return add(first, mad(c, v128.load(terms, 32), mul(d, v128.load(terms, 48))));
}

/** Takes sixteen of one column's sums, and adds their products with each frequency's terms, `step` bytes apart, to its tiles. */
function drainSixteen(sums: usize, terms: usize, step: usize, tiles: usize): void {
  const a = takeFour(sums);
  const b = takeFour(sums + 64);
  const c = takeFour(sums + 128);
  const d = takeFour(sums + 192);
  for (let end = tiles + tileRowBytes(); tiles < end; tiles += TILE_BYTES, terms += 4 * step) {
    const first = products(terms, a, b, c, d);
    const second = products(terms + step, a, b, c, d);
    const third = products(terms + 2 * step, a, b, c, d);
    addTo(tiles, laneSums(first, second, third, products(terms + 3 * step, a, b, c, d)));
  }
}

/** Empties one column's pools into its tiles, through the polynomials of its cell. */
function drain(cell: usize, pools: usize, tiles: usize): void {
  const frequencies = plannedInteger(C.FREQUENCY_COUNT);
  const isHumid = isHumidCell(cell);
  let terms = load<usize>(cell, 4 * C.CELL_OFFSET);
  let part = band(M.PLAN) + 4 * C.PARTS;
  const end = pools + POOL_BYTES * plannedInteger(C.PART_COUNT);
  for (; pools < end; pools += POOL_BYTES, tiles += tileRowBytes(), part += 4 * C.PART_SIZE) {
    if (integerAt(part + 4 * C.CONTINUUM) !== 0) continue;
    const isLong = integerAt(part + 4 * C.IS_LONG) !== 0;
    const step = 4 * (isLong && isHumid ? C.LONG_TERMS : C.SHORT_TERMS);
    const rest = pools + 16 * C.SHORT_TERMS;
    drainSixteen(pools, terms, step, tiles);
    if (isLong && isHumid) drainSixteen(rest, terms + 4 * C.SHORT_TERMS, step, tiles);
    else if (isLong) for (let sum = rest; sum < pools + POOL_BYTES; sum += 16) store<f32>(sum, 0);
    terms += step * frequencies;
  }
}

/** Drains the columns of a mask. One whose pooled air is too humid for its cell is left to be computed in full. */
function drainColumns(work: usize, mask: v128, cells: v128, mostRatio: v128, pools: usize, tiles: usize): void {
  for (let lanes = i32x4.bitmask(mask); lanes !== 0; lanes &= lanes - 1) {
    const lane = ctz(lanes);
    const cell = band(M.CELLS) + 4 * C.CELL_SIZE * laneOf(cells, lane);
    const isTooHumid = f32x4.gt(mostRatio, v128.load32_splat(cell, 4 * C.CELL_RATIO));
    leaveInFull(work, v128.and(isTooHumid, i32x4.eq(i32x4(0, 1, 2, 3), i32x4.splat(lane))));
    drain(cell, pools + 4 * lane, tiles + 16 * lane);
  }
}

/* @inline */
function laneOf(values: v128, lane: i32): i32 {
  return i32x4.extract_lane(v128.swizzle(values, i32x4.splat(0x03020100 + 0x04040404 * lane)), 0);
}

/** Adds a node to the pool of each part that has a table. */
/* @inline */
function pour(work: usize, node: usize, length: v128, pools: usize, end: usize): void {
  const p = v128.load(node, M.ALONG_P);
  const x = v128.load(node, M.ALONG_THETA);
  const v = v128.load(node, M.RATIO);
  for (let part = band(M.PLAN) + 4 * C.PARTS; pools < end; pools += POOL_BYTES, part += 4 * C.PART_SIZE) {
    if (integerAt(part + 4 * C.CONTINUUM) !== 0) continue;
    const weight = mul(length, amountAt(work, part, node));
    addShort(pools, weight, p, x, v);
    if (integerAt(part + 4 * C.IS_LONG) !== 0) addRest(pools + 16 * C.SHORT_TERMS, weight, p, x, v);
  }
}

/** Fills a row of losses from a row of tiles. It may write up to three vectors past the row's end. */
function storeTiles(tiles: usize, to: usize): void {
  for (let end = tiles + tileRowBytes(); tiles < end; tiles += TILE_BYTES, to += TILE_BYTES)
    storeTransposed(to, 16, v128.load(tiles, 0), v128.load(tiles, 16), v128.load(tiles, 32), v128.load(tiles, 48));
}

/**
 * Stores in `losses`, which lie as [part][frequency], the sum of some nodes' optics times their `lengths`. No ceiling may
 * lie under those nodes. `pools` has room for the pools and for their tiles.
 */
export function sumPooled(work: usize, first: usize, end: usize, lengths: usize, pools: usize, losses: usize): void {
  const parts = plannedInteger(C.PART_COUNT);
  const tiles = pools + POOL_BYTES * parts;
  memory.fill(pools, 0, (POOL_BYTES + tileRowBytes()) * parts);
  let isFilled = all(0);
  let cells = all(0);
  let mostRatio = all(0);
  for (let node = first, length = lengths; node < end; node += M.NODE_BYTES, length += 16) {
    const isThere = live(work, f32x4.gt(v128.load(node, M.DEPTH), all(0)));
    const isLeaving = v128.and(v128.and(isThere, isFilled), i32x4.ne(v128.load(node, M.CELL), cells));
    if (v128.any_true(isLeaving)) drainColumns(work, isLeaving, cells, mostRatio, pools, tiles);
    isFilled = v128.or(isFilled, isThere);
    cells = pick(isThere, v128.load(node, M.CELL), cells);
    mostRatio = most(v128.andnot(mostRatio, isLeaving), v128.and(isThere, v128.load(node, M.RATIO)));
    pour(work, node, v128.load(length), pools, tiles);
  }
  drainColumns(work, isFilled, cells, mostRatio, pools, tiles);

  const rowBytes = 16 * plannedInteger(C.FREQUENCY_COUNT);
  for (let i = 0; i < parts; i++) storeTiles(tiles + i * tileRowBytes(), losses + i * rowBytes);
  for (let i = 0, part = band(M.PLAN) + 4 * C.PARTS; i < parts; i++, part += 4 * C.PART_SIZE, losses += rowBytes) {
    if (integerAt(part + 4 * C.CONTINUUM) === 0) continue;
    // A part that has only a continuum has no polynomials, and is added node by node.
    for (let node = first, length = lengths; node < end; node += M.NODE_BYTES, length += 16) {
      absorbDirectly(work, part, node, pools);
      for (let at = 0; at < rowBytes; at += 16) addTo(losses + at, mul(v128.load(length), v128.load(pools + at)));
    }
  }
}
