import { gzipSync } from 'node:zlib';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { InputError, readProfile, readProfiles, readStations, type Profile } from '../../src/index.js';
import { armSample } from './arm-sample.js';
import { INSTRUMENTS } from './instrument-samples.js';
import { AIR, expectSampleAir, igra, SAMPLES, text, usual, type SampleAir } from './samples.js';

const seeded = (numRuns: number) => ({ seed: 835, numRuns, endOnFailure: true });

function expectSound(profile: Profile) {
  const heights = Array.from(profile.levelHeightsKm);
  const airs = [profile.groundKm, profile.topKm, ...heights.filter((h) => h <= profile.topKm)].map((h) =>
    profile.airAt(h),
  );
  const sound = airs.every((air) => Object.values(air).every((value) => Number.isFinite(value) && value >= 0));
  expect(sound && heights.every((h, i) => i === 0 || h > heights[i - 1])).toBe(true);
}

/** Whatever `read` throws must be one line of InputError. */
function expectNoCrash(read: () => void) {
  try {
    read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).toMatch(/^[^\n]{10,2000}$/);
  }
}

const TOKENS = [
  '\n',
  ' ',
  ',',
  ';',
  '\t',
  '"',
  '-',
  '.',
  '0',
  '9',
  '1e999',
  '-9999',
  'NaN',
  '#',
  '<',
  '{',
  '[',
  '%END%',
  '\0\0\0\0',
  '\xff',
];
const edits = fc.array(
  fc.tuple(fc.nat(), fc.constantFrom(0, 0, 1, 1, 4, 40, 1e6), fc.constantFrom('', ...TOKENS), fc.boolean()),
  { minLength: 1, maxLength: 4 },
);

function edited(original: Uint8Array, changes: [number, number, string, boolean][]) {
  return changes.reduce((bytes, [where, dropped, token, overwrite]) => {
    const at = where % (bytes.length + 1);
    return Buffer.concat([
      bytes.subarray(0, at),
      Buffer.from(token, 'latin1'),
      bytes.subarray(at + (overwrite ? token.length : dropped)),
    ]);
  }, original);
}

const FILES = {
  ...SAMPLES,
  ...INSTRUMENTS,
  arm: armSample(),
  gzip: gzipSync(igra()),
  zip: zipSync({ a: new Uint8Array(Buffer.from(igra())) }, { mtime: '2021-07-05' }),
};

test.each(Object.entries(FILES))('a damaged %s gives a sound profile or a clear error', (name, file) => {
  fc.assert(
    fc.property(edits, (changes) =>
      expectNoCrash(() => [...readProfiles(edited(Buffer.from(file), changes))].forEach(expectSound)),
    ),
    seeded(Number(process.env.SKYLOSS_FUZZ_RUNS ?? (name in INSTRUMENTS ? 50 : 150))),
  );
});

test('any bytes or JSON give a sound profile or a clear error', () => {
  fc.assert(
    fc.property(
      fc.oneof(fc.uint8Array(), fc.json(), fc.string({ unit: fc.constantFrom(...TOKENS, 'p', 't', 'z', 'rh') })),
      (input) => {
        expectNoCrash(() => expectSound(readProfile(input)));
        expectNoCrash(() => readStations(input));
      },
    ),
    seeded(300),
  );
});

test('any numbers give a sound profile or a clear error', () => {
  const cell = (min: number, max: number) =>
    fc.oneof({ weight: 9, arbitrary: fc.double({ min, max, noNaN: true }) }, { weight: 1, arbitrary: fc.double() });
  const rows = fc.array(fc.tuple(cell(-1, 130), cell(0, 1200), cell(100, 400), cell(0, 3)), {
    minLength: 2,
    maxLength: 4,
  });
  fc.assert(
    fc.property(
      rows,
      fc.constantFrom('z_km,p_hPa,T_K,rho', 'x,p_hPa,T_K,q', 'hght_km,x,T_K,mixr'),
      (levels, header) => {
        const surface =
          header[0] === 'x' ? { surfaceHeightKm: 0 } : header[0] === 'h' ? { surfacePressureHPa: 1000 } : {};
        expectNoCrash(() => expectSound(readProfile(text(header, ...levels.map(String)), surface)));
      },
    ),
    seeded(Number(process.env.SKYLOSS_FUZZ_RUNS ?? 300)),
  );
});

test('any choice of units, column order, direction and delimiter gives the same air', () => {
  const column = (name: string, units: Record<string, (air: SampleAir) => number>) =>
    fc
      .tuple(fc.constantFrom(...Object.keys(units)), fc.constantFrom('$1 ($2)', '$1_$2', '$1 [$2]', '$1 in $2', '$1'))
      .map(([unit, form]) => ({
        header: `${name}|${unit}`.replace(/(.*)\|(.*)/, form),
        of: units[unit],
      }));
  const columns = fc.tuple(
    column('altitude', { km: (a) => a.km, m: (a) => 1e3 * a.km, ft: (a) => a.km / 0.0003048 }),
    column('pressure', { hPa: (a) => a.hPa, Pa: (a) => 100 * a.hPa, kPa: (a) => a.hPa / 10 }),
    column('temperature', { K: (a) => a.K, C: (a) => a.celsius, F: (a) => 1.8 * a.celsius + 32 }),
    fc.oneof(
      column('rh', { '%': (a) => 100 * a.rh, fraction: (a) => a.rh }),
      column('vapour density', { 'g/m3': (a) => a.rho, 'kg/m3': (a) => a.rho / 1e3 }),
    ),
  );
  const order = fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 });
  fc.assert(
    fc.property(
      columns,
      order,
      fc.boolean(),
      fc.constantFrom(',', ';', '\t', '   '),
      (chosen, indices, downward, delimiter) => {
        const rows = AIR.map((air) => indices.map((i) => chosen[i].of(air)).join(delimiter));
        const body = (downward ? rows.toReversed() : rows).map((row) =>
          delimiter === ';' ? row.replaceAll('.', ',') : row,
        );
        expectSampleAir(readProfile(text(indices.map((i) => chosen[i].header).join(delimiter), ...body)));
      },
    ),
    seeded(150),
  );
});

test('a table that is cut anywhere never gives a wrong level without a warning', () => {
  const whole = text('pres,hght,temp,dwpt', ...AIR.map((air) => usual(air).join()));
  let read = 0;
  for (let length = 0; length < whole.length; length++) {
    expectNoCrash(() => {
      const profile = readProfile(whole.slice(0, length));
      const top = profile.levelHeightsKm.length - 1;
      const right = Math.abs(profile.airAt(profile.levelHeightsKm[top]).vapourDensityGM3 / AIR[top].rho - 1) < 1e-9;
      expect(
        right || /may be truncated|humidity is assumed/.test(profile.warnings.join()) ? '' : whole.slice(0, length),
      ).toBe('');
      read++;
    });
  }
  expect(read).toBeGreaterThan(20);
});
