import { spectroscopyOf } from '../absorption/editions.js';
import { BY_REFERENCE, P453_EDITION, type Provenance } from '../quantities/provenance.js';
import { FREQUENCY, type Quantity } from '../quantities/ranges.js';
import type { Air } from '../air/parcel.js';
import type { Method } from './method.js';

export const ANNEX_2_FREQUENCY: Quantity = {
  ...FREQUENCY,
  max: 350,
  slip: (value) =>
    value > 350 && value <= 1000 ? 'a job for Annex 1, which goes on to 1000 GHz' : FREQUENCY.slip?.(value),
};

/** Earth-space paths hold from this elevation up. */
export const MIN_ELEVATION_DEG = 5;

/** Annex 2 holds up to this height, where the global atmosphere has this pressure. */
export const MAX_HEIGHT_KM = 10;
const PRESSURE_AT_MAX_HEIGHT_HPA = 264.9;

/** A station at less than this pressure is surely not at sea level. */
export const RAISED_HPA = 940;

export const TOO_HIGH = `P.676 Annex 2 holds up to ${MAX_HEIGHT_KM} km (265 hPa); above that, use Annex 1`;
export const TOO_LOW = `P.676 Annex 2 gives no Earth-space loss below ${MIN_ELEVATION_DEG} degrees; use Annex 1`;
export const NOT_POSITIVE = "this air is outside the range of P.676 Annex 2's fits, which turn negative; use Annex 1";
const NEAR_LINE = 'within 0.5 GHz of the centre of a spectral line, P.676 says to use Annex 1 in place of Annex 2';

/** A warning if the frequency is too near to a line. It is the same for all, so that a sweep carries it once. */
export function lineWarnings({ edition }: Method, f: number): string[] {
  const { oxygen, water } = spectroscopyOf(edition);
  const isNear = (line: readonly number[]): boolean => Math.abs(f - line[0]) <= 0.5;
  return oxygen.some(isNear) || water.some(isNear) ? [NEAR_LINE] : [];
}

export function airWarnings(air: Air): string[] {
  return air.totalPressureHPa < PRESSURE_AT_MAX_HEIGHT_HPA ? [TOO_HIGH] : [];
}

export function provenanceOf({ edition }: Method, warnings: readonly string[]): Provenance {
  return { ...BY_REFERENCE, editions: { p676: edition, p453: P453_EDITION }, warnings: [...new Set(warnings)] };
}
