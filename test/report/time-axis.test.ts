import { expect, test } from '@jest/globals';
import { timeAxisOf } from '../../src/report/grids/time-axis.js';

const axisOf = (...dates: string[]) => timeAxisOf(dates.map((date) => `${date}T06:00:00Z`));
const daysOf = ({ seconds }: { seconds: number[] }) => seconds.map((s) => (s - 6 * 3600) / 86_400);

test('dates of our own calendar count as in Unix', () => {
  expect(axisOf('2020-02-29')).toEqual({ seconds: [1_582_956_000], calendar: 'proleptic_gregorian' });
  expect(timeAxisOf(['step 1']).seconds).toEqual([NaN]);
});

test("a climate model's dates keep their order and their spacing", () => {
  const thirty = axisOf('1971-02-28', '1971-02-29', '1971-02-30', '1971-03-01');
  expect([thirty.calendar, ...daysOf(thirty)]).toEqual(['360_day', 417, 418, 419, 420]);
  const leap = axisOf('1971-01-31', '1971-02-29', '1971-03-01');
  expect([leap.calendar, ...daysOf(leap)]).toEqual(['all_leap', 396, 425, 426]);
});
