// Files of other models and writers, each of which states something that is easy to miss.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from '@jest/globals';
import Papa from 'papaparse';
import {
  loadProfileInput,
  mapAtmosphereAt,
  openWeather,
  readProfile,
  readProfiles,
  slantPath,
} from '../../src/index.js';
import { openWeatherFile, weatherStatistics } from '../../src/node.js';
import { ROOT, scratchFolder } from '../cli/run.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingProgram, missingTestData, testData } from '../support/needs.js';

const folder = scratchFolder();
const here = (name: string) => join(folder, name);
const misread = (name: string) => testData('inputs/misread', name);
const run = (program: string, ...args: string[]) => execFileSync(program, args, { cwd: folder, stdio: 'pipe' });

async function airOf(path: string | string[], [latitudeDeg, longitudeDeg, heightKm]: number[], options = {}) {
  const weather = await openWeatherFile(path, options);
  const atmosphere = await mapAtmosphereAt({ weather, latitudeDeg, longitudeDeg, heightKm }).finally(weather.close);
  return slantPath({ atmosphere, frequencyGHz: 30, elevationDeg: 30 });
}

describeUnless(missingTestData, 'expected.csv', () => {
  const { data } = Papa.parse(readFileSync(misread('expected.csv'), 'utf8'), { header: true, skipEmptyLines: true });
  const rows = data.filter(({ file }) => /^(0[678]|1[1-8]|3[1-6])-/.test(file));
  const resultOf = (row: number) => JSON.parse(readFileSync(here(`${row}.json`), 'utf8'));

  beforeAll(() => {
    expect(rows).toHaveLength(21);
    const commands = rows.map(({ file, command }, row) => [
      ...command.split(' ').map((word) => word.replace('{}', misread(file))),
      ...['--out', here(`${row}.json`)],
    ]);
    const { status, stderr } = spawnSync(process.execPath, [join(ROOT, 'test/weather/in-turn.js')], {
      input: JSON.stringify(commands),
      encoding: 'utf8',
    });
    expect(status === 0 ? '' : `exit ${status}: ${stderr.slice(-1000)}`).toBe('');
  }, 120_000);

  test.each(rows.map((expected, i) => [expected.file, expected, i]))(
    '%s',
    (file, { column, row, value, tolerance }, i) => {
      const { rows: own, meta } = resultOf(i);
      expectClose(own[row][column], Number(value), Number(tolerance));
      expect(/no temperature \(t\) at 500 hPa/.test(meta.warnings.join())).toBe(file.startsWith('32'));
    },
  );

  test('daily means are four days, in order', async () => {
    const { times } = await openWeather(readFileSync(misread('33-daily-means.grib2')));
    expect(times).toEqual(['01-26', '01-27', '01-28', '02-01'].map((day) => `2021-${day}T00:00:00Z`));
  });

  test('a file whose first message has lost its beginning is not taken for one with a preamble', () =>
    expect(openWeather(readFileSync(misread('35-first-value-16-bits.grib2')).subarray(20))).rejects.toThrow(
      /lacks its beginning/,
    ));

  test.each([
    ['cloudnet_ifs_munich_20211120.nc', 0.5351],
    ['cloudnet_ifs_mace_head_20190517.nc', -0.0004],
  ])('%s is a profile for each hour, as --weather advises', async (name, surfaceKm) => {
    const bytes = readFileSync(testData('inputs/cloud', name));
    await expect(openWeather(bytes)).rejects.toThrow(/give it as a profile \(--profile\)/);
    const profiles = [...readProfiles(await loadProfileInput(bytes))];
    expect(new Set(profiles.map(({ time }) => time)).size).toBe(25);
    for (const { groundKm, levelHeightsKm } of profiles) {
      expect(groundKm - surfaceKm).toBeCloseTo(0.01, 2);
      expect(levelHeightsKm).toHaveLength(137);
    }
  });

  test.each(['07-wrf-no-surface-fields.nc', '14-wps-met-em.nc', '15-graphcast-datetime.nc'])(
    '%s is no profile',
    async (name) => {
      const input = await loadProfileInput(readFileSync(misread(name)));
      expect(() => readProfile(input)).toThrow(/holds a grid.* --weather/);
    },
  );
});

