// Small formulas that several passes share.
import * as C from '../../column-plan.js';
import * as K from '../../physics.js';

/** P.835 eq. 1b. */
export function geometricKm(km: number): number {
  return km / (1 - km / K.GEOPOTENTIAL_RADIUS_KM);
}

/** P.835 eq. 1a. */
export function geopotentialKm(km: number): number {
  return km / (1 + km / K.GEOPOTENTIAL_RADIUS_KM);
}

/** ln x. WebGPU lets its own logarithm be off by 2^-21 near 1, where the thinnest spans need the digits. */
export function logarithm(x: number): number {
  const s = (x - 1) / (x + 1);
  const s2 = s * s;
  if (s2 > 0.04) return Math.log(x);
  return 2 * s * (1 + s2 * (0.3333333333 + s2 * (0.2 + s2 * (0.1428571429 + s2 * 0.1111111111))));
}

/** e^x - 1, with its digits near 0. */
export function exponentialLessOne(x: number): number {
  if (Math.abs(x) > 0.25) return Math.exp(x) - 1;
  return x * (1 + x * (0.5 + x * (0.1666666667 + x * (0.0416666667 + x * (0.0083333333 + x * 0.0013888889)))));
}

/** For angles within a right angle of 0. A GPU's own sine may be off by 2^-11. */
export function sine(x: number): number {
  const s = x * x;
  const high = 1 - (s / 72) * (1 - (s / 110) * (1 - s / 156));
  return x * (1 - (s / 6) * (1 - (s / 20) * (1 - (s / 42) * high)));
}

export function cosine(x: number): number {
  return sine(K.RIGHT_ANGLE - Math.abs(x));
}

/** 1 - cos, without the subtraction. */
export function versine(x: number): number {
  const half = sine(0.5 * x);
  return 2 * half * half;
}

/** The vapour density a share of the way from a to b: exponentially, or straight if either is 0 or negated. */
export function densityBetween(a: number, b: number, share: number): number {
  if (a > 0 && b > 0) return a * Math.exp(Math.min(80, share * Math.log(b / a)));
  return Math.max(0, Math.abs(a) + share * (Math.abs(b) - Math.abs(a)));
}

/** e / P, which does not fall under a floor above the last level that has a humidity. */
export function flooredRatio(lnP: number, T: number, rho: number, leastRatio: number, floorLnP: number): number {
  const ratio = (rho * T * Math.exp(-lnP)) / (1000 * K.VAPOUR_CONSTANT);
  return lnP < floorLnP ? Math.max(ratio, leastRatio) : ratio;
}

/** n - 1 (P.453 eq. 2 to 4). */
export function refraction(lnP: number, ratio: number, T: number): number {
  return (1000 * Math.exp(lnP) * (K.DRY_REFRACTION + ratio * (K.WET_REFRACTION / T - K.WET_REFRACTION_LESS))) / T;
}

/** How many of P.676's layers have their middles below a height (eq. 15 and 16). */
export function layersBelow(height: number, firstLayer: number): number {
  const grown = (1 + (K.LAYER_GROWTH * height) / firstLayer) / K.HALF_LAYER_GROWTH;
  return 1 + Math.floor(K.LAYERS_PER_FOLD * Math.log(grown));
}

/** The height of the top of so many layers. */
export function topOfLayers(layers: number, firstLayer: number): number {
  return (firstLayer * exponentialLessOne(layers / K.LAYERS_PER_FOLD)) / K.LAYER_GROWTH;
}

/** How many layers lie wholly below a height. */
export function layersUnder(height: number, firstLayer: number): number {
  return Math.floor(K.LAYERS_PER_FOLD * logarithm(1 + (K.LAYER_GROWTH * height) / firstLayer));
}

/** The thickness of the layer whose middle is at a height. */
export function layerAt(height: number, firstLayer: number): number {
  return (firstLayer + K.LAYER_GROWTH * height) / K.HALF_LAYER_GROWTH;
}

/** Where a height above sea level lies among the rows of a table of height. */
export function rowAtHeight(km: number): number {
  return Math.min(C.HEIGHT_ROWS - 2, Math.max(0, (km - C.LOWEST_ROW_KM) * C.ROWS_PER_KM));
}

export function between(a: number, b: number, share: number): number {
  return a + share * (b - a);
}
