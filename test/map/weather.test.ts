import { afterAll, describe, expect, test } from '@jest/globals';
import * as S from '../../src/index.js';
import { expectClose } from '../support/close.js';
import {
  AIR,
  atmosphereAt,
  ERA5_AXES,
  era5Fields,
  era5File,
  geometricKm,
  levelsAt,
  madeFile,
  SURFACE,
  type Node,
} from './made-weather.js';

const engine = await S.createEngine({ backend: 'reference' });
afterAll(() => engine.close());

const ray = { frequenciesGHz: [22.235], elevationDeg: 30, time: 0 };
const plain = await S.openWeather(era5File());
const statusesOf = (map: S.MapResult) => [...map.statusCodes].map((code) => S.STATUSES[code]);
const surface = (value: (node: Node) => number, units: string) => ({
  dimensions: SURFACE,
  value,
  attributes: { units },
});

test('every cell and frequency is the single path through its column', async () => {
  const frequenciesGHz = [22.235, 94];
  const quantities = [
    'totalDb',
    'oxygenDb',
    'downwellingK',
    'excessPathM',
    'columnarVapourKgM2',
    'refractivityN',
    'temperatureK',
  ] as const;
  const map = await engine.map({
    weather: plain,
    time: 1,
    frequenciesGHz,
    satelliteLongitudeDeg: -20,
    heightKm: 0.9,
    quantities,
  });
  expect(map.shape).toEqual([2, 4, 6]);
  map.totalDb.forEach((_, at) => {
    const cell = at % 24;
    const place = { latitudeDeg: map.latitudesDeg[Math.floor(cell / 6)], longitudeDeg: map.longitudesDeg[cell % 6] };
    const route = { atmosphere: atmosphereAt(place.latitudeDeg, place.longitudeDeg, 1), heightKm: 0.9 };
    const freeSpaceElevationDeg = S.geostationaryElevationDeg({ ...place, satelliteLongitudeDeg: -20, heightKm: 0.9 });
    expectClose(map.columnarVapourKgM2[cell], S.columnarVapourKgM2(route), 1e-5);
    expectClose(map.temperatureK[cell], route.atmosphere.airAt(0.9).temperatureK, 1e-6);
    expectClose(map.refractivityN[cell], S.refractivity(route.atmosphere.airAt(0.9)).refractivityN, 1e-6);
    expect(statusesOf(map)[at]).toBe(freeSpaceElevationDeg < -1 ? 'below-horizon' : 'ok');
    if (freeSpaceElevationDeg < -1) return;
    const path = S.slantPath({
      ...route,
      frequencyGHz: frequenciesGHz[Math.floor(at / 24)],
      freeSpaceElevationDeg,
      toHeightKm: S.GEOSTATIONARY_HEIGHT_KM,
      brightness: true,
    });
    for (const [key, index] of Object.entries({
      totalDb: at,
      oxygenDb: at,
      downwellingK: at,
      excessPathM: cell,
      elevationDeg: cell,
    }))
      expectClose(map[key][index], path[key], 1e-5, key);
  });
});

