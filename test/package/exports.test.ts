import { expect, test } from '@jest/globals';
import { COMMANDS } from '../../src/cli/commands.js';
import * as root from '../../src/index.js';
import * as node from '../../src/node.js';
import { Command } from 'commander';

// Users' programs depend on these names. A snapshot may gain lines, and never lose one.

test('the exports', () => {
  expect({ skyloss: Object.keys(root).sort(), 'skyloss/node': Object.keys(node).sort() }).toMatchSnapshot();
});

test('the commands and their flags', async () => {
  const flagsOf = (command) => [...command.options.map(({ long }) => long), ...command.commands.flatMap(flagsOf)];
  const flags = {};
  for (const [name, , load] of COMMANDS) {
    const command = new Command(name);
    (await load()).define(command);
    flags[name] = flagsOf(command).sort();
  }
  expect(flags).toMatchSnapshot();
});
