import type { GridAxis } from './types.js';

const DAY_S = 86_400;
const LABEL = /^(\d{4})-(\d\d)-(\d\d)T(\d\d):(\d\d):(\d\d)/;

/** The lengths of the months in CF's calendars that have days which ours lacks. */
const MONTH_DAYS = {
  '360_day': Array.from({ length: 12 }, () => 30),
  all_leap: [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31],
};

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

/** `Date` takes 30 February for a day in March. */
const isGregorian = (time: string): boolean => new Date(time).getUTCDate() === Number(time.slice(8, 10));

function secondsIn(monthDays: readonly number[], time: string): number {
  const [year, month, day, hour, minute, second] = (LABEL.exec(time) ?? []).slice(1).map(Number);
  const days = (year - 1970) * sum(monthDays) + sum(monthDays.slice(0, month - 1)) + day - 1;
  return days * DAY_S + 3600 * hour + 60 * minute + second;
}

/** Seconds since 1970, in a calendar that has every one of the dates. NaN for a step that has none. */
export function timeAxisOf(times: readonly string[]): { seconds: number[]; calendar: string } {
  const dated = times.filter((time) => LABEL.test(time));
  if (dated.every(isGregorian)) {
    const seconds = times.map((time) => (LABEL.test(time) ? Date.parse(time) / 1000 : NaN));
    return { seconds, calendar: 'proleptic_gregorian' };
  }
  const calendar = dated.some((time) => time.slice(8, 10) === '31') ? 'all_leap' : '360_day';
  return { seconds: times.map((time) => secondsIn(MONTH_DAYS[calendar], time)), calendar };
}

/** Steps are numbered from 1 unless each has a date. */
export function timeAxis(times: readonly string[]): GridAxis {
  const { seconds, calendar } = timeAxisOf(times);
  return seconds.some(Number.isNaN)
    ? { name: 'time', label: 'Step', units: '', values: times.map((_, i) => i + 1), times }
    : { name: 'time', label: 'Time', units: 'seconds since 1970-01-01', values: seconds, times, calendar };
}
