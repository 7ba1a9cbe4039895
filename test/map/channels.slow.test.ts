// Many rays and channels through whole columns.
import { afterAll, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { createEngine, mapAtmosphereAt, slantPath } from '../../src/index.js';
import { expectClose } from '../support/close.js';
import { axesErrors, AXES_CASES } from '../support/column-axes.js';
import { expectWithinTolerance } from '../support/column-expectations.js';
import { columnErrors, differencesOf, KINDS, madeColumns, QUANTITIES } from '../support/made-columns.js';

const engine = await createEngine({ backend: 'simd', threads: 2 });
afterAll(() => engine.close());
const exact = (options) => engine.map({ ...options, tolerance: 0 });

test.each(AXES_CASES)('%s keep to the tolerance', async (...own) => {
  expectWithinTolerance(await axesErrors(engine, exact, own), 0.15, own[2]);
});

test('so do the most rays, in several passes', async () => {
  const options = {
    weather: madeColumns('coarse', 1, 2, 16),
    frequenciesGHz: [10, 20, 23, 26, 30, 40, 50, 70, 90, 130, 150, 220],
  };
  const elevationsDeg = Array.from({ length: 256 }, (_, i) => 5 + i / 3.1);
  expectWithinTolerance(await columnErrors(engine, exact, { ...options, elevationsDeg }));
});

const LINES_GHZ = [22.23508, 53.066934, 60.306056, 118.750334, 183.310087, 556.935985];

test(
  'a channel on a line or beside it keeps to the tolerance, from any height and along any ray',
  () =>
    fc.assert(
      fc.asyncProperty(
        fc.record({
          kind: fc.constantFrom(...Object.keys(KINDS)),
          seed: fc.nat(1000),
          lineGHz: fc.constantFrom(...LINES_GHZ),
          widthsAway: fc.constantFrom(0, 0.1, -0.45, 0.51, -0.8, 2, 6),
          bandwidthGHz: fc.constantFrom(0.01, 0.1, 0.4, 1.5),
          elevationDeg: fc.constantFrom(0.5, 4, 25, 90),
          heightKm: fc.constantFrom(undefined, undefined, 5, 14, 30),
          tolerance: fc.constantFrom(1e-3, 1e-3, 2e-4),
        }),
        async ({ kind, seed, lineGHz, widthsAway, tolerance, ...rest }) => {
          const frequenciesGHz = [lineGHz + widthsAway * rest.bandwidthGHz];
          const options = { weather: madeColumns(kind, seed, 2, 16), frequenciesGHz, ...rest };
          const errors = await columnErrors(engine, exact, options, tolerance);
          expect(errors.method).toMatch('channel-rules');
          expectWithinTolerance(errors, 1, errors.method);
        },
      ),
      { seed: 21, numRuns: Number(process.env.SKYLOSS_FUZZ_RUNS ?? 8), endOnFailure: true },
    ),
  600_000,
);

test.each([
  ['hybrid', 1e-3, { frequenciesGHz: [325.354], bandwidthGHz: 0.4, sidebandGHz: 1.2, elevationDeg: 25, heightKm: 5 }],
  ['masked', 1e-2, { frequenciesGHz: [557.396], bandwidthGHz: 0.23, elevationDeg: 90, heightKm: 14 }],
])('so does an opaque channel in %s columns that are humid for their height', async (kind, tolerance, channel) => {
  const errors = await columnErrors(engine, exact, { weather: madeColumns(kind, 1, 4, 16), ...channel }, tolerance);
  expect(errors.method).toMatch('channel-rules');
  expectWithinTolerance(errors, 1, errors.method);
});

test('narrow channels that lie close together are interpolated', async () => {
  const frequenciesGHz = Array.from({ length: 40 }, (_, i) => 33 + i / 20);
  const options = { weather: madeColumns('era5', 2, 2, 16), frequenciesGHz, bandwidthGHz: 0.05, elevationDeg: 30 };
  const method = 'air-table+channel-rules+frequency-panels+quadrature';
  expectWithinTolerance(await columnErrors(engine, exact, options), 0.1, method);
});

test('channels keep to the tolerance under cloud', async () => {
  const weather = madeColumns('masked', 4, 2, 16, 'mixingRatio');
  const options = { weather, cloud: true, frequenciesGHz: [31.4, 90], bandwidthGHz: 6, elevationsDeg: [10, 90] };
  expectWithinTolerance(await columnErrors(engine, exact, options), 0.15, 'air-table+channel-rules+quadrature');
});

const CHANNEL = { bandwidthGHz: 0.6, sidebandGHz: 1, elevationDeg: 20 };
const PLACE = { latitudeDeg: 70, longitudeDeg: 0 };

test.each([
  ['weather in full', { weather: madeColumns('era5', 3, 1, 2) }, 0, 2e-5],
  ['weather by short cuts', { weather: madeColumns('era5', 3, 2, 16) }, 1e-3, 1e-3],
  ['P.835', { month: 7 }, 0, 2e-5],
])("a channel through %s is a slant path's", async (_, air, tolerance, allowed) => {
  const quantities = ['totalDb', 'waterVapourDb', 'opacityNp', 'downwellingTbK'];
  const grid = air.weather ? {} : { region: { southDeg: 70, northDeg: 70, westDeg: 0, eastDeg: 0 } };
  const map = await engine.map({ ...air, ...grid, ...CHANNEL, frequenciesGHz: [54.5], quantities, tolerance });
  const atmosphere = await mapAtmosphereAt({ ...air, ...PLACE });
  const path = slantPath({ atmosphere, ...CHANNEL, frequencyGHz: 54.5, opacity: true, radiometer: true });
  for (const name of quantities) expectClose(map[name][0], path[name], allowed, name);
  expect(
    Math.abs(path.totalDb / slantPath({ atmosphere, elevationDeg: 20, frequencyGHz: 54.5 }).totalDb - 1),
  ).toBeGreaterThan(0.05);
  expect(map.inputs).toMatchObject({ bandwidth_ghz: 0.6, sideband_ghz: 1 });
  expect(map.warnings.join()).not.toMatch('upwelling');
});

test("a rule that does not suit a column is caught by the reference's channel", async () => {
  // This source hides its ground, 25 km up, from the rule, which takes stations to be under 9 km.
  const weather = madeColumns('era5', 3, 2, 16);
  const { planes, ...step } = weather.step();
  const read = async (nodes, band) => {
    await planes.read(nodes, band);
    for (const [name, value] of [
      ['surfaceHPa', 25],
      ['surfaceKm', 25],
    ])
      band.values.subarray(planes.format.fields[name].plane * band.stride).fill(value, 0, nodes.length);
  };
  const high = { ...weather, step: () => ({ ...step, planes: { ...planes, read } }) };
  const options = { weather: high, frequenciesGHz: [22.24], bandwidthGHz: 2, elevationDeg: 90, quantities: QUANTITIES };
  const map = await engine.map(options);
  expect(map.warnings.join()).toMatch(/computed in full, because the result by .*channel-rules/);
  expect(differencesOf(map, await exact(options), 1e-3).loss).toBe(0);
});
