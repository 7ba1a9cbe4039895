// Liquid water, in jobs that have it. In each stretch it runs straight: at h km above sea level it is LIQUID + LIQUID_RATE h.
import * as C from '../../column-plan';
import * as K from '../../physics';
import { add, all, div, mad, mul, sub } from '../vector';
import { layersUnder, topOfLayers } from './formulas';
import { band, isKnown, least, leaveInFull, most, pick, planned, plannedInteger, topOf, unknown } from './lanes';
import * as M from './layout';
import { decode, waterShare } from './levels';

/** Gives each level its liquid in g/m3. This comes before missing levels are filled in, so theirs is missing. */
export function readLiquid(work: usize, column: i32): void {
  const kind = plannedInteger(C.LIQUID_KIND);
  const first = work + M.LEVELS + M.LEVEL_BYTES;
  decode(C.LIQUID_FIELD, column, plannedInteger(C.LEVELS), first + M.LEVEL_LIQUID);
  for (let level = first, last = topOf(work); level <= last; level += M.LEVEL_BYTES) {
    const T = v128.load(level, M.T);
    const P = v128.load(level, M.P);
    const rho = v128.load(level, M.RHO);
    const stored = v128.load(level, M.LEVEL_LIQUID);
    let liquid = v128.and(most(stored, all(0)), f32x4.ge(T, all(K.COLDEST_LIQUID_K)));
    if (kind !== C.LIQUID_DENSITY) {
      const lightening = mul(v128.and(rho, isKnown(rho)), all(K.MASS_DEFICIT / K.VAPOUR_CONSTANT));
      liquid = mul(mul(liquid, sub(div(P, T), lightening)), all(K.AIR_CONSTANT));
    }
    if (kind === C.CONDENSATE) liquid = mul(liquid, waterShare(T));
    v128.store(level, pick(isKnown(add(add(T, P), stored)), liquid, unknown()), M.LEVEL_LIQUID);
  }
}

/**
 * Joins the levels that have liquid by straight lines. There is none beyond them, but under the lowest level of all its
 * own goes on. This comes before the station replaces the levels under it.
 */
export function joinLiquid(work: usize): void {
  const station = work + M.LEVELS;
  let nextH = all(0);
  let next = unknown();
  for (let level = topOf(work); level > station; level -= M.LEVEL_BYTES) {
    const isThere = isKnown(v128.load(level, M.LEVEL_LIQUID));
    nextH = pick(isThere, v128.load(level, M.H), nextH);
    next = pick(isThere, v128.load(level, M.LEVEL_LIQUID), next);
    v128.store(level - M.LEVEL_BYTES, nextH, M.NOTES);
    v128.store(level - M.LEVEL_BYTES, next, M.NOTES + 16);
  }
  leaveInFull(work, v128.not(isKnown(next)));
  const isLowest = f32x4.eq(nextH, v128.load(station + M.LEVEL_BYTES, M.H));
  v128.store(station, v128.and(isLowest, next), M.LEVEL_LIQUID);
  v128.store(station, all(0), M.LEVEL_LIQUID_RATE);

  let lastH = all(0);
  let last = unknown();
  for (let level = station + M.LEVEL_BYTES, top = topOf(work); level < top; level += M.LEVEL_BYTES) {
    const isThere = isKnown(v128.load(level, M.LEVEL_LIQUID));
    lastH = pick(isThere, v128.load(level, M.H), lastH);
    last = pick(isThere, v128.load(level, M.LEVEL_LIQUID), last);
    const rate = div(sub(v128.load(level, M.NOTES + 16), last), sub(v128.load(level, M.NOTES), lastH));
    v128.store(level, v128.and(isKnown(rate), sub(last, mul(rate, lastH))), M.LEVEL_LIQUID);
    v128.store(level, v128.and(isKnown(rate), rate), M.LEVEL_LIQUID_RATE);
  }
}

/** What a uniform cloud gives to the layer that holds a height. */
function uniformLiquid(work: usize, height: v128): v128 {
  const firstLayer = v128.load(work, M.FIRST_LAYER);
  const station = v128.load(work, M.STATION);
  const layers = layersUnder(height, firstLayer);
  const bottom = topOfLayers(layers, firstLayer);
  const top = topOfLayers(add(layers, all(1)), firstLayer);
  const filled = sub(least(top, sub(planned(C.CLOUD_TOP), station)), most(bottom, sub(planned(C.CLOUD_BASE), station)));
  return mul(planned(C.CLOUD_DENSITY), div(most(all(0), filled), sub(top, bottom)));
}

export function fillStretches(work: usize, end: usize): void {
  const isUniform = plannedInteger(C.LIQUID_KIND) === C.UNIFORM_LIQUID;
  const top = topOf(work);
  for (let stretch = work + band(M.STRETCHES_AT); stretch < end; stretch += M.STRETCH_BYTES) {
    const span = load<usize>(stretch, M.STRETCH_SPAN);
    const isOwn = !isUniform && span < top;
    let liquid = isOwn ? v128.load(span, M.LEVEL_LIQUID) : all(0);
    if (isUniform) {
      const bottom = v128.load(load<usize>(stretch, M.LOWER_END), M.H);
      liquid = uniformLiquid(work, mul(add(bottom, v128.load(load<usize>(stretch, M.UPPER_END), M.H)), all(0.5)));
    }
    v128.store(stretch, liquid, M.LIQUID);
    v128.store(stretch, isOwn ? v128.load(span, M.LEVEL_LIQUID_RATE) : all(0), M.LIQUID_RATE);
  }
}

/** In g/m3. */
/* @inline */
export function liquidAt(work: usize, node: usize): v128 {
  const stretch = load<usize>(node, M.NODE_STRETCH);
  const km = add(v128.load(node, M.H), v128.load(work, M.STATION));
  return most(all(0), mad(v128.load(stretch, M.LIQUID_RATE), km, v128.load(stretch, M.LIQUID)));
}

/** In kg/m2. */
export function columnarLiquid(work: usize, end: usize): v128 {
  let sum = all(0);
  for (let node = work + band(M.SLABS_AT); node < end; node += M.NODE_BYTES)
    sum = mad(v128.load(node, M.DEPTH), liquidAt(work, node), sum);
  return sum;
}
