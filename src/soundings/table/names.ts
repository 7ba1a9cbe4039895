import { meaningOf as anyMeaningOf, type Meaning as AnyMeaning } from '../../tables/meaning.js';
import { STAND_IN } from '../../tables/vocabulary.js';
import { isLiquid, isMeasure, type LiquidKind, type Measure } from './scales.js';

export { STAND_IN };

export const LABELS = ['time', 'date', 'station', 'latitude', 'longitude'] as const;
export type Label = (typeof LABELS)[number];

/** What a header says of a column of levels. */
export interface Meaning extends AnyMeaning {
  readonly holds: Measure | Label | LiquidKind | 'rain-water';
  /** A file's own description of the column says so, beyond its name. */
  readonly described?: boolean;
}

/** Only a short name speaks for it. */
export const isGuessed = ({ rank, unit, described }: Meaning): boolean => rank >= 1 && !unit && !described;

/** What a header means, if a sounding has a use for that. A site's height is that of no level. */
export function meaningOf(header: string): Meaning | undefined {
  const meaning = anyMeaningOf(header);
  const { holds = '', ofSite, geopotential } = meaning ?? {};
  const isUsed = isMeasure(holds) ? !(holds === 'height' && ofSite && !geopotential) : LABELS.includes(holds as Label);
  return isUsed || isLiquid(holds) || holds === 'rain-water' ? (meaning as Meaning) : undefined;
}
