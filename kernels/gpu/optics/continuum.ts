import * as A from '../../line-table.js';
import * as K from '../../physics.js';

/** P.840's K_l over f². */
export function liquidWater(f: number, T: number): number {
  const u = (K.THETA_K - T) / T;
  const atRest = K.STATIC_PERMITTIVITY + K.STATIC_SLOPE * u;
  const time = 1 / (K.RELAXATION_GHZ + u * (K.RELAXATION_SLOPE + u * K.RELAXATION_CURVE));
  const secondTime = time / K.SECOND_RELAXATION;
  const first = (atRest - K.MIDDLE_SHARE * atRest) / (1 + f * f * time * time);
  const second = (K.MIDDLE_SHARE * atRest - K.OPTICAL_PERMITTIVITY) / (1 + f * f * secondTime * secondTime);
  const real = 2 + K.OPTICAL_PERMITTIVITY + first + second;
  const imaginaryOverF = time * first + secondTime * second;
  return (K.LIQUID_STRENGTH * imaginaryOverF) / (real * real + f * f * imaginaryOverF * imaginaryOverF);
}

/**
 * What a part absorbs besides its lines: the loss in dB/km over f² (P.676 eq. 8 and 9), or with `dispersion` 1 the phase
 * in deg/km over f³ (eq. 25d).
 */
export function continuum(
  kind: number,
  dispersion: number,
  f: number,
  amount: number,
  p: number,
  e: number,
  T: number,
): number {
  if (kind === A.LIQUID_WATER) return amount * liquidWater(f, T);
  if (kind !== A.DRY_AIR) return 0;
  const theta = K.THETA_K / T;
  const common = amount * theta * theta;
  const width = K.DEBYE_WIDTH * (p + e) * Math.pow(theta, K.COLLISION_EXPONENT);
  const debye = (K.DEBYE_STRENGTH * common) / (width * width + f * f);
  if (dispersion > 0) return K.DEGREES_PER_DB * debye;
  const nitrogen = K.NITROGEN_STRENGTH * common * p * theta * Math.sqrt(theta);
  return width * debye + nitrogen / (1 + K.NITROGEN_FALL * f * Math.sqrt(f));
}
