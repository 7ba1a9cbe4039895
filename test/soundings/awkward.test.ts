import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import Papa from 'papaparse';
import {
  columnarVapourKgM2,
  loadProfileInput,
  readProfile,
  readProfiles,
  slantPath,
  type Atmosphere,
} from '../../src/index.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';

const path = (file: string) => testData('inputs/soundings-awkward', file);
const load = (file: string) => loadProfileInput(readFileSync(path(file)));
const lossDb = (atmosphere: Atmosphere) => slantPath({ atmosphere, frequencyGHz: 30, elevationDeg: 30 }).totalDb;

function expectedRows() {
  const csv = readFileSync(path('expected.csv'), 'utf8');
  return Papa.parse<Record<string, string>>(csv, { header: true, skipEmptyLines: true }).data;
}

const LOG = 'real/20210406-023652_R5140539_RS41_403800_sonde.log';
const CAUSES: Record<string, RegExp | number> = {
  '03-humidities-disagree.csv': /disagree.* "RH \(%\)" is used/,
  '05-two-soundings-interleaved.csv': /2 soundings \(hour 0, hour 12\)/,
  '11-format-not-named.txt': 0.7611,
  '13-wrong-line-named.csv': /line 6: .* dew point/,
  [LOG]: /every pressure is -1/,
};

/** For each other file: its soundings, the first one's station in km, and the range of its columnar vapour. */
const OTHERS: Record<string, [count: number, groundKm: number, leastKgM2: number, mostKgM2: number]> = {
  'real/D20200119_165514QC.nc': [1, 0, 22, 35], // trade-wind air in winter
  'real/RS92.PAY_20170712T000000.txt': [1, 0.491, 32.5, 33.9], // GRUAN gives 33.2 for this flight
  'real/barcelona.json': [1, 0.098, 20, 30],
  'real/nkx-raob-1.txt': [1, 0.137, 15, 25],
  'real/rap_oun.buf': [22, 0.358, 10.1, 10.7], // it gives 10.43
  'real/tro.atm': [1, 0, 40.5, 42], // the tropical model is known as 4.1 g/cm2
};

describeUnless(missingTestData, "instruments' files, and files with one fault each", () => {
  test('give the expected loss, warning or refusal', async () => {
    const rows = expectedRows();
    expect(rows).toHaveLength(24);
    for (const { file, extra_flags: flags, expected_total_db_30ghz_30deg: stated } of rows) {
      const input = await load(file);
      const read = () => readProfile(input, { columns: flags.split(' ')[1] });
      const expected = CAUSES[file] ?? Number(stated);
      if (stated === 'warn') expect(read().warnings.join()).toMatch(expected as RegExp);
      else if (expected instanceof RegExp) expect(read).toThrow(expected);
      else expectClose(lossDb(read()), expected, file.startsWith('real') ? 5e-3 : 1e-3, file);
    }
  });

  test('are all tried', () => {
    const listed = expectedRows().map(({ file }) => file);
    const files = readdirSync(path('real')).map((file) => `real/${file}`);
    expect(files.filter((file) => !listed.includes(file)).sort()).toEqual(Object.keys(OTHERS));
  });

  test.each(Object.entries(OTHERS))('%s', async (file, [count, groundKm, least, most]) => {
    const profiles = [...readProfiles(await load(file))];
    expect(profiles).toHaveLength(count);
    expect(profiles[0].groundKm).toBeCloseTo(groundKm, 2);
    const kgM2 = columnarVapourKgM2({ atmosphere: profiles[0] });
    expect([kgM2 > least, kgM2 < most]).toEqual([true, true]);
    expect(profiles.flatMap(({ warnings }) => warnings).join()).not.toMatch(/disagree|fault|wrong|unusual/);
  });

  test.each([
    ['real/PAY-RS-01_2_RS92-GDP_002_20170712T000000_1-000-001.nc', 33.2],
    ['real/04102400.JAN', 1.79 * 25.4],
  ])('%s has the columnar vapour that it states', async (file, kgM2) => {
    expectClose(columnarVapourKgM2({ atmosphere: readProfile(await load(file)) }), kgM2, 0.015);
  });

  test('the advice of the refusals works', async () => {
    const two = await load('05-two-soundings-interleaved.csv');
    expectClose(lossDb(readProfile(two, { time: 'hour 0' })), 0.76121, 1e-4);
    expectClose(lossDb(readProfile(two, { time: '12' })), 0.36552, 1e-4);
    expect(readProfile(await load(LOG), { surfacePressureHPa: 670 }).levelHeightsKm.length).toBeGreaterThan(400);
  });

  test("a station's own height is its lowest level", () => {
    const atmosphere = readProfile(readFileSync(testData('inputs/soundings/wyoming-text/bna_day1.txt')));
    expect(slantPath({ atmosphere, heightKm: 0.18, frequencyGHz: 30, elevationDeg: 30 }).totalDb).toBe(
      lossDb(atmosphere),
    );
  });
});
