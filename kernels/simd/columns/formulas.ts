// Small formulas that several steps share.
import * as C from '../../column-plan';
import * as K from '../../physics';
import { add, all, div, expm1, log, mad, mul, sub, toInteger } from '../vector';
import { band, least, most } from './lanes';
import * as M from './layout';

/** P.835 eq. 1b. */
/* @inline */
export function geometricKm(km: v128): v128 {
  return div(km, sub(all(1), mul(km, all(1.0 / K.GEOPOTENTIAL_RADIUS_KM))));
}

/** P.835 eq. 1a. */
/* @inline */
export function geopotentialKm(km: v128): v128 {
  return div(km, mad(km, all(1.0 / K.GEOPOTENTIAL_RADIUS_KM), all(1)));
}

/** n - 1 (P.453 eq. 2 to 4). */
/* @inline */
export function refraction(P: v128, ratio: v128, T: v128): v128 {
  const inverseT = div(all(1), T);
  const wet = mad(inverseT, all(K.WET_REFRACTION), all(-K.WET_REFRACTION_LESS));
  return mul(mul(P, inverseT), mad(ratio, wet, all(K.DRY_REFRACTION)));
}

/** e / P. */
/* @inline */
export function ratioOf(P: v128, T: v128, rho: v128): v128 {
  return div(mul(rho, T), mul(P, all(K.VAPOUR_CONSTANT)));
}

/** How many of P.676's layers have their middles below a height (eq. 15 and 16). */
/* @inline */
export function layersBelow(height: v128, firstLayer: v128): v128 {
  const grown = mad(div(height, firstLayer), all(K.LAYER_GROWTH), all(1));
  const folds = log(mul(grown, all(1.0 / K.HALF_LAYER_GROWTH)));
  return add(f32x4.floor(mul(folds, all(K.LAYERS_PER_FOLD))), all(1));
}

/** The height of the top of so many layers. */
/* @inline */
export function topOfLayers(layers: v128, firstLayer: v128): v128 {
  return mul(mul(firstLayer, all(1.0 / K.LAYER_GROWTH)), expm1(mul(layers, all(1.0 / K.LAYERS_PER_FOLD))));
}

/** How many layers lie wholly below a height. */
/* @inline */
export function layersUnder(height: v128, firstLayer: v128): v128 {
  return f32x4.floor(mul(log(mad(div(height, firstLayer), all(K.LAYER_GROWTH), all(1))), all(K.LAYERS_PER_FOLD)));
}

/** The thickness of the layer whose middle is at a height. */
/* @inline */
export function layerAt(height: v128, firstLayer: v128): v128 {
  return mul(mad(height, all(K.LAYER_GROWTH), firstLayer), all(1.0 / K.HALF_LAYER_GROWTH));
}

/** For angles within a right angle of 0. */
export function sine(x: v128): v128 {
  const s = mul(x, x);
  const high = mad(s, mad(s, mad(s, all(1.0 / 6227020800), all(-1.0 / 39916800)), all(1.0 / 362880)), all(-1.0 / 5040));
  return mad(mul(x, s), mad(s, mad(s, high, all(1.0 / 120)), all(-1.0 / 6)), x);
}

/* @inline */
export function cosine(x: v128): v128 {
  return sine(sub(all(K.RIGHT_ANGLE), f32x4.abs(x)));
}

/** 1 - cos, without the subtraction. */
/* @inline */
export function versine(x: v128): v128 {
  const half = sine(mul(x, all(0.5)));
  return mul(mul(half, half), all(2));
}

/** One of the tables of height, at heights above sea level. */
export function atHeight(table: i32, km: v128): v128 {
  const place = least(most(all(0), mul(sub(km, all(C.LOWEST_ROW_KM)), all(C.ROWS_PER_KM))), all(C.HEIGHT_ROWS - 2));
  const row = f32x4.floor(place);
  const offsets = i32x4.shl(toInteger(row), 2);
  const rows = band(M.HEIGHT_TABLES) + 4 * C.HEIGHT_ROWS * table;
  const low = v128.load64_lane(
    rows + i32x4.extract_lane(offsets, 1),
    v128.load64_zero(rows + i32x4.extract_lane(offsets, 0)),
    1,
  );
  const high = v128.load64_lane(
    rows + i32x4.extract_lane(offsets, 3),
    v128.load64_zero(rows + i32x4.extract_lane(offsets, 2)),
    1,
  );
  const below = f32x4.shuffle(low, high, 0, 2, 4, 6);
  return mad(sub(place, row), sub(f32x4.shuffle(low, high, 1, 3, 5, 7), below), below);
}
