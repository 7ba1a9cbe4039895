import { describe, expect, test } from '@jest/globals';
import { mapAtmosphereAt, openWeather, type WeatherInput } from '../../src/index.js';
import { isWeatherGrid } from '../../src/weather/index.js';
import { saturationPressureHPa } from '../../src/air/humidity.js';
import * as M from '../map/made-weather.js';
import {
  AIR,
  ERA5_AXES,
  era5Fields,
  era5File,
  LATITUDES,
  LEVELS_HPA,
  LONGITUDES,
  madeFile,
  SURFACE,
} from '../map/made-weather.js';
import { expectClose } from '../support/close.js';

const vapourHPa = (node: M.Node) =>
  (AIR.specificHumidity(node) * node.hPa) / (0.622 + 0.378 * AIR.specificHumidity(node));
const saturation = (node: M.Node) => vapourHPa(node) / saturationPressureHPa(AIR.temperatureK(node), node.hPa);

/** Every column of the second step must be the air that the file was made from. */
async function expectSameAir(
  inputs: WeatherInput | WeatherInput[],
  { tolerance = 1e-5, heightsKm = [1, 2.2, 7, 25] } = {},
) {
  const weather = await openWeather(inputs);
  expect(weather.times).toEqual(['2020-01-01T00:00:00Z', '2020-01-01T06:00:00Z']);
  expect([...weather.latitudesDeg]).toEqual(LATITUDES);
  expect([...weather.longitudesDeg].map((deg) => (deg + 360) % 360).sort((a, b) => a - b)).toEqual(LONGITUDES);
  for (const latitudeDeg of LATITUDES) {
    for (const longitudeDeg of LONGITUDES) {
      const read = await mapAtmosphereAt({ weather, latitudeDeg, longitudeDeg, time: '2020-01-01T06' });
      const made = M.atmosphereAt(latitudeDeg, longitudeDeg, 1);
      for (const h of heightsKm) {
        for (const [key, value] of Object.entries(made.airAt(h)))
          expectClose(read.airAt(h)[key], value, tolerance, `${key} at ${latitudeDeg}, ${longitudeDeg}, ${h} km`);
      }
    }
  }
  return weather;
}

const permutations = (items: string[]): string[][] =>
  items.length < 2
    ? [items]
    : items.flatMap((item) => permutations(items.filter((other) => other !== item)).map((rest) => [item, ...rest]));

const ALL = ['time', 'level', 'latitude', 'longitude'];
const field = (value: M.MadeField['value'], units?: string, more = {}) => ({
  dimensions: ALL,
  value,
  attributes: { units, ...more },
});

