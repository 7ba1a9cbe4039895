import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { blocksOf } from '../../src/cli/output/blocks.js';
import { slantPath, slantPathLayers } from '../../src/index.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';
import { expectRefusal, jsonOf, scratchFolder, skyloss } from './run.js';

const cwd = scratchFolder();
const COLUMNS = 'frequency_ghz elevation_deg total_db oxygen_db water_vapour_db bending_deg excess_path_m status'.split(
  ' ',
);

/** Expects each numeric cell to be the library's value of the same name: `total_db` is `totalDb`. */
function expectRow(row, expected, tolerance) {
  for (const [column, value] of Object.entries(row)) {
    const key = column.replace('ghz', 'gHz').replace(/_(.)/g, (_, letter) => letter.toUpperCase());
    if (typeof value === 'number') expectClose(value, expected[key], tolerance, column);
    else expect([column, value ?? NaN]).toEqual([column, expected[key]]);
  }
}

test("ITU's example", () => {
  const { meta, rows } = jsonOf('slant --freq 28 --elevation 30');
  expect(rows.map(Object.keys)).toEqual([COLUMNS]);
  expectClose(rows[0].total_db, 0.47081173472870474, 1e-8);
  expect(meta).toMatchObject({ backend: 'reference', editions: { p676: 13, p835: 7, p453: 14 }, warnings: [] });
});

test('every flag of the path reaches every cell, and a ray with no answer is a row', () => {
  const { rows } = jsonOf(
    'slant --freq 60,28 --elevation -2:2:2 --height 10,500m --to-height 550 --atmosphere low-latitude --edition 10 ' +
      '--brightness --surface-emissivity 0.6 --surface-temperature 27C --phase --geometry --backend reference',
  );
  const common = { toHeightKm: 550, atmosphere: 'low-latitude', edition: 10, phase: true, brightness: true };
  const inputs = [10, 0.5].flatMap((heightKm) =>
    [-2, 0, 2].flatMap((elevationDeg) => [60, 28].map((frequencyGHz) => ({ heightKm, elevationDeg, frequencyGHz }))),
  );
  expect(rows).toHaveLength(12);
  expect(Object.keys(rows[0]).slice(8).join(' ')).toBe(
    'downwelling_k upwelling_k phase_deg free_space_elevation_deg reciprocal_elevation_deg grazing_height_km trapped_at_km height_km',
  );
  inputs.forEach((input, i) => {
    const path = slantPath({ ...common, ...input, surfaceEmissivity: 0.6, surfaceTemperatureK: 300.15 });
    expectRow(rows[i], { ...input, ...path }, 1e-11);
  });
  expect(rows[6]).toMatchObject({ status: 'hits-ground', total_db: null });
});

test('free-space elevations go in, and both kinds come out', () => {
  const { rows } = jsonOf('slant --freq 28 --free-space-elevation 4.81280966,-2');
  expectClose(rows[0].elevation_deg, 5, 1e-9);
  expect(rows[1]).toMatchObject({ free_space_elevation_deg: -2, elevation_deg: null, status: 'below-horizon' });
});

test('--phase holds across the pieces in which the reference computes it', () => {
  const { rows } = jsonOf('slant --freq 1:80:1 --elevation 21:90:1 --height 20 --phase --backend reference');
  for (const row of [rows[0], rows[66], rows[66 * 70 + 3], rows.at(-1)]) {
    const { phaseDeg } = slantPath({
      frequencyGHz: row.frequency_ghz,
      elevationDeg: row.elevation_deg,
      heightKm: 20,
      phase: true,
    });
    expectClose(row.phase_deg, phaseDeg, 1e-11);
  }
});

test('--layers lists the layers in the order of the ray', () => {
  const { rows } = jsonOf('slant --freq 28,60 --elevation -2,-5 --height 10 --layers --phase --backend reference');
  const ray = slantPathLayers({ frequencyGHz: 60, elevationDeg: -2, heightKm: 10 });
  expect(rows).toHaveLength(2 * ray.layers.length + 2);
  ray.layers.forEach((layer, i) => expectRow(rows[2 * i + 1], { frequencyGHz: 60, ...ray, ...layer }, 1e-11));
  expect(rows.at(-1)).toMatchObject({ elevation_deg: -5, status: 'hits-ground', total_db: null });
});

