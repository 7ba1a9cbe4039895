import { dryDensityGM3 } from '../atmosphere/atmosphere.js';
import { checkOptions } from '../quantities/options.js';
import type { Provenance } from '../quantities/provenance.js';
import { AIR_HEIGHT, REFRACTIVITY, checked, TEMPERATURE, TOTAL_PRESSURE } from '../quantities/ranges.js';
import { AIR_OPTIONS, checkedPhase, resolveAir, saturationWarnings, type Air, type AirOptions } from '../air/parcel.js';
import { SATURATION, saturationPressureHPa, vapourDensityGM3, ZERO_CELSIUS_K } from '../air/humidity.js';
import type { SaturationPhase, SaturationSurface } from '../air/humidity.js';
import { byP453 } from './provenance.js';
import { dryTermN, modifiedRefractivityM, wetTermN } from '../air/refractivity-terms.js';

/** The inverse of eq. 9: a quadratic in t, but for the enhancement factor, which each turn refines. */
function dewPointK(e: number, totalPressureHPa: number, over: SaturationSurface): number {
  const { b, c, d } = SATURATION[over];
  let t = 0;
  for (let turn = 0; turn < 8; turn++) {
    const L =
      ((b - t / d) * t) / (t + c) + Math.log(e / saturationPressureHPa(t + ZERO_CELSIUS_K, totalPressureHPa, over));
    t = (2 * L * c) / (b - L + Math.sqrt((b - L) ** 2 - (4 * L * c) / d));
  }
  return t + ZERO_CELSIUS_K;
}

/** The air in every measure. Saturation, relative humidity and dew point refer to the surface that `over` names. */
export interface Refractivity extends Air, Provenance {
  /** 1e6 (n - 1) (eq. 2, 6). */
  readonly refractivityN: number;
  readonly dryN: number;
  readonly wetN: number;
  /** The two-term form (eq. 7). */
  readonly approximateN: number;
  readonly refractiveIndex: number;
  readonly dryPressureHPa: number;
  readonly vapourPressureHPa: number;
  readonly saturationPressureHPa: number;
  readonly relativeHumidityPercent: number;
  /** Over ice, the frost point; with `mixed`, over water. NaN in dry air. */
  readonly dewPointK: number;
  readonly dryDensityGM3: number;
}

/**
 * The refractivity of one kind of air, and its humidity in every measure (P.453 eq. 1 to 10). That edition 14 is the
 * same as edition 13, and the coefficients of eq. 9, were not checked against the text.
 */
export function refractivity(options: AirOptions): Refractivity {
  checkOptions('refractivity', options, AIR_OPTIONS);
  const over = checkedPhase(options.over);
  const isAbsolute = options.relativeHumidityPercent === undefined && options.dewPointK === undefined;
  const { warnings, ...air } = resolveAir(isAbsolute ? { ...options, over: undefined } : options);
  const { totalPressureHPa: P, dryPressureHPa: p, vapourPressureHPa: e, temperatureK: T } = air;
  const dryN = dryTermN(p, T);
  const wetN = wetTermN(e, T);
  const es = saturationPressureHPa(T, P, over);
  return {
    refractivityN: dryN + wetN,
    dryN,
    wetN,
    approximateN: (77.6 / T) * (P + (4810 * e) / T), // eq. 7
    refractiveIndex: 1 + 1e-6 * (dryN + wetN), // eq. 1
    ...air,
    saturationPressureHPa: es,
    relativeHumidityPercent: (100 * e) / es, // eq. 8
    dewPointK: dewPointK(e, P, over === 'mixed' ? 'water' : over),
    dryDensityGM3: dryDensityGM3(p, T),
    ...byP453([...new Set([...warnings, ...saturationWarnings(T, over)])]),
  };
}

/** The options of `saturation`. */
export interface SaturationOptions {
  readonly temperatureK: number;
  readonly totalPressureHPa: number;
  /** Water by default. */
  readonly over?: SaturationPhase;
}

/** The vapour that saturated air holds. */
export interface Saturation extends Provenance {
  readonly vapourPressureHPa: number;
  readonly vapourDensityGM3: number;
}

/** The vapour in air that is saturated over water or ice (P.453 eq. 9, 10). */
export function saturation(options: SaturationOptions): Saturation {
  checkOptions('saturation', options, ['temperatureK', 'totalPressureHPa', 'over']);
  const T = checked(TEMPERATURE, options.temperatureK, 'temperatureK');
  const over = checkedPhase(options.over);
  const es = saturationPressureHPa(T, checked(TOTAL_PRESSURE, options.totalPressureHPa, 'totalPressureHPa'), over);
  return { vapourPressureHPa: es, vapourDensityGM3: vapourDensityGM3(es, T), ...byP453(saturationWarnings(T, over)) };
}

/** The options of `modifiedRefractivity`. */
export interface ModifiedRefractivityOptions {
  readonly refractivityN: number;
  readonly heightAboveGroundKm: number;
}

/** The result of `modifiedRefractivity`. */
export interface ModifiedRefractivity extends Provenance {
  readonly modifiedRefractivityM: number;
}

/** Refractivity with the Earth's curvature taken out (P.453 eq. 17). Rays are trapped where it falls with height. */
export function modifiedRefractivity(options: ModifiedRefractivityOptions): ModifiedRefractivity {
  checkOptions('modifiedRefractivity', options, ['refractivityN', 'heightAboveGroundKm']);
  const N = checked(REFRACTIVITY, options.refractivityN, 'refractivityN');
  const h = checked({ ...AIR_HEIGHT, min: 0 }, options.heightAboveGroundKm, 'heightAboveGroundKm');
  return { modifiedRefractivityM: modifiedRefractivityM(N, h), ...byP453() };
}
