// The time of a row, from columns as logs have them.
import { shown } from '../../quantities/errors.js';
import { meaningOf } from '../../tables/meaning.js';
import { textOf, type TableCell } from '../../tables/stream.js';
import { isoTime, monthNamed, offsetOf, parseTime, timeIn } from '../../tables/time.js';
import { statedOffset } from '../../tables/title.js';
import { keyOf } from '../../tables/units.js';
import type { Holds } from '../../tables/vocabulary.js';
import { Doubt } from './advice.js';
import type { CellFault } from './cells.js';
import type { Column, Part } from './columns.js';
import type { Sample } from './sample.js';

const HAS_DATE = /\d[-/.]\d+[-/.]\d|^\d{8}|[a-z]{3}.*\d{4}/i;

/** The columns, with a date and a clock that are put together from their parts. `free` are those that the user has not named. */
export function withTimeParts(columns: readonly Column[], free: readonly number[], sample: Sample): Column[] {
  /** A part by its name, or by a code such as MM, which means it only just after the part before. */
  function find(holds: Holds | undefined, code: RegExp, before = NaN): number | undefined {
    const named = free.find((index) => holds && meaningOf(sample.names[index] ?? '')?.holds === holds);
    return named ?? free.find((index) => index === before + 1 && code.test(keyOf(sample.names[index] ?? '')));
  }
  const part = (index: number | undefined, holds: Part['holds']): Part[] =>
    index === undefined ? [] : [{ index, holds, name: sample.nameAt(index) }];
  const columnAt = (index: number, key: 'date' | 'time', parts: Part[]): Column => ({
    key,
    index,
    name: sample.nameAt(index),
    parts,
  });

  const year = find('year', /^$/);
  const month = find('month', /^m[mo]n?$/, year);
  const day = find('day', /^dd$/, month);
  const dayOfYear = find('day-of-year', /^$/);
  const days =
    month !== undefined && day !== undefined
      ? [...part(month, 'month'), ...part(day, 'day')]
      : part(dayOfYear, 'day of the year');
  const isDated = columns.some(({ key, index }) => key === 'date' || (key === 'time' && sample.says(index, HAS_DATE)));
  const loose = day ?? dayOfYear;
  if (!isDated && loose !== undefined && (year === undefined || days.length === 0)) {
    const problem = `column ${shown(sample.nameAt(loose))} looks like a part of the time, but the rest of the date is missing`;
    throw new Doubt(
      problem,
      [],
      'give columns of the year, the month and the day, or one of times such as 2020-01-30T12:00',
    );
  }
  const all = [...columns];
  if (!isDated && year !== undefined && days.length > 0) all.push(columnAt(year, 'date', days));
  const hour = find(undefined, /^hr$/, loose);
  if (hour !== undefined && !all.some(({ key }) => key === 'time')) all.push(columnAt(hour, 'time', []));

  return all.map((column) => {
    if (column.key !== 'time') return column;
    const isHour = !sample.says(column.index, /[^\d]|\d{3}/);
    const minute =
      free.find((index) => /^minutes?$/.test(keyOf(sample.names[index] ?? ''))) ??
      find(undefined, /^m(?:ins?|[imn])$/, column.index);
    const smaller = isHour
      ? [...part(minute, 'minutes'), ...part(find(undefined, /^s(?:s|ecs?|econds?)$/, minute), 'seconds')]
      : [];
    return { ...column, parts: [...smaller, ...part(find('utc-offset', /^$/), 'offset from UTC')] };
  });
}

const onFullClock = (text: string): string =>
  text.replace(
    /(?<![\d:])(0?[1-9]|1[0-2])((?::\d\d){0,2}) ?([ap])\.?m\.?$/i,
    (_, hour: string, rest: string, half: string) => `${(+hour % 12) + (/p/i.test(half) ? 12 : 0)}${rest}`,
  );

function dateOf({ index, parts = [] }: Column, cells: readonly TableCell[]): string {
  const texts = [index, ...parts.map((part) => part.index)].map((at) => textOf(cells[at]));
  if (parts.length === 0) return texts[0];
  const [given, second, day] = texts.map((text) => monthNamed(text) || (text ? Number(text) : NaN));
  // Two-digit years are 1945 to 2044.
  const year = given >= 100 ? given : given + (given < 45 ? 2000 : 1900);
  const at = new Date(Date.UTC(year, 0, second));
  const ofYear = at.getUTCFullYear() === year && Number.isInteger(second) ? at.toISOString().slice(0, 10) : undefined;
  return (parts.length > 1 ? isoTime(year, second, day) : ofYear) ?? texts.join('/');
}

