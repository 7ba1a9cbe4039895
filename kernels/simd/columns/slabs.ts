// Step 7: divides each stretch into slabs, as many as the change of the air and of the lowest ray's slope ask for.
import * as C from '../../column-plan';
import * as K from '../../physics';
import { add, all, div, exp, expm1, log, mad, mul, sub } from '../vector';
import { layersBelow, topOfLayers } from './formulas';
import { anyLive, band, least, live, most, pick, planned, plannedInteger } from './lanes';
import * as M from './layout';

/** n r less the lowest ray's invariant. The ray is level where this is 0. */
/* @inline */
function clearanceAt(work: usize, air: usize): v128 {
  const height = most(v128.load(air, M.H), mul(v128.load(work, M.FIRST_LAYER), all(0.5)));
  const bent = mul(sub(v128.load(air, M.NU), v128.load(work + M.LEVELS, M.NU)), all(K.EARTH_RADIUS_KM));
  return most(all(C.LEAST_CLEARANCE_KM), add(bent, add(height, v128.load(work, M.LIFT))));
}

/** The logarithm of the ratio of two clearances. */
/* @inline */
function foldsBetween(work: usize, lower: v128, upper: v128): v128 {
  const change = div(mul(sub(upper, lower), all(2)), add(upper, lower));
  const isLarge = f32x4.gt(f32x4.abs(change), all(C.SMALL_CHANGE));
  return anyLive(work, isLarge) ? pick(isLarge, log(div(upper, lower)), change) : change;
}

/* @inline */
function changeKOf(stretch: usize): v128 {
  const lowerK = v128.load(load<usize>(stretch, M.LOWER_END), M.T);
  return f32x4.abs(sub(v128.load(load<usize>(stretch, M.UPPER_END), M.T), lowerK));
}

/**
 * The folds by which the loss per kilometre changes across a stretch. Air that can have only a small share of the loss is
 * allowed more. e / P bounds the vapour's share, since no line absorbs more than that in thinner air.
 */
/* @inline */
function foldsOfAir(work: usize, stretch: usize, changeK: v128): v128 {
  const lower = load<usize>(stretch, M.LOWER_END);
  const upper = load<usize>(stretch, M.UPPER_END);
  const span = load<usize>(stretch, M.STRETCH_SPAN);
  const depth = sub(v128.load(upper, M.H), v128.load(lower, M.H));
  const station = work + M.LEVELS;
  const thinning = sub(v128.load(lower, M.LN_P), v128.load(upper, M.LN_P));
  const common = mad(changeK, all(C.FOLDS_PER_K), thinning);
  const pressureShare = most(all(C.LEAST_PRESSURE_SHARE), div(v128.load(lower, M.P), v128.load(station, M.P)));
  const ofDryAir = mul(add(common, thinning), f32x4.sqrt(pressureShare));

  const isAssumed = f32x4.lt(v128.load(upper, M.LN_P), v128.load(work, M.FLOOR_LN_P));
  const floor = v128.and(isAssumed, v128.load(work, M.FLOOR));
  const meetsFloor = v128.and(f32x4.gt(floor, all(0)), f32x4.le(v128.load(upper, M.RATIO), floor));
  const perKm = add(f32x4.abs(v128.load(span, M.RHO_RATE)), v128.and(meetsFloor, all(C.FLOOR_FOLDS_PER_KM)));
  const curved = v128.and(f32x4.gt(v128.load(lower, M.RATIO), floor), mul(perKm, depth));
  const straight = v128.and(f32x4.ne(v128.load(span, M.RHO_SLOPE), all(0)), common);
  const own = mul(most(v128.load(lower, M.RATIO), v128.load(upper, M.RATIO)), mul(depth, v128.load(station, M.P)));
  const below = mul(v128.load(stretch, M.VAPOUR_BELOW), all(C.VAPOUR_BELOW_K / 2 / K.VAPOUR_CONSTANT));
  const vapourShare = least(all(1), most(all(C.LEAST_VAPOUR_SHARE), div(own, below)));
  return most(ofDryAir, mul(add(add(curved, straight), common), f32x4.sqrt(f32x4.sqrt(vapourShare))));
}

/** The slabs that brightness needs, which may be a fraction. */
/* @inline */
function slabsForBrightness(work: usize, isStraight: v128, folds: v128, changeK: v128): v128 {
  const cubed = div(mul(changeK, mul(folds, folds)), planned(C.MOST_CURVED_K));
  const curved = anyLive(work, f32x4.gt(cubed, all(1))) ? exp(mul(log(most(all(1), cubed)), all(1.0 / 3))) : all(1);
  return most(curved, div(v128.and(isStraight, changeK), planned(C.MOST_STRAIGHT_K)));
}

/** How far up a stretch its clearance has gone through a share of its `folds`. Slabs thin towards a level ray. */
function shareOfHeight(share: v128, folds: v128): v128 {
  return pick(f32x4.gt(f32x4.abs(folds), all(C.SMALL_CHANGE)), div(expm1(mul(share, folds)), expm1(folds)), share);
}

