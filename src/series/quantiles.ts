const { floor, min } = Math;

/** Where the value exceeded for `percent` lies among `count` ascending values. */
const rankOf = (count: number, percent: number): number => ((count - 1) * (100 - percent)) / 100;

function valueAt(values: Float64Array, count: number, rank: number): number {
  if (count === 0) return NaN;
  const below = floor(rank);
  return values[below] + (rank - below) * (values[min(below + 1, count - 1)] - values[below]);
}

/**
 * The value exceeded for `percent` of the ascending `sorted` values: the quantile at 1 - percent / 100, linear between
 * neighbours (Hyndman and Fan's type 7, the default of NumPy and R). NaN if there are none.
 */
export function exceeded(sorted: Float64Array, percent: number): number {
  return valueAt(sorted, sorted.length, rankOf(sorted.length, percent));
}

/** Sorts `series` in place, and returns the part of it that is not NaN. */
export function sortedValues(series: Float64Array): Float64Array {
  series.sort();
  let count = series.length;
  while (count > 0 && Number.isNaN(series[count - 1])) count--;
  return series.subarray(0, count);
}

/** A summary is these, then the value exceeded for each percentage. */
export const SUMMARY_HEAD = ['count', 'mean', 'max'] as const;

/** A stretch shorter than this is sorted outright. */
const SHORT = 16;

function sortStretch(values: Float64Array, first: number, last: number): void {
  for (let i = first + 1; i <= last; i++) {
    const value = values[i];
    let j = i;
    for (; j > first && values[j - 1] > value; j--) values[j] = values[j - 1];
    values[j] = value;
  }
}

function holdsAny(ranks: Float64Array, first: number, last: number): boolean {
  for (let i = 0; i < ranks.length; i++) if (ranks[i] >= first - 1 && ranks[i] <= last + 1) return true;
  return false;
}

/** Quicksort that passes over stretches which hold no neighbour of any of `ranks`. */
function sortAround(values: Float64Array, first: number, last: number, ranks: Float64Array): void {
  if (last - first < SHORT) return sortStretch(values, first, last);
  if (!holdsAny(ranks, first, last)) return;
  // At random, so that no rhythm of days or seasons makes it slow. The values at the ranks do not depend on it.
  const pivot = values[first + floor(Math.random() * (last - first + 1))];
  let i = first;
  let j = last;
  while (i <= j) {
    while (values[i] < pivot) i++;
    while (values[j] > pivot) j--;
    if (i > j) break;
    const value = values[i];
    values[i++] = values[j];
    values[j--] = value;
  }
  sortAround(values, first, j, ranks);
  sortAround(values, i, last, ranks);
}

/** Summarises series of one length. A globe has a million, so it allocates nothing for each. */
export class Summariser {
  private readonly present: Float64Array;
  private readonly ranks: Float64Array;

  constructor(
    stepCount: number,
    private readonly percents: readonly number[],
  ) {
    this.present = new Float64Array(stepCount);
    this.ranks = new Float64Array(percents.length);
  }

  /** Writes at `to` the summary of the series that begins at `from`. Steps with no value are not counted. */
  write(series: Float64Array, from: number, summaries: Float64Array, to: number): void {
    const { present, ranks, percents } = this;
    let count = 0;
    let sum = 0;
    let most = -Infinity;
    for (let step = 0; step < present.length; step++) {
      const value = series[from + step];
      if (Number.isNaN(value)) continue;
      present[count++] = value;
      sum += value;
      if (value > most) most = value;
    }
    for (let i = 0; i < ranks.length; i++) ranks[i] = rankOf(count, percents[i]);
    sortAround(present, 0, count - 1, ranks);
    summaries[to] = count;
    summaries[to + 1] = sum / count;
    summaries[to + 2] = count > 0 ? most : NaN;
    for (let i = 0; i < ranks.length; i++) summaries[to + SUMMARY_HEAD.length + i] = valueAt(present, count, ranks[i]);
  }
}
