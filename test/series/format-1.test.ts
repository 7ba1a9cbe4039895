// format-1.zip holds three hours of made-up weather in two columns, and the work folder that release 4855a70 made of them.
// Users have such folders, so it is never made again: a new format gets a file of its own beside it.
import { mkdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeEach, expect, test } from '@jest/globals';
import { unzipSync } from 'fflate';
import { weatherStatistics } from '../../src/node.js';
import { scratchFolder } from '../cli/run.js';
import { expectClose } from '../support/close.js';
import { piecesIn } from './commands.js';

const root = scratchFolder();
const [weather, work] = [join(root, 'weather.nc'), join(root, 'work')];
const options = { weather: [weather], frequenciesGHz: [22, 40], elevationDeg: 30, work };
const MODIFIED_S = 1_600_000_000;
const MEDIANS_DB = [1.0047476342333221, 1.0992606276066454, 0.7376591528210414, 0.7735690025107429];
const MAXIMA_DB = [1.276490712349806, 1.3605511117081326, 0.8449132989407315, 0.8806304559930391];

beforeEach(() => {
  rmSync(work, { recursive: true, force: true });
  for (const [name, bytes] of Object.entries(unzipSync(readFileSync(new URL('format-1.zip', import.meta.url))))) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), bytes);
  }
  utimesSync(weather, MODIFIED_S, MODIFIED_S);
});

test('a finished folder of format 1 gives its statistics, and others, with no piece made again', async () => {
  const before = piecesIn(work);
  expect([...(await weatherStatistics({ ...options, percents: [50] })).exceeded]).toEqual(MEDIANS_DB);
  expect([...(await weatherStatistics({ ...options, percents: [0] })).exceeded]).toEqual(MAXIMA_DB);
  expect(piecesIn(work)).toEqual(before);
});

test('an unfinished folder of format 1 resumes', async () => {
  for (const name of ['values/0.0.0.1', 'summaries']) rmSync(join(work, name), { recursive: true });
  const before = piecesIn(work);
  const { exceeded, count } = await weatherStatistics({ ...options, percents: [50] });
  expect([...count]).toEqual([3, 3, 3, 3]);
  MEDIANS_DB.forEach((db, i) => expectClose(exceeded[i], db, 1e-3));
  expect(piecesIn(work)).toMatchObject(before);
});
