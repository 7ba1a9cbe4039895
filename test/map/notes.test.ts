import { expect, test } from '@jest/globals';
import { mergeNotes, NO_NOTES, notesOfStep, runResultOf } from '../../src/map/notes.js';

const step = (time: string, backend: string, difference: number, ...warnings: string[]) =>
  notesOfStep(
    time,
    [
      {
        backend,
        device: `a ${backend} device`,
        method: 'table',
        editions: { p676: 13 },
        warnings: ['the air is assumed above 1 hPa', ...warnings],
        verification: { checked: 4, complete: false, largestRelativeDifference: difference, largestDifferenceK: 0 },
      },
    ],
    100,
  );

test('names every back end, and says each kind of warning once', () => {
  const steps = [
    step('noon', 'simd', 1e-5),
    step('dusk', 'webgpu', 3e-5, '2 cells have no data'),
    step('dawn', 'simd', 2e-5, '17 cells have no data'),
  ];
  expect(runResultOf(steps.reduce(mergeNotes, NO_NOTES))).toEqual({
    backend: 'simd, webgpu',
    device: 'a simd device; a webgpu device',
    method: 'table',
    editions: { p676: 13 },
    verification: { checked: 12, complete: false, largestRelativeDifference: 3e-5, largestDifferenceK: 0 },
    warnings: [
      'the air is assumed above 1 hPa',
      'at dusk, and likewise at 1 more of the 3 steps: 2 cells have no data',
    ],
  });
});
