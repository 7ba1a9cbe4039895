import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { referenceAtmosphere, specificAttenuation } from '../../src/index.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingTestData } from '../support/needs.js';
import { validationRows } from '../support/table.js';
import { expectRefusal, jsonOf, scratchFolder, skyloss } from './run.js';

const cwd = scratchFolder();
const AIR = '--dry-pressure 1013.25 --temperature 15C --vapour-density 7.5';
const COLUMNS = ['frequency_ghz', 'total_db_per_km', 'oxygen_db_per_km', 'water_vapour_db_per_km', 'phase_deg_per_km'];

describeUnless(missingTestData, 'specific', () => {
  test("prints every row of ITU's example", () => {
    const { rows } = jsonOf(`specific --freq 1:350:1 ${AIR}`);
    expect(rows).toHaveLength(350);
    validationRows('p676-13-specific-attenuation.csv', 350).forEach((row, i) => {
      expectClose(rows[i].total_db_per_km, row.gamma_dB_km, 1e-12, `${row.f_GHz} GHz`);
    });
  });
});

test('given air, over a distance', () => {
  const { meta, rows } = jsonOf(`specific --freq 60000MHz ${AIR} --distance 500m`);
  expect(Object.keys(rows[0])).toEqual([...COLUMNS, 'total_db']);
  const total = 14.6234748 + 0.1548418406;
  [60, total, 14.6234748, 0.1548418406, 5.519214562, total / 2].forEach((value, i) =>
    expectClose(Object.values(rows[0])[i], value, 1e-9),
  );
  expect([meta.backend, meta.editions, meta.warnings]).toEqual(['reference', { p676: 13, p453: 14 }, []]);
});

test.each([
  ['--relative-humidity 0.5', { relativeHumidityPercent: 0.5 }],
  ['--dew-point -20C --over ice', { dewPointK: 253.15, over: 'ice' }],
  ['--vapour-pressure 2 --edition 10', { vapourPressureHPa: 2, edition: 10 }],
])('%s gives what the library gives', (flags, options) => {
  const { meta, rows } = jsonOf(`specific --freq 183 --total-pressure 90kPa --temperature 265 ${flags}`);
  const expected = specificAttenuation({ frequencyGHz: 183, totalPressureHPa: 900, temperatureK: 265, ...options });
  expect(Object.keys(rows[0])).toEqual(COLUMNS);
  expectClose(rows[0].total_db_per_km, expected.totalDbPerKm, 1e-13);
  expectClose(rows[0].phase_deg_per_km, expected.phaseDegPerKm, 1e-13);
  expect(meta.warnings).toEqual(expected.warnings);
});

test('heights in an atmosphere, on the back end that is named, with frequency fastest', () => {
  const { meta, rows } = jsonOf('specific --freq 60,22,118.75 --height 10,0 --atmosphere low-latitude --backend simd');
  expect(meta.backend).toBe('simd');
  expect(rows.map((row) => `${row.height_km} ${row.frequency_ghz}`)).toEqual([
    '10 60',
    '10 22',
    '10 118.75',
    '0 60',
    '0 22',
    '0 118.75',
  ]);
  for (const row of rows) {
    const air = referenceAtmosphere('low-latitude').airAt(row.height_km);
    const expected = specificAttenuation({ frequencyGHz: row.frequency_ghz, ...air });
    expectClose(row.total_db_per_km, expected.totalDbPerKm, 2e-5);
    expectClose(row.phase_deg_per_km, expected.phaseDegPerKm, 2e-5); // simd gives the phase too
  }
});

test.each([
  [`--freq 1:1000:1 ${AIR}`, ['Total', 'Oxygen', 'Water vapour', 'Specific attenuation (dB/km)']],
  ['--freq 50:70:1 --height 0:20:5 --distance 2', ['15 km', 'Attenuation (dB)']],
  ['--freq 50:70:1 --height 0:20:1', ['Frequency (GHz)', 'Height (km)', 'Specific attenuation (dB/km)']],
])('%s is drawn', (flags, labels) => {
  expect(skyloss(`specific ${flags} --out a.svg`, { cwd }).status).toBe(0);
  for (const label of labels) expect(readFileSync(join(cwd, 'a.svg'), 'utf8')).toContain(`>${label}</text>`);
});

test.each([
  ['--total-pressure 101325 --temperature 288 --vapour-density 7.5', /--total-pressure: .*looks like Pa/],
  ['--total-pressure 1013 --temperature 15 --vapour-density 7.5', /--temperature: .*looks like Celsius/],
  ['--temperature 288 --vapour-density 7.5', /give one of --total-pressure, --dry-pressure/],
  ['--total-pressure 1013 --vapour-density 7.5', /--temperature is missing/],
  [`${AIR} --dew-point 280`, /give only one of --vapour-density, --dew-point/],
  [`${AIR} --height 1`, /--height does not apply/],
  [`${AIR} --atmosphere dry`, /--atmosphere does not apply/],
])('%s is refused', (flags, message) => {
  expectRefusal(`specific --freq 28 ${flags}`, message);
});
