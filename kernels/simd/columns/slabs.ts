// Step 7: divides a stretch into slabs, as many as the change of the air and of the lowest ray's slope ask for.
import * as C from '../../column-plan';
import * as K from '../../physics';
import { add, all, div, exp, expm1, log, mad, mul, sub } from '../vector';
import { layersBelow, topOfLayers } from './formulas';
import { anyLive, least, live, most, pick, planned, plannedInteger } from './lanes';
import * as M from './layout';
import { placeNodes } from './nodes';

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

/**
 * The folds by which the loss per kilometre changes across a stretch. Air that can have only a small share of the loss is
 * allowed more. e / P bounds the vapour's share, since no line absorbs more than that in thinner air.
 */
/* @inline */
function foldsOfAir(work: usize, lower: usize, upper: usize, depth: v128, changeK: v128): v128 {
  const station = work + M.LEVELS;
  const thinning = sub(v128.load(lower, M.LN_P), v128.load(upper, M.LN_P));
  const common = mad(changeK, all(C.FOLDS_PER_K), thinning);
  const pressureShare = most(all(C.LEAST_PRESSURE_SHARE), div(v128.load(lower, M.P), v128.load(station, M.P)));
  const ofDryAir = mul(add(common, thinning), f32x4.sqrt(pressureShare));

  const isAssumed = f32x4.lt(v128.load(upper, M.LN_P), v128.load(work, M.FLOOR_LN_P));
  const floor = v128.and(isAssumed, v128.load(work, M.FLOOR));
  const meetsFloor = v128.and(f32x4.gt(floor, all(0)), f32x4.le(v128.load(upper, M.RATIO), floor));
  const perKm = add(f32x4.abs(v128.load(work + M.SPAN, M.RHO_RATE)), v128.and(meetsFloor, all(C.FLOOR_FOLDS_PER_KM)));
  const curved = v128.and(f32x4.gt(v128.load(lower, M.RATIO), floor), mul(perKm, depth));
  const straight = v128.and(f32x4.ne(v128.load(work + M.SPAN, M.RHO_SLOPE), all(0)), common);
  const own = mul(most(v128.load(lower, M.RATIO), v128.load(upper, M.RATIO)), mul(depth, v128.load(station, M.P)));
  const below = mul(v128.load(work, M.VAPOUR_BELOW), all(0.5 * C.VAPOUR_BELOW_K / K.VAPOUR_CONSTANT));
  const vapourShare = least(all(1), most(all(C.LEAST_VAPOUR_SHARE), div(own, below)));
  return most(ofDryAir, mul(add(add(curved, straight), common), f32x4.sqrt(f32x4.sqrt(vapourShare))));
}

/** The slabs that brightness needs, which may be a fraction. */
/* @inline */
function slabsForBrightness(work: usize, folds: v128, changeK: v128): v128 {
  const cubed = div(mul(changeK, mul(folds, folds)), planned(C.MOST_CURVED_K));
  const straight = v128.and(f32x4.ne(v128.load(work + M.SPAN, M.RHO_SLOPE), all(0)), changeK);
  const curved = anyLive(work, f32x4.gt(cubed, all(1))) ? exp(mul(log(most(all(1), cubed)), all(1.0 / 3))) : all(1);
  return most(curved, div(straight, planned(C.MOST_STRAIGHT_K)));
}

/** How far up a stretch its clearance has gone through a share of its `folds`. Slabs thin towards a level ray. */
function shareOfHeight(share: v128, folds: v128): v128 {
  return pick(f32x4.gt(f32x4.abs(folds), all(C.SMALL_CHANGE)), div(expm1(mul(share, folds)), expm1(folds)), share);
}

/**
 * Lays the slabs of the layers whose middles lie between the air at `lower` and at `upper`, in the columns of a mask.
 * Each column has as many as it needs itself, and empty ones while others go on. Returns the address after the last.
 */
export function laySlabs(work: usize, level: usize, isUpper: bool, lower: usize, upper: usize, mask: v128, slab: usize): usize {
  const firstLayer = v128.load(work, M.FIRST_LAYER);
  const bottom = v128.load(lower, M.H);
  const depth = sub(v128.load(upper, M.H), bottom);
  const first = v128.load(work, M.NEXT_LAYER);
  const end = least(v128.load(work, M.LAYER_COUNT), layersBelow(v128.load(upper, M.H), firstLayer));
  const hasLayers = live(work, v128.and(mask, f32x4.gt(end, first)));
  if (!v128.any_true(hasLayers)) return slab;

  const lowerClearance = clearanceAt(work, lower);
  const upperClearance = clearanceAt(work, upper);
  const turn = foldsBetween(work, lowerClearance, upperClearance);
  const bent = mul(f32x4.abs(sub(v128.load(upper, M.NU), v128.load(lower, M.NU))), all(K.EARTH_RADIUS_KM));
  const ofRay = add(f32x4.abs(turn), div(bent, most(lowerClearance, upperClearance)));
  const changeK = f32x4.abs(sub(v128.load(upper, M.T), v128.load(lower, M.T)));
  // The thickest slab is at most this many times as thick as the mean.
  const unevenness = add(f32x4.abs(turn), all(1));
  const ofAir = mul(foldsOfAir(work, lower, upper, depth, changeK), unevenness);
  const folds = mad(ofRay, all(C.FOLDS_PER_CLEARANCE_FOLD), ofAir);
  let needed = most(all(1), div(folds, planned(C.MOST_FOLDS)));
  if (plannedInteger(C.HAS_BRIGHTNESS)) needed = most(needed, slabsForBrightness(work, folds, mul(changeK, unevenness)));

  // The first layer gives the ray its invariant, so it is a slab of its own, which is number 0.
  const start = most(first, all(1));
  const count = v128.and(hasLayers, least(f32x4.ceil(needed), sub(end, start)));
  const isByLayer = f32x4.eq(count, sub(end, start));
  const hasFirstLayer = v128.any_true(v128.and(hasLayers, f32x4.eq(first, all(0))));
  for (let index = hasFirstLayer ? all(0) : all(1); ; index = add(index, all(1)), slab += M.SLAB_BYTES) {
    const isOpen = v128.and(hasLayers, f32x4.le(index, count));
    if (!v128.any_true(isOpen)) break;
    let layers = end;
    const isInner = v128.and(isOpen, f32x4.lt(index, count));
    if (v128.any_true(isInner)) {
      const graded = layersBelow(mad(depth, shareOfHeight(div(index, count), turn), bottom), firstLayer);
      const inner = pick(v128.or(isByLayer, f32x4.eq(index, all(0))), add(start, index), graded);
      layers = pick(isInner, least(most(start, inner), end), end);
    }
    const slabBottom = v128.load(work, M.END);
    const slabTop = pick(isOpen, topOfLayers(layers, firstLayer), slabBottom);
    v128.store(work, slabTop, M.END);
    v128.store(work, pick(isOpen, layers, v128.load(work, M.NEXT_LAYER)), M.NEXT_LAYER);
    placeNodes(work, level, isUpper, slabBottom, slabTop, slab);
  }
  return slab;
}
