export const greatest = (values: readonly number[]): number => values.reduce((a, b) => (b > a ? b : a), -Infinity);
export const least = (values: readonly number[]): number => values.reduce((a, b) => (b < a ? b : a), Infinity);

/** Of the values that are present. */
export function median(values: readonly number[]): number {
  const sorted = Float64Array.from(values.filter((value) => !Number.isNaN(value))).sort();
  return sorted[sorted.length >> 1] ?? NaN;
}
