import { afterAll, describe, expect, test } from '@jest/globals';
import { createEngine, referenceAtmosphere, slantPath } from '../../src/index.js';
import { steps } from '../support/accuracy.js';
import { expectClose } from '../support/close.js';

describe.each([
  ['reference', 1e-12],
  ['simd', 2e-5],
] as const)('a sweep on %s', (backend, tolerance) => {
  const opening = createEngine({ backend });
  afterAll(async () => (await opening).close());
  const sweep = async (options) => (await opening).sweep(options);

  test.each([
    [[5, 30, 90], [22, 28, 60, 94], {}],
    [[30], [183, 1, 60, 60, 1000], { heightKm: 1.3, toHeightKm: 8 }],
    [[10, 80], [200, 28], { edition: 10, atmosphere: 'low-latitude' }],
    [[-5, -2, 0, 20], [28, 50], { heightKm: 10, surfaceEmissivity: 0.5, surfaceTemperatureK: 250 }],
    [[-60, -1, 5], [28], { heightKm: 10, toHeightKm: 2 }],
    [[-90, -22.5, -10, 10], [28], { heightKm: 550 }],
  ])('equals single calls, cell by cell: %j by %j, %j', async (elevationsDeg, frequenciesGHz, options) => {
    const result = await sweep({ elevationsDeg, frequenciesGHz, brightness: true, ...options });
    expect(result).toMatchObject({ backend, shape: [elevationsDeg.length, frequenciesGHz.length] });
    elevationsDeg.forEach((elevationDeg, row) =>
      frequenciesGHz.forEach((frequencyGHz, column) => {
        const path = slantPath({ elevationDeg, frequencyGHz, brightness: true, ...options });
        const at = row * frequenciesGHz.length + column;
        expect([result.status[row], result.bendingDeg[row]]).toEqual([path.status, path.bendingDeg]);
        for (const key of ['totalDb', 'oxygenDb', 'waterVapourDb', 'downwellingK', 'upwellingK']) {
          if (Number.isNaN(path[key])) expect(result[key][at]).toBeNaN();
          else expectClose(result[key][at], path[key], tolerance, `${key} at ${elevationDeg}, ${frequencyGHz}`);
        }
      }),
    );
  });

  test('editions in turn do not mix', async () => {
    for (const [edition, expected] of [
      [10, 0.4939465007],
      [13, 0.4708117347],
      [10, 0.4939465007],
    ]) {
      const result = await sweep({ frequenciesGHz: [28], elevationsDeg: [30], edition });
      expectClose(result.totalDb[0], expected, Math.max(tolerance, 1e-9));
      expect(result.editions).toEqual({ p676: edition, p835: 7, p453: 14 });
    }
  });

  test('free-space elevations come back beside the apparent ones', async () => {
    const result = await sweep({ frequenciesGHz: [28], freeSpaceElevationsDeg: [4.81280966, -3] });
    expectClose(result.elevationDeg[0], 5, 1e-9);
    expect(result.status).toEqual(['ok', 'below-horizon']);
  });

  test('dry air loses exactly nothing to water vapour', async () => {
    const { waterVapourDb } = await sweep({ frequenciesGHz: [22.235, 76], elevationsDeg: [30], atmosphere: 'dry' });
    expect([...waterVapourDb]).toEqual([0, 0]);
  });

  test("the grid's layers add up to the zenith path", async () => {
    const grid = await (await opening).layerGrid({ frequenciesGHz: [28, 60] });
    expect(grid.shape).toEqual([922, 2]);
    const zenithDb = (column) =>
      grid.heightsKm.reduce(
        (sum, _, i) => sum + grid.totalDbPerKm[2 * i + column] * (grid.edgesKm[i + 1] - grid.edgesKm[i]),
        0,
      );
    expectClose(zenithDb(0), 0.2356556119, Math.max(tolerance, 1e-9));
    expectClose(zenithDb(1), 153.9968705, Math.max(tolerance, 1e-9));
  });
});

test('absorption is computed once for 10 000 elevations', async () => {
  const engine = await createEngine({ backend: 'simd' });
  const dispatchesFor = async (elevationsDeg) => {
    const before = engine.counters().dispatches;
    const atmosphere = referenceAtmosphere('global', { surfaceVapourDensityGM3: 7 });
    await engine.sweep({ frequenciesGHz: [28], elevationsDeg, atmosphere, tolerance: 0 });
    return engine.counters().dispatches - before;
  };
  expect(await dispatchesFor(steps(0, 90, 10_000))).toBe(await dispatchesFor([30]));
  expect(engine.counters().lineTableUploads).toBe(1);
  await engine.close();
});

test('work too large for one tile or batch is put together in the right order', async () => {
  const engine = await createEngine({ backend: 'simd' });
  const frequenciesGHz = steps(1000, 1, 9000);
  const elevationsDeg = steps(90, 0, 300);
  const { totalDb } = await engine.sweep({
    frequenciesGHz,
    elevationsDeg,
    toHeightKm: 0.005,
    edition: 10,
    tolerance: 0,
  });
  await engine.close();
  for (const [row, column] of [
    [0, 0],
    [255, 8191],
    [255, 8192],
    [256, 7950],
    [299, 8999],
  ]) {
    const options = { frequencyGHz: frequenciesGHz[column], elevationDeg: elevationsDeg[row], toHeightKm: 0.005 };
    expectClose(totalDb[row * 9000 + column], slantPath({ ...options, edition: 10 }).totalDb, 2e-5);
  }
});
