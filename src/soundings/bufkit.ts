import { InputError, truncated } from '../quantities/errors.js';
import { blocksOf, type Block } from './blocks.js';
import { measureTable } from './table/measure.js';
import { isoTime } from '../tables/time.js';
import type { Format, Measured, Sounding } from './types.js';

/** GEMPAK's names, with their units. HGHT is geopotential. */
const HEADERS: Readonly<Record<string, string | undefined>> = {
  PRES: 'PRES (hPa)',
  TMPC: 'TMPC',
  DWPC: 'DWPC',
  HGHT: 'HGHT (m)',
};

const wordsOf = (line: string): string[] => line.match(/\S+/g) ?? [];

function stated({ lines }: Block, key: string): string | undefined {
  const pattern = new RegExp(`\\b${key} = *([^\\s=]+)(?![^\\s=]| =)`);
  return lines
    .slice(0, 12)
    .map((line) => pattern.exec(line.slice(0, 200))?.[1])
    .find(Boolean);
}

/** The names, and then each level's values, run on over as many lines as they need. A table of surface values ends the file. */
function measure(block: Block): Measured {
  const { lines, place, last } = block;
  const start = lines.findIndex((line) => /^\s*PRES\s/.test(line));
  const end = lines.findIndex((line) => /^\s*STN\s+YYMMDD/.test(line));
  const words = lines
    .slice(0, end < 0 ? undefined : end)
    .flatMap((line, i) => (start < 0 || i < start ? [] : wordsOf(line).map((text) => ({ text, place: place + i }))));
  const width = words.findIndex(({ text }) => /^[-\d.]/.test(text));
  if (last && end < 0 && (width < 0 || words.length % width !== 0 || lines.at(-1) !== ''))
    throw truncated(`line ${place + lines.findLastIndex(Boolean)}`, 'it ends within a level');
  if (width < 0 || words.length % width !== 0)
    throw new InputError(`the BUFKIT sounding at line ${place} does not have a value for each name at each level`);
  const rows = Array.from({ length: words.length / width - 1 }, (_, i) =>
    words.slice((i + 1) * width, (i + 2) * width),
  );
  const vapourKgM2 = Number(stated(block, 'PWAT'));
  return measureTable({
    names: words.slice(0, width).map(({ text }) => HEADERS[text] ?? ''),
    rows: rows.map((row) => ({ cells: row.map(({ text }) => text), place: row[0].place })),
    placeName: 'line',
    statedVapourKgM2: vapourKgM2 > 0 ? vapourKgM2 : undefined,
    warnings: [],
  });
}

function soundingOf(block: Block): Sounding {
  const [year, month, day, hour, minute] = (/^(\d\d)(\d\d)(\d\d)\/(\d\d)(\d\d)/.exec(stated(block, 'TIME') ?? '') ?? [])
    .slice(1)
    .map(Number);
  const [north, east] = ['SLAT', 'SLON'].map((key) => Number(stated(block, key)));
  return {
    format: 'bufkit',
    station: [stated(block, 'STID'), stated(block, 'STNM')].filter(Boolean).join(' ') || undefined,
    time: isoTime(year + (year < 45 ? 2000 : 1900), month, day, hour, minute),
    ...(Math.abs(north) <= 90 && Math.abs(east) <= 360 && { latitudeDeg: north, longitudeDeg: east }),
    measure: () => measure(block),
  };
}

/** A model's soundings at one place, one for each hour of its forecast. */
export const bufkit: Format = {
  title: 'in the format of BUFKIT',
  recognises: (head) => /^ *SNPARM *=/m.test(head) && /^ *STID *=/m.test(head),
  *soundings(content) {
    for (const block of blocksOf(content.lines(), (line) => /^ *STID *=/.test(line))) yield soundingOf(block);
  },
};
