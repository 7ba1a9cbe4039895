import { execFileSync, spawnSync } from 'node:child_process';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { isoTime } from '../../../src/formats/netcdf/time.js';
import { describeUnless } from '../../support/needs.js';

// The dates are those of Python's cftime.
test.each([
  [1052612, 'hours since 1900-01-01 00:00:00.0', 'gregorian', '2020-01-30T20:00:00Z'],
  [1665655200, 'seconds since 1970-01-01', 'proleptic_gregorian', '2022-10-13T10:00:00Z'],
  [17067072, 'hours since 1-1-1 00:00:0.0', '', '1948-01-01T00:00:00Z'],
  [737426.25, 'days since 1-1-1 00:00:0.0', '', '2020-01-01T06:00:00Z'],
  [180, 'minutes since 2019-07-01 01:30:00', '', '2019-07-01T04:30:00Z'],
  [6, 'Hour since 2024-06-03T00:00:00Z', '', '2024-06-03T06:00:00Z'],
  [0, 'hours since 2024-06-03 00:00:00 -05:00', '', '2024-06-03T05:00:00Z'],
  [59.5, 'days since 2000-01-01', 'noleap', '2000-03-01T12:00:00Z'],
  [419, 'days since 2000-01-01', '360_day', '2001-02-30T00:00:00Z'],
  [14, 'months since 1979-01-01', '360_day', '1980-03-01T00:00:00Z'],
  [90, 's since 2020-01-01', '', '2020-01-01T00:01:30Z'],
  [30, 'h since 2020-01-01', '', '2020-01-02T06:00:00Z'],
  [1.5, 'd since 2020-01-01', '', '2020-01-02T12:00:00Z'],
  [2000, 'ms since 2020-01-01', '', '2020-01-01T00:00:02Z'],
  [59, 'days since 1900-01-01', 'julian', '1900-02-29T00:00:00Z'],
  [43830.25, 'days since 1900-01-01', 'julian', '2020-01-01T06:00:00Z'],
  [737439, 'days since 1-1-1', 'julian', '2020-01-01T00:00:00Z'],
  [1, 'hours since 2020-01-01_06:00:00', '', '2020-01-01T07:00:00Z'],
  [159_966, 'days since 1582-01-01', 'standard', '2020-01-01T00:00:00Z'],
  [189_917, 'days since 1500-01-01', 'standard', '2020-01-01T00:00:00Z'],
  [1, 'days since 1582-10-04', 'standard', '1582-10-15T00:00:00Z'],
  [1e30, 'days since 2000-01-01', 'noleap', undefined],
  [3, 'hours', '', undefined],
  [1e30, 'days since 2000-01-01', '', undefined],
])('%d %s (%s) is %s', (value, units, calendar, iso) => {
  expect(isoTime(value, units, calendar)).toBe(iso);
});

const PYTHON = '/usr/bin/python3';
const CFTIME = `import cftime, json, sys
print(json.dumps([cftime.num2date(*case).isoformat() + 'Z' for case in json.load(sys.stdin)]))`;

describeUnless(
  spawnSync(PYTHON, ['-c', 'import cftime']).status !== 0 && `${PYTHON} lacks cftime`,
  'beside cftime',
  () => {
    test('any origin, in any calendar, gives the same dates', () => {
      const between = (min: number, max: number) => fc.integer({ min, max });
      const origin = fc.tuple(
        fc.oneof(between(2, 2100), fc.constantFrom(1500, 1581, 1582, 1583, 1600, 1700)),
        between(1, 12),
        fc.constantFrom(1, 4, 15, 28),
        fc.constantFrom('', ' 06:30', 'T06:30:15Z', '_06:00:00', ' 23:00:00 -05:00', ' 00:00:00.0 UTC'),
      );
      const calendar = fc.constantFrom('standard', 'standard', 'proleptic_gregorian', 'julian', 'noleap', '360_day');
      const cases = fc
        .sample(fc.tuple(between(-100, 5e6), origin, calendar), { seed: 1582, numRuns: 2000 })
        .map(([hours, [year, month, day, time], name]) => [hours, `hours since ${year}-${month}-${day}${time}`, name]);
      const expected = JSON.parse(
        execFileSync(PYTHON, ['-c', CFTIME], { input: JSON.stringify(cases), encoding: 'utf8' }),
      );
      expect(cases.filter((args, i) => isoTime(...args) !== expected[i])).toEqual([]);
    });
  },
);
