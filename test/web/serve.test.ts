import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { listen } from '../../src/cli/serve/listen.js';
import { exportPageFiles, readPageFiles } from '../../src/cli/serve/page-files.js';

const scratch = mkdtempSync(join(tmpdir(), 'skyloss-serve-'));
const folder = join(scratch, 'web');
let files;
let server;

beforeAll(async () => {
  mkdirSync(folder);
  writeFileSync(join(folder, 'index.html'), '<p>page');
  writeFileSync(join(folder, 'page.js'), 'export {};');
  writeFileSync(join(scratch, 'private.txt'), 'not for the page');
  files = await readPageFiles(folder);
  server = await listen(files, 0);
});

afterAll(() => {
  server.close();
  rmSync(scratch, { recursive: true });
});

/** Sends the path as it is written, which fetch would tidy first. */
const ask = (path, options = {}) =>
  new Promise((resolve, reject) => {
    request({ host: '127.0.0.1', port: server.address().port, path, agent: false, ...options }, async (response) => {
      resolve({ status: response.statusCode, headers: response.headers, body: (await response.toArray()).join('') });
    })
      .on('error', reject)
      .end();
  });

test('it listens on loopback only', () => {
  expect(server.address().address).toBe('127.0.0.1');
});

test('each file comes with its type and the headers that threads need', async () => {
  const isolating = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };
  expect(await ask('/?from=a-link')).toMatchObject({
    status: 200,
    body: '<p>page',
    headers: { ...isolating, 'content-type': 'text/html; charset=utf-8' },
  });
  expect(await ask('/page.js', { method: 'HEAD' })).toMatchObject({
    status: 200,
    body: '',
    headers: { ...isolating, 'content-type': 'text/javascript; charset=utf-8', 'content-length': '10' },
  });
});

test.each(['/../private.txt', '/%2e%2e/private.txt', '/..%2fprivate.txt', '/..\\private.txt', '/%', '/constructor'])(
  '%s is no file of the page',
  async (path) => expect(await ask(path)).toMatchObject({ status: 404, body: 'The page has no such file.\n' }),
);

test('other methods and other names for this machine are refused', async () => {
  expect((await ask('/', { method: 'POST' })).status).toBe(405);
  expect((await ask('/', { headers: { host: 'localhost.example' } })).status).toBe(403);
  expect((await ask('/', { headers: { host: 'localhost:9000' } })).status).toBe(200);
});

test('a taken port is named, with the way out', async () => {
  const { port } = server.address();
  await expect(listen(files, port)).rejects.toMatchObject({
    name: 'InputError',
    message: `port ${port} is taken by another program; choose another with --port N, or any free one with --port 0`,
  });
});

test('an export fills a new folder, and overwrites nothing', async () => {
  const target = join(scratch, 'site', 'tools');
  await exportPageFiles(files, target);
  expect(readdirSync(target).sort()).toEqual(['index.html', 'page.js']);
  writeFileSync(join(target, 'index.html'), 'mine');
  await expect(exportPageFiles(files, target)).rejects.toThrow('is not empty');
  await expect(exportPageFiles(files, join(scratch, 'private.txt'))).rejects.toThrow('cannot make the folder');
  expect(readFileSync(join(target, 'index.html'), 'utf8')).toBe('mine');
});

test('a package without its page says so', async () => {
  await expect(readPageFiles(scratch)).rejects.toThrow('the page is missing');
});
