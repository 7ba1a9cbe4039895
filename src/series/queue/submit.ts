import { setTimeout as delay } from 'node:timers/promises';
import type { FlowProducer, Queue } from 'bullmq';
import { messageOf } from '../../quantities/errors.js';
import type { RunControl } from '../types.js';
import { STAGES, type Stage, type WorkFolder } from '../work/folder.js';
import { partFailure, partName, partsWith } from '../work/parts.js';
import { ANSWER_MS, isForbidden, isRefusal, unlessAborted, type QueueConnection } from './connection.js';
import { flowOf, JOB_OF_STAGE, jobId, QUEUE_NAME } from './jobs.js';

const POLL_MS = 200;

/** How long Redis may be away, or a shared file system may hide what a worker wrote, before the run gives up. */
const PATIENCE_MS = 300_000;

interface Part {
  readonly stage: Stage;
  readonly part: number;
}

/** One run's flow. The folder alone says what is finished, so Redis may forget or repeat anything. */
class Submission {
  private readonly queue: Queue;
  private readonly flows: FlowProducer;
  private readonly db: number;
  private readonly parents: readonly string[];
  private readonly parts = new Map<string, Part>();
  private mayCount = true;

  constructor(
    private readonly folder: WorkFolder,
    { bullmq, redis, settings }: QueueConnection,
  ) {
    // Whatever goes wrong also fails a command, and is dealt with there.
    this.queue = new bullmq.Queue(QUEUE_NAME, settings).on('error', () => undefined);
    this.flows = new bullmq.FlowProducer(settings).on('error', () => undefined);
    this.db = redis.options.db ?? 0;
    this.parents = [jobId(folder, 'run'), jobId(folder, 'pieces')];
    for (const stage of STAGES) {
      for (const part of folder.parts(stage)) this.parts.set(jobId(folder, JOB_OF_STAGE[stage], part), { stage, part });
    }
  }

  /** Removes every job that is not being worked on. Parents go first, or losing their children would start them. */
  async withdraw(): Promise<void> {
    for (const ids of [this.parents, [...this.parts.keys()]]) {
      await Promise.all(ids.map((id) => this.queue.remove(id, { removeChildren: false })));
    }
  }

  /** Adds the flow if Redis does not hold it. Jobs that are still being worked on join it. True if it has ended. */
  async ensure(): Promise<boolean> {
    const state = await this.queue.getJobState(this.parents[0]);
    if (state === 'unknown') await this.flows.add(flowOf(this.folder, await this.folder.pending('pieces')));
    return state === 'completed';
  }

  /** The first of the run's jobs on which BullMQ has given up. */
  async failure(): Promise<Error | undefined> {
    for (const id of await this.queue.getRanges(['failed'], 0, 999)) {
      const part = this.parts.get(id);
      const job = part || this.parents.includes(id) ? await this.queue.getJob(id) : undefined;
      if (!job) continue;
      if (!part) return partFailure('the run', job.failedReason, job.attemptsMade);
      if ((await this.folder.pending(part.stage, partsWith(this.folder, part.stage, part.part))).length > 0) {
        return partFailure(partName(this.folder, part.stage, part.part), job.failedReason, job.attemptsMade);
      }
      // A worker that was taken for dead finished it after all. Its parent goes on without it.
      await job.remove();
    }
    return undefined;
  }

  /** NaN if this user may not ask, since listing the clients is an admin command. */
  async workers(): Promise<number> {
    if (!this.mayCount) return NaN;
    try {
      // BullMQ lists the workers of every database on the server.
      return (await this.queue.getWorkers()).filter(({ db }) => db === undefined || Number(db) === this.db).length;
    } catch (error) {
      if (!isForbidden(error)) throw error;
      this.mayCount = false;
      return NaN;
    }
  }

  async close(): Promise<void> {
    await Promise.allSettled([this.flows.close(), this.queue.close()]);
  }
}

/** Has workers do every part that the folder lacks. If this rejects, jobs that have not started are taken back. */
export async function runOnQueue(
  folder: WorkFolder,
  connection: QueueConnection,
  { signal, onProgress }: RunControl,
  patienceMs = PATIENCE_MS,
): Promise<void> {
  const { redis, label } = connection;
  const away = `Redis at ${label} has been away for ${patienceMs / 60_000} minutes; run this again to resume`;
  let submission: Submission | undefined;
  let asked: Promise<unknown> = Promise.resolve();
  let cleared = false;
  let repeated = false;
  let soundAt = Date.now();

  /** Resolves to nothing while Redis is away. */
  async function ask<T>(work: (submission: Submission) => Promise<T>, until = signal): Promise<T | undefined> {
    // BullMQ's objects wait for ever if they are made while Redis is away, and are spoilt if it leaves as they start.
    if (redis.status !== 'ready') return undefined;
    try {
      const asking = work((submission ??= new Submission(folder, connection)));
      asked = asking.catch(() => undefined);
      return await unlessAborted(asking, until);
    } catch (error) {
      until?.throwIfAborted();
      if (isRefusal(error)) throw new Error(`Redis at ${label} refused the run: ${messageOf(error)}`);
      void submission?.close();
      return (submission = undefined);
    }
  }

  /** Resolves to the number of workers, or to nothing while Redis is away. */
  async function poll(): Promise<number | undefined> {
    const state = await ask(async (run) => {
      // An earlier attempt may have left jobs that failed.
      if (!cleared) await run.withdraw();
      cleared = true;
      return { ended: await run.ensure(), failure: await run.failure(), workers: await run.workers() };
    });
    if (state?.failure) throw state.failure;
    if (state && !state.ended) soundAt = Date.now();
    // A flow can end with parts undone if some of its jobs were removed. Workers pass over those that are done.
    if (state?.ended && !repeated) [cleared, repeated] = [false, true];
    if (Date.now() - soundAt <= patienceMs) return state?.workers;
    const unshared = `the workers have finished, but ${folder.path} lacks their results; do they share this folder?`;
    throw new Error(state ? unshared : away);
  }

  try {
    let workers = await ask((run) => run.workers());
    for (const stage of STAGES) {
      const total = folder.parts(stage).length;
      let pending = await folder.pending(stage);
      onProgress?.({ stage, done: total - pending.length, total, workers });
      while (pending.length > 0) {
        signal?.throwIfAborted();
        const seen = await poll();
        await delay(POLL_MS);
        pending = await folder.pending(stage, pending);
        workers = seen ?? workers;
        onProgress?.({ stage, done: total - pending.length, total, workers: seen });
      }
    }
  } finally {
    // A call that was interrupted may yet add the flow, so it must end first.
    await ask((run) => asked.then(() => run.withdraw()), AbortSignal.timeout(ANSWER_MS)).catch(() => undefined);
    void submission?.close();
  }
}