/** Gives each stretch the layers whose middles lie in it, and its number of slabs. */
export function sizeStretches(work: usize, end: usize): void {
  const first = work + band(M.STRETCHES_AT);
  const firstLayer = v128.load(work, M.FIRST_LAYER);
  // Several short loops are quicker than one long one, since a processor overlaps their turns.
  for (let stretch = first; stretch < end; stretch += M.STRETCH_BYTES) {
    const height = v128.load(load<usize>(stretch, M.UPPER_END), M.H);
    v128.store(stretch, least(v128.load(work, M.LAYER_COUNT), layersBelow(height, firstLayer)), M.LAYERS);
  }
  for (let stretch = first; stretch < end; stretch += M.STRETCH_BYTES)
    v128.store(stretch, topOfLayers(v128.load(stretch, M.LAYERS), firstLayer), M.TOP);
  for (let stretch = first; stretch < end; stretch += M.STRETCH_BYTES)
    v128.store(stretch, foldsOfAir(work, stretch, changeKOf(stretch)), M.SLAB_COUNT);

  const perFold = div(all(1), planned(C.MOST_FOLDS));
  const hasBrightness = plannedInteger(C.HAS_BRIGHTNESS);
  const hasLiquid = plannedInteger(C.LIQUID_KIND) !== C.NO_LIQUID;
  let lowerClearance = clearanceAt(work, work + M.LEVELS);
  for (let stretch = first; stretch < end; stretch += M.STRETCH_BYTES) {
    const lower = load<usize>(stretch, M.LOWER_END);
    const upper = load<usize>(stretch, M.UPPER_END);
    const upperClearance = clearanceAt(work, upper);
    const turn = foldsBetween(work, lowerClearance, upperClearance);
    const bent = mul(f32x4.abs(sub(v128.load(upper, M.NU), v128.load(lower, M.NU))), all(K.EARTH_RADIUS_KM));
    const ofRay = add(f32x4.abs(turn), div(bent, most(lowerClearance, upperClearance)));
    // The thickest slab is at most this many times as thick as the mean.
    const unevenness = add(f32x4.abs(turn), all(1));
    let folds = mad(ofRay, all(C.FOLDS_PER_CLEARANCE_FOLD), mul(v128.load(stretch, M.SLAB_COUNT), unevenness));
    let isCloudy = all(0);
    if (hasLiquid) {
      isCloudy = v128.or(
        f32x4.ne(v128.load(stretch, M.LIQUID), all(0)),
        f32x4.ne(v128.load(stretch, M.LIQUID_RATE), all(0)),
      );
      const ofLiquid = mul(mul(changeKOf(stretch), unevenness), all(C.LIQUID_FOLDS_PER_K));
      folds = most(
        folds,
        v128.and(isCloudy, mul(mad(ofRay, all(C.FOLDS_PER_CLEARANCE_FOLD), ofLiquid), all(C.LIQUID_GAIN))),
      );
    }
    let needed = most(all(1), mul(folds, perFold));
    if (hasBrightness) {
      const slope = v128.load(load<usize>(stretch, M.STRETCH_SPAN), M.RHO_SLOPE);
      const isStraight = v128.or(isCloudy, f32x4.ne(slope, all(0)));
      needed = most(needed, slabsForBrightness(work, isStraight, folds, mul(changeKOf(stretch), unevenness)));
    }
    v128.store(stretch, turn, M.TURN);
    v128.store(stretch, f32x4.ceil(needed), M.SLAB_COUNT);
    lowerClearance = upperClearance;
  }
}

/**
 * Lays the slabs, each with its bottom and top as its nodes' heights, and returns the address after the last. Each
 * column has as many as it needs itself, and empty ones while others go on.
 */
export function laySlabs(work: usize, end: usize): usize {
  const firstLayer = v128.load(work, M.FIRST_LAYER);
  let slab = work + band(M.SLABS_AT);
  let first = all(0);
  let bottom = all(0);
  for (let stretch = work + band(M.STRETCHES_AT); stretch < end; stretch += M.STRETCH_BYTES) {
    const last = v128.load(stretch, M.LAYERS);
    const hasLayers = live(work, f32x4.gt(last, first));
    // The first layer gives the ray its invariant, so it is a slab of its own, which is number 0.
    const start = most(first, all(1));
    const count = v128.and(hasLayers, least(v128.load(stretch, M.SLAB_COUNT), sub(last, start)));
    let index = v128.any_true(v128.and(hasLayers, f32x4.eq(first, all(0)))) ? all(0) : all(1);
    for (let isOpen = hasLayers; v128.any_true(isOpen); slab += M.SLAB_BYTES) {
      let top = pick(isOpen, v128.load(stretch, M.TOP), bottom);
      isOpen = v128.and(isOpen, f32x4.lt(index, count));
      if (v128.any_true(isOpen)) {
        const lowerKm = v128.load(load<usize>(stretch, M.LOWER_END), M.H);
        const depth = sub(v128.load(load<usize>(stretch, M.UPPER_END), M.H), lowerKm);
        const share = shareOfHeight(div(index, count), v128.load(stretch, M.TURN));
        const isByLayer = v128.or(f32x4.eq(count, sub(last, start)), f32x4.eq(index, all(0)));
        const layers = pick(isByLayer, add(start, index), layersBelow(mad(depth, share, lowerKm), firstLayer));
        top = pick(isOpen, topOfLayers(least(most(start, layers), last), firstLayer), top);
      }
      v128.store(slab, bottom, M.H);
      v128.store(slab + M.NODE_BYTES, top, M.H);
      store<usize>(slab, stretch, M.NODE_STRETCH);
      bottom = top;
      index = add(index, all(1));
    }
    first = most(first, last);
  }
  v128.store(work, bottom, M.END);
  return slab;
}
