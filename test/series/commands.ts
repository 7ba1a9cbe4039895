import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { afterEach, expect } from '@jest/globals';
import { CLI } from '../cli/run.js';

const running = new Set<ChildProcess>();

afterEach(async () => {
  await Promise.all([...running].map((child) => child.kill('SIGKILL') && once(child, 'close')));
});

/** Waits until `condition` holds. */
export async function until(what: string, condition: () => unknown) {
  for (const deadline = Date.now() + 90_000; !(await condition()); await delay(20)) {
    if (Date.now() > deadline) throw new Error(`gave up waiting for ${what}`);
  }
}

/** Starts the built command, which is ended with the test. `fault` is as fault.js takes it. */
export function start(args: string, { fault = '', env = {} } = {}) {
  const preload = fault ? ['--import', new URL('fault.js', import.meta.url).href] : [];
  const child = spawn(process.execPath, [...preload, CLI, ...args.split(' ')], {
    env: { ...process.env, ...env, FAULT: fault },
  });
  running.add(child);
  const text = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => (text.stdout += chunk));
  child.stderr.on('data', (chunk) => (text.stderr += chunk));
  const ended = once(child, 'close').then(([status, signal]) => {
    running.delete(child);
    return { status, signal, ...text };
  });
  return {
    child,
    text,
    ended,
    async says(pattern: RegExp) {
      await until(`${pattern}`, () => pattern.test(text.stderr) || !running.has(child));
      expect(text.stderr).toMatch(pattern);
    },
    /** The JSON of a command that must succeed. */
    async json() {
      const { status, stdout, stderr } = await ended;
      expect(status === 0 ? '' : `exit ${status}: ${stderr}`).toBe('');
      return JSON.parse(stdout);
    },
  };
}

/** Each finished piece's file, and its inode, which changes if it is written again. */
export function piecesIn(work: string) {
  const names = readdirSync(join(work, 'values')).filter((name) => !name.startsWith('.'));
  return Object.fromEntries(names.map((name) => [name, statSync(join(work, 'values', name)).ino]));
}
