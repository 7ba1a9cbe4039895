import { readFileSync } from 'node:fs';
import { afterAll, describe, expect, test } from '@jest/globals';
import { columnarLiquidKgM2, createEngine, mapAtmosphereAt, openWeather, slantPath } from '../../src/index.js';
import { groupHoldings, holdingOf } from '../../src/weather/holdings.js';
import { byteSourceOf } from '../../src/weather/open.js';
import { AIR, atmosphereAt, ERA5_AXES, era5File, levelsAt, madeFile } from '../map/made-weather.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';

const engine = await createEngine({ backend: 'simd' });
afterAll(() => engine.close());

const ALL = ['time', 'level', 'latitude', 'longitude'];
const field = (value, units?: string, more = {}) => ({ dimensions: ALL, value, attributes: { units, ...more } });
const at850 = (value: number) => (node) => (node.hPa === 850 ? value : 0);
const PLACE = { latitudeDeg: 30, longitudeDeg: 60, time: 0 };
const RAY = { frequencyGHz: 94, elevationDeg: 90 };
const MAP = { frequenciesGHz: [94], elevationDeg: 90, time: 0 };

/** 0.3 g/kg at 850 hPa alone is a triangle between the levels beside it. */
const levels = levelsAt(30, 60);
const q = AIR.specificHumidity({ lat: 30, lon: 60, hPa: 850, step: 0 });
const PEAK_GM3 = (0.3 * 85_000) / (287.05 * levels.temperatureK[2] * (1 + 0.608 * q));
const COLUMN_KG_M2 = (PEAK_GM3 * (levels.heightKm[3] - levels.heightKm[1])) / 2;

const columnOf = async (file, place = {}, options = {}) =>
  mapAtmosphereAt({ weather: await openWeather(file, options), ...PLACE, ...place });
const cloudy = (file, options = {}) => columnOf(file, { cloud: true }, options);
const about = (warnings, word: RegExp) => warnings.filter((text) => word.test(text));

describe('the liquid of a weather file', () => {
  test.each([
    ['clwc', field(at850(3e-4), 'kg kg**-1')],
    ['QCLOUD', field(at850(3e-4))],
    ['ql', field(at850(0.3), 'g/kg')],
    ['lwc', field(at850(PEAK_GM3), 'g m-3')],
    ['w', field(at850(3e-4), '1', { standard_name: 'mass_fraction_of_cloud_liquid_water_in_air' })],
  ])('is read from %s, in a column and in a map', async (name, own) => {
    const file = era5File({ ciwc: field(at850(1e-3), 'kg/kg'), [name]: own });
    const atmosphere = await cloudy(file);
    expectClose(columnarLiquidKgM2({ atmosphere }), COLUMN_KG_M2, 1e-3);
    expect(atmosphere.fieldNames.liquid).toMatch(name);
    const path = slantPath({ ...RAY, atmosphere, cloud: true });
    expect(about(path.warnings, /liquid/)).toEqual([]);
    const map = await engine.map({ ...MAP, weather: await openWeather(file), cloud: true });
    expectClose(map.totalDb[7], path.totalDb, 1e-3);
  });

  test.each([
    [{ clwc: field(at850(0.3), 'kg/kg') }, /clwc \(kg\/kg\) in made.nc cannot be the liquid: it reaches 3\d\d g\/m3/],
    [{ clwc: field(AIR.specificHumidity, 'kg/kg') }, /cannot be the liquid: it adds up to/],
    [{ clwc: field((node) => (node.hPa === 200 ? 1e-4 : 0), 'kg/kg') }, /100 % of its water in air under 233 K/],
    [{ clwc: field(at850(3e-4), 'furlongs') }, /in "furlongs", not in one of kg\/kg, g\/kg/],
    [{ lwc: field(at850(0.3)) }, /gives liquid water \(lwc\) in "", not in/],
    [{ ql: field(at850(3e-4), 'kg/kg'), clw: field(at850(1e-4), 'kg/kg') }, /could both be the liquid; .* liquid=ql$/],
  ])('that is not understood stops a run with cloud, and no other: case %#', async (fields, message) => {
    const file = era5File(fields);
    await expect(cloudy(file)).rejects.toThrow(message);
    await expect(engine.map({ ...MAP, weather: await openWeather(file), cloud: true })).rejects.toThrow(message);
    const [path, clear] = [file, era5File()].map(async (one) => slantPath({ ...RAY, atmosphere: await columnOf(one) }));
    expect((await path).totalDb).toBe((await clear).totalDb);
    expect(about((await path).warnings, /liquid/)).toEqual([expect.stringMatching(/left out; --cloud takes it in$/)]);
  });

  test('can be named, or passed over in silence', async () => {
    const file = era5File({ ql: field(at850(1e-4), 'kg/kg'), wet: field(at850(3e-4), 'kg/kg') });
    expectClose(
      columnarLiquidKgM2({ atmosphere: await cloudy(file, { fields: { liquid: 'wet' } }) }),
      COLUMN_KG_M2,
      1e-3,
    );
    const warningsOf = async (options, more = {}) =>
      about((await engine.map({ ...MAP, weather: await openWeather(file, options), ...more })).warnings, /liquid/);
    expect(await warningsOf({})).toHaveLength(1);
    expect(await warningsOf({ fields: { liquid: 'none' } })).toEqual([]);
    const ofAir = { quantities: ['columnarVapourKgM2'], frequenciesGHz: undefined, elevationDeg: undefined };
    expect(await warningsOf({}, ofAir)).toEqual([]);
  });

  test('is asked for by name where there is none, or where it was not read', async () => {
    await expect(cloudy(era5File())).rejects.toThrow(/made.nc has no liquid water on its levels/);
    const atmosphere = await columnOf(era5File({ clwc: field(at850(3e-4), 'kg/kg') }));
    expect(() => slantPath({ ...RAY, atmosphere, cloud: true })).toThrow(/give cloud to mapAtmosphereAt too/);
  });

  test('says which levels it lacks', async () => {
    const on = (values: number[]) =>
      era5File(
        { clwc: { ...field(at850(3e-4), 'kg/kg'), dimensions: ALL.with(1, 'few') } },
        { few: { ...ERA5_AXES.level, values } },
      );
    expect(about((await cloudy(on([925, 850, 500]))).warnings, /liquid/)).toEqual([
      'clwc ends near 5.6 km, where cloud can still be liquid; any higher cloud is left out',
      'made.nc has no liquid (clwc) at 700 hPa, where it is taken from the nearest levels',
      'made.nc has no liquid (clwc) at 1000 hPa, so low cloud and fog there are left out',
    ]);
    await expect(cloudy(on([1000, 300]))).rejects.toThrow(/too wide a gap to bridge/);
    await expect(cloudy(on([850]))).rejects.toThrow(/no liquid water on its levels/);
  });

  test('comes with a word on the rain, in the columns that have any', async () => {
    const crwc = field((node) => (node.lon === 60 && node.hPa === 925 ? 1e-4 : 0), 'kg/kg');
    const file = era5File({ clwc: field(at850(3e-4), 'kg/kg'), crwc });
    const rainAt = async (place) => about((await columnOf(file, place)).warnings, /rain/);
    expect(await rainAt({ cloud: true })).toEqual([expect.stringMatching(/rain \(crwc\) in this column/)]);
    expect([await rainAt({ cloud: true, longitudeDeg: 120 }), await rainAt({})]).toEqual([[], []]);
    const map = await engine.map({ ...MAP, weather: await openWeather(file), cloud: true });
    expect(about(map.warnings, /rain/)).toHaveLength(1);
  });

  test('in a file of its own goes with the air only if a cloud is asked for', async () => {
    const files = [era5File(), madeFile(ERA5_AXES, { clwc: field(at850(3e-4), 'kg/kg') }, 'wet.nc')];
    expectClose(columnarLiquidKgM2({ atmosphere: await cloudy(files) }), COLUMN_KG_M2, 1e-3);
    const holdingsOf = (cloud: boolean) =>
      Promise.all(
        files.map(async (file) => ({ ...(await holdingOf(byteSourceOf(file), {}, cloud)), path: file.name })),
      );
    expect(groupHoldings(await holdingsOf(true))).toEqual([['made.nc', 'wet.nc']]);
    expect((await holdingsOf(false))[1].isUseful).toBe(false);
  });
});

