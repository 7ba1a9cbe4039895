import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import {
  readProfile,
  referenceAtmosphere,
  seasonalAtmosphere,
  slantPath,
  stationAtmosphere,
  terrestrialPath,
} from '../../src/index.js';
import { flagOf } from '../../src/quantities/inputs.js';
import { columnOf } from '../../src/quantities/results.js';
import { expectClose } from '../support/close.js';
import { isAsChecked, LINK_CASES } from '../support/link-cases.js';
import { dimensionsIn, refusalOf, rowsOf, wordsIn, written } from './in-process.js';
import { ROOT, scratchFolder } from './run.js';

const SOUNDING = join(ROOT, 'examples/sounding.csv');
const TABLE = join(scratchFolder(), 'table.csv');
const LEVEL_DB = terrestrialPath({ frequencyGHz: 28, distanceKm: 1, ...referenceAtmosphere().airAt(0.03) }).totalDb;
const EXACT = '--backend reference';

/** The command for a table with these lines. */
function cases(...lines: string[]) {
  writeFileSync(TABLE, lines.join('\n'));
  return `slant ${EXACT} --cases ${TABLE}`;
}

describe('the check values', () => {
  const expectChecked = (row, values) =>
    expect(Object.keys(values).filter((key) => !isAsChecked(key, row[columnOf(key)], values[key]))).toEqual([]);

  test.each(LINK_CASES)('by flags: %j', async (options, values) => {
    const flags = Object.entries(options).map(([key, value]) => `${flagOf(key)} ${value}`);
    expectChecked((await rowsOf(`slant ${flags.join(' ')}`))[0], values);
  });

  test.each([
    ['distanceKm', ''],
    ['rangeKm', '--columns range_km=range'],
  ])('as a table with %s', async (key, flags) => {
    const own = LINK_CASES.filter(([options]) => key in options);
    const table = cases(Object.keys(own[0][0]).map(columnOf).join(), ...own.map(([one]) => Object.values(one).join()));
    const rows = await rowsOf(`${table} ${flags}`);
    own.forEach(([, values], i) => expectChecked(rows[i], values));
  });
});

test.each([
  ['--free-space-elevation -3.6497 --height 20 --to-height 10', 0.22405, '--height 20 --to-height 10', 600, 1.906926],
  ['--elevation 0 --height 30m --to-height 30m', 0, '--height 30m --to-height 30m', 1, LEVEL_DB],
])('the warning for %s leads to the loss that was meant', async (ray, firstDb, ends, distanceKm, meantDb) => {
  const { text, stderr } = await written(`slant --freq 28 ${ray}`, 'json');
  expect(JSON.parse(text).rows[0].total_db).toBeCloseTo(firstDb, 5);
  expect(stderr).toMatch(/--distance .*in place of the elevation/);
  const advised = await written(`slant --freq 28 ${ends} --distance ${distanceKm}`, 'json');
  expectClose(JSON.parse(advised.text).rows[0].total_db, meantDb, 1e-3);
  expect(advised.stderr).not.toContain('warning');
});