test('--verify compares every result of every height', () => {
  const { stdout, stderr } = skyloss(
    'slant --freq 20:29:1 --elevation 10,30 --height 0,1 --backend simd --verify --format json',
  );
  expect(stderr).toMatch(/^verified: largest difference from the reference \d\.\de-[678] .*all 40 results\n$/);
  expect(JSON.parse(stdout).meta).toMatchObject({ backend: 'simd', verification: { checked: 40, complete: true } });
});

test.each([
  [5, 400_000],
  [2, 2_500_000],
  [1, 1],
])('blocks cover %d rows of %d frequencies in order, and progress rises to the end', (rowCount, width) => {
  const progress = [];
  const frequencies = new Float64Array(width);
  let next = 0;
  for (const { rows, frequenciesGHz, run } of blocksOf(rowCount, frequencies, {
    onProgress: (p) => progress.push(p.done / p.total),
  })) {
    const size = (rows[1] - rows[0]) * frequenciesGHz.length;
    expect([rows[0] * width + frequenciesGHz.byteOffset / 8, size <= 2 ** 20]).toEqual([next, true]);
    next += size;
    run.onProgress({ done: 7, total: 7 });
  }
  expect([next, progress.at(-1), progress]).toEqual([rowCount * width, 1, progress.toSorted()]);
});

test.each([
  [
    '--freq 28 --elevation -10:90:10',
    ['Elevation (degrees)', 'Water vapour', '1 of 11 rays are not drawn: hits-ground'],
  ],
  ['--freq 20:30:1 --elevation 30 --brightness', ['Brightness temperature (K)', 'Upwelling']],
  ['--freq 60 --elevation -2 --height 10 --layers', ['Height (km)', 'Loss per kilometre of height']],
])('%s is drawn', (flags, labels) => {
  expect(skyloss(`slant ${flags} --out a.svg`, { cwd }).status).toBe(0);
  for (const label of labels) expect(readFileSync(join(cwd, 'a.svg'), 'utf8')).toContain(label);
});

test.each([
  ['', /give one of --elevation, --free-space-elevation/],
  ['--elevation 30 --surface-temperature 280', /--surface-temperature does not apply without/],
  ['--elevation 30 --layers --radiometer', /--radiometer does not apply with --layers/],
  ['--elevation 30 --phase --out a.png', /--phase does not apply to a picture/],
  ['--elevation 30,40 --height 0,1 --out a.png', /room for two/],
  ['--elevation -5 --layers --out a.png', /no layer to draw.*hits-ground/],
])('%j is refused', (flags, message) => {
  expectRefusal(`slant --freq 28,30 ${flags}`, message, { cwd });
});

describeUnless(missingTestData, 'slant through real soundings', () => {
  const sounding = (name) => ['slant', '--freq', '30', '--profile', testData('inputs/soundings', name)];

  test('a duct traps the lowest ray', () => {
    const { meta, rows } = jsonOf([...sounding('wyoming-text/sounding_high_tropo.txt'), '--elevation', '0.05,1']);
    expect(rows.map(({ status }) => status)).toEqual(['trapped', 'ok']);
    expect(rows[1].total_db).toBeCloseTo(23.71, 2);
    expect(meta.warnings).toContainEqual(expect.stringMatching(/assumed above/));
  });

  test('--time all gives each sounding as it is alone', () => {
    const flags = [...sounding('igra2/USM00070026-data.txt.zip'), '--elevation', '30', '--time'];
    const { meta, rows } = jsonOf([...flags, 'all']);
    expect(rows.length).toBeGreaterThan(1);
    const { time, ...last } = rows.at(-1);
    expect(jsonOf([...flags, time]).rows).toEqual([last]);
    expect(meta.warnings).toContainEqual(expect.stringMatching(/assumed above/));
  });
});
