// Statistics of several quantities, elevations and channels at once, against a run for each.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { createEngine, levelAtmosphere, mapAtmosphereAt, openWeather } from '../../src/index.js';
import { caseStatistics, profileStatistics, siteStatistics, weatherStatistics } from '../../src/node.js';
import { gridTable } from '../../src/report/grids/rows.js';
import { griddedStatistics, splitByPercent } from '../../src/series/gridded.js';
import { seriesReport } from '../../src/series/site-rows.js';
import { scratchFolder } from '../cli/run.js';
import { cloudyFile, era5File, levelsAt } from '../map/made-weather.js';
import { expectClose } from '../support/close.js';
import { piecesIn } from './commands.js';

const root = scratchFolder();
const weather = [join(root, 'weather.nc')];
writeFileSync(weather[0], era5File().bytes);
const CLOUDY = join(root, 'cloudy.nc');
writeFileSync(CLOUDY, cloudyFile().bytes);

const COMMON = { backend: 'simd', threads: 1, tolerance: 0, percents: [10, 50] };
const quantities = ['columnarVapourKgM2', 'opacityNp', 'excessPathM', 'downwellingTbK'];
const frequenciesGHz = [23.8, 31.4];
const SITE = { latitudeDeg: 30, longitudeDeg: 60 };

const profiles = [0, 1, 2].map((step) => ({
  ...levelAtmosphere(levelsAt(30, 60, step)),
  time: `200${step}-01-01T00:00:00Z`,
}));
const region = { southDeg: 0, northDeg: 30, westDeg: 0, eastDeg: 60 };

test.each([
  ['a grid', weatherStatistics, { weather, region }, 'elevationDeg', [90, 10, 30]],
  ['one site', weatherStatistics, { weather, ...SITE }, 'freeSpaceElevationDeg', [-4, 20]],
  [
    'sites',
    siteStatistics,
    { weather, sites: [SITE, { latitudeDeg: 0, longitudeDeg: 0, heightKm: 2 }] },
    'elevationDeg',
    [5, 40],
  ],
  ['soundings', profileStatistics, { profiles }, 'freeSpaceElevationDeg', [60, 3]],
])('every quantity and elevation of %s is that of a run for it alone', async (_, call, air, option, degrees) => {
  const list = option.replace('Deg', 'sDeg');
  const many = await call({ ...COMMON, ...air, quantities, frequenciesGHz, [list]: degrees });
  expect(Object.keys(many.byQuantity)).toEqual(quantities);
  expect(many).toMatchObject({ ...many.byQuantity.columnarVapourKgM2, [list]: Float64Array.from(degrees) });
  for (const quantity of quantities) {
    const [hasRay, isSpectral] = [quantity !== 'columnarVapourKgM2', /Np|Tb/.test(quantity)];
    for (const [i, deg] of hasRay ? degrees.entries() : [[0]]) {
      const one = await call({ ...COMMON, ...air, quantity, [option]: deg, ...(isSpectral && { frequenciesGHz }) });
      const own = many.byQuantity[quantity];
      expect(own.shape).toEqual([...(hasRay ? [degrees.length] : []), ...one.shape]);
      for (const key of ['exceeded', 'mean', 'max', 'count', 'statusCodes', ...(one.series ? ['series'] : [])]) {
        const expected = Array.from(one[key], (value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 3)));
        expect([...own[key].subarray(i * expected.length, (i + 1) * expected.length)]).toEqual(expected);
      }
    }
  }
});

const listOf = (min, max) =>
  fc.uniqueArray(
    fc.integer({ min: 10 * min, max: 10 * max }).map((n) => n / 10),
    { minLength: 2, maxLength: 2 },
  );

test('over every axis at once, each cell of a map and each step of a series is that of a sweep of one ray', async () => {
  const engine = await createEngine({ backend: 'simd', threads: 1 });
  const source = await openWeather(cloudyFile());
  const cell = { southDeg: 30, northDeg: 30, westDeg: 60, eastDeg: 60 };
  const channels = fc.constantFrom({}, { bandwidthGHz: 0.23 }, { bandwidthGHz: 0.5, sidebandGHz: 2 });
  const property = fc.asyncProperty(listOf(2, 90), listOf(15, 190), channels, async (degrees, centres, channel) => {
    const axes = {
      ...channel,
      cloud: true,
      freeSpaceElevationsDeg: degrees,
      frequenciesGHz: centres,
      quantities: ['opacityNp', 'cloudDb'],
    };
    const map = await engine.map({ ...axes, weather: source, region: cell, time: 'all' });
    const { byQuantity, inputs } = await weatherStatistics({
      ...axes,
      backend: 'simd',
      threads: 1,
      weather: [CLOUDY],
      ...SITE,
    });
    expect([map.shape, inputs.bandwidth_ghz]).toEqual([[2, 2, 2, 1, 1], channel.bandwidthGHz]);
    for (let at = 0; at < 8; at++) {
      const [time, ray, f] = [at >> 2, (at >> 1) & 1, at & 1];
      const atmosphere = await mapAtmosphereAt({ weather: source, ...SITE, time, cloud: true });
      const own = { freeSpaceElevationsDeg: [degrees[ray]], frequenciesGHz: [centres[f]] };
      const single = await engine.sweep({ ...channel, ...own, atmosphere, cloud: true, opacity: true });
      for (const name of axes.quantities) {
        expectClose(map[name][at], single[name][0], 1e-3, `${name} of the map`);
        expectClose(byQuantity[name].series[2 * (at & 3) + time], single[name][0], 1e-3, `${name} of the series`);
      }
    }
  });
  await fc.assert(property, { seed: 21, numRuns: 3 }).finally(() => engine.close());
});

