import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, renameSync, rmSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { unzipSync } from 'fflate';
import { openWeatherPaths } from '../../src/files/weather-paths.js';
import { createEngine } from '../../src/index.js';
import { openWeatherFile, weatherStatistics } from '../../src/node.js';
import { underRoots } from '../../src/series/roots.js';
import { jsonOf, scratchFolder } from '../cli/run.js';
import { era5Fields, era5File } from '../map/made-weather.js';
import { expectClose } from '../support/close.js';
import { describeUnless } from '../support/needs.js';

const PYTHON = '/usr/bin/python3';
const missingXarray = spawnSync(PYTHON, ['-c', 'import xarray, zarr']).status !== 0 && `${PYTHON} lacks xarray or zarr`;

const folder = scratchFolder();
const netcdf = join(folder, 'air.nc');
const store = (version: number, name: string) => join(folder, String(version), `${name}.zarr`);
const ray = { frequenciesGHz: [30], elevationDeg: 30 };
const engine = await createEngine({ backend: 'simd' });
afterAll(() => engine.close());

writeFileSync(netcdf, era5File().bytes);
for (const [name, bytes] of Object.entries(unzipSync(readFileSync(new URL('zarr-3.zip', import.meta.url))))) {
  mkdirSync(dirname(join(folder, '3', name)), { recursive: true });
  writeFileSync(join(folder, '3', name), bytes);
}

/** The loss in every cell at every time. */
async function lossesOf(path: string | string[], guard?) {
  const weather = await openWeatherPaths([path].flat(), {}, guard);
  const losses = [];
  for (const time of weather.times) losses.push(...(await engine.map({ ...ray, weather, time })).totalDb);
  await weather.close();
  return { times: weather.times, losses };
}

async function expectSameAir(path: string, tolerance = 0, original = netcdf) {
  const [own, expected] = [await lossesOf(path), await lossesOf(original)];
  expect([own.times, own.losses.length]).toEqual([expected.times, 48]);
  own.losses.forEach((db, i) => expectClose(db, expected.losses[i], tolerance));
}

let copies = 0;
function copyOf(path: string) {
  const copy = join(folder, `copy-${++copies}.zarr`);
  cpSync(path, copy, { recursive: true });
  return copy;
}

async function expectUnderground(version: number) {
  const { t, q } = era5Fields();
  const cut = (field) => ({ ...field, value: (node) => (node.hPa === 1000 ? NaN : field.value(node)) });
  writeFileSync(join(folder, 'cut.nc'), era5File({ t: cut(t), q: cut(q) }).bytes);
  await expectSameAir(store(version, 'underground'), 0, join(folder, 'cut.nc'));
}

describe('Zarr version 3, as zarr 3 wrote it', () => {
  test.each(['default', 'blosc', 'gzip', 'transposed', 'sharded', 'sharded-blosc'])('%s', (name) =>
    expectSameAir(store(3, name)),
  );
  test('packed', () => expectSameAir(store(3, 'packed'), 1e-3));
  test('chunks under the ground may be left out', () => expectUnderground(3));

  test.each([
    ['blosc', 'q/c/1/2/0/1', 'q'],
    ['sharded', 'z/c/0/1/0/0', 'z'],
    ['packed', 't/c/0/0/0/0', 't'],
    ['default', 'q/c/0/0/0/0', 'q'],
  ])('%s with %s cut short or lost is refused', async (name, chunk, field) => {
    const copy = copyOf(store(3, name));
    for (const length of [readFileSync(join(copy, chunk)).length - 5, 20, 0]) {
      truncateSync(join(copy, chunk), length);
      await expect(lossesOf(copy)).rejects.toThrow(new RegExp(`is damaged: chunk [\\d.]+ of ${field} `));
    }
    rmSync(join(copy, chunk));
    await expect(lossesOf(copy)).rejects.toThrow(new RegExp(`lacks chunk [\\d.]+ of ${field};`));
  });

  test('damaged metadata are named, and so is one array that is given for its store', async () => {
    const copy = copyOf(store(3, 'default'));
    await expect(lossesOf(join(copy, 't'))).rejects.toThrow(/one array of a Zarr store; give the folder that holds it/);
    truncateSync(join(copy, 'q/zarr.json'), 100);
    await expect(lossesOf(copy)).rejects.toThrow('is damaged: q/zarr.json cannot be read');
  });

  test('a folder or a pattern stands for its stores, unless it has files of weather', async () => {
    const outer = join(folder, 'outer');
    cpSync(store(3, 'default'), join(outer, 'inner/air'), { recursive: true });
    const { message } = await lossesOf(outer).catch((error) => error);
    for (const path of [JSON.parse(/give (".*")$/.exec(message)[1]), join(outer, 'inner'), join(outer, '*/a*')])
      await expectSameAir(path);
    cpSync(netcdf, join(outer, 'inner/air.nc'));
    expect((await openWeatherFile(join(outer, 'inner'))).name).toBe('air.nc');
  });

  test("a link within a store does not lead out of a worker's roots", async () => {
    const root = join(folder, 'root');
    cpSync(store(3, 'default'), join(root, 'air.zarr'), { recursive: true });
    renameSync(join(root, 'air.zarr/q/c'), join(folder, 'elsewhere'));
    symlinkSync(join(folder, 'elsewhere'), join(root, 'air.zarr/q/c'));
    await expectSameAir(join(root, 'air.zarr'));
    await expect(lossesOf(join(root, 'air.zarr'), await underRoots([root]))).rejects.toThrow(
      /under this worker's roots/,
    );
  });

  test('statistics resume from a work folder beside the store, until a chunk changes', async () => {
    const weather = join(folder, 'year');
    cpSync(store(3, 'blosc'), join(weather, 'air.zarr'), { recursive: true });
    const options = { ...ray, percents: [50], backend: 'simd', weather: [weather], work: join(weather, 'work') };
    const { exceeded } = await weatherStatistics({ ...options, weather: [netcdf], work: undefined });
    for (let turn = 0; turn < 2; turn++) expect((await weatherStatistics(options)).exceeded).toEqual(exceeded);
    cpSync(join(weather, 'air.zarr/q/c/0/0/0/0'), join(weather, 'air.zarr/q/c/1/0/0/0'));
    await expect(weatherStatistics(options)).rejects.toThrow(/air.zarr has changed since/);
  });

  test('each command gives what it gives for NetCDF', () => {
    const place = '--lat 30 --lon 60';
    for (const command of [
      `slant ${place} --freq 30 --elevation 30`,
      `profile ${place}`,
      'map --freq 30 --elevation 30',
      `stats ${place} --freq 30 --elevation 30`,
    ]) {
      const [own, expected] = [store(3, 'sharded'), netcdf].map((path) => jsonOf(`${command} --weather ${path}`).rows);
      expect(own).toEqual(expected);
    }
  }, 60_000);
});

