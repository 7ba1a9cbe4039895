// The order and pressures of a column's levels.
import { InputError } from '../quantities/errors.js';
import { readDecoded } from './derived.js';
import { levelValues, type Coefficients, type Entry } from './entry.js';
import { L137 } from './l137.js';

const MAX_LEVELS = 1000;

/** A field's distinct levels, in the order of its file. */
export const distinctLevels = (entry: Entry): Float64Array =>
  Float64Array.from(new Set(levelValues(entry))).filter((value) => !Number.isNaN(value));

/** Whether a field has any of the temperature's levels. One with a level more is on their boundaries. */
export function sharesLevels(entry: Entry, temperature: Entry): boolean {
  const [own, wanted] = [entry, temperature].map(levelValues);
  const mayBeStaggered = entry.levels.kind === 'model' && !entry.levels.isNumberedAlike;
  const isStaggered = mayBeStaggered && own.length === wanted.length + 1 && ['height', 'pressure'].includes(entry.role);
  return (
    entry.levels.kind === temperature.levels.kind && !isStaggered && wanted.some((value) => own.indexOf(value) >= 0)
  );
}

/** Levels that are numbered down to 137 can only be ECMWF's. */
function boundariesOf({ levels }: Entry): Coefficients | undefined {
  if (levels.kind !== 'model') return undefined;
  const last = L137.b.length - 1;
  const isL137 = levels.values.includes(last) && levels.values.every((n) => Number.isInteger(n) && n >= 1 && n <= last);
  return levels.boundaries ?? (isL137 && !levels.middles ? L137 : undefined);
}

export const hasCoefficients = (entry: Entry): boolean =>
  entry.levels.kind === 'model' && Boolean(entry.levels.middles ?? boundariesOf(entry));

export interface HybridLevels {
  /** Lowest first, as all these are. */
  readonly values: Float64Array;
  readonly middles: Coefficients;
  /** Only if the levels follow one another from the ground. */
  readonly boundaries?: Coefficients;
  readonly origin: string;
}

/** `given` are the step's levels, in any order. */
export function hybridLevels(temperature: Entry, given: Float64Array): HybridLevels {
  const { levels } = temperature;
  const all = boundariesOf(temperature);
  const middleOf = (value: number, term: keyof Coefficients): number =>
    all
      ? (all[term][value - 1] + all[term][value]) / 2
      : ((levels.kind === 'model' ? levels.middles?.[term][levels.values.indexOf(value)] : undefined) ?? NaN);
  const usualHPa = (value: number): number => middleOf(value, 'aHPa') + 1000 * middleOf(value, 'b');
  const values = given.toSorted((a, b) => usualHPa(b) - usualHPa(a));
  const ground = (all?.b.length ?? 0) - 1;
  const isWhole = all?.b[ground] === 1 && values.every((n, k) => n === ground - k);
  const upward = (terms: Float64Array): Float64Array => terms.toReversed().slice(0, values.length + 1);
  return {
    values,
    middles: { aHPa: values.map((n) => middleOf(n, 'aHPa')), b: values.map((n) => middleOf(n, 'b')) },
    boundaries: isWhole ? { aHPa: upward(all.aHPa), b: upward(all.b) } : undefined,
    origin: all === L137 ? "ECMWF's table of 137 levels" : "the file's hybrid coefficients",
  };
}

/** Whether a model counts its levels from the top, by the pressure at the two ends of one column. */
export async function countsDownward(pressure: Entry): Promise<boolean> {
  const storage = pressure.storage(0);
  const { variable, axes, at } = storage;
  const sorted = distinctLevels(pressure).sort();
  const [first, last] = await Promise.all(
    [sorted[0], sorted[sorted.length - 1]].map(async (value) => {
      const start = at.with(axes.level, levelValues(pressure).indexOf(value));
      const middle = start.map((i, d) => (d === axes.row || d === axes.column ? variable.shape[d] >> 1 : i));
      return (
        await readDecoded(
          storage,
          middle,
          middle.map(() => 1),
        )
      )[0];
    }),
  );
  return first < last;
}

export function checkLevelCount(temperature: Entry): void {
  const { length } = distinctLevels(temperature);
  if (length >= 2 && length <= MAX_LEVELS) return;
  throw new InputError(
    `${temperature.fileName} has ${length} ${temperature.levels.kind} level${length === 1 ? '' : 's'}; a column needs 2 to ${MAX_LEVELS}`,
  );
}