describe('lists', () => {
  test('of distances, heights and channels are each the single call, in rows and in NetCDF', async () => {
    const args = `slant ${EXACT} --freq 23,60 --bandwidth 0,1 --height 0.1,2 --to-height 1 --distance 5,40,900`;
    const rows = await rowsOf(args);
    expect(rows.map((row) => row.distance_km).slice(0, 13)).toEqual([
      5, 5, 5, 5, 40, 40, 40, 40, 900, 900, 900, 900, 5,
    ]);
    for (const row of rows) {
      const { frequency_ghz: frequencyGHz, bandwidth_ghz: bandwidthGHz, height_km: heightKm } = row;
      const one = slantPath({ frequencyGHz, bandwidthGHz, heightKm, toHeightKm: 1, distanceKm: row.distance_km });
      expect(row.status).toBe(one.status);
      if (one.status === 'ok') expectClose(row.total_db + row.free_space_db, one.totalDb + one.freeSpaceDb, 1e-7);
    }
    expect(await dimensionsIn(args)).toMatchObject({
      free_space_db: 'height_km distance_km bandwidth_ghz frequency_ghz',
      elevation_deg: 'height_km distance_km',
      columnar_vapour_kg_m2: 'height_km',
    });
  });

  test('of gates run faster than elevations', async () => {
    const args = `slant ${EXACT} --freq 35,94 --elevation -1,20 --range 9,1,60 --height 0.5`;
    const rows = await rowsOf(args);
    expect(rows.map((row) => row.range_km)).toEqual([9, 9, 1, 1, 60, 60, 9, 9, 1, 1, 60, 60]);
    expect(rows[4].status).toBe('hits-ground');
    for (const row of rows.toSpliced(4, 2)) {
      const one = { frequencyGHz: row.frequency_ghz, elevationDeg: row.elevation_deg, rangeKm: row.range_km };
      expectClose(row.total_db, slantPath({ ...one, heightKm: 0.5 }).totalDb, 1e-9);
    }
    expect(await dimensionsIn(args)).toMatchObject({ to_height_km: 'elevation_deg range_km' });
  });

  test.each([
    ['--to-height 9 --distance 0:500:100', ['Distance (km)', 'Oxygen'], '1 of 6 rays are not drawn: below-horizon'],
    [
      '--elevation 2 --range 0:30:10',
      ['Range (km)', '0'],
      'Loss by gases, one way: 38 GHz, 2° elevation, from 0.05 km, atm',
    ],
  ])('%s is drawn', async (flags, labels, sentence) => {
    const words = wordsIn((await written(`slant --freq 38 --height 50m ${flags}`, 'svg')).text);
    expect(words).toEqual(expect.arrayContaining(labels));
    expect(words.join(' ')).toContain(sentence);
  });
});

test("the radar's correction is the one that the page of links gives", async () => {
  const page = readFileSync(join(ROOT, 'docs/level-links.md'), 'utf8');
  const rows = await rowsOf(`slant --profile ${SOUNDING} --freq 35,94 --elevation 90 --range 12`);
  for (const row of rows) expect(page).toContain(`${(2 * row.total_db).toFixed(1)} dB at ${row.frequency_ghz} GHz`);
});

test('two places are a great circle apart, in a sounding too, by flags or by columns', async () => {
  const ends = `--freq 38 --height 0.1 --to-height 3 --profile ${SOUNDING}`;
  const [row] = await rowsOf(`slant ${EXACT} ${ends} --lat 10 --lon 20 --to-lat 11N --to-lon 20E`);
  const distanceKm = (6371 * Math.PI) / 180;
  const link = { frequencyGHz: 38, heightKm: 0.1, toHeightKm: 3, distanceKm };
  expectClose(row.total_db, slantPath({ ...link, atmosphere: readProfile(readFileSync(SOUNDING)) }).totalDb, 1e-9);
  expect(await rowsOf(`${cases('lat,lon,to_lat,to_lon', '10,20,11,20')} ${ends}`)).toMatchObject([row]);
  expect(await rowsOf(`${cases('to_lat,to_lon', '11,20')} ${ends} --lat 10 --lon 20`)).toMatchObject([row]);
});