/** Reads the time of a row in UTC, if the table has times. One that is local, by an unknown offset, is refused. */
export function timeReader(
  chosen: readonly Column[],
  sample: Sample,
): ((cells: readonly TableCell[]) => string | CellFault) | undefined {
  const [date, clock] = ['date', 'time'].map((key) => chosen.find((column) => column.key === key));
  const column = clock ?? date;
  if (!column) return undefined;
  const parts = clock?.parts?.filter(({ holds }) => holds !== 'offset from UTC') ?? [];
  const zone = clock?.parts?.find(({ holds }) => holds === 'offset from UTC');
  const offset =
    clock?.offset ?? date?.offset ?? statedOffset(column.name, sample.title) ?? statedOffset(date?.name ?? '');
  if (offset === 'local' && clock && !zone && !sample.says(clock.index, /:\d\d ?(?:Z|[-+]\d\d:?\d*)$/)) {
    throw new Doubt(
      `column ${shown(column.name)} is in local time, and the file does not say how far that is from UTC`,
      [],
      'give its hours ahead of UTC in --columns, as in NAME=time:UTC+1 or NAME=time:UTC-5',
    );
  }
  // Loggers write 00:30 as 30, and 01:00 as 100.
  const isPacked = clock && (/hhmm/i.test(clock.name) || sample.says(clock.index, /^\d{3,4}$/));
  return (cells) => {
    const [hour, ...rest] = clock ? [clock, ...parts].map(({ index }) => textOf(cells[index])) : [];
    if (hour === '' || rest.includes('')) return { fault: `${shown(column.name)} is empty, or lacks a part` };
    const own =
      hour &&
      (isPacked ? hour.padStart(4, '0') : onFullClock([hour, ...rest.map((text) => text.padStart(2, '0'))].join(':')));
    const text = own && parseTime(own) ? own : [date && dateOf(date, cells), own].join(' ').trim();
    const stated = zone && textOf(cells[zone.index]);
    const ownOffset =
      stated === undefined || clock?.offset
        ? offset
        : offsetOf(/seconds/i.test(zone?.name ?? '') ? `${+stated / 3600}` : stated);
    if (zone && !ownOffset)
      return { fault: `${shown(zone.name)} has ${shown(stated)}, which is no offset such as UTC+1` };
    const time = timeIn(text, ownOffset);
    if (time) return time.length > 10 ? time : `${time}T00:00:00Z`;
    return {
      fault: `${shown(column.name)} has ${shown(text)}, which is no time such as 2020-01-30T12:00, or could be two`,
    };
  };
}

/**
 * Reads the rows' times for a picture or a file, from the columns that are `chosen` or else from those that were `found`.
 * No result depends on the latter, so if they cannot be read, that is only a warning.
 */
export function rowClock(
  chosen: readonly Column[],
  found: readonly (Column | null | undefined)[],
  sample: Sample,
  warnings: string[],
): { columns: Column[]; timeOf(cells: readonly TableCell[]): string | undefined } | undefined {
  const isTime = ({ key }: Column): boolean => key === 'time' || key === 'date';
  const free = [...found.keys()].filter((index) => found[index] !== null && !found[index]?.isTold);
  try {
    const named = found
      .flatMap((column) => column ?? [])
      .toSorted((a, b) => Number(a.isWeak ?? 0) - Number(b.isWeak ?? 0));
    const all = chosen.some(isTime) ? chosen : withTimeParts(named, free, sample);
    const columns = ['date', 'time'].flatMap((key) => all.find((column) => column.key === key) ?? []);
    const read = timeReader(columns, sample);
    if (!read) return undefined;
    const times = sample.rows.map(({ cells }) => read(cells));
    if (times.length > 0 && times.every((time) => typeof time === 'object'))
      throw new Doubt((times[0] as CellFault).fault, []);
    const timeOf = (cells: readonly TableCell[]): string | undefined => {
      const time = read(cells);
      return typeof time === 'string' ? time : undefined;
    };
    return { columns, timeOf };
  } catch (error) {
    if (!(error instanceof Doubt)) throw error;
    warnings.push(`the rows are taken without their times: ${error.message}`);
    return undefined;
  }
}