describeUnless(missingXarray, 'Zarr version 2, as xarray and zarr write it', () => {
  beforeAll(() => {
    execFileSync(PYTHON, [fileURLToPath(new URL('zarr-stores.py', import.meta.url)), netcdf, join(folder, '2')], {
      stdio: 'pipe',
    });
  }, 60_000);

  test.each(['default', 'blosc', 'zstd', 'gzip', 'zlib', 'lz4', 'raw', 'shuffled', 'bare'])('%s', (name) =>
    expectSameAir(store(2, name)),
  );
  test('packed', () => expectSameAir(store(2, 'packed'), 1e-3));
  test('chunks under the ground may be left out', () => expectUnderground(2));

  test.each(['blosc', 'zstd', 'gzip', 'zlib', 'lz4', 'raw'])(
    'a chunk in %s that is cut short is refused',
    async (name) => {
      const copy = copyOf(store(2, name));
      truncateSync(join(copy, 'q/0.0.0.0'), readFileSync(join(copy, 'q/0.0.0.0')).length - 12);
      await expect(lossesOf(copy)).rejects.toThrow('is damaged: chunk 0.0.0.0 of q');
    },
  );

  test('a lost chunk is not taken for a fill value of 0', async () => {
    const copy = copyOf(store(2, 'bare'));
    for (const field of 'tq') rmSync(join(copy, field, '0/1/0/0'));
    await expect(lossesOf(copy)).rejects.toThrow(/lacks chunk 0.1.0.0 of [tq]/);
  });

  test('the advice for chunks that only the humidity leaves out works', async () => {
    await expect(lossesOf(store(2, 'sparse'))).rejects.toThrow(/lacks chunk 0.0.0.0 of q; .* write_empty_chunks=True/);
    await expectSameAir(store(2, 'dense'), 1e-3);
  });

  test('the advice for a group works', async () => {
    await expect(lossesOf(store(2, 'grouped'))).rejects.toThrow(/give the folder of one, such as levels/);
    await expectSameAir(join(store(2, 'grouped'), 'levels'));
  });

  test.each([
    ['bz2', /uses the codec bz2/, 0],
    ['half', /is of the type "<f2"/, 2e-3],
    ['scenarios', /2 values of scenario/, 0],
  ])(
    'the advice for %s works',
    async (name, refusal, tolerance) => {
      const { message } = await lossesOf(store(2, name)).catch((error) => error);
      expect(message).toMatch(refusal);
      const script = message
        .replace(/.*: (?=(d = )?xarray)/, '')
        .replace('IN', store(2, name))
        .replace('OUT', store(2, `${name}-2`));
      execFileSync(PYTHON, ['-c', `import xarray; ${script}`], { stdio: 'pipe' });
      await expectSameAir(store(2, `${name}-2`), tolerance);
    },
    60_000,
  );
});
