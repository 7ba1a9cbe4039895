import { expect, test } from '@jest/globals';
import { Command } from 'commander';
import { COMMANDS } from '../../src/cli/commands.js';
import * as root from '../../src/index.js';
import { ROOT } from '../cli/run.js';
import { brokenLinks, codeWords, page, pagesIn } from './pages.js';

const flagsOf = (command) => [...command.options.map(({ long }) => long), ...command.commands.flatMap(flagsOf)];

async function allFlags() {
  const flags = [];
  // Jest cannot link two modules at once if they share an import that is new to it.
  for (const [name, , load] of COMMANDS) {
    const command = new Command(name);
    (await load()).define(command);
    flags.push(...flagsOf(command));
  }
  return flags;
}

test('every link leads to a file and a heading', () => {
  expect(brokenLinks(ROOT)).toEqual([]);
});

test('the page of commands names every command', () => {
  const named = codeWords(page('commands.md'));
  expect(COMMANDS.map(([name]) => name).filter((name) => !named.has(name))).toEqual([]);
});

test('the pages name only flags that exist', async () => {
  const known = ['--help', '--omit', '--debug', ...(await allFlags())];
  // These also give the flags of Redis, Chromium and the benchmark.
  const others = ['statistics.md', 'backends.md', 'performance.md'];
  const texts = pagesIn(ROOT)
    .filter((name) => !others.includes(name))
    .map(page);
  const flags = texts.flatMap((text) => [...codeWords(text)]).filter((word) => word.startsWith('--'));
  expect(flags).toContain('--profile');
  expect(flags.filter((flag) => !known.includes(flag))).toEqual([]);
});

test("the library's examples run, and give the values that they show", async () => {
  const blocks = [...page('library.md').matchAll(/```js\n([^]*?)```/g)].map(([, code]) => code);
  const program = blocks
    .join('')
    .replace(/^import .*/gm, '')
    .replace(
      /^(.+); \/\/ (true|[\d.]+(?=\.\.\.)).*/gm,
      (_, code, shown) => `seen.push([String(${code}), '${shown}']);`,
    );
  const seen: [string, string][] = [];
  const run = new Function('seen', ...Object.keys(root), `return (async () => { ${program} await engine.close(); })()`);
  await run(seen, ...Object.values(root));
  expect(seen).toHaveLength(11);
  expect(seen.filter(([value, shown]) => !value.startsWith(shown))).toEqual([]);
});