const MANY = {
  ...COMMON,
  weather,
  quantities: ['totalDb', 'columnarVapourKgM2'],
  frequenciesGHz,
  elevationsDeg: [90, 30],
};
const VALUES =
  'total_db,mean_total_db,max_total_db,count_total,columnar_vapour_kg_m2,mean_columnar_vapour_kg_m2,max_columnar_vapour_kg_m2,count_columnar_vapour,status';

test('rows run through frequency, elevation and then percentage or time, for a site as for a table', async () => {
  const site = await weatherStatistics({ ...MANY, ...SITE });
  const { totalDb, columnarVapourKgM2: vapour } = site.byQuantity;
  const data = griddedStatistics(site);
  const { columns, rows } = gridTable(data);
  expect(columns.join()).toBe(`lat_deg,lon_deg,frequency_ghz,elevation_deg,percent,${VALUES}`);
  const values = [
    totalDb.exceeded[5],
    totalDb.mean[2],
    totalDb.max[2],
    2,
    vapour.exceeded[1],
    vapour.mean[0],
    vapour.max[0],
    2,
  ];
  expect([...rows][6]).toEqual([30, 60, 23.8, 30, 50, ...values, 'ok']);
  expect(splitByPercent(data).variables.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['total_db_10', 'total_db_50', 'columnar_vapour_kg_m2_50']),
  );

  const series = seriesReport(await weatherStatistics({ ...MANY, ...SITE, percents: undefined }));
  expect(series.columns.join()).toBe('time,lat_deg,lon_deg,frequency_ghz,elevation_deg,total_db,columnar_vapour_kg_m2');
  expect([...series.rows][6]).toEqual([site.times[1], 30, 60, 23.8, 30, totalDb.series[5], vapour.series[1]]);

  const table = await caseStatistics('lat,lon\n0,0\n30,60\n', MANY);
  const cells = [];
  for await (const row of table.rows) cells.push(row);
  expect(table.columns.join()).toBe(`lat,lon,frequency_ghz,elevation_deg,percent,${VALUES}`);
  expect(cells[8 + 6].slice(2)).toEqual([23.8, 30, 50, ...values, 'ok']);
});

test('a folder of many planes names each, resumes, and is refused to another run', async () => {
  const work = join(root, 'work');
  const options = { ...MANY, region, work };
  const whole = await weatherStatistics(options);
  const arrayOf = (name) => [...new Float64Array(Uint8Array.from(readFileSync(join(work, name, '0'))).buffer)];
  expect(['quantity', 'elevation_deg', 'frequency_ghz'].map(arrayOf)).toEqual([
    [0, 0, 0, 0, 1],
    [90, 90, 30, 30, NaN],
    [23.8, 31.4, 23.8, 31.4, NaN],
  ]);
  for (const part of ['values/0.0.0.1', 'summaries']) rmSync(join(work, part), { recursive: true });
  const kept = piecesIn(work);
  expect(await weatherStatistics({ ...options, elevationsDeg: Float64Array.of(90, 30) })).toEqual(whole);
  expect(piecesIn(work)).toMatchObject(kept);
  await expect(weatherStatistics({ ...options, elevationsDeg: [30, 90] })).rejects.toThrow(
    /elevationsDeg was \[90,30\]/,
  );
  await expect(weatherStatistics({ ...options, bandwidthGHz: 1 })).rejects.toThrow(/bandwidthGHz was not given/);
});

test.each([
  [() => weatherStatistics({ ...MANY, quantity: 'totalDb' }), /only one of quantity, quantities/],
  [() => weatherStatistics({ ...MANY, quantities: [] }), /one or more names/],
  [() => weatherStatistics({ ...MANY, quantities: ['totalDb', 'nwetN'] }), /"nwetN" is not one of/],
  [
    () => siteStatistics({ ...MANY, sites: [{ ...SITE, elevationDeg: 20 }] }),
    /only one of elevationDeg, elevationsDeg/,
  ],
  [() => caseStatistics('lat,lon,elevation (deg)\n0,0,30\n', MANY), /both by column/],
])('refusal %#', (call, message) => expect(call()).rejects.toThrow(message));
