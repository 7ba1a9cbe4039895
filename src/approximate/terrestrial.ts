import type { SpecificAttenuationOptions, TerrestrialPathOptions } from '../absorption/specific.js';
import { checkOptions } from '../quantities/options.js';
import type { Provenance } from '../quantities/provenance.js';
import { checked, DISTANCE } from '../quantities/ranges.js';
import { AIR_OPTIONS, resolveAir } from '../air/parcel.js';
import { methodOf } from './editions.js';
import { airWarnings, ANNEX_2_FREQUENCY, lineWarnings, NOT_POSITIVE, provenanceOf } from './validity.js';

/** The result of `approximateSpecificAttenuation`. */
export interface ApproximateSpecificAttenuation extends Provenance {
  /** Unless it is `ok`, the losses are NaN and a warning says why. */
  readonly status: 'ok' | 'out-of-range';
  readonly totalDbPerKm: number;
  readonly oxygenDbPerKm: number;
  readonly waterVapourDbPerKm: number;
}

const OPTIONS = ['frequencyGHz', 'edition', ...AIR_OPTIONS];

/** From this edition on, Annex 2 takes its specific attenuation from Annex 1, which has no such limits. */
const FIRST_EXACT_EDITION = 12;

function attenuationOf(options: SpecificAttenuationOptions): ApproximateSpecificAttenuation {
  const f = checked(ANNEX_2_FREQUENCY, options.frequencyGHz, 'frequencyGHz');
  const method = methodOf(options);
  const air = resolveAir(options);
  const absorption = method.absorption(air);
  const parts = [absorption.oxygenDbPerKm(f), absorption.waterVapourDbPerKm(f)];
  const holds = parts.every((part) => part >= 0);
  const [oxygenDbPerKm, waterVapourDbPerKm] = holds ? parts : [NaN, NaN];
  const limits = method.edition < FIRST_EXACT_EDITION ? [...airWarnings(air), ...lineWarnings(method, f)] : [];
  return {
    status: holds ? 'ok' : 'out-of-range',
    totalDbPerKm: oxygenDbPerKm + waterVapourDbPerKm,
    oxygenDbPerKm,
    waterVapourDbPerKm,
    ...provenanceOf(method, [...air.warnings, ...(holds ? [] : [NOT_POSITIVE]), ...limits]),
  };
}

/** Attenuation for each kilometre by P.676 Annex 2: curve fits in edition 10, fewer lines in 11, then Annex 1's own. */
export function approximateSpecificAttenuation(options: SpecificAttenuationOptions): ApproximateSpecificAttenuation {
  checkOptions('approximateSpecificAttenuation', options, OPTIONS);
  return attenuationOf(options);
}

/** The result of `approximateTerrestrialPath`. */
export interface ApproximateTerrestrialPath extends ApproximateSpecificAttenuation {
  readonly totalDb: number;
  readonly oxygenDb: number;
  readonly waterVapourDb: number;
}

/** Attenuation along a level path near the ground by P.676 Annex 2 (editions 10 and 11, eq. 24). */
export function approximateTerrestrialPath(options: TerrestrialPathOptions): ApproximateTerrestrialPath {
  checkOptions('approximateTerrestrialPath', options, ['distanceKm', ...OPTIONS]);
  const km = checked(DISTANCE, options.distanceKm, 'distanceKm');
  const specific = attenuationOf(options);
  const { totalDbPerKm, oxygenDbPerKm, waterVapourDbPerKm } = specific;
  return {
    totalDb: km * totalDbPerKm,
    oxygenDb: km * oxygenDbPerKm,
    waterVapourDb: km * waterVapourDbPerKm,
    ...specific,
  };
}
