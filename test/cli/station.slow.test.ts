import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { expectClose } from '../support/close.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';
import { expectRefusal, jsonOf, ROOT, scratchFolder, skyloss } from './run.js';

const cwd = scratchFolder();
const noData = { env: { ...process.env, SKYLOSS_DATA: cwd } };
const SATELLITE = '--freq 40 --lat 40.43N --lon 4.25W --height 800m --satellite-longitude 13E';

describe("the station's air", () => {
  test('a row for each column of vapour, in mm', () => {
    const { rows } = jsonOf('slant --freq 225,345 --elevation 90 --height 5 --columnar-vapour 0.5mm,1mm --opacity');
    expect(rows.map((row) => [row.frequency_ghz, row.columnar_vapour_kg_m2])).toEqual([
      [225, 0.5],
      [345, 0.5],
      [225, 1],
      [345, 1],
    ]);
    expectClose(rows[2].opacity_np, 0.054168423, 1e-8);
    expectClose(rows[2].transmission, 0.947272551, 1e-9);
  });

  test('from a barometer, a thermometer and a hygrometer', () => {
    const air = '--height 50m --total-pressure 1005 --temperature 30C --relative-humidity 70';
    expectClose(jsonOf(`slant --freq 30 --elevation 30 ${air}`).rows[0].total_db, 0.890650609, 1e-9);
    const { rows, meta } = jsonOf(`profile ${air} --columnar-vapour 50`);
    expect(rows).toEqual([
      expect.objectContaining({ height_km: 0.05, total_pressure_hpa: 1005, temperature_k: 303.15 }),
    ]);
    expectClose(meta.columnar_vapour_kg_m2, 50, 1e-4);
  });

  test('profile gives the column above a height beside the whole', () => {
    const { meta } = jsonOf('profile --height 5');
    expectClose(meta.columnar_vapour_kg_m2, 15, 1e-3);
    expectClose(meta.columnar_vapour_above_kg_m2, 15 * Math.exp(-2.5), 1e-3);
    expect(skyloss('profile --height 5').stderr).toMatch(/15.00 kg\/m2, of which 1.23\d kg\/m2 above 5 km/);
  });
});

describe('instruments', () => {
  test('a channel on a radiometer scale', () => {
    const [row] = jsonOf(
      'slant --freq 183.31 --sideband 7 --bandwidth 2000MHz --elevation 90 --height 5 --columnar-vapour 1 --radiometer',
    ).rows;
    expect(row.total_db).toBeCloseTo(0.571515, 4);
    expect(row.downwelling_tb_k).toBeCloseTo(34.1542, 2);
  });

  test('weights by layer', () => {
    const { rows } = jsonOf('slant --freq 53.86 --elevation 90 --layers --brightness --opacity');
    const sum = (column) => rows.reduce((total, row) => total + row[column], 0);
    expectClose(sum('downwelling_weight'), 0.920245189, 1e-9);
    expectClose(sum('upwelling_weight'), 1 - Math.exp(-sum('opacity_np')), 1e-12);
  });

  test('a bandwidth of 0 is a single frequency, phase and all', () => {
    const layers = 'slant --freq 28 --elevation 90 --height 90 --layers --phase';
    expect(jsonOf(`${layers} --bandwidth 0`).rows).toEqual(jsonOf(layers).rows);
  });

  test('opacity along a level link, with the pressure in inHg', () => {
    const link = 'specific --freq 60 --temperature 15C --vapour-density 7.5 --distance 0.5 --opacity --total-pressure';
    const [row] = jsonOf(`${link} 29.92inHg`).rows;
    expectClose(row.total_db, jsonOf(`${link} 1013.2076`).rows[0].total_db, 1e-7);
    expectClose(row.transmission, 10 ** (-row.total_db / 10), 1e-12);
  });

  test.each([
    [
      'slant --freq 200:400:5 --elevation 90 --height 5 --columnar-vapour 0.5,1,2 --opacity',
      ['Transmission', '0.5 mm', '2 mm'],
    ],
    [
      'slant --freq 51.26,54.94 --bandwidth 0.23 --elevation 90 --layers --brightness',
      ['downwelling', '54.94 GHz', '1/km'],
    ],
    [
      'slant --freq 50:58:0.25 --elevation -90 --height 800 --to-height ground --layers --brightness',
      ['upwelling', '<image'],
    ],
  ])('%s draws', (args, words) => {
    expect(skyloss(`${args} --out p.svg`, { cwd }).status).toBe(0);
    for (const word of words) expect(readFileSync(join(cwd, 'p.svg'), 'utf8')).toContain(word);
  });
});

