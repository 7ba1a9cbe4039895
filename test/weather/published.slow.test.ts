import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { indexGrib } from '../../src/formats/grib/index.js';
import { memorySource } from '../../src/formats/netcdf/byte-source.js';
import { createEngine, mapAtmosphereAt, openWeather, slantPath } from '../../src/index.js';
import { openWeatherFile } from '../../src/node.js';
import { isWeatherGrid } from '../../src/weather/index.js';
import { L137 } from '../../src/weather/l137.js';
import * as physics from '../../src/weather/physics.js';
import { sampleOf } from '../../src/weather/sample.js';
import { expectRefusal, jsonOf } from '../cli/run.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';

const published = (name: string) => testData('inputs/weather-as-published', name);
const ray = { frequenciesGHz: [30], elevationDeg: 30 };
const RAY = ['--freq', '30', '--elevation', '30'];

async function using(name: string, options, use) {
  const weather = await openWeatherFile(published(name), options);
  try {
    return await use(weather);
  } finally {
    await weather.close();
  }
}

async function mapOf(weather, options = {}) {
  const engine = await createEngine();
  return engine.map({ ...ray, weather, ...options }).finally(() => engine.close());
}

const lossAt = async (weather, latitudeDeg: number, longitudeDeg: number) =>
  slantPath({
    atmosphere: await mapAtmosphereAt({ weather, latitudeDeg, longitudeDeg }),
    frequencyGHz: 30,
    elevationDeg: 30,
  }).totalDb;

const fieldsOf = (name: string) => indexGrib(memorySource(name, readFileSync(published(name))));

