import type * as BullMQ from 'bullmq';
import type { Redis } from 'ioredis';
import { InputError, messageOf } from '../../input/errors.js';
import type { QueueAddress } from './address.js';

export interface QueueConnection {
  readonly bullmq: typeof BullMQ;
  /** It reconnects for ever, until `disconnect` is called. */
  readonly redis: Redis;
  /** For each of BullMQ's objects. */
  readonly settings: { readonly connection: Redis; readonly skipVersionCheck: boolean };
  readonly label: string;
}

const ANSWER_MS = 5000;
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

/**
 * Resolves once Redis has answered, and rejects within seconds if it does not. Later, while Redis is away, a `patient`
 * connection holds commands back until it returns, as BullMQ's workers need; any other fails them.
 */
export async function connect(address: QueueAddress, patient: boolean): Promise<QueueConnection> {
  const [bullmq, ioredis] = await loadLibraries();
  const { label, host, port, db, tls, username, password } = address;
  const redis = new ioredis.Redis({
    ...{ host, port, db, username, password, tls: tls ? {} : undefined },
    ...(patient ? { maxRetriesPerRequest: null } : { maxRetriesPerRequest: 0, commandTimeout: 6 * ANSWER_MS }),
    retryStrategy: () => RECONNECT_MS,
    keepAlive: 10_000,
    disconnectTimeout: 100,
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error(`no answer in ${ANSWER_MS / 1000} s`)), ANSWER_MS);
      // The listener stays, or ioredis would print every later failure to reconnect.
      redis.once('ready', resolve).on('error', reject);
    });
    await redis.ping();
  } catch (error) {
    redis.disconnect();
    throw failureToConnect(address, error);
  } finally {
    clearTimeout(timer);
  }
  // BullMQ asks for the version with INFO, which a user without the dangerous commands may not run.
  const skipVersionCheck = await redis.info('server').then(() => false, isForbidden);
  return { bullmq, redis, settings: { connection: redis, skipVersionCheck }, label };
}
