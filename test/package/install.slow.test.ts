import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { copyFile, mkdir, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { expectClose } from '../support/close.js';
import { RELEASES } from '../release/recorded.js';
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

/** These only look for the binary that they ship. */
const PREBUILT = ['webgpu', 'msgpackr-extract', 'esbuild', '@swc/core', '@parcel/watcher', 'unrs-resolver'];

/** Installs as users do, with scripts, and gives the names of the packages whose scripts ran. */
async function install(folder: string, source: string) {
  const [shell, log] = [join(folder, 'shell'), join(folder, 'scripts.log')];
  await mkdir(folder);
  await writeFile(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  await writeFile(shell, `#!/bin/sh\necho "$npm_package_name" >>'${log}'\nexec sh "$@"\n`, { mode: 0o755 });
  await writeFile(log, '');
  // By the environment, so that it reaches the install inside a git clone too.
  const npm = [`npm_config_script_shell=${shell}`, 'npm'];
  await run(folder, 'env', ...npm, 'install', '--prefer-offline', '--no-audit', source);
  return readFileSync(log, 'utf8').split('\n').filter(Boolean);
}

/** As a disk of 4 kB blocks holds it. */
function installedMB(folder: string) {
  const paths = readdirSync(join(folder, 'node_modules'), { recursive: true, encoding: 'utf8' });
  const blocks = paths.map((path) => Math.ceil(lstatSync(join(folder, 'node_modules', path)).size / 4096));
  return (4096 * blocks.reduce((a, b) => a + b)) / 1e6;
}

const skyloss = (folder: string, words: string) =>
  run(folder, join(folder, 'node_modules/.bin/skyloss'), ...words.split(' '));

describeUnless(notAskedFor || missingProgram('git'), 'installed outside the checkout', () => {
  test('from a git URL, it builds the same files as `npm pack`, and nothing compiles', async () => {
    const folder = runFolder('user of a git URL');
    const scripted = await install(folder, await gitUrl());
    expect([...new Set(scripted)].filter((one) => !PREBUILT.includes(one))).toEqual(['skyloss']);
    // A chunk's hash depends on where its dependencies lay when it was built.
    const filesIn = (root: string) =>
      readdirSync(root, { recursive: true, encoding: 'utf8' })
        .filter((path) => !path.startsWith('node_modules'))
        .map((path) => path.replace(/-[A-Z\d]{8}\./, '.'));
    expect(filesIn(join(folder, 'node_modules/skyloss')).sort()).toEqual(filesIn((await packed()).folder).sort());
    const { rows } = JSON.parse(await skyloss(folder, 'slant --freq 28 --elevation 30 --backend simd --format json'));
    expectClose(rows[0].total_db, LOSS_DB, 2e-5);
  }, 900_000);

  describe('from `npm pack`', () => {
    const folder = runFolder('user of a tarball');
    const compile = (...flags: string[]) =>
      run(
        folder,
        process.execPath,
        createRequire(import.meta.url).resolve('typescript/bin/tsc'),
        '--strict',
        ...['--typeRoots', fileURLToPath(new URL('../../node_modules/@types', import.meta.url)), '--types', 'node'],
        '--target',
        'es2022',
        ...flags,
        'program.ts',
        ...RELEASES.map((release) => `${release}.ts`),
      );

    const lean = runFolder('lean user');
    let scripted: string[];

    beforeAll(async () => {
      scripted = await install(folder, (await packed()).tarball);
      await run('.', 'cp', '-a', folder, lean);
      await run(lean, 'npm', 'install', '--prefer-offline', '--no-audit', '--omit=optional');
      await writeFile(join(folder, 'program.ts'), PROGRAM);
      for (const release of RELEASES)
        await copyFile(new URL(`../release/${release}-program.ts`, import.meta.url), join(folder, `${release}.ts`));
      await compile('--module', 'nodenext');
    }, 900_000);

    test('it takes at most 200 MB, and 45 MB without the optional packages', () => {
      const [wholeMB, leanMB] = [folder, lean].map(installedMB);
      process.stderr.write(`installed: ${wholeMB.toFixed(1)} MB, and ${leanMB.toFixed(1)} MB lean\n`);
      expect(wholeMB).toBeLessThanOrEqual(200);
      expect(leanMB).toBeLessThanOrEqual(45);
    });

    test('nothing compiles', () => {
      expect(scripted.filter((one) => !PREBUILT.includes(one))).toEqual([]);
      const installed = readdirSync(join(folder, 'node_modules'), { recursive: true, encoding: 'utf8' });
      expect(installed.filter((path) => /config\.gypi$|\.o$|^gl$/.test(path))).toEqual([]);
    });

    test('without the optional packages it draws a map with coasts and words, and says what it lacks', async () => {
      await skyloss(lean, 'map --freq 30 --elevation 30 --month 7 --step 10 --out map.png');
      expect(lstatSync(join(lean, 'map.png')).size).toBeGreaterThan(50_000);
      expect(await skyloss(lean, 'devices')).toMatch(/simd +true[^]*package webgpu is not installed[^]*package gl/);
    });

    test('gpu.js and the engine both find a `gl` that the user adds', async () => {
      const stub = 'module.exports = () => (globalThis.contexts = (globalThis.contexts ?? 0) + 1, null);';
      await mkdir(join(lean, 'node_modules/gl'));
      await writeFile(join(lean, 'node_modules/gl/index.js'), stub);
      expect(await skyloss(lean, 'devices')).toMatch(/headless-gl found no display/);
      const look = "require('./node_modules/skyloss/dist/node/gpu.cjs').GPU.isHeadlessGLSupported, contexts > 0";
      expect(await run(lean, process.execPath, '--input-type=commonjs', '--print', look)).toBe('true\n');
    });

    test("its types serve the programs written for each release, and a bundler's way of finding them", async () => {
      expect(await compile('--noEmit', '--module', 'preserve')).toBe('');
    });

    function worksOn(backend: string) {
      test(`skyloss slant runs on ${backend}`, async () => {
        const flags = `--freq 28 --elevation 30 --backend ${backend} --format json`;
        const { meta, rows } = JSON.parse(await skyloss(folder, `slant ${flags}`));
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
    describeUnless(missingDawnAdapter(), 'with a GPU', () => worksOn('webgpu'));
  });
});
