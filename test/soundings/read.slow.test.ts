import { gzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import { strToU8, zipSync } from 'fflate';
import { listProfiles, readProfile, readProfiles, type ProfileOptions, type SkippedProfile } from '../../src/index.js';
import { expectClose } from '../support/close.js';
import { armSample } from './arm-sample.js';
import {
  AIR,
  CSV,
  dstStd,
  expectSampleAir,
  igra,
  JSON_ROWS,
  SPC,
  text,
  usual,
  WYOMING,
  wyomingPage,
} from './samples.js';

const TIMES = ['2021 07 05 00 2310', '2021 07 05 12 1102', '2021 08 06 99 1745', '2021 08 07 99 9999'];
const RECORD = TIMES.map((when) => igra(when)).join('');
const timesOf = (profiles: Iterable<{ time?: string }>) => Array.from(profiles, ({ time }) => time);
const cutAfter = (whole: string, mark: string) => whole.slice(0, whole.indexOf(mark) + mark.length);

describe('a file of many soundings', () => {
  test.each<[ProfileOptions, string]>([
    [{ time: '2021-07-05T12' }, '2021-07-05T12:00:00Z'],
    [{ time: '2021-07-05 00Z' }, '2021-07-05T00:00:00Z'],
    [{ time: '2021070512' }, '2021-07-05T12:00:00Z'],
    [{ time: '2021-07-05T14:00+02:00' }, '2021-07-05T12:00:00Z'],
    [{ time: new Date('2021-07-05T12:00Z') }, '2021-07-05T12:00:00Z'],
    [{ time: '2021-08-06' }, '2021-08-06T17:45:00Z'],
    [{ time: '2021-08-07' }, '2021-08-07'],
    [{ time: '12Z', month: 7, station: 'zzm00099001' }, '2021-07-05T12:00:00Z'],
  ])('%j picks one', (options, time) => expect(readProfile(RECORD, options).time).toBe(time));

  test('says what it holds when none or several are picked', () => {
    const all =
      '4 soundings of ZZM00099001 (2021-07-05T00:00:00Z, 2021-07-05T12:00:00Z, 2021-08-06T17:45:00Z, 2021-08-07)';
    expect(() => readProfile(RECORD)).toThrow(`holds ${all}; pick one`);
    expect(() => readProfile(RECORD, { time: '2021-02-30' })).toThrow(
      `no sounding has time "2021-02-30"; the file holds ${all}`,
    );
    expect(() => readProfile(RECORD, { time: '2021-07-05' })).toThrow(/holds 2 soundings .* with time "2021-07-05"/);
    expect(() => readProfile(CSV, { month: 7 })).toThrow(/no sounding has month 7; .*no stated time/);
    expect(timesOf(listProfiles(RECORD, { month: 8 }))).toEqual(['2021-08-06T17:45:00Z', '2021-08-07']);
  });

  test('of two at one time, the first is used, with a warning', () => {
    expect(readProfile(igra() + igra()).warnings[0]).toMatch(/2 soundings of this time; the first/);
  });

  test('a bad sounding is reported and skipped, or else is an error', () => {
    const input = igra(TIMES[0]).replace('B  174B', 'B  1x4B') + igra(TIMES[1]) + igra(TIMES[2]).slice(0, 300);
    const skipped: SkippedProfile[] = [];
    expect(timesOf(readProfiles(input, { onSkip: (one) => skipped.push(one) }))).toEqual(['2021-07-05T12:00:00Z']);
    expect(skipped.map(({ message }) => message)).toEqual([
      expect.stringMatching(/^2021-07-05T00:00:00Z: line 7: " {2}1x4" in columns 23 to 27/),
      expect.stringMatching(/^2021-08-06T17:45:00Z: the file is truncated at line 34: .* 13 levels, but 4 follow/),
    ]);
    expect(() => [...readProfiles(input)]).toThrow(/line 7/);
  });

  test.each([
    ['05.07.2021 12:00', '2021-07-05T12:00:00Z'],
    ['5 Jul 2021 12:00', '2021-07-05T12:00:00Z'],
    ['05-JUL-2021', '2021-07-05'],
    ['July 5, 2021 12:00', '2021-07-05T12:00:00Z'],
    ['05/07/2021 12:00', '05/07/2021 12:00'],
  ])("a table's date %s is %s", (written, time) => {
    const input = text('time,pres,hght,temp,dwpt', ...AIR.map((air) => `"${written}",${usual(air)}`));
    expect(readProfile(input, { time: written }).time).toBe(time);
  });

  test('a label in the first row alone holds for the rows below it', () => {
    const rows = ['A,2021-07-05', ',2021-07-06'].flatMap((labels) =>
      AIR.map((air, i) => `${i ? ',' : labels},${usual(air)}`),
    );
    const profile = readProfile(text('station,date,pres,hght,temp,dwpt', ...rows), { time: '2021-07-06' });
    expectSampleAir(profile);
    expect(profile.station).toBe('A');
  });

  test('an SPC sounding may have spaces for its commas', () => expectSampleAir(readProfile(SPC.replaceAll(',', ' '))));

  test("SHARPpy's title may give the place", () => {
    expect(readProfile(SPC.replace('/1200', '/1200 47.5,-3.25'))).toMatchObject({
      station: 'VRT',
      latitudeDeg: 47.5,
      longitudeDeg: -3.25,
    });
  });

  test('is read a piece at a time', () => {
    const bytes = strToU8(igra().repeat(3000));
    let reached = 0;
    const read = (offset: number, length: number) => bytes.subarray(offset, (reached = offset + length));
    expectSampleAir(readProfiles({ size: bytes.length, read }).next().value as never);
    expect(reached).toBeLessThan(bytes.length / 10);
  });

  test("Wyoming's page, SPC files that are joined, and a table with a time column", () => {
    const rows = AIR.flatMap((air) => ['2021-07-05,00:00', '2021-07-05,12:00'].map((when) => `${when},${usual(air)}`));
    for (const input of [
      wyomingPage(['00', '12']),
      SPC.replace('/12', '/00') + SPC,
      text('date,time,pres,hght,temp,dwpt', ...rows),
    ]) {
      const profiles = [...readProfiles(input)];
      expect(timesOf(profiles)).toEqual(['2021-07-05T00:00:00Z', '2021-07-05T12:00:00Z']);
      profiles.forEach((profile) => expectSampleAir(profile));
    }
  });

  test('a date that does not begin with its year is kept as text, not guessed', () => {
    const rows = ['01/02/2021', '02/01/2021'].flatMap((date) => AIR.map((air) => `${date},${usual(air)}`));
    expect(readProfile(text('date,pres,hght,temp,dwpt', ...rows), { time: '02/01/2021' }).time).toBe('02/01/2021');
  });

  test('a zip file of several files', () => {
    const zip = zipSync({
      'a.csv': strToU8(CSV),
      'b.txt': strToU8(SPC),
      'c.txt': strToU8('none'),
      'README.md': strToU8('x'),
    });
    expect(() => readProfile(zip)).toThrow(/2 soundings \(a.csv at no stated time, VRT at 2021.* --station/);
    expect(readProfile(zip, { station: 'a.csv' }).warnings[0]).toMatch(/^skipped "c.txt": this is neither/);
  });
});

describe('IGRA', () => {
  test('missing heights come from the hypsometric equation, downward too', () => {
    const profile = readProfile(igra(undefined, (i) => i === 5 || i === 9));
    AIR.forEach(({ km }, i) => expect(Math.abs(profile.levelHeightsKm[i] - km)).toBeLessThan(0.001));
    expect(profile.warnings[0]).toBe('the heights of 10 of the 12 levels come from the hypsometric equation');
  });

  test('relative humidity, in tenths of a percent, stands in for the dew point', () => {
    const profile = readProfile(igra().replace('246B-9999    55', '246B  500 -8888'));
    expectClose(profile.airAt(profile.groundKm).vapourDensityGM3, (AIR[0].rho * 0.5) / AIR[0].rh, 1e-12);
  });

  test('a sounding with no surface level says so', () => {
    expect(readProfile(igra().replace('\n21 ', '\n20 ')).warnings[0]).toMatch(/no whole surface level/);
  });
});

test("ARM's NetCDF, without its missing and bad levels", () => {
  for (const bytes of [armSample(), gzipSync(armSample())]) {
    const profile = readProfile(bytes);
    expectSampleAir(profile, 1e-6);
    expect(profile).toMatchObject({
      format: 'arm',
      station: 'vrt M1',
      time: '2021-07-05T11:02:00Z',
      latitudeDeg: 47.5,
    });
  }
});

describe('what is not a whole sounding is named for what it is', () => {
  const bytes = (latin1: string) => Buffer.from(latin1, 'latin1');
  test.each<[string | Uint8Array, RegExp]>([
    [cutAfter(CSV, '700,3'), /truncated at line 8: it has 2 cells/],
    [cutAfter(CSV, 'dew point (°C)\n'), /truncated at line 1: it has a header, but no rows/],
    [cutAfter(WYOMING, '  -10.'), /truncated at line 15/],
    [cutAfter(wyomingPage(), '-27.5'), /truncated at line 17/],
    [cutAfter(SPC, '-27.50'), /truncated at line 15: .* %END%/],
    [cutAfter(RECORD, '\n#ZZM00099001 2021 07'), /holds 2 soundings/],
    [cutAfter(dstStd(), '500.000'), /truncated at line 10/],
    [dstStd().slice(0, -4), /truncated at line 14/],
    [JSON_ROWS.slice(0, 200), /truncated at line \d+: its JSON is not closed/],
    [JSON_ROWS.replace('"hght_m"', 'hght_m'), /line 4: this is not valid JSON/],
    [armSample().subarray(0, -40), /truncated at byte \d+: its header announces 14 levels/],
    [armSample().subarray(0, 100), /truncated at byte 100/],
    [gzipSync(RECORD).subarray(0, -30), /gzip file is truncated/],
    [zipSync({ a: strToU8(CSV) }).subarray(0, -30), /zip file is truncated/],
    ["<HTML><BODY>\nCan't get 99001 Observations at 03Z 05 Jul 2021.\n<P>", /server had no sounding.*Can't get 99001/],
    ['<!DOCTYPE html><title>404 Not Found</title>', /a web page/],
    ['{"error":"not found"}', /JSON holds no table/],
    ['', /the file is empty/],
    [igra().replace(/ +/g, '\t'), /IGRA file whose fixed columns have been moved/],
    [`Content-Transfer-Encoding: quoted-printable\n\n${wyomingPage()}`, /web archive .* "HTML only"/],
    [CSV.replace('950', '9\x0050'), /NUL or other control characters/],
    [`// exported\n${JSON_ROWS}`, /JSON below a comment/],
    ['Dear colleague,\nhere it is.\n', /neither a sounding .* it begins "Dear colleague,"/],
    ['soundings/today.csv', /looks like a file's name/],
    ['TTAA 55121 99001 99003 24656\n', /coded TEMP message/],
    ['version https://git-lfs.github.com/spec/v1\n', /Git LFS pointer/],
    [zipSync({ '[Content_Types].xml': strToU8('<') }), /spreadsheet/],
    [bytes('\x89PNG\r\n\x1a\n\0\0'), /a picture/],
    [bytes('\x89HDF\r\n\x1a\n\0\0'), /NetCDF-4/],
    [bytes('BUFR\0\x10\0\x04'), /BUFR/],
    [bytes('%PDF-1.7\n'), /PDF/],
    [bytes('\xd0\xcf\x11\xe0\xa1\xb1'), /Excel 97/],
    [bytes('\x01\x02\x03\x04\x05\x06'), /binary file/],
  ])('case %#', (input, message) => expect(() => readProfile(input)).toThrow(message));
});

describe('limits', () => {
  const levels = (count: number) => {
    const rows = Array.from({ length: count }, (_, i) => `${i / 1e4},${(1013 * Math.exp(-i / 8e4)).toFixed(6)},273,1`);
    return `z_km,p_hPa,T_K,rho_g_m3\n${rows.join('\n')}\n`;
  };

  test('100 000 levels are read, and one more is refused', () => {
    expect(readProfile(levels(100_000)).levelHeightsKm).toHaveLength(100_000);
    expect(() => readProfile(levels(100_001))).toThrow(/100001 levels are more than the limit of 100000/);
  });

  test('a large table, a long line and a zip bomb are refused', () => {
    const zeros = Buffer.alloc(33e6, '0');
    expect(() => readProfile(zeros)).toThrow(/larger than 32 MB/);
    expect(() => readProfile(zeros.subarray(0, 1e6))).toThrow(/line 1 is longer/);
    expect(() => readProfile('\n'.repeat(2e6).replace('\n', 'x'))).toThrow(/more lines than/);
    expect(() => readProfile(gzipSync(Buffer.concat([strToU8(igra()), zeros])))).toThrow(/zip bomb/);
    expect(() => readProfile({ size: 5e9, read: () => zeros })).toThrow(/larger than the limit of 4 GB/);
  });
});

test.each<[unknown, unknown, RegExp]>([
  [CSV, { colums: 'p' }, /no option "colums"/],
  [CSV, { time: 12 }, /time must be a Date or text/],
  [CSV, { month: 13 }, /month 13/],
  [CSV, { surfaceHeightKm: 345 }, /looks like metres/],
  [CSV, { surfacePressureHPa: 101.3 }, /looks like kPa/],
  [SPC, { columns: 'p,z' }, /--columns does not apply/],
  [new Blob([CSV]), {}, /await its arrayBuffer/],
  [undefined, {}, /give a file's text or bytes/],
])('a bad call is refused: case %#', (input, options, message) => {
  expect(() => readProfile(input as string, options as ProfileOptions)).toThrow(message);
});
