import { expect, test } from '@jest/globals';
import { readProfile, slantPath } from '../../src/index.js';
import { failureOf, inPageTerms } from '../../src/web/worker/advice.js';

function failureIn(work: () => unknown) {
  try {
    work();
  } catch (error) {
    return failureOf(error);
  }
  throw new Error('it did not fail');
}

test("the library's advice names the page's controls and views", () => {
  const table = 'pressure_hpa,temperature_k,rh\n1000,290,50\n900,284,50\n800,277,50\n700,270,40\n';
  expect(failureIn(() => readProfile(table))).toEqual({
    message: expect.stringMatching(/^[^-]*“Surface height”[^-]*“Columns”$/),
    option: 'surfaceHeightKm',
  });
  const { warnings } = slantPath({ frequencyGHz: 30, elevationDeg: 0, heightKm: 1, toHeightKm: 1 });
  expect(warnings.map(inPageTerms)).toEqual([expect.stringMatching(/pick “A link's far end” under “Aim at”$/)]);
});

test.each([
  ["no ground; add a file, or ITU's topography, or give a height", 'no ground; add a file, or give a height'],
  ['it is in doubt: settle it with --over water or --over mixed', 'it is in doubt: settle it with “RH over”'],
  ['the height is implied; --stations gives the exact height', 'the height is implied'],
  [
    'too many; pick one with --time 12, take each with --time all, or see "skyloss profile --list"',
    'too many; pick one with “Time, UTC” 12',
  ],
  [
    'column "--dry-air" of dryAir.csv is odd; ask for dry air (dryAir)',
    'column "--dry-air" of dryAir.csv is odd; ask for dry air (“Dry air”)',
  ],
])('only what the page can follow is left of: %s', (message, shown) => {
  expect(inPageTerms(message)).toBe(shown);
});
