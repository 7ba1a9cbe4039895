// Logs, sites and soundings as their makers write them, against values that were computed from other readers.
import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import Papa from 'papaparse';
import { openWeather, readProfile, slantPath, specificAttenuation } from '../../src/index.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';
import { casesOf, refusalOf } from './rows.js';

const bytesOf = (file) => readFileSync(testData('inputs/misread', file));
const expectedOf = (file) =>
  Papa.parse<Record<string, string>>(`${bytesOf('expected.csv')}`, { header: true }).data.find(
    (row) => row.file === file,
  );

function expectValue(file, found) {
  const { value, tolerance } = expectedOf(file);
  expectClose(found, Number(value), Number(tolerance), file);
}

const at140 = { frequencyGHz: 140 };
const zenith = { ...at140, elevationDeg: 90 };
const ray = { frequencyGHz: 30, elevationDeg: 30 };
const lossOf = (input, options = {}) => slantPath({ ...ray, atmosphere: readProfile(input, options) }).totalDb;

describeUnless(missingTestData, 'files that are easily misread', () => {
  test.each([
    ['02-knmi-tenths.txt', 'specific', at140],
    ['04-nsrdb-pwv-in-cm.csv', 'slant', { ...zenith, heightKm: 2.168 }],
    [
      '04-nsrdb-pwv-in-cm.csv',
      'slant',
      { ...zenith, heightKm: 2.168, columns: 'Temperature=temperature:C,Dew Point=dew-point:C' },
    ],
    ['10-gpredict-pass.txt', 'slant', { frequencyGHz: 30 }],
    ['19-rinex-met.00m', 'specific', at140],
    ['20-toa5-names.dat', 'specific', at140],
    ['21-toa5-fourth-row.dat', 'specific', at140],
    ['22-columns-in-comments.txt', 'specific', at140],
    ['23-open-meteo-title.csv', 'specific', { ...at140, totalPressureHPa: 836.2 }],
    ['24-open-meteo.json', 'specific', at140],
    ['26-station-pressure-name.csv', 'specific', at140],
    ['28-gateways-amsl.csv', 'slant', ray],
    ['29-headerless-sites.txt', 'slant', { ...ray, columns: '-,-,lat,lon,height:m' }],
  ])('%s is read', async (file, method, options) => {
    const { rows } = await casesOf(method, bytesOf(file), options);
    expectValue(file, rows[0][expectedOf(file).column]);
    expect(rows.filter(({ status }) => status !== 'ok')).toEqual([]);
  });

  test("the title's offset from UTC picks the step", async () => {
    const weather = await openWeather([bytesOf('05-weather.grib')]);
    const options = { ...ray, weather, latitudeDeg: 30, longitudeDeg: 140, heightKm: 0 };
    const [row] = (await casesOf('slant', bytesOf('05-utc-offset.csv'), options)).rows;
    expect(row.atmosphere_time).toBe('2024-06-03T06:00:00Z');
    expectValue('05-utc-offset.csv', row.total_db);
  });

  test.each([
    ['01-log-with-height.csv', {}, 0.89447],
    ['01-arm-met.csv', { columns: 'alt=height:m,vapor_pressure_mean=-' }, 0.5048],
    // Its own vapour pressure is preferred to its relative humidity, and is 0.5 % less.
    [
      '01-arm-met.csv',
      { columns: 'alt=height:m' },
      specificAttenuation({ ...at140, totalPressureHPa: 991.4, temperatureK: 287.05, vapourPressureHPa: 5.79 })
        .totalDbPerKm,
    ],
    // Its pressure is the sea level's, which only a warning can say. The rest is the air of file 03.
    ['25-two-row-header.txt', {}, 1.03572],
  ])('%s is refused, and its first choice is right', async (file, more, dbPerKm) => {
    const { message, choices } = await refusalOf('specific', bytesOf(file), { ...at140, ...more });
    expect(message).toContain(expectedOf(file).refusal);
    const losses = [];
    for (const { columns } of choices)
      losses.push((await casesOf('specific', bytesOf(file), { ...at140, columns })).rows[0].total_db_per_km);
    expectClose(losses[0], dbPerKm, 1e-3);
  });

  test('a pressure at sea level is refused where a height shows it, and warned of elsewhere', async () => {
    const [log, options] = [bytesOf('03-sea-level-pressure.csv'), { ...zenith, heightKm: 1.609 }];
    expect((await refusalOf('slant', log, options)).message).toMatch(
      /sea level.* --total-pressure with --columns 2=-$/,
    );
    const [row] = (await casesOf('slant', log, { ...options, totalPressureHPa: 836.2, columns: '2=-' })).rows;
    const [right] = (await casesOf('slant', 'P (hPa),T (C),Td (C)\n836.2,21.4,9.9', options)).rows;
    expect(row.total_db).toBe(right.total_db);
    expect((await casesOf('specific', log, at140)).warnings).toEqual([
      expect.stringMatching(/usually reduce .* sea level/),
    ]);
  });

  test("a title's height and a pressure at sea level are asked for together", async () => {
    const log = bytesOf('23-open-meteo-title.csv');
    expect((await refusalOf('slant', log, zenith)).message).toMatch(
      /"pressure_msl.* --total-pressure.* --height 1609.0m/,
    );
    const { rows } = await casesOf('slant', log, { ...zenith, totalPressureHPa: 836.2, heightKm: 1.609 });
    const other = await casesOf('slant', bytesOf('24-open-meteo.json'), { ...zenith, heightKm: 1.609 });
    expect(rows[0].total_db).toBe(other.rows[0].total_db);
  });

  test.each(['09-ascent-rate.cor', '27-thredds-point.csv'])('%s is one sounding', (file) =>
    expectValue(file, lossOf(bytesOf(file))),
  );

  test("other programs' inputs are named, and their levels are read as the advice has them", () => {
    const [tape, layers] = ['30-user-profile.tp5', '30-layers.amc'].map((file) => `${bytesOf(file)}`);
    expect(() => readProfile(tape)).toThrow(/MODTRAN.* "z \(km\)", "P \(hPa\)", "T \(K\)" and "RH \(%\)"/);
    expect(() => readProfile(layers)).toThrow(
      /Pbase.* "P \(mbar\)", "T \(K\)" and "vmr \(mol\/mol\)", with --surface-height/,
    );
    const rowsIn = (text, pattern) => Array.from(text.matchAll(pattern), (found) => `${found.slice(1)}\n`).join('');
    const ofTape = lossOf(`z (km),P (hPa),T (K),RH (%)\n${rowsIn(tape, /^ +(\S+) (\S+) (\S+) (\S+) .*AAH/gm)}`);
    const levels = rowsIn(layers, /Pbase (\S+) mbar\nTbase (\S+) K\n.*\ncolumn h2o vmr (\S+)/g);
    // Both are made from one sounding.
    expectClose(lossOf(`P (mbar),T (K),vmr (mol/mol)\n${levels}`, { surfaceHeightKm: 0.306 }), ofTape, 0.01);
  });

  test('hours that run past a day pass through as such', async () => {
    const { rows } = await casesOf('slant', bytesOf('37-elapsed-time.xlsx'), { frequencyGHz: 30 });
    expect(rows.map((row) => row.elapsed46)).toEqual(rows.map((row) => row.elapsed164));
    expect(rows.map((row) => row.elapsed46)).toContain('30:00:00');
  });
});
