import { afterAll, describe, expect, test } from '@jest/globals';
import { createEngine, slantPath, stationAtmosphere } from '../../src/index.js';
import { steps } from '../support/accuracy.js';
import { expectClose } from '../support/close.js';
import { ducted, linkFaults } from '../support/link-cases.js';

const frequenciesGHz = [23.8, 60, 183.31];

describe.each([
  ['reference', 1e-12],
  ['simd', 2e-5],
])('on %s', (backend, tolerance) => {
  const opening = createEngine({ backend });
  afterAll(async () => (await opening).close());

  /** Every number of one row is that of the single call. */
  function expectRow(result, row, options) {
    const [, width] = result.shape;
    for (let column = 0; column < width; column++) {
      const single = slantPath({ ...options, frequencyGHz: result.frequenciesGHz[column] });
      expect(result.status[row]).toBe(single.status);
      expect(single.warnings).toEqual(expect.arrayContaining(result.rowWarnings[row]));
      for (const [key, expected] of Object.entries(single).filter(([, value]) => typeof value === 'number')) {
        const actual = result[key][result[key].length === result.shape[0] ? row : row * width + column];
        if (Number.isNaN(expected)) expect([key, actual]).toEqual([key, NaN]);
        else if (key !== 'transmission')
          expectClose(actual, expected, key === 'phaseDeg' ? 100 * tolerance : tolerance, key);
      }
    }
  }

  test('the check values', async () => {
    expect(await linkFaults(await opening, backend)).toEqual({ count: 35, faults: [] });
  });

  test('many links are each the single call', async () => {
    const spread = (most, step) => Array.from({ length: 100 }, (_, i) => most * ((i * step) % 1) ** 2);
    const ends = { heightKm: spread(3, 0.618), toHeightKm: spread(2, 0.414), distanceKm: spread(300, 0.732) };
    const shared = { atmosphere: ducted(1), radiometer: true, opacity: true, phase: true };
    const links = await (await opening).links({ ...ends, ...shared, frequenciesGHz, verify: true });
    expect(links).toMatchObject({ shape: [100, 3], backend });
    expect(new Set(links.status)).toEqual(new Set(['ok', 'below-horizon']));
    expect(links.warnings.filter((text) => text.startsWith('more than one ray'))).toHaveLength(1);
    for (let i = 0; i < 100; i++)
      expectRow(links, i, {
        ...shared,
        heightKm: ends.heightKm[i],
        toHeightKm: ends.toHeightKm[i],
        distanceKm: ends.distanceKm[i],
      });
  });

  test('a list of distances in channels, and a place', async () => {
    const engine = await opening;
    const link = { heightKm: 9, toHeightKm: 0.1, bandwidthGHz: 1, brightness: true };
    const distancesKm = [5, 900, 300];
    const sweep = await engine.sweep({ ...link, frequenciesGHz, distancesKm });
    distancesKm.forEach((distanceKm, row) => expectRow(sweep, row, { ...link, distanceKm }));
    const place = { toHeightKm: 9, latitudeDeg: 48, longitudeDeg: 16, toLatitudeDeg: 47, toLongitudeDeg: 15 };
    expectRow(await engine.sweep({ ...place, frequenciesGHz }), 0, place);
    expectRow(await engine.links({ ...place, toLatitudeDeg: [3, 47], frequenciesGHz }), 1, place);
  });

  test('gates in any order, on several rays, are each the single call', async () => {
    const [elevationsDeg, rangesKm] = [
      [20, -0.5, -30],
      [30, 0, 3.99, 4.01, 250, 30],
    ];
    const sweep = await (await opening).sweep({ frequenciesGHz, heightKm: 2, elevationsDeg, rangesKm, phase: true });
    expect(sweep.shape).toEqual([18, 3]);
    expect(sweep.status.slice(12)).toEqual(['hits-ground', 'ok', 'ok', 'hits-ground', 'hits-ground', 'hits-ground']);
    elevationsDeg.forEach((elevationDeg, ray) =>
      rangesKm.forEach((rangeKm, gate) =>
        expectRow(sweep, 6 * ray + gate, { heightKm: 2, elevationDeg, rangeKm, phase: true }),
      ),
    );
  });

  test('links, gates and whole rays may be paths of one call', async () => {
    const paths = [
      { elevationsDeg: [30] },
      { toHeightKm: 3, distancesKm: [20], atmosphere: 'dry' },
      { elevationsDeg: [30] },
      { elevationsDeg: [30], rangesKm: [500] },
    ];
    const [whole, link, again, gate] = await (await opening).sweeps({ frequenciesGHz, paths });
    expectRow(link, 0, { toHeightKm: 3, distanceKm: 20, atmosphere: 'dry' });
    expect(again.totalDb).toEqual(whole.totalDb);
    expectClose(gate.totalDb[0], whole.totalDb[0], 1e-4);
  });
});

