import {
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from '@jest/globals';
import { checkWritable, writeWholeFile } from '../../src/files/whole-file.js';
import { scratchFolder } from '../cli/run.js';

const scratch = scratchFolder();

function oldFile() {
  const path = join(mkdtempSync(join(scratch, 'case-')), 'result.csv');
  writeFileSync(path, 'old', { mode: 0o600 });
  return path;
}

const stateOf = (path) => [readdirSync(dirname(path)), readFileSync(path, 'utf8')];

test('the old file stays until the new one is whole', async () => {
  const path = oldFile();
  async function* content() {
    yield 'one ';
    expect(readFileSync(path, 'utf8')).toBe('old');
    yield Buffer.from('two');
  }
  await writeWholeFile(path, content());
  expect(stateOf(path)).toEqual([['result.csv'], 'one two']);
});

test('content that fails, or is cancelled, changes nothing', async () => {
  const path = oldFile();
  const controller = new AbortController();
  function* content(midway) {
    yield 'one';
    midway();
    yield 'two';
  }
  await expect(
    writeWholeFile(
      path,
      content(() => JSON.parse('{')),
    ),
  ).rejects.toThrow(/JSON/);
  await expect(
    writeWholeFile(
      path,
      content(() => controller.abort()),
      { signal: controller.signal },
    ),
  ).rejects.toThrow(/abort/);
  expect(stateOf(path)).toEqual([['result.csv'], 'old']);
});

test('a link stays a link, and a private file stays private', async () => {
  const path = oldFile();
  symlinkSync(path, `${path}.link`);
  await writeWholeFile(`${path}.link`, 'new');
  expect(lstatSync(`${path}.link`).isSymbolicLink()).toBe(true);
  expect([readFileSync(path, 'utf8'), statSync(path).mode & 0o777]).toEqual(['new', 0o600]);
});

test('a path that cannot take a file is refused', () => {
  expect(() => checkWritable(scratch, 'out')).toThrow(/not a folder/);
  expect(() => checkWritable(join(scratch, 'none', 'a.csv'), 'out')).toThrow(/there is no folder/);
  expect(() => checkWritable(join(oldFile(), 'a.csv'), 'out')).toThrow(/there is no folder/);
  expect(() => checkWritable(join(scratch, `${'a'.repeat(300)}.csv`), 'out')).toThrow(/too long/);
});

test('a result that cannot take its name is kept beside it, under one that is free', async () => {
  const path = oldFile();
  writeFileSync(join(dirname(path), 'result-2.csv'), 'older');
  function* content() {
    yield 'new';
    rmSync(path);
    mkdirSync(path);
  }
  const kept = join(dirname(path), 'result-3.csv');
  await expect(writeWholeFile(path, content(), { isPrecious: true })).rejects.toThrow(`The result is in ${kept}`);
  expect(stateOf(kept)).toEqual([['result-2.csv', 'result-3.csv', 'result.csv'], 'new']);
});
