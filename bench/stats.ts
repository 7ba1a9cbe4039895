// Statistics over many steps: growth with their number, the cost of the queue, and an estimate for a year of ERA5.
import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { summarise, SUMMARY_HEAD } from '../src/series/quantiles.js';
import { anywhere } from '../src/series/roots.js';
import { chunkOfPiece, VALUES, WorkFolder } from '../src/series/work/folder.js';
import { layoutOf } from '../src/series/work/layout.js';
import { forEachSeries } from '../src/series/work/summary.js';
import { startRedis } from '../test/series/redis.js';
import { makeWeatherFile } from './weather-file.js';

const CLI = fileURLToPath(new URL('../dist/node/cli.js', import.meta.url));
const PRINT_PEAK = `data:text/javascript,process.on('exit', () => console.log(process.resourceUsage().maxRSS))`;
const PERCENTS = [0.1, 1, 10, 50];
const FEW_STEPS = 6;
const QUARTER_DEGREE_STEPS = 4;
const YEAR = layoutOf(8760, 721 * 1440);

interface Cost {
  readonly seconds: number;
  readonly peakMB: number;
}

/** One whole command, from its start to the NetCDF file `<work>.nc`. */
async function stats(weather: string, work: string, ...flags: string[]): Promise<Cost> {
  const link = ['--freq', '40', '--elevation', '30', '--percent', PERCENTS.join()];
  const args = ['stats', '--weather', weather, ...link, '--work', work, '--out', `${work}.nc`, ...flags];
  const started = performance.now();
  const child = spawn(process.execPath, ['--import', PRINT_PEAK, CLI, ...args]);
  const text = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) child[name].on('data', (chunk) => (text[name] += chunk));
  const [status] = await once(child, 'close');
  if (status !== 0) throw new Error(`skyloss stats failed: ${text.stderr}`);
  return { seconds: (performance.now() - started) / 1e3, peakMB: Number(text.stdout) / 1024 };
}

async function ofSteps(folder: string, steps: number): Promise<Cost> {
  const weather = join(folder, `${steps}-steps.nc`);
  await makeWeatherFile(weather, { stepDeg: 1, steps });
  return stats(weather, join(folder, `work-${steps}`)).finally(() => rm(weather));
}

function ready(worker: ChildProcessWithoutNullStreams): Promise<void> {
  let log = '';
  return new Promise((resolve, reject) => {
    worker.stderr.on('data', (chunk) => (log += chunk).includes('waiting for jobs') && resolve());
    worker.on('close', () => reject(new Error(`skyloss worker failed: ${log}`)));
  });
}

async function throughQueue(folder: string, weather: string, work: string): Promise<Cost> {
  const redis = await startRedis();
  const worker = spawn(process.execPath, [CLI, 'worker', '--queue', redis.url, '--root', folder]);
  try {
    await ready(worker);
    return await stats(weather, work, '--queue', redis.url);
  } finally {
    if (worker.kill()) await once(worker, 'close');
    await redis.stop();
  }
}

/** One of a year's summaries at its full size: as many series, as long, and read from as many files. */
async function secondsOfSummary(path: string): Promise<number> {
  const { seriesPerSummary, stepCount, stepsPerPiece } = YEAR;
  const steps = Array.from({ length: stepCount }, (_, index) => ({ time: `step ${index + 1}`, source: 0, index }));
  const shape = [1, 1, seriesPerSummary] as const;
  const manifest = { settings: { quantity: 'totalDb' as const }, shape, files: [], sources: [], steps, ituMaps: [] };
  const folder = new WorkFolder(path, manifest, PERCENTS, anywhere);
  await mkdir(join(path, VALUES), { recursive: true });
  for (const piece of folder.parts('pieces')) {
    await writeFile(
      join(path, chunkOfPiece(piece)),
      new Float64Array(seriesPerSummary * stepsPerPiece).map(Math.random),
    );
  }
  const summary = new Float64Array(SUMMARY_HEAD.length + PERCENTS.length);
  const started = performance.now();
  await forEachSeries(folder, { start: 0, end: seriesPerSummary }, (series) => summarise(series, PERCENTS, summary));
  return (performance.now() - started) / 1e3;
}

function printEstimate(stepSeconds: number, summarySeconds: number): void {
  const duration = (s: number): string =>
    s < 120 ? `${s.toFixed(0)} s` : s < 7200 ? `${(s / 60).toFixed(0)} min` : `${(s / 3600).toFixed(1)} h`;
  console.log(
    `\nEstimate for a year of ERA5 at one frequency, from ${stepSeconds.toFixed(2)} s a quarter-degree step and ` +
      `${summarySeconds.toFixed(2)} s a summary:\n\n| Machines | Pieces | Summaries | In all |\n|--:|--:|--:|--:|`,
  );
  for (const machines of [1, 10, 100]) {
    const pieces = Math.ceil(YEAR.pieceCount / machines) * YEAR.stepsPerPiece * stepSeconds;
    const summaries = Math.ceil(YEAR.summaryCount / machines) * summarySeconds;
    console.log(`| ${machines} | ${[pieces, summaries, pieces + summaries].map(duration).join(' | ')} |`);
  }
}

export async function run(): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'skyloss-bench-'));
  const row = (job: string, cost: Cost, ratios: string): void =>
    console.log(`| ${job} | ${cost.seconds.toFixed(1)} s | ${cost.peakMB.toFixed(0)} MB | ${ratios} |`);
  const ratio = (a: Cost, b: Cost, key: keyof Cost): string => `${(a[key] / b[key]).toFixed(2)} x`;
  try {
    console.log('| `skyloss stats` | Time | Peak memory | Against the row above |\n|---|--:|--:|---|');
    const [few, many] = [await ofSteps(folder, FEW_STEPS), await ofSteps(folder, 10 * FEW_STEPS)];
    row(`${FEW_STEPS} one-degree globes`, few, '');
    const growth = `${ratio(many, few, 'seconds')} the time, ${ratio(many, few, 'peakMB')} the memory`;
    row(`${10 * FEW_STEPS} one-degree globes`, many, growth);

    const [weather, here, there] = ['quarter.nc', 'here', 'there'].map((name) => join(folder, name));
    await makeWeatherFile(weather, { steps: QUARTER_DEGREE_STEPS });
    const [local, queued] = [await stats(weather, here), await throughQueue(folder, weather, there)];
    const [ours, theirs] = await Promise.all([here, there].map((work) => readFile(`${work}.nc`)));
    if (!ours.equals(theirs)) throw new Error('the run through the queue wrote another file than the local run');
    row(`${QUARTER_DEGREE_STEPS} quarter-degree globes`, local, '');
    row('The same through a queue, one worker waiting', queued, `${ratio(queued, local, 'seconds')} the time`);

    printEstimate(queued.seconds / QUARTER_DEGREE_STEPS, await secondsOfSummary(join(folder, 'year')));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
