import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import Papa from 'papaparse';
import { igra } from '../soundings/samples.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';
import { CLI, expectRefusal, jsonOf, ROOT, scratchFolder, skyloss } from './run.js';

const cwd = scratchFolder();
const SITES = join(ROOT, 'examples/sites.csv');
const LOG = 'time,T (C),RH (%),P (hPa)\n00:00,15.9,96,1008.5\n01:00,9.7,50,1008.3\n02:00,8.9,44,1009.6\n';
writeFileSync(join(cwd, 'log.csv'), LOG);

test("a station's log gives a loss for each row, and is refused as a profile", () => {
  const { stdout, stderr, status } = skyloss('specific --cases log.csv --freq 140 --format csv', { cwd });
  expect(status).toBe(0);
  const rows = Papa.parse(stdout.trim(), { header: true }).data;
  expect(rows.map((row) => Number(row.total_db_per_km).toFixed(6))).toEqual(['1.741510', '0.571198', '0.477744']);
  expect(stderr).toContain('column "T (C)" is the temperature, in C\n');
  expectRefusal('specific --profile log.csv --freq 140', '--cases', { cwd });
});

test("a table of sites gives each one's loss to a satellite", () => {
  const { rows } = jsonOf(['slant', '--cases', SITES, '--freq', '40', '--satellite-longitude', '13']);
  expect(rows.map(({ status }) => status)).toEqual(Array(5).fill('ok'));
  expect(rows[0]).toMatchObject({ site: 'Madrid', lat: '40.43N', 'altitude (m)': 800 });
  expectClose(rows[0].total_db, 0.47631017, 2e-5);
  expect(rows[0].free_space_elevation_deg).toBeCloseTo(39.982758, 6);
});

/** A row must have every column of the single command, with its value, when `flags` are given as columns. */
function expectAsSingle(command, flags, shared, env = process.env) {
  const input = `${Object.keys(flags).map((_, i) => `c${i}`)}\n${Object.values(flags)}\n`;
  const columns = Object.keys(flags).map((flag, i) => `c${i}=${flag}`);
  const single = jsonOf(
    `${command} ${shared} ${Object.entries(flags)
      .map(([flag, value]) => `--${flag} ${value}`)
      .join(' ')}`,
    { cwd, env },
  );
  const cases = jsonOf(`${command} ${shared} --cases - --columns ${columns}`, { cwd, env, input });
  const approximately = (row) =>
    Object.fromEntries(
      Object.entries(row).map(([key, value]) => [key, typeof value === 'number' ? expect.closeTo(value, 9) : value]),
    );
  expect(cases.rows).toMatchObject(single.rows.map(approximately));
  expect(cases.meta.editions).toEqual(single.meta.editions);
  expect(cases.meta.warnings).toEqual(single.meta.warnings);
}

test.each([
  [
    'specific',
    { 'dry-pressure': '990hPa', temperature: '-5C', 'dew-point': '-9C', distance: '2km' },
    '--freq 22,60 --over ice --opacity',
  ],
  [
    'slant',
    { freq: 90, elevation: 45, temperature: '30C', 'relative-humidity': 70, height: '50m' },
    '--radiometer --opacity --geometry',
  ],
  ['slant', { lat: '29.65N', lon: 91.1, month: 7, 'satellite-longitude': '100E' }, '--freq 40'],
  ['approx', { 'free-space-elevation': 8, atmosphere: 'low-latitude', height: '1km' }, '--freq 20,30 --edition 12'],
  ['refractivity', { percent: 10, gradient: -157, 'surface-refractivity': 320 }, ''],
  ['refractivity', { height: '2km', 'scale-height': 9 }, ''],
])('%s takes %j as columns', (command, flags, shared) => expectAsSingle(command, flags, shared));

describeUnless(missingTestData, "with ITU's maps", () => {
  const env = { ...process.env, SKYLOSS_DATA: testData('itu') };
  test('a site, its climate and its ground are columns too', () => {
    const lhasa = { lat: 29.65, lon: 91.1 };
    expectAsSingle('climate', { ...lhasa, percent: 1 }, '--quantity nwet_n,vapour_density_g_m3', env);
    expectAsSingle('approx', { ...lhasa, percent: 1, elevation: 31 }, '--freq 29', env);
    expectAsSingle('slant', { ...lhasa, height: 'ground' }, '--freq 40 --elevation 30', env);
  });
});

