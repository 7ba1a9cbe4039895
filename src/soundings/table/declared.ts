import { keyOf } from '../../tables/units.js';
import { statedVapourKgM2 } from '../precipitable.js';
import { isoTime, parseTime } from '../../tables/time.js';
import { meaningOf, type Meaning } from './names.js';
import { describedNames, missingMarks, statedValue } from '../../tables/title.js';
import { bareName } from '../../tables/told.js';
import type { LevelTable } from './types.js';

const STATION = 'station(?:[ _]?name|[ _]?id)?|stid|site(?:[ _]?name)?|launch ?site|(?:release )?site type/site id';
const LAUNCH = '(?:utc |balloon )?(?:launch|release)(?: date and)?[ _]time|valid|datetime|started at';

const valueOf = ({ title = [] }: LevelTable, key: string): string | undefined => statedValue(title, key);

function timeOf(table: LevelTable): string | undefined {
  const clock = valueOf(table, LAUNCH) ?? '';
  // EOL writes 2015, 06, 02, 03:03:00.
  const fields = /^(\d{4}), *(\d\d?), *(\d\d?), *(\d\d?):(\d\d):(\d\d)/.exec(clock)?.slice(1).map(Number);
  if (fields) return isoTime(...(fields as [number, number, number, number, number, number]));
  const date = valueOf(table, '(?:launch|release) date')?.replace(/^[a-z]+day, /i, '');
  return (parseTime(clock) ?? parseTime(`${date} ${clock}`))?.time;
}

function degreesOf(table: LevelTable, key: string, limit: number): number | undefined {
  const [, number, side] =
    /^(-?\d+(?:\.\d+)?)\W{0,2}([NSEW])?(?:$|,")/.exec(valueOf(table, `(?:release point )?${key}`) ?? '') ?? [];
  const degrees = Number(number) * (side === 'S' || side === 'W' ? -1 : 1);
  return Math.abs(degrees) <= limit ? degrees : undefined;
}

/** What a maker's files mean by their headers, and never say. */
function ofMaker({ names = [], title }: LevelTable): Pick<LevelTable, 'meanings' | 'marks'> {
  const keys = names.map((name) => keyOf(bareName(name)));
  const has = (pattern: RegExp): boolean => keys.some((key) => pattern.test(key));
  const meanings = (known: Readonly<Record<string, string>>): (Meaning | undefined)[] =>
    describedNames(names, title).map((name) => meaningOf(Object.hasOwn(known, name) ? known[name] : name));
  if ([/^serial$/, /^frame$/, /^freqmhz$/].every(has)) {
    // radiosonde_auto_rx
    return {
      meanings: meanings({
        alt: 'alt (m)',
        temp: 'temp (C)',
        humidity: 'rh (%)',
        pressure: 'pressure (hPa)',
        serial: 'station',
      }),
      marks: [
        { value: -1, holds: 'pressure' },
        { value: -1, holds: 'relative-humidity' },
        { value: -273, holds: 'temperature' },
      ],
    };
  }
  // To Vaisala, U is the relative humidity. It cannot be the eastward wind where there is a wind speed and no V.
  return names.includes('U') && has(/^(?:ws|ff|speed|wspd)$/) && !has(/^v$/) ? { meanings: meanings({ U: 'hu' }) } : {};
}

/** A table with what its title lines and its maker declare: station, time, place, marks for missing values, precipitable water. */
export function declared(table: LevelTable): LevelTable {
  const maker = ofMaker(table);
  return {
    latitudeDeg: degreesOf(table, 'lat(?:itude)?', 90),
    longitudeDeg: degreesOf(table, 'lon(?:gitude)?', 360),
    statedVapourKgM2: statedVapourKgM2(table.title ?? []),
    ...maker,
    marks: maker.marks ?? missingMarks(table.title).map((value) => ({ value })),
    ...table,
    station: table.station ?? valueOf(table, 'station')?.split(',')[0] ?? valueOf(table, STATION),
    time: table.time ?? valueOf(table, 'time')?.split(',')[0] ?? timeOf(table),
  };
}
