import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { InputError, listProfiles, loadProfileInput, readProfile, readProfiles } from '../../src/index.js';
import { scratchFolder, skyloss } from '../cli/run.js';
import { describeUnless, missingProgram } from '../support/needs.js';
import { followed, outcomeOf } from './outcome.js';
import { AIR, CSV, expectSampleAir, type SampleAir } from './samples.js';

const folder = scratchFolder();

type Variables = Record<string, [attributes: Record<string, string | number>, values: unknown[]]>;

/** A file as Unidata's ncgen writes it. The keys of `variables` are declarations, such as `float p(level)`. */
function ncgen(kind: string, dimensions: string, variables: Variables, globals = {}) {
  const nameOf = (declaration: string) => declaration.split(/[ (]/)[1];
  const attributes = (owner: string, all: object) =>
    Object.entries(all).map(([key, value]) => `${owner}:${key} = ${JSON.stringify(value)};`);
  const entries = Object.entries(variables);
  const cdl = [
    `netcdf a { dimensions: ${dimensions}; variables:`,
    ...entries.flatMap(([declaration, [all]]) => [`${declaration};`, ...attributes(nameOf(declaration), all)]),
    ...attributes('', globals),
    'data:',
    ...entries.map(([declaration, [, values]]) => `${nameOf(declaration)} = ${values.join(', ')};`),
    '}',
  ];
  execFileSync('ncgen', ['-k', kind, '-o', join(folder, 'a.nc')], { input: cdl.join('\n') });
  return readFileSync(join(folder, 'a.nc'));
}

/** Variables that only their attributes explain. */
const cf = (axes: string, air: SampleAir[] = AIR): Variables => ({
  [`double a${axes}`]: [{ standard_name: 'air_pressure', units: 'Pa' }, air.map((a) => 100 * a.hPa)],
  [`double b${axes}`]: [{ standard_name: 'air_temperature', units: 'K' }, air.map((a) => a.K)],
  [`double c${axes}`]: [{ standard_name: 'geopotential_height', units: 'm' }, air.map((a) => a.gpm)],
  [`double d${axes}`]: [{ standard_name: 'relative_humidity', units: '1' }, air.map((a) => a.rh)],
});
const without = (name: string, variables: Variables) =>
  Object.fromEntries(Object.entries(variables).filter(([key]) => !key.startsWith(`double ${name}(`)));
const TIMES = { 'double launch(profile)': [{ units: 'hours since 2021-07-05' }, [0, 12]] } as Variables;

describeUnless(missingProgram('ncgen'), 'soundings in NetCDF', () => {
  test.each(['classic', 'netCDF-4'])('%s, by its attributes and not its names', async (kind) => {
    const bytes = ncgen(kind, 'level = UNLIMITED, letters = 5', {
      ...cf('(level)'),
      'float temp(level)': [
        { standard_name: 'air_temperature standard_error', units: 'K' },
        AIR.map((_, i) => 0.2 + i),
      ],
      'float t(level)': [{ long_name: 'virtual temperature', units: 'K' }, AIR.map((a) => a.K + 2)],
      'double WVMR(level)': [{ long_name: 'Water Vapor Volume Mixing Ratio', units: '1' }, AIR.map((a) => a.e / a.hPa)],
      'float y': [{ standard_name: 'latitude', units: 'degrees_north' }, [47.5]],
      'char id(letters)': [{ cf_role: 'profile_id' }, ['"Verte"']],
      'int launch_time': [{ units: 'seconds since 2021-07-05 11:00:00' }, [120]],
    });
    for (const packed of [bytes, gzipSync(bytes), zipSync({ 'a.nc': bytes })]) {
      const profile = readProfile(await loadProfileInput(packed));
      expectSampleAir(profile);
      expect(profile).toMatchObject({
        format: 'netcdf',
        station: 'Verte',
        time: '2021-07-05T11:02:00Z',
        latitudeDeg: 47.5,
      });
      expect(profile.warnings).toHaveLength(1);
    }
  });

  test('NetCDF-4 says that it must be loaded first, and any other file passes through', async () => {
    expect(() => readProfile(ncgen('netCDF-4', 'level = 12', cf('(level)')))).toThrow(/await loadProfileInput/);
    expect(await loadProfileInput(CSV)).toBe(CSV);
  });

  test('the command loads NetCDF-4 by itself', async () => {
    ncgen('netCDF-4', 'level = 12', cf('(level)'));
    const { stdout } = await skyloss(['profile', '--profile', join(folder, 'a.nc'), '--height', '0.088']);
    expect(stdout).toMatch(/ 1003 +297.75 /);
  });

  const twice = [...AIR, ...AIR];
  const interleaved = AIR.flatMap((a) => [a, a]);
  test.each<[string, string, Variables]>([
    ['rows of an array', 'level = 12', cf('(profile, level)', twice)],
    ['columns of an array', 'level = 12', cf('(level, profile)', interleaved)],
    ['columns of a grid of one cell', 'level = 12, y = 1', cf('(profile, level, y)', twice)],
    [
      'a contiguous ragged array',
      'obs = 24',
      { ...cf('(obs)', twice), 'int n(profile)': [{ sample_dimension: 'obs' }, [12, 12]] },
    ],
    [
      'an indexed ragged array',
      'obs = 24',
      { ...cf('(obs)', interleaved), 'int k(obs)': [{ instance_dimension: 'profile' }, twice.map((_, i) => i % 2)] },
    ],
  ])('many profiles, as %s', (_, dimensions, variables) => {
    const bytes = ncgen('classic', `profile = 2, ${dimensions}`, { ...variables, ...TIMES });
    expect(listProfiles(bytes).map(({ time }) => time)).toEqual(['2021-07-05T00:00:00Z', '2021-07-05T12:00:00Z']);
    for (const profile of readProfiles(bytes)) expectSampleAir(profile);
  });

  test("CF's height counts from the ground, which the file gives", () => {
    const rest = without('c', cf('(level)'));
    const bytes = ncgen('classic', 'level = 12', {
      ...rest,
      'double h(level)': [{ standard_name: 'height', units: 'km' }, AIR.map((a) => a.km - AIR[0].km)],
      'double site': [{ standard_name: 'altitude', units: 'km' }, [AIR[0].km]],
    });
    expectSampleAir(readProfile(bytes));
  });

  const extra = [...AIR, { ...AIR[11], hPa: 90, gpm: 17_200, K: 250 }];
  test.each<[string, Variables[string][0], object, number]>([
    ["the file's assessments", {}, { qc_bit_2_assessment: 'Indeterminate', qc_bit_5_assessment: 'Bad' }, 2],
    [
      "the variable's own",
      { bit_2_assessment: 'Indeterminate', bit_5_assessment: 'Bad' },
      { qc_bit_2_assessment: 'Bad' },
      2,
    ],
    ["CF's masks", { flag_masks: 16, flag_assessments: 'Bad' }, {}, 2],
  ])('quality bits are bad by %s', (_, own, globals, harmless) => {
    const flags = { 'int qc_b(level)': [own, [...AIR.map(() => harmless), 16]] } as Variables;
    expectSampleAir(readProfile(ncgen('classic', 'level = 13', { ...cf('(level)', extra), ...flags }, globals)));
  });

  test.each([{ missing_value: 25_000 }, { valid_min: 20_000, valid_max: 31_000, _FillValue: 25_000 }])(
    'packed values, and %j',
    (marks) => {
      const rest = without('b', cf('(level)', extra));
      const attributes = { standard_name: 'air_temperature', units: 'K', scale_factor: 0.01, ...marks };
      const packed = { 'short b(level)': [attributes, extra.map((a) => Math.round(100 * a.K))] } as Variables;
      expectSampleAir(readProfile(ncgen('classic', 'level = 13', { ...rest, ...packed })));
    },
  );

  test('a raw reading loses to the corrected one, and a height from the ground to the altitude', () => {
    const { 'double b(level)': temp, 'double d(level)': rh, ...rest } = cf('(level)');
    const bytes = ncgen('classic', 'level = 12', {
      ...rest,
      'double h(level)': [{ standard_name: 'height', units: 'km' }, AIR.map((a) => a.km - AIR[0].km)],
      'double temp_raw(level)': [temp[0], AIR.map((a) => a.K + 1)],
      'double rh_raw(level)': [rh[0], AIR.map((a) => 0.8 * a.rh)],
      'double temp(level)': temp,
      'double rh(level)': rh,
    });
    expectSampleAir(readProfile(bytes));
  });

  test('a variable that nothing explains is offered by name', () => {
    const rest = without('b', cf('(level)'));
    const bytes = ncgen('classic', 'level = 12', { ...rest, 'double probe(level)': [{}, AIR.map((a) => a.K)] });
    expect(() => readProfile(bytes)).toThrow('--columns probe=temperature:K');
    expectSampleAir(followed(outcomeOf(bytes), bytes)[0]);
  });

  const modelColumn = (more: Variables, air = AIR): Variables => ({
    ...cf('(level)', air),
    'float latitude': [{}, [48]],
    'float longitude': [{}, [11]],
    ...more,
  });
  const surfaceAt = (hPa: number): Variables => ({ 'double sfc_pressure': [{ units: 'Pa' }, [100 * hPa]] });

  test.each(['classic', 'netCDF-4'])("a model's column in %s may have wider variables beside it", async (kind) => {
    const wide: Variables = { 'float atten(band, way, level)': [{ units: 'dB' }, Array(48).fill(1)] };
    expectSampleAir(
      readProfile(await loadProfileInput(ncgen(kind, 'level = 12, band = 2, way = 2', modelColumn(wide)))),
    );
  });

  test.each([
    ['between two levels', 880, AIR, [4, 5]],
    ['below the lowest level', 980, AIR.slice(2), [2, 3]],
    ['between two levels that run downward', 880, AIR.toReversed(), [4, 5]],
  ])("a model's column starts at a surface pressure %s", (_, hPa, air, around) => {
    const profile = readProfile(ncgen('classic', `level = ${air.length}`, modelColumn(surfaceAt(hPa), air)));
    const [a, b] = around.map((k) => AIR[k]);
    const t = Math.log(hPa / a.hPa) / Math.log(b.hPa / a.hPa);
    expect(profile.groundKm).toBeCloseTo(a.km + t * (b.km - a.km), 4);
    expect(profile.airAt(profile.groundKm)).toMatchObject({
      totalPressureHPa: expect.closeTo(hPa, 6),
      temperatureK: expect.closeTo(a.K + t * (b.K - a.K), 6),
    });
    expect(/under the ground.*sfc_pressure, 880 hPa/.test(profile.warnings.join())).toBe(t > 0);
  });

  test('a lowest level just above the ground stands for it, and one far above it is reported', () => {
    expectSampleAir(readProfile(ncgen('classic', 'level = 12', modelColumn(surfaceAt(1004)))));
    const { warnings } = readProfile(ncgen('classic', 'level = 6', modelColumn(surfaceAt(1004), AIR.slice(6))));
    expect(warnings.join()).toMatch(/do not reach sfc_pressure, 1004 hPa/);
  });

  test.each([
    ['the ground', AIR[0].km, /^$/],
    ['sea level', 0, /h is not 0 at sfc_pressure, 1003 hPa, so it is taken from sea level/],
  ])('the surface pressure shows that heights "above ground" count from %s', (_, datumKm, warning) => {
    const variables = modelColumn({
      ...surfaceAt(1003),
      'double h(level)': [{ long_name: 'Height above ground', units: 'km' }, AIR.map(({ km }) => km - datumKm)],
      'double orog': [{ standard_name: 'surface_altitude', units: 'km' }, [AIR[0].km]],
    });
    const profile = readProfile(ncgen('classic', 'level = 12', without('c', variables)));
    expectSampleAir(profile);
    expect(profile.warnings.filter((text) => text.includes('sea level')).join()).toMatch(warning);
  });

  test('true pressures outrank an axis of nominal ones', () => {
    const pressures: Variables = {
      'double p(p)': [{ units: 'hPa' }, AIR.map(({ hPa }) => 0.98 * hPa)],
      'double p_3d(p)': [{ long_name: 'pressure on model levels', units: 'mb' }, AIR.map(({ hPa }) => hPa)],
    };
    expectSampleAir(readProfile(ncgen('classic', 'p = 12', { ...pressures, ...without('a', cf('(p)')) })));
  });

  test.each(['classic', 'netCDF-4'])('a grid in %s is refused', async (kind) => {
    const bytes = await loadProfileInput(ncgen(kind, 'level = 3, y = 2, x = 2', cf('(level, y, x)')));
    expect(() => readProfile(bytes)).toThrow(/holds a grid.* --weather/);
  });

  test.each([
    ['classic', 150],
    ['netCDF-4', 25],
  ])('a damaged %s gives profiles or a clear error', async (kind, runs) => {
    const whole = ncgen(kind, 'profile = 2, obs = 24', {
      ...cf('(obs)', twice),
      'int n(profile)': [{ sample_dimension: 'obs' }, [12, 12]],
      ...TIMES,
    });
    const damage = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.constantFrom(0, 1, 127, 255)), {
      minLength: 1,
      maxLength: 3,
    });
    let refused = 0;
    await fc.assert(
      fc.asyncProperty(damage, async (changes) => {
        const input = await loadProfileInput(
          changes.reduce((bytes, [at, byte]) => bytes.with(at, byte), new Uint8Array(whole)),
        );
        try {
          for (const profile of readProfiles(input))
            expect(profile.airAt(profile.groundKm).temperatureK).toBeGreaterThan(100);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          refused++;
        }
      }),
      { seed: 835, numRuns: Number(process.env.SKYLOSS_FUZZ_RUNS ?? runs), endOnFailure: true },
    );
    expect(refused).toBeGreaterThan(0);
  });
});
