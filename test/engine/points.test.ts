import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { createEngine, specificAttenuation, type Engine } from '../../src/index.js';
import { steps } from '../support/accuracy.js';
import { frequencyGHz, uniform } from '../support/random-air.js';

const engines = {} as Record<'simd' | 'reference', Engine>;
beforeAll(async () => {
  engines.simd = await createEngine({ backend: 'simd', threads: 2 });
  engines.reference = await createEngine({ backend: 'reference' });
});
afterAll(() => Promise.all(Object.values(engines).map((engine) => engine.close())));

const AIR = { totalPressureHPa: 1000, temperatureK: 290, relativeHumidityPercent: 50 };
const KEYS = ['totalDbPerKm', 'oxygenDbPerKm', 'waterVapourDbPerKm', 'phaseDegPerKm'] as const;
const at = (options, i) =>
  Object.fromEntries(Object.entries(options).map(([key, value]) => [key, Array.isArray(value) ? value[i] : value]));

const HUMIDITIES = {
  relativeHumidityPercent: (share) => 100 * share,
  dewPointK: (share, T) => T - 40 * share,
  vapourDensityGM3: (share) => 20 * share,
  vapourPressureHPa: (share) => 30 * share,
};

const weather = fc
  .record({
    pressure: fc.constantFrom('totalPressureHPa', 'dryPressureHPa'),
    humidity: fc.constantFrom(...Object.keys(HUMIDITIES)),
    over: fc.constantFrom(undefined, 'water', 'ice'),
    edition: fc.constantFrom(10, 11, 13),
    rows: fc.array(fc.tuple(uniform(200, 1050), uniform(200, 320), uniform(0, 1), frequencyGHz), { minLength: 1 }),
  })
  .map(({ pressure, humidity, over, edition, rows }) => ({
    [pressure]: rows.map(([P]) => P),
    temperatureK: rows.map(([, T]) => T),
    [humidity]: rows.map(([, T, share]) => HUMIDITIES[humidity](share, T)),
    frequencyGHz: rows.map((row) => row[3]),
    edition,
    ...(!humidity.startsWith('vapour') && { over }),
  }));

test('each point is the single call with the same values', () =>
  fc.assert(
    fc.asyncProperty(weather, async (options) => {
      const exact = await engines.reference.points(options);
      const fast = await engines.simd.points({ ...options, verify: true });
      expect(fast).toMatchObject({ shape: [options.temperatureK.length, 1], backend: 'simd' });
      options.temperatureK.forEach((_, i) => {
        const single = specificAttenuation(at(options, i));
        for (const key of KEYS) expect(exact[key][i] / single[key]).toBeCloseTo(1, 10);
        expect(Math.abs(fast.totalDbPerKm[i] / single.totalDbPerKm - 1)).toBeLessThan(2e-5);
        if (single.warnings.length > 0) expect(fast.warnings).not.toEqual([]);
      });
    }),
    { seed: 13, numRuns: 150 },
  ));

test.each([
  ['many tiles of points', 33_003, 1],
  ['rows that end inside a tile', 5, 9001],
  ['a row longer than a tile', 2, 33_001],
])('%s are laid out by point, then frequency', async (_, count, width) => {
  const frequenciesGHz = width > 1 ? steps(1, 1000, width) : [60];
  const temperatureK = steps(250, 300, count);
  const result = await engines.simd.points({ ...AIR, frequenciesGHz, temperatureK, verify: true });
  expect(result).toMatchObject({ shape: [count, width], verification: { complete: true } });
  const single = specificAttenuation({ ...AIR, frequencyGHz: frequenciesGHz[0], temperatureK: temperatureK[1] });
  for (const key of KEYS) expect(result[key][width] / single[key]).toBeCloseTo(1, 4);
});

test('a vacuum and dry air give zeros, not errors', async () => {
  const options = { frequenciesGHz: [22], totalPressureHPa: [0, 1000], temperatureK: 250, vapourDensityGM3: 0 };
  const { totalDbPerKm, waterVapourDbPerKm, phaseDegPerKm } = await engines.simd.points(options);
  expect([totalDbPerKm[0], Math.abs(phaseDegPerKm[0]), waterVapourDbPerKm[1]]).toEqual([0, 0, 0]);
});

test('each kind of warning comes once, and names a point', async () => {
  const options = { frequenciesGHz: [22], totalPressureHPa: 900, temperatureK: [280, 220, 210, 280, 280] };
  expect((await engines.simd.points({ ...options, dewPointK: [270, 215, 205, 285, 290] })).warnings).toEqual([
    expect.stringMatching(/^at index 2, .* -68\.\d C/),
    expect.stringMatching(/^at index 4, .* supersaturated: 19\d %/),
  ]);
  expect((await engines.simd.points({ ...options, vapourDensityGM3: 0.001 })).warnings).toEqual([]);
});

describe('bad input is refused, with its place', () => {
  test.each([
    [{ temperatureK: [290, 17] }, /^at index 1: temperature 17 K .* Celsius/],
    [{ temperatureK: [290, '290'] }, /^at index 1: temperature must be a number/],
    [{ temperatureK: [290, null] }, /^at index 1: temperature must be a number/],
    [{ totalPressureHPa: Float32Array.of(900, NaN) }, /^at index 1: total pressure must be a number/],
    [{ totalPressureHPa: [900, 1] }, /^at index 1: this humidity is a vapour pressure/],
    [{ totalPressureHPa: undefined, dryPressureHPa: [900, 1199] }, /^at index 1: total pressure/],
    [{ relativeHumidityPercent: [50, -1] }, /^at index 1: relative humidity/],
    [{ frequenciesGHz: undefined, frequencyGHz: [22, 22e9] }, /^at index 1: frequency .* Hz/],
    [{ temperatureK: [290, 291], totalPressureHPa: [900] }, /has 2 values and totalPressureHPa has 1/],
    [{ temperatureK: [] }, /temperatureK is empty/],
    [{ temperatureK: undefined }, /temperatureK is missing/],
    [{ frequencyGHz: 22 }, /only one of/],
    [{ over: ['water', 'ice'] }, /one word for all/],
    [{ pressure: 900 }, /no option "pressure"/],
    [{ frequenciesGHz: steps(1, 1000, 10_000), temperatureK: new Float32Array(10_000) }, /more than the limit/],
  ])('%#', (change, message) =>
    expect(engines.simd.points({ frequenciesGHz: [22], ...AIR, ...change })).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(message),
    }),
  );
});
