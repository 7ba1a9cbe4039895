import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { beforeAll, beforeEach, expect, test } from '@jest/globals';
import { makeWeatherFile } from '../../bench/weather-file.js';
import { createEngine } from '../../src/index.js';
import { openWeatherFile, weatherStatistics, type Statistics } from '../../src/node.js';
import { jsonOf, scratchFolder } from '../cli/run.js';
import { describeUnless } from '../support/needs.js';
import { piecesIn, start } from './commands.js';

const root = scratchFolder();
const [early, late, work] = ['early.nc', 'late.nc', 'work'].map((name) => join(root, name));
const options = { weather: [early, late], frequenciesGHz: [22, 40], elevationDeg: 30, percents: [20, 50], work };
const STATS = `stats --weather ${early} ${late} --freq 22,40 --elevation 30 --percent 20,50`;
let whole: Statistics;

beforeAll(async () => {
  await makeWeatherFile(early, { stepDeg: 60, steps: 3 });
  await makeWeatherFile(late, { stepDeg: 60, steps: 3, firstHour: 3 });
  whole = await weatherStatistics({ ...options, work: undefined });
});
beforeEach(() => fs.rmSync(work, { recursive: true, force: true }));

test('a run that was killed in the middle of a write resumes where it stopped', async () => {
  const command = `${STATS} --work ${work} --format json`;
  expect((await start(command, { fault: 'SIGKILL 4' }).ended).signal).toBe('SIGKILL');
  const before = piecesIn(work);
  const again = start(command);
  expect((await again.json()).rows).toEqual(jsonOf(STATS).rows);
  expect(again.text.stderr).toMatch(/resuming: 3 of 6 pieces/);
  expect(piecesIn(work)).toMatchObject(before);
  expect(fs.readdirSync(join(work, 'values'))).toHaveLength(6 + 2);
});

test('a write that fails is retried, and named if it keeps failing', async () => {
  const out = join(root, 'failed.nc');
  const { status, stderr } = await start(`${STATS} --work ${work} --out ${out}`, { fault: 'ENOSPC 5 7' }).ended;
  expect(stderr).toMatch(/error: piece 5 of 6 \(2020-01-01T04:00:00Z in \S+late.nc\) failed 3 times: ENOSPC/);
  expect([status, fs.existsSync(out)]).toEqual([1, false]);
  expect((await start(`${STATS} --work ${work} --out ${out}`, { fault: 'ENOSPC 1' }).ended).status).toBe(0);
  expect(await weatherStatistics(options)).toEqual(whole);
});

test('Ctrl-C leaves no output and no temporary folder', async () => {
  fs.mkdirSync(work);
  const run = start(`${STATS} --out ${work}/stats.nc`, { fault: 'SIGINT 2', env: { TMPDIR: work } });
  expect((await run.ended).status).toBe(130);
  expect(fs.readdirSync(work)).toEqual([]);
});

test('pieces serve other percentages, and files that are moved or named in another order', async () => {
  await weatherStatistics({ ...options, percents: [1] });
  const before = piecesIn(work);
  const moved = join(root, 'moved');
  fs.cpSync(late, join(moved, 'late.nc'), { preserveTimestamps: true });
  expect(await weatherStatistics({ ...options, weather: [join(moved, 'late.nc'), early], edition: 13 })).toEqual(whole);
  expect(piecesIn(work)).toEqual(before);
});

test('a piece that was cut short is made again', async () => {
  await weatherStatistics({ ...options, percents: [1] });
  fs.truncateSync(join(work, 'values/0.0.0.2'), 16);
  expect(await weatherStatistics(options)).toEqual(whole);
});

