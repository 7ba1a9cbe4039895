// Step 7: divides each stretch into slabs, as many as the change of the air and of the lowest ray's slope ask for.
import * as C from '../../column-plan.js';
import * as K from '../../physics.js';
import { rowOf } from '../row-of.js';
import type { Thread } from '../thread.js';
import { exponentialLessOne, flooredRatio, layersBelow, refraction, topOfLayers, versine } from './formulas.js';
import * as G from './layout.js';

/** n r less the lowest ray's invariant, where n has `risen` since the station. The ray is level where this is 0. */
export function clearanceAt(height: number, firstLayer: number, risen: number, lift: number): number {
  return Math.max(C.LEAST_CLEARANCE_KM, K.EARTH_RADIUS_KM * risen + Math.max(height, 0.5 * firstLayer) + lift);
}

/** The logarithm of the ratio of two clearances. */
export function foldsBetween(lower: number, upper: number): number {
  const change = (2 * (upper - lower)) / (upper + lower);
  return Math.abs(change) > C.SMALL_CHANGE ? Math.log(upper / lower) : change;
}

/**
 * The folds by which the loss per kilometre changes across a stretch. Air that can have only a small share of the loss is
 * allowed more. `thinning` is the fall of ln P, and `ofVapour` the folds that the vapour has besides.
 */
export function foldsOfAir(
  thinning: number,
  changeK: number,
  ofVapour: number,
  pressureShare: number,
  vapourShare: number,
): number {
  const common = thinning + C.FOLDS_PER_K * changeK;
  const ofDryAir = (common + thinning) * Math.sqrt(Math.max(C.LEAST_PRESSURE_SHARE, pressureShare));
  return Math.max(ofDryAir, (common + ofVapour) * Math.sqrt(Math.sqrt(Math.max(C.LEAST_VAPOUR_SHARE, vapourShare))));
}

/** The slabs that brightness needs, which may be a fraction. `straightK` is the change of T if an absorber runs straight. */
export function slabsForBrightness(
  folds: number,
  changeK: number,
  straightK: number,
  mostCurvedK: number,
  mostStraightK: number,
): number {
  return Math.max(
    Math.pow(Math.max(1, (changeK * folds * folds) / mostCurvedK), 0.3333333333),
    straightK / mostStraightK,
  );
}

/**
 * The lowest ray's clearance at each boundary of the stretches.
 *
 * @param ends From `findStretches`. @param endAir From `sampleAir`, at those. @param looks From `look`.
 */
export function findClearances(
  this: Thread,
  ends: Float32Array,
  endAir: Float32Array,
  about: Float32Array,
  looks: Float32Array,
  rays: number,
  boundaries: number,
  columns: number,
): number {
  const at = this.thread.x;
  const column = at - rowOf(at, columns) * columns;
  const size = boundaries * columns;
  if (about[G.VERDICT * columns + column] !== C.SOLVED) return 1;
  let lowest = K.RIGHT_ANGLE;
  for (let ray = 0; ray < rays; ray += 1) {
    const elevation = looks[ray * columns + column];
    if (elevation !== C.HIDDEN) lowest = Math.min(lowest, Math.max(0, elevation));
  }
  const T = endAir[G.TEMPERATURE * size + at];
  const stationK = endAir[G.TEMPERATURE * size + column];
  const nu = refraction(endAir[at], flooredRatio(endAir[at], T, endAir[G.DENSITY * size + at], 0, 0), T);
  const stationRatio = flooredRatio(endAir[column], stationK, endAir[G.DENSITY * size + column], 0, 0);
  const risen = nu - refraction(endAir[column], stationRatio, stationK);
  return clearanceAt(ends[at], about[G.FIRST_LAYER * columns + column], risen, K.EARTH_RADIUS_KM * versine(lowest));
}

/**
 * How many slabs each stretch has. The first layer gives a ray its invariant, so it
 * is one slab more in the stretch that holds it.
 *
 * @param ends From `findStretches`. @param endAir From `sampleAir`, at those.
 * @param clearances From `findClearances`. @param liquid From `joinLiquid` or `uniformLiquid`, if the job has any.
 */
