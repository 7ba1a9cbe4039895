// The fast way through whole columns, on seeded weather with sharp inversions, dry layers and stations between levels.
import { afterAll, expect, test } from '@jest/globals';
import { openSimdDevice } from '../../src/engine/simd/simd-device.js';
import { createSolver } from '../../src/engine/solver.js';
import { BackendError, createEngine } from '../../src/index.js';
import { computeMap } from '../../src/map/compute.js';
import { sampleWeather } from '../../src/weather/made-up.js';
import { expectWithinTolerance } from '../support/column-expectations.js';
import { columnErrors, FREQUENCIES_GHZ, KINDS, madeColumns } from '../support/made-columns.js';

const engine = await createEngine({ backend: 'simd', threads: 2 });
afterAll(() => engine.close());
const exact = (options) => engine.map({ ...options, tolerance: 0 });

const RAYS = [{ elevationDeg: 1 }, { elevationDeg: 7 }, { elevationDeg: 90 }, { satelliteLongitudeDeg: -35 }];

test.each(Object.keys(KINDS).flatMap((kind, i) => [0, 1].map((j) => [kind, RAYS[(i + 2 * j) % 4], i + j])))(
  '%s columns at %j keep to the tolerance',
  async (kind, ray, seed) => {
    const options = { weather: madeColumns(kind, seed, 3, 16), frequenciesGHz: FREQUENCIES_GHZ, ...ray };
    expectWithinTolerance(await columnErrors(engine, exact, options));
  },
);

test.each([1e-4, 1e-2])('a tolerance of %d is kept', async (tolerance) => {
  const options = { weather: madeColumns('era5', 9), frequenciesGHz: FREQUENCIES_GHZ, elevationDeg: 20 };
  expectWithinTolerance(await columnErrors(engine, exact, options, tolerance));
});

test("a frequency's loss does not depend on the others that are asked for", async () => {
  const options = { weather: madeColumns('era5', 4), elevationDeg: 30 };
  const alone = await engine.map({ ...options, frequenciesGHz: [30] });
  const beside = await engine.map({ ...options, frequenciesGHz: [30, 22.23508] });
  alone.totalDb.forEach((db, cell) => expect(Math.abs(beside.totalDb[cell] / db - 1)).toBeLessThan(2e-6));
});

test('a source that has only `load` gives the same map', async () => {
  const weather = madeColumns('holes', 5);
  const step = { ...weather.step(), planes: undefined, fields: undefined };
  const options = { frequenciesGHz: [22.23508, 94], elevationDeg: 10 };
  const loaded = { map: (same) => engine.map({ ...same, weather: { ...weather, step: () => step } }) };
  expectWithinTolerance(await columnErrors(loaded, exact, { ...options, weather }));
});

test.each(['simd', 'webgpu'])('auto times a band of a large map, and takes %s where that is faster', async (faster) => {
  const solver = await createSolver({}, async (name) => {
    if (name === 'webgl') throw new BackendError('no WebGL');
    const device = await openSimdDevice(1);
    const openBands = device.openBands.bind(device);
    async function slowedBands(plan) {
      const bands = await openBands(plan);
      const pause = () => new Promise((resolve) => setTimeout(resolve, name === faster ? 0 : 500));
      return { ...bands, solve: (...band) => bands.solve(...band).then(pause) };
    }
    return Object.assign(device, { name, openBands: slowedBands });
  });
  const options = { weather: sampleWeather(8), frequenciesGHz: [30], elevationDeg: 30 };
  const asLarge = { ...solver, solve: (task) => solver.solve({ ...task, cost: 1e10 }) };
  expect((await computeMap(solver, options)).backend).toBe('simd');
  expect(await computeMap(asLarge, options)).toMatchObject({ backend: faster, columnsInFull: 0 });
  await solver.close();
});
