import { afterAll, expect, test } from '@jest/globals';
import { createEngine, levelAtmosphere, slantPath } from '../../src/index.js';
import { rippledLevels, steps } from '../support/accuracy.js';

const engine = await createEngine({ backend: 'simd', threads: 2 });
afterAll(() => engine.close());

const soundings = steps(0, 3, 130).map((phase) => ({ atmosphere: levelAtmosphere(rippledLevels(40, 30, phase)) }));

test('many atmospheres share dispatches, and each has the numbers of a sweep of its own', async () => {
  const shared = { frequenciesGHz: [22.235, 31.4, 58], elevationsDeg: [90, 5], radiometer: true };
  const before = engine.counters().dispatches;
  const sweeps = await engine.sweeps({ ...shared, paths: soundings });
  expect(engine.counters().dispatches - before).toBeLessThan(10);
  expect(sweeps).toHaveLength(130);
  for (const i of [0, 55, 56, 129]) {
    const { verification, ...alone } = await engine.sweep({ ...shared, ...soundings[i] });
    expect(sweeps[i]).toMatchObject(alone);
    expect(sweeps[i].verification.checked).toBe(i === 129 ? verification.checked : 0);
  }
});

test('paths may differ in everything but the options of the run', async () => {
  const paths = [
    { heightKm: 10, elevationsDeg: [-2], brightness: true },
    { elevationsDeg: [-5] },
    { atmosphere: 'dry', toHeightKm: 3, phase: true },
    { heightKm: 200 },
    { frequenciesGHz: [183.31], bandwidthGHz: 0.5, sidebandGHz: 1, brightness: true },
    { frequenciesGHz: [22.24], bandwidthGHz: 0.23, surfaceTemperatureK: 270, brightness: true },
  ];
  const shared = { frequenciesGHz: [28], elevationsDeg: [30] };
  const sweeps = await engine.sweeps({ ...shared, paths, verify: true });
  paths.forEach((path, i) => {
    const { frequenciesGHz, elevationsDeg, ...rest } = { ...shared, ...path };
    const expected = slantPath({ ...rest, frequencyGHz: frequenciesGHz[0], elevationDeg: elevationsDeg[0] });
    expect([sweeps[i].status[0], sweeps[i].warnings]).toEqual([expected.status, expected.warnings]);
    for (const key of ['totalDb', 'downwellingK', 'upwellingK', 'phaseDeg']) {
      if (expected[key]) expect(Math.abs(sweeps[i][key][0] / expected[key] - 1)).toBeLessThan(2e-5);
      else expect(sweeps[i][key]?.[0]).toBe(expected[key]);
    }
  });
});

test('dense spectra of many atmospheres take the short cuts', async () => {
  const options = { frequenciesGHz: steps(20, 32, 1500), elevationsDeg: [30], paths: soundings.slice(0, 3) };
  for (const [brightness, method] of [
    [false, 'line-panels'],
    [true, 'frequency-panels'],
  ]) {
    const [cut, full] = await Promise.all(
      [2e-5, 0].map((tolerance) => engine.sweeps({ ...options, brightness, tolerance })),
    );
    expect(cut[2].method).toBe(method);
    expect(Math.max(...cut[2].totalDb.map((db, i) => Math.abs(db / full[2].totalDb[i] - 1)))).toBeLessThan(2e-5);
  }
});

test.each([
  [{ paths: [] }, 'paths must be a list'],
  [{ paths: [{ tolerance: 0 }] }, 'a path has no option "tolerance"'],
  [{ paths: [{}, { atmosphere: { airAt: () => ({}) } }] }, "the atmosphere's air at"],
])('%j is refused', (options, message) =>
  expect(engine.sweeps({ frequenciesGHz: [28], elevationsDeg: [30], ...options })).rejects.toThrow(message),
);
