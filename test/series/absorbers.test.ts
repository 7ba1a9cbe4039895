// A work folder holds all that a worker needs for cloud and trace gases.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from '@jest/globals';
import { createEngine, readLines } from '../../src/index.js';
import { caseStatistics, weatherStatistics } from '../../src/node.js';
import { anywhere } from '../../src/series/roots.js';
import { WorkFolder } from '../../src/series/work/folder.js';
import { OpenSource } from '../../src/series/work/open-source.js';
import { computePieces } from '../../src/series/work/piece.js';
import { scratchFolder } from '../cli/run.js';
import { cloudyFile, ERA5_AXES, era5File, LIQUID_FIELD, madeFile } from '../map/made-weather.js';
import { madeLineList } from '../support/absorber-cases.js';
import { expectClose } from '../support/close.js';

const root = scratchFolder();
const saved = (name: string, { bytes }) => (writeFileSync(join(root, name), bytes), join(root, name));
const linesOf = (name: string, count: number) => readLines({ name, contents: madeLineList(count) });
const BACKEND = { backend: 'simd', threads: 1 };
const RUN = {
  ...{ ...BACKEND, weather: [saved('cloudy.nc', cloudyFile())], cloud: true, lines: linesOf('made', 20) },
  ...{ frequenciesGHz: [94], elevationDeg: 30, percents: [50], quantities: ['cloudDb', 'ozoneDb'] },
};
const engine = await createEngine(BACKEND);
afterAll(() => engine.close());

test('a piece is computed from the folder alone, which is refused to other lines or another cloud', async () => {
  const work = join(root, 'work');
  const whole = await weatherStatistics({ ...RUN, work });
  expect(whole.inputs).toMatchObject({ lines: 'made', cloud: "the air's own" });
  const piece = join(work, 'values/0.0.0.1');
  const stored = readFileSync(piece);
  async function asWorker() {
    rmSync(piece);
    const source = new OpenSource();
    await computePieces(await WorkFolder.open(work, [], anywhere), [1], { engine, source }).finally(() =>
      source.close(),
    );
  }
  await asWorker();
  expect(readFileSync(piece)).toEqual(stored);

  const copy = join(work, 'lines.json');
  writeFileSync(copy, readFileSync(copy, 'utf8').replace('"widthExponent":0.', '"widthExponent":1.'));
  await expect(asWorker()).rejects.toThrow(/lines.json is damaged; start the run again/);
  const again = await weatherStatistics({ ...RUN, work, lines: linesOf('renamed', 20) });
  expect(again.byQuantity).toEqual(whole.byQuantity);

  await expect(weatherStatistics({ ...RUN, work, lines: linesOf('made', 21) })).rejects.toThrow(
    /its lines were others/,
  );
  await expect(weatherStatistics({ ...RUN, work, columnarOzoneDU: 300 })).rejects.toThrow(/columnarOzoneDU was not/);
});

test('the liquid may be in a file of its own, and a table of sites has the values of the grid', async () => {
  const exact = { ...RUN, tolerance: 0 };
  const { byQuantity } = await weatherStatistics(exact);
  const weather = [saved('air.nc', era5File()), saved('wet.nc', madeFile(ERA5_AXES, { clwc: LIQUID_FIELD }))];
  expect((await weatherStatistics({ ...exact, weather })).byQuantity).toEqual(byQuantity);
  const { columns, rows } = await caseStatistics('lat,lon\n60,0\n', exact);
  const { value: row } = await rows[Symbol.asyncIterator]().next();
  expectClose(row[columns.indexOf('cloud_db')], byQuantity.cloudDb.exceeded[0], 2e-5);
  expectClose(row[columns.indexOf('ozone_db')], byQuantity.ozoneDb.exceeded[0], 2e-5);
});
