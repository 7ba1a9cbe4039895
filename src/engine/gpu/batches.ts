/**
 * The most values that a batch may put in one array. Kernels work out subscripts in float32, which is exact to 2^24, and
 * every device has room for a texture or buffer of this size.
 */
export const MAX_VALUES = 2 ** 23;

/**
 * Cuts `count` items into runs whose shares add up to at most 1. An item whose share is larger runs alone.
 * Yields each run's first item and the one after its last.
 */
export function* batches(count: number, shareOf: (item: number) => number): Generator<[number, number]> {
  for (let first = 0, end = 0; first < count; first = end) {
    let total = shareOf(end++);
    while (end < count && (total += shareOf(end)) <= 1) end++;
    yield [first, end];
  }
}
