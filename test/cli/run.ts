import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect } from '@jest/globals';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'dist/node/cli.js');

type Args = string | readonly string[];

/** Runs the built command. Arguments that are one string are split at spaces. */
export function skyloss(args: Args, options: SpawnSyncOptions = {}) {
  const list = typeof args === 'string' ? args.split(' ').filter(Boolean) : args;
  return spawnSync(process.execPath, [CLI, ...list], { maxBuffer: 2 ** 28, ...options, encoding: 'utf8' });
}

/** The `{ meta, rows }` of a command that must succeed. */
export function jsonOf(args: Args, options?: SpawnSyncOptions) {
  const { status, stdout, stderr } = skyloss(
    typeof args === 'string' ? `${args} --format json` : [...args, '--format', 'json'],
    options,
  );
  expect(status === 0 ? '' : `exit ${status}: ${stderr}`).toBe('');
  return JSON.parse(stdout);
}

/** A busy machine makes any run long enough for `stats` to log how far it is. */
const PROGRESS_LINE = /^\d+ of \d+ (files|pieces|summaries)\b.*\n/gm;

/** Expects exit 2, no output, and one line of error that matches. */
export function expectRefusal(args: Args, message: string | RegExp, options?: SpawnSyncOptions) {
  const { status, stdout, stderr } = skyloss(args, options);
  expect(stderr).toMatch(message);
  expect(stderr.replace(PROGRESS_LINE, '')).toMatch(/^error: [^\n]+\n$/);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
}

/** The command lines under "Examples" in a command's help, without `skyloss`. */
export function examplesOf(command: string) {
  return [...skyloss([command, '--help']).stdout.matchAll(/^ {2}skyloss (.+)$/gm)].map(([, args]) => args);
}

/** A new folder that goes when the file's tests end. Call it outside any test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'skyloss-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
