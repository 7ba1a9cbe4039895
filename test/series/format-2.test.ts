// format-2.zip holds six made-up GRIB files of three steps, the work folder that release 850ee70 made of each, and the
// series that it gave. Users have such folders, so it is never made again.
import { mkdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeEach, expect, test } from '@jest/globals';
import { unzipSync } from 'fflate';
import { weatherStatistics } from '../../src/node.js';
import { scratchFolder } from '../cli/run.js';
import { expectClose } from '../support/close.js';
import { piecesIn } from './commands.js';

const root = scratchFolder();
const stored = unzipSync(readFileSync(new URL('format-2.zip', import.meta.url)));
const RECORDED = JSON.parse(new TextDecoder().decode(stored['series.json']));
const MODIFIED_S = 1_600_000_000;

beforeEach(() => {
  for (const name of Object.keys(RECORDED)) rmSync(join(root, name), { recursive: true, force: true });
  for (const [name, bytes] of Object.entries(stored)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), bytes);
    utimesSync(join(root, name), MODIFIED_S, MODIFIED_S);
  }
});

async function run(name: string, more: object = { work: join(root, name, 'work') }) {
  const site = { latitudeDeg: 60, longitudeDeg: 10, frequenciesGHz: [22], elevationDeg: 30, backend: 'simd' };
  const { times, series, warnings } = await weatherStatistics({
    weather: [join(root, name, 'weather.grib2')],
    ...site,
    ...more,
  });
  return {
    times,
    series: [...series],
    said: warnings.filter((text) => /is of format 2|new run/.test(text)).join('\n'),
  };
}

function interrupt(name: string) {
  for (const part of ['values/0.0.0.2', 'summaries']) rmSync(join(root, name, 'work', part), { recursive: true });
  return piecesIn(join(root, name, 'work'));
}

const expectSeries = (series: number[], expected: number[]) =>
  expected.forEach((db, i) => expectClose(series[i], db, 1e-3));

const SAID = {
  plain: /^$/,
  gdas: /^[^\n]* relative humidity is taken over water at every step[^\n]*$/,
  gap: /^[^\n]* today's reading of its files differs from its values by up to [\d.]+ % at 2021-01-01T06[^\n]*$/,
  months: /^[^\n]* today's reading dates 2021-03-01T00:00:00Z as 2021-02-01T00:00:00Z[^\n]*$/,
};

test.each([...Object.entries(SAID), ['ground', /^$/], ['weeks', /dates .*\n.* differs/]])(
  'a finished folder (%s) gives what it gave',
  async (name, said) => {
    const before = piecesIn(join(root, name, 'work'));
    expect(await run(name)).toEqual({
      times: RECORDED[name].map(([time]) => time),
      series: RECORDED[name].map(([, db]) => db),
      said: expect.stringMatching(said),
    });
    expect(piecesIn(join(root, name, 'work'))).toEqual(before);
  },
);

test.each([...Object.entries(SAID), ['ground', /a new run would be refused: .* surface height as h/]])(
  'an unfinished folder (%s) is finished with its pieces, and says each time where today differs',
  async (name, expected) => {
    const before = interrupt(name);
    for (let turn = 0; turn < 2; turn++) {
      const { series, said } = await run(name);
      expectSeries(
        series,
        RECORDED[name].map(([, db]) => db),
      );
      expect(said).toMatch(expected);
    }
    expect(piecesIn(join(root, name, 'work'))).toMatchObject(before);
  },
);

test('a folder whose steps now lie in another order is computed again, so that none counts twice', async () => {
  interrupt('weeks');
  const { times, series, said } = await run('weeks');
  expect(times).toEqual([15, 22, 29].map((day) => `2021-01-${day}T00:00:00Z`));
  expectSeries(
    series,
    [1, 0, 2].map((step) => RECORDED.weeks[step][1]),
  );
  expect(said).toMatch(/all were computed again/);
});

test('a new folder corrects what the warnings say that it does', async () => {
  const { series } = await run('plain', {});
  expectSeries((await run('gdas', {})).series, series);
  expectClose((await run('gap', {})).series[1], series[1], 0.01);
  expect(RECORDED.gdas[0][1] / series[0]).toBeGreaterThan(1.03);
  await expect(run('ground', {})).rejects.toThrow(/seems to give the surface height/);
});

test('other times are another run', async () => {
  for (const [name, choice] of [
    ['plain', { time: '06' }],
    ['months', { month: 3 }],
  ])
    await expect(run(name, { work: join(root, name, 'work'), ...choice })).rejects.toThrow(/holds other time steps/);
});
