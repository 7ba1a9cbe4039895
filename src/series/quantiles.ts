const { floor, min } = Math;

/**
 * The value exceeded for `percent` of the ascending `sorted` values: the quantile at 1 - percent / 100, linear between
 * neighbours (Hyndman and Fan's type 7, the default of NumPy and R). NaN if there are none.
 */
export function exceeded(sorted: Float64Array, percent: number): number {
  if (sorted.length === 0) return NaN;
  const rank = ((sorted.length - 1) * (100 - percent)) / 100;
  const below = floor(rank);
  const above = min(below + 1, sorted.length - 1);
  return sorted[below] + (rank - below) * (sorted[above] - sorted[below]);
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

/** Writes the summary of `series`, which it reorders, into `summary`. Steps with no value are not counted. */
export function summarise(series: Float64Array, percents: readonly number[], summary: Float64Array): void {
  const sorted = sortedValues(series);
  let sum = 0;
  for (let i = 0; i < sorted.length; i++) sum += sorted[i];
  summary[0] = sorted.length;
  summary[1] = sum / sorted.length;
  summary[2] = exceeded(sorted, 0);
  for (let i = 0; i < percents.length; i++) summary[SUMMARY_HEAD.length + i] = exceeded(sorted, percents[i]);
}