export function sizeStretches(
  this: Thread,
  profile: Float32Array,
  about: Float32Array,
  ends: Float32Array,
  endAir: Float32Array,
  clearances: Float32Array,
  liquid: Float32Array,
  plan: Float32Array,
  boundaries: number,
  columns: number,
): number {
  const lower = this.thread.x;
  const column = lower - rowOf(lower, columns) * columns;
  const upper = lower + columns;
  const size = boundaries * columns;
  if (about[G.VERDICT * columns + column] !== C.SOLVED) return 0;
  const firstLayer = about[G.FIRST_LAYER * columns + column];
  const bottom = ends[lower];
  const top = ends[upper];
  const first = layersBelow(bottom, firstLayer);
  const end = Math.min(about[G.LAYER_COUNT * columns + column], layersBelow(top, firstLayer));
  if (end <= first) return 0;

  const leastRatio = about[G.FLOOR * columns + column];
  const floorLnP = about[G.FLOOR_LN_P * columns + column];
  const lowerLnP = endAir[lower];
  const upperLnP = endAir[upper];
  const stationLnP = endAir[column];
  const lowerK = endAir[G.TEMPERATURE * size + lower];
  const upperK = endAir[G.TEMPERATURE * size + upper];
  const lowerRatio = flooredRatio(lowerLnP, lowerK, endAir[G.DENSITY * size + lower], leastRatio, floorLnP);
  const upperRatio = flooredRatio(upperLnP, upperK, endAir[G.DENSITY * size + upper], leastRatio, floorLnP);
  const span = ends[G.SPAN * size + lower];
  const levels = plan[C.LEVELS];
  const isLow = about[G.THIN_LN_P * columns + column] > -100 ? 1 : 0;
  if (span > levels && isLow > 0 && lowerLnP < plan[C.CEILING] && lowerRatio < C.THIN_AIR_RATIO) return 0;

  // Goes up to the stretch's own span, and adds up the vapour below it on the way.
  const records = (1 + levels + G.UPPER_RECORDS) * columns;
  let vapourBelow = 0;
  let spanKm = 0;
  let spanTopKm = 0;
  let a = 0;
  let b = profile[G.DENSITY * records + column];
  for (let k = 0; k <= span; k += 1) {
    vapourBelow += Math.min(Math.abs(a), Math.abs(b)) * spanKm;
    const km = profile[G.RECORD_KM * records + (k + 1) * columns + column];
    spanKm = km - spanTopKm;
    spanTopKm = km;
    a = b;
    b = profile[G.DENSITY * records + (k + 1) * columns + column];
  }

  const depth = top - bottom;
  const thinning = lowerLnP - upperLnP;
  const changeK = Math.abs(upperK - lowerK);
  const isStraight = Math.min(a, b) <= 0 && Math.abs(a) !== Math.abs(b) ? 1 : 0;
  const ownFloor = upperLnP < floorLnP ? leastRatio : 0;
  let ofVapour = isStraight * (thinning + C.FOLDS_PER_K * changeK);
  if (Math.min(a, b) > 0 && lowerRatio > ownFloor)
    ofVapour = depth * (Math.abs(Math.log(b / a)) / spanKm + (upperRatio <= ownFloor ? C.FLOOR_FOLDS_PER_KM : 0));
  // e / P bounds the vapour's share, since no line absorbs more than that in thinner air.
  const ownVapour = Math.max(lowerRatio, upperRatio) * depth * 1000 * Math.exp(stationLnP);
  const below = (0.5 * C.VAPOUR_BELOW_K * vapourBelow) / K.VAPOUR_CONSTANT;
  const vapourShare = ownVapour / Math.max(C.LEAST_DENSITY, Math.max(ownVapour, below));
  const ofAir = foldsOfAir(thinning, changeK, ofVapour, Math.exp(lowerLnP - stationLnP), vapourShare);
  const turn = foldsBetween(clearances[lower], clearances[upper]);
  // What the clearance gains or lacks besides the depth is the bending's.
  const bent = Math.abs(clearances[upper] - clearances[lower] - (top - Math.max(bottom, 0.5 * firstLayer)));
  const ofRay = Math.abs(turn) + bent / Math.max(clearances[lower], clearances[upper]);
  // The thickest slab is at most this many times as thick as the mean.
  const unevenness = 1 + Math.abs(turn);
  let folds = C.FOLDS_PER_CLEARANCE_FOLD * ofRay + unevenness * ofAir;
  let isCloudy = 0;
  if (plan[C.LIQUID_KIND] !== C.NO_LIQUID) {
    if (liquid[lower] !== 0 || liquid[G.LIQUID_RATE * (size - columns) + lower] !== 0) isCloudy = 1;
    const ofLiquid = C.FOLDS_PER_CLEARANCE_FOLD * ofRay + unevenness * C.LIQUID_FOLDS_PER_K * changeK;
    folds = Math.max(folds, isCloudy * C.LIQUID_GAIN * ofLiquid);
  }
  let needed = Math.max(1, folds / plan[C.MOST_FOLDS]);
  if (plan[C.HAS_BRIGHTNESS] > 0) {
    const stepK = unevenness * changeK;
    needed = Math.max(
      needed,
      slabsForBrightness(
        folds,
        stepK,
        Math.max(isStraight, isCloudy) * stepK,
        plan[C.MOST_CURVED_K],
        plan[C.MOST_STRAIGHT_K],
      ),
    );
  }
  return Math.min(Math.ceil(needed) + (first < 1 ? 1 : 0), end - first);
}

