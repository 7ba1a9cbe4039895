import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { buildSync } from 'esbuild';
import * as root from '../../src/index.js';
import * as node from '../../src/node.js';
import { ROOT, scratchFolder } from '../cli/run.js';
import { run } from '../support/packed.js';
import { changes, RECORDED, unpackInto } from './recorded.js';

const folder = scratchFolder();

test('every name that 0.1.0 exported is there', () => {
  expect(Object.keys(root)).toEqual(expect.arrayContaining(RECORDED.exports.skyloss));
  expect(Object.keys(node)).toEqual(expect.arrayContaining(RECORDED.exports['skyloss/node']));
});

test('a program written for 0.1.0 gives what it gave then', async () => {
  unpackInto(folder);
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/skyloss'), 'junction');
  buildSync({ entryPoints: [join(ROOT, 'test/release/program.ts')], outfile: join(folder, 'program.mjs') });
  const { exact, float32 } = JSON.parse(await run(folder, process.execPath, 'program.mjs'));
  expect(changes(exact, RECORDED.program.exact, 1e-9)).toEqual([]);
  // Two maps may each be their default tolerance from the reference.
  expect(changes(float32, RECORDED.program.float32, 2e-3)).toEqual([]);
});
