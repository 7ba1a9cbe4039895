import { beforeAll, expect, test } from '@jest/globals';
import { Command } from 'commander';
import { COMMANDS } from '../../src/cli/commands.js';
import { jsonOf, scratchFolder } from '../cli/run.js';
import { cellsOf, changes, RECORDED, RELEASES, unpackInto } from './recorded.js';

const cwd = scratchFolder();
beforeAll(() => unpackInto(cwd));

/** Two maps may each be their default tolerance from the reference, and so may two sweeps on `simd`. Weather passes through float32. */
const toleranceOf = (command: string) =>
  /^(map|stats)/.test(command)
    ? 2e-3
    : /--cases|--bandwidth/.test(command)
      ? 4e-5
      : /--weather/.test(command)
        ? 1e-6
        : 1e-9;

const commands = RELEASES.flatMap((release) =>
  Object.keys(RECORDED[release].commands).map((command) => [command, release]),
);

test.each(commands)('%s gives the columns and values of %s', (command, release) => {
  const { meta, csv } = RECORDED[release].commands[command];
  const [header, ...rows] = cellsOf(csv);
  const got = jsonOf(command, { cwd });
  expect(Object.keys(got.rows[0])).toEqual(header);
  const cells = cellsOf(got.rows.map((row: object) => Object.values(row).join()));
  expect(changes({ meta: got.meta, rows: cells }, { meta, rows }, toleranceOf(command))).toEqual([]);
});

test.each(RELEASES)('every flag of %s is there', async (release) => {
  const flagsOf = (command) => [...command.options.map(({ long }) => long), ...command.commands.flatMap(flagsOf)];
  for (const [name, flags] of Object.entries<string[]>(RECORDED[release].flags)) {
    const command = new Command(name);
    (await COMMANDS.find(([one]) => one === name)?.[2]())?.define(command);
    expect(flagsOf(command)).toEqual(expect.arrayContaining(flags));
  }
});
