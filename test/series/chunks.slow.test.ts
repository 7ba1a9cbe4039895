import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeAll, expect, jest, test } from '@jest/globals';
import { makeWeatherFile } from '../../bench/weather-file.js';
import { weatherStatistics, type Statistics } from '../../src/node.js';
import { batchesOf } from '../../src/series/work/batches.js';
import { layoutOf } from '../../src/series/work/layout.js';
import { OpenSource } from '../../src/series/work/open-source.js';
import { scratchFolder } from '../cli/run.js';
import { describeUnless, missingProgram } from '../support/needs.js';
import { piecesIn } from './commands.js';

const stepsOf = (count: number, sources = 1) =>
  Array.from({ length: count }, (_, i) => ({ time: `${i}`, source: i % sources, index: Math.floor(i / sources) }));

test('pieces that share a chunk make one batch, within limits', () => {
  expect(batchesOf(layoutOf(4, 1), stepsOf(4), [1])).toEqual([0, 1, 2, 3]);
  expect(batchesOf(layoutOf(8, 1), stepsOf(8), [3])).toEqual([0, 3, 6]);
  // Two files that take turns, such as one of midnights and one of noons.
  expect(batchesOf(layoutOf(12, 1), stepsOf(12, 2), [3, 3])).toEqual([0, 6]);
  // A year's pieces have 18 steps, and meet the edge of a day every 72.
  expect(batchesOf(layoutOf(8760, 1e6), stepsOf(8760), [24]).slice(0, 3)).toEqual([0, 4, 8]);
  expect(batchesOf(layoutOf(8760, 1e6), stepsOf(8760), [8760]).slice(0, 3)).toEqual([0, 7, 14]);
  expect(batchesOf(layoutOf(8760, 1), stepsOf(8760), [23]).slice(0, 2)).toEqual([0, 11]);
});

describeUnless(missingProgram('nccopy'), 'chunks that span three steps', () => {
  const root = scratchFolder();
  const [plain, chunked, work] = ['plain.nc', 'chunked.nc', 'work'].map((name) => join(root, name));
  const link = { frequenciesGHz: [22, 40], satelliteLongitudeDeg: 170, minElevationDeg: 5, percents: [0, 40] };

  beforeAll(async () => {
    await makeWeatherFile(plain, { stepDeg: 3, steps: 6 });
    execFileSync('nccopy', ['-k', 'nc4', '-d', '1', '-c', 'time/3,level/37,latitude/31,longitude/60', plain, chunked]);
  });
  afterEach(() => void jest.restoreAllMocks());

  /** Lists the reads of fields on levels. They are made out to be so large that a source keeps few of their 24 chunks. */
  function watchReads(bytesPerValue: number) {
    const reads: string[] = [];
    const { weather } = OpenSource.prototype;
    jest.spyOn(OpenSource.prototype, 'weather').mockImplementation(async function (this: OpenSource, ...given) {
      const source = await weather.apply(this, given);
      const { temperatureK, height, humidity } = source.step({ time: 0 }).fields ?? {};
      for (const [i, field] of [temperatureK, height?.km, humidity?.values].entries()) {
        if (!field || field.variable.bytesPerValue === bytesPerValue) continue;
        const { variable } = field;
        const { read } = variable;
        const counted: typeof read = (start, ...rest) => (reads.push(`${i} ${start}`), read(start, ...rest));
        Object.assign(variable, { bytesPerValue, read: counted });
      }
      return source;
    });
    return reads;
  }

  function expectAlike(got: Statistics, due: Statistics) {
    expect([got.shape, got.count, got.statusCodes]).toEqual([due.shape, due.count, due.statusCodes]);
    expect(got.warnings).toEqual(due.warnings.map((text) => text.replace('plain', 'chunked')));
    expect(got.backend).toBe('simd');
    const isNear = (db: number, i: number) =>
      Object.is(db, due.exceeded[i]) || Math.abs(db / due.exceeded[i] - 1) < 1e-3;
    expect(got.exceeded.findIndex((db, i) => !isNear(db, i))).toBe(-1);
  }

  test.each([
    ['all', 3, {}],
    ['a row', 400, {}],
    ['one pile', 800, { heightKm: 0.1 }],
    [
      'one pile, of a region with a step,',
      800,
      { region: { southDeg: -31, northDeg: 40, westDeg: 150, eastDeg: -100 }, stepDeg: 3.5 },
    ],
  ])('are inflated once where %s fits in memory', async (_, bytesPerValue, more) => {
    const options = { ...link, ...more, backend: 'simd' as const };
    const due = await weatherStatistics({ ...options, weather: [plain] });
    const reads = watchReads(bytesPerValue);
    expectAlike(await weatherStatistics({ ...options, weather: [chunked] }), due);
    expect([reads.length, new Set(reads).size]).toEqual([24, 24]);
  });

  test('a batch that lost one piece makes only that one again', async () => {
    const options = { ...link, weather: [chunked], stepDeg: 30, work };
    const whole = await weatherStatistics(options);
    for (const name of ['values/0.0.0.4', 'summaries']) rmSync(join(work, name), { recursive: true });
    const before = piecesIn(work);
    expect(await weatherStatistics(options)).toEqual(whole);
    expect(piecesIn(work)).toMatchObject(before);
  });
});
