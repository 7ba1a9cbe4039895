// Each release made the files that are named for it: a data folder of made-up maps, and what its commands, library and page
// gave. The first also has made-up weather and an unfinished work folder; those of 850ee70 are in test/series/format-2.zip.
// They are never made again.
import { copyFileSync, mkdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unzipSync } from 'fflate';

export const RELEASES = ['4855a70', '850ee70'];

export const RECORDED = Object.fromEntries(
  RELEASES.map((release) => [release, JSON.parse(readFileSync(new URL(`${release}.json`, import.meta.url), 'utf8'))]),
);

/** The time of change by which the work folder knows its weather. */
const MODIFIED_S = 1_600_000_000;

export function unpackInto(folder: string) {
  const zips = RELEASES.map((release) => unzipSync(readFileSync(new URL(`${release}.zip`, import.meta.url))));
  for (const [name, bytes] of zips.flatMap(Object.entries).filter(([name]) => !name.endsWith('/'))) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
    utimesSync(join(folder, name), MODIFIED_S, MODIFIED_S);
  }
  copyFileSync(new URL('../soundings/10410.dat', import.meta.url), join(folder, '10410.dat'));
}

/** What `got` has lost or changed of `recorded`. An object may gain keys, and a number may move by `tolerance` of itself. */
export function changes(got, recorded, tolerance: number, path = ''): string[] {
  if (typeof recorded === 'object' && recorded !== null && typeof got === 'object' && got !== null) {
    if (Array.isArray(recorded) && got.length !== recorded.length) return [`${path} has ${got.length} items`];
    return Object.keys(recorded).flatMap((key) => changes(got[key], recorded[key], tolerance, `${path}.${key}`));
  }
  const isNear = typeof got === 'number' && Math.abs(got - recorded) <= tolerance * Math.abs(recorded);
  return got === recorded || (typeof recorded === 'number' && isNear) ? [] : [`${path} was ${recorded}, and is ${got}`];
}

export const cellsOf = (lines: string[]) =>
  lines.map((line) => line.split(',').map((cell) => (cell === '' || Number.isNaN(Number(cell)) ? cell : Number(cell))));
