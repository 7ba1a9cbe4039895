import { execFileSync } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { pythonWith } from './peers.js';
import { COMMAND, measureProcess } from './product.js';
import { GLOBE_AIR, makeGlobe } from './real-globe.js';
import { duration, figure, median, printTable } from './timing.js';

const SCRIPT = fileURLToPath(new URL('grib.py', import.meta.url));
const [PRESSURE_LEVELS, MODEL_LEVELS] = [37, 137];

/** The most that a map may take, in ecCodes' times; and that a model level may, in pressure levels. */
const [TARGET, LEVEL_TARGET] = [4, 3];

/** Maps of a quarter-degree globe in GRIB, from start to exit, against ecCodes' decoding alone. */
export async function run(): Promise<void> {
  const python = pythonWith('eccodes, netCDF4');
  if (!python) return console.error('GRIB is not timed: it needs Python with eccodes and netCDF4');
  const eccodes = (...args: string[]): string => execFileSync(python, [SCRIPT, ...args], { encoding: 'utf8' });

  const folder = await mkdtemp(join(tmpdir(), 'skyloss-bench-'));
  const rows: string[][] = [];
  /** Adds the row of a file, and returns its time. */
  function measure(title: string, name: string, baseline: (ms: number, path: string) => string): number {
    const path = join(folder, `${name}.grib2`);
    const args = ['map', '--weather', path, '--freq', '30', '--elevation', '30', '--out', join(folder, 'map.nc')];
    const runs = [0, 1, 2].map(() => measureProcess([COMMAND, ...args]));
    const ms = median(runs.map((one) => one.ms));
    rows.push([title, duration(ms), `${figure(Math.max(...runs.map(({ peakMb }) => peakMb)))} MB`, baseline(ms, path)]);
    return ms;
  }
  function againstEccodes(ms: number, path: string, target = ''): string {
    const peerMs = median([0, 1, 2].map(() => Number(eccodes('decode', path))));
    return `${figure(ms / peerMs)} x the ${duration(peerMs)} that ecCodes takes to decode it${target}`;
  }
  const againstTarget = (ms: number, path: string): string =>
    againstEccodes(ms, path, ` (target: ${TARGET} x, under 1 GB)`);
  try {
    await makeGlobe(join(folder, 'globe.nc'));
    eccodes('write', join(folder, 'globe.nc'), folder);
    measure('Complex packing with second differences (5.3)', '5.3', againstTarget);
    measure('CCSDS (5.42)', '5.42', againstTarget);
    const levelMs = measure('Simple packing (5.0)', '5.0', againstEccodes) / PRESSURE_LEVELS;
    measure(
      `The same on ${MODEL_LEVELS} model levels`,
      'model',
      (ms) => `A level costs ${figure(ms / MODEL_LEVELS / levelMs)} x a pressure level (target: ${LEVEL_TARGET} x)`,
    );
  } finally {
    await rm(folder, { recursive: true });
  }
  printTable(
    `A 0.25-degree globe of ${GLOBE_AIR} in GRIB, on ${PRESSURE_LEVELS} levels, file to file`,
    ['Packing', 'Time', 'Peak memory', 'Baseline'],
    rows,
  );
}
