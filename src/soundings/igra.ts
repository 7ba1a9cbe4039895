import { InputError, shown, truncated } from '../quantities/errors.js';
import { ZERO_CELSIUS_K } from '../air/humidity.js';
import { blocksOf, type Block } from './blocks.js';
import { underGround } from './ground.js';
import { isoTime } from '../tables/time.js';
import type { Format, Level, Measured, Sounding } from './types.js';

// Columns are those of NOAA's "IGRA v2.2 Format Description: Sounding Data", which holds for versions 2.0 to 2.2.
const HEADER = /^#(\w{11}) (\d{4}) ([ \d]\d) ([ \d]\d) ([ \d]\d) ([ \d]\d)(\d\d) ([ \d]{3}\d)/;
const LEVEL_LENGTH = 39;

/** A field from its first to its last column, counted from 1. -9999 is missing, and -8888 was removed by NOAA's checks. */
function field(line: string, first: number, last: number): number {
  const text = line.slice(first - 1, last);
  const value = Number(text);
  if (!Number.isInteger(value) || text.length <= last - first || text.endsWith(' ')) {
    throw new InputError(
      `${shown(text)} in columns ${first} to ${last} is not a whole number; IGRA's columns are fixed`,
    );
  }
  return value === -9999 || value === -8888 ? NaN : value;
}

function levelOf(line: string, place: number): Level {
  const depressionK = field(line, 35, 39) / 10;
  const spread = !Number.isNaN(depressionK);
  return {
    place,
    pressureHPa: field(line, 10, 15) / 100,
    heightKm: field(line, 17, 21) / 1e3,
    temperatureK: field(line, 23, 27) / 10 + ZERO_CELSIUS_K,
    humidityKind: spread ? 'dew-point-depression' : 'relative-humidity',
    humidity: spread ? depressionK : field(line, 29, 33) / 1e3,
  };
}

function measure({ lines, place, last }: Block, count: number): Measured {
  const rows = lines.flatMap((line, i) => (i > 0 && line.trim() ? [{ line, place: place + i }] : []));
  const whole = rows.filter(({ line }) => line.length >= LEVEL_LENGTH).length;
  if (whole !== count) {
    const detail = `the header at line ${place} announces ${count} levels, but ${whole} follow`;
    throw last && whole < count ? truncated(`line ${rows.at(-1)?.place ?? place}`, detail) : new InputError(detail);
  }
  const all = rows.map((row) => {
    try {
      return levelOf(row.line, row.place);
    } catch (error) {
      throw new InputError(`line ${row.place}: ${(error as Error).message}`);
    }
  });
  const surface = all.find((_, i) => rows[i].line[1] === '1');
  const levels = all.filter(({ pressureHPa }) => !(surface && pressureHPa > surface.pressureHPa));
  const grounded = surface && !Number.isNaN(surface.pressureHPa + surface.temperatureK);
  const warnings = grounded
    ? []
    : ['the sounding has no whole surface level, so its lowest level may be above the ground'];
  const under = all.filter(
    ({ pressureHPa, temperatureK }) => surface && pressureHPa > surface.pressureHPa && temperatureK > 0,
  );
  if (under.length > 0) warnings.push(underGround(under, 'line'));
  return {
    levels,
    geopotential: true,
    gapsAreUsual: true,
    groundKm: grounded && !Number.isNaN(surface.heightKm) ? surface.heightKm : undefined,
    warnings,
  };
}

function soundingOf(block: Block): Sounding {
  const [header] = block.lines;
  const [, station, ...fields] = HEADER.exec(header) ?? [];
  const [year, month, day, hour, releaseHour, releaseMinute, count] = fields.map(Number);
  // The nominal hour is 99 where it is not known; the time of release then stands in.
  const clock = hour < 24 ? [hour] : releaseHour < 24 ? [releaseHour, releaseMinute < 60 ? releaseMinute : 0] : [];
  const degrees = (text: string, limit: number): number | undefined =>
    text.trim() && Math.abs(Number(text)) <= limit * 1e4 ? Number(text) / 1e4 : undefined;
  return {
    format: 'igra',
    station,
    time: isoTime(year, month, day, clock[0], clock[1]),
    latitudeDeg: degrees(header.slice(55, 62), 90),
    longitudeDeg: degrees(header.slice(63, 71), 180),
    measure() {
      if (station) return measure(block, count);
      if (block.last && block.lines.length <= 2) throw truncated(`line ${block.place}`, 'it ends within a header');
      throw new InputError(`line ${block.place}: ${shown(header)} is not an IGRA header`);
    },
  };
}

export const igra: Format = {
  title: 'in the format of IGRA 2',
  recognises: (head) => new RegExp(HEADER, 'm').test(head),
  *soundings(content) {
    if (/^#.{130}/.test(content.head)) {
      throw new InputError(
        "this is IGRA's file of derived parameters; use the station's sounding data, ...-data.txt.zip",
      );
    }
    let started = false;
    const starts = (line: string): boolean => line[0] === '#' && (started ||= HEADER.test(line));
    for (const block of blocksOf(content.lines(), starts)) yield soundingOf(block);
  },
};
