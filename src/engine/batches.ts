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
