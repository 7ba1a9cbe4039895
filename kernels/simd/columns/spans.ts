// The air between levels: how it runs, how fast it changes, and whether the fast way can be trusted with it.
import { add, all, div, exp, log, mad, mul, sub } from '../vector';
import * as C from '../../column-plan';
import { doubt, isKnown, least, most, pick, planned, refraction, topOf, VAPOUR_CONSTANT, whole } from './lanes';
import * as M from './layout';

/** Sets a span's vapour to run from `a` to `b`, which is 1 / `inverseDepth` higher. */
/* @inline */
function runVapour(span: usize, a: v128, b: v128, inverseDepth: v128): void {
  const isHumid = f32x4.gt(least(a, b), all(0));
  v128.store(span, v128.and(isHumid, mul(log(div(b, a)), inverseDepth)), M.RHO_RATE);
  v128.store(span, v128.andnot(mul(sub(b, a), inverseDepth), isHumid), M.RHO_SLOPE);
}

/* @inline */
function inverseOf(depth: v128): v128 {
  return v128.and(div(all(1), depth), f32x4.gt(depth, all(0)));
}

/* @inline */
function ratioAt(level: usize): v128 {
  return div(mul(v128.load(level, M.RHO), v128.load(level, M.T)), mul(v128.load(level, M.P), all(VAPOUR_CONSTANT)));
}

/** For columns in which some levels have no humidity: bridges those, and continues it above the last that has one. */
function bridgeVapour(w: usize): void {
  const last = topOf(w);
  let nextH = i32x4.splat(-1);
  let nextRho = nextH;
  for (let level = last; level >= w + M.LEVELS; level -= M.LEVEL_BYTES) {
    v128.store(level, nextH, M.RATE);
    v128.store(level, nextRho, M.GRADIENT);
    const isHumid = isKnown(v128.load(level, M.RHO));
    nextH = pick(isHumid, v128.load(level, M.H), nextH);
    nextRho = pick(isHumid, v128.load(level, M.RHO), nextRho);
  }
  for (let level = w + M.LEVELS; level <= last; level += M.LEVEL_BYTES) {
    const below = level - M.LEVEL_BYTES;
    const isHumid = isKnown(v128.load(level, M.RHO));
    const isLast = v128.not(isKnown(v128.load(level, M.RATE)));
    runVapour(
      level,
      v128.load(level, M.RHO),
      v128.load(level, M.GRADIENT),
      inverseOf(sub(v128.load(level, M.RATE), v128.load(level, M.H))),
    );
    v128.store(level, pick(isLast, all(-0.5), v128.load(level, M.RHO_RATE)), M.RHO_RATE);
    v128.store(level, v128.andnot(v128.load(level, M.RHO_SLOPE), isLast), M.RHO_SLOPE);
    v128.store(level, v128.and(isLast, least(all(2e-6), ratioAt(level))), M.FLOOR);
    if (level === w + M.LEVELS || i32x4.all_true(isHumid)) continue;
    const x = sub(v128.load(level, M.H), v128.load(below, M.H));
    const grown = mul(
      v128.load(below, M.RHO),
      exp(least(most(all(-80), mul(v128.load(below, M.RHO_RATE), x)), all(80))),
    );
    v128.store(level, pick(isHumid, v128.load(level, M.RHO), mad(v128.load(below, M.RHO_SLOPE), x, grown)), M.RHO);
    for (let at = M.RHO_RATE; at <= M.FLOOR; at += 16)
      v128.store(level + at, pick(isHumid, v128.load(level + at), v128.load(below + at)));
  }
}

/** Checks each level, and finds how the air runs from it to the next. */
export function describeSpans(w: usize, isIncomplete: bool): void {
  const last = topOf(w);
  if (isIncomplete) bridgeVapour(w);
  let isSound = i32x4.splat(-1);
  for (let level = w + M.LEVELS; level <= last; level += M.LEVEL_BYTES) {
    const T = v128.load(level, M.T);
    const P = v128.load(level, M.P);
    const rho = v128.load(level, M.RHO);
    const theta = div(all(300), T);
    const ratio = ratioAt(level);
    v128.store(level, ratio, M.RATIO);
    v128.store(level, refraction(P, mul(ratio, P), theta), M.NU);
    const isWarm = v128.and(f32x4.gt(T, all(<f32>C.TABLE_MIN_K)), f32x4.lt(T, all(<f32>C.TABLE_MAX_K)));
    const cubed = mul(mul(theta, theta), theta);
    const vapour = mul(
      mul(ratio, mad(mul(cubed, cubed), all(<f32>C.TABLE_RATIO_FALL), all(1))),
      add(P, all(<f32>C.TABLE_RATIO_HPA)),
    );
    const hasTable = v128.and(isWarm, f32x4.le(vapour, mul(add(P, all(1)), all(<f32>C.TABLE_RATIO))));
    const isInRange = v128.and(f32x4.gt(P, all(1e-4)), f32x4.lt(P, all(1199)));
    // Two densities nearer to 0 than this could have a ratio beyond float32's range.
    const isTiny = v128.and(f32x4.gt(rho, all(0)), f32x4.lt(rho, all(1e-30)));
    isSound = v128.and(isSound, v128.andnot(v128.and(hasTable, isInRange), isTiny));
    if (level === last) break;

    const above = level + M.LEVEL_BYTES;
    const depth = sub(v128.load(above, M.H), v128.load(level, M.H));
    isSound = v128.andnot(isSound, v128.andnot(v128.load(above, M.ENDS_SEGMENT), f32x4.gt(depth, all(0))));
    const inverseDepth = inverseOf(depth);
    v128.store(level, mul(sub(v128.load(above, M.LN_P), v128.load(level, M.LN_P)), inverseDepth), M.LN_P_RATE);
    v128.store(level, mul(sub(v128.load(above, M.T), T), inverseDepth), M.T_RATE);
    if (isIncomplete) continue;
    runVapour(level, rho, v128.load(above, M.RHO), inverseDepth);
    v128.store(level, all(0), M.FLOOR);
  }
  if (!isIncomplete) v128.store(last, least(all(2e-6), v128.load(last, M.RATIO)), M.FLOOR);
  doubt(w, v128.not(isSound));
}

