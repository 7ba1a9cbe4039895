import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from '@jest/globals';
import { PROFILE_COLUMNS, profileHeightsKm, profileRow } from '../../src/report/profile.js';
import {
  ATMOSPHERE_NAMES,
  columnarVapourKgM2,
  readProfile,
  referenceAtmosphere,
  slantPath,
  type Atmosphere,
} from '../../src/index.js';
import { AIR, CSV, dstStd, expectSampleAir, igra, table, text, usual, wyomingPage } from '../soundings/samples.js';
import { expectClose } from '../support/close.js';
import { expectRefusal, jsonOf, scratchFolder, skyloss } from './run.js';

const cwd = scratchFolder();
const FILES = {
  'a.csv': CSV,
  'bare.csv': table('', (air) => [air.hPa, air.celsius, air.dew]),
  'record.gz': gzipSync(igra('2021 07 05 00 2310') + igra().replace('B  174B', 'B  1x4B') + igra('2021 07 06 00 2310')),
  'two.txt': igra() + igra().replace('99001', '99002'),
  'page.html': wyomingPage(['12'], '=1+1 &lt;script&gt;'),
  '99001.std': dstStd(['99001 71 13', '99001 72 13']),
  'dst_std_lst.csv': text('99001,VERTE,ZZ,47.5,356.75,88', '99002,AUTRE,ZZ,0,0,0'),
};
for (const [name, content] of Object.entries(FILES)) writeFileSync(join(cwd, name), content);

const lossDb = (atmosphere: Atmosphere, frequencyGHz: number) =>
  slantPath({ atmosphere, frequencyGHz, elevationDeg: 10 }).totalDb;

test('gives the air of the global atmosphere, and its columnar vapour', () => {
  const { meta, rows } = jsonOf('profile --height 0,5000m');
  expect(Object.keys(rows[0])).toEqual(PROFILE_COLUMNS);
  expectClose(rows[0].refractivity_n, 317.720369, 1e-9);
  expectClose(rows[0].dry_density_g_m3, (348.37 * (1013.25 - 9.972888786)) / 288.15, 1e-9);
  expectClose(rows[1].total_pressure_hpa, 540.4828091, 1e-9);
  expectClose(rows[1].modified_refractivity_m, rows[1].refractivity_n + 785, 1e-12);
  expectClose(meta.columnar_vapour_kg_m2, 15, 1e-3);
  expect(meta).toMatchObject({ backend: 'reference', editions: { p835: 7, p453: 14 } });
});

test.each([
  ['--lat 30 --month 7 --height 2', 7.224406556],
  ['--atmosphere mid-latitude-summer --atmosphere-edition 4 --height 12', 0],
  ['--surface-vapour-density 10 --height 0', 10],
  ['--profile a.csv --dry-air --height 1', 0],
])('%s chooses the atmosphere', (flags, density) => {
  expectClose(jsonOf(`profile ${flags}`, { cwd }).rows[0].vapour_density_g_m3, density, 1e-9);
});

test.each([
  ['csv', 1e-12],
  ['json', 1e-12],
  ['table', 1e-6],
])('what it writes as %s reads back', (format, tolerance) => {
  const { stdout } = skyloss(`profile --profile a.csv --format ${format}`, { cwd });
  expectSampleAir(readProfile(stdout), tolerance);
  expectClose(lossDb(readProfile(stdout), 22), lossDb(readProfile(CSV), 22), tolerance);
});

test.each(ATMOSPHERE_NAMES)('%s reads back to the same losses, with no warning', (name) => {
  const atmosphere = referenceAtmosphere(name);
  const again = readProfile(
    text(PROFILE_COLUMNS.join(), ...profileHeightsKm(atmosphere).map((h) => profileRow(atmosphere, h).join())),
  );
  for (const frequencyGHz of [10, 22.235, 60, 94, 183.31])
    expectClose(lossDb(again, frequencyGHz), lossDb(atmosphere, frequencyGHz), 1e-4);
  expect(again.warnings).toEqual([]);
});

