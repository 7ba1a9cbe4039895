import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from '@jest/globals';
import { buildSync } from 'esbuild';
import * as root from '../../src/index.js';
import * as node from '../../src/node.js';
import { ROOT, scratchFolder } from '../cli/run.js';
import { run } from '../support/packed.js';
import { changes, RECORDED, RELEASES, unpackInto } from './recorded.js';

const folder = scratchFolder();

beforeAll(() => {
  unpackInto(folder);
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/skyloss'), 'junction');
});

test.each(RELEASES)('every name that %s exported is there', (release) => {
  expect(Object.keys(root)).toEqual(expect.arrayContaining(RECORDED[release].exports.skyloss));
  expect(Object.keys(node)).toEqual(expect.arrayContaining(RECORDED[release].exports['skyloss/node']));
});

test.each(RELEASES)('a program written for %s gives what it gave then', async (release) => {
  buildSync({ entryPoints: [join(ROOT, `test/release/${release}-program.ts`)], outfile: join(folder, 'program.mjs') });
  const { exact, float32 } = JSON.parse(await run(folder, process.execPath, 'program.mjs'));
  expect(changes(exact, RECORDED[release].program.exact, 1e-9)).toEqual([]);
  // Two maps may each be their default tolerance from the reference.
  expect(changes(float32, RECORDED[release].program.float32, 2e-3)).toEqual([]);
});
