// Real files, cut up and relabelled by the tools that users have, and the advice that messages give about them.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { groupFiles } from '../../src/files/weather-groups.js';
import { expandWeatherPaths } from '../../src/files/weather-paths.js';
import { mapAtmosphereAt, slantPath } from '../../src/index.js';
import { openWeatherFile } from '../../src/node.js';
import { scratchFolder } from '../cli/run.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingProgram, missingTestData, testData } from '../support/needs.js';

const folder = scratchFolder();
const here = (name: string) => join(folder, name);
const published = (name: string) => testData('inputs/weather-as-published', name);
const run = (program: string, ...args: string[]) =>
  execFileSync(program, args, { cwd: folder, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 26 });
const joined = (name: string, ...parts: string[]) => {
  writeFileSync(here(name), Buffer.concat(parts.map((part) => readFileSync(part))));
  return here(name);
};

async function lossOf(paths, [latitudeDeg, longitudeDeg, heightKm]: number[], { time, ...options } = {}) {
  const weather = await openWeatherFile(paths, options);
  const atmosphere = await mapAtmosphereAt({ weather, latitudeDeg, longitudeDeg, heightKm, time }).finally(
    weather.close,
  );
  return slantPath({ atmosphere, frequencyGHz: 30, elevationDeg: 30 }).totalDb;
}

/** Runs the command in a file's refusal, and gives the file that it makes. */
async function advised(path: string) {
  const { message } = await openWeatherFile(path).catch((error) => error);
  const [program, ...args] = /(ncks|cdo) .*OUT\.nc/.exec(message)[0].split(' ');
  const out = `${path.replace(/.*\//, '')}.advised.nc`;
  run(program, ...args.map((arg) => ({ 'IN.nc': path, 'OUT.nc': out })[arg] ?? arg));
  return here(out);
}

const [JAPAN, AT_JAPAN, JAPAN_DB] = [published('era5_japan_repacked_5.42.grib2'), [35, 130, 0], 0.429486];
const [WARSAW, POLAND] = [
  [52.25, 21],
  ['f000', 'f006'].map((lead) => published(`gfs_nomads_poland_${lead}_5.0.grib2`)),
];
const missing = missingTestData || missingProgram('grib_copy') || missingProgram('cdo') || missingProgram('ncks');

