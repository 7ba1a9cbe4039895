// BullMQ renews a job's lock from a timer, which cannot fire while a long step keeps the thread busy. So another thread
// renews it too. That one stops with the process, and a worker that is killed or frozen still loses its job.
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import type { Job } from 'bullmq';
import type { QueueConnection } from './connection.js';
import { QUEUE_NAME } from './jobs.js';

/** A renewal fails while Redis is away, which the worker's own connection reports. */
const THREAD = `
  const { parentPort, workerData } = require('node:worker_threads');
  const { packages, redisOptions, skipVersionCheck, queueName, lockMs } = workerData;
  const [{ Queue }, { Redis }] = packages.map((path) => require(path));
  const ignore = () => {};
  const connection = new Redis(redisOptions).on('error', ignore);
  const queue = new Queue(queueName, { connection, skipVersionCheck }).on('error', ignore);
  let held;
  parentPort.on('message', (job) => (held = job));
  const renew = async ({ id, token }) => (await queue.getJob(id))?.extendLock(token, lockMs);
  setInterval(() => held && connection.status === 'ready' && renew(held).catch(ignore), lockMs / 4);
  parentPort.postMessage('started');
`;

export interface LockKeeper {
  /** Keeps the job's lock until `work` has ended. */
  during(job: Job, work: () => Promise<void>): Promise<void>;
  close(): Promise<unknown>;
}

export async function startLockKeeper({ redis, settings }: QueueConnection, lockMs: number): Promise<LockKeeper> {
  const { resolve } = createRequire(import.meta.url);
  const { host, port, db, username, password, tls } = redis.options;
  const workerData = {
    packages: [resolve('bullmq'), resolve('ioredis')],
    redisOptions: { host, port, db, username, password, tls, enableReadyCheck: false, maxRetriesPerRequest: null },
    skipVersionCheck: settings.skipVersionCheck,
    queueName: QUEUE_NAME,
    lockMs,
  };
  const thread = new Worker(THREAD, { eval: true, workerData, execArgv: [] });
  await once(thread, 'message');
  return {
    async during({ id, token }, work) {
      thread.postMessage({ id, token });
      await work().finally(() => thread.postMessage(undefined));
    },
    close: () => thread.terminate(),
  };
}
