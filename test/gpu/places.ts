// Runs the checks where the devices are: in a child process, since Dawn misbehaves in Jest's sandbox, and in Chromium.
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll } from '@jest/globals';
import { buildSync } from 'esbuild';
import type { Browser } from 'playwright-core';
import { launchChromium } from '../support/chromium.js';
import type { Checks } from './checks/index.js';
import type { Backend } from './checks/lifetime.js';

export type Place = <Check extends keyof Checks>(check: Check, backend: Backend, input?) => ReturnType<Checks[Check]>;

export const CHECK_TIMEOUT_MS = 1_200_000;

const root = fileURLToPath(new URL('../..', import.meta.url));

/** Minified, as users' bundlers will. */
const bundle = (platform: 'node' | 'browser') =>
  buildSync({
    absWorkingDir: root,
    entryPoints: ['test/gpu/checks/index.ts'],
    alias: { '#platform': `./src/platform/${platform}.ts` },
    packages: platform === 'node' ? 'external' : 'bundle',
    platform,
    format: 'esm',
    bundle: true,
    minify: true,
    keepNames: true,
    write: false,
  }).outputFiles[0].text;

let nodeBundle: string | undefined;

/** Runs a check in a Node of its own, which must end by itself and cleanly. `epilogue` is run after the check. */
export function runInNode(
  check: keyof Checks,
  backend: Backend | 'simd',
  { env = {}, epilogue = '', input = null } = {},
) {
  nodeBundle ??= bundle('node');
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, ['--input-type=module'], {
    input: `${nodeBundle}\nconsole.log(await globalThis.runCheck('${check}', '${backend}', ${JSON.stringify(input)}));\n{${epilogue}}`,
    cwd: root,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    timeout: CHECK_TIMEOUT_MS,
  });
  if (status !== 0) throw new Error(`Node ended with ${status ?? signal}: ${stderr.slice(-2000)}`);
  return {
    answers: stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
    stderr,
  };
}

export const inNode = (async (check, backend, input) => runInNode(check, backend, { input }).answers[0]) as Place;

/** Why Node has no WebGPU on this machine, if it has none. */
export function missingDawnAdapter() {
  const [{ named }] = runInNode('opening', 'webgpu').answers;
  return /no GPU was found|did not load/.test(named) && (named as string);
}

const WORKER = `import './checks.js';
onmessage = ({ data }) => runCheck(...data).then((json) => postMessage({ json }), (error) => postMessage({ error }));`;

/** Keeps a Chromium for the enclosing `describe`, and gives a page and a worker in it. */
export function inChromium(options?: Parameters<typeof launchChromium>[0]) {
  const scripts: Record<string, string> = { '/worker.js': WORKER };
  const server = createServer(({ url = '' }, response) => {
    response.setHeader('content-type', url in scripts ? 'text/javascript' : 'text/html');
    response.end(scripts[url] ?? '<!doctype html>');
  });
  let browser: Browser;
  beforeAll(async () => {
    scripts['/checks.js'] = bundle('browser');
    await once(server.listen(0, '127.0.0.1'), 'listening');
    browser = await launchChromium(options);
  });
  afterAll(async () => {
    await browser?.close();
    server.close();
  });

  const place = (expression: (job: string) => string) =>
    (async (...job) => {
      const page = await browser.newPage();
      try {
        await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
        return JSON.parse(await page.evaluate(expression(JSON.stringify(job))));
      } finally {
        await page.close();
      }
    }) as Place;
  return {
    page: place((job) => `import('/checks.js').then(() => runCheck(...${job}))`),
    worker: place(
      (job) => `new Promise((resolve, reject) => {
        const worker = new Worker('/worker.js', { type: 'module' });
        worker.onmessage = ({ data }) => (data.error ? reject(data.error) : resolve(data.json));
        worker.onerror = ({ message }) => reject(new Error(message));
        worker.postMessage(${job});
      })`,
    ),
  };
}