test('--columns and a surface value reach the reader', () => {
  const { rows } = jsonOf('profile --profile bare.csv --columns pressure,temperature,dew-point --surface-height 88m', {
    cwd,
  });
  expectClose(rows[11].height_km, AIR[11].km, 1e-4);
});

test('--time all gives a row for each sounding, and reports the bad one', () => {
  const { status, stdout, stderr } = skyloss('profile --profile record.gz --time all --format json', { cwd });
  const { meta, rows } = JSON.parse(stdout);
  expect(status).toBe(0);
  expect(rows.map(({ time }: { time: string }) => time)).toEqual(['2021-07-05T00:00:00Z', '2021-07-06T00:00:00Z']);
  expectClose(rows[1].columnar_vapour_kg_m2, columnarVapourKgM2({ atmosphere: readProfile(CSV) }), 1e-12);
  expect(stderr).toMatch(/skipped record.gz, 2021-07-05T12:00:00Z: line 21/);
  expect(meta.warnings).toEqual([
    expect.stringMatching(/assumed above .* likewise in 1 more/),
    'skipped 1 of 3 soundings',
  ]);
});

test('--time all says when it mixes stations', () => {
  expect(jsonOf('ducts --profile two.txt --time all', { cwd }).meta.warnings.join()).toMatch(/more than one station/);
});

test('--list gives the soundings of a file, or the nearest station', () => {
  expect(jsonOf('profile --profile record.gz --list', { cwd }).rows).toHaveLength(3);
  const { rows } = jsonOf('profile --list --stations dst_std_lst.csv --lat 46.5 --lon -3.25', { cwd });
  expect(rows).toEqual([expect.objectContaining({ station: '99001', distance_km: expect.closeTo(111.195, 2) })]);
});

test('a folder, a place and a month pick a mean of the radiosonde set', () => {
  const { meta } = jsonOf('profile --profile . --lat 46.5 --lon -3 --month 7 --time 12', { cwd });
  expect(meta).toMatchObject({ station: '99001 VERTE', time: 'July 12Z' });
});

test('a sounding may come through standard input', () => {
  expect(jsonOf('profile --profile -', { input: table('pres,hght,temp,dwpt', usual) }).rows).toHaveLength(12);
});

test("a station's name stays text in CSV and SVG, and a PNG is drawn", () => {
  expect(skyloss('profile --profile page.html --time all --format csv', { cwd }).stdout).toMatch(
    /,"?'=1\+1 <script>"?\n/,
  );
  for (const out of ['a.svg', 'a.png'])
    expect(skyloss(`profile --profile page.html --out ${out}`, { cwd }).status).toBe(0);
  const svg = readFileSync(join(cwd, 'a.svg'), 'utf8');
  expect(svg).toContain('=1+1 &#60;script&#62;');
  expect(svg).not.toContain('<script');
  expect(readFileSync(join(cwd, 'a.png')).toString('latin1', 1, 4)).toBe('PNG');
});

test.each([
  ['--profile record.gz', /holds 3 soundings .* --time all/],
  ['--profile a.csv --height 5,0', /below the profile's lowest level/],
  ['--profile a.csv --atmosphere dry', /only one of --profile, --atmosphere/],
  ['--profile a.csv --atmosphere-edition 4', /--atmosphere-edition does not apply with --profile/],
  ['--profile a.csv --lat 3', /--lat does not apply to one file/],
  ['--columns p,t', /--columns does not apply here; it goes with --profile/],
  ['--lat 30', /--lat needs --month/],
  ['--profile record.gz --time all --out a.png', /one time/],
])('refuses %s', (flags, message) => expectRefusal(`profile ${flags}`, message, { cwd }));

test('a run that skips every sounding fails, and writes no file', () => {
  const { status, stderr } = skyloss('profile --profile record.gz --time all --height 0 --out all.csv', { cwd });
  expect(status).toBe(2);
  expect(stderr).toMatch(/no sounding .* can be used/);
  expect(() => readFileSync(join(cwd, 'all.csv'))).toThrow(/ENOENT/);
});