describeUnless(
  missingTestData || missingProgram('grib_set') || missingProgram('cdo') || missingProgram('ncks'),
  'their like',
  () => {
    const [ICON, AT_ICON, ICON_DB] = [misread('06-icon-hsurf.grib2'), [40, 255, 2.2], 0.217038];
    const withGround = (name: string, keys: string) => {
      run('grib_set', '-w', 'parameterCategory=3,parameterNumber=6', '-s', keys, ICON, name);
      return here(name);
    };

    test.each([
      ['0 m above the ground', 'typeOfFirstFixedSurface=103,typeOfSecondFixedSurface=255,level=0'],
      ["the model's terrain", 'discipline=2,parameterCategory=0,parameterNumber=7'],
    ])('a ground that is given as %s is read', async (_, keys) =>
      expectClose((await airOf(withGround('ground.grib2', keys), AT_ICON)).totalDb, ICON_DB, 3e-3),
    );

    test('a ground between surfaces that are not understood is named, and doing without it is said to be a guess', async () => {
      const path = withGround('odd.grib2', 'typeOfSecondFixedSurface=8');
      await expect(airOf(path, AT_ICON)).rejects.toThrow(/surface height as h \(field 122\).* surface-height=none/);
      run('grib_copy', '-w', 'count=122', ICON, 'hsurf.grib2');
      expectClose((await airOf([path, here('hsurf.grib2')], AT_ICON)).totalDb, ICON_DB, 3e-3);
      const { warnings } = await airOf(path, AT_ICON, { fields: { surfaceHeight: 'none' } });
      expect(warnings.join()).toMatch(/no surface height, so its surface pressure is taken to be the station's/);
    });

    test("the last of ICON's boundaries is the ground, and no other is", async () => {
      const [groundM] = String(run('grib_get', '-w', 'count=122', '-l', '40,255,1', ICON))
        .trim()
        .split(/\s+/);
      run('grib_copy', '-w', 'count!=122', ICON, 'air.grib2');
      const withBoundary = (level: number) => {
        const keys = `parameterNumber=6,scaledValueOfFirstFixedSurface=${level},typeOfSecondFixedSurface=101`;
        run('grib_set', '-S', '-w', 'count=1', '-s', keys, '-d', groundM, ICON, 'hhl.grib2');
        return airOf([here('air.grib2'), here('hhl.grib2')], AT_ICON);
      };
      expectClose((await withBoundary(41)).totalDb, ICON_DB, 3e-3);
      expect((await withBoundary(40)).warnings.join()).toMatch(/has no surface height/);
    });

    test("WRF's lowest boundary is not taken for the ground once the lowest levels are cut off", async () => {
      run(
        'ncks',
        '-d',
        'bottom_top,1,',
        '-d',
        'bottom_top_stag,1,',
        misread('07-wrf-no-surface-fields.nc'),
        'aloft.nc',
      );
      expect((await airOf(here('aloft.nc'), [27.2322, 86.0078])).warnings.join()).toMatch(
        /does not say where the ground is/,
      );
    });

    test.each([
      ['16-rotated-pole.grib2', [54.6013, -111.2462]],
      ['16-polar-stereographic.grib2', [60.3526, 210.5622]],
    ])(
      '%s is mapped, and the advice for its copy in NetCDF works',
      async (name, place) => {
        const { exceeded } = await weatherStatistics({
          weather: [misread(name)],
          frequenciesGHz: [30],
          elevationDeg: 30,
          percents: [50],
        });
        expect(exceeded.some((db) => Math.abs(db / 0.266814 - 1) < 1e-3)).toBe(true);
        run('cdo', '-f', 'nc', 'copy', misread(name), 'IN.nc');
        const { message } = await openWeatherFile(here('IN.nc')).catch((error) => error);
        run(...message.replace(/.*: /, '').split(' '));
        expectClose((await airOf(here('OUT.nc'), place)).totalDb, 0.266814, 1e-3);
      },
      60_000,
    );

    test('a step that lacks a whole level is reported, in one file or in several', async () => {
      const both = misread('32-steps-with-other-levels.grib');
      run('grib_copy', '-w', 'dataTime=0', both, 'first.grib');
      run('grib_copy', '-w', 'dataTime=100,level!=500', both, 'second.grib');
      writeFileSync(
        here('both.grib'),
        Buffer.concat(['first.grib', 'second.grib'].map((name) => readFileSync(here(name)))),
      );
      const warningsOf = async (...names: string[]) =>
        (
          await weatherStatistics({
            weather: names.map(here),
            frequenciesGHz: [30],
            elevationDeg: 30,
            latitudeDeg: 30,
            longitudeDeg: 129.5,
          })
        ).warnings.join();
      expect(await warningsOf('both.grib')).toMatch(
        /T01:00:00Z: both.grib has 500 hPa at other times but not at this one/,
      );
      expect(await warningsOf('first.grib', 'second.grib')).toMatch(/not alike: second.grib lacks 500 hPa/);
    }, 60_000);
  },
);
