// Maps with a spectrum, several elevations or channels in every column.
import { mkdtemp, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { MapOptions } from '../src/index.js';
import { COMMAND, evenly, measureProcess, PROFILER_GHZ, skyloss, skylossNode } from './product.js';
import { GLOBE_AIR, makeGlobe } from './real-globe.js';
import { duration, figure, median, mediansMs, printTable } from './timing.js';

type Job = [title: string, options: MapOptions];

const ONE: MapOptions = { frequenciesGHz: [30], elevationDeg: 30 };
const WINDOW: MapOptions = { frequenciesGHz: evenly(10, 50, 1000), elevationDeg: 30 };

/** Each group has a globe's step in degrees and its jobs, of which the first is the baseline. */
const GROUPS: [stepDeg: number, jobs: Job[]][] = [
  [
    2,
    [
      ['one frequency', ONE],
      ['1000 frequencies, 10 to 50 GHz', WINDOW],
      ['the same with brightness', { ...WINDOW, quantities: ['totalDb', 'downwellingK'] }],
      ['1000 frequencies, 1 to 350 GHz', { ...WINDOW, frequenciesGHz: evenly(1, 350, 1000) }],
    ],
  ],
  [
    1,
    [
      ['one elevation', ONE],
      ['6 elevations', { frequenciesGHz: [30], elevationsDeg: [90, 42, 30, 19.2, 10.2, 5.4] }],
    ],
  ],
  [
    1,
    [
      ["a profiler's 14 frequencies", { ...ONE, frequenciesGHz: PROFILER_GHZ }],
      ['14 channels of 230 MHz', { ...ONE, frequenciesGHz: PROFILER_GHZ, bandwidthGHz: 0.23 }],
    ],
  ],
];

async function warmRows(path: string): Promise<string[][]> {
  const rows: string[][] = [];
  const engine = await skyloss.createEngine({ backend: 'simd' });
  for (const [stepDeg, jobs] of GROUPS) {
    await makeGlobe(path, { stepDeg });
    const weather = await skylossNode.openWeatherFile([path]);
    const timesMs = await mediansMs(5, ...jobs.map((job) => () => engine.map({ weather, ...job[1] })));
    await weather.close();
    jobs.forEach(([title], i) => {
      const baseline = i === 0 ? '' : `${figure(timesMs[i] / timesMs[0])} x ${jobs[0][0]}`;
      rows.push([`${stepDeg}-degree globe, ${title}`, duration(timesMs[i]), baseline]);
    });
  }
  await engine.close();
  return rows;
}

async function printCube(path: string, out: string): Promise<void> {
  await makeGlobe(path);
  const map = (frequencies: string): ReturnType<typeof measureProcess> =>
    measureProcess([COMMAND, 'map', '--weather', path, '--elevation', '30', '--freq', frequencies, '--out', out]);
  const oneMs = median(Array.from({ length: 5 }, () => map('30').ms));
  const { ms, peakMb } = map('10:49.96:0.04');
  const written = `${figure((await stat(out)).size / 1e9)} GB`;
  printTable(
    'A 0.25-degree globe at 1000 frequencies, 10 to 50 GHz, file to file; one run',
    ['Time', 'Peak memory', 'Written', 'Baseline'],
    [[duration(ms), `${figure(peakMb)} MB`, written, `${figure(ms / oneMs)} x one frequency (${duration(oneMs)})`]],
  );
}

/** On a software GPU the processor does the GPU's work, so its time counts that work. */
async function printSoftwareWork(path: string): Promise<void> {
  const engine = await skyloss.createEngine({ backend: 'webgpu' }).catch((error: unknown) => {
    if (!(error instanceof skyloss.BackendError)) throw error;
    console.error(`maps on webgpu are not timed: ${error.message}`);
  });
  if (!engine) return;
  await makeGlobe(path, { stepDeg: 2 });
  const weather = await skylossNode.openWeatherFile([path]);
  const rows: string[][] = [];
  for (const frequenciesGHz of [[30], [10, 18.7, 23.8, 31.4, 50.3, 89, 150, 220]]) {
    const timesUs: number[] = [];
    let device = '';
    // The first run compiles the kernels, and the median leaves it out.
    for (let run = 0; run < 5; run++) {
      const before = process.cpuUsage();
      const map = await engine.map({ weather, frequenciesGHz, elevationDeg: 30 });
      const { user, system } = process.cpuUsage(before);
      timesUs.push((user + system) / map.latitudesDeg.length / map.longitudesDeg.length);
      device = map.device;
    }
    rows.push([String(frequenciesGHz.length), figure(median(timesUs)), device]);
  }
  await Promise.all([engine.close(), weather.close()]);
  printTable("The processor's time for a column on `webgpu`", ['Frequencies', 'µs', 'Device'], rows);
}

export async function run(): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'skyloss-bench-'));
  const [globe, out] = [join(folder, 'globe.nc'), join(folder, 'cube.nc')];
  try {
    printTable(`Maps of ${GLOBE_AIR} on a warm engine`, ['Work', 'Time', 'Baseline'], await warmRows(globe));
    await printCube(globe, out);
    await printSoftwareWork(globe);
  } finally {
    await rm(folder, { recursive: true });
  }
}
