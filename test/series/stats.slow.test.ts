import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from '@jest/globals';
import { quantile } from 'd3-array';
import { makeWeatherFile } from '../../bench/weather-file.js';
import { writeWholeFile } from '../../src/files/whole-file.js';
import { classicChunks } from '../../src/formats/netcdf/write.js';
import { createEngine, slantPath } from '../../src/index.js';
import * as node from '../../src/node.js';
import { expectRefusal, jsonOf, scratchFolder, skyloss } from '../cli/run.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingProgram, missingTestData, testData } from '../support/needs.js';
import { expectStatisticsOfMaps } from './from-maps.js';

const root = scratchFolder();
const at = (name: string) => join(root, name);
const [january, february] = [at('january.nc'), at('february.nc')];
const WEATHER = `--weather ${february} ${january}`;
const LINK = '--freq 40 --elevation 30';
const TIMES = ['2020-01-31T22', '2020-01-31T23', '2020-02-01T00', '2020-02-01T01', '2020-02-01T02'];
const STEPS = TIMES.map((time) => `--weather ${time.includes('-02-') ? february : january} --time ${time}`);
const link = { frequenciesGHz: [40], elevationDeg: 30, percents: [50] };

beforeAll(async () => {
  await makeWeatherFile(january, { stepDeg: 30, steps: 2, firstHour: 742 });
  await makeWeatherFile(february, { stepDeg: 30, steps: 3, firstHour: 744 });
});

/** A file of two columns, whose fields are given by level (1000, 500, 100 hPa) or at the surface, for each hour. */
function smallFile(name: string, hours: number[], fields: Record<string, (hour: number) => number[]>) {
  const units: Record<string, string> = { t: 'K', q: 'kg kg-1', z: 'm2 s-2', sp: 'Pa' };
  const axes = {
    latitude: [[45], 'degrees_north'],
    longitude: [[10, 11], 'degrees_east'],
    level: [[1000, 500, 100], 'hPa'],
  } as const;
  const variable = (id: string, dimensions: string[], unit: string, values: (step: number) => readonly number[]) =>
    ({ name: id, type: 'double', dimensions, attributes: { units: unit }, values }) as const;
  const variables = [
    ...Object.entries(axes).map(([id, [values, unit]]) => variable(id, [id], unit, () => values)),
    variable('time', ['time'], 'hours since 2020-01-01', (step) => [hours[step]]),
    ...Object.entries(fields).map(([id, values]) =>
      variable(id, ['time', ...(id === 'sp' ? [] : ['level']), 'latitude', 'longitude'], units[id], (step) =>
        values(hours[step]),
      ),
    ),
  ];
  const dimensions = { time: hours.length, level: 3, latitude: 1, longitude: 2 };
  return writeWholeFile(
    at(name),
    classicChunks({ dimensions, recordDimension: 'time', attributes: {}, variables }),
  ).then(() => at(name));
}
const LEVELS = {
  t: () => [288, 288, 252, 252, 216, 216],
  z: () => [1e3, 1e3, 5.5e4, 5.5e4, 1.6e5, 1.6e5],
  q: () => [6e-3, 6e-3, 1e-3, 1e-3, 3e-6, 3e-6],
};

test("takes map's geometry and regions, and gives the quantiles of its results", () => {
  const flags =
    '--freq 22.235,40 --satellite-longitude 170 --region -40,80,60,-120 --step 20 --edition 12 --backend simd';
  const { rows, meta } = jsonOf(`stats ${WEATHER} ${flags} --percent 10,50,100`);
  expectStatisticsOfMaps(
    rows,
    STEPS.map((step) => `${step} ${flags}`),
    [10, 50, 100],
  );
  expect(Object.keys(rows[0]).join(' ')).toBe(
    'lat_deg lon_deg frequency_ghz percent total_db mean_db max_db count status',
  );
  expect(new Set(rows.map(({ status, count }) => `${status} ${count}`))).toEqual(new Set(['ok 5', 'below-horizon 0']));
  expect(meta).toMatchObject({
    backend: 'simd',
    editions: { p676: 12 },
    inputs: { steps: 5, satellite_longitude_deg: 170 },
  });
  expect(meta.warnings.join('\n')).toMatch(/too few steps: 10 % needs 10, and there are 5/);
});

