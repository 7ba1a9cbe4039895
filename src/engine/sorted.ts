/** The distinct values, ascending. Values that are so already are not copied. */
export function sortedDistinct(values: Float64Array): Float64Array {
  let ascending = 1;
  while (ascending < values.length && values[ascending] > values[ascending - 1]) ascending++;
  if (ascending === values.length) return values;
  const sorted = values.slice().sort();
  let count = 1;
  for (let i = 1; i < sorted.length; i++) if (sorted[i] !== sorted[count - 1]) sorted[count++] = sorted[i];
  return sorted.subarray(0, count);
}

/** The first index from `low` up to `high` at which `holds`, given that it then holds for good; else `high`. */
export function firstWhere(low: number, high: number, holds: (index: number) => boolean): number {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
