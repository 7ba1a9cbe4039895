import { existsSync } from 'node:fs';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { COMMAND, measureProcess, newAtmosphere } from './product.js';
import { duration, figure, printTable } from './timing.js';

const VIENNA = 'inputs/soundings/igra2/AUM00011035-data.txt.gz';
const MADE_SOUNDINGS = 321;
const MADE_LEVELS = 50;
const COPIES = 10;

const WORK = {
  '`profile --list`': ['profile', '--list'],
  '`profile --time all`': ['profile', '--time', 'all'],
  '`ducts --time all`': ['ducts', '--time', 'all'],
  '`slant --freq 30 --elevation 30 --time all`': ['slant', '--freq', '30', '--elevation', '30', '--time', 'all'],
};

/** A sounding in the format of IGRA 2, twelve hours after the one before, with a height on every third level. */
function madeSounding(index: number): string {
  const whole = (value: number, width: number): string => String(Math.round(value)).padStart(width);
  const when = new Date(Date.UTC(2015, 0, 1, 12 * index)).toISOString().slice(0, 13).replace(/\D/g, ' ');
  const atmosphere = newAtmosphere(index);
  const levels = Array.from({ length: MADE_LEVELS }, (_, i) => {
    const { totalPressureHPa, temperatureK } = atmosphere.airAt(0.5 * i);
    const wobble = Math.sin(index * i);
    const pressure = whole(100 * totalPressureHPa, 6);
    const height = whole(i % 3 === 0 ? 500 * i : -9999, 5);
    const temperature = whole(10 * (temperatureK - 273.15 + wobble), 5);
    return `2${i === 0 ? 1 : 0} -9999 ${pressure} ${height} ${temperature} -9999 ${whole(80 + 50 * wobble, 5)} -9999 -9999\n`;
  });
  return `#ZZM00099001 ${when} 9999 ${whole(MADE_LEVELS, 4)} made               475000   -32500\n${levels.join('')}`;
}

/** Vienna's real record if it is at hand, else a made one of as many soundings. */
async function record(): Promise<{ name: string; text: string }> {
  const folder = process.env.SKYLOSS_TEST_DATA;
  if (folder && existsSync(join(folder, VIENNA))) {
    return { name: 'IGRA station AUM00011035', text: gunzipSync(await readFile(join(folder, VIENNA))).toString() };
  }
  return { name: 'a made IGRA file', text: Array.from({ length: MADE_SOUNDINGS }, (_, i) => madeSounding(i)).join('') };
}

/** A profiler's 14 channels in every sounding, as NetCDF. The elevations share the air and its absorption. */
async function timeTrainingSet(text: string, count: number): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'skyloss-bench-'));
  try {
    const [file, out] = [join(folder, 'record.txt'), join(folder, 'training.nc')];
    await writeFile(file, text);
    const args = [
      'slant',
      '--cases',
      'examples/channels.csv',
      '--profile',
      file,
      '--time',
      'all',
      '--radiometer',
      '--out',
      out,
    ];
    const runs = ['90', '90,42,30,19.2,10.2,5.4'].map((list) =>
      measureProcess([COMMAND, ...args, '--elevation', list]),
    );
    printTable(
      `14 channels in each of ${count} soundings, written as NetCDF; each is run once`,
      ['Elevations', 'Time', 'Peak memory', 'Beside one elevation'],
      runs.map(({ ms, peakMb }, i) => [
        i === 0 ? '1' : '6',
        duration(ms),
        `${figure(peakMb)} MB`,
        `${figure(ms / runs[0].ms)} x`,
      ]),
    );
  } finally {
    await rm(folder, { recursive: true });
  }
}

/** Whole runs of the command on a station's record, and on one that is ten times as long. */
export async function run(): Promise<void> {
  const { name, text } = await record();
  const count = text.match(/^#/gm)?.length ?? 0;
  const yearsEarlier = (years: number): string =>
    text.replace(/^(#\w{11} )(\d{4})/gm, (_, station: string, year: string) => `${station}${Number(year) - years}`);
  const folder = await mkdtemp(join(tmpdir(), 'skyloss-bench-'));
  const out = join(folder, 'rows.csv');

  async function measure(args: string[], copies: number): Promise<{ ms: number; peakMb: number }> {
    const file = join(folder, 'record.txt.gz');
    await writeFile(file, gzipSync(Array.from({ length: copies }, (_, i) => yearsEarlier(copies - 1 - i)).join('')));
    // A run on the long record lasts long enough to be steady.
    const runs = Array.from({ length: copies > 1 ? 1 : 3 }, () =>
      measureProcess([COMMAND, ...args, '--profile', file, '--out', out]),
    );
    // A skipped sounding is no error, and would make the run look fast.
    const rows = (await readFile(out, 'utf8')).trimEnd().split('\n').length - 1;
    if (args[0] !== 'ducts' && rows !== copies * count) throw new Error(`${args.join(' ')} gave only ${rows} rows`);
    return {
      ms: runs.sort((a, b) => a.ms - b.ms)[runs.length >> 1].ms,
      peakMb: Math.max(...runs.map(({ peakMb }) => peakMb)),
    };
  }

  const rows = [];
  try {
    for (const [work, args] of Object.entries(WORK)) {
      const [short, long] = [await measure(args, 1), await measure(args, COPIES)];
      rows.push([
        work,
        ...[short, long].map(({ ms, peakMb }) => `${duration(ms)}, ${figure(peakMb)} MB`),
        `${figure(long.ms / short.ms)} x, ${figure(long.peakMb / short.peakMb)} x`,
        duration((long.ms - short.ms) / ((COPIES - 1) * count)),
      ]);
    }
  } finally {
    await rm(folder, { recursive: true });
  }
  printTable(
    `Time and peak memory for ${name}, packed by gzip; the long record is run once`,
    ['Work', `${count} soundings`, `${COPIES * count} soundings`, 'Growth', 'Each further sounding'],
    rows,
  );
  await timeTrainingSet(text, count);
}
