import { mkdir, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { expectClose } from '../support/close.js';
import { describeUnless, missingProgram } from '../support/needs.js';
import { copySources, packed, run, runFolder } from '../support/packed.js';
import { missingDawnAdapter } from '../gpu/places.js';

const LOSS_DB = 0.4708117347; // 28 GHz at 30 degrees

const notAskedFor =
  !process.env.SKYLOSS_NO_SKIP &&
  !process.env.SKYLOSS_TEST_INSTALL &&
  'it is slow and needs the npm registry; set SKYLOSS_TEST_INSTALL=1';

async function gitUrl() {
  const folder = runFolder('repository');
  await copySources(folder);
  const git = (...args: string[]) =>
    run(folder, 'git', '-c', 'user.name=test', '-c', 'user.email=test@localhost', ...args);
  await git('init');
  await git('add', '--all');
  await git('commit', '--no-gpg-sign', '--message', 'The sources under test');
  return `git+${pathToFileURL(folder)}`;
}

const PROGRAM = `import { createEngine, slantPath, type BackendName } from 'skyloss';
import * as files from 'skyloss/node';

export async function measure(backend: BackendName): Promise<object> {
  const engine = await createEngine({ backend });
  const sweep = await engine.sweep({ frequenciesGHz: [28], elevationsDeg: [30] });
  const sweptDb: number = sweep.totalDb[0];
  const singleDb = slantPath({ frequencyGHz: 28, elevationDeg: 30 }).totalDb;
  return { backend: sweep.backend, sweptDb, singleDb, fileCalls: Object.keys(files).length };
}

// @ts-expect-error The types must be real ones, which know that this is no option.
export const mistake = () => slantPath({ frequency: 28, elevationDeg: 30 });
`;

describeUnless(notAskedFor || missingProgram('git'), 'installed outside the checkout', () => {
  describe.each([
    ['npm pack', async () => (await packed()).tarball],
    ['a git URL', gitUrl],
  ])('from %s', (name, source) => {
    const folder = runFolder(`user of ${name}`);
    const compile = (...flags: string[]) =>
      run(
        folder,
        process.execPath,
        createRequire(import.meta.url).resolve('typescript/bin/tsc'),
        '--strict',
        '--target',
        'es2022',
        ...flags,
        'program.ts',
      );

    beforeAll(async () => {
      await mkdir(folder);
      await writeFile(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
      await writeFile(join(folder, 'program.ts'), PROGRAM);
      // Scripts run, as they do for users. gpu.js's optional `gl` is told to compile and given no headers, so it fails at once.
      const withoutGl = ['npm_config_build_from_source=gl', `npm_config_nodedir=${folder}`];
      await run(folder, 'env', ...withoutGl, 'npm', 'install', '--prefer-offline', '--no-audit', await source());
      await compile('--module', 'nodenext');
    }, 600_000);

    test("its types also serve a bundler's way of finding them", async () => {
      expect(await compile('--noEmit', '--module', 'preserve')).toBe('');
    });

    function worksOn(backend: string) {
      test(`skyloss slant runs on ${backend}`, async () => {
        const flags = ['--freq', '28', '--elevation', '30', '--backend', backend, '--format', 'json'];
        const { meta, rows } = JSON.parse(
          await run(folder, join(folder, 'node_modules/.bin/skyloss'), 'slant', ...flags),
        );
        expect(meta.backend).toBe(backend);
        expectClose(rows[0].total_db, LOSS_DB, 2e-5);
      });

      test(`a program runs on ${backend}, and ends with its engine still open`, async () => {
        const script = `import('./program.js').then((p) => p.measure('${backend}')).then(JSON.stringify).then(console.log)`;
        const result = JSON.parse(await run(folder, process.execPath, '--eval', script));
        expect(result.backend).toBe(backend);
        expect(result.fileCalls).toBeGreaterThan(0);
        expectClose(result.sweptDb, LOSS_DB, 2e-5);
        expectClose(result.singleDb, LOSS_DB, 1e-9);
      });
    }
    worksOn('simd');
    describeUnless(missingDawnAdapter(), `from ${name}, with a GPU`, () => worksOn('webgpu'));
  });
});