describe('layouts', () => {
  test('every order of dimensions', async () => {
    expect(permutations(ALL)).toHaveLength(24);
    for (const order of permutations(ALL)) await expectSameAir(era5File(era5Fields(order)), { heightsKm: [2.2] });
  });

  test.each([
    ['south first', { latitude: { ...ERA5_AXES.latitude, values: LATITUDES.toReversed() } }],
    ['from the date line', { longitude: { ...ERA5_AXES.longitude, values: [-180, -120, -60, 0, 60, 120] } }],
    ['with a jump at the date line', { longitude: { ...ERA5_AXES.longitude, values: [60, 120, -180, -120, -60, 0] } }],
    ['westward', { longitude: { ...ERA5_AXES.longitude, values: LONGITUDES.toReversed() } }],
    [
      'lowest level first, in Pa',
      {
        level: {
          gives: 'hPa',
          values: LEVELS_HPA,
          stored: LEVELS_HPA.map((p) => 100 * p),
          attributes: { units: 'Pa' },
        },
      },
    ],
    ['in Pa with no units', { level: { gives: 'hPa', values: LEVELS_HPA, stored: LEVELS_HPA.map((p) => 100 * p) } }],
  ])('%s', (_, axes) => expectSameAir(era5File({}, axes)));

  test('packed shorts, Celsius, g/kg and heights in metres, each in its own file as NCEP has them', async () => {
    const time = {
      ...ERA5_AXES.time,
      stored: [17698224, 17698230],
      attributes: { units: 'hours since 1-1-1 00:00:0.0' },
    };
    const air = {
      ...field((node) => Math.round((AIR.temperatureK(node) - 273.15 + 30) / 0.002), 'degC', {
        scale_factor: 0.002,
        add_offset: -30,
      }),
      type: 'short' as const,
    };
    const files = Object.entries({
      shum: field((node) => 1e3 * AIR.specificHumidity(node), 'grams/kg'),
      air,
      hgt: field(AIR.geopotentialM, 'm'),
    });
    await expectSameAir(files.map(([name, made]) => madeFile({ ...ERA5_AXES, time }, { [name]: made }, `${name}.nc`)));
  });

  test('fields known only by their standard names', () => {
    const { z, t, q } = era5Fields();
    const named = (made: M.MadeField, standard_name: string) => ({
      ...made,
      attributes: { ...made.attributes, standard_name },
    });
    return expectSameAir(
      madeFile(ERA5_AXES, {
        a: named(z, 'geopotential'),
        b: named(t, 'air_temperature'),
        c: named(q, 'specific_humidity'),
      }),
    );
  });

  test('GFS as THREDDS serves it: relative humidity on its own levels, and look-alike fields', async () => {
    const axes = {
      ...ERA5_AXES,
      isobaric1: { ...ERA5_AXES.level, values: LEVELS_HPA.slice(0, 6) },
      height_above_ground: { values: [2, 80], attributes: { units: 'm' } },
    };
    const file = madeFile(axes, {
      Temperature_height_above_ground: {
        ...field(() => 300, 'K', { standard_name: 'air_temperature' }),
        dimensions: ALL.with(1, 'height_above_ground'),
      },
      Geopotential_height_tropopause: {
        ...field(() => 11e3, 'gpm', { standard_name: 'geopotential' }),
        dimensions: SURFACE,
      },
      Temperature_isobaric: field(AIR.temperatureK, 'K'),
      Geopotential_height_isobaric: field(AIR.geopotentialM, 'gpm'),
      Relative_humidity_isobaric: {
        ...field((node) => 100 * saturation(node), '%'),
        dimensions: ALL.with(1, 'isobaric1'),
      },
    });
    const weather = await expectSameAir(file, { heightsKm: [1, 7] });
    expect(weather.step().warnings).toContain('humidity is assumed above 300 hPa, the last level that has it');
  });

  test('GFS as wgrib2 writes it: a variable for each level', () => {
    const sources = [
      ['TMP', AIR.temperatureK, 'K'],
      ['HGT', AIR.geopotentialM, 'gpm'],
      ['SPFH', AIR.specificHumidity, 'kg/kg'],
    ] as const;
    const fields = LEVELS_HPA.flatMap((hPa) =>
      sources.map(([name, value, units]) => [
        `${name}_${hPa}mb`,
        { ...field((node) => value({ ...node, hPa }), units), dimensions: SURFACE },
      ]),
    );
    return expectSameAir(madeFile(ERA5_AXES, Object.fromEntries(fields)));
  });

  test('MERRA-2: fill values below the ground, and relative humidity as a fraction', async () => {
    const aboveGround = (value: M.MadeField['value'], units: string) =>
      field((node) => (node.hPa > 900 ? 1e15 : value(node)), units, { _FillValue: 1e15 });
    const PS = { ...field(() => 90_000, 'Pa'), dimensions: SURFACE };
    const file = madeFile(ERA5_AXES, {
      T: aboveGround(AIR.temperatureK, 'K'),
      H: aboveGround(AIR.geopotentialM, 'm'),
      RH: aboveGround(saturation, '1'),
      PS,
    });
    const weather = await expectSameAir(file, { heightsKm: [2.2, 7, 25] });
    const column = await mapAtmosphereAt({ weather, latitudeDeg: 0, longitudeDeg: 0 });
    expectClose(column.airAt(column.groundKm).totalPressureHPa, 900, 1e-9);
    expect(column.warnings.join()).not.toMatch(/missing|bridged/);
  });

  test('a mixing ratio', () => {
    const { z, t } = era5Fields();
    return expectSameAir(
      madeFile(ERA5_AXES, {
        z,
        t,
        mixr: field((node) => AIR.specificHumidity(node) / (1 - AIR.specificHumidity(node)), 'kg/kg'),
      }),
    );
  });

  test('a Blob, a File and an ArrayBuffer', async () => {
    const { bytes } = era5File();
    await expectSameAir(new Blob([bytes]), { heightsKm: [1] });
    await expectSameAir(bytes.buffer, { heightsKm: [1] });
    expect((await openWeather(new File([bytes], 'dropped.nc'))).name).toBe('dropped.nc');
  });

  test('tells a grid from other files', async () => {
    const sounding = madeFile(
      { time: ERA5_AXES.time },
      { lat: { dimensions: ['time'], value: () => 36 }, t: { dimensions: ['time'], value: () => 280 } },
    );
    expect(await Promise.all([era5File(), sounding, new Blob(['1000,15,80'])].map(isWeatherGrid))).toEqual([
      true,
      false,
      false,
    ]);
  });
});

