import { afterAll, describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { createEngine, slantPath, slantPathLayers, stationAtmosphere } from '../../src/index.js';
import { planckK } from '../../src/path/brightness.js';
import { expectClose } from '../support/close.js';
import { INSTRUMENT_CASES, instrumentFaults } from '../support/instrument-cases.js';
import { LINE_CENTRES_GHZ, uniform } from '../support/random-air.js';

const simd = await createEngine({ backend: 'simd', threads: 1 });
const reference = await createEngine({ backend: 'reference' });
afterAll(() => Promise.all([simd.close(), reference.close()]));

const sum = (values) => values.reduce((a, b) => a + b, 0);

test.each([
  ['reference', reference],
  ['simd', simd],
])('the check values on %s', async (name, engine) => {
  expect(await instrumentFaults(engine, name)).toEqual({ count: 19, faults: [] });
});

test('slantPath gives what a sweep does', async () => {
  for (const [options, values] of INSTRUMENT_CASES) {
    const { frequenciesGHz, elevationsDeg, ...rest } = options as Record<string, number[]>;
    const path = slantPath({ ...rest, frequencyGHz: frequenciesGHz[0], elevationDeg: elevationsDeg?.[0] });
    const sweep = await reference.sweep(options);
    for (const key of Object.keys(values)) expectClose(path[key], sweep[key][0], 1e-12, key);
  }
});

describe('channels', () => {
  /** By Simpson's rule, in a variable that crowds the samples about the nearest line. It shares nothing with the product's rule. */
  async function bruteForce(route, fromGHz, toGHz) {
    const [count, scale] = [2000, 1e-5];
    const [frequenciesGHz, weights] = [[], []];
    const lines = LINE_CENTRES_GHZ.toSorted((a, b) => a - b);
    lines.forEach((f0, k) => {
      const ends = [
        Math.max(fromGHz, (f0 + (lines[k - 1] ?? 0)) / 2),
        Math.min(toGHz, (f0 + (lines[k + 1] ?? 1000)) / 2),
      ];
      const [a, b] = ends.map((f) => Math.asinh((f - f0) / scale));
      for (let i = 0; i <= count && a < b; i++) {
        const u = a + ((b - a) * i) / count;
        frequenciesGHz.push(f0 + scale * Math.sinh(u));
        weights.push((i % count === 0 ? 1 : 2 + 2 * (i % 2)) * (b - a) * Math.cosh(u));
      }
    });
    const { totalDb, downwellingK } = await simd.sweep({ ...route, frequenciesGHz, brightness: true, tolerance: 0 });
    const mean = (values) => sum(values.map((value, i) => value * weights[i])) / sum(weights);
    const leastDb = Math.min(...totalDb);
    return {
      totalDb: leastDb - 10 * Math.log10(mean(totalDb.map((db) => 10 ** ((leastDb - db) / 10)))),
      downwellingK: mean(downwellingK),
    };
  }

  test('a narrow line anywhere in the band is integrated to the tolerance', async () => {
    const lines = fc.constantFrom(...LINE_CENTRES_GHZ.filter((f0) => f0 < 500));
    const property = fc.asyncProperty(
      lines,
      uniform(-3, 0),
      uniform(-0.5, 0.5),
      uniform(12, 60),
      async (f0, power, at, heightKm) => {
        const bandwidthGHz = 10 ** power;
        const f = f0 + at * bandwidthGHz;
        const route = { heightKm, elevationsDeg: [40] };
        const channel = await simd.sweep({ ...route, frequenciesGHz: [f], bandwidthGHz, brightness: true });
        const expected = await bruteForce(route, f - bandwidthGHz / 2, f + bandwidthGHz / 2);
        expectClose(channel.totalDb[0], expected.totalDb, 2e-5, `${f} GHz`);
        expect(Math.abs(channel.downwellingK[0] - expected.downwellingK)).toBeLessThan(0.01);
        expectClose(channel.oxygenDb[0] + channel.waterVapourDb[0], channel.totalDb[0], 1e-12);
      },
    );
    await fc.assert(property, { seed: 15, numRuns: 30, endOnFailure: true });
  });

  test('a band too opaque for its transmission to be a number still has a loss, set by its clearest edge', async () => {
    const route = { elevationsDeg: [90] };
    const channel = await simd.sweep({ ...route, frequenciesGHz: [554], bandwidthGHz: 4, opacity: true });
    expectClose(channel.totalDb[0], (await bruteForce(route, 552, 556)).totalDb, 2e-5);
    expect(channel.transmission[0]).toBe(0);
  });

  test('sidebands of no width are the mean of two frequencies', () => {
    const at = (frequencyGHz, more = {}) => slantPath({ frequencyGHz, elevationDeg: 90, opacity: true, ...more });
    expectClose(at(90, { sidebandGHz: 10 }).transmission, (at(80).transmission + at(100).transmission) / 2, 1e-13);
  });

  test('each cell of many rays and channels is its own single call, and a failed ray stays empty', async () => {
    const [frequenciesGHz, elevationsDeg] = [
      [89, 23.8],
      [60, -5, 10],
    ];
    const progress = [];
    const shared = { bandwidthGHz: 0.4, radiometer: true };
    const sweep = await simd.sweep({
      ...shared,
      frequenciesGHz,
      elevationsDeg,
      onProgress: ({ done }) => progress.push(done),
    });
    expect(sweep).toMatchObject({ shape: [3, 2], status: ['ok', 'hits-ground', 'ok'] });
    expect([...sweep.totalDb.subarray(2, 4), sweep.downwellingTbK[2]]).toEqual([NaN, NaN, NaN]);
    for (const cell of [0, 1, 4, 5]) {
      const path = slantPath({
        ...shared,
        frequencyGHz: frequenciesGHz[cell % 2],
        elevationDeg: elevationsDeg[cell >> 1],
      });
      expectClose(sweep.totalDb[cell], path.totalDb, 2e-5);
      expect(sweep.upwellingTbK[cell]).toBeCloseTo(path.upwellingTbK, 2);
    }
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
    expect(progress.at(-1)).toBe(6);
  });

  test('closing the engine waits for a channel', async () => {
    const engine = await createEngine({ backend: 'reference' });
    const sweep = engine.sweep({ frequenciesGHz: [554], bandwidthGHz: 1, elevationsDeg: [90], heightKm: 8 });
    await engine.close();
    expect((await sweep).totalDb[0]).toBeGreaterThan(0);
  });

  test.each([
    [{ bandwidthGHz: 230 }, /230 looks like MHz/],
    [{ bandwidthGHz: 50 }, /spans -3 to 47 GHz/],
    [{ bandwidthGHz: 3, sidebandGHz: 1 }, /overlap/],
    [{ bandwidthGHz: 1, phase: true }, /phase does not apply/],
    [{ radiometer: true, brightness: false }, /radiometer does not apply/],
    [{ latitudeDeg: 40 }, /latitudeDeg does not apply/],
    [{ latitudeDeg: 40, longitudeDeg: 0, satelliteLongitudeDeg: 0 }, /elevations?Deg does not apply/],
  ])('%j is refused', async (options, message) => {
    expect(() => slantPath({ frequencyGHz: 22, elevationDeg: 90, ...options })).toThrow(message);
    await expect(simd.sweep({ frequenciesGHz: [22], elevationsDeg: [90], ...options })).rejects.toThrow(message);
  });
});

describe('weights and the background add up to the brightness', () => {
  const atmosphere = stationAtmosphere({ temperatureK: 280, columnarVapourKgM2: 8 });
  const emittedK = (f, layers, key) =>
    sum(
      layers.map((layer) => layer[key] * planckK(f, atmosphere.airAt((layer.bottomKm + layer.topKm) / 2).temperatureK)),
    );

  test.each([
    ['upward', { elevationDeg: 25 }],
    ['from space', { elevationDeg: -60, heightKm: 700, toHeightKm: 'ground' }],
    ['sinking, then rising', { elevationDeg: -2, heightKm: 10 }],
  ])('%s', async (name, aim) => {
    for (const f of [23.8, 53.86, 118.750334, 180]) {
      const ray = { ...aim, atmosphere, frequencyGHz: f, brightness: true };
      const path = slantPath({ ...ray, opacity: true, surfaceTemperatureK: 280, surfaceEmissivity: 0.6 });
      const { layers } = slantPathLayers(ray);
      expectClose(
        emittedK(f, layers, 'downwellingWeight') + path.transmission * planckK(f, 2.73),
        path.downwellingK,
        1e-11,
      );
      const surfaceK = 0.6 * planckK(f, 280) + 0.4 * path.downwellingK;
      const upwellingK = emittedK(f, layers, 'upwellingWeight') + path.transmission * surfaceK;
      if (name.startsWith('sinking')) expect([upwellingK, path.upwellingK]).toEqual([NaN, NaN]);
      else expectClose(upwellingK, path.upwellingK, 1e-11);

      const weights = await reference.weights({ ...aim, atmosphere, frequenciesGHz: [10, f] });
      layers.forEach((layer, i) =>
        expect(weights.downwellingWeight[2 * i + 1]).toBeCloseTo(layer.downwellingWeight, 12),
      );
    }
  });

  test("a channel's weights add to its absorptance, and its layers to its loss", async () => {
    const channel = { frequenciesGHz: [53.596], bandwidthGHz: 0.4, atmosphere };
    const weights = await simd.weights({ ...channel, elevationDeg: 90 });
    const sweep = await simd.sweep({ ...channel, elevationsDeg: [90], opacity: true, brightness: true });
    expectClose(sum(weights.totalDb), sweep.totalDb[0], 2e-5);
    expectClose(sum(weights.upwellingWeight), 1 - sweep.transmission[0], 2e-5);
    const layers = [...weights.bottomKm].map((bottomKm, i) => ({
      bottomKm,
      topKm: weights.topKm[i],
      w: weights.downwellingWeight[i],
    }));
    const skyK = emittedK(53.596, layers, 'w') + sweep.transmission[0] * planckK(53.596, 2.73);
    expect(Math.abs(skyK - sweep.downwellingK[0])).toBeLessThan(0.01);
  });

  test('a ray that fails has no layers', async () => {
    expect(await simd.weights({ frequenciesGHz: [22], elevationDeg: -5 })).toMatchObject({
      status: 'hits-ground',
      shape: [0, 1],
    });
  });
});
