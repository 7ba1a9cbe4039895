// Statistics over many steps: growth with their number, many sites, the cost of the queue, and an estimate for a year of ERA5.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Summariser, SUMMARY_HEAD } from '../src/series/quantiles.js';
import { anywhere } from '../src/series/roots.js';
import { chunkOfPiece, VALUES, WorkFolder } from '../src/series/work/folder.js';
import { layoutOf } from '../src/series/work/layout.js';
import { WORK_FORMAT } from '../src/series/work/manifest.js';
import { forEachSeries } from '../src/series/work/summary.js';
import { startRedis } from '../test/series/redis.js';
import { COMMAND, measureProcess } from './product.js';
import { GLOBE_AIR, makeGlobe } from './real-globe.js';
import { duration, figure, median, medianMs, printTable } from './timing.js';
import { makeWeatherFile } from './weather-file.js';

const PERCENTS = [0.1, 1, 10, 50];
const LINK = ['--freq', '40', '--elevation', '30'];
const RUNS = 3;
/** With fewer than a dozen steps, a run ends before V8's young generation has grown to its fixed size. */
const COARSE = { stepDeg: 2, steps: 15 };
const FINE = { stepDeg: 0.25, steps: 3 };
/** A week of hours over Italy. */
const REGIONAL = { stepDeg: 0.25, steps: 168, region: [37, 47, 6, 19] } as const;
const SITES = 40;
const YEAR = layoutOf(8760, 721 * 1440);

type Cost = ReturnType<typeof measureProcess>;

/** One whole command in a new work folder, from its start to the NetCDF file `<work>.nc`. */
async function stats(weather: string, work: string, ...flags: string[]): Promise<Cost> {
  await rm(work, { recursive: true, force: true });
  const link = [...LINK, '--percent', PERCENTS.join()];
  const files = ['--weather', weather, '--work', work, '--out', `${work}.nc`];
  return measureProcess([COMMAND, 'stats', ...link, ...files, ...flags]);
}

/** The same, with a new Redis and a new worker that is waiting. The memory is the submitting command's. */
async function throughQueue(root: string, weather: string, work: string): Promise<Cost> {
  const redis = await startRedis();
  const worker = spawn(process.execPath, [COMMAND, 'worker', '--queue', redis.url, '--root', root]);
  try {
    let log = '';
    await new Promise<void>((resolve, reject) => {
      worker.stderr.on('data', (chunk) => (log += chunk).includes('waiting for jobs') && resolve());
      worker.on('close', () => reject(new Error(`skyloss worker failed: ${log}`)));
    });
    return await stats(weather, work, '--queue', redis.url);
  } finally {
    if (worker.kill()) await once(worker, 'close');
    await redis.stop();
  }
}

/** The median cost of each job. They take turns, so that a machine whose speed drifts favours none. */
async function inTurn(...jobs: (() => Promise<Cost>)[]): Promise<Cost[]> {
  const costs = jobs.map((): Cost[] => []);
  for (let run = 0; run < RUNS; run++) {
    for (const [i, job] of jobs.entries()) costs[i].push(await job());
  }
  return costs.map((runs) => ({
    ms: median(runs.map(({ ms }) => ms)),
    peakMb: median(runs.map(({ peakMb }) => peakMb)),
  }));
}

const row = (work: string, { ms, peakMb }: Cost, baseline = ''): string[] => [
  work,
  duration(ms),
  `${figure(peakMb)} MB`,
  baseline,
];

async function growthRows(root: string): Promise<string[][]> {
  const counts = [COARSE.steps, 10 * COARSE.steps];
  const weather = (steps: number): string => join(root, `${steps}-steps.nc`);
  for (const steps of counts) await makeWeatherFile(weather(steps), { ...COARSE, steps });
  const [short, long] = counts.map((steps) => () => stats(weather(steps), join(root, 'growth')));
  const [few] = await inTurn(short);
  const many = await long();
  for (const steps of counts) await rm(weather(steps));
  const growth = `${figure(many.ms / few.ms)} x the time, ${figure(many.peakMb / few.peakMb)} x the memory`;
  const globes = `globes at ${COARSE.stepDeg} degrees`;
  return [row(`${counts[0]} ${globes}`, few), row(`${counts[1]} ${globes}, one run`, many, growth)];
}

async function siteRows(root: string): Promise<string[][]> {
  const weather = join(root, 'regional.nc');
  await makeWeatherFile(weather, REGIONAL);
  const [south, north, west, east] = REGIONAL.region;
  const site = (i: number): number[] => {
    const [across, up] = [i / SITES, ((17 * i) % SITES) / SITES];
    return [south + up * (north - south), west + across * (east - west), 0.05 * i];
  };
  const sites = join(root, 'sites.csv');
  await writeFile(sites, ['lat,lon,height_km', ...Array.from({ length: SITES }, (_, i) => site(i).join())].join('\n'));
  const link = ['--weather', weather, '--freq', '40', '--satellite-longitude', '13', '--percent', PERCENTS.join()];
  const at =
    (...flags: string[]) =>
    async (): Promise<Cost> =>
      measureProcess([COMMAND, 'stats', ...link, ...flags, '--out', join(root, 'result.csv')]);
  const [lat, lon, height] = site(SITES / 2).map(String);
  const [one, all] = await inTurn(at('--lat', lat, '--lon', lon, '--height', height), at('--cases', sites));
  return [
    row(`One site in a regional file of ${REGIONAL.steps} steps`, one),
    row(
      `${SITES} sites in it, each at its own height and look angle`,
      all,
      `${figure(all.ms / one.ms)} x the time (target: at most 3)`,
    ),
  ];
}

