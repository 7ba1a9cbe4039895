// What a column holds, whatever the frequency.
import * as C from '../../column-plan';
import * as K from '../../physics';
import { add, all, clamp, div, exp, mad, mul, sub } from '../vector';
import { atHeight } from './formulas';
import { band, most, topOf } from './lanes';
import * as M from './layout';

/** The mask of the columns whose slabs end at a ceiling, and not with the last layer. */
/* @inline */
function endsEarly(work: usize): v128 {
  return f32x4.lt(add(v128.load(work, M.END), v128.load(work, M.STATION)), all(C.HIGHEST_LEVEL_KM));
}

/** About the integral of P / T above the last slab. */
export function airBeyond(work: usize): v128 {
  const lnPOffset = v128.load(topOf(work) + M.LEVEL_BYTES, M.LN_P);
  const lnP = add(lnPOffset, atHeight(C.GLOBAL_LN_P, add(v128.load(work, M.END), v128.load(work, M.STATION))));
  return v128.and(endsEarly(work), mul(exp(clamp(lnP, all(30))), all(1000 * K.UPPER_KM_PER_K)));
}

/** In kg/m2. */
export function columnarVapour(work: usize, end: usize, beyond: v128): v128 {
  let sum = all(0);
  for (let node = work + band(M.SLABS_AT); node < end; node += M.NODE_BYTES) {
    const e = mul(v128.load(node, M.RATIO), v128.load(node, M.P));
    sum = mad(v128.load(node, M.DEPTH), div(e, v128.load(node, M.T)), sum);
  }
  const top = topOf(work);
  const folds = mul(sub(v128.load(top, M.H), v128.load(work, M.END)), all(1.0 / K.VAPOUR_SCALE_HEIGHT_KM));
  const falling = mul(mul(v128.load(top, M.RHO), exp(clamp(folds, all(80)))), all(K.VAPOUR_SCALE_HEIGHT_KM));
  const floored = mul(mul(v128.load(work, M.FLOOR), beyond), all(K.VAPOUR_CONSTANT));
  return mad(sum, all(K.VAPOUR_CONSTANT), v128.and(endsEarly(work), most(falling, floored)));
}