describe('on simd', () => {
  const opening = createEngine({ backend: 'simd' });
  afterAll(async () => (await opening).close());
  const link = { heightKm: 0.03, toHeightKm: 0.2, distancesKm: [3, 30, 3000] };

  test.each([false, true])('a dense spectrum is interpolated; brightness: %s', async (brightness) => {
    const dense = { frequenciesGHz: steps(50, 10, 600), brightness, verify: true };
    const { method, verification, status } = await (await opening).sweep({ ...link, ...dense });
    expect([method, verification.checked, status[2]]).toEqual(['frequency-panels', 1800, 'below-horizon']);
  });

  test('more frequencies than go to the device at once', async () => {
    const gates = { elevationsDeg: [40], rangesKm: [1, 200], frequenciesGHz: steps(1, 1000, 900), tolerance: 0 };
    expect((await (await opening).sweep({ ...gates, verify: true })).verification.complete).toBe(true);
  });

  test('absorption is computed once for any number of links or gates', async () => {
    const engine = await opening;
    const dispatchesFor = async (options) => {
      const before = engine.counters().dispatches;
      await engine.sweep({ frequenciesGHz, ...options });
      return engine.counters().dispatches - before;
    };
    const one = await dispatchesFor(link);
    expect(await dispatchesFor({ ...link, distancesKm: steps(1, 60, 1000) })).toBe(one);
    expect(await dispatchesFor({ elevationsDeg: [1, 2], rangesKm: steps(1, 60, 1000) })).toBe(one);
  });

  test('many links can be stopped', async () => {
    const controller = new AbortController();
    const onProgress = ({ done }) => done > 1000 && controller.abort(new Error('enough'));
    const many = {
      frequenciesGHz,
      toHeightKm: 9,
      distanceKm: steps(1, 300, 1e6),
      signal: controller.signal,
      onProgress,
    };
    await expect((await opening).links(many)).rejects.toThrow('enough');
  });

  test('a sweep warns of a second crossing, and paths in colder and warmer air warn of the surface alike', async () => {
    const engine = await opening;
    const warningsAt = async (elevationsDeg) =>
      (await engine.sweep({ frequenciesGHz, heightKm: 20, toHeightKm: 10, elevationsDeg })).warnings;
    expect(await warningsAt([-1, -30])).toEqual([]);
    expect(await warningsAt([-1, -3.5, -30])).toEqual([expect.stringMatching(/10 km twice/)]);
    const paths = [270, 310].map((temperatureK) => ({
      atmosphere: stationAtmosphere({ atmosphere: 'dry', temperatureK }),
    }));
    const sweeps = await engine.sweeps({ frequenciesGHz, elevationsDeg: [90], radiometer: true, paths });
    expect([...new Set(sweeps.flatMap(({ warnings }) => warnings))]).toEqual([
      expect.stringMatching(/^this concerns upwelling alone/),
    ]);
  });

  test.each([
    ['links', { heightKm: [1, -3], toHeightKm: 1, distanceKm: 5 }, /^at index 1: height -3 km/],
    ['links', { heightKm: [1, 'high'], toHeightKm: 1, distanceKm: 5 }, /^at index 1: height must be a number/],
    ['links', { heightKm: [1, 2], toHeightKm: [1], distanceKm: 5 }, /arrays of one length/],
    ['links', { toHeightKm: 1, distanceKm: [] }, /empty/],
    ['links', { toHeightKm: 1 }, /give distanceKm/],
    ['links', { toHeightKm: 1, distancesKm: [5] }, /did you mean distanceKm/],
    ['sweep', { toHeightKm: 1, distanceKm: 5 }, /did you mean distancesKm/],
    ['sweep', { toHeightKm: [1, 2], distancesKm: [5, 6] }, /engine.links takes lists/],
    ['sweep', { toHeightKm: 1, distancesKm: [5], elevationsDeg: [3] }, /given by their two ends/],
    ['sweep', { rangesKm: [5] }, /elevationsDeg must be an array/],
    ['sweep', { rangesKm: [5], elevationsDeg: [3], brightness: true }, /whole ray/],
    ['sweep', { rangesKm: steps(0, 9, 10_000), elevationsDeg: steps(0, 9, 1100) }, /limit/],
  ])('%s refuses case %#', async (call, options, message) => {
    await expect((await opening)[call]({ frequenciesGHz, ...options })).rejects.toThrow(message);
  });
});
