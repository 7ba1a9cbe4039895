import { AIR_OPTIONS, type AirOptions } from '../air/parcel.js';
import { heightIn, type Atmosphere, type Height } from '../atmosphere/atmosphere.js';
import { resolveAtmosphere } from '../atmosphere/reference.js';
import { exactlyOne, refuseOptions } from '../quantities/options.js';
import { drawnFrom, type Provenance } from '../quantities/provenance.js';
import { SURFACE_REFRACTIVITY, checked } from '../quantities/ranges.js';
import { exponentialRefractivity } from './exponential.js';
import { gradientProbability, medianGradient } from './gradients.js';
import { dryAirDensity, refractivityGradient } from './in-atmosphere.js';
import { refractivity } from './refractivity.js';

/** The options of every part of P.453 that gives one row of numbers. Those that are given choose the part. */
export interface SelectingOptions extends AirOptions {
  readonly atmosphere?: Atmosphere;
  readonly heightKm?: Height;
  readonly exponential?: boolean;
  readonly seaLevelRefractivityN?: number;
  readonly surfaceRefractivityN?: number;
  readonly surfaceHeightKm?: number;
  readonly scaleHeightKm?: number;
  readonly gradientNPerKm?: number;
  readonly medianGradientNPerKm?: number;
  readonly knownGradientNPerKm?: number;
  readonly percent?: number;
}

const EXPONENTIAL = ['exponential', 'seaLevelRefractivityN', 'scaleHeightKm'] as const;
const GRADIENT = ['gradientNPerKm', 'medianGradientNPerKm', 'percent', 'knownGradientNPerKm'] as const;
const AIR = AIR_OPTIONS.filter((key) => key !== 'over');
export const SELECTING_OPTIONS = [...EXPONENTIAL, ...GRADIENT, ...AIR, 'surfaceRefractivityN'];

/** Completes "<an option of the atmosphere> does not apply ...". */
export const WITHOUT_ATMOSPHERE = {
  gradients: 'to gradient statistics',
  exponential: 'to the exponential profile',
  air: 'when the air is given',
};

function gradients(options: SelectingOptions): Provenance {
  refuseOptions(options, ['heightKm', 'surfaceHeightKm', ...EXPONENTIAL, ...AIR_OPTIONS], WITHOUT_ATMOSPHERE.gradients);
  exactlyOne(options, ['percent', 'medianGradientNPerKm']);
  const { percent, gradientNPerKm, knownGradientNPerKm } = options;
  if (percent === undefined) refuseOptions(options, ['knownGradientNPerKm'], 'without --percent');
  const median = percent === undefined ? undefined : medianGradient({ percent, gradientNPerKm: knownGradientNPerKm });
  if (gradientNPerKm === undefined) {
    refuseOptions(options, ['medianGradientNPerKm', 'surfaceRefractivityN'], 'without --gradient');
    return median as Provenance;
  }
  const inputs = {
    gradientNPerKm,
    medianGradientNPerKm: median?.medianGradientNPerKm ?? options.medianGradientNPerKm ?? NaN,
  };
  const surfaceRefractivityN = checked(SURFACE_REFRACTIVITY, options.surfaceRefractivityN, 'surfaceRefractivityN');
  const result = gradientProbability({ ...inputs, surfaceRefractivityN });
  return { ...inputs, ...(median ? drawnFrom(median, result) : result) };
}

function exponential(options: SelectingOptions): Provenance {
  refuseOptions(options, AIR_OPTIONS, WITHOUT_ATMOSPHERE.exponential);
  const { seaLevelRefractivityN, surfaceRefractivityN, surfaceHeightKm, scaleHeightKm } = options;
  const heightKm = options.heightKm === 'ground' ? undefined : options.heightKm;
  return exponentialRefractivity({
    seaLevelRefractivityN,
    surfaceRefractivityN,
    surfaceHeightKm,
    scaleHeightKm,
    heightKm,
  });
}

function air(options: SelectingOptions): Provenance {
  refuseOptions(options, ['heightKm', 'surfaceHeightKm'], WITHOUT_ATMOSPHERE.air);
  return refractivity(Object.fromEntries(AIR_OPTIONS.map((key) => [key, options[key]])));
}

function inAtmosphere(options: SelectingOptions): Provenance {
  refuseOptions(options, ['surfaceHeightKm'], 'in an atmosphere');
  const atmosphere = resolveAtmosphere(options.atmosphere);
  const heightKm = heightIn(atmosphere, options.heightKm ?? 'ground', 'heightKm');
  const { totalPressureHPa, temperatureK, vapourDensityGM3 } = atmosphere.airAt(heightKm);
  const result = refractivity({ totalPressureHPa, temperatureK, vapourDensityGM3, over: options.over });
  const fits = heightKm + 1 <= atmosphere.topKm;
  const more = {
    heightKm,
    gradient1KmNPerKm: fits ? refractivityGradient({ atmosphere, heightKm }).gradientNPerKm : NaN,
    exponentialDryDensityGM3: dryAirDensity({ atmosphere, heightKm }).exponentialDryDensityGM3,
  };
  return { ...more, ...drawnFrom({ editions: { p835: atmosphere.edition }, warnings: atmosphere.warnings }, result) };
}

const KINDS = { gradients, exponential, air, atmosphere: inAtmosphere };

export function refractivityKindOf(options: SelectingOptions): keyof typeof KINDS {
  const anyOf = (keys: readonly (keyof SelectingOptions)[]): boolean => keys.some((key) => options[key] !== undefined);
  if (anyOf(GRADIENT)) return 'gradients';
  if (anyOf([...EXPONENTIAL, 'surfaceRefractivityN'])) return 'exponential';
  return anyOf(AIR) ? 'air' : 'atmosphere';
}

/** The result of whichever part the options choose, with the inputs that it repeats. */
export const refractivityBy = (options: SelectingOptions): Provenance => KINDS[refractivityKindOf(options)](options);
