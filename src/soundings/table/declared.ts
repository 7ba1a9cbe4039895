import { keyOf } from '../../tables/units.js';
import { statedVapourKgM2 } from '../precipitable.js';
import { isoTime, parseTime } from '../../tables/time.js';
import { meaningOf, type Meaning } from './names.js';
import { bareName } from './told.js';
import type { LevelTable } from './types.js';

const STATION = 'station(?:[ _]?name|[ _]?id)?|stid|site(?:[ _]?name)?|launch ?site|(?:release )?site type/site id';
const LAUNCH = '(?:utc |balloon )?(?:launch|release)(?: date and)?[ _]time|valid|datetime|started at';
const MISSING =
  '(?:missing|bad|fill|no)[ _-]?(?:or (?:bad|missing) )?(?:values?|data)(?: (?:mark|flag|code|indicator)s?)?|missing|_fillvalue';
const NUMBER = '-?\\d+(?:\\.\\d+)?(?:e[-+]?\\d+)?';

/** As in `Missing data are marked as -77`, `NODATA_value -77` and `-77 = missing`. A count of missing values is none of these. */
const MISSING_IN_WORDS = [
  `(?:${MISSING}) (?:(?:is|are) )?(?:(?:marked|flagged|coded|denoted|indicated|given|written|set) )?(?:as|by|with|to|is|are) (${NUMBER})(?! ?[%\\d]|\\.\\d)`,
  `^[#!%\\s]*(?:missing|fill|nodata)_value +(${NUMBER})`,
  `(?:^|[\\s(#])(${NUMBER}) *(?:=|means|marks|denotes|indicates) *(?:an? )?(?:missing|no data)`,
].map((form) => new RegExp(form, 'i'));

/** The value that follows a key in the lines above a table, as in `Launch Date : 20160223`. */
function valueOf({ preamble = [] }: LevelTable, key: string): string | undefined {
  const pattern = new RegExp(`(?:^|\\t)[#!%"\\s]*(?:${key}) *(?:\\([^)]*\\))?"? *[:=,;\\t][\\s,;]*([^\\t;]+)`, 'i');
  const values = preamble.map((line) => pattern.exec(line)?.[1].replace(/^"|[\s,"]+$/g, ''));
  // Where a value is blank, the next key follows.
  return values.find((value) => value && !value.endsWith(':'));
}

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

function marksOf(table: LevelTable): LevelTable['marks'] {
  const keyed = /^[-+\d.,e ]+/i.exec(valueOf(table, MISSING) ?? '')?.[0];
  const inWords = (table.preamble ?? []).flatMap((line) =>
    MISSING_IN_WORDS.flatMap((form) => form.exec(line)?.[1] ?? []),
  );
  return (keyed ?? inWords.join(' ')).match(new RegExp(NUMBER, 'gi'))?.map((text) => ({ value: Number(text) }));
}

/** What a maker's files mean by their headers, and never say. */
function ofMaker({ names = [] }: LevelTable): Pick<LevelTable, 'meanings' | 'marks'> {
  const keys = names.map((name) => keyOf(bareName(name)));
  const has = (pattern: RegExp): boolean => keys.some((key) => pattern.test(key));
  const meanings = (known: Readonly<Record<string, string>>): (Meaning | undefined)[] =>
    names.map((name) => meaningOf(Object.hasOwn(known, name) ? known[name] : name));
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
    statedVapourKgM2: statedVapourKgM2(table.preamble ?? []),
    ...maker,
    marks: maker.marks ?? marksOf(table),
    ...table,
    station: table.station ?? valueOf(table, STATION),
    time: table.time ?? timeOf(table),
  };
}
