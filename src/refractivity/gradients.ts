import { InputError, shown } from '../quantities/errors.js';
import { checkOptions } from '../quantities/options.js';
import type { Provenance } from '../quantities/provenance.js';
import { SURFACE_REFRACTIVITY, checked, type Quantity } from '../quantities/ranges.js';
import { INPUTS } from '../quantities/inputs.js';
import { byP453 } from './provenance.js';

const { abs, log10 } = Math;

export const PERCENT: Quantity = { ...INPUTS.percent, min: 0.001, max: 99.999 };

/** The options of `medianGradient`. */
export interface MedianGradientOptions {
  /** The percentage of the time that the gradient is at or below `gradientNPerKm`. */
  readonly percent: number;
  /** Signed. -100 by default, the value for which ITU maps that percentage. */
  readonly gradientNPerKm?: number;
}

/** The result of `medianGradient`. */
export interface MedianGradient extends Provenance {
  readonly medianGradientNPerKm: number;
}

/**
 * The median gradient of the lowest 100 m, from one point of its distribution (P.453 eq. 14). The formula's constants
 * and range are confirmed; its form was assembled from fragments, and not checked against the whole text.
 */
export function medianGradient(options: MedianGradientOptions): MedianGradient {
  checkOptions('medianGradient', options, ['percent', 'gradientNPerKm']);
  const Dn = checked(INPUTS.knownGradientNPerKm, options.gradientNPerKm ?? -100, 'gradientNPerKm');
  const P0 = checked(PERCENT, options.percent, 'percent') / 100;
  const k1 = 30;
  return {
    medianGradientNPerKm: (Dn + k1) / (1 / P0 - 1) ** (1 / log10(abs(Dn))) - k1,
    ...byP453(Dn < -300 || Dn > -40 ? ['P.453 gives the median from a gradient of -300 to -40 N/km only'] : []),
  };
}

/** The options of `gradientProbability`. */
export interface GradientProbabilityOptions {
  /** Signed, as is the median. */
  readonly gradientNPerKm: number;
  readonly medianGradientNPerKm: number;
  readonly surfaceRefractivityN: number;
}

/** The result of `gradientProbability`. */
export interface GradientProbability extends Provenance {
  /** The percentage of the time that the gradient is at or below the one given. */
  readonly percent: number;
}

const UNCHECKED =
  "P.453 eq. 15 and 16 were not checked against the text, and spread far wider than ITU's gradient maps; " +
  'prefer the maps for a place';

/**
 * The distribution of the gradient in the lowest 100 m (P.453 eq. 15, 16). These formulas were not checked against the
 * text or any other implementation, and they are not the inverse of `medianGradient`.
 */
export function gradientProbability(options: GradientProbabilityOptions): GradientProbability {
  checkOptions('gradientProbability', options, ['gradientNPerKm', 'medianGradientNPerKm', 'surfaceRefractivityN']);
  const Dn = checked(INPUTS.gradientNPerKm, options.gradientNPerKm, 'gradientNPerKm');
  const Med = checked(INPUTS.medianGradientNPerKm, options.medianGradientNPerKm, 'medianGradientNPerKm');
  const Ns = checked(SURFACE_REFRACTIVITY, options.surfaceRefractivityN, 'surfaceRefractivityN');
  const B = abs(0.3 * Med - Ns + 210) / 2;
  if (B < 1e-9) {
    throw new InputError(
      `P.453 has no distribution for a surface refractivity of ${shown(Ns)} N-units, which is 210 + 0.3 times the median`,
      'surfaceRefractivityN',
    );
  }
  const x = abs(Dn - Med);
  const E1 = log10((2 * x) / ((B / 67) ** 6.5 + 1) + 1);
  const tail = (k: number): number => 1 / (1 + ((x / B + (1.6 * B) / 120) * k) ** E1);
  const holds = Med > -120 && Dn > -300 && Dn < 50;
  return {
    percent: 100 * (Dn <= Med ? tail(120 / B) : 1 - tail((100 / B) ** 2.4)),
    ...byP453([
      UNCHECKED,
      ...(holds ? [] : ['P.453 gives the distribution for a median above -120 and gradients of -300 to 50 N/km only']),
    ]),
  };
}
