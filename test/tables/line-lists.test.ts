import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { gzipSync, strToU8, zipSync } from 'fflate';
import { readLines, slantPath } from '../../src/index.js';
import { readLinesFile } from '../../src/node.js';
import { scratchFolder } from '../cli/run.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';

const folder = scratchFolder();

/** A made-up record in HITRAN's layout. */
const record = (perCm: number, species = ' 31', rest = '1.000E-22 1.000E-05.08000.100  100.00000.750.000000') =>
  `${species}${perCm.toFixed(6).padStart(12)} ${rest}`.padEnd(157) + '1.0';
const hitran = (...perCm: number[]) => perCm.map((one) => `${record(one)}\n`).join('');
const ROWS = ['  31  110.836040  0.4E-12  0.1  2.5  0.76  0.0', '  31  231.281511  0.2E-11  0.6  2.2  0.77  0.0'];
const list = (rows = ROWS) => ['molecule freq,GHz S(296K) B Wair Xair', ...rows, '   -1.  (ends)', 'Notes'].join('\n');
const read = (...all) => readLines(all.map((contents, i) => ({ name: 'abc'[i], contents })));
const centresOf = (...all) => read(...all).gases.ozone.map(({ centreGHz }) => Math.round(centreGHz));

test("HITRAN's units are converted, and lines above 1100 GHz are left out", () => {
  const [line, ...others] = read(hitran(10, 37, 1000)).gases.ozone;
  expect(others).toEqual([]);
  const expected = {
    centreGHz: 299.792458,
    strengthHzCm2: 3.1008523e-12,
    lowerEnergy: 0.51037698,
    widthGHzPerBar: 2.3669772,
    widthExponent: 0.75,
  };
  for (const [key, value] of Object.entries(expected)) expectClose(line[key], value, 1e-6, key);
});

test.each([hitran(3, 7), list()])('a list gives the same lines however it is saved: case %#', (text) => {
  const bytes = strToU8(text);
  const forms = [
    bytes,
    `\ufeff${text.replaceAll('\n', '\r\n')}`,
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    `# a note\n\n${text}\n\n`,
    `${text}\n${text}`,
    gzipSync(bytes),
    zipSync({ 'O3.header': strToU8('{}'), 'O3.data': bytes }),
  ];
  const { gases } = read(text);
  expect(gases.ozone).toHaveLength(2);
  for (const form of forms) expect(read(form).gases).toEqual(gases);
});

test.each([
  ['', /^a: it is empty/],
  ['<html>\n<body>Log in</body>\n</html>', /^a: it is neither HITRAN's/],
  ['nu,sw\n3.7,1e-22\n', /^a: it is neither HITRAN's/],
  [hitran(3, 7).slice(0, -30), /^a: line 2: it has 131 of a record's 160 characters; is the file cut short/],
  [hitran(3, 7).slice(0, 170), /^a: line 2: it is not one of HITRAN's records/],
  [hitran(3, 7).slice(1), /^a: line 1: it is not a record like those that follow/],
  [hitran(3, 7).replace('.0800', '.o800'), /^a: line 1: .*width/],
  [hitran(40, 1000), /^a: it has no line under 1100 GHz, which is 36.7 per cm/],
  [record(0.74, ' 11'), /line of H2O, which P.676 already has/],
  [record(2, ' 71'), /line of O2, which P.676 already has/],
  [hitran(3) + record(2, ' 41'), /line 2: it is a line of N2O, .*; give only ozone or carbon monoxide/],
  [record(2, '551'), /line of molecule 55/],
  [list().replace(/\n +-1.*/s, ''), /lacks the row of -1/],
  [list([ROWS[0].replace('0.1 ', 'x '), ROWS[1]]), /^a: line 2: it is not a record/],
  [list([ROWS[0], ROWS[1].slice(0, 28)]), /^a: line 3: it is not a molecule and five numbers/],
  [list([ROWS[0].replace('2.5', '2500')]), /^a: line 2: .*width/],
  [gzipSync(strToU8(hitran(3, 7))).subarray(0, -12), /^a: the gzip file is truncated/],
  [zipSync({ 'notes.txt': strToU8('none') }), /zip file with no .par/],
])('a bad file is refused by its cause: case %#', (contents, message) => {
  expect(() => read(contents)).toThrow(message);
});

test('files may share records, but two lists of the same lines are refused', () => {
  expect(centresOf(hitran(3, 7), hitran(3, 7))).toEqual([90, 210]);
  expect(centresOf(hitran(5, 7), hitran(3, 5, 7, 9))).toEqual([150, 210, 90, 270]);
  expect(Object.keys(read(list(), record(5, ' 51')).gases)).toEqual(['ozone', 'carbonMonoxide']);
  expect(centresOf(list(), record(5, ' 32'))).toEqual([111, 231, 150]);
  expect(() => read(list(), hitran(231.2816 / 29.9792458))).toThrow(/^b: it has ozone at 231.282 GHz, where a has/);
  expect(() => read(hitran(3, 9), list())).toThrow(/could count twice/);
});

test('too many lines are refused without reading the rest', () => {
  const bytes = strToU8(Array.from({ length: 100_000 }, (_, i) => hitran(1 + i * 3e-4)).join(''));
  let furthest = 0;
  const source = {
    size: bytes.length,
    read: (at: number, length: number) => bytes.subarray(at, (furthest = at + length)),
  };
  expect(() => read(source)).toThrow(/past the limit of 50000/);
  expect(furthest / bytes.length).toBeLessThan(0.51);
  expect(() => read({ ...source, size: 2e9 })).toThrow(/more than the limit of 1 GB/);
});

test('a frequency past the end of a list is warned of', () => {
  const warningsAt = (frequencyGHz) => slantPath({ frequencyGHz, elevationDeg: 90, lines: read(list()) }).warnings;
  expect([231.3, 345].map(warningsAt)).toEqual([[], [expect.stringMatching(/lines of ozone end at 231 GHz/)]]);
});

test('readLinesFile reads paths, and readLines says so', () => {
  const path = join(folder, 'o3.par.gz');
  writeFileSync(path, gzipSync(strToU8(hitran(3, 7))));
  expect(readLinesFile(path)).toEqual({ ...read(hitran(3, 7)), name: 'o3.par.gz' });
  expect(() => readLinesFile([path, join(folder, 'none')])).toThrow(/there is no such file/);
  expect(() => readLines(path)).toThrow(/use readLinesFile/);
});

describeUnless(missingTestData, 'real lists', () => {
  test('have the lines that their sources count', () => {
    const { name, gases } = readLinesFile(['o3_list.asc', 'CO.data'].map((one) => testData('inputs/lines', one)));
    expect([name, gases.ozone.length, gases.carbonMonoxide.length]).toEqual(['o3_list.asc, CO.data', 464, 50]);
    expect(gases.ozone[2]).toMatchObject({ centreGHz: 110.83604, strengthHzCm2: 0.3669e-12, widthGHzPerBar: 2.468 });
    expect(gases.carbonMonoxide.filter(({ centreGHz }) => Math.abs(centreGHz - 230.538) < 1e-4)).toHaveLength(1);
  });
});
