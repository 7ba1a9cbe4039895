import { InputError } from '../../quantities/errors.js';

/** A Redis server. Only `label` may be shown. */
export interface QueueAddress {
  /** The URL without its user and password. */
  readonly label: string;
  readonly host: string;
  readonly port: number;
  readonly db: number;
  readonly tls: boolean;
  readonly username?: string;
  readonly password?: string;
}

const REDIS_PORT = 6379;

/** No message repeats the URL: in one that does not parse, nobody can tell where the password is. */
function refusal(fault: string): InputError {
  const form = 'redis://[[user]:password@]host[:port][/database], or rediss:// for TLS';
  return new InputError(
    `the queue's URL ${fault}; write ${form}, with any of / ? # @ % in a password %-encoded`,
    'queue',
  );
}

function decoded(text: string): string | undefined {
  try {
    return decodeURIComponent(text) || undefined;
  } catch {
    throw refusal('has a % that encodes nothing');
  }
}

export function parseQueueAddress(text: unknown): QueueAddress {
  if (typeof text !== 'string' || !URL.canParse(text)) throw refusal('cannot be read');
  const url = new URL(text);
  if (url.protocol !== 'redis:' && url.protocol !== 'rediss:') throw refusal('is not that of a Redis server');
  if (url.hostname === '') throw refusal('names no host');
  if (url.search || url.hash || !/^(\/\d{0,5})?$/.test(url.pathname)) throw refusal('has more than a database number');
  if (url.username && !url.password) throw refusal('has a user but no password (a password alone follows a colon)');
  const port = Number(url.port || REDIS_PORT);
  const db = Number(url.pathname.slice(1));
  return {
    label: `${url.protocol}//${url.hostname}:${port}${db ? `/${db}` : ''}`,
    host: url.hostname.replace(/^\[(.*)]$/, '$1'),
    port,
    db,
    tls: url.protocol === 'rediss:',
    username: decoded(url.username),
    password: decoded(url.password),
  };
}