test('a folder of other settings or inputs is refused, and left as it was', async () => {
  await weatherStatistics(options);
  const before = [piecesIn(work), fs.readFileSync(join(work, 'run.json'), 'utf8')];
  // The same name, size and time of change, but other air.
  const changed = join(root, 'changed/late.nc');
  fs.cpSync(late, changed);
  fs.writeFileSync(changed, fs.readFileSync(late).fill(7, 3000, 3010));
  fs.utimesSync(changed, fs.statSync(late).atime, fs.statSync(late).mtimeMs / 1000);
  const cases: [object, RegExp][] = [
    [{ elevationDeg: 31 }, /elevationDeg was 30, and is now 31/],
    [{ frequenciesGHz: [40, 22] }, /frequenciesGHz was \[22,40]/],
    [{ edition: 12 }, /edition was 13/],
    [{ tolerance: 0 }, /tolerance was/],
    [{ heightKm: 1 }, /heightKm was not given/],
    [{ dryAir: true }, /dryAir was false/],
    [{ quantity: 'oxygenDb' }, /quantity was "totalDb"/],
    [{ stepDeg: 90 }, /stepDeg was/],
    [{ region: { southDeg: 0, northDeg: 90, westDeg: 0, eastDeg: 90 } }, /region was/],
    [{ time: '2020-01-01T01' }, /other time steps/],
    [{ weather: [early] }, /late.nc was among its files/],
    [{ weather: [early, changed] }, /late.nc has changed since/],
  ];
  for (const [changes, reason] of cases) {
    await expect(weatherStatistics({ ...options, ...changes })).rejects.toThrow(reason);
  }
  expect([piecesIn(work), fs.readFileSync(join(work, 'run.json'), 'utf8')]).toEqual(before);
});

test("a folder that is someone else's, damaged or of a later format is refused", async () => {
  fs.mkdirSync(work);
  fs.writeFileSync(join(work, 'notes'), 'mine');
  await expect(weatherStatistics(options)).rejects.toThrow(/is not empty, and is no work folder/);
  fs.writeFileSync(join(work, 'run.json'), '{"format":1,');
  await expect(weatherStatistics(options)).rejects.toThrow(/is damaged/);
  fs.writeFileSync(join(work, 'run.json'), '{"format":4}');
  await expect(weatherStatistics(options)).rejects.toThrow(/format 4, which needs a newer release/);
  expect(fs.readdirSync(work)).toEqual(['notes', 'run.json']);
});

test('a run that failed before its first piece does not block the corrected one', async () => {
  await expect(weatherStatistics({ ...options, heightKm: -0.5, elevationDeg: -1 })).rejects.toThrow(/elevation -1/);
  expect(await weatherStatistics(options)).toEqual(whole);
});

test('pieces of several steps keep every step in its place', async () => {
  const path = join(root, 'long.nc');
  const steps = 514 + 1;
  await makeWeatherFile(path, { stepDeg: 180, steps });
  const statistics = await weatherStatistics({
    weather: [path],
    latitudeDeg: 90,
    longitudeDeg: 180,
    quantity: 'refractivityN',
    work,
  });
  expect(Object.keys(piecesIn(work))).toHaveLength(258);
  expect([statistics.count[0], statistics.series?.length]).toEqual([steps, steps]);
  const [engine, weather] = [await createEngine(), await openWeatherFile(path)];
  for (const time of [0, 1, 2, 301, steps - 1]) {
    const { refractivityN } = await engine.map({ weather, time, quantities: ['refractivityN'] });
    expect(statistics.series?.[time]).toBe(refractivityN[1]);
  }
  await Promise.all([engine.close(), weather.close()]);
});

const PYTHON = '/usr/bin/python3';
const missingZarr = spawnSync(PYTHON, ['-c', 'import zarr']).status !== 0 && `${PYTHON} has no zarr`;

describeUnless(missingZarr, "Python's zarr", () => {
  test('opens the folder, and NumPy takes the same quantiles from it', async () => {
    await weatherStatistics(options);
    const script = `
import json, sys, numpy, zarr
store = zarr.open_group(sys.argv[1], mode='r')
values = store['values']
[(_, summary)] = store['summaries'].arrays()
print(json.dumps({
  'format': store.attrs['skyloss_work_format'], 'shape': values.shape, 'status': int(store['first_status'][:].max()),
  'axes': [store[name][:].tolist() for name in values.attrs['_ARRAY_DIMENSIONS']], 'max': summary[:, 2].tolist(),
  'exceeded': numpy.quantile(values[:], [0.8, 0.5], axis=3).swapaxes(0, 1).ravel().tolist()}))`;
    const read = JSON.parse(execFileSync(PYTHON, ['-c', script, work], { encoding: 'utf8' }));
    const seconds = whole.times.map((time) => Date.parse(time) / 1000);
    expect(read).toEqual({
      ...{ format: 3, shape: [2, 4, 6, 6], status: 0, max: [...whole.max] },
      axes: [[22, 40], [...whole.latitudesDeg], [...whole.longitudesDeg], seconds],
      exceeded: [...whole.exceeded].map((db) => expect.closeTo(db, 13)),
    });
  });
});