describe('the ground', () => {
  const point = {
    region: { southDeg: 0, northDeg: 0, westDeg: 0, eastDeg: 0 },
    quantities: ['groundHeightKm'] as const,
    time: 0,
  };
  const groundOf = async (inputs, options = {}) =>
    engine.map({ ...point, weather: await S.openWeather(inputs), ...options });
  const { heightKm: z, temperatureK: T } = levelsAt(0, 0);
  const sp = surface(() => 100 * Math.sqrt(850 * 700), 'Pa');
  const orography = surface(() => 9.80665 * 1234, 'm**2 s**-2');
  const data = {
    location: 'memory',
    has: (file: string) => file === 'p1511/TOPO_0DOT5',
    matrix: () => new Float64Array(363 * 723).fill(0.6),
  };

  test('is the given height, the surface pressure, the surface geopotential, the topography or sea level', async () => {
    const both = [
      era5File(),
      madeFile(ERA5_AXES, { sp, z: { ...orography, value: () => 9.80665 * 2200 } }, 'surface.nc'),
    ];
    const given = await groundOf(both, { heightKm: 0.3, data });
    expectClose(given.groundHeightKm[0], 0.3, 1e-6);
    expect(given.warnings[0]).toMatch(/1 of 1 cells had the station below the source's ground/);
    expectClose((await groundOf(both, { data })).groundHeightKm[0], (z[2] + z[3]) / 2, 1e-6);
    expectClose((await groundOf(era5File({ orog: orography }), { data })).groundHeightKm[0], geometricKm(1234), 1e-6);
    expectClose((await groundOf(era5File(), { data })).groundHeightKm[0], 0.6, 1e-6);
    expect(await groundOf(era5File())).toMatchObject({
      groundHeightKm: Float64Array.of(0),
      inputs: { ground: 'sea level' },
      warnings: expect.arrayContaining([expect.stringMatching(/taken at sea level/)]),
    });
  });

  test('a surface file may run another way, and hold more places and times', async () => {
    const axes = {
      ...ERA5_AXES,
      time: { ...ERA5_AXES.time, values: [9, 0, 1], stored: [1051890, 1051896, 1051902] },
      latitude: { ...ERA5_AXES.latitude, values: [-60, -30, 0, 30, 60] },
      longitude: { ...ERA5_AXES.longitude, values: [-180, -120, -60, 0, 60, 120] },
    };
    const field = surface(({ lat, lon, step }) => 9e4 + 50 * lat + 10 * ((lon + 360) % 360) + 500 * step, 'Pa');
    const [apart, within] = await Promise.all(
      [[era5File(), madeFile(axes, { sp: field }, 's.nc')], era5File({ sp: field })].map((inputs) =>
        groundOf(inputs, { region: undefined, time: 1 }),
      ),
    );
    expect(apart.groundHeightKm).toEqual(within.groundHeightKm);
    expect(new Set(apart.groundHeightKm).size).toBe(24);
  });

  test('the lowest segment is continued down by 1 km and no more', async () => {
    const from850 = era5File({}, { level: { ...ERA5_AXES.level, values: [850, 700, 500, 300] } });
    const { temperatureK } = await groundOf(from850, { heightKm: z[2] - 0.99, quantities: ['temperatureK'] });
    expectClose(temperatureK[0], T[2] + (0.99 * (T[2] - T[3])) / (z[3] - z[2]), 1e-6);
    await expect(groundOf(from850, { heightKm: z[2] - 1.01 })).rejects.toThrow(
      /lowest level, 850 hPa.*more than 1 km above/,
    );
    expect(statusesOf(await groundOf(from850, { heightKm: 0, rows: [0, 1] }))).toEqual(['no-data']);
  });

  test('heights follow from a stated surface pressure: in dry, even air they are R T / g ln(p0 / p)', async () => {
    const weather = await S.openWeather(madeFile(ERA5_AXES, { t: { ...era5Fields().t, value: () => 250 } }), {
      dryAir: true,
      surfacePressureHPa: 1013,
    });
    const column = await S.mapAtmosphereAt({ weather, latitudeDeg: 0, longitudeDeg: 0 });
    expectClose(column.levelHeightsKm[5], geometricKm(((287.05 * 250) / 9.80665) * Math.log(1013 / 500)), 1e-6);
    expect(column.groundKm).toBe(0);
    expect(column.warnings).toContainEqual(expect.stringMatching(/from 1013 hPa at the station/));
    expect(column.airAt(1).vapourDensityGM3).toBe(0);
  });

  test.each([12, 40])(
    'a station at %d km, above the humidity or all the levels, is as in a profile',
    async (heightKm) => {
      const q = { ...era5Fields().q, value: (node: Node) => (node.hPa < 300 ? NaN : AIR.specificHumidity(node)) };
      const map = await groundOf(era5File({ q }), { ...ray, heightKm, quantities: ['totalDb'] });
      const levels = levelsAt(0, 0);
      const atmosphere = S.levelAtmosphere({ ...levels, vapourDensityGM3: levels.vapourDensityGM3.fill(NaN, 6) });
      expectClose(
        map.totalDb[0],
        S.slantPath({ atmosphere, heightKm, frequencyGHz: 22.235, elevationDeg: 30 }).totalDb,
        1e-4,
      );
    },
  );
});

describe('grids', () => {
  test('a region across the date line, or Greenwich, holds the same columns', async () => {
    const whole = await engine.map({ ...ray, weather: plain });
    const part = async (westDeg: number, eastDeg: number) =>
      engine.map({ ...ray, weather: plain, region: { southDeg: 50, northDeg: 90, westDeg, eastDeg } });
    for (const [west, east, longitudes, cells] of [
      [100, -100, [120, 180, 240], [2, 3, 4]],
      [-70, 70, [-60, 0, 60], [5, 0, 1]],
      [-180, 180, [-180, -120, -60, 0, 60, 120, 180], [3, 4, 5, 0, 1, 2, 3]],
    ] as const) {
      const map = await part(west, east);
      expect([[...map.longitudesDeg], [...map.totalDb]]).toEqual([
        longitudes,
        cells.map((cell) => whole.totalDb[cell]),
      ]);
    }
    const band = await engine.map({ ...ray, weather: plain, rows: [1, 3] });
    expect(band.totalDb).toEqual(whole.totalDb.slice(6, 18));
  });

  test('a step takes the nearest column, as one place does, and nothing beyond the edge', async () => {
    const map = await engine.map({
      ...ray,
      weather: plain,
      stepDeg: 50,
      region: { southDeg: -60, northDeg: -10, westDeg: -20, eastDeg: 40 },
    });
    expect(statusesOf(map)).toEqual(['ok', 'ok', 'no-data', 'no-data']);
    expect(map.warnings[0]).toMatch(/2 of 4 cells lay outside made.nc/);
    const atmosphere = await S.mapAtmosphereAt({ weather: plain, latitudeDeg: -10, longitudeDeg: -20, time: 0 });
    expect(atmosphere.warnings).toContain('the air is that of the nearest column, at latitude 0, longitude 0');
    expectClose(map.totalDb[0], S.slantPath({ atmosphere, frequencyGHz: 22.235, elevationDeg: 30 }).totalDb, 1e-6);
    await expect(S.mapAtmosphereAt({ weather: plain, latitudeDeg: -80, longitudeDeg: 0 })).rejects.toThrow(
      /outside made.nc/,
    );
    await expect(
      engine.map({ ...ray, weather: plain, region: { southDeg: 1, northDeg: 2, westDeg: 1, eastDeg: 2 } }),
    ).rejects.toThrow(/no column of made.nc/);
  });

  test('maps made at once from one source do not disturb each other', async () => {
    const weather = await S.openWeather(new Blob([era5File().bytes]));
    const together = await Promise.all([0, 1].map((time) => engine.map({ ...ray, weather, time })));
    for (const time of [0, 1])
      expect(together[time].totalDb).toEqual((await engine.map({ ...ray, weather: plain, time })).totalDb);
  });
});

describe('bad columns', () => {
  const spoilt = (name: 'z' | 't' | 'q', value: number, hPa?: number) => {
    const good = era5Fields()[name];
    const isBad = (node: Node) => node.lat === 30 && node.lon === 60 && (hPa ?? node.hPa) === node.hPa;
    return S.openWeather(era5File({ [name]: { ...good, value: (node) => (isBad(node) ? value : good.value(node)) } }));
  };

  test.each([
    ['t', NaN, undefined],
    ['t', 9999, 500],
    ['z', 0, 500],
    ['z', NaN, undefined],
    ['q', NaN, undefined],
    ['q', 5, 850],
  ] as const)('%s of %d costs one cell', async (name, value, hPa) => {
    const map = await engine.map({ ...ray, weather: await spoilt(name, value, hPa) });
    expect(statusesOf(map).flatMap((status, cell) => (status === 'ok' ? [] : [cell, status]))).toEqual([7, 'no-data']);
    expect([...map.totalDb].filter(Number.isNaN)).toHaveLength(1);
    expect(map.warnings[0]).toMatch(/^1 of 24 cells had no usable column/);
  });

  test('a missing level is bridged, and counted', async () => {
    const map = await engine.map({ ...ray, weather: await spoilt('t', NaN, 500) });
    expect(map.totalDb[7]).toBeGreaterThan(0);
    expect(map.warnings[0]).toMatch(/^1 of 24 cells lacked levels/);
  });

  test('Celsius that claims to be kelvin is refused', async () => {
    const weather = await S.openWeather(
      era5File({ t: { ...era5Fields().t, value: (node) => AIR.temperatureK(node) - 273.15 } }),
    );
    await expect(engine.map({ ...ray, weather })).rejects.toThrow(/cannot be the temperature: it reaches -53.6 K/);
  });
});

test("duct strength is that of the column's strongest duct", async () => {
  const q = {
    ...era5Fields().q,
    value: (node: Node) => (node.lon === 60 && node.hPa === 1000 ? 0.024 : AIR.specificHumidity(node) / 4),
  };
  const weather = await S.openWeather(era5File({ q }));
  const { ductStrengthMUnits } = await engine.map({ weather, quantities: ['ductStrengthMUnits'], heightKm: 0.1 });
  const { strongest } = S.findDucts({
    atmosphere: await S.mapAtmosphereAt({ weather, latitudeDeg: 60, longitudeDeg: 60, heightKm: 0.1 }),
  });
  expect(ductStrengthMUnits[0]).toBe(0);
  expectClose(ductStrengthMUnits[1], strongest.strengthMUnits, 1e-4);
});

test.each([
  [{ elevationDeg: -2 }, /outside 0 to 90/],
  [{ atmosphere: 'dry' }, /atmosphere does not apply/],
  [{ percent: 1 }, /weather does not apply/],
])('refuses %j', async (change, message) => {
  await expect(engine.map({ ...ray, weather: plain, ...change })).rejects.toThrow(message);
});
