import type { Domain } from './axis.js';
import type { ColourAxis } from './colour-bar.js';

export const COLOUR_SCALES = ['linear', 'log'] as const;

export interface ColourOptions {
  /** The values at the two ends of the colours. */
  readonly colourLimits?: Domain;
  readonly colourScale?: (typeof COLOUR_SCALES)[number];
}

/** Loss climbs so steeply under this elevation that a thin rim would take most of the colours. */
export const RIM_DEG = 10;
/** Where less of the picture than this lies within the rim, the rim is what it is about. */
const LEAST_COVERED_SHARE = 0.3;
/** A rim that adds less than this factor to the range is left in it. */
const LEAST_RIM_FACTOR = 1.5;

/** The values that a map shows, and those of them that do not look at a satellite from its rim. */
export interface Shown {
  readonly all: readonly number[];
  readonly covered: readonly number[];
}

const least = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);
const most = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

function ownDomain({ all, covered }: Shown): Domain {
  if (all.length === 0) return [0, 1];
  const [low, high] = [least(all), most(all)];
  if (low === high) return low >= 0 ? [0, 2 * low || 1] : [low - 1, low + 1];
  const top = most(covered);
  const cutsRim = covered.length >= LEAST_COVERED_SHARE * all.length && top > low && high > LEAST_RIM_FACTOR * top;
  return [low, cutsRim ? top : high];
}

/** Loss to a satellite grows as the cosecant of its elevation, so that most values crowd the foot of a linear scale. */
function needsLog({ all, covered }: Shown, [low, high]: Domain): boolean {
  // A clear sky's cloud is zero, or what is left of zero in a packed file.
  if (low <= 1e-4 * high) return false;
  if (covered.length < all.length) return high > 3 * low;
  return high > 10 * low && all.filter((value) => value < high / 4).length > 0.6 * all.length;
}

/** Closer than 1, 2 and 5, for a log scale of about one decade. */
function closeTicks([low, high]: Domain): number[] | undefined {
  if (high < 3 * low || high > 30 * low) return undefined;
  const first = Math.floor(Math.log10(low));
  return [0, 1, 2]
    .flatMap((decade) => [1, 1.5, 2, 3, 5, 7].map((digits) => Number(`${digits}e${first + decade}`)))
    .filter((value) => value >= low && value <= high);
}

/** The colours of a map. `alongRay` says that the quantity grows with the length of the path. */
export function mapScale(shown: Shown, alongRay: boolean, options: ColourOptions): Omit<ColourAxis, 'label'> {
  const { colourLimits, colourScale } = options;
  const { all } = shown;
  const [from, high] = colourLimits ?? ownDomain(alongRay ? shown : { all, covered: all });
  // A log scale has no place for zero, so it starts at the least value above it.
  const low = colourScale === 'log' && from <= 0 ? Math.min(least(all.filter((value) => value > 0)), high / 2) : from;
  const domain: Domain = [low, high];
  const log = colourScale ? colourScale === 'log' && low > 0 : !colourLimits && alongRay && needsLog(shown, domain);
  return { domain, log, ticks: log ? closeTicks(domain) : undefined, beyond: [least(all) < low, most(all) > high] };
}