test("gives one site's series, statistics and curve", () => {
  const site = `stats ${WEATHER} ${LINK} --lat 33 --lon -88 --tolerance 0`;
  const { rows, meta } = jsonOf(site);
  expect(rows.map(({ time }) => time)).toEqual(TIMES.map((time) => `${time}:00:00Z`));
  expect(meta.warnings.join('\n')).toMatch(/nearest column, at latitude 30, longitude 270/);
  expectClose(rows[3].total_db, jsonOf(`slant ${STEPS[3]} ${LINK} --lat 33 --lon -88`).rows[0].total_db, 2e-5);
  const [row] = jsonOf(`${site} --percent 30`).rows;
  expect(row).toMatchObject({ lat_deg: 33, lon_deg: -88, percent: 30, count: 5 });
  expectClose(
    row.total_db,
    quantile(
      rows.map(({ total_db }) => total_db),
      0.7,
    ) ?? NaN,
    1e-14,
  );

  expect(skyloss(`${site} --percent 20,60 --out ${at('site.svg')}`).status).toBe(0);
  const svg = readFileSync(at('site.svg'), 'utf8');
  expect(svg).toMatch(/33°N 88°W.*5 steps, 2020-01-31 to 2020-02-01/);
  const marks = [...svg.matchAll(/<circle cx="([\d.]+)" cy="([\d.]+)" r="4"/g)].map(([, x, y]) => [
    Number(x),
    Number(y),
  ]);
  expect(marks).toHaveLength(2);
  expect([marks[0][0] < marks[1][0], marks[0][1] < marks[1][1]]).toEqual([true, true]);
});

test('counts only the month or the times that are asked for, and takes other quantities', async () => {
  const options = { weather: [january, february], stepDeg: 90, quantity: 'columnarVapourKgM2' } as const;
  expect((await node.weatherStatistics({ ...options, month: 2 })).times).toHaveLength(3);
  expect((await node.weatherStatistics({ ...options, time: '2020-01' })).times).toHaveLength(2);
  await expect(node.weatherStatistics({ ...options, month: 7 })).rejects.toThrow(/no step in month 7/);
  const [row] = jsonOf(`stats ${WEATHER} --quantity columnar-vapour --percent 0`).rows;
  expect(Object.keys(row).join(' ')).toBe(
    'lat_deg lon_deg percent columnar_vapour_kg_m2 mean_kg_m2 max_kg_m2 count status',
  );
  expect(row.columnar_vapour_kg_m2).toBe(row.max_kg_m2);
});

test('pairs surface files with level files by their times', async () => {
  const levels = [await smallFile('a.nc', [0, 1], LEVELS), await smallFile('b.nc', [2], LEVELS)];
  const sp = (hour: number) => [1e5 - 5e3 * hour, 1e5];
  const surfaces = [await smallFile('s1.nc', [0], { sp }), await smallFile('s2.nc', [1, 2], { sp })];
  const site = { ...link, latitudeDeg: 45, longitudeDeg: 10 };
  const { series = [] } = await node.weatherStatistics({ ...site, weather: [...surfaces, ...levels] });
  expect([series.length, series[0] > series[1], series[1] > series[2]]).toEqual([3, true, true]);
  await expect(node.weatherStatistics({ ...site, weather: [levels[1], ...surfaces] })).rejects.toThrow(
    /s1.nc has no temperature/,
  );
  const some = [...levels, await smallFile('s3.nc', [2], { sp })];
  await expect(node.weatherStatistics({ ...site, weather: some })).rejects.toThrow(
    /surface files for all times or for none/,
  );
});

