import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Atmosphere } from '../src/index.js';
import { evenly, newAtmosphere, PROFILER_GHZ, skyloss } from './product.js';
import { duration, figure, mediansMs, printTable } from './timing.js';

const SOUNDING = join(process.env.SKYLOSS_TEST_DATA ?? '', 'inputs/soundings/wyoming-csv/OUN_2023052212.csv');

export async function run(): Promise<void> {
  const jobs: [name: string, air: (run: number) => Atmosphere, bandwidthGHz?: number][] = [
    ['14 frequencies in `global`', newAtmosphere],
    ['14 channels of 230 MHz', newAtmosphere, 0.23],
  ];
  if (existsSync(SOUNDING)) {
    const profile = skyloss.readProfile(await readFile(SOUNDING));
    const columnOf = (run: number): Atmosphere =>
      skyloss.stationAtmosphere({ atmosphere: profile, columnarVapourKgM2: 30 + run / 1000 });
    jobs.push(['Those channels in a real sounding', columnOf, 0.23]);
  }
  const engine = await skyloss.createEngine({ backend: 'simd' });
  const rows = [];
  for (const [name, air, bandwidthGHz] of jobs) {
    const sky = { frequenciesGHz: PROFILER_GHZ, elevationsDeg: [90], bandwidthGHz, radiometer: true };
    const works = [false, evenly(0, 24.5, 50)].map(
      (jacobians) => (run: number) => engine.sweep({ ...sky, jacobians, atmosphere: air(run) }),
    );
    const [tbMs, ms] = await mediansMs(100, ...works);
    rows.push([name, duration(ms), duration(tbMs), `${figure(ms / tbMs)} x`, 'at most 5 x']);
  }
  await engine.close();
  printTable(
    'Jacobians of temperature and vapour on 50 levels, in new air',
    ['Work', 'Time', 'Tb alone', 'Ratio', 'Target'],
    rows,
  );
}
