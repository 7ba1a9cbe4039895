import { expect, test } from '@jest/globals';
import { approximatePath } from '../../src/index.js';
import { expectClose } from '../support/close.js';

const PATH = { edition: 12, frequencyGHz: 30, elevationDeg: 30 } as const;

// K_L of P.840-9, from a formula that matches ITU's validation rows to 7e-16.
test.each([
  [1, 0.0008687600508],
  [10, 0.08577094412],
  [14.25, 0.1720196479],
  [29, 0.665295896],
  [30, 0.7078539584],
  [94, 4.335277911],
  [200, 10.01439283],
])('at %d GHz, 1 kg/m2 takes %d dB at the zenith', (frequencyGHz, db) => {
  const clear = approximatePath({ ...PATH, frequencyGHz });
  const { cloudDb, totalDb, editions, ...others } = approximatePath({ ...PATH, frequencyGHz, columnarLiquidKgM2: 0.7 });
  expectClose(cloudDb, 1.4 * db, 1e-9);
  expect(totalDb).toBe(clear.totalDb + cloudDb);
  expect(editions).toEqual({ ...clear.editions, p840: 9 });
  expect(clear).toMatchObject(others);
});

test('the cloud is crossed at the apparent elevation, and not under 5 degrees', () => {
  const cloud = { ...PATH, columnarLiquidKgM2: 1 };
  const aimed = approximatePath({ ...cloud, elevationDeg: undefined, freeSpaceElevationDeg: 6 });
  expectClose(aimed.cloudDb, 0.7078539584 / Math.sin((aimed.elevationDeg * Math.PI) / 180), 1e-9);
  expect(approximatePath({ ...cloud, elevationDeg: 4 })).toMatchObject({ status: 'out-of-range', cloudDb: NaN });
});

test.each([
  [{ frequencyGHz: 201 }, 'holds up to 200 GHz'],
  [{ elevationDeg: undefined, distanceKm: 2 }, 'only from the Earth to space'],
  [{ toHeightKm: 3 }, 'only from the Earth to space'],
  [{ columnarLiquidKgM2: 300 }, 'looks like g/m2'],
])('%j is refused', (options, message) => {
  expect(() => approximatePath({ ...PATH, columnarLiquidKgM2: 1, ...options })).toThrow(message);
});
