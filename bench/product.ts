import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type * as Library from '../src/index.js';
import type * as NodeLibrary from '../src/node.js';

const built = (name: string): URL => new URL(`../dist/node/${name}`, import.meta.url);

/** The library as it ships, not its source. */
export const skyloss = (await import(built('index.js').href)) as typeof Library;
export const skylossNode = (await import(built('node.js').href)) as typeof NodeLibrary;

export const COMMAND = fileURLToPath(built('cli.js'));

export const evenly = (first: number, last: number, count: number): Float64Array =>
  Float64Array.from({ length: count }, (_, i) => first + ((last - first) * i) / (count - 1));

/** The channels of a profiler on the ground. */
export const PROFILER_GHZ = [
  22.24, 23.04, 23.84, 25.44, 26.24, 27.84, 31.4, 51.26, 52.28, 53.86, 54.94, 56.66, 57.3, 58,
];

/** Different air for every run, so that nothing can be remembered from the last. */
export const newAtmosphere = (run: number, library = skyloss): Library.Atmosphere =>
  library.referenceAtmosphere('global', { surfaceVapourDensityGM3: 7.5 + run / 1000 });

/** Linux counts the parent's memory in a child's `maxRSS`, so there the peak is read from /proc. In kB. */
const REPORT_PEAK = `data:text/javascript,${encodeURIComponent(`import { readFileSync } from 'node:fs';
  import { isMainThread } from 'node:worker_threads';
  const peak = () => process.platform === 'linux'
    ? /VmHWM:\\s*(\\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]
    : process.resourceUsage().maxRSS;
  if (isMainThread) process.on('exit', () => console.error('peak', String(peak())));`)}`;

/** Runs Node in a new process, and returns its time and peak memory. */
export function measureProcess(args: readonly string[]): { ms: number; peakMb: number } {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ['--import', REPORT_PEAK, ...args], { encoding: 'utf8' });
  const ms = performance.now() - start;
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed: ${stderr}`);
  return { ms, peakMb: Number(stderr.match(/peak (\d+)\s*$/)?.[1]) / 1024 };
}