test('says when a cell lacks steps, and fails on a step that is empty everywhere', async () => {
  const gap = (columns: number[]) => (hour: number) =>
    LEVELS.t().map((K, i) => (hour === 0 && columns.includes(i % 2) ? NaN : K));
  const weather = [await smallFile('gap.nc', [0, 1, 2], { ...LEVELS, t: gap([0]) })];
  const { count, warnings } = await node.weatherStatistics({ ...link, weather });
  expect([...count]).toEqual([2, 3]);
  expect(warnings.join('\n')).toMatch(/1 of the 2 series have no value at up to 1 of the 3 steps/);
  const site = await node.weatherStatistics({ ...link, weather, latitudeDeg: 45, longitudeDeg: 10 });
  expect([site.series?.[0], site.count[0], site.statusCodes[0]]).toEqual([NaN, 2, 0]);
  const hole = await smallFile('hole.nc', [0, 1, 2], { ...LEVELS, t: gap([0, 1]) });
  expectRefusal(`stats --weather ${hole} ${LINK} --percent 1`, /piece 1 of 3 .* failed: hole.nc has no usable column/);
});

test('says why a site has no value at all, which its picture cannot show', async () => {
  const site = { weather: [january], latitudeDeg: 0, longitudeDeg: 0, frequenciesGHz: [40] };
  const { warnings } = await node.weatherStatistics({ ...site, satelliteLongitudeDeg: 180 });
  expect(warnings).toContain('there is no value at any step (below-horizon)');
});

test('refuses files whose grids differ or whose times repeat', async () => {
  await makeWeatherFile(at('coarse.nc'), { stepDeg: 60 });
  copyFileSync(january, at('copy.nc'));
  const stats = `stats ${LINK} --percent 1 --weather ${january}`;
  expectRefusal(`${stats} ${at('coarse.nc')}`, /grids differ: coarse.nc has 4 x 6 cells.*january.nc has 7 x 12/);
  expectRefusal(`${stats} ${at('copy.nc')}`, /2020-01-31T22:00:00Z repeats in .*copy.nc and .*january.nc/);
  const twice = [await smallFile('twice.nc', [0, 1, 1], LEVELS)];
  await expect(node.weatherStatistics({ ...link, weather: twice })).rejects.toThrow(/repeats/);
});

test('a file that is named twice, as by two patterns, counts once', async () => {
  const once = await node.weatherStatistics({ ...link, weather: [january] });
  const twice = await node.weatherStatistics({ ...link, weather: [january, january] });
  expect(twice.count).toEqual(once.count);
});

test.each([
  [`${LINK} --percent 1`, /give one of --weather, --profile/],
  [`${WEATHER} ${LINK}`, /give --percent/],
  [`${WEATHER} ${LINK} --percent 1 --atmosphere dry`, /--atmosphere does not apply/],
  [`${WEATHER} ${LINK} --lat 1 --lon 2 --step 1`, /--step does not apply to one site/],
  [`${WEATHER} ${LINK} --lat 1`, /--lon is missing/],
  [`${WEATHER} ${LINK} --percent 1:99:1 --out ${at('many.png')}`, /picture/],
  [`--profile ${january} ${LINK} --work ${at('work')}`, /--work does not apply with --profile/],
])('refuses a command that cannot be meant (%#)', (flags, message) => expectRefusal(`stats ${flags}`, message));

test('refuses soundings whose times repeat, or that are of two stations', async () => {
  writeFileSync(
    at('levels.csv'),
    'height_km,pressure_hpa,temperature_k,rh\n0,1000,288,50\n5,540,255,30\n16,100,216,2\n',
  );
  const one = { ...node.readProfileFile(at('levels.csv')), time: '2020-01-01T00:00:00Z', station: 'A' };
  await expect(node.profileStatistics({ ...link, profiles: [one, one] })).rejects.toThrow(/repeats/);
  const other = { ...one, time: '2020-01-02T00:00:00Z', station: 'B' };
  await expect(node.profileStatistics({ ...link, profiles: [one, other] })).rejects.toThrow(/more than one station/);
  await expect(node.profileStatistics({ ...link, profiles: [] })).rejects.toThrow(/no sounding/);
});

