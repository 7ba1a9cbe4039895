// Section 4 of GRIB 2.
import type { Octets } from './octets.js';
import { dateMs, later } from './times.js';
import type { GribHeader, GribLevel } from './types.js';

/** Templates 4.0 to 4.15 begin alike, and so do those of reforecasts. */
const hasCommonStart = (template: number): boolean => template <= 15 || template === 60 || template === 61;

const WITH_MEMBER = [1, 11, 60, 61];
const OF_ENSEMBLE = [2, 12];
const DERIVED: Readonly<Record<number, string>> = {
  3: 'cluster',
  4: 'cluster',
  5: 'probability',
  6: 'percentile',
  7: 'error',
  9: 'probability',
  10: 'percentile',
  13: 'cluster',
  14: 'cluster',
  15: 'statistic over an area',
};

/** The octet at which the end of a statistic's period is given. Its kind follows 12 later. */
const PERIOD_AT: Readonly<Record<number, number | undefined>> = { 8: 35, 9: 48, 10: 36, 11: 38, 12: 37, 61: 45 };

/** Tables 4.10, 4.7 and 4.5. */
const STATISTICS = ['average', 'accumulation', 'maximum', 'minimum', 'difference'];
const ENSEMBLE_STATISTICS = ['mean', 'mean', 'spread', 'spread', 'spread'];
const LEVELS: Readonly<Record<number, GribLevel['kind']>> = {
  1: 'ground',
  100: 'pressure',
  101: 'meanSea',
  103: 'aboveGround',
  105: 'hybrid',
};

function levelOf(s: Octets): GribLevel {
  function valueAt(octet: number): number {
    if (s.isMissing(octet + 1, 4)) return NaN;
    return Number(`${s.signed(octet + 1, 4)}e${s.isMissing(octet) ? 0 : -s.signed(octet)}`);
  }
  const [code, value] = [s.unsigned(23), valueAt(24)];
  // Some centres write 0, which is reserved, for no second surface.
  if (s.isMissing(29) || s.unsigned(29) === 0) return { kind: LEVELS[code] ?? 'other', code, value };
  // DWD gives the ground's height as lying between the ground and the sea.
  if (LEVELS[code] === 'ground' && LEVELS[s.unsigned(29)] === 'meanSea') return { kind: 'ground', code, value };
  return { kind: 'layer', code, value, secondValue: valueAt(30) };
}

function derivedOf(s: Octets, template: number): string | undefined {
  if (OF_ENSEMBLE.includes(template)) return `ensemble ${ENSEMBLE_STATISTICS[s.unsigned(35)] ?? 'statistic'}`;
  // Table 4.3: the error of a forecast or of an analysis.
  return [6, 7].includes(s.unsigned(12)) ? 'error' : DERIVED[template];
}

export const dateAt = (s: Octets, octet: number): number =>
  dateMs(
    s.unsigned(octet, 2),
    [2, 3, 4, 5, 6].map((i) => s.unsigned(octet + i)),
  );

type Product = Pick<GribHeader, 'process' | 'level' | 'validMs' | 'periodStartMs' | 'statistic' | 'derived' | 'member'>;

export function productOf(s: Octets, referenceMs: number): Product {
  const template = s.unsigned(8, 2);
  if (!hasCommonStart(template)) {
    const level = { kind: 'other', code: 255, value: NaN } as const;
    return { process: 255, level, validMs: referenceMs, derived: `product of template 4.${template}` };
  }
  const periodAt = PERIOD_AT[template];
  const forecastMs = later(referenceMs, s.signed(19, 4), s.unsigned(18), 2);
  return {
    process: s.unsigned(14),
    level: levelOf(s),
    validMs: periodAt ? dateAt(s, periodAt) : forecastMs,
    periodStartMs: periodAt ? forecastMs : undefined,
    statistic: periodAt ? (STATISTICS[s.unsigned(periodAt + 12)] ?? 'statistic') : undefined,
    derived: derivedOf(s, template),
    member: WITH_MEMBER.includes(template) ? s.unsigned(36) : undefined,
  };
}
