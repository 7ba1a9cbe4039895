import { afterAll, expect, test } from '@jest/globals';
import { createEngine } from '../../src/index.js';
import { steps } from '../support/accuracy.js';

const engine = await createEngine({ backend: 'simd', threads: 2 });
afterAll(() => engine.close());

test('the number of threads does not change a single bit', async () => {
  // Enough for several tiles, whose size follows the threads.
  const options = { frequenciesGHz: steps(1, 1000, 30_001), elevationsDeg: [3, 60], brightness: true };
  const [one, five] = await Promise.all([1, 5].map((threads) => createEngine({ backend: 'simd', threads })));
  const [a, b] = [await one.sweep(options), await five.sweep(options)];
  await Promise.all([one.close(), five.close()]);
  expect([a.device, b.device]).toEqual([expect.stringMatching(/ 1 thread$/), expect.stringMatching(/ 5 threads$/)]);
  for (const key of ['totalDb', 'downwellingK']) expect(b[key].findIndex((value, i) => value !== a[key][i])).toBe(-1);
});

test('small, large and small jobs in turn leave nothing behind', async () => {
  const small = () => engine.sweep({ frequenciesGHz: [28], elevationsDeg: [30], toHeightKm: 0.001 });
  const before = await small();
  await engine.layerGrid({ frequenciesGHz: steps(1, 1000, 99), heightsKm: steps(0, 100, 5000), verify: true });
  await engine.sweep({ frequenciesGHz: steps(1, 1000, 777), elevationsDeg: steps(0, 90, 70), brightness: true });
  expect((await small()).totalDb).toEqual(before.totalDb);
});

test('air at the corners of the limits', async () => {
  for (const temperatureK of [100, 400]) {
    for (const totalPressureHPa of [0, 1e-9, 1200]) {
      for (const share of [0, 0.5, 1]) {
        const air = {
          totalPressureHPa,
          temperatureK,
          vapourDensityGM3: (216.69 * share * totalPressureHPa) / temperatureK,
        };
        const atmosphere = {
          name: 'uniform',
          groundKm: 0,
          bottomKm: 0,
          topKm: 100,
          edition: 7,
          warnings: [],
          airAt: () => air,
        };
        const grid = await engine.layerGrid({
          frequenciesGHz: steps(1, 1000, 200),
          heightsKm: [0],
          atmosphere,
          verify: true,
        });
        expect(grid.verification.largestRelativeDifference).toBeLessThanOrEqual(2e-5);
      }
    }
  }
});
