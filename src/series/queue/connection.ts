import { isIP } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import type * as BullMQ from 'bullmq';
import type { Redis } from 'ioredis';
import { InputError, messageOf } from '../../quantities/errors.js';
import type { QueueAddress } from './address.js';

export interface QueueConnection {
  readonly bullmq: typeof BullMQ;
  /** It reconnects for ever, until `disconnect` is called. */
  readonly redis: Redis;
  /** For each of BullMQ's objects. */
  readonly settings: { readonly connection: Redis; readonly skipVersionCheck: boolean };
  readonly label: string;
}

export const ANSWER_MS = 5000;
const RECONNECT_MS = 500;

async function loadLibraries(): Promise<[typeof BullMQ, { Redis: typeof Redis }]> {
  try {
    return await Promise.all([import('bullmq'), import('ioredis')]);
  } catch (cause) {
    throw new Error('a queue needs two optional packages that did not load: npm install bullmq@6 ioredis@5', { cause });
  }
}

/** True if Redis has the command but not for this user, or has had it renamed away. */
export const isForbidden = (error: unknown): boolean => /^(NOPERM|ERR unknown)/.test(messageOf(error));

/** The error is built afresh, because one from ioredis carries the command that failed, password and all. */
function failureToConnect({ label, password }: QueueAddress, error: unknown): Error {
  const text = messageOf(error) || String((error as NodeJS.ErrnoException).code);
  if (/WRONGPASS|invalid password/.test(text)) return new InputError(`Redis at ${label} refused the password`, 'queue');
  if (/NOAUTH/.test(text)) return new InputError(`Redis at ${label} needs a password`, 'queue');
  if (/DB index/.test(text)) return new InputError(`Redis at ${label} has no database of that number`, 'queue');
  const reason = password ? text.replaceAll(password, '***') : text;
  return new Error(`cannot reach Redis at ${label}: ${reason}; is it running, and listening on that address?`);
}

/** True of an answer from Redis, such as that it is out of memory, which waiting will not change. */
export const isRefusal = (error: unknown): boolean =>
  (error as Error).name === 'ReplyError' && !/^(LOADING|BUSY|NOSCRIPT)/.test(messageOf(error));

/** Rejects as soon as `signal` is aborted, since no call to Redis can be cancelled. */
export function unlessAborted<T>(work: Promise<T>, signal?: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal?.reason);
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', abort));
  });
}

/** Resolves to whether this user may run INFO, with which BullMQ asks for the version. It outlasts a restart. */
async function greet(redis: Redis, signal: AbortSignal): Promise<boolean> {
  // The listener stays, or ioredis would print every later failure to reconnect.
  await new Promise((resolve, reject) => redis.once('ready', resolve).on('error', reject));
  for (; ; await delay(RECONNECT_MS / 5, undefined, { signal })) {
    try {
      await redis.ping();
      return await redis
        .info('server')
        .then(Boolean, (error: unknown) => (isForbidden(error) ? false : Promise.reject(error)));
    } catch (error) {
      if (isRefusal(error)) throw error;
    }
  }
}

/**
 * Resolves once Redis has answered, and rejects within seconds if it does not. Later, while Redis is away, a `patient`
 * connection holds commands back until it returns, as BullMQ's workers need; any other fails them.
 */
export async function connect(address: QueueAddress, patient: boolean): Promise<QueueConnection> {
  const [bullmq, ioredis] = await loadLibraries();
  const { label, host, port, db, tls, username, password } = address;
  const impatient = { maxRetriesPerRequest: 0, enableOfflineQueue: false, commandTimeout: 6 * ANSWER_MS };
  const redis = new ioredis.Redis({
    ...{ host, port, db, username, password },
    // Node sends no server name unless it is told to, and TLS allows no address in its place.
    tls: tls ? { servername: isIP(host) ? undefined : host } : undefined,
    ...(patient ? { maxRetriesPerRequest: null } : impatient),
    retryStrategy: () => RECONNECT_MS,
    keepAlive: 10_000,
    disconnectTimeout: 100,
  });
  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(new Error(`no answer in ${ANSWER_MS / 1000} s`)), ANSWER_MS);
  try {
    const mayAskVersion = await unlessAborted(greet(redis, deadline.signal), deadline.signal);
    return { bullmq, redis, settings: { connection: redis, skipVersionCheck: !mayAskVersion }, label };
  } catch (error) {
    redis.disconnect();
    throw failureToConnect(address, error);
  } finally {
    clearTimeout(timer);
  }
}
