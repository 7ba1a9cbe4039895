import { beforeAll, expect, test } from '@jest/globals';
import { CHECK_TIMEOUT_MS, runInNode } from '../gpu/places.js';
import { ACCURACY_CASES } from '../support/accuracy.js';
import { SEEDED_CASES } from '../support/seeded-cases.js';

// In a Node of its own: Jest's sandbox makes the comparison of 40 million cells several times slower.
let faults;
beforeAll(() => void ([faults] = runInNode('engineAccuracy', 'simd').answers), CHECK_TIMEOUT_MS);

test.each([...ACCURACY_CASES, ...SEEDED_CASES])('simd agrees with the reference: $name', ({ name }) => {
  expect(faults[name]).toEqual([]);
});
