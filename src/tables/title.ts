// What the lines above a table state: its columns' names and units, its offset from UTC and its mark for a missing value.
import { isValue, type Cut } from './header.js';
import { meaningOf, splitHeader, wordsIn } from './meaning.js';
import { offsetOf } from './time.js';
import { keyOf, unitOf } from './units.js';
import { familyOf, OTHER_THING } from './vocabulary.js';

const MAX_LINE = 300;

/** The lines above line `end`. A row of keys over a row of values becomes a line for each key. */
export function titleOf(cut: Pick<Cut, 'lineAt' | 'isSpaced'>, end: number): string[] {
  const title: string[] = [];
  for (let index = 0, line; index < end && (line = cut.lineAt(index)); index++) {
    const keys = line.cells;
    const values = (index + 1 < end && !cut.isSpaced && cut.lineAt(index + 1)?.cells) || [];
    const isPair =
      keys.filter(Boolean).length > 2 &&
      keys.length === values.length &&
      !keys.some(isValue) &&
      values.some(isValue) &&
      !meaningOf(values[0]);
    title.push(
      ...(isPair ? keys.map((key, i) => `${key}: ${values[i]}`) : [line.text]).map((text) => text.slice(0, MAX_LINE)),
    );
    if (isPair) index++;
  }
  return title;
}

/** The codes of a RINEX file of weather. Its TD is the dry temperature, and no dew point. */
const RINEX: Readonly<Record<string, string | undefined>> = {
  PR: 'pressure (hPa)',
  TD: 'temperature (C)',
  HR: 'relative humidity (%)',
};

/** The names that a legend gives to the columns by their numbers, and the line that follows it. */
export function legendOf(lines: readonly string[]): { names: string[]; start: number } | undefined {
  if (/METEOROLOGICAL DATA +RINEX VERSION/.test(lines[0])) {
    const codes = lines
      .filter((line) => line.includes('# / TYPES OF OBSERV'))
      .flatMap((line) => line.slice(6, 60).match(/\S+/g) ?? []);
    const names = ['year', 'month', 'day', 'hour', 'minute', 'second', ...codes.map((code) => RINEX[code] ?? code)];
    return { names, start: lines.findIndex((line) => line.includes('END OF HEADER')) + 1 };
  }
  const names: string[] = [];
  let start = 0;
  lines.forEach((line, index) => {
    const [, number, name] =
      /^[\s#!%]*(?:col(?:umn)?\.?|field) ?(\d+) *[:=).-]? +(\D.*)/i.exec(line.slice(0, MAX_LINE)) ?? [];
    if (Number(number) === names.length + 1 && names.push(name.trim())) start = index + 1;
  });
  return names.length > 1 ? { names, start } : undefined;
}

/** The value that follows a key in a title, as in `Launch Date : 20160223`. `key` is a pattern. */
export function statedValue(title: readonly string[], key: string): string | undefined {
  const pattern = new RegExp(`(?:^|\\t)[#!%"\\s]*(?:${key}) *(?:\\([^)]*\\))?"? *[:=,;\\t][\\s,;]*([^\\t;]+)`, 'i');
  const values = title.map((line) => pattern.exec(line)?.[1].replace(/^"|[\s,"]+$/g, ''));
  // Where a value is blank, the next key follows.
  return values.find((value) => value && !value.endsWith(':'));
}