test('a uniform cloud that is under the station, or frozen, is warned of', async () => {
  const weather = await openWeather(era5File());
  const warningsOf = async (cloudBaseKm: number, cloudTopKm: number, heightKm: number) => {
    const cloud = { columnarLiquidKgM2: 0.2, cloudBaseKm, cloudTopKm, heightKm };
    const path = { ...cloud, atmosphere: atmosphereAt(30, 60) };
    const results = [
      slantPath({ ...RAY, ...path }),
      await engine.sweep({ frequenciesGHz: [94], elevationsDeg: [30], ...path }),
      await engine.sweep({ frequenciesGHz: [94], elevationsDeg: [30], rangesKm: [40], ...path }),
      await engine.map({ ...MAP, ...cloud, weather }),
    ];
    return results.map(({ warnings }) => about(warnings, /cloud/).join());
  };
  expect(await warningsOf(1, 2, 0.5)).toEqual(['', '', '', '']);
  expect(await warningsOf(1, 2, 1.5)).toEqual([
    ...Array(3).fill(expect.stringMatching(/lies partly under the station/)),
    expect.stringMatching(/^24 of 24 cells had the station above the cloud's base/),
  ]);
  expect(await warningsOf(9, 11, 0.5)).toEqual(Array(4).fill(expect.stringMatching(/under 233 K/)));
});

describeUnless(missingTestData, 'real files with liquid', () => {
  const real = (path: string) => ({ name: path, bytes: readFileSync(testData('inputs', path)) });

  // The plain sums over pressure of the files' SOURCES.md, which take no account of the ground.
  test.each([
    ['cloud/era5_pl37_20230516_italy.nc', 39.79, 15.89, { surfacePressureHPa: 1000 }, 0.191, /rain \(crwc\)/],
    ['cloud/wrf_katrina_20050828.nc', 25.348, -87.7857, {}, 3.011, /QCLOUD ends near .*rain \(QRAIN\)/],
    ['weather-as-published/gfs_poland_cdo_copy.nc', 51.5, 20.25, {}, 1.9355, /rain \(rwmr/],
  ])('%s', async (path, latitudeDeg, longitudeDeg, options, kgM2, warning) => {
    const atmosphere = await columnOf(real(path), { latitudeDeg, longitudeDeg, cloud: true }, options);
    expectClose(columnarLiquidKgM2({ atmosphere }), kgM2, 0.03);
    expect(atmosphere.warnings.join()).toMatch(warning);
  });

  test("old GFS's field is parted by temperature, and today's is not", async () => {
    const measureOf = async (path) => (await openWeather(real(path))).step({ cloud: true });
    const old = await measureOf('cloud/gfs_20111011_east_asia.grib2');
    const recent = await measureOf('weather-as-published/gfs_nomads_poland_f006_5.0.grib2');
    expect([old, recent].map(({ fields }) => fields.liquid.measure)).toEqual(['condensate', 'mixingRatio']);
    expect([old, recent].map(({ warnings }) => about(warnings, /liquid and ice/).length)).toEqual([1, 0]);
  });
});
