import { expect, test } from '@jest/globals';
import { Command } from 'commander';
import { COMMANDS } from '../../src/cli/commands.js';
import * as root from '../../src/index.js';
import { codeWords, page, undocumented } from './pages.js';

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

test('the page of commands names every command, and some page every flag', async () => {
  const named = codeWords(page('commands.md'));
  expect(COMMANDS.map(([name]) => name).filter((name) => !named.has(name))).toEqual([]);
  expect(undocumented(await allFlags())).toEqual([]);
});

test.each(['commands.md', 'recommendations.md', 'profiles.md'])('%s names only flags that exist', async (name) => {
  const known = ['--help', ...(await allFlags())];
  const flags = [...codeWords(page(name))].filter((word) => word.startsWith('--'));
  expect(flags).toContain('--profile');
  expect(flags.filter((flag) => !known.includes(flag))).toEqual([]);
});

test("the library's examples run, and give the values that they show", async () => {
  // One example needs a weather file of the reader's own.
  const blocks = [...page('library.md').matchAll(/```js\n([^]*?)```/g)].map(([, code]) => code);
  const program = blocks
    .filter((code) => !code.includes('weather'))
    .join('')
    .replace(/^import .*/gm, '')
    .replace(
      /^(.+); \/\/ (true|[\d.]+(?=\.\.\.)).*/gm,
      (_, code, shown) => `seen.push([String(${code}), '${shown}']);`,
    );
  const seen: [string, string][] = [];
  const run = new Function('seen', ...Object.keys(root), `return (async () => { ${program} await engine.close(); })()`);
  await run(seen, ...Object.values(root));
  expect(seen).toHaveLength(13);
  expect(seen.filter(([value, shown]) => !value.startsWith(shown))).toEqual([]);
});
