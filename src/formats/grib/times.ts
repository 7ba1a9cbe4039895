import { Damage } from '../damage.js';

const HOUR_MS = 3_600_000;

/** The units of time that the editions share (table 4 and table 4.4), and the months in the longer ones. */
const UNIT_MS: Readonly<Record<number, number>> = {
  0: 60_000,
  1: HOUR_MS,
  2: 24 * HOUR_MS,
  10: 3 * HOUR_MS,
  11: 6 * HOUR_MS,
  12: 12 * HOUR_MS,
};
const UNIT_MONTHS: Readonly<Record<number, number>> = { 3: 1, 4: 12, 5: 120, 6: 360, 7: 1200 };
const EDITION_UNIT_MS: Readonly<Record<1 | 2, Record<number, number>>> = {
  1: { ...UNIT_MS, 13: HOUR_MS / 4, 14: HOUR_MS / 2, 254: 1000 },
  2: { ...UNIT_MS, 13: 1000 },
};

export function dateMs(year: number, [month, day, hour, minute, second = 0]: readonly number[]): number {
  if (month < 1 || month > 12 || day < 1 || day > 31 || hour > 24 || minute > 59) throw new Damage('its date is none');
  return new Date(0).setUTCFullYear(year, month - 1, day) + 1000 * (60 * (60 * hour + minute) + second);
}

/** NaN if the unit is unknown, or the time is beyond all dates. */
export function later(ms: number, count: number, unit: number, edition: 1 | 2): number {
  if (count === 0) return ms;
  const date = new Date(ms);
  if (unit in UNIT_MONTHS) return date.setUTCMonth(date.getUTCMonth() + count * UNIT_MONTHS[unit]);
  return date.setTime(ms + count * EDITION_UNIT_MS[edition][unit]);
}
