import { execFileSync } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { printHostWork } from './idle-gpu.js';
import { peers, pythonWith, timesAsFast } from './peers.js';
import { COMMAND, measureProcess } from './product.js';
import { GLOBE_AIR, makeGlobe } from './real-globe.js';
import { duration, figure, median, printTable } from './timing.js';

const [COLUMNS, LEVELS] = [721 * 1440, 37];
const RUNS = 5;

const USUAL = ['--freq', '30', '--elevation', '30'];
const VARIANTS: [string, string[]][] = [
  ['To a geostationary satellite', ['--freq', '30', '--satellite-longitude', '13']],
  ['With brightness', [...USUAL, '--quantity', 'total,brightness']],
  ['16 frequencies, 10 to 40 GHz', ['--freq', '10:40:2', '--elevation', '30']],
  ['16 frequencies, 10 to 100 GHz', ['--freq', '10:100:6', '--elevation', '30']],
  ['`--tolerance 1e-4`', [...USUAL, '--tolerance', '1e-4']],
  ['At the centre of a line, 22.235 GHz', ['--freq', '22.235', '--elevation', '30']],
  ['At 5 degrees', ['--freq', '30', '--elevation', '5']],
  ['On one thread', [...USUAL, '--threads', '1']],
];

interface Work {
  readonly title: string;
  readonly args: readonly string[];
  readonly baseline: (ms: number, firstMs: number) => string;
}

/** Other forms of the same globe, which a script in Python writes and times the reading of. */
const COPIES = [
  { title: 'deflated NetCDF-4', name: 'deflated.nc', modules: 'netCDF4', script: 'netcdf.py', write: 'deflate' },
  { title: 'Zarr', name: 'globe.zarr', modules: 'xarray, zarr', script: 'stores.py', write: 'write' },
];

function copyWork({ title, modules, script, write }: (typeof COPIES)[number], plain: string, copy: string): Work[] {
  const python = pythonWith(modules);
  if (!python) console.error(`${title} is not timed: it needs Python with ${modules}`);
  if (!python) return [];
  const path = fileURLToPath(new URL(script, import.meta.url));
  const peer = (...args: string[]): string => execFileSync(python, [path, ...args], { encoding: 'utf8' });
  peer(write, plain, copy);
  const peerMs = median([0, 1, 2].map(() => Number(peer('read', copy))));
  const baseline = (ms: number): string =>
    `${figure(ms / peerMs)} x the ${duration(peerMs)} that Python's ${modules.split(', ').at(-1)} takes to read it`;
  return [{ title: `From ${title}`, args: [copy, ...USUAL], baseline }];
}

/** Maps of a quarter-degree globe, from the start of Node to its exit. The works take turns, so that drift favours none. */
export async function run(): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'skyloss-bench-'));
  try {
    const plain = join(folder, 'globe.nc');
    await makeGlobe(plain);
    const tiny = join(folder, 'tiny.nc');
    await makeGlobe(tiny, { stepDeg: 15 });
    const callMs = peers().covlib?.callMs;
    const works: Work[] = [
      {
        title: '30 GHz at 30 degrees, from NetCDF-3',
        args: [plain, ...USUAL],
        baseline: (ms) => `${timesAsFast(callMs, ms / COLUMNS)} as fast as one crc-covlib call a column`,
      },
      ...COPIES.flatMap((copy) => copyWork(copy, plain, join(folder, copy.name))),
      ...VARIANTS.map(([title, args]) => ({
        title,
        args: [plain, ...args],
        baseline: (ms: number, firstMs: number) => `${figure(ms / firstMs)} x the first row`,
      })),
      { title: 'A 15-degree globe', args: [tiny, ...USUAL], baseline: () => 'What any map costs, on one thread' },
    ];
    const measure = ({ args }: Work, i: number): ReturnType<typeof measureProcess> =>
      measureProcess([COMMAND, 'map', '--out', join(folder, `${i}.nc`), '--weather', ...args]);
    const turns = Array.from({ length: RUNS }, () => {
      // Else the first row alone would pay for a file that has left the system's cache, and flatter the others.
      measure(works[0], 0);
      return works.map(measure);
    });
    const msOf = (i: number): number => median(turns.map((turn) => turn[i].ms));
    printTable(
      `A 0.25-degree globe of ${GLOBE_AIR} on ${LEVELS} levels, file to file`,
      ['Work', 'Time', 'Peak memory', 'Baseline'],
      works.map(({ title, baseline }, i) => [
        title,
        duration(msOf(i)),
        `${figure(Math.max(...turns.map((turn) => turn[i].peakMb)))} MB`,
        baseline(msOf(i), msOf(0)),
      ]),
    );
    await printHostWork(plain);
  } finally {
    await rm(folder, { recursive: true });
  }
}
