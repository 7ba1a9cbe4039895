// A hardware GPU that does nothing, so that the work it would be given can be counted, and what the host does for it timed.
// Its results mean nothing.
import * as C from '../kernels/column-plan.js';
import { openDevice } from '../src/engine/backends.js';
import type { ColumnPlan } from '../src/engine/columns/types.js';
import type { Device } from '../src/engine/device.js';
import { LINE_WORK } from '../src/engine/gpu/budget.js';
import { passSizes } from '../src/engine/gpu/column-passes.js';
import type { Driver } from '../src/engine/gpu/driver.js';
import { GpuDevice } from '../src/engine/gpu/gpu-device.js';
import type { GpuKernel } from '../src/engine/gpu/gpu-js.js';
import type { Task } from '../src/engine/run.js';
import type { PartSolver } from '../src/engine/solver.js';
import { Comparison } from '../src/engine/verification.js';
import { watchRun } from '../src/engine/watch.js';
import { openWeatherFile } from '../src/files/weather-file.js';
import { computeMap } from '../src/map/compute.js';
import type { MapOptions } from '../src/map/types.js';
import { figure, mediansMs, printTable } from './timing.js';

/** The most slabs that a column of real air on 37 levels has in a band, at 30 degrees. */
const SLABS = 44;

const scattered = (count: number): number[] => Array.from({ length: count }, (_, i) => 10 * 35 ** (i / count));

/** Rows of a quarter-degree globe. */
const [ROWS, WIDTH] = [120, 1440];

const JOBS: [title: string, options: MapOptions][] = [
  ['One frequency', { frequenciesGHz: [30] }],
  ['8 scattered frequencies', { frequenciesGHz: scattered(8) }],
  ['32, with brightness', { frequenciesGHz: scattered(32), quantities: ['totalDb', 'downwellingK'] }],
];

/** Every array that is read back is all ones, but for the counts of slabs. */
function idleDriver(counts: { readBacks: number }): Driver {
  function createKernel(source: string, { pipeline }: { pipeline?: boolean }): GpuKernel {
    const output = [0];
    const value = source.startsWith('function countSlabs') ? SLABS : 1;
    function run(): unknown {
      counts.readBacks += Number(!pipeline);
      return pipeline ? {} : new Float32Array(output[0]).fill(value);
    }
    const setOutput = ([size]: readonly number[]): void => void (output[0] = size);
    return Object.assign(run, { kernel: {}, output, setOutput });
  }
  return {
    name: 'webgpu',
    description: 'nothing',
    isSoftware: false,
    gpu: { Kernel: Object, createKernel, destroy: async () => undefined },
    enter: (call) => call(),
    fault: () => undefined,
    close: async () => undefined,
  };
}

/** Computes as an engine does, spot checks included, but does not judge them. */
function trustingSolver(device: Device): PartSolver {
  async function solve(task: Task<object>): Promise<object> {
    const comparison = new Comparison();
    const values = await task.compute(device, task.run.tolerance, watchRun({}, 1), new Set(), comparison);
    const origin = { backend: device.name, device: '', editions: task.editions, warnings: [], method: '' };
    return { ...values, ...origin, verification: comparison.summary(task.resultCount) };
  }
  return { solve } as unknown as PartSolver;
}

/** The operations of all the passes over one column, as the build counts them in the kernels' source. */
function operationsOf(plan: ColumnPlan): number {
  const { absorbNodes, completeOptics, sumLosses, sumEmission, ...once } = passSizes(plan, SLABS);
  const sum = (sizes: { work: number }[]): number => LINE_WORK * sizes.reduce((all, { work }) => all + work, 0);
  return (
    sum(Object.values(once)) +
    plan.words[C.FREQUENCY_COUNT] * sum([absorbNodes, completeOptics, sumLosses, sumEmission])
  );
}

/** `path` is a quarter-degree globe on 37 levels. */
export async function printHostWork(path: string): Promise<void> {
  const counts = { readBacks: 0 };
  const gpu = new GpuDevice(idleDriver(counts));
  const simd = await openDevice('simd', { hardwareOnly: false });
  let [solving, operations]: [Device, number] = [simd, 0];
  // The tables of absorption and the known answer must be real, so `simd` gives those.
  const device = {
    ...{ name: gpu.name, linesPerTile: gpu.linesPerTile, grid: simd.grid.bind(simd), sumLegs: simd.sumLegs.bind(simd) },
    openBands(plan: ColumnPlan) {
      operations = operationsOf(plan);
      return solving.openBands(plan);
    },
  } as Device;
  const weather = await openWeatherFile([path]);
  const rows: string[][] = [];
  for (const [title, options] of JOBS) {
    async function mapOn(own: Device): Promise<void> {
      solving = own;
      await computeMap(trustingSolver(device), { weather, elevationDeg: 30, rows: [ROWS, 2 * ROWS], ...options });
    }
    await mapOn(simd);
    const countsNow = (): number[] => [gpu.counters.bytesUploaded, gpu.counters.bytesReadBack, counts.readBacks];
    const before = countsNow();
    await mapOn(gpu);
    const [up, down, readBacks] = countsNow().map((count, i) => (count - before[i]) / ROWS / WIDTH);
    const timesMs = await mediansMs(
      3,
      () => mapOn(gpu),
      () => mapOn(simd),
    );
    const timesUs = timesMs.map((ms) => (1e3 * ms) / ROWS / WIDTH);
    rows.push([title, ...[operations, up, down, 1 / readBacks, ...timesUs].map(figure)]);
  }
  await Promise.all([simd.close(), weather.close()]);
  const header = ['Job', 'Operations', 'Bytes up', 'Bytes down', 'Columns to a read-back', 'Host, µs', '`simd`, µs'];
  printTable("One column of that globe, on a GPU that does nothing, at a hardware GPU's tile sizes", header, rows);
}
