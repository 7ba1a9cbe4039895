import { expect } from '@jest/globals';

/** For what `columnErrors` returns. `mostInFull` is the share of the columns that may be computed in full. */
export function expectWithinTolerance(
  { method, wrongStatuses, inFull, ...errors },
  mostInFull = 0.1,
  expectedMethod = 'air-table+quadrature',
) {
  expect({ method, wrongStatuses }).toEqual({ method: expectedMethod, wrongStatuses: 0 });
  expect(inFull).toBeLessThanOrEqual(mostInFull);
  expect(errors.loss).toBeGreaterThan(0);
  // An infinite error comes from a browser as null.
  expect(Object.entries(errors).filter(([, share]) => !(typeof share === 'number' && share < 1))).toEqual([]);
}
