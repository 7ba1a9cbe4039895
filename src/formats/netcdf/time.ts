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
const JULIAN = [...LEAP_YEAR, ...COMMON_YEAR, ...COMMON_YEAR, ...COMMON_YEAR];

/** The month lengths of the calendars that repeat every year, or every four. */
const EVEN_CALENDARS: Readonly<Record<string, readonly number[] | undefined>> = {
  julian: JULIAN,
  noleap: COMMON_YEAR,
  '365_day': COMMON_YEAR,
  all_leap: LEAP_YEAR,
  '366_day': LEAP_YEAR,
  '360_day': COMMON_YEAR.map(() => 30),
};

/** As in cftime, any one character may part the date from the time. A sign there begins an offset from UTC instead. */
const UNITS =
  /^([a-z]+) +since +(\d+)-(\d+)-(\d+)(?:[^\d+-] *(\d+)(?::(\d+)(?::([\d.]+))?)?)? *(?:([+-])(\d\d?):?(\d\d)?)?/;

/** The standard calendar is Julian before this day. */
const GREGORIAN_FROM_MS = Date.UTC(1582, 9, 15);

/** From the start of the Julian calendar's year 0 to 1970-01-01 of the Gregorian. */
const JULIAN_TO_1970_MS = 719_530 * DAY_MS;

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

/** From the start of year 0 to that of a month, which is counted from there too. */
function evenCalendarMs(months: readonly number[], month: number): number {
  const cycles = Math.floor(month / months.length);
  return DAY_MS * (cycles * sum(months) + sum(months.slice(0, month - cycles * months.length)));
}

/** Gives the values of a CF time coordinate as ISO 8601 in UTC. They are undefined if its units do not tell a date. */
export function timeReader(units: string, calendar: string): (value: number) => string | undefined {
  const match = UNITS.exec(units.toLowerCase());
  const unitMs = match && /^months?$/.test(match[1]) ? 0 : timeUnitMs(match?.[1] ?? '');
  if (!match || unitMs === undefined) return () => undefined;
  const [year, month, day, hour, minute, second, , zoneHours, zoneMinutes] = match
    .slice(2)
    .map((part) => Number(part ?? 0));
  const zone = (match[8] === '-' ? -1 : 1) * (60 * zoneHours + zoneMinutes);
  const originMs = (day - 1) * DAY_MS + 1000 * (60 * (60 * hour + minute - zone) + second);
  const months = EVEN_CALENDARS[calendar.toLowerCase()];
  const isMixed = !/^proleptic/i.test(calendar);

  return (value) => {
    const monthIndex = month - 1 + (unitMs === 0 ? Math.floor(value) : 0);
    const ms = originMs + value * unitMs;
    if (!(Math.abs(ms) < MAX_MS && Math.abs(monthIndex) < MAX_MS / DAY_MS)) return undefined;
    if (months) return evenCalendarIso(months, evenCalendarMs(months, 12 * year + monthIndex) + ms);
    const gregorianMs = new Date(0).setUTCFullYear(year, monthIndex, 1);
    const isJulian = isMixed && gregorianMs + (day - 1) * DAY_MS < GREGORIAN_FROM_MS;
    const timeMs = ms + (isJulian ? evenCalendarMs(JULIAN, 12 * year + monthIndex) - JULIAN_TO_1970_MS : gregorianMs);
    return isMixed && timeMs < GREGORIAN_FROM_MS ? evenCalendarIso(JULIAN, timeMs + JULIAN_TO_1970_MS) : isoOf(timeMs);
  };
}

export const isoTime = (value: number, units: string, calendar: string): string | undefined =>
  timeReader(units, calendar)(value);