/** What a phrase such as `temperature (in 0.1 degrees Celsius) at 2 m` is about, and its unit. One that starts with a factor is kept though unknown. */
function statementIn(phrase: string): { subject: string; unit: string } | undefined {
  for (const { index, 0: mark } of phrase.matchAll(
    /[([] ?(?:in )?|(?:^| )(?:(?:is|are|given|measured) )*in |[:=,;\t] ?|^/gi,
  )) {
    const words = phrase
      .slice(index + mark.length)
      .split(/[)\],;]|\.(?!\d)/)[0]
      .trim()
      .split(/\s+/);
    const tries = [5, 4, 3, 2, 1].map((length) => words.slice(0, length).join(' '));
    const isCued = /[([]|in /i.test(mark);
    const unit = (isCued ? tries : [words.join(' ')]).find((text) => /\p{L}|%/u.test(text) && unitOf(text));
    const scaled = isCued && /^(?:0\.0*1 |1\/10|tenths|hundredths|[x*] ?10)/.test(tries[0]) ? tries[2] : undefined;
    if (unit ?? scaled) return { subject: phrase.slice(0, index).trim(), unit: (unit ?? scaled) as string };
  }
  return undefined;
}

/** A header with what a line such as `T : temperature in 0.1 C` or `Pressure Units: mbar` says of it. */
function byLegend(name: string, entries: ReadonlyMap<string, string>): string | undefined {
  const key = keyOf(name);
  const stated = entries.get(`${key}units`) ?? entries.get(`${key}unit`);
  if (stated) return `${name} (${stated})`;
  const description = entries.get(key) ?? '';
  const statements = description.split(' / ').flatMap((phrase) => statementIn(phrase) ?? []);
  const { subject, unit } =
    statements.find((one) => unitOf(one.unit) && meaningOf(one.subject)) ?? statements.at(-1) ?? {};
  if (subject === undefined) return undefined;
  const isOther = wordsIn(subject).some((word) => OTHER_THING.test(word));
  const header = `${meaningOf(subject) || isOther ? subject : name} (${unit})`;
  const isReduced = meaningOf(header)?.holds === 'pressure' && /(?<!not )reduced|sea.level|\bMSL\b/i.test(description);
  return isReduced ? `sea-level pressure (${unit})` : header;
}

/** The headers with the units that the title states: for a column by its name, or for a quantity, as in "temperatures in F". */
export function describedNames(names: readonly string[], title: readonly string[] = []): readonly string[] {
  if (title.length === 0) return names;
  const lines = title.map((line) => line.replace(/^[\s#!%]+|"|[\s,;]+$/g, ''));
  const entries = new Map(
    lines.flatMap((line) => {
      const [, key, value] = /^([^:=,;\t]{1,60})[:=,;\t]\s*(.+)/.exec(line) ?? [];
      return key ? [[keyOf(key), value] as const] : [];
    }),
  );
  // "Altitude (m): 88" gives a value, and says nothing of a column.
  const phrases = lines.flatMap((line) =>
    /^[^:=]*[:=]\s*[-\d]|[)\]][,;\t]\s*[-\d]/.test(line) ? [] : [line, ...line.split(/[,;:]| and |\. /)],
  );
  const general = phrases.flatMap((phrase) => {
    const { subject = '', unit } = statementIn(phrase.trim()) ?? {};
    const meaning = meaningOf(subject.replace(/^(?:all|the) |(?<=[a-z]{4}(?<!s))s$| (?:values|units?)$/gi, ''));
    return meaning && meaning.rank < 1 && unit ? { holds: meaning.holds, unit } : [];
  });
  return names.map((name) => {
    const own = meaningOf(name);
    if (own?.unit || splitHeader(name).bracketed || (own && !familyOf(own.holds)) || !keyOf(name)) return name;
    const units = general.filter(({ holds }) => holds === own?.holds).map(({ unit }) => unit);
    const isAgreed = new Set(units.map((unit) => unitOf(unit))).size === 1;
    return byLegend(name, entries) ?? (isAgreed ? `${name} (${units[0]})` : name);
  });
}

const OFFSET = /(?:UTC|GMT) ?[-+−] ?\d\d?(?:[:.]?\d\d?)?/i;

/**
 * The offset from UTC of the times under a header, as `+10:00`: by that header, or else by the title. It is `local` if they
 * say only that it is not UTC, and undefined if they say nothing.
 */
export function statedOffset(header: string, title: readonly string[] = []): string | undefined {
  const own = OFFSET.exec(header)?.[0] ?? /UTC|GMT/i.exec(header)?.[0];
  if (own) return offsetOf(own);
  const seconds = statedValue(title, 'utc_offset_seconds');
  const zone = statedValue(title, '(?:utc|gmt)[ _]?offset|time[ _]?zone|tz');
  // A line with a clock in it gives one time, such as that of the export.
  const remarks = title.filter((line) => /time|zone/i.test(line) && !/\d:\d\d/.test(line.replace(OFFSET, '')));
  const texts = [seconds && `${Number(seconds) / 3600}`, zone, ...remarks.map((line) => OFFSET.exec(line)?.[0])];
  const isLocal =
    zone ?? meaningOf(header)?.isLocal ?? title.some((line) => /\bin (?:LST|local (?:\w+ )?time)\b/i.test(line));
  return texts.map((text) => text && offsetOf(text)).find(Boolean) ?? (isLocal ? 'local' : undefined);
}

const MISSING =
  '(?:missing|bad|fill|no)[ _-]?(?:or (?:bad|missing) )?(?:values?|data)(?: (?:mark|flag|code|indicator)s?)?|missing|_fillvalue';
const NUMBER = '-?\\d+(?:\\.\\d+)?(?:e[-+]?\\d+)?';

/** As in `Missing data are marked as -77`, `NODATA_value -77` and `-77 = missing`. A count of missing values is none of these. */
const MISSING_IN_WORDS = [
  `(?:${MISSING}) (?:(?:is|are) )?(?:(?:marked|flagged|coded|denoted|indicated|given|written|set) )?(?:as|by|with|to|is|are) (${NUMBER})(?! ?[%\\d]|\\.\\d)`,
  `^[#!%\\s]*(?:missing|fill|nodata)_value +(${NUMBER})`,
  `(?:^|[\\s(#])(${NUMBER}) *(?:=|means|marks|denotes|indicates) *(?:an? )?(?:missing|no data)`,
].map((form) => new RegExp(form, 'i'));

/** The numbers that a title declares to mean a missing value. */
export function missingMarks(title: readonly string[] = []): number[] {
  const keyed = /^[-+\d.,e ]+/i.exec(statedValue(title, MISSING) ?? '')?.[0];
  const inWords = title.flatMap((line) => MISSING_IN_WORDS.flatMap((form) => form.exec(line)?.[1] ?? []));
  return (keyed ?? inWords.join(' ')).match(new RegExp(NUMBER, 'gi'))?.map(Number) ?? [];
}
