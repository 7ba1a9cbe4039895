// Adds up a column's optics along its rays, a few slabs at a time from the station up (P.676 eq. 13 and 27).
// A ray's sums lie as [each part in dB, then the emission in K and the transmission if brightness is wanted][frequency].
import * as C from '../../column-plan';
import * as K from '../../physics';
import { layerAt } from '../columns/formulas';
import { band, least, most, pick, plannedInteger, storeResult } from '../columns/lanes';
import * as M from '../columns/layout';
import { add, all, div, expm1, mad, mul, sub } from '../vector';
import { blackBodyK } from './emission';

/** A slab is taken to be at most this opaque, and a ray to pass at least this share, which keeps both within float32. */
const MOST_NEPERS: f32 = 30;
const LEAST_TRANSMISSION: f32 = 1e-12;

/* @inline */
function rowBytes(): i32 {
  return 16 * plannedInteger(C.FREQUENCY_COUNT);
}

/* @inline */
function rayBytes(): i32 {
  return rowBytes() * (plannedInteger(C.PART_COUNT) + 2 * plannedInteger(C.HAS_BRIGHTNESS));
}

export function beginSums(sums: usize): void {
  const transmissions = rayBytes() - rowBytes() * plannedInteger(C.HAS_BRIGHTNESS);
  for (let ray = 0; ray < plannedInteger(C.RAY_COUNT); ray++, sums += rayBytes()) {
    for (let at = 0, end = rayBytes(); at < end; at += 16) v128.store(sums + at, at < transmissions ? all(0) : all(1));
  }
}

/** (coth a - 1 / a) / a, by its continued fraction where that is the better. */
/* @inline */
function langevinOver(a: v128): v128 {
  const s = mul(a, a);
  const isDeep = f32x4.gt(a, all(4));
  const above = pick(isDeep, sub(a, all(1)), mad(add(s, all(189)), s, all(3465)));
  return div(above, pick(isDeep, s, mad(mad(s, all(21), all(1260)), s, all(10395))));
}

/**
 * Where between its nodes, from 0 to 1, a slab seems to emit when seen from below. The nodes give the first three Legendre
 * terms of the black body's brightness in optical depth, and Langevin's function gives the weight of each. A slab of few
 * layers shows less of its slope, since each layer is uniform.
 *
 * @param layerShare 1 over its number of layers. @param overhang Its depth over twice the distance between its nodes.
 */
/* @inline */
function emittingPlace(nepers: v128, upperShare: v128, layerShare: v128, overhang: v128): v128 {
  const half = mul(nepers, all(0.5));
  const weight = langevinOver(half);
  const tilt = mul(half, sub(weight, mul(mul(layerShare, layerShare), langevinOver(mul(half, layerShare)))));
  return sub(mad(sub(upperShare, all(0.5)), mul(weight, all(3)), all(0.5)), mul(tilt, overhang));
}

/** Makes the first part's optics the sum of all the parts'. */
/* @inline */
function joinParts(optics: usize): void {
  const row = rowBytes();
  for (let part = 1, from = optics + row; part < plannedInteger(C.PART_COUNT); part++)
    for (let to = optics; to < optics + row; to += 16, from += 16) v128.store(to, add(v128.load(to), v128.load(from)));
}

function addEmission(slab: usize, firstLayer: v128, lengths: usize, lower: usize, upper: usize, sums: usize): void {
  const rays = plannedInteger(C.RAY_COUNT);
  const row = rowBytes();
  const above = slab + M.NODE_BYTES;
  const half = v128.load(slab, M.DEPTH);
  const apart = sub(v128.load(above, M.H), v128.load(slab, M.H));
  const layer = layerAt(mad(apart, all(0.5), v128.load(slab, M.H)), firstLayer);
  const layerShare = least(all(1), div(layer, add(half, half)));
  const overhang = div(half, most(apart, layer));
  joinParts(lower);
  joinParts(upper);

  let emissions = sums + rayBytes() - 2 * row;
  for (let ray = 0; ray < rays; ray++, emissions += rayBytes(), lengths += 16) {
    const lowerNepers = mul(v128.load(lengths), all(K.NEPERS_PER_DB));
    const upperNepers = mul(v128.load(lengths + 16 * rays), all(K.NEPERS_PER_DB));
    for (let at = 0, record = band(M.FREQUENCIES); at < row; at += 16, record += 4 * C.FREQUENCY_SIZE) {
      const ofUpper = mul(upperNepers, v128.load(upper + at));
      const nepers = mad(lowerNepers, v128.load(lower + at), ofUpper);
      const place = emittingPlace(nepers, div(ofUpper, most(all(1e-30), nepers)), layerShare, overhang);
      const seenAtK = mad(place, sub(v128.load(above, M.T), v128.load(slab, M.T)), v128.load(slab, M.T));
      const quantumK = mul(v128.load32_splat(record + 4 * C.FREQUENCY_GHZ), all(K.QUANTUM_K_PER_GHZ));
      const before = v128.load(emissions + row + at);
      const change = mul(before, expm1(f32x4.neg(least(nepers, all(MOST_NEPERS)))));
      v128.store(emissions + at, sub(v128.load(emissions + at), mul(change, blackBodyK(quantumK, seenAtK))));
      v128.store(emissions + row + at, most(add(before, change), all(LEAST_TRANSMISSION)));
    }
  }
}

/** Adds some slabs. `lengths` has the rays' lengths as [node][ray], and `optics` each node's, which are used up. */
export function sumSlabs(first: usize, end: usize, firstLayer: v128, lengths: usize, optics: usize, sums: usize): void {
  const step = 16 * plannedInteger(C.RAY_COUNT);
  const size = rowBytes() * plannedInteger(C.PART_COUNT);
  const opticsEnd = optics + 2 * size * ((end - first) / M.SLAB_BYTES);
  for (let ray = lengths, own = sums; ray < lengths + step; ray += 16, own += rayBytes()) {
    for (let at = 0; at < size; at += 16) {
      let lossDb = v128.load(own + at);
      for (let from = optics + at, length = ray; from < opticsEnd; from += 2 * size, length += 2 * step) {
        const ofUpper = mul(v128.load(length + step), v128.load(from + size));
        lossDb = add(lossDb, mad(v128.load(length), v128.load(from), ofUpper));
      }
      v128.store(own + at, lossDb);
    }
  }
  if (!plannedInteger(C.HAS_BRIGHTNESS)) return;
  for (let slab = first; slab < end; slab += M.SLAB_BYTES, optics += 2 * size, lengths += 2 * step)
    addEmission(slab, firstLayer, lengths, optics, optics + size, sums);
}

/** Stores the losses, and the sky's brightness with the cosmic background behind the air. */
export function storeSums(sums: usize, column: i32): void {
  const rays = plannedInteger(C.RAY_COUNT);
  const row = rowBytes();
  const losses = row * plannedInteger(C.PART_COUNT);
  let plane = C.COLUMN_PLANES + C.RAY_PLANES * rays;
  for (let ray = 0; ray < rays; ray++, sums += rayBytes()) {
    for (let at = 0; at < losses; at += 16) storeResult(plane++, column, v128.load(sums + at));
    if (!plannedInteger(C.HAS_BRIGHTNESS)) continue;
    for (let at = losses, record = band(M.FREQUENCIES); at < losses + row; at += 16, record += 4 * C.FREQUENCY_SIZE) {
      const cosmicK = v128.load32_splat(record + 4 * C.COSMIC_K);
      storeResult(plane++, column, mad(cosmicK, v128.load(sums + row + at), v128.load(sums + at)));
    }
  }
}