describeUnless(missingProgram('ncdump') || missingProgram('gdalinfo'), 'files', () => {
  test('NetCDF and GeoTIFF hold the statistics, and a picture has a panel for each percentage', () => {
    const stats = `stats ${WEATHER} ${LINK} --percent 1,50 --work ${at('work')} --out`;
    for (const name of ['stats.nc', 'stats.tif', 'stats.svg']) expect(skyloss(`${stats} ${at(name)}`).status).toBe(0);
    const dump = execFileSync('ncdump', ['-v', 'percent,count', at('stats.nc')], { encoding: 'utf8' });
    expect(dump).toMatch(/total_db\(frequency_ghz, percent, lat_deg, lon_deg\)[^]*mean_db\([^]*max_db\(/);
    expect(dump).toMatch(/percent = 1, 50 ;[^]*count =\s+5, 5,/);
    expect(JSON.parse(execFileSync('gdalinfo', ['-json', at('stats.tif')], { encoding: 'utf8' })).bands).toHaveLength(
      5,
    );
    expect(readFileSync(at('stats.svg'), 'utf8')).toMatch(/1 %[^]*50 %/);
  });
});

describeUnless(missingProgram('cdo'), 'CDO', () => {
  test('reads each percentage of a file that is split by them', () => {
    const stats = `stats ${WEATHER} --freq 22,40 --elevation 30 --percent 0.1,50`;
    expect(skyloss(`${stats} --split-percent --out ${at('split.nc')}`).status).toBe(0);
    const cdo = (...words: string[]) => execFileSync('cdo', ['-s', ...words, at('split.nc')], { encoding: 'utf8' });
    expect(cdo('showname').trim()).toBe('total_db_0p1 total_db_50 mean_db max_db count status');
    const read = cdo('outputf,%.17g', '-sellevel,40', '-selname,total_db_0p1').trim().split('\n').map(Number);
    const rows: Record<string, number>[] = jsonOf(stats).rows;
    expect(read).toEqual(rows.filter((r) => r.frequency_ghz === 40 && r.percent === 0.1).map((r) => r.total_db));
    expectRefusal(`${stats} --split-percent`, /--split-percent does not apply without --out FILE.nc/);
  });
});

describeUnless(missingTestData, 'real inputs', () => {
  test("a station's soundings give the quantiles of their slant paths", () => {
    const path = testData('inputs/soundings/igra2/AUM00011035-data.txt.gz');
    const losses = Array.from(node.readProfilesFile(path, { month: 2 }), (atmosphere) => {
      return slantPath({ frequencyGHz: 40, elevationDeg: 30, atmosphere }).totalDb;
    });
    const { rows } = jsonOf(`stats --profile ${path} --month 2 ${LINK} --percent 5,50`);
    expect(rows.map(({ count }) => count)).toEqual([losses.length, losses.length]);
    expect(losses.length).toBeGreaterThan(50);
    for (const { percent, total_db } of rows) expectClose(total_db, quantile(losses, 1 - percent / 100) ?? NaN, 2e-5);
  });

  test("weather with no ground stands on ITU's topography, as its map does", async () => {
    const path = testData('inputs/weather/era5_nc3_pl37_24x67_20180327.nc');
    const data = node.openDataFolder(testData('itu'));
    const [engine, weather] = [await createEngine(), await node.openWeatherFile(path)];
    const map = await engine.map({ weather, data, frequenciesGHz: [40], elevationDeg: 30 });
    await Promise.all([engine.close(), weather.close()]);
    const options = { ...link, weather: [path], work: at('topography') };
    const statistics = await node.weatherStatistics({ ...options, data });
    expect(statistics.inputs.ground).toMatch(/topography/);
    expect(statistics.exceeded).toEqual(map.totalDb);
    await expect(node.weatherStatistics(options)).rejects.toThrow(/the topography has changed/);
  });
});
