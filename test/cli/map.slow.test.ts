import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { beforeAll, describe, expect, test } from '@jest/globals';
import Papa from 'papaparse';
import { GridFile } from '../../src/files/grid-file.js';
import { writeMap } from '../../src/files/map-file.js';
import { writeWholeFile } from '../../src/files/whole-file.js';
import * as S from '../../src/index.js';
import { atmosphereAt, era5Fields, era5File, AIR, LATITUDES, type Node } from '../map/made-weather.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingProgram, missingTestData, testData } from '../support/needs.js';
import { CLI, expectRefusal, jsonOf, scratchFolder, skyloss } from './run.js';

const cwd = scratchFolder();
const PYTHON = '/usr/bin/python3';
const run = (program: string, ...args: string[]) => execFileSync(program, args, { cwd, encoding: 'utf8' });
const textOf = (name: string) => readFileSync(join(cwd, name), 'utf8');

const { t, q } = era5Fields();
const isBad = ({ lat, lon }: Pick<Node, 'lat' | 'lon'>) => lat === 30 && lon === 240;
writeFileSync(
  join(cwd, 'air.nc'),
  era5File({ t: { ...t, value: (node) => (isBad(node) ? NaN : t.value(node)) } }).bytes,
);

// A region across the date line, in which no two cells are alike and one has no value.
const STATION = '--weather air.nc --time 2020-01-01T06 --height 0.9';
const MAP = `map ${STATION} --freq 22.235,94 --elevation 30 --region -30,60,100,-100 --edition 12 --backend reference`;
const [FREQUENCIES, LONGITUDES] = [
  [22.235, 94],
  [120, 180, 240],
];
const META = {
  editions: { p676: 12, p835: 7, p453: 14 },
  inputs: { source: 'air.nc', time: '2020-01-01T06:00:00Z', elevation_deg: 30, height_km: 0.9 },
};
const RECORD = { editions: 'ITU-R P.676-12, ITU-R P.835-7, ITU-R P.453-14', input_source: 'air.nc' };

function write(name: string, args = MAP) {
  expect(skyloss(`${args} --out ${name}`, { cwd })).toMatchObject({ status: 0, stdout: '' });
  return name;
}

/** Expects the loss of the single path through the column at that place. */
function expectLoss(actual: number | null, frequencyGHz: number, lat: number, lon: number) {
  if (isBad({ lat, lon })) return expect(actual ?? NaN).toBeNaN();
  const path = { atmosphere: atmosphereAt(lat, lon, 1), heightKm: 0.9, elevationDeg: 30, edition: 12 } as const;
  expectClose(actual, S.slantPath({ ...path, frequencyGHz }).totalDb, 1e-5, `${frequencyGHz} GHz at ${lat}, ${lon}`);
}

function expectRows(rows) {
  expect(rows.map((row) => [row.lat_deg, row.lon_deg, row.frequency_ghz])).toEqual(
    LATITUDES.flatMap((lat) => LONGITUDES.flatMap((lon) => FREQUENCIES.map((f) => [lat, lon, f]))),
  );
  for (const row of rows) {
    expectLoss(row.total_db, row.frequency_ghz, row.lat_deg, row.lon_deg);
    expect(row.status).toBe(row.total_db === null ? 'no-data' : 'ok');
  }
}

describe('text', () => {
  test('JSON has every cell, its inputs and editions, and a count of the bad columns', () => {
    const { meta, rows } = JSON.parse(textOf(write('a.json')));
    expectRows(rows);
    expect(meta).toMatchObject(META);
    expect(meta.warnings[0]).toMatch(/^1 of 12 cells had no usable column/);
  });

  test('CSV is a plain table, with its record beside it', () => {
    const csv = textOf(write('a.csv'));
    expect(csv).toMatch(/^lat_deg,lon_deg,frequency_ghz,elevation_deg,total_db,status\n/);
    expectRows(Papa.parse(csv, { header: true, dynamicTyping: true, skipEmptyLines: true }).data);
    expect(JSON.parse(textOf('a.csv.meta.json')).meta).toMatchObject(META);
  });
});

const missingNetcdf4 = spawnSync(PYTHON, ['-c', 'import netCDF4']).status !== 0 && `${PYTHON} has no netCDF4`;