/**
 * Sets the rate that a span's slabs are sized for. A rule of two nodes errs by the fourth power of the factors of e that
 * it spans, so air that can have only a small share of the loss may span more. e / P bounds the vapour's share, since no
 * line absorbs more than that in thinner air. `endRatio` is the e / P that RHO's curve has at the span's top.
 */
/* @inline */
export function grade(w: usize, span: usize, depth: v128, lnPRate: v128, gradient: v128, endRatio: v128): void {
  const ratio = v128.load(span, M.RATIO);
  const floor = v128.load(span, M.FLOOR);
  const thermal = mul(gradient, all(0.02));
  const crossing = v128.and(all(1.5), f32x4.gt(floor, endRatio));
  const curve = v128.and(add(f32x4.abs(v128.load(span, M.RHO_RATE)), crossing), f32x4.ge(ratio, floor));
  const straight = v128.and(add(lnPRate, thermal), f32x4.ne(v128.load(span, M.RHO_SLOPE), all(0)));
  const below = v128.load(w, M.RATIO_SUM);
  const water = mul(mul(most(most(ratio, endRatio), floor), depth), all(2));
  const waterShare = least(all(1), most(all(1e-3), div(water, below)));
  v128.store(w, mad(most(least(ratio, endRatio), floor), depth, below), M.RATIO_SUM);

  const thinning = most(all(0.2), div(v128.load(span, M.P), v128.load(w + M.LEVELS, M.P)));
  const oxygenRate = mul(mad(lnPRate, all(2), thermal), f32x4.sqrt(thinning));
  const waterRate = mul(add(add(curve, straight), add(lnPRate, thermal)), f32x4.sqrt(f32x4.sqrt(waterShare)));
  v128.store(span, most(oxygenRate, waterRate), M.RATE);
  v128.store(span, gradient, M.GRADIENT);
}

/**
 * P.676 adds up layers, each with the air of its middle. That differs from an integral where a level's kink falls in
 * a layer: by at most the layer's thickness squared, times the change of slope, over 12. This is the mask of columns in
 * which that could take over half the tolerance, by density or by e / P, which weigh low and high air the most.
 * With brightness it includes those in which vapour runs straight to or from none, with too little below to hide it.
 */
export function needsLayers(w: usize): v128 {
  const first = v128.load(w, M.FIRST_LAYER);
  const hasBrightness = whole(C.HAS_BRIGHTNESS);
  let slopeBelow = all(0);
  let gradientBelow = all(0);
  let densityKinks = all(0);
  let ratioKinks = all(0);
  let densitySum = all(0);
  let ratioSum = all(0);
  let kinksK = all(0);
  let isStraight = all(0);
  for (let level = w + M.LEVELS, last = topOf(w); level < last; level += M.LEVEL_BYTES) {
    const above = level + M.LEVEL_BYTES;
    const height = v128.load(level, M.H);
    const depth = sub(v128.load(above, M.H), height);
    const isSpan = f32x4.gt(depth, all(0));
    const rho = v128.load(level, M.RHO);
    const rhoAbove = v128.load(above, M.RHO);
    const gradient = v128.load(level, M.T_RATE);
    const bend = v128.and(isSpan, f32x4.abs(sub(gradient, gradientBelow)));
    const slope = mad(rho, v128.load(level, M.RHO_RATE), v128.load(level, M.RHO_SLOPE));
    const layer = mad(height, all(0.01), first);
    const kink = mul(
      mul(layer, layer),
      mad(mul(rho, bend), all(0.02), v128.and(isSpan, f32x4.abs(sub(slope, slopeBelow)))),
    );
    const perDensity = div(v128.load(level, M.T), v128.load(level, M.P));
    const mean = mul(f32x4.sqrt(mul(rho, rhoAbove)), depth);
    densityKinks = add(densityKinks, kink);
    ratioKinks = mad(kink, perDensity, ratioKinks);
    densitySum = add(densitySum, mean);
    ratioSum = mad(mean, perDensity, ratioSum);
    if (hasBrightness) {
      kinksK = mad(mul(bend, layer), least(all(0.5), div(layer, mul(height, all(8)))), kinksK);
      const isSeen = f32x4.gt(mul(mul(add(rho, rhoAbove), depth), perDensity), mul(ratioSum, all(0.5)));
      isStraight = v128.or(isStraight, v128.and(isSeen, f32x4.ne(v128.load(level, M.RHO_SLOPE), all(0))));
    }
    slopeBelow = pick(isSpan, mad(rhoAbove, v128.load(level, M.RHO_RATE), v128.load(level, M.RHO_SLOPE)), slopeBelow);
    gradientBelow = pick(isSpan, gradient, gradientBelow);
  }
  const allowed = mul(planned(C.TOLERANCE), all(12 * 0.5));
  const byVapour = v128.or(
    f32x4.gt(densityKinks, mul(allowed, densitySum)),
    f32x4.gt(ratioKinks, mul(allowed, ratioSum)),
  );
  return v128.or(v128.or(byVapour, isStraight), f32x4.gt(kinksK, mul(planned(C.TOLERANCE), all(300 * 0.5))));
}
