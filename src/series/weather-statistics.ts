import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createEngine } from '../create-engine.js';
import type { LatLonGrid } from '../formats/grids/types.js';
import { InputError, shown } from '../input/errors.js';
import { checkOptions, refuseOptions } from '../input/options.js';
import { checkedPercents } from './percents.js';
import { planRun } from './plan.js';
import { parseQueueAddress } from './queue/address.js';
import { connect } from './queue/connection.js';
import { runOnQueue } from './queue/submit.js';
import { runLocally } from './run-locally.js';
import { SETTING_NAMES } from './settings.js';
import type { Statistics, WeatherStatisticsOptions } from './types.js';
import { collect } from './work/collect.js';
import type { WorkFolder } from './work/folder.js';
import { OLD_HUMIDITY_WARNING } from './work/format-1.js';
import { claimFolder, furnishFolder, releaseIfUnused, sweepFolder } from './work/prepare.js';

const OPTIONS = [
  ...['weather', 'data', 'month', 'time', 'percents', ...SETTING_NAMES],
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

/** `checkGrid` may refuse the grid, once it is known and before any work is done. */
export async function planAndRun(
  options: WeatherStatisticsOptions,
  checkGrid?: (grid: LatLonGrid) => Promise<void> | undefined,
): Promise<Statistics> {
  checkOptions('weatherStatistics', options, OPTIONS);
  const { work, signal } = options;
  if (work !== undefined && (typeof work !== 'string' || work === '')) {
    throw new InputError(`work must be the path of a folder, not ${shown(work)}`, 'work');
  }
  const percents = checkedPercents(options.percents);
  const runner = await openRunner(options);
  let temporary: string | undefined;
  let folder: WorkFolder | undefined;
  try {
    const plan = await planRun(options, percents);
    await checkGrid?.(plan);
    folder = await claimFolder(work ?? (temporary = await mkdtemp(join(tmpdir(), 'skyloss-stats-'))), plan, percents);
    await furnishFolder(folder, plan);
    await runner.run(folder);
    await sweepFolder(folder);
    const old = folder.manifest.format === 1 && plan.isOverMixed ? [OLD_HUMIDITY_WARNING] : [];
    return await collect(folder, { ...plan, warnings: [...old, ...plan.warnings] });
  } catch (error) {
    if (folder && !signal?.aborted) await releaseIfUnused(folder).catch(() => undefined);
    throw error;
  } finally {
    await runner.close();
    if (temporary) await rm(temporary, { recursive: true, force: true });
  }
}

/** For each cell, or for one site: the value exceeded for percentages of the time steps of weather files. */
export function weatherStatistics(options: WeatherStatisticsOptions): Promise<Statistics> {
  return planAndRun(options);
}