describeUnless(missingProgram('ncdump') || missingNetcdf4, 'NetCDF', () => {
  beforeAll(() => void write('a.nc'));

  test('opens in ncdump', () => {
    expect(run('ncdump', '-k', 'a.nc')).toBe('64-bit offset\n');
    const dump = run('ncdump', 'a.nc');
    expect(dump).toContain('double total_db(frequency_ghz, lat_deg, lon_deg) ;');
    expect(dump).toContain('lat_deg:units = "degrees_north" ;');
    expect(dump).toContain('lat_deg = 60, 30, 0, -30 ;');
    expect(dump).toContain('lon_deg = 120, 180, 240 ;');
  });

  test("opens in Python's netCDF4, which masks the cell with no value", () => {
    const script = `import json, netCDF4
d = netCDF4.Dataset('a.nc')
print(json.dumps({'record': d.__dict__, 'meanings': d['status'].flag_meanings.split(), **{n: d[n][:].tolist() for n in d.variables}}))`;
    const file = JSON.parse(run(PYTHON, '-c', script));
    expect(file).toMatchObject({ frequency_ghz: FREQUENCIES, lat_deg: LATITUDES, lon_deg: LONGITUDES });
    expect(file.record).toMatchObject({ ...RECORD, Conventions: 'CF-1.8', input_elevation_deg: 30 });
    FREQUENCIES.forEach((f, k) =>
      LATITUDES.forEach((lat, i) => LONGITUDES.forEach((lon, j) => expectLoss(file.total_db[k][i][j], f, lat, lon))),
    );
    expect(file.status[1][1].map((code) => file.meanings[code])).toEqual(['ok', 'ok', 'no-data']);
  });
});

describeUnless(missingProgram('gdalinfo'), 'in GDAL', () => {
  const infoOf = (name: string) => JSON.parse(run('gdalinfo', '-json', name));
  const valuesAt = (...args: (string | number)[]) =>
    run('gdallocationinfo', '-valonly', ...args.map(String))
      .trim()
      .split('\n')
      .map(Number);

  test('a GeoTIFF is north up, with a band for each frequency and each value in its place', () => {
    const info = infoOf(write('a.tif'));
    expect(info).toMatchObject({ size: [3, 4], geoTransform: [90, 60, 0, 75, 0, -30], metadata: { '': RECORD } });
    expect(info.coordinateSystem.wkt).toContain('ID["EPSG",4326]');
    expect(info.bands).toMatchObject(
      FREQUENCIES.map((f) => ({ description: `total_db at ${f} GHz`, unit: 'dB', noDataValue: 'NaN' })),
    );
    for (const [lat, lon] of [
      [60, 120],
      [30, 240],
      [-30, 180],
    ]) {
      const values = valuesAt('-geoloc', 'a.tif', lon, lat);
      expect(values).toHaveLength(2);
      values.forEach((value, k) => expectLoss(value, FREQUENCIES[k], lat, lon));
    }
  });

  test('a PNG needs nothing downloaded, shows the satellite where it is, and records its inputs', () => {
    const args = 'map --freq 30 --satellite-longitude 100 --month 7 --step 10 --region -25,85,-175,175';
    expect(infoOf(write('sky.png', args)).metadata['']).toMatchObject({
      title: 'P.835 by latitude, July; to a satellite at 100°E',
      editions: 'ITU-R P.676-13, ITU-R P.835-7, ITU-R P.453-14',
      input_satellite_longitude_deg: '100',
    });
    // The PNG is the SVG at 1.5 times its size.
    const box = /<image x="(.+?)" y="(.+?)" width="(.+?)" height="(.+?)"/.exec(textOf(write('sky.svg', args)));
    const [x, y, width, height] = box.slice(1).map((units) => 1.5 * Number(units));
    const colourAt = (lat: number, lon: number) =>
      valuesAt('sky.png', Math.round(x + (width * (lon + 180)) / 360), Math.round(y + (height * (90 - lat)) / 120));
    const grey = [0xc4, 0xc7, 0xcb, 0xff];
    expect([colourAt(-15, -105), colourAt(86, 105)]).toEqual([grey, grey]);
    const [red, green, blue] = colourAt(-22, 100); // the scale's dark end
    expect(green < red && red < blue).toBe(true);
  });
});

