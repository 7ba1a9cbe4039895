import { InputError } from '../../quantities/errors.js';
import { checkOptions } from '../../quantities/options.js';
import { checkedList, FREQUENCY } from '../../quantities/ranges.js';
import { BRIGHTNESS_OPTIONS } from '../../path/brightness.js';
import { ROUTE_OPTIONS } from '../../path/route.js';
import { batches } from '../batches.js';
import { TrackSweep } from '../links/sweep.js';
import { FLOAT32_TOLERANCE, MAX_FREQUENCIES, MAX_RESULTS, resolveRun, type Run, type Task } from '../run.js';
import type { StacksJob } from '../stacks.js';
import { RUN_OPTIONS, type PlainSweepOptions } from '../types.js';
import { placesToCheck } from '../verification.js';
import { watchRun, type Watch } from '../watch.js';
import { panelPlanner, sumOnDevice, type LegSummer } from './legs.js';
import { ELEVATIONS, PathSweep, REFERENCE_SUMMERS, type PathValues } from './path.js';
import { devicePhases } from './phases.js';
import type { Rows, Summers } from './rows.js';
import { runTogether } from './together.js';

export const SWEEP_OPTIONS = [
  'frequenciesGHz',
  ...ELEVATIONS,
  ...ROUTE_OPTIONS,
  ...BRIGHTNESS_OPTIONS,
  'phase',
  ...RUN_OPTIONS,
];

/** The most sweeps, and the most of their results, that are worked on at once. */
const [MOST_TOGETHER, MOST_RESULTS_TOGETHER] = [56, 2 ** 18];

/** Spot checks are made in one sweep of a call, and in one more for each this many. */
const SWEEPS_PER_CHECK = 256;

export const sweepsToCheck = (count: number, all: boolean): Uint32Array =>
  placesToCheck(count, 1 + Math.floor(count / SWEEPS_PER_CHECK), all);

/** Sweeps through one atmosphere each. All have the first one's absorbers, tolerance and other options of a run. */
export function sweepsTask(list: readonly PlainSweepOptions[]): Task<{ readonly sweeps: readonly PathValues[] }> {
  for (const options of list) if (!options.tracks) checkOptions('sweep', options, SWEEP_OPTIONS);
  const run = resolveRun(list[0], FLOAT32_TOLERANCE);
  const sweepOf = (options: PlainSweepOptions, own: Run): PathSweep | TrackSweep =>
    options.tracks ? new TrackSweep(options.tracks, options, own) : new PathSweep(options, own);
  const paths = list.map((options) => {
    if (options.frequenciesGHz === list[0].frequenciesGHz) return sweepOf(options, run);
    const frequenciesGHz = checkedList(FREQUENCY, options.frequenciesGHz, 'frequenciesGHz', MAX_FREQUENCIES);
    return sweepOf(options, { ...run, frequenciesGHz });
  });
  const resultCount = paths.reduce((sum, path) => sum + path.resultCount, 0);
  if (resultCount > MAX_RESULTS)
    throw new InputError(
      `the paths have ${resultCount} results, more than the limit of ${MAX_RESULTS}; split the work`,
    );
  const costs = paths.map((path) => path.costs());
  const total = (key: keyof (typeof costs)[number]): number => costs.reduce((sum, cost) => sum + cost[key], 0);
  const checked = new Set(sweepsToCheck(paths.length, run.verify));
  let rows: Rows[] = [];

  return {
    run,
    resultCount,
    editions: {},
    warnings: [],
    fullCost: total('full'),
    cost: total('cut'),
    hostCost: total('onHost'),

    async compute(device, tolerance, watch, shortCuts) {
      const cuts = device && tolerance >= FLOAT32_TOLERANCE ? shortCuts : undefined;
      const summersBy = (legs: LegSummer): Summers => ({
        legs,
        phases: devicePhases(legs),
        panelsFor: cuts && panelPlanner(cuts),
      });
      rows = [];
      for (const { check } of paths) check.count = 0;
      const shareOf = (i: number): number =>
        device && paths[i] instanceof PathSweep
          ? Math.max(1 / MOST_TOGETHER, paths[i].resultCount / MOST_RESULTS_TOGETHER)
          : 1;
      for (const [first, end] of batches(paths.length, shareOf)) {
        const some = paths.slice(first, end);
        const part = watch.part(first / paths.length, end / paths.length);
        const meanwhile = async (): Promise<void> => {
          for (let i = first; i < end; i++) if (checked.has(i)) await paths[i].check.anticipate();
        };
        const [alone] = some;
        if (alone instanceof TrackSweep) {
          rows[first] = await alone.fill(device, part, cuts);
        } else if (!device) {
          rows[first] = await alone.fill(REFERENCE_SUMMERS, part);
        } else {
          const sum = (job: StacksJob, own: Watch): ReturnType<LegSummer> =>
            sumOnDevice(device, { ...job, meanwhile }, own, cuts);
          const quiet = watchRun({ signal: run.signal }, 1);
          const fill = async (i: number, legs: LegSummer, own: Watch): Promise<void> =>
            void (rows[first + i] = await (some[i] as PathSweep).fill(summersBy(legs), own, cuts));
          if (some.length === 1) await fill(0, (job, own) => sum({ ...job, stacks: [job] }, own), part);
          else
            await runTogether(
              some.map((_, i) => (legs) => fill(i, legs, quiet)),
              (job) => sum(job, quiet),
            );
        }
        // The layers of many atmospheres would fill the memory.
        if (paths.length > 1) for (const path of some) path.forget();
        await part.at(1);
      }
      return { sweeps: paths.map((path, i) => path.named(rows[i])) };
    },

    async compare(_values, comparison, watch) {
      for (const [done, i] of [...checked].entries()) {
        await paths[i].check.compare(rows[i], comparison, watch.part(done / checked.size, (done + 1) / checked.size));
        paths[i].forget();
      }
    },
  };
}
