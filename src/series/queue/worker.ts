import { hostname } from 'node:os';
import type { Job, Queue } from 'bullmq';
import { createEngine } from '../../create-engine.js';
import type { EngineOptions } from '../../engine/types.js';
import type { PathGuard } from '../../files/folder-source.js';
import { InputError, messageOf } from '../../quantities/errors.js';
import { checkOptions } from '../../quantities/options.js';
import { checked, type Quantity } from '../../quantities/ranges.js';
import { underRoots } from '../roots.js';
import { WorkFolder, type Stage } from '../work/folder.js';
import { OpenSource } from '../work/open-source.js';
import { computePart, partName } from '../work/parts.js';
import type { PieceTools } from '../work/piece.js';
import { parseQueueAddress } from './address.js';
import { connect } from './connection.js';
import { checkedJob, jobId, jobOf, QUEUE_NAME } from './jobs.js';
import { startLockKeeper } from './lock-keeper.js';

/** The options of `startStatisticsWorker`. */
export interface StatisticsWorkerOptions extends EngineOptions {
  /** The URL of a Redis server. */
  readonly queue: string;
  /** The folders under which it may read and write. Links are followed before a path is judged. */
  readonly roots: readonly string[];
  /** A job goes to another worker after this one has been silent for so long. 30 by default. */
  readonly stallSeconds?: number;
  /** Is told, in a line, of each part that starts, ends or fails, and of Redis going and coming back. */
  readonly onLog?: (line: string) => void;
}

/** A worker that is running. */
export interface StatisticsWorker {
  /** Gives the job in hand back to the queue, and frees the connection and the engine. */
  close(): Promise<void>;
}

const STALL: Quantity = { label: 'stall time', unit: 's', min: 1, max: 3600 };

/** A job that has outlived this many workers is probably what ends them. */
const MAX_STALLS = 5;

interface Workplace {
  readonly queue: Queue;
  readonly guard: PathGuard;
  readonly tools: PieceTools;
  readonly signal: AbortSignal;
  readonly log: (line: string) => void;
}

async function addSummaries(folder: WorkFolder, queue: Queue): Promise<void> {
  const parent = { id: jobId(folder, 'run'), queue: queue.qualifiedName };
  const jobs = (await folder.pending('summaries')).map((part) => jobOf(folder, 'summary', part));
  await queue.addBulk(jobs.map(({ name, data, opts }) => ({ name, data, opts: { ...opts, parent } })));
}

async function workOn(job: Job, { queue, guard, tools, signal, log }: Workplace): Promise<void> {
  const { name, folder: path, fingerprint, percents, part } = checkedJob(job);
  const folder = await WorkFolder.open(path, percents, guard);
  if (folder.fingerprint !== fingerprint) throw new InputError(`${path} now holds another run`);
  if (name === 'run') return;
  if (name === 'pieces') return addSummaries(folder, queue);
  const stage: Stage = name === 'piece' ? 'pieces' : 'summaries';
  if (part >= folder.parts(stage).length) throw new InputError(`the run in ${path} has no ${name} number ${part}`);
  log(`started ${partName(folder, stage, part)}`);
  await computePart(folder, stage, part, tools, signal);
  log(`finished ${partName(folder, stage, part)}`);
}

/** Starts to work on the pieces and summaries of any run on a queue, one at a time, until it is closed. */
export async function startStatisticsWorker(options: StatisticsWorkerOptions): Promise<StatisticsWorker> {
  checkOptions('startStatisticsWorker', options, ['queue', 'roots', 'stallSeconds', 'onLog', 'backend', 'threads']);
  const { backend, threads, onLog } = options;
  const address = parseQueueAddress(options.queue);
  const stallMs = Math.round(1000 * checked(STALL, options.stallSeconds ?? 30, 'stallSeconds'));
  const guard = await underRoots(options.roots);
  // Jobs' own text reaches the log, and must not drive a terminal.
  const log = (line: string): void => onLog?.(line.replace(/\p{Cc}/gu, ' '));
  const engine = await createEngine({ backend, threads });
  const connection = await connect(address, true).catch(async (error: unknown) => {
    await engine.close();
    throw error;
  });
  const { bullmq, redis, settings, label } = connection;
  const keeper = await startLockKeeper(connection, stallMs).catch(async (error: unknown) => {
    redis.disconnect();
    await engine.close();
    throw error;
  });

  const closing = new AbortController();
  const source = new OpenSource();
  const queue = new bullmq.Queue(QUEUE_NAME, settings).on('error', () => undefined);
  const workplace = { queue, guard, tools: { engine, source }, signal: closing.signal, log };
  let away = redis.status !== 'ready';
  let inHand: Promise<unknown> = Promise.resolve();

  async function attempt(job: Job): Promise<void> {
    try {
      await keeper.during(job, () => workOn(job, workplace));
    } catch (error) {
      await source.close();
      if (closing.signal.aborted) {
        if (!away) await job.moveToWait(job.token);
        throw new bullmq.WaitingError();
      }
      log(`job ${job.id} failed: ${messageOf(error)}`);
      const Failure = error instanceof InputError ? bullmq.UnrecoverableError : Error;
      throw new Failure(`${messageOf(error)} (on ${hostname()})`);
    }
  }

  const worker = new bullmq.Worker(QUEUE_NAME, (job) => (inHand = attempt(job)), {
    ...settings,
    lockDuration: stallMs,
    stalledInterval: Math.round(stallMs / 2),
    maxStalledCount: MAX_STALLS,
    runRetryDelay: 1000,
  });
  redis.on('reconnecting', () => {
    if (!away) log(`lost Redis at ${label}; waiting for it`);
    away = true;
  });
  redis.on('ready', () => {
    log(`Redis at ${label} is back`);
    away = false;
  });
  worker.on('error', (error) => {
    // A job that Redis forgot in a restart is no fault: its result is in the folder.
    if (!away && !('syscall' in error) && !error.message.startsWith('Missing key for job')) log(messageOf(error));
  });
  worker.on('drained', () => void source.close());
  // If Redis leaves just now, the caller must still get the means to stop this worker.
  if (redis.status === 'ready')
    await Promise.race([worker.waitUntilReady(), new Promise((resolve) => redis.once('close', resolve))]);
  log(`waiting for jobs from Redis at ${label}`);

  return {
    async close() {
      closing.abort();
      await worker.close(away);
      redis.disconnect();
      await inHand.catch(() => undefined);
      await keeper.close();
      // Closing waits for the queue to have started, which it never does if Redis left first.
      if (!away) await queue.close();
      await source.close();
      await engine.close();
    },
  };
}