test('an SVG has a titled panel for each frequency, with its units, and records its inputs', () => {
  const svg = textOf(write('a.svg'));
  const labels = [...svg.matchAll(/>([^<]+)<\/text>/g)].map(([, label]) => label);
  for (const f of FREQUENCIES) expect(labels).toContainEqual(`Gaseous loss at ${f} GHz`);
  expect(labels).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/^2020-01-01 06:00 UTC; /),
      expect.stringMatching(/^Source: air.nc; .*P.676-12/),
    ]),
  );
  expect(labels).toEqual(expect.arrayContaining(['Gaseous loss (dB)', 'No value: no-data', '180°', '30°N']));
  expect(JSON.parse(/<metadata>(.*)<\/metadata>/.exec(svg)[1].replaceAll('&#34;', '"'))).toMatchObject(META);
});

test.each([
  ['a.csv', '20:39:1'],
  ['a.nc', '20:39:0.02'],
])('Ctrl-C while %s is being written leaves the old file and no other', async (name, frequencies) => {
  const folder = mkdtempSync(join(cwd, 'stop-'));
  writeFileSync(join(folder, name), 'old');
  const args = `map --freq ${frequencies} --elevation 30 --step 0.25 --out ${name}`.split(' ');
  const child = spawn(process.execPath, [CLI, ...args], { cwd: folder });
  const closed = once(child, 'close');
  while (readdirSync(folder).length < 2 && child.exitCode === null) await setTimeout(20);
  child.kill('SIGINT');
  expect(await closed).toEqual([130, null]);
  expect([readdirSync(folder), readFileSync(join(folder, name), 'utf8')]).toEqual([[name], 'old']);
});

test('a disk that fills under a map in blocks leaves nothing', () => {
  const folder = mkdtempSync(join(cwd, 'full-'));
  const line = `ulimit -f 20000; "$0" "$1" map --freq 20:39:1 --elevation 30 --step 0.25 --out a.nc`;
  const { status, stderr } = spawnSync('sh', ['-c', line, process.execPath, CLI], { cwd: folder, encoding: 'utf8' });
  expect([status, stderr, readdirSync(folder)]).toEqual([1, expect.stringMatching(/cannot write "a.nc": EFBIG/), []]);
});

const missingXarray = spawnSync(PYTHON, ['-c', 'import xarray']).status !== 0 && `${PYTHON} has no xarray`;

describeUnless(missingProgram('ncdump') || missingXarray, 'large NetCDF files', () => {
  const opened = (name, code) =>
    JSON.parse(
      run(PYTHON, '-c', `import json, xarray\nd = xarray.open_dataset('${name}')\nprint(json.dumps(${code}))`),
    );

  test('xarray reads times and elevations from a file that was written in blocks', async () => {
    const [engine, weather] = [await S.createEngine(), await S.openWeather(era5File())];
    const options = {
      weather,
      time: 'all',
      frequenciesGHz: [30, 94],
      elevationsDeg: [10, 30],
      edition: 12,
      heightKm: 0.9,
    };
    await writeMap(engine, join(cwd, 'blocks.nc'), options, { blockValues: 1, mostDoubles: 0 });
    await engine.close();
    const cell = "d.total_db.sel(time='2020-01-01T06', elevation_deg=30, frequency_ghz=94, lat_deg=0, lon_deg=120)";
    const [dimensions, type, lossDb] = opened('blocks.nc', `[d.total_db.dims, str(d.total_db.dtype), float(${cell})]`);
    expect([dimensions, type]).toEqual([['time', 'elevation_deg', 'frequency_ghz', 'lat_deg', 'lon_deg'], 'float32']);
    expectLoss(lossDb, 94, 0, 120);
  });

  test('a variable of over 4 GB makes the file CDF-5', async () => {
    const counting = (length) => Float64Array.from({ length }, (_, i) => i / 100);
    const axes = [{ name: 'percent', label: 'Layer', units: '%', values: counting(1100) }];
    const meta = { backend: 'reference', device: 'CPU', editions: {}, inputs: {}, warnings: ['a warning'] };
    const variable = { name: 'total_db', label: 'Loss', units: 'dB', axes: ['percent'], values: counting(1000) };
    const whole = {
      title: 'Sparse',
      latitudesDeg: counting(1000),
      longitudesDeg: counting(1000),
      axes,
      meta,
      variables: [variable],
    };
    // Only the last row is written, and the rest of the file is a hole.
    await writeWholeFile(join(cwd, 'long.nc'), async (handle) => {
      const file = new GridFile(handle, whole, 'float');
      await file.write({ ...whole, latitudesDeg: counting(1) }, 1099, 999);
      await file.finish(whole);
    });
    expect(run('ncdump', '-k', 'long.nc')).toBe('cdf5\n');
    expect(opened('long.nc', '[d.total_db.shape, float(d.total_db[-1, -1, 950]), d.warnings]')).toEqual([
      [1100, 1000, 1000],
      9.5,
      'a warning',
    ]);
  });
});

