import { expect, test } from '@jest/globals';
import { isoTime } from '../../../src/formats/netcdf/time.js';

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
  [1e30, 'days since 2000-01-01', 'noleap', undefined],
  [3, 'hours', '', undefined],
  [1e30, 'days since 2000-01-01', '', undefined],
])('%d %s (%s) is %s', (value, units, calendar, iso) => {
  expect(isoTime(value, units, calendar)).toBe(iso);
});
