import { afterAll, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { createEngine, levelAtmosphere, slantPath, STATUSES } from '../../src/index.js';
import { batchOf, rippledLevels, steps } from '../support/accuracy.js';
import { expectClose } from '../support/close.js';
import { frequencyGHz, soundingLevels, uniform } from '../support/random-air.js';

const engine = await createEngine({ backend: 'simd' });
const reference = await createEngine({ backend: 'reference' });
afterAll(() => engine.close());

const edition = fc.constantFrom(10, 11, 12, 13);
const seeded = (numRuns) => ({ seed: 676, numRuns, endOnFailure: true });

/** The engine redoes in full a short cut that misses, so a test must see that this did not happen. */
function expectWithin(result, tolerance) {
  expect(result.warnings.filter((warning) => warning.includes('in full'))).toEqual([]);
  expect(result.verification.complete).toBe(true);
  expect(result.verification.largestRelativeDifference).toBeLessThanOrEqual(tolerance);
}

test('line panels, on unsorted and repeated frequencies that crowd around lines', () =>
  fc.assert(
    fc.asyncProperty(
      soundingLevels,
      edition,
      uniform(1, 90),
      fc.array(fc.tuple(frequencyGHz, uniform(-5, 2)), { minLength: 1, maxLength: 3 }),
      async (levels, edition, elevationDeg, bands) => {
        const crowded = steps(0, 1, 1200).map((_, i) => {
          const [centre, power] = bands[i % bands.length];
          return Math.min(1000, Math.max(1, centre + 10 ** power * Math.sin(i * i)));
        });
        const frequenciesGHz = [...crowded, ...crowded.slice(0, 20), 118.750343, 118.7503431, ...bands.map(([f]) => f)];
        const atmosphere = levelAtmosphere(levels);
        const result = await engine.sweep({
          frequenciesGHz,
          elevationsDeg: [elevationDeg, 90],
          atmosphere,
          edition,
          verify: true,
        });
        expect(result.method).toBe('line-panels');
        expectWithin(result, 2e-5);
      },
    ),
    seeded(12),
  ));

test.each(['global', 'dry'] as const)('line panels over the whole band of the %s atmosphere', async (atmosphere) => {
  const options = { frequenciesGHz: steps(1, 1000, 40_000), elevationsDeg: [0], atmosphere, heightKm: 30 };
  const [quick, full] = [await engine.sweep(options), await engine.sweep({ ...options, tolerance: 0 })];
  expect([quick.method, full.method]).toEqual(['line-panels', 'full']);
  expect(quick.totalDb.reduce((worst, db, i) => Math.max(worst, Math.abs(db / full.totalDb[i] - 1)), 0)).toBeLessThan(
    1e-5,
  );
});

test('elevation panels, with ducts, brightness and rays that fail', () =>
  fc.assert(
    fc.asyncProperty(
      soundingLevels,
      edition,
      fc.array(frequencyGHz, { minLength: 1, maxLength: 2 }),
      fc.constantFrom('elevationsDeg', 'freeSpaceElevationsDeg'),
      fc.boolean(),
      async (levels, edition, frequenciesGHz, key, fromSpace) => {
        const atmosphere = levelAtmosphere(levels);
        const route = fromSpace ? { heightKm: 800, toHeightKm: atmosphere.groundKm } : {};
        const angles = steps(0, 1, 500).map((t) => (fromSpace ? -25 - 65 * t : 91 * (1 - t) ** 2 - 1));
        const options = { frequenciesGHz, [key]: angles, atmosphere, edition, brightness: true, ...route };
        const [result, exact] = [await engine.sweep({ ...options, verify: true }), await reference.sweep(options)];
        expect(result.method).toBe('elevation-panels');
        expectWithin(result, 2e-5);
        expect(result.status).toEqual(exact.status);
        exact.status.forEach((status, row) => {
          if (status !== 'ok') return;
          expectClose(result.excessPathM[row], exact.excessPathM[row], 1e-8);
          expect(result.bendingDeg[row]).toBeCloseTo(exact.bendingDeg[row], 8);
          expect(result.elevationDeg[row]).toBeCloseTo(exact.elevationDeg[row], 7);
        });
      },
    ),
    seeded(8),
  ));

test('a few dozen rays with brightness, from clear to opaque', () =>
  fc.assert(
    fc.asyncProperty(
      soundingLevels,
      fc.array(frequencyGHz, { minLength: 12, maxLength: 12 }),
      async (levels, frequenciesGHz) => {
        const options = {
          frequenciesGHz,
          elevationsDeg: steps(2, 90, 60),
          atmosphere: levelAtmosphere(levels),
          brightness: true,
        };
        const [result, exact] = [await engine.sweep({ ...options, verify: true }), await reference.sweep(options)];
        expect(result.method).toBe('elevation-panels');
        expectWithin(result, 2e-5);
        expect(result.verification.largestDifferenceK).toBeLessThan(0.003);
        exact.excessPathM.forEach((metres, row) => expectClose(result.excessPathM[row], metres, 1e-8));
      },
    ),
    seeded(10),
  ));

test('auto counts the tracing of rays, and gives all of a satellite map to one back end', async () => {
  const auto = await createEngine();
  const sweep = await auto.sweep({ frequenciesGHz: [28], freeSpaceElevationsDeg: steps(1, 90, 300) });
  const map = await auto.map({ frequenciesGHz: [28], satelliteLongitudeDeg: 0, month: 7, stepDeg: 30 });
  await auto.close();
  expect([sweep.backend, sweep.method, map.backend]).toEqual(['simd', 'elevation-panels', 'simd']);
});

test.each([
  [1e-3, 'elevationsDeg', false],
  [1e-3, 'freeSpaceElevationsDeg', false],
  [3e-4, 'elevationsDeg', false],
  [1e-2, 'freeSpaceElevationsDeg', false],
  [1e-3, 'elevationsDeg', true],
])('columns within %p, by %s, brightness %p', async (tolerance, key, brightness) => {
  const seed = Math.round(1 / tolerance) + key.length;
  const options = {
    columns: batchOf(fc.sample(soundingLevels, { seed, numRuns: 260 })),
    frequenciesGHz: fc.sample(frequencyGHz, { seed, numRuns: 8 }),
    [key]: fc.sample(fc.oneof(uniform(-4, 10), uniform(0, 90)), { seed, numRuns: 260 }),
    edition: key === 'elevationsDeg' ? 10 : 13,
    brightness,
  };
  const [result, exact] = [await engine.columns({ ...options, tolerance }), await reference.columns(options)];
  expect(result.method).toBe('air-table+quadrature');
  expect(result.statusCodes).toEqual(exact.statusCodes);
  for (const quantity of ['totalDb', 'excessPathM', 'columnarVapourKgM2', 'elevationDeg', 'downwellingK']) {
    exact[quantity]?.forEach((value, i) => {
      if (Number.isNaN(value)) expect(result[quantity][i]).toBeNaN();
      else expectClose(result[quantity][i], value, tolerance, `${quantity} ${i}`);
    });
  }
});

test.each([
  ['one level', [2], [795], [275], [4]],
  ['one steep span', [0, 12], [1013, 190], [310, 200], [35, 1e-4]],
  ['vapour that ends in 0', [-0.4, 3, 30], [1060, 700, 12], [305, 280, 225], [20, 0, 0]],
  ['a step between close levels', [0, 1, 1.000001, 20], [1013, 900, 900, 55], [290, 284, 290, 216], [15, 12, 1, 1e-3]],
  ['a strong duct', [0, 0.05, 0.1, 15], [1013, 1007, 1001, 120], [300, 300, 308, 210], [25, 24, 2, 1e-3]],
])('columns of %s, down to the horizon', async (_, heightKm, totalPressureHPa, temperatureK, vapourDensityGM3) => {
  const elevationsDeg = [0, 0.2, 0.3, 0.6, 1, 2, 5, 90];
  const levels = { heightKm, totalPressureHPa, temperatureK, vapourDensityGM3 };
  const columns = batchOf(elevationsDeg.map(() => levels));
  const options = { columns, frequenciesGHz: [5, 22.23508, 60.306056, 94, 658.00528], elevationsDeg };
  const result = await engine.columns({ ...options, tolerance: 2e-4, verify: true });
  expectWithin(result, 2e-4);
  expect(result.statusCodes).toEqual((await reference.columns(options)).statusCodes);
});

test('a column is the same as an atmosphere of its levels, and a bad one spoils only itself', async () => {
  const good = rippledLevels(20, 30);
  const spoilt = (key, value) => ({ ...good, [key]: good[key].map((v, i) => (i === 3 ? value : v)) });
  const gap = spoilt('vapourDensityGM3', NaN);
  const bad = [
    spoilt('temperatureK', 15),
    spoilt('heightKm', 0),
    spoilt('totalPressureHPa', NaN),
    spoilt('vapourDensityGM3', -1),
  ];
  const columns = batchOf([good, ...bad, gap]);
  const result = await engine.columns({ columns, frequenciesGHz: [28], elevationsDeg: new Array(6).fill(30) });
  expect(Array.from(result.statusCodes, (code) => STATUSES[code])).toEqual(['ok', ...bad.map(() => 'no-data'), 'ok']);
  for (const [column, levels] of [
    [0, good],
    [5, gap],
  ]) {
    const path = slantPath({ frequencyGHz: 28, elevationDeg: 30, atmosphere: levelAtmosphere(levels) });
    expectClose(result.totalDb[column], path.totalDb, 1e-3);
  }
});
