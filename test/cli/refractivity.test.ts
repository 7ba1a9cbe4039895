import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import Papa from 'papaparse';
import { readProfileFile } from '../../src/files/profile-file.js';
import { findDucts } from '../../src/refractivity/index.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';
import { expectRefusal, jsonOf } from './run.js';

describe('refractivity', () => {
  test.each([
    ['--total-pressure 1000 --temperature 30C --relative-humidity 80', 'refractivity_n', 394.5443168],
    ['--total-pressure 700 --temperature -20C --vapour-density 0.5 --over ice', 'saturation_pressure_hpa', 1.036040859],
    ['--height 0', 'wet_n', 47.53364737],
    ['--height 6', 'exponential_dry_density_g_m3', (348.37 * (1013.25 - 9.972888786)) / 288.15 / Math.E],
    ['--exponential --height 1', 'refractivity_n', 274.9304666],
    ['--surface-refractivity 280 --surface-height 1.5 --scale-height 9.5', 'sea_level_refractivity_n', 327.8920178],
    ['--percent 10', 'median_gradient_n_per_km', -53.33333333],
    ['--gradient -157 --median-gradient -50 --surface-refractivity 320', 'percent', 3.346245272],
  ])('%s', (flags, column, expected) => expectClose(jsonOf(`refractivity ${flags}`).rows[0][column], expected, 1e-9));

  test.each([
    ['--exponential --temperature 290', /--temperature does not apply/],
    ['--percent 10 --surface-refractivity 320', /without --gradient/],
    ['--percent 10 --gradient -157', /--surface-refractivity is missing/],
  ])('refuses %s', (flags, message) => expectRefusal(`refractivity ${flags}`, message));
});

test('ducts finds none in the global atmosphere', () => expect(jsonOf('ducts').rows).toEqual([]));

describeUnless(missingTestData, 'ducts in real soundings', () => {
  const sounding = (file) => testData('inputs/soundings', file);

  test('the strongest of each is the expected one', () => {
    const { data } = Papa.parse<Record<string, string>>(readFileSync(sounding('expected.csv'), 'utf8'), {
      header: true,
      skipEmptyLines: true,
    });
    expect(data).toHaveLength(15);
    for (const row of data) {
      const { strongest } = findDucts({ atmosphere: readProfileFile(sounding(row.file)) });
      expect([
        row.file,
        strongest?.kind ?? '',
        strongest?.strengthMUnits.toFixed(1) ?? '',
        strongest?.topM.toFixed(0) ?? '',
      ]).toEqual([row.file, row.strongest_duct_kind, row.strongest_duct_m_units, row.strongest_duct_top_m]);
    }
  });

  test('the command lists them, and doubts one that a faulty sensor made', () => {
    const { rows, meta } = jsonOf(['ducts', '--profile', sounding('plain-csv/brazil_Y2013_Feb_01_00Z.csv')]);
    expect(rows).toMatchObject([{ kind: 'elevated-surface', base_m: 0, strength_m_units: expect.closeTo(103.4, 1) }]);
    expect(meta.warnings).toContainEqual(expect.stringMatching(/103 M-units/));
  });

  test('--time all goes through a whole record', () => {
    const all = ['ducts', '--profile', sounding('igra2/AUM00011035-data.txt.gz'), '--min-strength', '12', '--time'];
    const { rows } = jsonOf([...all, 'all']);
    expect(rows.every((row) => row.strength_m_units >= 12)).toBe(true);
    const { time, ...duct } = rows.at(-1);
    expect(jsonOf([...all, time]).rows).toContainEqual(duct);
  });
});