describe('a table', () => {
  test('keeps a bad link, and a warning, to its own row', async () => {
    const table = cases('height_km,to_height_km,distance_km', '1,2,30', '0.001,2,30', '0.02,0.02,50', '1,2,-');
    const { text, stderr } = await written(`${table} --freq 30 --profile ${SOUNDING}`, 'json');
    expect(JSON.parse(text).rows.map(({ status }) => status)).toEqual([
      'ok',
      'bad-input',
      'below-horizon',
      'bad-input',
    ]);
    expect(stderr).toMatch(/line 4: an end is on the ground[^(\n]*\n/);
  });

  test('gives each link the air of its own station', async () => {
    const table = cases('height_km,temperature_k,distance_km', '0.1,300,30', '0.5,300,30', '0.5,280,30');
    for (const row of await rowsOf(`${table} --freq 60 --to-height 4`)) {
      const atmosphere = stationAtmosphere({ heightKm: row.height_km, temperatureK: row.temperature_k });
      const link = { frequencyGHz: 60, heightKm: row.height_km, toHeightKm: 4, distanceKm: 30, atmosphere };
      expectClose(row.total_db, slantPath(link).totalDb, 1e-9);
    }
  });

  test.each([
    ['elevation_deg,distance_km,range_km,to_lat,to_lon,LWP', '40,7,8,1,2,90', '--freq 30'],
    ['altitude,azimuth,distance', '40,100,7', '--freq 30'],
    ['frequency_ghz,Range,distance', '30,8,7', '--elevation 40'],
  ])('with %s passes the ends through, since something else aims the ray', async (header, line, flags) => {
    const [row] = await rowsOf(`${cases(header, line)} ${flags}`);
    expect(row.total_db).toBe(slantPath({ frequencyGHz: 30, elevationDeg: 40 }).totalDb);
  });

  test('takes the distance in place of the elevation if --columns names it', async () => {
    const table = cases('elevation_deg,distance_km', '40,150');
    const [row] = await rowsOf(`${table} --freq 38 --height 50m --to-height 9 --columns distance_km=distance`);
    expect(row.elevation_deg_in).toBe('40');
    expectClose(row.total_db, 5.459165, 1e-4);
  });

  test.each([
    ['distance_km', '', "no column is known to hold the far end's height"],
    ['to_lat', '--to-height 1', "the far end's longitude"],
    ['elevation_deg', '--distance 3 --to-height 1', 'give only one of --elevation, --distance'],
    ['distance_km', '--to-height 1 --jacobians', '--jacobians does not apply to a link'],
    ['free_space_elevation_deg', '--range 3', '--range does not apply without an apparent elevation'],
  ])('of %s with "%s" is refused', async (header, flags, message) => {
    expect(await refusalOf(`${cases(header, '5')} --freq 30 ${flags}`)).toContain(message);
  });
});

test.each([
  ['--distance 3', '--to-height is missing'],
  ['--to-lat 3 --to-height 1', 'needs both --to-lat and --to-lon'],
  ['--to-lat 3 --to-lon 3 --to-height 1', 'needs both --lat and --lon'],
  ['--lat 3 --lon 2 --to-lat 3 --to-lon 3 --height 1 --to-height ground', 'the ground is known only at the station'],
  ['--distance 3 --to-height 1 --layers', '--layers does not apply to a link'],
  ['--free-space-elevation 3 --range 3', '--range does not apply without --elevation'],
])('%s is refused', async (flags, message) => {
  expect(await refusalOf(`slant --freq 30 ${flags}`)).toContain(message);
});

describe('where the air depends on the place', () => {
  const FLAGS = '--freq 22 --month 7';
  const flagsOf = ([lat, km], [toLat, toKm]) =>
    `slant ${EXACT} ${FLAGS} --lat ${lat} --lon 0 --height ${km} --to-lat ${toLat} --to-lon 0 --to-height ${toKm}`;

  test.each([
    { lower: [40, 0.1], higher: [44, 20] },
    { lower: [44, 0.1], higher: [40, 20] },
    { lower: [40, 5], higher: [42, 5] },
  ])('a link takes the air over $lower, whichever end comes first', async ({ lower, higher }) => {
    const lines = [[...lower, ...higher].join(), [...higher, ...lower].join()].map((line) => `${line},0,0`);
    const table = cases('lat,height_km,to_lat,to_height_km,lon,to_lon', ...lines);
    const rows = [
      ...(await rowsOf(flagsOf(lower, higher))),
      ...(await rowsOf(flagsOf(higher, lower))),
      ...(await rowsOf(`${table} ${FLAGS}`)),
    ];
    const { totalDb } = slantPath({
      ...{ frequencyGHz: 22, heightKm: lower[1], toHeightKm: higher[1], distanceKm: rows[0].distance_km },
      atmosphere: seasonalAtmosphere({ latitudeDeg: lower[0], month: 7 }),
    });
    expect(rows).toHaveLength(4);
    for (const row of rows) expectClose(row.total_db, totalDb, 1e-6);
  });

  test('heights that make each end the lower in turn are refused', async () => {
    expect(await refusalOf(flagsOf([40, '1,9'], [41, 5]))).toMatch(/the air over its lower end/);
  });
});
