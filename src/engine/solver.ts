import { machineNotes } from '#platform';
import { limitWarnings } from '../absorption/absorber.js';
import { BackendError, InputError, shown } from '../quantities/errors.js';
import { checkedChoice, checkOptions, refuseOptions } from '../quantities/options.js';
import { BY_REFERENCE } from '../quantities/provenance.js';
import { NO_NOTES, type Notes } from '../platform/platform.js';
import { Backends, openDevice, type DeviceOpener } from './backends.js';
import { columnsTask } from './columns/columns.js';
import type { Device } from './device.js';
import { layerGridTask } from './layer-grid.js';
import { pointsTask } from './points/points.js';
import { Winners } from './race.js';
import { FLOAT32_TOLERANCE, type Task } from './run.js';
import { sweepsTask } from './sweep/sweep.js';
import {
  BACKEND_NAMES,
  type EngineOptions,
  type PlainSweepOptions,
  type RunResult,
  type Solver,
  type Sweep,
} from './types.js';
import { Comparison } from './verification.js';
import { watchRun, type Watch } from './watch.js';

const MAX_THREADS = 256;

/** Computes a task on one back end, and checks the result. If a short cut misses the tolerance, it is done in full. */
async function perform<Values>(
  task: Task<Values>,
  device: Device | undefined,
  tolerance: number,
  watch: Watch,
): Promise<Values & RunResult> {
  const share = device && task.run.verify && task.compare ? 0.1 : 0.99;
  const shortCuts = new Set<string>();
  const comparison = new Comparison();
  const values = await task.compute(device, tolerance, watch.part(0, share), shortCuts, comparison);
  if (device) await task.compare?.(values, comparison, watch.part(share, 0.99));
  const method = shortCuts.size > 0 ? [...shortCuts].sort().join('+') : 'full';

  const excess = comparison.excessOver(tolerance);
  if (device && excess) {
    if (shortCuts.size === 0) throw new BackendError(`${device.name} on ${device.description} ${excess}`);
    const full = await perform(task, device, 0, watch);
    return { ...full, warnings: [...full.warnings, `computed in full, because the result by ${method} ${excess}`] };
  }
  const warnings = [...task.warnings, ...limitWarnings(task.run.absorbers, task.run.frequenciesGHz)];
  if (device && tolerance > 0 && tolerance < FLOAT32_TOLERANCE) {
    warnings.push(`${device.name} is held to ${FLOAT32_TOLERANCE}, not ${tolerance}; the reference back end is exact`);
  }
  return {
    ...values,
    ...(device ? { backend: device.name, device: device.description } : BY_REFERENCE),
    editions: task.editions,
    warnings,
    method,
    verification: comparison.summary(task.resultCount),
  };
}

/** Runs a task on the back end chosen for it. If that fails, `auto` moves on to the next. */
async function solve<Values>(backends: Backends, task: Task<Values>): Promise<Values & RunResult> {
  const watch = watchRun(task.run, task.resultCount);
  for (;;) {
    await watch.at(0);
    const device = await backends.choose(task);
    try {
      const result = await perform(task, device, task.run.tolerance, watch);
      await watch.at(1);
      return { ...result, warnings: [...result.warnings, ...backends.fallbacks] };
    } catch (error) {
      if (!device || !(error instanceof BackendError)) throw error;
      await backends.discard(device, error);
      if (backends.backend !== 'auto') throw error;
    }
  }
}

function resolveBackends(options: EngineOptions, opener: DeviceOpener, notes: Notes): Backends {
  checkOptions('createEngine', options, ['backend', 'threads']);
  const backend = checkedChoice('backend', options.backend ?? 'auto', BACKEND_NAMES, 'backend');
  if (backend !== 'auto' && backend !== 'simd')
    refuseOptions(options, ['threads'], `to ${backend}, only to simd and auto`);
  const { threads } = options;
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1 && threads <= MAX_THREADS)) {
    throw new InputError(`threads ${shown(threads)} is not a whole number from 1 to ${MAX_THREADS}`, 'threads');
  }
  return new Backends(backend, threads, opener, new Winners(notes, threads));
}

export interface PartSolver extends Solver {
  /** Sweeps that go to the device together. The options of a run are the first one's. */
  readonly sweeps: (list: readonly PlainSweepOptions[]) => Promise<Sweep[]>;
  /** A sweep that is one of many in a large job. However small, `auto` gives it to a device, as it does the others. */
  readonly sweepPart: Solver['sweep'];
  /** Runs a task that was put together elsewhere, such as a map's columns. */
  solve<Values>(task: Task<Values>): Promise<Values & RunResult>;
}

/** What is measured on devices of the caller's own says nothing of this machine. */
export async function createSolver(
  options: EngineOptions,
  opener: DeviceOpener = openDevice,
  notes = opener === openDevice ? machineNotes : NO_NOTES,
): Promise<PartSolver> {
  const backends = resolveBackends(options, opener, notes);
  if (backends.backend !== 'auto' && backends.backend !== 'reference') await backends.open(backends.backend);

  let latest: Promise<unknown> = Promise.resolve();
  let closing: Promise<void> | undefined;
  const inTurn = <Result>(work: () => Promise<Result>): Promise<Result> => {
    const result = latest.then(work);
    latest = result.then(
      () => undefined,
      () => undefined,
    );
    return result;
  };
  const call =
    <Options, Values>(taskOf: (options: Options) => Task<Values>) =>
    async (callOptions: Options): Promise<Values & RunResult> => {
      if (closing) throw new InputError('this engine has been closed; create another');
      const task = taskOf(callOptions);
      return inTurn(() => solve(backends, task));
    };

  const sweepsBy =
    (taskOf: typeof sweepsTask): PartSolver['sweeps'] =>
    async (list) => {
      const { sweeps, ...origin } = await call(taskOf)(list);
      return sweeps.map(({ editions, warnings, checked, ...values }) => ({
        ...values,
        ...origin,
        verification: { ...origin.verification, checked: checked(), complete: checked() === values.totalDb.length },
        editions,
        warnings: [...warnings, ...origin.warnings],
      }));
    };
  const sweeps = sweepsBy(sweepsTask);
  const parts = sweepsBy((list) => ({ ...sweepsTask(list), fullCost: Infinity }));

  return {
    sweeps,
    sweep: async (one) => (await sweeps([one]))[0],
    sweepPart: async (one) => (await parts([one]))[0],
    layerGrid: call(layerGridTask),
    points: call(pointsTask),
    columns: call(columnsTask),
    solve: <Values>(task: Task<Values>) => call(() => task)(undefined),
    counters: () => backends.counters(),
    close: () => (closing ??= inTurn(() => backends.close())),
  };
}