/** How many slabs each column has. The host reads this, to give the next passes room for the most of them. */
export function countSlabs(this: Thread, sizes: Float32Array, stretches: number, columns: number): number {
  let count = 0;
  for (let stretch = 0; stretch < stretches; stretch += 1) count += sizes[stretch * columns + this.thread.x];
  return count;
}

/** Which stretch each of a column's slabs is in, and which of its slabs it is. Past the column's last, MISSING. */
export function findSlabs(this: Thread, sizes: Float32Array, stretches: number, columns: number): number {
  let index = rowOf(this.thread.x, columns);
  const column = this.thread.x - index * columns;
  for (let stretch = 0; stretch < stretches; stretch += 1) {
    const count = sizes[stretch * columns + column];
    if (index < count) return stretch * G.SLABS_PER_STRETCH + index;
    index -= count;
  }
  return G.MISSING;
}

/** How far up a stretch its clearance has gone through a share of its `folds`. Slabs thin towards a level ray. */
export function shareOfHeight(share: number, folds: number): number {
  return Math.abs(folds) > C.SMALL_CHANGE ? exponentialLessOne(share * folds) / exponentialLessOne(folds) : share;
}

/** The height of each slab's top, which is the top of one of P.676's layers. Past the column's last slab, 0. */
export function laySlabs(
  this: Thread,
  slabs: Float32Array,
  sizes: Float32Array,
  ends: Float32Array,
  clearances: Float32Array,
  about: Float32Array,
  columns: number,
): number {
  const column = this.thread.x - rowOf(this.thread.x, columns) * columns;
  const slab = slabs[this.thread.x];
  if (slab < G.KNOWN) return 0;
  const stretch = rowOf(slab, G.SLABS_PER_STRETCH);
  const at = stretch * columns + column;
  const firstLayer = about[G.FIRST_LAYER * columns + column];
  const bottom = ends[at];
  const top = ends[at + columns];
  const first = layersBelow(bottom, firstLayer);
  const end = Math.min(about[G.LAYER_COUNT * columns + column], layersBelow(top, firstLayer));

  // The first layer's slab is number 0, and the others count from 1.
  const start = Math.max(1, first);
  const index = slab - stretch * G.SLABS_PER_STRETCH + Math.min(1, first);
  const count = sizes[at] - 1 + Math.min(1, first);
  if (index >= count) return topOfLayers(end, firstLayer);
  const share = shareOfHeight(index / count, foldsBetween(clearances[at], clearances[at + columns]));
  const layers =
    index < 1 || count >= end - start ? start + index : layersBelow(bottom + share * (top - bottom), firstLayer);
  return topOfLayers(Math.min(end, Math.max(start, layers)), firstLayer);
}
