import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from '@jest/globals';
import { expectRefusal, jsonOf, scratchFolder } from '../cli/run.js';
import { cellsOf, changes, RECORDED, unpackInto } from './recorded.js';

// The folder has the first of three hours of polar air, whose relative humidity is ECMWF's.
const cwd = scratchFolder();
const { command, csv } = RECORDED['4855a70'].work;
const [, ...recorded] = cellsOf(csv);
const differences = ({ rows }) => changes(rows.map(Object.values), recorded, 2e-3);

beforeEach(() => {
  rmSync(join(cwd, 'work'), { recursive: true, force: true });
  unpackInto(cwd);
});

test('a folder of format 1 is finished with humidity over water, and says so each time', () => {
  const first = readFileSync(join(cwd, 'work/values/0.0.0.0'));
  for (const result of [0, 1].map(() => jsonOf(`${command} --work work`, { cwd }))) {
    expect(differences(result)).toEqual([]);
    expect(result.meta.warnings[0]).toMatch(/is of format 1, so relative humidity is taken over water/);
  }
  expect(readFileSync(join(cwd, 'work/values/0.0.0.0'))).toEqual(first);
  expect(JSON.parse(readFileSync(join(cwd, 'work/run.json'), 'utf8')).format).toBe(1);
});

test('a new folder has the drier air, as the warning says', () => {
  const { rows, meta } = jsonOf(command, { cwd });
  rows.forEach(({ total_db }, i: number) => expect(total_db / Number(recorded[i][4])).toBeLessThan(0.85));
  expect(meta.warnings.join()).not.toMatch(/format 1/);
});

test('the old rule may be asked for by name, and the new one is refused there', () => {
  expectRefusal(`${command} --work work --over mixed`, /holds another run: over was not given, and is now "mixed"/, {
    cwd,
  });
  const result = jsonOf(`${command} --work work --over water`, { cwd });
  expect(differences(result)).toEqual([]);
  expect(result.meta.warnings.join()).not.toMatch(/format 1/);
});
