import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { extname } from 'node:path';
import { InputError } from '../../quantities/errors.js';
import { MEDIA_TYPES, PAGE_HEADERS } from './headers.js';
import { INDEX, type PageFiles } from './page-files.js';

export const LOOPBACK = '127.0.0.1';

/** Any other name means that some site has pointed its own at this machine. The port may be a tunnel's. */
const OWN_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

/** A request only ever picks from `files`: its path never reaches the file system. */
function answer(files: PageFiles, { method, url = '', headers }: IncomingMessage, response: ServerResponse): void {
  const refuse = (status: number, reason: string, more = {}): void => {
    response.writeHead(status, { ...PAGE_HEADERS, 'Content-Type': MEDIA_TYPES['.txt'], ...more }).end(`${reason}\n`);
  };
  if (!OWN_HOST.test(headers.host ?? '')) return refuse(403, `Open this page as ${LOOPBACK} or localhost.`);
  if (method !== 'GET' && method !== 'HEAD') return refuse(405, 'Only GET and HEAD.', { Allow: 'GET, HEAD' });
  const name = url.split('?')[0].slice(1) || INDEX;
  const bytes = files.get(name);
  if (!bytes) return refuse(404, 'The page has no such file.');
  const type = MEDIA_TYPES[extname(name)] ?? 'application/octet-stream';
  response.writeHead(200, { ...PAGE_HEADERS, 'Content-Type': type, 'Content-Length': bytes.length }).end(bytes);
}

const REFUSALS: Readonly<Record<string, string>> = {
  EADDRINUSE: 'is taken by another program',
  EACCES: 'is not open to this user',
};

/** Serves the page on this machine alone. Port 0 takes any that is free. */
export async function listen(files: PageFiles, port: number): Promise<Server> {
  const server = createServer((request, response) => answer(files, request, response));
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const refusal = REFUSALS[(error as NodeJS.ErrnoException).code ?? ''];
    if (!refusal) throw error;
    throw new InputError(`port ${port} ${refusal}; choose another with --port N, or any free one with --port 0`);
  }
  return server;
}
