// Every cell of a map over many axes is what the single call gives.
import { afterAll, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { createEngine, openWeather } from '../../src/index.js';
import { griddedData } from '../../src/map/gridded.js';
import { openDataFolder } from '../../src/node.js';
import { gridTable } from '../../src/report/grids/rows.js';
import { madeColumns } from '../support/made-columns.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';
import { era5File } from './made-weather.js';

const engine = await createEngine({ backend: 'simd', threads: 1 });
afterAll(() => engine.close());
const weather = await openWeather(era5File());

const QUANTITIES = ['totalDb', 'opacityNp', 'downwellingTbK', 'excessPathM', 'columnarVapourKgM2'];

/** Expects `single` at one index of the `count` that `many` has along its slowest axis. */
function expectSlice(many, single, index, count, tolerance) {
  for (const name of [...single.quantities, 'elevationDeg', 'statusCodes']) {
    const { length } = single[name];
    const isShared = name === 'columnarVapourKgM2' && !many.times && !many.percents;
    expect([name, many[name].length]).toEqual([name, isShared ? length : count * length]);
    const own = many[name].subarray(isShared ? 0 : index * length);
    const allowed = (value) =>
      name === 'statusCodes' ? 0 : tolerance * (name === 'downwellingTbK' ? 300 : Math.abs(value));
    const isWrong = (value, i) => !Object.is(own[i], value) && !(Math.abs(own[i] - value) <= allowed(value));
    expect([name, single[name].findIndex(isWrong)]).toEqual([name, -1]);
  }
}

async function expectEachElevation(options, option, degrees, tolerance) {
  const many = await engine.map({ ...options, [option.replace('Deg', 'sDeg')]: degrees });
  for (const [i, deg] of degrees.entries()) {
    const single = await engine.map({ ...options, [option]: deg });
    expect(many.shape).toEqual([degrees.length, ...single.shape]);
    expectSlice(many, single, i, degrees.length, tolerance);
  }
}

const between = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((n) => n / 100);
const listOf = (values, maxLength) => fc.array(values, { minLength: 1, maxLength });

test.each([
  ['weather', (seed) => ({ weather: madeColumns('era5', seed, 2, 16) })],
  [
    'interpolated weather',
    (seed) => ({ weather: madeColumns('coarse', seed, 3, 16), stepDeg: 1.9, interpolate: true }),
  ],
  ["P.835's seasons", (seed) => ({ month: 1 + (seed % 12), stepDeg: 60, heightKm: seed % 3 })],
])('a list of elevations through %s', (_, airOf) =>
  fc.assert(
    fc.asyncProperty(
      fc.nat(1000),
      fc.boolean(),
      listOf(fc.oneof(between(-2, 3), between(3, 90)), 4),
      listOf(between(5, 350), 2),
      (seed, isFree, degrees, frequenciesGHz) =>
        expectEachElevation(
          { ...airOf(seed), frequenciesGHz, quantities: QUANTITIES },
          isFree ? 'freeSpaceElevationDeg' : 'elevationDeg',
          isFree ? degrees : degrees.map(Math.abs),
          1e-3,
        ),
    ),
    { seed: 21, numRuns: 4 },
  ),
);

test('opacity and free-space elevations are those of a sweep', async () => {
  const rays = { frequenciesGHz: [23.8, 90], freeSpaceElevationsDeg: [-5, 0.2, 40], tolerance: 0 };
  const map = await engine.map({ ...rays, stepDeg: 180, rows: [0, 1], quantities: ['opacityNp'] });
  const sweep = await engine.sweep({ ...rays, opacity: true });
  const firstCells = (values) => values.filter((_, at) => at % 2 === 0);
  expect([firstCells(map.opacityNp), firstCells(map.elevationDeg)]).toEqual([sweep.opacityNp, sweep.elevationDeg]);
  expect(map).not.toHaveProperty('totalDb');
});

test('sites take a list of elevations', async () => {
  const rays = { weather, frequenciesGHz: [30, 94], elevationsDeg: [10, 60], time: 1 };
  const sites = await engine.sites({ ...rays, sites: [{ latitudeDeg: 30, longitudeDeg: 120 }] });
  const map = await engine.map({ ...rays, region: { southDeg: 30, northDeg: 30, westDeg: 120, eastDeg: 120 } });
  expect([sites.shape, sites.totalDb]).toEqual([[2, 2, 1], map.totalDb]);
});

test('every step of weather is a layer, and rows run through frequency, elevation, cells and time', async () => {
  const options = { weather, frequenciesGHz: [30, 94], elevationsDeg: [10, 60], quantities: QUANTITIES };
  const many = await engine.map({ ...options, time: 'all' });
  expect(many).toMatchObject({ shape: [2, 2, 2, 4, 6], times: weather.times, inputs: { steps: 2 } });
  expect(many.warnings.join()).not.toMatch(/the first/);
  for (const time of [0, 1]) expectSlice(many, await engine.map({ ...options, time }), time, 2, 0);

  const { columns, rows } = gridTable(griddedData(many));
  expect(columns.slice(0, 6)).toEqual(['time', 'lat_deg', 'lon_deg', 'frequency_ghz', 'elevation_deg', 'total_db']);
  const row = [...rows][96 + 4 * 7 + 2];
  expect(row.slice(0, 6)).toEqual([weather.times[1], 30, 60, 30, 60, many.totalDb[(4 + 2) * 24 + 7]]);
  expect(row.slice(-3)).toEqual([many.excessPathM[3 * 24 + 7], many.columnarVapourKgM2[24 + 7], 'ok']);
});

test.each([
  [{ elevationsDeg: [10, 20], elevationDeg: 30 }, /only one of elevationDeg, elevationsDeg/],
  [{ elevationsDeg: [] }, /elevationsDeg is empty/],
  [{ elevationsDeg: Array(257).fill(30) }, /limit of 256/],
  [{ elevationsDeg: [10, -1], weather }, /elevation -1 degrees is outside 0 to 90/],
  [{ elevationDeg: 30, time: 'all' }, /time does not apply without weather/],
  [{ elevationDeg: 30, percent: 1, percents: [2] }, /only one of percent, percents/],
  [{ elevationDeg: 30, percents: [2, 2] }, /given twice/],
  [{ elevationDeg: 30, percent: 1, bandwidthGHz: 1 }, /bandwidthGHz does not apply/],
  [{ elevationDeg: 30, bandwidthGHz: 80 }, /spans -10 to 70 GHz/],
  [{ frequenciesGHz: undefined, quantities: ['refractivityN'], sidebandGHz: 1 }, /sidebandGHz does not apply/],
  [{ elevationsDeg: Array(200).fill(30), stepDeg: 0.2 }, /writeMapNetcdf/],
])('refusal %#', (options, message) =>
  expect(engine.map({ frequenciesGHz: [30], ...options })).rejects.toThrow(message),
);

describeUnless(missingTestData, "ITU's maps", () => {
  const base = () => ({ data: openDataFolder(testData('itu')), stepDeg: 40, frequenciesGHz: [20, 40] });

  test.each(['elevationDeg', 'freeSpaceElevationDeg'])('Annex 2 takes a list of %s', (option) =>
    expectEachElevation({ ...base(), percent: 1, quantities: ['totalDb', 'opacityNp'] }, option, [30, 2, 7], 0),
  );

  test('a list of percentages', async () => {
    const options = { ...base(), satelliteLongitudeDeg: 13, quantities: ['totalDb', 'columnarVapourKgM2'] };
    const many = await engine.map({ ...options, percents: [10, 0.3] });
    expect([many.shape, many.inputs.source, many.inputs.percent]).toEqual([
      [2, 2, 5, 9],
      "ITU's climate maps",
      undefined,
    ]);
    for (const [i, percent] of [10, 0.3].entries())
      expectSlice(many, await engine.map({ ...options, percent }), i, 2, 0);
  });

  test('stations on the ground take a list of elevations', () =>
    expectEachElevation({ ...base(), heightKm: 'ground' }, 'elevationDeg', [5, 60], 1e-4));
});
