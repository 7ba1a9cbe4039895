import { ZERO_CELSIUS_K } from '../air/humidity.js';
import { InputError, shown, truncated } from '../quantities/errors.js';
import { blocksOf, type Block } from './blocks.js';
import { underGround } from './ground.js';
import { isoTime, monthNamed } from '../tables/time.js';
import type { Format, Level, Measured, Sounding } from './types.js';

// Each line starts with its type. 254, or a model's name, has the time; 1 to 3 the station; 4 to 9 a level, and 9 the surface.
const TITLE = /^\s*(?:254|[A-Z][\w-]{1,11})\s+(\d\d?)\s+(\d\d?)\s+([A-Z]{3})\s+(\d{4})\s*$/i;
const STATION = /^\s*1\s+(\d+)\s+(\d+)\s+(-?[\d.]+)([NS]?)\s*(-?[\d.]+)([EW]?)/;
const SURFACE = 9;

/** The original layout marks a missing value with 32767, and has whole hPa. The newer has 99999, and tenths. */
const present = (value: number): number => (value === 99_999 || value === 32_767 ? NaN : value);

function measure({ lines, place, last }: Block): Measured {
  const rows = lines.flatMap((line, i) => {
    const cells = line.trim().split(/\s+/);
    if (!/^[4-9]$/.test(cells[0])) {
      if (i === 0 || /^[1-3]$/.test(cells[0]) || !/^\s*-?\d/.test(line)) return [];
    } else if (cells.length >= 7 && cells.slice(0, 5).every((cell) => /^-?\d+$/.test(cell))) {
      return { numbers: cells.slice(0, 5).map((cell) => present(Number(cell))), place: place + i };
    }
    if (last && i === lines.length - 1) throw truncated(`line ${place + i}`, 'it ends within a level');
    throw new InputError(
      `line ${place + i}: ${shown(line.trim())} is not a level of the FSL format: its type, then six whole numbers`,
    );
  });
  const inTenths = rows.some(({ numbers }) => numbers[1] > 1100);
  const all = rows.map(({ numbers: [, pressure, metres, temperature, dewPoint], place: line }): Level => ({
    place: line,
    pressureHPa: inTenths ? pressure / 10 : pressure,
    heightKm: metres / 1e3,
    temperatureK: temperature / 10 + ZERO_CELSIUS_K,
    humidityKind: 'dew-point',
    humidity: dewPoint / 10 + ZERO_CELSIUS_K,
  }));
  const surface = all.find((_, i) => rows[i].numbers[0] === SURFACE);
  const isUnder = (level: Level): boolean =>
    surface !== undefined && (level.pressureHPa > surface.pressureHPa || level.heightKm < surface.heightKm);
  const under = all.filter((level) => isUnder(level) && !Number.isNaN(level.temperatureK));
  return {
    levels: all.filter((level) => !isUnder(level)),
    geopotential: true,
    gapsAreUsual: true,
    warnings: under.length > 0 ? [underGround(under, 'line')] : [],
  };
}

function soundingOf(block: Block): Sounding {
  const [, hour, day, month, year] = TITLE.exec(block.lines[0]) ?? [];
  const header = block.lines.slice(1, 8).map((line) => line.slice(0, 200));
  const [, , wmo, north, side, east, hemisphere] = header.map((line) => STATION.exec(line)).find(Boolean) ?? [];
  const name = header.map((line) => /^\s*3\s+(\S+)\s+\S+\s+\S+/.exec(line)?.[1]).find(Boolean);
  // Without its letter, a longitude is east in some files and west in others.
  const isPlaced = Math.abs(+north) <= 90 && Math.abs(+east) <= 360 && hemisphere;
  return {
    format: 'fsl',
    station: [present(+wmo) > 0 && wmo, name].filter(Boolean).join(' ') || undefined,
    time: isoTime(+year, monthNamed(month), +day, +hour),
    ...(isPlaced && { latitudeDeg: side === 'S' ? -north : +north, longitudeDeg: hemisphere === 'W' ? -east : +east }),
    measure: () => measure(block),
  };
}

export const fsl: Format = {
  title: "in the FSL format of NOAA's Global Systems Laboratory",
  recognises(head) {
    const lines = head.split('\n', 40).map((line) => line.slice(0, 200));
    const start = lines.findIndex((line) => TITLE.test(line));
    return start >= 0 && lines.slice(start + 1, start + 6).some((line) => STATION.test(line));
  },
  *soundings(content) {
    for (const block of blocksOf(content.lines(), (line) => line.length < 200 && TITLE.test(line)))
      yield soundingOf(block);
  },
};
