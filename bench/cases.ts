import { appendFile, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { devNull, tmpdir } from 'node:os';
import { join } from 'node:path';
import { peers, timesAsFast } from './peers.js';
import { COMMAND, measureProcess } from './product.js';
import { duration, figure, printTable } from './timing.js';

const LOG_ROWS = 1_000_000;
const PASS_ROWS = 10_000;
const HEADER = 'time,T (C),RH (%),P (hPa)\n';

/** A weather station's records, one a minute, with daily and yearly swings. */
function logText(): string {
  const wave = (minute: number, period: number): number => Math.sin((2 * Math.PI * minute) / period);
  return Array.from({ length: LOG_ROWS }, (_, i) => {
    const time = new Date(Date.UTC(2020, 0, 1, 0, i)).toISOString().slice(0, 16);
    const temperatureC = 11 + 12 * wave(i, 525_960) + 5 * wave(i, 1440) + wave(i, 37);
    const humidity = 65 - 25 * wave(i, 1440) + 8 * wave(i, 4001);
    return `${time},${temperatureC.toFixed(1)},${humidity.toFixed(0)},${(1005 + 18 * wave(i, 7919)).toFixed(1)}\n`;
  }).join('');
}

/** Papa Parse at its fastest: the whole file at once, into arrays of text, and back. */
const PAPA = `const Papa = require(process.argv[1]), fs = require('node:fs');
  fs.writeFileSync(process.argv[3], Papa.unparse(Papa.parse(fs.readFileSync(process.argv[2], 'utf8')).data));`;

type Measured = ReturnType<typeof measureProcess>;

/** The median run of each process. They take turns, so that drift favours none. */
function medians(runs: number, ...commands: string[][]): Measured[] {
  const rounds = Array.from({ length: runs }, () => commands.map(measureProcess));
  return commands.map((_, i) => rounds.map((round) => round[i]).sort((a, b) => a.ms - b.ms)[runs >> 1]);
}

/** Whole runs of the command on tables of cases. */
export async function run(): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'skyloss-bench-'));
  const [log, pass, out] = ['log.csv', 'pass.csv', 'out.csv'].map((name) => join(folder, name));
  const rows: string[][] = [];
  const add = (work: string, { ms, peakMb }: Measured, baseline: string, target: string): void =>
    void rows.push([work, duration(ms), `${figure(peakMb)} MB`, baseline, target]);
  try {
    const elevations = Array.from({ length: PASS_ROWS }, (_, i) =>
      (2 + 80 * Math.sin((Math.PI * i) / (2.1 * PASS_ROWS)) ** 2).toFixed(5),
    );
    await writeFile(pass, `second,elevation_deg\n${elevations.map((deg, i) => `${i},${deg}\n`).join('')}`);
    const slant = [COMMAND, 'slant', '--freq', '28', '--out', out];
    const [asTable, asFlag] = medians(5, [...slant, '--cases', pass], [...slant, '--elevation', elevations.join()]);
    const ofFlag = `${figure(asTable.ms / asFlag.ms)} x the ${duration(asFlag.ms)} of the same elevations as a flag`;
    add('A pass of 10 000 rows, `slant --cases`', asTable, ofFlag, 'at most 2 x');

    const text = logText();
    await writeFile(log, `${HEADER}${text.split('\n', PASS_ROWS).join('\n')}\n`);
    const [ownAir] = medians(5, [...slant, '--elevation', '30', '--cases', log]);
    const ofCovlib = `${timesAsFast(peers().covlib?.callMs, ownAir.ms / PASS_ROWS)} as fast as one crc-covlib call a row`;
    add('10 000 rows with air of their own, `slant --cases`', ownAir, ofCovlib, 'at most 0.5 ms a row');

    await writeFile(log, HEADER + text);
    const specific = [COMMAND, 'specific', '--freq', '140', '--cases', log];
    const papaPath = createRequire(import.meta.url).resolve('papaparse');
    const [ours, papa] = medians(3, [...specific, '--out', out], ['-e', PAPA, papaPath, log, out]);
    const ofPapa = `${figure(ours.ms / papa.ms)} x the ${duration(papa.ms)} of Papa Parse, reading and rewriting it`;
    add('A million rows, `specific --cases`, CSV to CSV', ours, ofPapa, 'at most 4 x, under 300 MB');

    for (let copy = 1; copy < 10; copy++) await appendFile(log, text);
    const longer = measureProcess([...specific, '--out', devNull, '--format', 'csv']);
    add(
      'Ten million rows, to the null device',
      longer,
      `${figure(longer.peakMb / ours.peakMb)} x the memory of a million`,
      'no growth',
    );
  } finally {
    await rm(folder, { recursive: true });
  }
  printTable('Tables of cases, from start to exit', ['Work', 'Time', 'Peak memory', 'Baseline', 'Target'], rows);
}
