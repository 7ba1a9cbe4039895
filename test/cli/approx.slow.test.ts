import { describe, expect, test } from '@jest/globals';
import { expectClose } from '../support/close.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';
import { examplesOf, expectRefusal, jsonOf, scratchFolder } from './run.js';

const AIR = '--total-pressure 900 --temperature 10C --vapour-density 6';
const RAY = 'approx --freq 29 --elevation 30';
const MEANS =
  'approx --freq 39.5 --elevation 40 --mean-total-pressure 1010 --mean-temperature 290 --mean-vapour-density 10';
const BETWEEN = 'approx --freq 28 --elevation 2 --height 0.5 --to-height 6';
const SITE = 'approx --freq 29 --elevation 31 --lat 51.5 --lon -0.14';

const withData = (folder) => ({ env: { ...process.env, SKYLOSS_DATA: folder } });

describe('approx without data', () => {
  const empty = withData(scratchFolder());

  test('rows run through frequency fastest, and a low ray has a status', () => {
    const { rows, meta } = jsonOf(`approx --freq 14.25,29 --elevation 30,2 ${AIR} --edition 12`, empty);
    expect(rows.map((row) => [row.frequency_ghz, row.elevation_deg, row.total_db, row.status])).toEqual([
      [14.25, 30, expect.closeTo(0.11366235, 9), 'ok'],
      [29, 30, expect.closeTo(0.358269291, 9), 'ok'],
      [14.25, 2, null, 'out-of-range'],
      [29, 2, null, 'out-of-range'],
    ]);
    expect(meta).toMatchObject({ editions: { p676: 12 }, warnings: [expect.stringContaining('below 5 degrees')] });
  });

  test.each([
    [`${RAY} ${AIR} --columnar-vapour 20 --height 1200m --edition 11`, 0.4837403506],
    [`${BETWEEN} --total-pressure 1013.25 --temperature 288.15 --vapour-density 5 --edition 10`, 3.780250833],
    [`${BETWEEN} --surface-vapour-density ${5 * Math.exp(0.25)} --edition 12`, 3.483136504],
    [`approx --freq 57 --distance 2 ${AIR} --edition 10`, 2 * (8.994446803 + 0.1145771523)],
  ])('%s', (args, totalDb) => expectClose(jsonOf(args, empty).rows[0].total_db, totalDb, 1e-9));

  test.each([
    [RAY, /R11010000020001TXTM.txt.*edition 12/],
    [BETWEEN, /use edition 12/],
    [`${BETWEEN} --edition 12 --relative-humidity 50`, /--relative-humidity does not apply/],
    [`${RAY} ${AIR} --height 1 --edition 12`, /--height does not apply/],
    [`${RAY} ${AIR} --atmosphere dry`, /--atmosphere does not apply/],
    [`${RAY} --distance 3`, /--distance does not apply/],
    [SITE, /--percent/],
    [`${SITE} --percent 1 --month 7`, /--month does not apply/],
    [`${MEANS} --edition 12`, /edition 13's/],
  ])('refuses %s', (args, message) => expectRefusal(args, message, empty));
});

describeUnless(missingTestData, "approx with ITU's files", () => {
  const data = withData(testData('itu'));

  test.each([
    [`${RAY} ${AIR}`, 'total_db', 0.3749940915],
    [`${RAY} ${AIR} --columnar-vapour 20`, 'total_db', 0.4822575453],
    [
      `${MEANS} --total-pressure 1025 --temperature 300 --vapour-density 18 --columnar-vapour 45`,
      'oxygen_db',
      0.3917087509,
    ],
    [`${MEANS} --weibull-scale 25 --weibull-shape 2.5 --percent 1`, 'water_vapour_db', 0.6395088494],
    [`${SITE} --percent 1 --height 0.031`, 'total_db', 0.797104178],
  ])('%s', (args, column, expected) => expectClose(jsonOf(args, data).rows[0][column], expected, 1e-9));

  test.each([
    [`--freq 29 --elevation 30 ${AIR}`, 0.3749940915],
    ['--freq 29 --elevation 31 --lat 51.5 --lon -0.14 --percent 1 --height 0.031', 0.797104178],
  ])('--data names the folder for %s', (flags, totalDb) => {
    expectClose(jsonOf(['approx', ...flags.split(' '), '--data', testData('itu')]).rows[0].total_db, totalDb, 1e-9);
  });

  test('the examples in its help run', () => {
    const examples = examplesOf('approx');
    expect(examples).toHaveLength(8);
    for (const args of examples) expect(jsonOf(args, data).rows[0].total_db).toBeGreaterThan(0);
  });
});
