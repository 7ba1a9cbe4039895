import { execFileSync } from 'node:child_process';
import { closeSync, ftruncateSync, openSync, readFileSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { openPath } from '../../../src/files/weather-paths.js';
import { memorySource } from '../../../src/formats/netcdf/byte-source.js';
import { openNetcdf } from '../../../src/formats/netcdf/open.js';
import { product } from '../../../src/formats/netcdf/types.js';
import { classicChunks } from '../../../src/formats/netcdf/write.js';
import { BlockCache } from '../../../src/weather/blocks.js';
import { datasetContents } from '../../../src/weather/netcdf/entries.js';
import { sourceOf } from '../../../src/weather/source.js';
import { createEngine, openWeather } from '../../../src/index.js';
import { openWeatherFile } from '../../../src/node.js';
import { scratchFolder } from '../../cli/run.js';
import { era5File } from '../../map/made-weather.js';
import { describeUnless, missingProgram } from '../../support/needs.js';

const folder = scratchFolder();
const ray = { frequenciesGHz: [30], elevationDeg: 30, heightKm: 0.5 };

async function totalsOf(weather, options = {}) {
  const engine = await createEngine({ backend: 'reference' });
  const { totalDb } = await engine.map({ ...ray, weather, time: 1, ...options });
  await engine.close();
  return [...totalDb];
}

/** A file as a source that records the box of each read of the temperature. */
async function watchedSource(path: string) {
  const bytes = openPath(path);
  const dataset = await openNetcdf(bytes);
  const boxes: number[][] = [];
  const variables = dataset.variables.map((variable) => ({
    ...variable,
    read: (start, count) => (variable.name === 't' && boxes.push(count), variable.read(start, count)),
  }));
  const [found] = (await datasetContents([{ ...dataset, variables }], {}, {})).listings();
  const weather = await sourceOf({ ...found, name: dataset.name }, {}, new BlockCache());
  bytes.close = ((close) => () => (dataset.close(), close()))(bytes.close);
  return { weather, boxes, close: bytes.close };
}

const plain = join(folder, 'plain.nc');
writeFileSync(plain, era5File().bytes);

test('reads only the step, rows and longitudes of a region', async () => {
  const { weather, boxes, close } = await watchedSource(plain);
  // The checks against physics, which are made once, sample the whole grid.
  await weather.step({ time: 1 }).check({ node: 0 });
  boxes.length = 0;
  await totalsOf(weather, { region: { southDeg: 0, northDeg: 30, westDeg: 60, eastDeg: 180 } });
  close();
  expect(boxes.reduce((sum, box) => sum + product(box), 0)).toBe(10 * 2 * 3);
});

test('reads a variable that starts past 4 GB', async () => {
  const dimensions = { wide: 2 ** 29, three: 3 };
  const empty = (name: string) => ({ name, type: 'float' as const, dimensions: ['wide'], values: () => [] });
  const variables = [
    empty('a'),
    empty('b'),
    { name: 'c', type: 'short' as const, dimensions: ['three'], values: () => [1, -2, 300] },
  ];
  const [header, values] = classicChunks({ dimensions, variables });
  const path = join(folder, 'sparse.nc');
  const file = openSync(path, 'w');
  ftruncateSync(file, header.length + 2 ** 32 + values.length);
  writeSync(file, header);
  writeSync(file, values, 0, values.length, header.length + 2 ** 32);
  closeSync(file);
  const source = openPath(path);
  expect([...(await (await openNetcdf(source)).variables[2].read([1], [2]))]).toEqual([-2, 300]);
  source.close();
});

test('a header with any byte spoilt is read or refused, never a crash', async () => {
  const { bytes } = era5File();
  const faults = [];
  for (let at = 4; at < 700; at++) {
    const spoilt = bytes.with(at, 0xff);
    const error = await openWeather(spoilt).then(
      () => undefined,
      (thrown) => thrown,
    );
    if (error && error.name !== 'InputError') faults.push(`${at}: ${error}`);
  }
  expect(faults).toEqual([]);
});

describeUnless(missingProgram('nccopy'), "files that NetCDF's own library wrote", () => {
  const copy = (name: string, flags: string) => {
    execFileSync('nccopy', [...flags.split(' '), plain, join(folder, name)]);
    return join(folder, name);
  };
  const CHUNKED = '-k nc4 -d 1 -s -M 0 -c time/2,level/4,latitude/3,longitude/4';

  test.each(['-k classic', '-k cdf5', '-k nc4', '-k nc7', CHUNKED])('nccopy %s changes no result', async (flags) => {
    const path = copy(`${flags.length}-${flags.at(-1)}.nc`, flags);
    const expected = await totalsOf(await openWeather(era5File()));
    for (const weather of [await openWeatherFile(path), await openWeather(new Blob([readFileSync(path)]))]) {
      expect(await totalsOf(weather)).toEqual(expected);
      await weather.close();
    }
  });

  test('a compressed chunk is inflated once, whatever the bands and steps', async () => {
    const { weather, boxes, close } = await watchedSource(copy('chunked.nc', CHUNKED));
    for (const rows of [
      [0, 1],
      [1, 3],
      [3, 4],
    ])
      for (const time of [0, 1]) await totalsOf(weather, { rows, time });
    close();
    expect(boxes).toEqual([[2, 10, 4, 6]]);
  });

  test('a NetCDF-4 file that was cut short', async () => {
    const cut = readFileSync(copy('whole.nc', '-k nc4')).subarray(0, -500);
    writeFileSync(join(folder, 'cut.nc'), cut);
    await expect(openWeatherFile(join(folder, 'cut.nc'))).rejects.toThrow(/cut.nc is a damaged NetCDF-4 file/);
    await expect(openNetcdf(memorySource('cut.nc', cut))).rejects.toThrow(/cut.nc is a damaged NetCDF-4 file/);
  });
});