/** Also gives the time of one step, with its share of starting and of writing the result. */
async function globeRows(root: string): Promise<{ rows: string[][]; stepMs: number }> {
  const [weather, here, there] = ['fine.nc', 'here', 'there'].map((name) => join(root, name));
  await makeGlobe(weather, FINE);
  const map = async (): Promise<Cost> =>
    measureProcess([COMMAND, 'map', ...LINK, '--weather', weather, '--out', join(root, 'map.nc')]);
  const hasRedis = !spawnSync('redis-server', ['--version']).error;
  const [one, local, queued] = await inTurn(
    map,
    () => stats(weather, here),
    ...(hasRedis ? [() => throughQueue(root, weather, there)] : []),
  );
  const perStep = `a step takes ${figure(local.ms / FINE.steps / one.ms)} x the time (target: at most 1.2)`;
  const rows = [
    row(`\`map\` of one globe of ${GLOBE_AIR} at ${FINE.stepDeg} degree`, one),
    row(`${FINE.steps} globes in the same file`, local, perStep),
  ];
  if (!hasRedis) {
    const skipped = ['The same through a queue', '', '', 'not measured: redis-server is not on the PATH'];
    return { rows: [...rows, skipped], stepMs: local.ms / FINE.steps };
  }
  const [ours, theirs] = await Promise.all([here, there].map((work) => readFile(`${work}.nc`)));
  if (!ours.equals(theirs)) throw new Error('the run through the queue wrote another file than the local run');
  const overhead = `${figure(queued.ms / local.ms)} x the time`;
  rows.push(row('The same through a queue, to one waiting worker', queued, overhead));
  return { rows, stepMs: queued.ms / FINE.steps };
}

/** One of a year's summaries at its full size: as many series, as long, and read from as many files. */
async function summaryMs(path: string): Promise<number> {
  const { seriesPerSummary, stepCount, stepsPerPiece } = YEAR;
  const steps = Array.from({ length: stepCount }, (_, index) => ({ time: `step ${index + 1}`, source: 0, index }));
  const shape = [1, 1, seriesPerSummary] as const;
  const manifest = {
    format: WORK_FORMAT,
    settings: { quantity: 'totalDb' as const },
    shape,
    files: [],
    sources: [],
    steps,
    ituMaps: [],
  };
  const folder = new WorkFolder(path, manifest, PERCENTS, anywhere);
  await mkdir(join(path, VALUES), { recursive: true });
  for (const piece of folder.parts('pieces')) {
    await writeFile(
      join(path, chunkOfPiece(piece)),
      new Float64Array(seriesPerSummary * stepsPerPiece).map(Math.random),
    );
  }
  const summary = new Float64Array(SUMMARY_HEAD.length + PERCENTS.length);
  const span = { start: 0, end: seriesPerSummary };
  const summariser = new Summariser(stepCount, PERCENTS);
  return medianMs(RUNS, () => forEachSeries(folder, span, (band, at) => summariser.write(band, at, summary, 0)));
}

function longDuration(ms: number): string {
  if (ms < 120e3) return duration(ms);
  return ms < 7200e3 ? `${figure(ms / 60e3)} min` : `${figure(ms / 3600e3)} h`;
}

function printEstimate(stepMs: number, oneSummaryMs: number): void {
  const { stepsPerPiece, pieceCount, seriesPerSummary, summaryCount } = YEAR;
  const pieceMs = stepsPerPiece * stepMs;
  printTable(
    'The parts of a year of ERA5, at one frequency',
    ['Part', 'In a year', 'Time of one'],
    [
      ['Step (measured)', YEAR.stepCount, duration(stepMs)],
      [`Piece (${stepsPerPiece} times a step)`, pieceCount, longDuration(pieceMs)],
      [`Summary of ${seriesPerSummary} cells (measured)`, summaryCount, duration(oneSummaryMs)],
    ],
  );
  const rows = [1, 10, 100].map((machines) => {
    const pieces = Math.ceil(pieceCount / machines) * pieceMs;
    const summaries = Math.ceil(summaryCount / machines) * oneSummaryMs;
    return [machines, ...[pieces, summaries, pieces + summaries].map(longDuration)];
  });
  printTable(
    'An estimate for that year, on machines like this one',
    ['Machines', 'Pieces', 'Summaries', 'In all'],
    rows,
  );
}

export async function run(): Promise<void> {
  const root = await mkdtemp(join(tmpdir(), 'skyloss-bench-'));
  try {
    const growth = await growthRows(root);
    const sites = await siteRows(root);
    const { rows, stepMs } = await globeRows(root);
    printTable(
      'Statistics, from start to exit',
      ['Work', 'Time', 'Peak memory', 'Against the row above'],
      [...growth, ...sites, ...rows],
    );
    printEstimate(stepMs, await summaryMs(join(root, 'year')));
  } finally {
    await rm(root, { recursive: true, force: true });
  }
}
