// Every expected loss of the published files, through each command that takes --weather.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from '@jest/globals';
import { ROOT, scratchFolder } from '../cli/run.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';

const folder = scratchFolder();
const published = (name: string) => testData('inputs/weather-as-published', name);
const resultPath = (row: number, command: string) => join(folder, `${row}-${command}.json`);
const RAY = ['--freq', '30', '--elevation', '30'];

function commandsFor(line: string, row: number) {
  const [name, flags, lat, lon] = line.split(',');
  const weather = (text: string) => ['--weather', published(name), ...text.split(' ').filter(Boolean)];
  const place = ['--lat', lat, '--lon', lon];
  const cell = ['--region', [lat, lat, lon, lon].join(), '--step', '1'];
  const air = join(folder, `${row}.csv`);
  return [
    ['slant', ...weather(flags), ...place, ...RAY, '--out', resultPath(row, 'slant')],
    ['map', ...weather(flags), ...cell, ...RAY, '--out', resultPath(row, 'map')],
    ['stats', ...weather(flags), ...place, ...RAY, '--out', resultPath(row, 'stats')],
    // The air that `profile` writes is taken back as a sounding. Its heights are a list, whose lowest is the station.
    ['profile', ...weather(flags.replace(/--height \S+/, '$&:30:0.05')), ...place, '--out', air],
    ['slant', '--profile', air, ...RAY, '--out', resultPath(row, 'profile')],
  ];
}

describeUnless(missingTestData, 'expected.csv', () => {
  const lines = readFileSync(published('expected.csv'), 'utf8').trim().split(/\r?\n/).slice(1);

  beforeAll(() => {
    expect(lines).toHaveLength(70);
    const { status, stderr } = spawnSync(process.execPath, [join(ROOT, 'test/weather/in-turn.js')], {
      input: JSON.stringify(lines.flatMap(commandsFor)),
      encoding: 'utf8',
    });
    expect(status === 0 ? '' : `exit ${status}: ${stderr.slice(-1000)}`).toBe('');
  }, 600_000);

  test.each(lines.map((line, row) => [line, row]))('%s', (line, row) => {
    const [slant, map, stats] = ['slant', 'map', 'stats', 'profile'].map((command) => {
      const { meta, rows } = JSON.parse(readFileSync(resultPath(row, command), 'utf8'));
      expectClose(rows[0].total_db, Number(line.split(',').at(-1)), 1e-3, command);
      return meta;
    });
    expect(slant.fields.temperature).toMatch(/^\w+ \(\w+\)$/);
    expect([map.fields, stats.fields]).toEqual([slant.fields, slant.fields]);
  });
});
