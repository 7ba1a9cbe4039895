import type { Atmosphere } from '../atmosphere/atmosphere.js';
import { MAX_LEVELS } from '../atmosphere/levels.js';
import { resolveAtmosphere, type AtmosphereOption } from '../atmosphere/reference.js';
import { InputError, shown } from '../quantities/errors.js';
import { checkOptions, refuseOptions } from '../quantities/options.js';
import { BY_REFERENCE, P453_EDITION, type Provenance } from '../quantities/provenance.js';
import { checked, checkedList, type Quantity } from '../quantities/ranges.js';
import { SETTINGS } from '../quantities/inputs.js';
import { ductsIn, strongestDuct, type Duct } from './ducts.js';
import { modifiedRefractivityM, refractivityN } from '../air/refractivity-terms.js';

/** Give an atmosphere, or your own profile of M. */
export interface FindDuctsOptions {
  readonly atmosphere?: AtmosphereOption;
  /** Strictly ascending from 0. */
  readonly heightsAboveGroundM?: ArrayLike<number>;
  readonly modifiedRefractivityM?: ArrayLike<number>;
  /** Leaves out weaker ducts. 0 by default. */
  readonly minStrengthMUnits?: number;
}

/** The result of `findDucts`. */
export interface Ducts extends Provenance {
  /** Lowest first. A duct within another is not listed. */
  readonly ducts: readonly Duct[];
  readonly strongest: Duct | undefined;
}

const HEIGHT_M: Quantity = { label: 'height above the ground', unit: 'm', min: 0, max: 100_000 };
const M_VALUE: Quantity = { label: 'modified refractivity', unit: 'M-units', min: 0, max: 20_000 };

/** An atmosphere without levels is sampled at this step, up to this height above its ground. */
const SAMPLE_STEP_KM = 0.01;
const SAMPLED_KM = 10;

/** Levels this far apart, in the lowest 3 km where ducts form, miss most of them. */
const COARSE_STEP_M = 450;
const DUCTING_DEPTH_M = 3000;

/** Few real ducts are stronger, while a humidity sensor that drops out makes one. */
const SUSPECT_STRENGTH_M_UNITS = 80;

interface Profile extends Pick<Provenance, 'editions' | 'warnings'> {
  readonly heightsM: Float64Array;
  readonly M: Float64Array;
}

function atmosphereProfile(atmosphere: Atmosphere): Profile {
  const { groundKm, topKm, levelHeightsKm } = atmosphere;
  const levelsKm = levelHeightsKm
    ? Array.from(levelHeightsKm)
    : Array.from({ length: SAMPLED_KM / SAMPLE_STEP_KM + 1 }, (_, i) => groundKm + i * SAMPLE_STEP_KM);
  const heightsKm = [groundKm, ...levelsKm.filter((h) => h > groundKm && h <= topKm)];
  return {
    heightsM: Float64Array.from(heightsKm, (h) => 1000 * (h - groundKm)),
    M: Float64Array.from(heightsKm, (h) => modifiedRefractivityM(refractivityN(atmosphere.airAt(h)), h - groundKm)),
    editions: { p835: atmosphere.edition, p453: P453_EDITION },
    warnings: atmosphere.warnings,
  };
}

function givenProfile(options: FindDuctsOptions): Profile {
  refuseOptions(options, ['atmosphere'], 'to a profile of M');
  const heightsM = checkedList(HEIGHT_M, options.heightsAboveGroundM, 'heightsAboveGroundM', MAX_LEVELS);
  const M = checkedList(M_VALUE, options.modifiedRefractivityM, 'modifiedRefractivityM', MAX_LEVELS);
  if (M.length !== heightsM.length) {
    throw new InputError(`${M.length} values of M do not match ${heightsM.length} heights`, 'modifiedRefractivityM');
  }
  const fault = heightsM.findIndex((h, i) => (i === 0 ? h !== 0 : h <= heightsM[i - 1]));
  if (fault >= 0) {
    throw new InputError(
      `heights must ascend from 0, the ground, but level ${fault + 1} is at ${shown(heightsM[fault])} m`,
      'heightsAboveGroundM',
    );
  }
  return { heightsM, M, editions: { p453: P453_EDITION }, warnings: [] };
}

function doubts(heightsM: Float64Array, ducts: readonly Duct[]): string[] {
  const warnings: string[] = [];
  const steps = Math.min(heightsM.filter((h) => h <= DUCTING_DEPTH_M).length, heightsM.length - 1);
  const stepM = heightsM[steps] / steps;
  if (stepM >= COARSE_STEP_M) {
    warnings.push(`the lowest levels are about ${Math.round(stepM)} m apart, too far to show most ducts`);
  }
  for (const { open, topM, strengthMUnits } of ducts) {
    if (open) warnings.push(`M is still falling at the last level, so the duct reaches above ${Math.round(topM)} m`);
    if (strengthMUnits > SUSPECT_STRENGTH_M_UNITS) {
      warnings.push(
        `the duct that ends at ${Math.round(topM)} m is ${Math.round(strengthMUnits)} M-units strong, which is rare ` +
          'in real air; check the humidity there for a sensor fault',
      );
    }
  }
  return warnings;
}

/**
 * Finds and measures the ducts of a profile (P.453 section 5), with M linear between its levels. The Recommendation
 * defines ducts by a drawing; this is the usual reading of it, not checked against the text.
 */
export function findDucts(options: FindDuctsOptions): Ducts {
  const own = ['heightsAboveGroundM', 'modifiedRefractivityM'] as const;
  checkOptions('findDucts', options, ['atmosphere', ...own, 'minStrengthMUnits']);
  const least = checked(SETTINGS.minStrengthMUnits, options.minStrengthMUnits ?? 0, 'minStrengthMUnits');
  const { heightsM, M, editions, warnings } = own.some((key) => options[key] !== undefined)
    ? givenProfile(options)
    : atmosphereProfile(resolveAtmosphere(options.atmosphere));
  const ducts = ductsIn(heightsM, M).filter((duct) => duct.strengthMUnits >= least);
  return {
    ducts,
    strongest: strongestDuct(ducts),
    ...BY_REFERENCE,
    editions,
    warnings: [...warnings, ...doubts(heightsM, ducts)],
  };
}