describe('one column of a weather file', () => {
  const column = `${STATION} --lat 1 --lon -178`;

  test('slant gives the loss of its cell', () => {
    const { rows, meta } = jsonOf(`slant ${column} --freq 94 --elevation 30 --edition 12`, { cwd });
    expectLoss(rows[0].total_db, 94, 0, 180);
    expect(meta.warnings).toContain('the air is that of the nearest column, at latitude 0, longitude 180');
  });

  test('profile gives its air', () => {
    const [row] = jsonOf(`profile ${column}`, { cwd }).rows;
    expectClose(row.temperature_k, atmosphereAt(0, 180, 1).airAt(0.9).temperatureK, 1e-6);
  });

  test('approx starts from its air', () => {
    const [row] = jsonOf(`approx ${column} --freq 30 --elevation 30 --edition 12`, { cwd }).rows;
    const { totalPressureHPa, temperatureK, vapourDensityGM3 } = atmosphereAt(0, 180, 1).airAt(0.9);
    const air = { totalPressureHPa, temperatureK, vapourDensityGM3 };
    expectClose(
      row.total_db,
      S.approximateSlantPath({ ...air, frequencyGHz: 30, elevationDeg: 30, edition: 12 }).totalDb,
      1e-5,
    );
  });

  test('ducts finds the duct that a map measures', () => {
    const value = (node: Node) => (node.hPa === 1000 ? 0.024 : AIR.specificHumidity(node) / 20);
    const warm = (node: Node) => AIR.temperatureK(node) + (node.hPa === 1000 ? 26 : 0);
    writeFileSync(join(cwd, 'duct.nc'), era5File({ q: { ...q, value }, t: { ...era5Fields().t, value: warm } }).bytes);
    const { rows } = jsonOf('ducts --weather duct.nc --lat 60 --lon 60', { cwd });
    expect(rows).toMatchObject([{ kind: 'surface', base_m: 0 }]);
    const [cell] = jsonOf('map --weather duct.nc --region 60,60,60,60 --quantity duct-strength', { cwd }).rows;
    expectClose(rows[0].strength_m_units, cell.strength_m_units, 1e-4);
  });
});

writeFileSync(join(cwd, 'air.grib2'), `GRIB\0\0\0\x02${'\0'.repeat(100)}7777`);

test.each([
  ['map --freq 30 --elevation 30 --weather air.grib2', /air.grib2 is damaged at GRIB message 1/],
  ['map --freq 30 --elevation 30 --weather air.nc --out air.nc', /is also an input/],
  ['map --freq 30 --elevation 30 --region 170,-170,0,10', /the order is south,north,west,east/],
  ['map --freq 1:30:1 --elevation 30 --out many.png', /at most 24 maps/],
  ['map --freq 10:50:0.1 --elevation 30 --step 0.25 --out many.tif', /limit of 200000000.*NetCDF.*--out FILE.nc/],
  ['map --freq 30', /--elevation.*--satellite-longitude/],
  ['slant --freq 30 --elevation 30 --weather air.nc', /give --lat and --lon/],
])('refuses %s', (args, message) => expectRefusal(args, message, { cwd }));

describeUnless(missingTestData, 'a column of real weather', () => {
  test('gives the expected loss', () => {
    const weather = ['--weather', testData('inputs/weather/era5_global_tl31_19590102.nc')];
    const { rows } = jsonOf([...'slant --lat 58.143 --lon -22.5 --freq 94 --elevation 30'.split(' '), ...weather]);
    expectClose(rows[0].total_db, 1.02469, 1e-3);
  });
});