describe('places', () => {
  test('the ray to a geostationary satellite is the same in slant and approx', () => {
    const { rows, meta } = jsonOf(`slant ${SATELLITE}`);
    expectClose(rows[0].total_db, 0.47631017, 1e-8);
    expect(meta.warnings).toEqual([]);
    for (const row of [rows[0], jsonOf(`approx ${SATELLITE} --edition 12`).rows[0]]) {
      expect(row.free_space_elevation_deg).toBeCloseTo(39.982758, 6);
      expect(row.elevation_deg).toBeCloseTo(40.002021, 6);
    }
  });

  test('approx makes free-space elevations apparent, and says when there is none', () => {
    const { rows } = jsonOf('approx --freq 28 --free-space-elevation 10,-5 --edition 12');
    expect(rows[0].elevation_deg).toBe(jsonOf('slant --freq 28 --free-space-elevation 10').rows[0].elevation_deg);
    expect(rows[0].total_db).toBe(
      jsonOf(`approx --freq 28 --elevation ${rows[0].elevation_deg} --edition 12`).rows[0].total_db,
    );
    expect(rows[1]).toMatchObject({
      status: 'below-horizon',
      total_db: null,
      elevation_deg: null,
      free_space_elevation_deg: -5,
    });
  });

  test("a sounding's ground, and a place beside it that only aims the ray", () => {
    const sounding = ['--freq', '28', '--profile', join(ROOT, 'examples/sounding.csv')];
    const rowOf = (flags) => jsonOf(['slant', ...sounding, ...flags.split(' ')]).rows[0];
    const up = rowOf('--elevation 90 --height ground');
    expectClose(rowOf('--elevation -90 --height 500 --to-height ground').total_db, up.total_db, 1e-9);
    expectClose(rowOf('--lat 0 --lon 9 --satellite-longitude 9').total_db, up.total_db, 1e-9);
  });

  test('without topography, a place with no height is said to be at sea level', () => {
    const { meta } = jsonOf('slant --freq 40 --elevation 30 --lat 29.65 --lon 91.1 --month 7', noData);
    expect(meta.warnings).toEqual([expect.stringContaining('--height ground')]);
  });
});

test.each([
  ['slant --freq 40 --satellite-longitude 13', /both --lat and --lon/],
  [`slant ${SATELLITE} --elevation 30`, /only one of --elevation, --satellite-longitude/],
  [`slant ${SATELLITE} --to-height 500`, /--to-height does not apply/],
  ['slant --freq 40 --elevation 30 --lat 4E --month 1', /"4E" is not a latitude/],
  ['slant --freq 40 --elevation 30 --lat -4S --month 1', /both a sign and a letter/],
  ['slant --freq 40 --elevation 30 --lat 30 --month 7 --height ground', /both --lat and --lon/],
  ['slant --freq 40 --elevation 30 --lat 30 --lon 91 --height ground', /TOPO_0DOT5/],
  ['slant --freq 40 --elevation 30 --over ice', /--over does not apply/],
  ['slant --freq 40 --elevation -30 --height 5 --to-height 0 --temperature 0C', /start it at its lower end/],
  ['slant --freq 40 --elevation -90 --height 800 --to-height 5 --columnar-vapour 1', /start it at its lower end/],
  ['slant --freq 40 --elevation 30 --layers --radiometer', /--radiometer does not apply/],
  ['specific --freq 40 --opacity', /--distance/],
  ['approx --freq 40 --elevation 30 --maps p2145', /--lat, --lon and --percent/],
  ['map --freq 40 --elevation 30 --percent 0.01', /outside 0.1 to 99 %/],
])('%s is refused', (args, message) => expectRefusal(args, message, noData));

describeUnless(missingTestData, "places in ITU's maps", () => {
  const data = { cwd, env: { ...process.env, SKYLOSS_DATA: testData('itu') } };
  const LHASA = 'slant --freq 40 --elevation 30 --lat 29.65 --lon 91.1 --month 7';

  test('a mountain is announced, and the advice works', () => {
    expect(jsonOf(LHASA, data).meta.warnings).toEqual([
      expect.stringMatching(/ground there is at 4\.\d+ km.*--height ground/),
    ]);
    const { rows, meta } = jsonOf(`${LHASA} --height ground`, data);
    const [{ ground_height_km }] = jsonOf('climate --lat 29.65 --lon 91.1 --quantity ground_height_km', data).rows;
    expect([rows[0].height_km, meta.warnings]).toEqual([ground_height_km, []]);
    expect(rows[0].total_db).toBe(jsonOf(`${LHASA} --height ${ground_height_km}`, data).rows[0].total_db);
  });

  test("ITU's own example of edition 12 at London", () => {
    const site = '--lat 51.5N --lon 0.14W --height 0.031382984 --percent 1 --edition 12';
    expectClose(
      jsonOf(`approx --freq 14.25 --elevation 31.07699124 ${site}`, data).rows[0].total_db,
      0.226874038,
      1e-7,
    );
  });

  test('an exceedance curve', () => {
    const args =
      'approx --freq 20,30 --lat 51.5 --lon -0.14 --satellite-longitude 13 --percent 10,0.1,1 --out curve.svg';
    expect(skyloss(args, data).status).toBe(0);
    expect(readFileSync(join(cwd, 'curve.svg'), 'utf8')).toMatch(/P\.836[^]*exceeded \(%\)|exceeded \(%\)[^]*P\.836/);
  });
});