describe('times', () => {
  test.each([
    [{ time: 1 }],
    [{ time: '2020-01-01 6' }],
    [{ time: '2020010106' }],
    [{ time: '06' }],
    [{ time: '2020-01-01T06:00:00.000Z', month: 1 }],
  ])('%j picks the second step', async (choice) => {
    const step = (await openWeather(era5File())).step(choice);
    expect([step.time, step.warnings.join().includes('the first')]).toEqual(['2020-01-01T06:00:00Z', false]);
  });

  test('says when it took the first of several, and lists them when none fits', async () => {
    const weather = await openWeather(era5File());
    expect(weather.step().warnings[0]).toMatch(/2 steps.*the first, 2020-01-01T00:00:00Z/);
    expect(() => weather.step({ time: '2020-01-02' })).toThrow(
      /no step at "2020-01-02"; it holds 2020-01-01T00:00:00Z, 2020/,
    );
    expect(() => weather.step({ month: 2 })).toThrow(/no step in month 2/);
    expect(() => weather.step({ time: 2 })).toThrow(/index from 0 to 1/);
    await weather.close();
    expect(() => weather.step()).toThrow(/closed/);
  });
});

describe('refusals', () => {
  const { z, t, q } = era5Fields();
  const sp = { ...field(() => 1e5, 'Pa'), dimensions: SURFACE };
  const whole = era5File();
  const levels = (stored: number[], attributes = {}) =>
    era5File({}, { level: { ...ERA5_AXES.level, stored, attributes } });

  test.each([
    ['sigma levels', levels(LEVELS_HPA.map((p) => p / 1000)), /10 model levels/],
    [
      'numbered levels that claim to be pressures',
      levels(
        LEVELS_HPA.map((_, i) => 128 + i),
        { units: 'hPa' },
      ),
      /10 model levels/,
    ],
    ['heights as levels', levels(LEVELS_HPA, { units: 'm' }), /levels in "m"/],
    [
      'Pa that claim to be hPa',
      levels(
        LEVELS_HPA.map((p) => 100 * p),
        { units: 'hPa' },
      ),
      /a level of 100000 hPa/,
    ],
    ['one level', era5File({}, { level: { ...ERA5_AXES.level, values: [500] } }), /1 pressure level;/],
    ['unknown units', era5File({ t: field(() => 520, 'degR') }), /temperature \(t\) in "degR"/],
    [
      'an ensemble',
      era5File(era5Fields(['number', ...ALL]), { number: { values: [0, 1, 2] } }),
      /ensemble of 3 members; choose one of 0, 1, 2/,
    ],
    ['only surface fields', madeFile(ERA5_AXES, { sp }), /no temperature on pressure levels, only sp/],
    ['no humidity', madeFile(ERA5_AXES, { z, t }), /no humidity.*dry air/],
    ['no heights', madeFile(ERA5_AXES, { t, q }), /no geopotential.*surface pressure/],
    ['two files of levels', [whole, { ...whole, name: 'other.nc' }], /both hold temperature/],
    [
      'a second file with nothing of use',
      [whole, madeFile(ERA5_AXES, { u10: sp }, 'wind.nc')],
      /wind.nc holds no surface pressure/,
    ],
    [
      'a surface on another grid',
      [whole, madeFile({ ...ERA5_AXES, latitude: { ...ERA5_AXES.latitude, values: [60, 20] } }, { sp }, 's.nc')],
      /grid of sp in s.nc/,
    ],
    [
      'a surface of other times',
      [whole, madeFile({ ...ERA5_AXES, time: { ...ERA5_AXES.time, stored: [5, 6] } }, { sp }, 's.nc')],
      /s.nc has no surface pressure at 2020/,
    ],
    ['a cut file', whole.bytes.subarray(0, -100), /cut short/],
    ['a cut header', whole.bytes.subarray(0, 100), /damaged NetCDF header/],
    ['an empty file', new Uint8Array(), /is empty/],
    ['a cut zip', Uint8Array.of(0x50, 0x4b, 3, 4), /zip.*(cut short|truncated|damaged)/],
    ['a path', 'era5.nc', /use openWeatherFile/],
  ])('%s', async (_, input, message) => {
    await expect(openWeather(input)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(message),
    });
  });

  test('options that are unknown, or do not apply', async () => {
    await expect(openWeather(whole, { dryair: true })).rejects.toThrow(/did you mean dryAir/);
    await expect(openWeather(whole, { surfacePressureHPa: 1000 })).rejects.toThrow(/does not apply/);
    await expect(openWeather(whole, { surfacePressureHPa: 101325 })).rejects.toThrow(/looks like Pa/);
  });
});
