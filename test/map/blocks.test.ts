// Maps that are written in blocks of rows, against the same maps in memory.
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from '@jest/globals';
import { writeMap } from '../../src/files/map-file.js';
import { memorySource } from '../../src/formats/netcdf/byte-source.js';
import { openNetcdf } from '../../src/formats/netcdf/open.js';
import { createEngine, openWeather } from '../../src/index.js';
import { griddedData } from '../../src/map/gridded.js';
import { writeMapNetcdf } from '../../src/node.js';
import { scratchFolder } from '../cli/run.js';
import { era5Fields, era5File } from './made-weather.js';

const folder = scratchFolder();
const engine = await createEngine({ backend: 'simd', threads: 1 });
afterAll(() => engine.close());

const { t } = era5Fields();
const lacking = (isLost) =>
  openWeather(era5File({ t: { ...t, value: (node) => (isLost(node) ? NaN : t.value(node)) } }));
// The northern row has no air at all, and two other rows lack a column each.
const weather = await lacking(({ lat, lon }) => lat === 60 || (lon === 120 && lat !== 0));

const RAY = { frequenciesGHz: [22.235, 30, 94], elevationDeg: 30 };
const BY_ROWS = { blockValues: 1, mostDoubles: Infinity };

async function contentOf(path) {
  const dataset = await openNetcdf(memorySource(path, readFileSync(path)));
  const variables = {};
  for (const variable of dataset.variables) {
    const values = await variable.read(
      variable.shape.map(() => 0),
      variable.shape,
    );
    variables[variable.name] = { shape: variable.shape, bytes: variable.bytesPerValue, values: Array.from(values) };
  }
  return { variables, attributes: dataset.attributes };
}

test.each([
  ['weather', { weather, ...RAY, quantities: ['totalDb', 'downwellingTbK', 'excessPathM', 'columnarVapourKgM2'] }],
  ['every step and two rays', { weather, time: 'all', frequenciesGHz: [30], freeSpaceElevationsDeg: [5, 50] }],
  ['a satellite', { weather, frequenciesGHz: [30], satelliteLongitudeDeg: 50, minElevationDeg: 20 }],
  ['cells between columns, and outside them', { weather, ...RAY, stepDeg: 50, interpolate: true }],
  ['some rows', { weather, ...RAY, rows: [1, 3] }],
  ["P.835's seasons", { month: 7, stepDeg: 45, frequenciesGHz: [30, 60], elevationsDeg: [10, 90] }],
])('a map of %s is the same in blocks as in one piece', async (_, own) => {
  // Short cuts would depend on the size of a block.
  const options = { ...own, tolerance: 0 };
  const [inBlocks, inOne] = ['blocks.nc', 'one.nc'].map((name) => join(folder, name));
  const done = [];
  const written = await writeMap(engine, inBlocks, { ...options, onProgress: (now) => done.push(now) }, BY_ROWS);
  const whole = await writeMapNetcdf(engine, inOne, options);
  const comparable = (record) => ({ ...record, warnings: record.warnings.toSorted(), verification: 'any' });
  expect(comparable(written)).toEqual(comparable(whole));
  expect(done.every((now, i) => i === 0 || now.done > done[i - 1].done)).toBe(true);
  expect(done.at(-1).done).toBe(done[0].total);

  const [found, expected] = [await contentOf(inBlocks), await contentOf(inOne)];
  expect(found.variables).toEqual(expected.variables);
  expect(Object.keys(found.attributes)).toEqual(Object.keys(expected.attributes));
  expect(found.attributes.warnings).toBe(written.warnings.join('\n'));
  for (const { name, values } of griddedData(await engine.map(options)).variables)
    expect(found.variables[name].values).toEqual(Array.from(values));
});

test('counts are those of the whole map', async () => {
  const { warnings } = await writeMap(engine, join(folder, 'counted.nc'), { weather, ...RAY }, BY_ROWS);
  expect(warnings.filter((text) => /^\d+ of/.test(text))).toEqual([
    expect.stringMatching(/^8 of 24 cells had no usable/),
  ]);
});

test('a large map is in float32, with one status for all frequencies', async () => {
  const path = join(folder, 'large.nc');
  const options = { weather, frequenciesGHz: [30, 94], freeSpaceElevationsDeg: [-20, 30], tolerance: 0 };
  await writeMap(engine, path, options, { blockValues: 50, mostDoubles: 0 });
  const [{ variables }, map] = [await contentOf(path), await engine.map(options)];
  expect(variables.total_db).toEqual({ shape: [2, 2, 4, 6], bytes: 4, values: Array.from(map.totalDb, Math.fround) });
  expect(variables.status.shape).toEqual([2, 4, 6]);
  expect(variables.status.values).toEqual([...map.statusCodes.slice(0, 24), ...map.statusCodes.slice(48, 72)]);
  expect(new Set(variables.status.values).size).toBe(3);
});

test.each([
  ['has no usable column', async () => ({ weather: await lacking(() => true) })],
  [
    'region lies outside',
    () => ({ weather, region: { southDeg: -89, northDeg: -80, westDeg: 0, eastDeg: 9 }, stepDeg: 3 }),
  ],
  ['aborted', (stop) => ({ weather, signal: stop.signal, onProgress: ({ done }) => done > 12 && stop.abort() })],
  ['its disk has', () => ({ stepDeg: 0.04, frequenciesGHz: Array(1e6).fill(30), elevationDeg: 30 })],
  ['each row of this map', () => ({ stepDeg: 0.1, rows: [0, 1], frequenciesGHz: Array(60_000).fill(30) })],
])('a map that ends in "%s" leaves the old file and no other', async (message, optionsOf) => {
  const own = mkdtempSync(join(folder, 'failed-'));
  const path = join(own, 'a.nc');
  writeFileSync(path, 'old');
  const options = { ...RAY, ...(await optionsOf(new AbortController())) };
  await expect(writeMap(engine, path, options, BY_ROWS)).rejects.toThrow(message);
  expect([readdirSync(own), readFileSync(path, 'utf8')]).toEqual([['a.nc'], 'old']);
});
