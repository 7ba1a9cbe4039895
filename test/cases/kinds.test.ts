import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { kindOfFile, type KindOptions } from '../../src/cases/kind-of-file.js';
import { methodOf } from '../../src/cases/kind-of-table.js';
import { computeCases } from '../../src/index.js';
import { era5File } from '../map/made-weather.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';

/** The kind, or for cases the method. */
async function kindOf(content: string | Uint8Array, options: Partial<KindOptions> = {}) {
  const load = async () => content;
  const { kind, outline } = await kindOfFile(new Blob([content as string]), {
    profile: {},
    cases: {},
    load,
    ...options,
  });
  return kind === 'cases' && outline ? methodOf(outline) : kind;
}

const LEVELS = '10,1012,20,60\n800,920,15,50\n2000,795,8,40';
const SOUNDING = `altitude (m),P (hPa),T (C),RH %\n${LEVELS}`;
const LOG = 'time,temp,RH %,pressure (hPa)\n2025-07-14 00:00,17.2,88,1009\n2025-07-14 04:00,15.9,96,1008';

test.each([
  ['a sounding', SOUNDING, 'profile'],
  ['a sounding with no humidity', 'z (m),P (hPa),T (C)\n10,1012,20\n800,920,15\n2000,795,8', 'profile'],
  ['a sounding with a wrong level', `${SOUNDING}\n3000,700,900,30`, 'profile'],
  ['sites with a unit in doubt', 'site,lat,lon,altitude\nA,40,-4,800\nB,42,13,660', 'slant'],
  ['links with a unit in doubt', 'link,distance,frequency (GHz)\nA,2.5,80\nB,4,38', 'specific'],
  ['a log with a unit in doubt', LOG, 'specific'],
  ["a telescope's log", 'time,T (C),PWV (mm)\n2025-07-14 00:00,-3,1.1\n2025-07-14 04:00,-4,0.9', 'slant'],
  ['a pass with its range', 'elevation (deg),distance (km)\n10,1800\n40,800', 'slant'],
  [
    'stations that could be levels',
    'site,altitude (m),P (hPa),T (C),RH %\nA,10,1012,20,60\nB,800,920,15,50\nC,2000,795,8,40',
    undefined,
  ],
  [
    'sites whose places would pass for air',
    'site,Y,X,altitude\nA,40.43,-4.25,800\nB,41.98,13.6,660\nC,67.86,20.96,400',
    undefined,
  ],
  ['an unrelated table', 'name,price,qty\nbolt,1.5,100\nnut,0.5,200', undefined],
  ['an unrelated table with heights', 'name,height (m),weight\nA,1.7,60\nB,1.8,80', undefined],
  ['links between two heights', 'height (m),to height (m),distance (km)\n50,9000,150', 'slant'],
  ["Rosenkranz's lines, cut short", 'molecule freq\n  31  110.836040  0.3669E-12  0.095  2.468  0.76', 'lines'],
  ['a sounding in rows like his', 'hPa m K g/kg deg kt\n925 760 283 6 180 10\n850 1460 279 5.0E-01 190 12', 'profile'],
  ['weather', era5File().bytes, 'weather'],
])('the kind of %s', async (_, content, kind) => {
  expect(await kindOf(content)).toBe(kind);
});

test('where a file was given counts only in a doubt, and an answer decides its kind again', async () => {
  expect(await kindOf(SOUNDING, { expectsCases: true })).toBeUndefined();
  expect(await kindOf(LOG, { expectsCases: true })).toBe('specific');
  const table = 'id,a,b\n1,2.5,80\n2,4,38';
  expect(await kindOf(table, { cases: { columns: 'a=distance:km' } })).toBe('specific');
  expect(await kindOf(table, { cases: { columns: 'b=elevation' } })).toBe('slant');
});

test('a column of elevations takes the part of a default satellite and its place, and the rest are named', async () => {
  const defaults = { frequencyGHz: 40, satelliteLongitudeDeg: 13, latitudeDeg: 45, longitudeDeg: 10 };
  for (const table of [
    'lat,lon,altitude (m),elevation (deg)\n40.43,-4.25,800,35',
    'altitude (m),elevation (deg)\n800,35',
  ]) {
    const { assumed, columns, rows } = await computeCases('slant', table, { defaults });
    const results = [];
    for await (const row of rows) results.push(row[columns.indexOf('total_db')]);
    expect([assumed, results]).toEqual([{ frequencyGHz: 40 }, [expect.closeTo(0.53365, 5)]]);
  }
});

describeUnless(missingTestData, 'real files', () => {
  test('every sounding is known as one', async () => {
    const folders = ['afgl', 'arm-netcdf', 'igra2', 'plain-csv', 'spc', 'wyoming-csv', 'wyoming-html', 'wyoming-text'];
    for (const folder of folders) {
      for (const name of readdirSync(testData('inputs/soundings', folder)))
        expect([name, await kindOf(readFileSync(testData('inputs/soundings', folder, name)))]).toEqual([
          name,
          'profile',
        ]);
    }
  });

  test.each([
    ['10-gpredict-pass.txt', 'slant'],
    ['19-rinex-met.00m', 'specific'],
    ['20-toa5-names.dat', 'specific'],
    ['24-open-meteo.json', 'specific'],
    ['27-thredds-point.csv', 'profile'],
    ['28-gateways-amsl.csv', 'slant'],
    ['02-knmi-tenths.txt', undefined],
  ])('the kind of %s', async (name, kind) => {
    expect(await kindOf(readFileSync(testData('inputs/misread', name)))).toBe(kind);
  });
});