describeUnless(missingTestData, 'weather as it is published', () => {
  test("columnar vapour agrees with GFS's own precipitable water, and over water it does not", async () => {
    const name = 'gfs_global_2p5_5.3.grib2';
    const field = (await fieldsOf(name)).find(({ parameter }) => parameter.category === 1 && parameter.number === 3);
    const own = await field.decode();
    const medians = (over?: string) =>
      using(name, { over }, async (weather) => {
        const { columnarVapourKgM2: ours } = await mapOf(weather, { quantities: ['totalDb', 'columnarVapourKgM2'] });
        expect([ours.length, ours.includes(NaN), field.grid.latitudesDeg()[0]]).toEqual([own.length, false, 90]);
        return [true, false].map((isCold) => {
          const ratios = ours.map((kgM2, i) => (own[i] < 4 === isCold ? kgM2 / own[i] : NaN)).filter(Number.isFinite);
          return 100 * (ratios.sort()[ratios.length >> 1] - 1);
        });
      });
    const [mixed, overWater] = [await medians(), await medians('water')];
    // In per cent, as docs/weather.md gives them.
    expect([...mixed, ...overWater]).toEqual([-0.6, -0.1, 29.5, 1.8].map((percent) => expect.closeTo(percent, 1)));
  }, 60_000);

  test.each([
    published('gfs_global_2p5_5.3.grib2'),
    published('nam_lambert_5.40.grib2'),
    published('ifs_modellevels137_5.0.grib2'),
    testData('inputs/weather/era5_global_tl31_19590102.nc'),
  ])('no column of %s would fail a check, were it a file by itself', async (path) => {
    const weather = await openWeatherFile(path);
    const { planes, fields } = weather.step();
    const { rows, columns } = fields.temperatureK;
    const sample = (await sampleOf(planes, Int32Array.from(Array(rows.length * columns.length).keys())))();
    await weather.close();
    expect(sample).toHaveLength(rows.length * columns.length);
    const checks = Object.entries(physics).filter(([name]) => name.endsWith('Fault'));
    const faults = sample.flatMap((column) =>
      checks.flatMap(([, check]) => check([column], Boolean(fields.height)) ?? []),
    );
    expect(faults.slice(0, 20)).toEqual([]);
  });

  test('the table of 137 levels is that in the messages of IFS', async () => {
    const [{ verticalCoordinates }] = await fieldsOf('ifs_modellevels137_5.0.grib2');
    const table = Float32Array.from([...L137.aHPa.map((hPa) => 100 * hPa), ...L137.b]);
    expect(table).toEqual(Float32Array.from(verticalCoordinates));
  });

  test.each([
    ['gfs_across_greenwich_0_360.nc', 100, [-10, -1, 10], [-12, 12, 180]],
    ['gfs_across_dateline_sorted.nc', 0, [170, 179, -170], [168, -168, 90]],
  ])('the gap in %s is outside it', (name, inGap, inside, outside) =>
    using(name, { over: 'mixed' }, async (weather) => {
      await expect(lossAt(weather, 10, inGap)).rejects.toThrow(/is outside .*covers only part/);
      const region = { southDeg: 10, northDeg: 10, westDeg: -180, eastDeg: 180 };
      const { totalDb } = await mapOf(weather, { region, stepDeg: 1 });
      const missing = (longitudes: number[]) => longitudes.map((deg) => Number.isNaN(totalDb[deg + 180]));
      expect([missing(inside), missing(outside)]).toEqual([Array(3).fill(false), Array(3).fill(true)]);
    }),
  );

  test.each([
    ['wafs_thinned_5.40.grib2', /thinned grid/],
    ['era5_utm32.nc', /nothing on a grid of latitudes and longitudes/],
    ['field_aifs_t500_1440x721_5.42.grib2', /1 pressure level/],
    ['field_bitmap.grib1', /no temperature on pressure levels/],
  ])('refuses %s', (name, message) => expect(openWeatherFile(published(name))).rejects.toThrow(message));

  test.each([
    ['cfgrib_time_x_step.nc', ['2010-10-17T14:00:00Z', '2010-10-18T14:00:00Z']],
    ['era5_expver_suffixed.nc', ['2010-10-17T14:00:00Z', '2011-01-17T14:00:00Z']],
    ['gfs_global_2p5_5.3.grib2', ['2011-01-15T12:00:00Z']],
    ['gfs_nomads_poland_*', ['2020-08-04T12:00:00Z', '2020-08-04T18:00:00Z']],
    ['wrfout_first_step.nc', ['2005-08-28T12:00:00Z']],
  ])('%s has its valid times', (name, times) => using(name, {}, (weather) => expect(weather.times).toEqual(times)));

  test('levels of 0 hPa are left out, with a warning', () =>
    using('jra3q_integer_levels.nc', {}, (weather) => {
      expect(weather.step().maxLevels).toBe(40);
      expect(weather.step().warnings.join()).toMatch(/5 levels of 0 hPa, left out/);
    }));

  test("pressure levels that cdo made from model levels stand on the model's surface", async () => {
    const names = ['ifs_cdo_ml2pl.nc', 'ifs_modellevels137_5.0.grib2'];
    const [made, original] = await Promise.all(names.map((name) => using(name, {}, (w) => lossAt(w, 46.5, 7.5))));
    expectClose(made, original, 0.02); // 16 levels of 137 are left.
  });

  test.each([
    [{ surfacePressure: 'pres' }, /pres \(Pa\) .* cannot be the surface pressure: it is about 220 hPa/],
    [{ surfacePressure: 'prmsl' }, /prmsl \(Pa\) .* puts the ground at 0 km where the surface's height is 0.95 km/],
    [{ surfaceHeight: 'gh_2' }, /gh_2 \(gpm\) .* cannot be the surface height/],
    [{ humidity: 'q_2' }, /no "q_2" on levels/],
    [{ humidity: 'r_6' }, /r_6 .* is not on enough of the temperature's levels/],
  ])('the look-alike %j is found out, on a path and in a map', async (fields, message) => {
    for (const use of [(weather) => lossAt(weather, 52.25, 21), mapOf]) {
      const attempt = using('gfs_poland_cdo_copy.nc', { fields }, use);
      await expect(attempt).rejects.toMatchObject({ option: 'fields', message: expect.stringMatching(message) });
    }
  });

  test('a Lambert grid is mapped alike from GRIB and from its NetCDF, with no data outside it', async () => {
    const [grib, netcdf] = await Promise.all(
      ['nam_lambert_5.3.grib2', 'nam_lambert_cfgrib.nc'].map((name) =>
        using(name, {}, (w) => mapOf(w, { heightKm: 3 })),
      ),
    );
    expect(grib.latitudesDeg[0] - grib.latitudesDeg[1]).toBeCloseTo(0.7, 9);
    expect([grib.latitudesDeg, grib.longitudesDeg]).toEqual([netcdf.latitudesDeg, netcdf.longitudesDeg]);
    expect([grib.totalDb.at(-1), grib.totalDb[grib.longitudesDeg.length * 30 + 70] > 0]).toEqual([NaN, true]);
    // A cell that is all but midway between two columns, or on the edge, may go either way.
    const differing = grib.totalDb.filter((db, i) => Math.abs((db || 0) - (netcdf.totalDb[i] || 0)) > 1e-4);
    expect(differing.length / grib.totalDb.length).toBeLessThan(0.005);
  });

  test('a zip is known for weather, and opens from its bytes', async () => {
    const name = 'era5_davos_levels_and_surface.zip';
    const file = new File([readFileSync(published(name))], 'download.zip');
    expect(await isWeatherGrid(file)).toBe(true);
    expect((await openWeather(file)).times).toHaveLength(744);
  });

  test('the commands name the fields, and list what a file holds', () => {
    const weather = ['--weather', published('gfs_nomads_poland_f00*')];
    const place = [...weather, '--lat', '52.25', '--lon', '21', '--time', '2020-08-04T18'];
    const fields = {
      temperature: 't (K)',
      height: 'gh (gpm)',
      humidity: 'r (%, mixed phase)',
      surface_pressure: 'sp (Pa)',
      surface_height: 'orog (gpm)',
    };
    for (const command of [['slant', ...RAY], ['profile'], ['ducts']])
      expect(jsonOf([...command, ...place]).meta.fields).toEqual(fields);
    const overWater = jsonOf(['slant', ...RAY, ...place, '--over', 'water', '--fields', 'surface-height=none']);
    expect(overWater.meta.fields).toEqual({ ...fields, humidity: 'r (%, over water)', surface_height: undefined });

    const listed = jsonOf(['profile', '--list', ...weather]).rows.map(({ item, value }) => `${item}: ${value}`);
    expect(listed.join('\n')).toMatch(
      /^grid: 33 rows x 49 .*0.25 deg.*\nextent: latitudes 48 to 56.*\nlevels: 34 pressure levels: 1000, .* 0.4 hPa\ntemperature: t \(K\)\n[^]*T12:00:00Z\ntime: 2020-08-04T18:00:00Z$/,
    );
    const dry = testData('inputs/weather/era5_newcds_nc4_pl37_5x5_40times_NOHUMIDITY.nc');
    expect(jsonOf(['profile', '--list', '--weather', dry]).meta.warnings).toEqual([
      expect.stringMatching(/no humidity/),
    ]);
    expectRefusal(['slant', ...RAY, ...place, '--fields', 'wind=u'], /"wind=u" is not QUANTITY=NAME/);
    expectRefusal(['slant', ...RAY, ...place, '--member', '1'], /--member does not apply/);
    expectRefusal(['map', ...RAY, '--over', 'ice'], /--over does not apply without --weather/);
  }, 120_000);
});
