import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { build } from 'esbuild';
import { zipSync } from 'fflate';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { CONTENT_POLICY, PAGE_HEADERS } from '../../src/cli/serve/headers.js';
import { ROOT, scratchFolder } from '../cli/run.js';
import { launchChromium, missingChromium } from '../support/chromium.js';
import { describeUnless, missingProgram } from '../support/needs.js';
import { digestOf } from './digest.js';
import { gridKeys, missingEccodes, PACKINGS, recipe, written } from './grib/peer.js';

const folder = scratchFolder();

const HEADERS = {
  isolated: PAGE_HEADERS,
  plain: { 'Content-Security-Policy': CONTENT_POLICY },
  threadless: { 'Content-Security-Policy': CONTENT_POLICY.replace("worker-src 'self' blob:", "worker-src 'self'") },
};

const WORKER = `import { digestOf } from './digest.js';
  let answers = 0;
  self.Worker = class extends Worker {
    constructor(url) {
      super(url);
      this.addEventListener('message', ({ data }) => (answers += data ? 1 : 0));
    }
  };
  onmessage = ({ data }) => digestOf(data).then((hashes) => postMessage({ hashes, answers }), (error) => postMessage(String(error)));`;

describeUnless(missingChromium || missingEccodes || missingProgram('cdo'), 'Chromium reads what Node does', () => {
  let [browser, server, zip, expected] = [];
  beforeAll(async () => {
    const recipes = PACKINGS.map((packing) => recipe(packing, 12, 'smooth', { keys: gridKeys(900, 500, 0.1) }));
    const grib = written(
      join(folder, 'a.grib'),
      recipes.map((one, i) => ({ ...one, keys: { ...one.keys, level: 100 * (i + 1) } })),
    );
    execFileSync('cdo', ['-s', '-f', 'nc4', '-z', 'zip_1', 'copy', grib, join(folder, 'four.nc')]);
    execFileSync('cdo', ['-s', '-f', 'nc', 'selindexbox,1,9,1,9', grib, join(folder, 'three.nc')]);
    const member = (name: string, level: 0 | 1) => [name, [readFileSync(join(folder, name)), { level }]];
    zip = zipSync(Object.fromEntries([member('a.grib', 1), member('four.nc', 0), member('three.nc', 1)]));
    expected = await digestOf(new Blob([zip]));

    const { outputFiles } = await build({
      stdin: { contents: WORKER, resolveDir: join(ROOT, 'test/formats') },
      alias: { '#platform': './src/platform/browser.ts' },
      external: ['node:*'],
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
    });
    const files = { '': ['text/html', ''], worker: ['text/javascript', outputFiles[0].text] };
    server = createServer((request, response) => {
      const [, place, name] = request.url.split('/');
      const [type, body] = files[name] ?? ['text/plain', ''];
      response.writeHead(200, { ...HEADERS[place], 'Content-Type': type }).end(body);
    });
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    browser = await launchChromium({ gpu: false });
  });
  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  test.each(Object.keys(HEADERS))(
    'a zip file of GRIB and NetCDF, in the worker of a page that is %s',
    async (place) => {
      const page = await browser.newPage();
      const origin = `http://127.0.0.1:${server.address().port}`;
      await page.goto(`${origin}/${place}/`);
      const { hashes, answers } = await page.evaluate(async (base64) => {
        const worker = new Worker('worker', { type: 'module' });
        worker.postMessage(new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))]));
        return new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
      }, Buffer.from(zip).toString('base64'));
      expect(expected.length).toBeGreaterThan(8);
      expect(hashes).toEqual(expected);
      expect(answers > 6).toBe(place !== 'threadless');
    },
  );
});
