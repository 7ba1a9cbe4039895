import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { referenceAtmosphere, seasonalAtmosphere, slantPath, specificAttenuation } from '../../src/index.js';
import { expectClose } from '../support/close.js';
import { examplesOf, ROOT, scratchFolder, skyloss } from './run.js';

const cwd = scratchFolder();
const node = (...args) => execFileSync(process.execPath, args, { cwd, encoding: 'utf8' });

/** The words of each line that an example prints below its heading. */
const rowsOf = (name) =>
  node(join(ROOT, 'examples', name))
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.trim().split(/ +/));

test('the examples use only the public package', () => {
  const names = readdirSync(join(ROOT, 'examples')).filter((name) => name.endsWith('.js'));
  expect(names).toEqual(['link-budget.js', 'oxygen-band.js', 'radiometer.js', 'satellite-pass.js']);
  for (const name of names) {
    const imports = [...readFileSync(join(ROOT, 'examples', name), 'utf8').matchAll(/ from '(.+)';/g)].map(
      ([, from]) => from,
    );
    expect(imports.filter((from) => !/^(node:|satellite\.js$)/.test(from))).toEqual(['skyloss']);
  }
});

test('the link budget', () => {
  const rows = rowsOf('link-budget.js');
  const [zenith, at30] = rows.map((row) => row.map(Number));
  const { totalDb } = slantPath({
    frequencyGHz: 19.7,
    elevationDeg: 90,
    heightKm: 0.1,
    atmosphere: 'mid-latitude-summer',
  });
  expect(zenith[2]).toBeCloseTo(totalDb, 3);
  expectClose(at30[2], 2 * totalDb, 5e-3);
  expect(at30[1]).toBeCloseTo(30.03, 2);
  expect(at30[4]).toBeCloseTo(at30[2] + 10 * Math.log10((150 + at30[3]) / 152.7), 2);
  expect(rows[4]).toEqual(['-2', 'below-horizon']);
});

test('the satellite pass', () => {
  const rows = rowsOf('satellite-pass.js');
  const numbersOf = (some) => some.map((row) => row.slice(1).map(Number));
  const pass = numbersOf(rows.filter(([time]) => /^\d\d:\d\d/.test(time)));
  expect(pass.length).toBeGreaterThan(7);
  const station = { frequencyGHz: 26, heightKm: 0.8, atmosphere: seasonalAtmosphere({ latitudeDeg: 40.43, month: 7 }) };
  const lossAt = (freeSpaceElevationDeg) => slantPath({ ...station, freeSpaceElevationDeg, toHeightKm: 550 }).totalDb;
  for (const [elevationDeg, rangeKm, lossDb] of pass) {
    expectClose(lossDb, lossAt(elevationDeg), 5e-3);
    // The triangle of the Earth's centre, the station and an orbit of 15.05 turns a day.
    const up = 6371 * Math.sin((elevationDeg * Math.PI) / 180);
    expectClose(rangeKm, Math.sqrt(up * up + 6925 ** 2 - 6371 ** 2) - up, 0.03);
  }
  const exceeded = rows.filter((row) => row[1] === '%').map(([percent, , lossDb]) => [Number(percent), Number(lossDb)]);
  expect(exceeded.map(([percent]) => percent)).toEqual([1, 10, 50, 90]);
  // Were the satellite equally likely anywhere over the cap that is seen above 5 degrees, half of the time it would be
  // under 13.2 degrees.
  expectClose(exceeded[2][1], lossAt(13.2), 0.1);
  expect(exceeded[0][1] < lossAt(5) && exceeded[0][1] > lossAt(5.5)).toBe(true);
});

test('the radiometer', () => {
  const rows = rowsOf('radiometer.js');
  expect(rows.map(([vapour]) => Number(vapour))).toEqual([0, 5, 10, 15, 20, 25]);
  expect([rows[3][1], rows[3][3]]).toEqual(['32.62', '284.76']);
});

test('the oxygen band', () => {
  const rows = rowsOf('oxygen-band.js').slice(0, 5);
  expect(rows.map(([heightKm]) => Number(heightKm))).toEqual([0, 5, 10, 15, 20]);
  for (const [heightKm, at60] of rows) {
    const air = referenceAtmosphere().airAt(Number(heightKm));
    expect(Number(at60)).toBeCloseTo(specificAttenuation({ frequencyGHz: 60, ...air }).totalDbPerKm, 3);
  }
  expect(readFileSync(join(cwd, 'oxygen-band.svg'), 'utf8').match(/<polyline points="[\d., ]+"/g)).toHaveLength(5);
});

test.each([
  ['specific', 5],
  ['slant', 10],
])('the examples in the help of %s run', (command, count) => {
  const examples = examplesOf(command);
  expect(examples).toHaveLength(count);
  for (const args of examples) {
    const { status, stdout, stderr } = skyloss(args, { cwd });
    const out = /--out (\S+)/.exec(args)?.[1];
    expect({ args, status, stderr }).toEqual({ args, status: 0, stderr: expect.not.stringContaining('warning') });
    expect(out ? readFileSync(join(cwd, out), 'latin1') : stdout).toMatch(/^(.PNG|<svg |frequency_ghz )/);
  }
});

test("the README's commands run, and print what it shows", () => {
  const readme = readFileSync(join(ROOT, 'README.md'), 'utf8');
  const [, args, shown] = /\$ npx skyloss (.+)\n([^`]+)/.exec(readme);
  expect(skyloss(args).stdout).toBe(shown);
  cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });
  const printing = [...readme.matchAll(/^npx skyloss ((?:specific|slant) (?!.*--out).+)$/gm)];
  expect(printing).toHaveLength(4);
  for (const [, command] of printing) expect(skyloss(command, { cwd }).stdout).toMatch(/\btotal_db\b/);
  const drawing = [...readme.matchAll(/^npx skyloss (.+ --out (\S+))$/gm)];
  expect(drawing).toHaveLength(2);
  for (const [, command, out] of drawing) {
    expect(skyloss(command, { cwd }).status).toBe(0);
    expect(readFileSync(join(cwd, out), 'latin1')).toMatch(/^.PNG/);
  }
});

test('npm start sweeps the band, checks it and draws it', () => {
  const summary = node(
    join(ROOT, 'node_modules/tsx/dist/cli.mjs'),
    '--tsconfig',
    join(ROOT, 'tsconfig.json'),
    join(ROOT, 'scripts/start.ts'),
  );
  expect(summary).toMatch(/ 60 GHz +153\.99\d dB/);
  expect(summary).toMatch(/Back end: simd/);
  const difference = Number(/difference from the reference (\S+) .*all 3997/.exec(summary)[1]);
  expect(difference > 0 && difference < 2e-5).toBe(true);
  expect(readFileSync(join(cwd, 'spectrum.png'), 'latin1')).toMatch(/^.PNG/);
});
