import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createEngine } from '../create-engine.js';
import { InputError, shown } from '../quantities/errors.js';
import { checkOptions, refuseOptions } from '../quantities/options.js';
import type { ElevationList } from '../map/types.js';
import { checkedPercents } from './percents.js';
import { planRun, type Plan } from './plan.js';
import { parseQueueAddress } from './queue/address.js';
import { connect } from './queue/connection.js';
import { runOnQueue } from './queue/submit.js';
import { runLocally } from './run-locally.js';
import { PLACE_SETTING_NAMES, RAY_SETTING_NAMES, WEATHER_SETTING_NAMES } from './settings.js';
import type { AnyStatistics, RunRequest, Statistics, WeatherStatisticsOptions } from './types.js';
import { collect } from './work/collect.js';
import { isEarlier } from './work/earlier.js';
import type { WorkFolder } from './work/folder.js';
import {
  claimFolder,
  emptyFolder,
  furnishFolder,
  holdsEarlierRun,
  releaseIfUnused,
  sweepFolder,
} from './work/prepare.js';
import { reviewEarlier } from './work/review.js';

/** The options of a run of any kind. */
export const RUN_OPTIONS = [
  ...['weather', 'data', 'month', 'time', 'percents', ...RAY_SETTING_NAMES, ...WEATHER_SETTING_NAMES],
  ...['work', 'queue', 'backend', 'threads', 'signal', 'onProgress'],
];

/** What finishes a folder: this process, or a queue's workers. */
interface Runner {
  run(folder: WorkFolder): Promise<void>;
  close(): Promise<void> | void;
}

async function openRunner(options: WeatherStatisticsOptions): Promise<Runner> {
  const { queue, work, backend, threads } = options;
  if (queue === undefined) {
    const engine = await createEngine({ backend, threads });
    return { run: (folder) => runLocally(folder, engine, options), close: () => engine.close() };
  }
  refuseOptions(options, ['backend', 'threads'], 'with a queue: each worker has its own');
  const address = parseQueueAddress(queue);
  if (work === undefined) throw new InputError('a queue needs a work folder that the workers can reach', 'work');
  const connection = await connect(address, false);
  return { run: (folder) => runOnQueue(folder, connection, options), close: () => connection.redis.disconnect() };
}

/** It may refuse a run, once its grid is known and before any work is done. */
export type PlanCheck = (plan: Plan) => Promise<void> | undefined;

export async function planAndRun(options: RunRequest, check?: PlanCheck): Promise<AnyStatistics> {
  const { work, signal } = options;
  if (work !== undefined && (typeof work !== 'string' || work === '')) {
    throw new InputError(`work must be the path of a folder, not ${shown(work)}`, 'work');
  }
  const percents = checkedPercents(options.percents);
  const runner = await openRunner(options);
  let temporary: string | undefined;
  let folder: WorkFolder | undefined;
  try {
    const plan = await planRun(options, percents, work !== undefined && (await holdsEarlierRun(work)));
    await check?.(plan);
    if (plan.outside.size === options.sites?.length)
      throw new InputError(`no site has weather: ${plan.outside.get(0)}`, 'sites');
    folder = await claimFolder(work ?? (temporary = await mkdtemp(join(tmpdir(), 'skyloss-stats-'))), plan, percents);
    await furnishFolder(folder, plan);
    const review = isEarlier(folder.manifest) ? await reviewEarlier(folder, plan, options) : undefined;
    if (review?.isOutOfStep) {
      await emptyFolder(folder);
      await furnishFolder((folder = await claimFolder(folder.path, plan, percents)), plan);
    }
    await runner.run(folder);
    await sweepFolder(folder);
    const times = folder.manifest.steps.map(({ time }) => time);
    return await collect(folder, { ...plan, times, warnings: [...(review?.warnings ?? []), ...plan.warnings] });
  } catch (error) {
    if (folder && !signal?.aborted) await releaseIfUnused(folder).catch(() => undefined);
    throw error;
  } finally {
    await runner.close();
    if (temporary) await rm(temporary, { recursive: true, force: true });
  }
}

/** Statistics at a list of elevations. */
export function weatherStatistics(options: WeatherStatisticsOptions & ElevationList): Promise<AnyStatistics>;
/** For each cell, or for one site: the value exceeded for percentages of the time steps of weather files. */
export function weatherStatistics(options: WeatherStatisticsOptions): Promise<Statistics>;
export async function weatherStatistics(options: WeatherStatisticsOptions): Promise<AnyStatistics> {
  checkOptions('weatherStatistics', options, [...RUN_OPTIONS, ...PLACE_SETTING_NAMES]);
  return planAndRun(options);
}
