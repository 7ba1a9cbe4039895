import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import Papa from 'papaparse';
import { jsonOf, scratchFolder } from '../cli/run.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';

const root = scratchFolder();
const published = (name: string) => testData('inputs/weather-as-published', name);
const LINK = '--freq 30 --elevation 30';
const GFS = ['gfs_nomads_poland_f000_5.0.grib2', 'gfs_nomads_poland_f006_5.0.grib2'];

type Expected = { file: string; flags: string | null; lat_deg: number; lon_deg: number; total_db_30ghz_30deg: number };
const expectedOf = (name: string) =>
  Papa.parse<Expected>(readFileSync(published('expected.csv'), 'utf8'), {
    header: true,
    dynamicTyping: true,
  }).data.filter(({ file }) => file === name);

function sitesFile(rows: Expected[], ...more: string[]) {
  const lines = rows.map(
    ({ lat_deg, lon_deg, flags }) => `${lat_deg},${lon_deg},${/--height 0/.test(flags ?? '') ? 0 : 'ground'}`,
  );
  writeFileSync(join(root, 'sites.csv'), ['lat,lon,height_km', ...lines, ...more].join('\n'));
  return join(root, 'sites.csv');
}

describeUnless(missingTestData, 'weather as it is published', () => {
  test('forecasts in GRIB make a series by their valid times, from a folder or a pattern', () => {
    const folder = join(root, 'gfs');
    mkdirSync(folder);
    for (const name of GFS) copyFileSync(published(name), join(folder, name));
    writeFileSync(join(folder, 'notes.txt'), 'downloaded on Monday');
    const [early, late] = GFS.map(expectedOf);
    const flags = `${LINK} --cases ${sitesFile(early, '0,0,0')} --work ${join(root, 'work')}`;
    const { rows, meta } = jsonOf(`stats --weather ${folder} ${flags}`);
    early.forEach((first, site) => {
      expectClose(rows[2 * site].total_db, first.total_db_30ghz_30deg, 1e-3);
      expectClose(rows[2 * site + 1].total_db, late[site].total_db_30ghz_30deg, 1e-3);
    });
    expect(Date.parse(rows[1].time) - Date.parse(rows[0].time)).toBe(6 * 3600e3);
    expect(rows.at(-1)).toMatchObject({ total_db: null, status: 'no-data' });
    expect(meta.warnings.join('\n')).toMatch(/line 5: latitude 0, longitude 0 is outside/);
    expect(jsonOf(`stats --weather ${folder}/*.grib2 ${flags}`).rows).toEqual(rows);
  });

  test.each([
    'nam_lambert_5.3.grib2',
    'ifs_modellevels137_5.0.grib2',
    'wrfout_first_step.nc',
    'era5_davos_levels_and_surface.zip',
    'era5_expver_dimension.nc',
    'cfgrib_time_x_step.nc',
  ])('the series of sites in %s hold the expected values', (name) => {
    const expected = expectedOf(name);
    expect(expected.length).toBeGreaterThan(0);
    const { rows } = jsonOf(`stats --weather ${published(name)} ${LINK} --cases ${sitesFile(expected)}`);
    const steps = rows.length / expected.length;
    expected.forEach(({ flags, total_db_30ghz_30deg }, site) => {
      const [, time = ''] = /--time (\S+)/.exec(flags ?? '') ?? [];
      const row = rows.slice(site * steps).find((one) => one.time.startsWith(time));
      expectClose(row.total_db, total_db_30ghz_30deg, 1e-3);
    });
  });
});
