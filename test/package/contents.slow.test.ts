import { readdirSync, readFileSync, statSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { beforeAll, expect, test } from '@jest/globals';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { brokenLinks, linksIn } from '../docs/pages.js';
import { packed } from '../support/packed.js';

const readJson = (path: string | URL) => JSON.parse(readFileSync(path, 'utf8'));

let folder: string;
let files: string[];
beforeAll(async () => {
  ({ folder } = await packed());
  files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) =>
    statSync(join(folder, path)).isFile(),
  );
}, 300_000);

test('publint finds no fault', async () => {
  const { messages, pkg } = await publint({ pkgDir: folder, pack: false, level: 'warning' });
  expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
});

test('the package holds the build, its documents and its licence, and no source or test', () => {
  expect(files).toEqual(expect.arrayContaining(['LICENSE', 'dist/node/cli.js', 'dist/types/src/index.d.ts']));
  expect(files.filter((path) => !/^((dist|docs|examples)\/\w|LICENSE$|\w+\.md$|package\.json$)/.test(path))).toEqual(
    [],
  );
});

test('the links and pictures of its README and documents lead to files that it holds', () => {
  expect(linksIn(folder, 'README.md')).toContain('docs/images/spectrum.png');
  expect(brokenLinks(folder)).toEqual([]);
});

test('every package that the library imports is a dependency', () => {
  const { dependencies, optionalDependencies } = readJson(join(folder, 'package.json'));
  const imported = files
    .filter((path) => /^dist\/(node|browser|types)\/.*\.[jt]s$/.test(path))
    .flatMap((path) => [
      ...readFileSync(join(folder, path), 'utf8').matchAll(
        /(?:^(?:import|export|\}).* from |\bimport\()["']([@#\w][^"']*)["']/gm,
      ),
    ])
    .map(([, specifier]) => specifier)
    .filter((specifier) => !isBuiltin(specifier))
    .map((specifier) => specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/'));
  expect(imported).toContain('h5wasm');
  expect([...new Set(imported)].filter((name) => !(name in { ...dependencies, ...optionalDependencies }))).toEqual([]);
});

test('what is copied from other packages comes with their licences', () => {
  expect(files.filter((path) => /\.(ttf|cjs)$/.test(path))).toEqual(['dist/node/DejaVuSans.ttf', 'dist/node/gpu.cjs']);
  const licences = readFileSync(join(folder, 'dist/licences.txt'), 'utf8');
  expect(licences).toMatch(/^gpu\.js 2\.24\.1\n\n.*MIT License[^]*gpu\.js Team/m);
  expect(licences).toMatch(/^acorn [^]*^dejavu-fonts-ttf [^]*Bitstream[^]*^world-atlas /m);
  expect(licences).toMatch(/^zarrita [\d.]+\n\n.*MIT License/m);
});

test('the lock file names no registry, so it installs from any', () => {
  const { packages } = readJson(new URL('../../package-lock.json', import.meta.url));
  expect(packages['node_modules/gpu.js'].version).toBe('2.24.1');
  expect(Object.keys(packages).filter((path) => 'resolved' in packages[path])).toEqual([]);
});
