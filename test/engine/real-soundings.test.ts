import { readFileSync } from 'node:fs';
import { afterAll, expect, test } from '@jest/globals';
import { readProfileFile } from '../../src/files/profile-file.js';
import { createEngine } from '../../src/index.js';
import { batchOf, steps } from '../support/accuracy.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';

const engine = await createEngine({ backend: 'simd' });
afterAll(() => engine.close());

function soundings() {
  const rows = readFileSync(testData('inputs/soundings/expected.csv'), 'utf8').trim().split('\n').slice(1);
  expect(rows).toHaveLength(15);
  return rows.map((row) => readProfileFile(testData('inputs/soundings', row.split(',')[0])));
}

function levelsOf(atmosphere) {
  const heightKm = Array.from(atmosphere.levelHeightsKm);
  const air = heightKm.map((h) => atmosphere.airAt(h));
  const keys = ['totalPressureHPa', 'temperatureK', 'vapourDensityGM3'];
  return { heightKm, ...Object.fromEntries(keys.map((key) => [key, air.map((level) => level[key])])) };
}

const FREQUENCIES_GHZ = [22.23508, 30, 60.306056, 183.31];

/** A short cut that misses is redone in full, which changes the method. */
async function expectBy(method, tolerance, call) {
  const result = await call;
  expect([result.method, result.verification.complete]).toEqual([method, true]);
  expect(result.verification.largestRelativeDifference).toBeLessThanOrEqual(tolerance);
}

describeUnless(missingTestData, 'short cuts through real soundings', () => {
  test('line panels', async () => {
    for (const atmosphere of soundings()) {
      const options = { atmosphere, frequenciesGHz: steps(15, 200, 1000), elevationsDeg: [1], verify: true };
      await expectBy('line-panels', 2e-5, engine.sweep(options));
    }
  });

  test('elevation panels', async () => {
    for (const atmosphere of soundings()) {
      const options = { atmosphere, frequenciesGHz: FREQUENCIES_GHZ, elevationsDeg: steps(0, 90, 600), verify: true };
      await expectBy('elevation-panels', 2e-5, engine.sweep(options));
    }
  });

  test('quadrature and tables', async () => {
    const levels = soundings().map(levelsOf);
    const elevationsDeg = steps(0, 1, 301).map((t) => 90 * t ** 3);
    const columns = batchOf(Array.from(elevationsDeg, (_, i) => levels[i % levels.length]));
    const options = { columns, frequenciesGHz: FREQUENCIES_GHZ, elevationsDeg, verify: true };
    await expectBy('air-table+quadrature', 1e-3, engine.columns(options));
  });
});
