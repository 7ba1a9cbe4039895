import { existsSync } from 'node:fs';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Atmosphere, Engine } from '../src/index.js';
import { peers, timesAsFast } from './peers.js';
import { COMMAND, evenly, measureProcess, newAtmosphere, skyloss } from './product.js';
import { duration, figure, mediansMs, printTable } from './timing.js';

const { slantPath, specificAttenuation } = skyloss;

/** From 0 to 1, evenly and never the same twice. */
const scattered = (i: number, step: number): number => (i * step) % 1;

const microseconds = (ms: number): string => `${figure(1e3 * ms)} µs`;

/** Ends on masts, aircraft and high platforms, up to 500 km apart. */
function endsOf(i: number, groundKm = 0): { heightKm: number; toHeightKm: number; distanceKm: number } {
  return {
    heightKm: groundKm + 12 * scattered(i, 0.618034) ** 2,
    toHeightKm: groundKm + 20 * scattered(i, 0.414214),
    distanceKm: 500 * scattered(i, 0.732051),
  };
}

/** Times the calls that a simulator makes one at a time, and returns the time of one in new air. */
async function timeSingleCalls(): Promise<number> {
  const global = skyloss.referenceAtmosphere();
  const own = { airAt: (heightKm: number) => global.airAt(heightKm) };
  const ray = { frequencyGHz: 28, elevationDeg: 30 };
  const deg = (i: number): number => 5 + 85 * scattered(i, 0.618034);
  const calls: [name: string, count: number, call: (i: number) => unknown][] = [
    [
      '`slantPath` in an atmosphere that it has not seen',
      20,
      (i) => slantPath({ ...ray, atmosphere: newAtmosphere(i) }),
    ],
    ['In your own `{ airAt }`', 20, () => slantPath({ ...ray, atmosphere: own })],
    ['In the same air, at another elevation', 200, (i) => slantPath({ ...ray, elevationDeg: deg(i) })],
    ['The same with brightness', 200, (i) => slantPath({ ...ray, elevationDeg: deg(i), brightness: true })],
    ['At another free-space elevation', 200, (i) => slantPath({ frequencyGHz: 28, freeSpaceElevationDeg: deg(i) })],
    ['At another frequency', 100, (i) => slantPath({ ...ray, frequencyGHz: deg(i) })],
    ['Between two other ends', 200, (i) => slantPath({ frequencyGHz: 28, ...endsOf(i) })],
    [
      '`specificAttenuation`',
      2000,
      (i) =>
        specificAttenuation({
          frequencyGHz: 28,
          totalPressureHPa: 1000,
          temperatureK: 240 + deg(i),
          relativeHumidityPercent: 50,
        }),
    ],
  ];
  const works = calls.map(([, count, call]) => (run: number) => {
    for (let i = run * count; i < (run + 1) * count; i++) call(i);
  });
  const eachMs = (await mediansMs(20, ...works)).map((ms, k) => ms / calls[k][1]);
  const peerMs = peers().covlib?.callMs;
  printTable(
    `Single calls, beside crc-covlib's slant path (${peerMs ? duration(peerMs) : 'not installed'})`,
    ['Work', 'Time', 'As fast as crc-covlib', 'As fast as the first row'],
    calls.map(([name], k) => {
      const ratios = [peerMs, eachMs[0]].map((ms) => (name.includes('specific') ? '' : timesAsFast(ms, eachMs[k])));
      return [name, microseconds(eachMs[k]), ...ratios];
    }),
  );
  return eachMs[0];
}

const TABLE_ROWS = 100_000;

/** The whole command on a table of links, from the start of Node to its exit. */
async function tableMs(): Promise<number> {
  const folder = await mkdtemp(join(tmpdir(), 'skyloss-bench-'));
  const [table, out] = ['links.csv', 'out.csv'].map((name) => join(folder, name));
  const rows = Array.from({ length: TABLE_ROWS }, (_, i) => Object.values(endsOf(i)).map((km) => km.toFixed(4)));
  await writeFile(table, ['height_km,to_height_km,distance_km', ...rows].join('\n'));
  const args = [COMMAND, 'slant', '--cases', table, '--freq', '28', '--out', out];
  const [ms] = await mediansMs(3, () => measureProcess(args)).finally(() => rm(folder, { recursive: true }));
  return ms;
}

async function timeLinks(engine: Engine, callMs: number): Promise<void> {
  const sounding = join(process.env.SKYLOSS_TEST_DATA ?? '', 'inputs/soundings/wyoming-csv/OUN_2023052212.csv');
  const jobs: [name: string, count: number, air: (run: number) => Atmosphere, brightness: boolean][] = [
    ['100 000 in `global`', 100_000, newAtmosphere, false],
    ['10 000 with brightness', 10_000, newAtmosphere, true],
  ];
  if (existsSync(sounding)) {
    const bytes = await readFile(sounding);
    jobs.push([
      '10 000 in a real sounding of 256 levels, with four ducts',
      10_000,
      () => skyloss.readProfile(bytes),
      false,
    ]);
  }
  const rows = [];
  for (const [name, count, air, brightness] of jobs) {
    const { groundKm } = air(0);
    const ends = Array.from({ length: count }, (_, i) => endsOf(i, groundKm));
    const [heightKm, toHeightKm, distanceKm] = (['heightKm', 'toHeightKm', 'distanceKm'] as const).map((key) =>
      Float64Array.from(ends, (link) => link[key]),
    );
    const options = { frequenciesGHz: [28], heightKm, toHeightKm, distanceKm, brightness };
    const [ms] = await mediansMs(3, (run) => engine.links({ ...options, atmosphere: air(run) }));
    rows.push([name, duration(ms), microseconds(ms / count), timesAsFast(callMs, ms / count)]);
  }
  const ms = await tableMs();
  const eachMs = ms / TABLE_ROWS;
  rows.push([
    '100 000 by `slant --cases`; the target is 140 µs',
    duration(ms),
    microseconds(eachMs),
    timesAsFast(callMs, eachMs),
  ]);
  printTable(
    '`engine.links`, between scattered ends',
    ['Work', 'Time', 'A link', 'As fast as `slantPath` in new air'],
    rows,
  );
}

async function timeGates(engine: Engine): Promise<void> {
  const ray = { frequenciesGHz: [35, 94], elevationsDeg: [2] };
  const reachesKm = [30, 250, 1000];
  const sweeps = [ray, ...reachesKm.map((km) => ({ ...ray, rangesKm: evenly(km / 1000, km, 1000) }))];
  const works = sweeps.map((options) => (run: number) => engine.sweep({ ...options, atmosphere: newAtmosphere(run) }));
  const [wholeMs, ...gatesMs] = await mediansMs(200, ...works);
  printTable(
    `1000 gates at 2 degrees in new air, beside the whole ray (${duration(wholeMs)})`,
    ['Out to', 'Time', 'Ratio', 'Target'],
    gatesMs.map((ms, k) => [`${reachesKm[k]} km`, duration(ms), `${figure(ms / wholeMs)} x`, 'at most 2 x']),
  );
}

export async function run(): Promise<void> {
  const callMs = await timeSingleCalls();
  const engine = await skyloss.createEngine();
  await timeLinks(engine, callMs);
  await timeGates(engine);
  await engine.close();
}