test('a column of times picks from a file of soundings; with one sounding it passes through', () => {
  writeFileSync(join(cwd, 'two.txt'), igra('2021 07 05 00 9999') + igra('2021 07 05 12 9999'));
  const command = 'slant --freq 30 --elevation 30 --profile two.txt';
  const options = { cwd, input: 'time\n2021-07-05 09:00\n2021-08-01\n' };
  const [single] = jsonOf(`${command} --time 2021-07-05T12`, { cwd }).rows;
  expect(jsonOf(`${command} --cases -`, options).rows).toMatchObject([
    { ...single, atmosphere_time: '2021-07-05T12:00:00Z' },
    { total_db: null, status: 'no-data' },
  ]);
  expect(
    jsonOf(`${command} --cases - --time 2021-07-05T12`, { cwd, input: 'time,height_km\nnoon,ground\n' }).rows,
  ).toMatchObject([single]);
});

test('names and notes come out as they went in, and no spreadsheet runs them', () => {
  const kept = [
    '007',
    '1e5',
    ' padded ',
    'Köln, "Dom"',
    'two\nlines',
    'a\u00a0b',
    '-4.25',
    '-4,25',
    '-5 °C',
    '-',
    '#1',
    '',
  ];
  const formulas = ['=1+1', '+cmd|a', '-2+3', '@A1'];
  const input = Papa.unparse([['note', 'height_km'], ...[...kept, ...formulas].map((note) => [note, 1])]);
  const { data } = Papa.parse(skyloss('refractivity --cases - --format csv', { input }).stdout.trimEnd());
  expect(data.slice(1).map(([note]) => note)).toEqual([...kept, ...formulas.map((text) => `'${text}`)]);
  expect(jsonOf('refractivity --cases -', { input }).rows.map(({ note }) => note)).toEqual([...kept, ...formulas]);
  expect(jsonOf('refractivity --cases -', { input: 'a,a,height_km\nx,y,1\n' }).rows[0]).toMatchObject({
    a: 'x',
    a_2: 'y',
  });
});

test.each([
  ['specific --cases log.csv', /no column is known to hold the frequency; give --freq /],
  ['specific --cases log.csv --freq 22 --temperature 15C', /--temperature.* given both by column "T \(C\)"/],
  ['specific --cases log.csv --freq 22 --columns 4=pressure:bar', /no row of log.csv can be used; line 2: /],
  ['specific --cases log.csv --freq 22 --out log.csv', /also an input/],
  ['specific --cases log.csv --freq 22 --out a.nc', /must end in one of/],
  ['specific --cases log.csv --freq 22 --dry-air', /--dry-air does not apply/],
  ['slant --cases log.csv --freq 22 --elevation 30 --layers', /--layers does not apply with --cases/],
  ['climate --cases none.csv', /no such file/],
  ['climate --lat 1 --lon 1 --columns a=lat', /--columns does not apply without --cases/],
])('%s is refused', (args, message) => {
  expectRefusal(args, message, { cwd });
  expect(readFileSync(join(cwd, 'log.csv'), 'utf8')).toBe(LOG);
});

test("the docs' commands run, and print what they show", () => {
  cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });
  const shown = [...readFileSync(join(ROOT, 'docs/cases.md'), 'utf8').matchAll(/^\$ skyloss (.+)\n([^`$]+)/gm)];
  expect(shown).toHaveLength(1);
  for (const [, args, text] of shown) {
    const { stdout, stderr } = skyloss(args, { cwd });
    for (const line of text.trimEnd().split('\n'))
      expect(`${stderr}${stdout}`).toContain(line.replace(/ *\.\.\.$/, ''));
  }
});

const PYTHON = '/usr/bin/python3';

describeUnless(
  spawnSync(PYTHON, ['-c', 'import pandas']).status !== 0 && `${PYTHON} has no pandas`,
  'from Python',
  () => {
    test('a pandas table goes in, and comes out with its results', () => {
      const args = [join(ROOT, 'examples/from-python.py'), process.execPath, CLI];
      const printed = execFileSync(PYTHON, args, { encoding: 'utf8', stdio: 'pipe' });
      expect(printed).toMatch(/^Madrid +0\.\d{4} +0\.4763$/m);
      expect(printed).toMatch(/^Kiruna +\d\.\d{4} +\d\.\d{4}$/m);
    });
  },
);
