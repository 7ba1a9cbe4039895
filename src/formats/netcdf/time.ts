const DAY_MS = 86_400_000;
/** The reach of a `Date`. */
const MAX_MS = 8.64e15;
const UNIT_MS: Readonly<Record<string, number | undefined>> = {
  week: 7 * DAY_MS,
  day: DAY_MS,
  d: DAY_MS,
  h: 3_600_000,
  hour: 3_600_000,
  hr: 3_600_000,
  minute: 60_000,
  min: 60_000,
  second: 1000,
  sec: 1000,
  s: 1000,
  millisecond: 1,
  millisec: 1,
  msec: 1,
  ms: 1,
  microsecond: 1e-3,
  microsec: 1e-3,
  us: 1e-3,
  nanosecond: 1e-6,
  ns: 1e-6,
};

const COMMON_YEAR = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const LEAP_YEAR = COMMON_YEAR.with(1, 29);

/** The month lengths of the calendars that repeat every year, or every four. */
const EVEN_CALENDARS: Readonly<Record<string, readonly number[] | undefined>> = {
  julian: [...LEAP_YEAR, ...COMMON_YEAR, ...COMMON_YEAR, ...COMMON_YEAR],
  noleap: COMMON_YEAR,
  '365_day': COMMON_YEAR,
  all_leap: LEAP_YEAR,
  '366_day': LEAP_YEAR,
  '360_day': COMMON_YEAR.map(() => 30),
};

const UNITS =
  /^([a-z]+) +since +(\d+)-(\d+)-(\d+)(?:[ t]+(\d+)(?::(\d+)(?::([\d.]+))?)?)? *(?:([+-])(\d\d?):?(\d\d)?)?/;

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
const digits = (value: number, count: number): string => String(value).padStart(count, '0');
const toSecond = (ms: number): number => 1000 * Math.round(ms / 1000);
const isoOf = (ms: number): string | undefined => new Date(toSecond(ms)).toJSON()?.replace('.000', '');

function evenCalendarIso(months: readonly number[], ms: number): string {
  const days = Math.floor(toSecond(ms) / DAY_MS);
  const cycles = Math.floor(days / sum(months));
  let [month, day] = [0, days - cycles * sum(months)];
  while (day >= months[month]) day -= months[month++];
  const year = Math.floor((cycles * months.length + month) / 12);
  return `${digits(year, 4)}-${digits((month % 12) + 1, 2)}-${digits(day + 1, 2)}${isoOf(ms - days * DAY_MS)?.slice(10)}`;
}

/** The length of a unit of time as CF spells it, such as "hours" or "h". Undefined for anything else. */
export function timeUnitMs(unit: string): number | undefined {
  const name = unit.trim().toLowerCase();
  const known = [name, name.replace(/s$/, '')].find((spelling) => Object.hasOwn(UNIT_MS, spelling));
  return known === undefined ? undefined : UNIT_MS[known];
}

/** A value of a CF time coordinate as ISO 8601 in UTC. Undefined if its units do not tell a date. */
export function isoTime(value: number, units: string, calendar: string): string | undefined {
  const match = UNITS.exec(units.toLowerCase());
  if (!match || !Number.isFinite(value)) return undefined;
  const unitMs = /^months?$/.test(match[1]) ? 0 : timeUnitMs(match[1]);
  if (unitMs === undefined) return undefined;
  const [year, month, day, hour, minute, second, , zoneHours, zoneMinutes] = match
    .slice(2)
    .map((part) => Number(part ?? 0));
  const zone = (match[8] === '-' ? -1 : 1) * (60 * zoneHours + zoneMinutes);
  const monthIndex = month - 1 + (unitMs === 0 ? Math.floor(value) : 0);
  const ms = (day - 1) * DAY_MS + 1000 * (60 * (60 * hour + minute - zone) + second) + value * unitMs;

  const months = EVEN_CALENDARS[calendar.toLowerCase()];
  if (months) {
    const cycles = Math.floor((12 * year + monthIndex) / months.length);
    const days = cycles * sum(months) + sum(months.slice(0, 12 * year + monthIndex - cycles * months.length));
    return Math.abs(ms) < MAX_MS ? evenCalendarIso(months, days * DAY_MS + ms) : undefined;
  }
  // The standard calendar is Julian before 1582, which matters for NCEP's "since 1-1-1".
  const isJulian = year < 1582 && !/^proleptic/i.test(calendar);
  const julianLagDays = isJulian ? Math.floor(year / 100) - Math.floor(year / 400) - 2 : 0;
  return isoOf(new Date(0).setUTCFullYear(year, monthIndex, 1 + julianLagDays) + ms);
}
