// A hardware GPU that does nothing, so that what the host does for one can be counted and timed. Its results mean nothing.
import { closeSync, openSync, readFileSync, readSync } from 'node:fs';
import { openDevice } from '../src/engine/backends.js';
import type { Device } from '../src/engine/device.js';
import type { Driver } from '../src/engine/gpu/driver.js';
import { GpuDevice } from '../src/engine/gpu/gpu-device.js';
import type { GpuKernel } from '../src/engine/gpu/gpu-js.js';
import type { Task } from '../src/engine/run.js';
import type { PartSolver } from '../src/engine/solver.js';
import { Comparison } from '../src/engine/verification.js';
import { watchRun } from '../src/engine/watch.js';
import { openWeatherFile } from '../src/files/weather-file.js';
import { computeMap } from '../src/map/compute.js';
import { duration, figure, mediansMs, printTable } from './timing.js';

/** Notes the threads of each dispatch in `threads`, but for those that only copy. What is read back is all ones. */
function idleDriver(threads: number[]): Driver {
  function createKernel(source: string, { pipeline }: { pipeline?: boolean }): GpuKernel {
    const output = [0];
    const run = (): unknown => {
      if (!/^function copy\b/.test(source)) threads.push(output[0]);
      return pipeline ? {} : new Float32Array(output[0]).fill(1);
    };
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

function readInPieces(path: string): void {
  const [file, piece] = [openSync(path, 'r'), Buffer.allocUnsafe(2 ** 20)];
  while (readSync(file, piece) > 0) piece.swap32();
  closeSync(file);
}

/** `path` is a NetCDF-3 file whose fields hold `fieldValues` numbers. */
export async function printHostWork(path: string, fieldValues: number): Promise<void> {
  const threads: number[] = [];
  const gpu = new GpuDevice(idleDriver(threads));
  // The tables of absorption must be real, or the plan would refuse them.
  const simd = await openDevice('simd', { hardwareOnly: false });
  const { linesPerTile, name } = gpu;
  const device = { name, linesPerTile, grid: simd.grid.bind(simd), openBands: gpu.openBands.bind(gpu) } as Device;
  async function map(): Promise<void> {
    const weather = await openWeatherFile([path]);
    await computeMap(trustingSolver(device), { weather, frequenciesGHz: [30], elevationDeg: 30 });
    await weather.close();
  }

  await map();
  const { bytesUploaded, bytesReadBack } = gpu.counters;
  const ofFields = (bytes: number): string =>
    `${figure(bytes / 1e6)} MB, ${figure(bytes / 4 / fieldValues)} x the fields`;
  const rows = [
    ['Uploaded', ofFields(bytesUploaded)],
    ['Read back', ofFields(bytesReadBack)],
    ['Dispatches that compute', threads.length],
    ['Threads in the smallest of them', Math.min(...threads)],
  ];
  const [hostMs, wholeMs, piecesMs] = await mediansMs(
    5,
    map,
    () => readFileSync(path).swap32(),
    () => readInPieces(path),
  );
  await simd.close();
  const against = (ms: number): string => `${duration(ms)}; the host takes ${figure(hostMs / ms)} x that`;
  printTable(
    "That globe on a GPU that does nothing, at a hardware GPU's tile sizes",
    ['What', 'Count'],
    [
      ...rows,
      ["The host's time", duration(hostMs)],
      ['Reading the file whole, and swapping its bytes', against(wholeMs)],
      ['The same through one buffer of 1 MB', against(piecesMs)],
    ],
  );
}
