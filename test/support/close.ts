import { expect } from '@jest/globals';

/** Expects `actual` within a relative tolerance of `expected`, and names the case if it is not. */
export function expectClose(actual: number | undefined, expected: number, tolerance: number, label = 'value') {
  const difference = actual === expected ? 0 : Math.abs((actual ?? NaN) / expected - 1);
  const fault = `${label}: ${actual} differs from ${expected} by ${difference}, more than ${tolerance}`;
  expect(difference <= tolerance ? undefined : fault).toBeUndefined();
}
