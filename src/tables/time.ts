import { InputError, shown } from '../quantities/errors.js';

const MONTHS = 'January February March April May June July August September October November December'.split(' ');

const two = (value: number): string => String(value).padStart(2, '0');

/** ISO 8601 in UTC, or the date alone if there is no hour. Undefined if there is no such time. */
export function isoTime(
  year: number,
  month: number,
  day: number,
  hour?: number,
  minute = 0,
  second = 0,
): string | undefined {
  const date = `${year}-${two(month)}-${two(day)}`;
  const time = `${date}T${two(hour ?? 0)}:${two(minute)}:${two(second)}`;
  const ms = Date.parse(`${time}Z`);
  if (Number.isNaN(ms) || !new Date(ms).toISOString().startsWith(time)) return undefined;
  return hour === undefined ? date : `${time}Z`;
}

const timeOfMs = (ms: number): string | undefined =>
  Math.abs(ms) < 1e14 ? `${new Date(ms).toISOString().slice(0, -5)}Z` : undefined;

export const monthlyTime = (month: number, hour: number): string => `${MONTHS[month - 1]} ${two(hour)}Z`;

/** A cell that starts as a date or a clock does. */
export const DATE_OR_CLOCK = /^\d+([-/.])\d+\1\d+|^\d\d?:\d\d|^\d\d?[ -][a-z]{3,9}[ -]\d{4}|^(?:19|20)\d{6,12}$/i;

const DATE_TIME =
  /^(\d{4})[-/.]?(\d\d)[-/.]?(\d\d)(?:[T _]?(\d\d?)(?::?(\d\d)(?::?(\d\d)(?:\.\d+)?)?)? ?(?:Z|UTC|GMT|([+-]\d\d)(?::?(\d\d))?)?)?$/i;

/** The number of a month from its English name, whole or in three letters. 0 if there is none. */
export const monthNamed = (name: string): number =>
  MONTHS.findIndex((month) => [month, month.slice(0, 3)].some((one) => one.toLowerCase() === name.toLowerCase())) + 1;

/** 5.7.2021, 5 Jul 2021 and July 5, 2021 can mean only one day each. 5/7/2021 can mean two, and is left as it is. */
function yearFirst(text: string): string {
  const date = (year: string, month: number, day: string): string => `${year}-${two(month)}-${two(+day)}`;
  return text
    .replace(/^(\d{4})([-/.])(\d\d?)\2(\d\d?)(?!\d)/, (_, year, __, month, day) => date(year, +month, day))
    .replace(/^(\d\d?)\.(\d\d?)\.(\d{4})/, (_, day, month, year) => date(year, +month, day))
    .replace(/^(\d\d?)[ -]([a-z]{3,9})[ -](\d{4})/i, (_, day, name, year) => date(year, monthNamed(name), day))
    .replace(/^([a-z]{3,9}) (\d\d?),? (\d{4})/i, (_, name, day, year) => date(year, monthNamed(name), day));
}

/** A date that is not ambiguous, and how many characters of the result it fixes. */
export function parseTime(text: string): { time: string; length: number } | undefined {
  const [, year, month, day, hour, minute, second, zoneHours, zoneMinutes = '00'] =
    DATE_TIME.exec(yearFirst(text.trim())) ?? [];
  // 24:00 is the end of its day.
  const isEnd = hour === '24' && !+(minute ?? 0) && !+(second ?? 0);
  const local = isoTime(+year, +month, +day, hour ? (isEnd ? 0 : +hour) : undefined, +(minute ?? 0), +(second ?? 0));
  if (!local) return undefined;
  const offsetMinutes = (zoneHours ? 60 * +zoneHours + +`${zoneHours[0]}${zoneMinutes}` : 0) - (isEnd ? 1440 : 0);
  const time = offsetMinutes ? timeOfMs(Date.parse(local) - 60_000 * offsetMinutes) : local;
  return time ? { time, length: second ? 19 : minute ? 16 : hour ? 13 : 10 } : undefined;
}

/** An offset from UTC such as `UTC+10`, `-7`, `5.5` or `+05:30`, as `+10:00`. Undefined if the text is none. */
export function offsetOf(text: string): string | undefined {
  if (/^(?:UTC?|GMT|Z|Etc\/UTC)$/i.test(text.trim())) return '+00:00';
  const [, sign, hours, minutes = 0] =
    /^(?:UTC|GMT)? ?([-+−]?) ?(\d\d?(?:\.\d+)?)(?::?(\d\d))?$/i.exec(text.trim()) ?? [];
  const all = Math.round(60 * +hours + +minutes);
  return all <= 14 * 60 ? `${/[-−]/.test(sign) ? '-' : '+'}${two(Math.floor(all / 60))}:${two(all % 60)}` : undefined;
}

/** A time in UTC. `offset` is for one that has none of its own. */
export const timeIn = (text: string, offset?: string): string | undefined =>
  ((offset && (parseTime(text)?.length ?? 0) > 10 && parseTime(`${text} ${offset}`)) || parseTime(text))?.time;

export function monthOf(time = ''): number {
  return Number(/^\d{4}-(\d\d)/.exec(time)?.[1] ?? MONTHS.indexOf(time.split(' ')[0]) + 1);
}

/** Tells whether a sounding's time is the one that is asked for, to the precision in which it is asked. */
export function timeMatcher(asked: unknown): (time: string) => boolean {
  const text = asked instanceof Date ? timeOfMs(asked.getTime()) : asked;
  if (typeof text !== 'string' || text.trim() === '') {
    throw new InputError(`time must be a Date or text such as "2015-01-23T12", not ${shown(asked)}`, 'time');
  }
  const hour = /^(\d\d?)(?::00)? ?(?:Z|UTC)?$/i.exec(text)?.[1].padStart(2, '0');
  if (hour)
    return (time) =>
      time === text ||
      time.includes(`T${hour}:`) ||
      time.endsWith(` ${hour}Z`) ||
      /hour (\d\d?)$/i.exec(time)?.[1].padStart(2, '0') === hour;
  const parsed = parseTime(text);
  const start = parsed?.time.slice(0, parsed.length) ?? /^\d{4}(-\d\d)?$/.exec(text)?.[0];
  return (time) => (start !== undefined && time.startsWith(start)) || time.toLowerCase() === text.toLowerCase();
}