describeUnless(missing, 'downloads', () => {
  test('a file for each field and level, in a folder with other things, makes one source and one group a time', async () => {
    mkdirSync(here('split'));
    run(
      'grib_copy',
      '-w',
      'shortName=t/gh/r/sp/orog/gust',
      ...POLAND,
      'split/[shortName]_[typeOfLevel]_[level]_[step].grb2',
    );
    writeFileSync(here('split/a.idx'), '1:0:d=2020080412:TMP');
    expect(readdirSync(here('split')).length).toBeGreaterThan(200);
    expectClose(await lossOf(here('split'), WARSAW, { time: '18' }), 0.785712, 1e-5);
    expectClose(await lossOf(here('spl*/*_0.*'), WARSAW), 0.897648, 1e-5);
    const groups = await groupFiles(await expandWeatherPaths([here('split')]), () => undefined);
    expect(groups).toHaveLength(2);
    expectClose(await lossOf(groups[1], WARSAW), 0.785712, 1e-5);
    await expect(openWeatherFile(here('split/*.nc'))).rejects.toThrow(/no GRIB, NetCDF or Zarr matches/);
    writeFileSync(here('split/failed.grb2'), '<html>503</html>');
    await expect(openWeatherFile(here('split'))).rejects.toThrow(/failed.grb2 is not GRIB, NetCDF or Zarr/);
  }, 60_000);

  test('many times in one file, in any order of messages and either direction of scanning', async () => {
    run('grib_copy', '-B', 'level:i desc, step:i desc', ...POLAND, 'shuffled.grib2');
    expectClose(await lossOf(here('shuffled.grib2'), WARSAW, { time: '12' }), 0.897648, 1e-5);
    for (const key of ['swapScanningX', 'swapScanningY']) {
      run('grib_set', '-s', `${key}=1`, published('era5_japan_pl37.grib1'), `${key}.grib`);
      expectClose(await lossOf(here(`${key}.grib`), [30.25, 139.5, 0]), 0.715024, 1e-4, key);
    }
  }, 60_000);

  test('an ensemble needs a member; of two runs the later counts; twins must agree', async () => {
    const warmer = (name: string, keys: string) => {
      run('grib_set', '-w', 'shortName=t', '-s', 'offsetValuesBy=3', JAPAN, 'warm.grib2');
      run('grib_set', '-s', keys, 'warm.grib2', name);
      return here(name);
    };
    run('grib_set', '-s', 'productDefinitionTemplateNumber=1,perturbationNumber=2', JAPAN, 'two.grib2');
    const ensemble = joined(
      'ens.grib2',
      warmer('one.grib2', 'productDefinitionTemplateNumber=1,perturbationNumber=1'),
      here('two.grib2'),
    );
    await expect(openWeatherFile(ensemble)).rejects.toThrow(/ensemble of 2 members; choose one of 1, 2/);
    expectClose(await lossOf(ensemble, AT_JAPAN, { member: 2 }), JAPAN_DB, 1e-5);
    expect(Math.abs((await lossOf(ensemble, AT_JAPAN, { member: 1 })) / JAPAN_DB - 1)).toBeGreaterThan(0.01);

    expectClose(await lossOf([warmer('old.grib2', 'dataDate=20101016,step=24'), JAPAN], AT_JAPAN), JAPAN_DB, 1e-5);
    expectClose(await lossOf(joined('twice.grib2', JAPAN, JAPAN), AT_JAPAN), JAPAN_DB, 1e-5);
    await expect(lossOf([here('warm.grib2'), JAPAN], AT_JAPAN)).rejects.toThrow(/give different values of t/);
  }, 60_000);

  test('some of the model levels give nearly what all do', async () => {
    const all = published('ifs_modellevels137_5.0.grib2');
    const from = (first: number, step: number) =>
      Array.from({ length: (137 - first) / step + 1 }, (_, i) => first + i * step);
    for (const [levels, tolerance] of [
      [from(30, 1), 1e-4],
      [from(31, 2), 5e-3],
    ]) {
      run('grib_copy', '-w', `level=${levels.join('/')}`, all, 'some.grib2');
      run('grib_copy', '-w', 'shortName=z/lnsp', all, 'ground.grib2');
      expectClose(await lossOf([here('some.grib2'), here('ground.grib2')], [46.5, 7.5, 1.2662]), 0.22325, tolerance);
    }
    await expect(openWeatherFile(here('some.grib2'))).rejects.toThrow(/model levels, .* download lnsp or sp too/);
  }, 60_000);

  test('each node of a Lambert grid is where ecCodes puts it', async () => {
    const path = published('nam_lambert_5.3.grib2');
    const lines = run('grib_get_data', '-w', 'count=1', '-L', '%.6f %.6f', path).trim().split('\n').slice(1);
    const weather = await openWeatherFile(path);
    const found = lines.map((line) => weather.projected.nodeAt(...line.trim().split(/\s+/).map(Number)));
    expect(found).toEqual([...Array(65 * 93).keys()]);
    const [latitudeDeg, longitudeDeg] = lines[6044].trim().split(/\s+/).map(Number);
    expect(weather.projected.placeOf(6044)).toEqual({
      latitudeDeg: expect.closeTo(latitudeDeg, 5),
      longitudeDeg: expect.closeTo(longitudeDeg - 360, 5),
    });
    await weather.close();
  });

  test('the advice for a grid without latitudes, a further dimension and a moving grid works', async () => {
    expect(await lossOf(await advised(published('era5_utm32.nc')), [48, 9])).toBeGreaterThan(0.3);

    const small = published('cf_valid_range.nc');
    run('ncecat', '-u', 'scenario', small, small, 'scenarios.nc');
    expectClose(await lossOf(await advised(here('scenarios.nc')), [21.5, -107.25, 0]), 0.520437, 1e-5);

    run('ncks', '--mk_rec_dmn', 'Time', published('wrfout_first_step.nc'), 'first.nc');
    run('ncap2', '-s', 'XLONG=XLONG+1', 'first.nc', 'moved.nc');
    run('ncrcat', 'first.nc', 'moved.nc', 'moving.nc');
    expectClose(await lossOf(await advised(here('moving.nc')), [22.6366, -90.754, 0]), 1.09523, 1e-5);
  }, 60_000);
});
