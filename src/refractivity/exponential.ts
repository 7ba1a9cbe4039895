import { checkOptions, refuseOptions } from '../quantities/options.js';
import type { Provenance } from '../quantities/provenance.js';
import { AIR_HEIGHT, SURFACE_REFRACTIVITY, checked, type Quantity } from '../quantities/ranges.js';
import { INPUTS } from '../quantities/inputs.js';
import { byP453 } from './provenance.js';
import { modifiedRefractivityM } from '../air/refractivity-terms.js';

/** The options of `exponentialRefractivity`. */
export interface ExponentialRefractivityOptions {
  /** Above sea level. The surface by default. */
  readonly heightKm?: number;
  /** 315 by default. */
  readonly seaLevelRefractivityN?: number;
  /** In place of the value at sea level: the value at `surfaceHeightKm`, which is then reduced to sea level. */
  readonly surfaceRefractivityN?: number;
  /** The ground, from which M is counted. Sea level by default. */
  readonly surfaceHeightKm?: number;
  /** 7.35 by default. P.453's charts of sea-level refractivity were reduced with 9.5. */
  readonly scaleHeightKm?: number;
}

/** The result of `exponentialRefractivity`. */
export interface ExponentialRefractivity extends Provenance {
  readonly heightKm: number;
  readonly refractivityN: number;
  readonly refractiveIndex: number;
  readonly modifiedRefractivityM: number;
  readonly gradientNPerKm: number;
  readonly seaLevelRefractivityN: number;
}

const SURFACE_HEIGHT: Quantity = { ...AIR_HEIGHT, label: 'surface height', max: 10 };

/** The exponential profile for terrestrial paths, and the reduction of a surface value to sea level (P.453 eq. 11, 12). */
export function exponentialRefractivity(options: ExponentialRefractivityOptions = {}): ExponentialRefractivity {
  const known = ['heightKm', 'seaLevelRefractivityN', 'surfaceRefractivityN', 'surfaceHeightKm', 'scaleHeightKm'];
  checkOptions('exponentialRefractivity', options, known);
  const h0 = checked(INPUTS.scaleHeightKm, options.scaleHeightKm ?? 7.35, 'scaleHeightKm');
  const hs = checked(SURFACE_HEIGHT, options.surfaceHeightKm ?? 0, 'surfaceHeightKm');
  const heightKm = checked(AIR_HEIGHT, options.heightKm ?? hs, 'heightKm');
  const Ns = options.surfaceRefractivityN;
  if (Ns !== undefined)
    refuseOptions(options, ['seaLevelRefractivityN'], 'with a surface refractivity, which gives it');
  const N0 =
    Ns === undefined
      ? checked(SURFACE_REFRACTIVITY, options.seaLevelRefractivityN ?? 315, 'seaLevelRefractivityN')
      : checked(SURFACE_REFRACTIVITY, Ns, 'surfaceRefractivityN') * Math.exp(hs / h0); // eq. 12
  const N = N0 * Math.exp(-heightKm / h0); // eq. 11
  return {
    heightKm,
    refractivityN: N,
    refractiveIndex: 1 + 1e-6 * N,
    modifiedRefractivityM: modifiedRefractivityM(N, heightKm - hs),
    gradientNPerKm: -N / h0,
    seaLevelRefractivityN: N0,
    ...byP453(
      heightKm < hs ? ['a height is below the surface; heights are above sea level, not above the ground'] : [],
    ),
  };
}
