import { InputError, truncated } from '../quantities/errors.js';
import { blocksOf, type Block } from './blocks.js';
import { measureTable } from './table/measure.js';
import { tableOfLines } from '../tables/whole-text.js';
import { statedVapourKgM2 } from './precipitable.js';
import { isoTime } from '../tables/time.js';
import type { Format, Measured, Sounding } from './types.js';

/** Between %RAW% and %END% the columns are fixed, whatever the title says. The last two are the wind. */
const HEADER = 'pressure (hPa), hght (m), temperature (C), dew point (C), direction, speed';

const marks = (word: string) => (line: string) =>
  line
    .trimStart()
    .slice(0, word.length + 2)
    .toUpperCase() === `%${word}%`;

function measure({ lines, place, last }: Block): Measured {
  const raw = lines.findIndex(marks('RAW'));
  const end = lines.findIndex(marks('END'));
  if (end < 0 && last)
    throw truncated(`line ${place + lines.findLastIndex(Boolean)}`, 'an SPC sounding ends with %END%');
  if (raw < 0 || end < raw)
    throw new InputError(`line ${place}: an SPC sounding has its levels between %RAW% and %END%`);
  const rows = lines.slice(raw + 1, end).map((row) => (/[,;\t]/.test(row) ? row : row.trim().replace(/ +/g, ',')));
  const delimiter = [';', '\t', ','].find((mark) => rows.some((row) => row.includes(mark))) ?? ',';
  // SHARPpy adds a column of vertical velocity to model soundings.
  const header = `${HEADER}, omega`
    .split(',')
    .slice(0, Math.max(4, rows.find((row) => row.includes(delimiter))?.split(delimiter).length ?? 0));
  return {
    ...measureTable(tableOfLines([header.join(delimiter), ...rows, ''], undefined, place + raw)),
    gapsAreUsual: true,
    statedVapourKgM2: statedVapourKgM2(lines.slice(end)),
  };
}

function soundingOf(block: Block): Sounding {
  const title = block.lines.slice(1).find((line) => line.trim()) ?? '';
  const [, station, ...fields] = /^\s*(.{0,60}?)\s+(\d\d)(\d\d)(\d\d)\/(\d\d)(\d\d)/.exec(title.slice(0, 200)) ?? [];
  const [year, month, day, hour, minute] = fields.map(Number);
  const time = isoTime(year + (year < 45 ? 2000 : 1900), month, day, hour, minute);
  // SHARPpy may add the place, as in 35.18,-97.44.
  const [, north, east] = (/\/\d{4}\s+(-?[\d.]+), ?(-?[\d.]+)/.exec(title.slice(0, 200)) ?? []).map(Number);
  const place = Math.abs(north) <= 90 && Math.abs(east) <= 360 && { latitudeDeg: north, longitudeDeg: east };
  return { format: 'spc', station: station || undefined, time, ...place, measure: () => measure(block) };
}

export const spc: Format = {
  title: "in the format of NOAA's Storm Prediction Center",
  recognises: (head) => /^ *%TITLE%/im.test(head),
  *soundings(content) {
    for (const block of blocksOf(content.lines(), marks('TITLE'))) yield soundingOf(block);
  },
};
