import { afterAll, describe, expect, test } from '@jest/globals';
import * as S from '../../src/index.js';
import { computeMap } from '../../src/map/compute.js';
import { mapGrid } from '../../src/map/grid.js';
import { expectClose } from '../support/close.js';

const engine = await S.createEngine({ backend: 'reference' });
afterAll(() => engine.close());

const region = (southDeg: number, northDeg: number, westDeg: number, eastDeg: number) => ({
  southDeg,
  northDeg,
  westDeg,
  eastDeg,
});
const ray = { frequenciesGHz: [28], elevationDeg: 30 };

describe('grids', () => {
  test('the globe is north up, has both poles and repeats no meridian', async () => {
    const map = await engine.map(ray);
    expect(map.shape).toEqual([1, 181, 360]);
    expect([map.latitudesDeg[0], map.latitudesDeg[180], map.longitudesDeg[0], map.longitudesDeg[359]]).toEqual([
      90, -90, -180, 179,
    ]);
    expect(new Set(map.totalDb).size).toBe(1);
    expectClose(map.totalDb[0], 0.4708117347, 1e-9);
    expect(map).toMatchObject({
      backend: 'reference',
      editions: { p676: 13, p835: 7 },
      inputs: { source: 'P.835 global', elevation_deg: 30 },
    });
  });

  test('a region may cross the date line, and decimal steps stay decimal', () => {
    const grid = mapGrid({ region: region(0.1, 0.3, 179.9, -179.9), stepDeg: 0.1 });
    expect([[...grid.latitudesDeg], [...grid.longitudesDeg]]).toEqual([
      [0.3, 0.2, 0.1],
      [179.9, 180, 180.1],
    ]);
    expect([...mapGrid({ region: region(0, 0, 350, 10), stepDeg: 10 }).longitudesDeg]).toEqual([350, 360, 370]);
    expect([...mapGrid({ region: region(0, 0, 180, -180), stepDeg: 180 }).longitudesDeg]).toEqual([180, 360, 540]);
    expect(mapGrid({ stepDeg: 0.25 }).longitudesDeg).toHaveLength(1440);
  });

  test('longitudes -170 and 190, and -180 and 180, are the same places', async () => {
    const at = async (lon: number) =>
      (
        await engine.map({
          frequenciesGHz: [28],
          satelliteLongitudeDeg: 160,
          month: 1,
          region: region(20, 20, lon, lon),
        })
      ).totalDb[0];
    const [a, b, c, d] = await Promise.all([-170, 190, -180, 180].map(at));
    expect([a, c]).toEqual([b, d]);
    expect(a).toBeGreaterThan(c);
  });
});

describe('geometry', () => {
  test("a satellite's elevation is that of the textbook formula", () => {
    for (const [latitudeDeg, longitudeDeg] of [
      [0, 13],
      [51.5, 0],
      [-33, 70],
      [10, 150],
    ]) {
      const cos = Math.cos((latitudeDeg * Math.PI) / 180) * Math.cos(((longitudeDeg - 13) * Math.PI) / 180);
      const expected = (Math.atan2(cos - 6371 / 42164, Math.sqrt(1 - cos * cos)) * 180) / Math.PI;
      expectClose(
        S.geostationaryElevationDeg({ latitudeDeg, longitudeDeg, satelliteLongitudeDeg: 13 }),
        expected,
        1e-12,
      );
    }
  });

  test.each([undefined, 3])('every cell is its own single path, from height %s', async (heightKm) => {
    const frequenciesGHz = [22.235, 60];
    const quantities = [
      'totalDb',
      'oxygenDb',
      'waterVapourDb',
      'downwellingK',
      'excessPathM',
      'columnarVapourKgM2',
    ] as const;
    const map = await engine.map({
      frequenciesGHz,
      satelliteLongitudeDeg: 13,
      month: 7,
      heightKm,
      quantities,
      region: region(-82, 82, -28, 100),
      stepDeg: 41,
    });
    expect(map.shape).toEqual([2, 5, 4]);
    map.totalDb.forEach((_, at) => {
      const cell = at % 20;
      const [latitudeDeg, longitudeDeg] = [map.latitudesDeg[cell >> 2], map.longitudesDeg[cell % 4]];
      const atmosphere = S.seasonalAtmosphere({ latitudeDeg, month: 7 });
      const freeSpaceElevationDeg = S.geostationaryElevationDeg({
        latitudeDeg,
        longitudeDeg,
        satelliteLongitudeDeg: 13,
        heightKm,
      });
      const path = S.slantPath({
        frequencyGHz: frequenciesGHz[Math.floor(at / 20)],
        freeSpaceElevationDeg,
        atmosphere,
        heightKm,
        toHeightKm: S.GEOSTATIONARY_HEIGHT_KM,
        brightness: true,
      });
      expect(S.STATUSES[map.statusCodes[at]]).toBe(path.status);
      expectClose(map.columnarVapourKgM2[cell], S.columnarVapourKgM2({ atmosphere, heightKm }), 1e-12);
      for (const [key, index] of Object.entries({
        totalDb: at,
        oxygenDb: at,
        waterVapourDb: at,
        downwellingK: at,
        excessPathM: cell,
        elevationDeg: cell,
      })) {
        if (path.status === 'ok') expectClose(map[key][index], path[key], 1e-7, key);
        else expect(map[key][index]).toBeNaN();
      }
    });
    expect(new Set(map.statusCodes).size).toBe(2);
  });

  test('refraction shows a satellite that is just below the geometric horizon', async () => {
    const map = await engine.map({
      frequenciesGHz: [12],
      satelliteLongitudeDeg: 0,
      region: region(0, 0, 81.5, 82.5),
      stepDeg: 1,
    });
    expect(S.geostationaryElevationDeg({ latitudeDeg: 0, longitudeDeg: 81.5, satelliteLongitudeDeg: 0 })).toBeLessThan(
      0,
    );
    expect(map.elevationDeg[0]).toBeGreaterThan(0);
    expect([...map.statusCodes].map((code) => S.STATUSES[code])).toEqual(['ok', 'below-horizon']);
  });
});

test('identical columns are computed once', async () => {
  const rays: number[] = [];
  const counting = { ...engine, sweep: (options) => (rays.push(options.elevationsDeg.length), engine.sweep(options)) };
  await computeMap(counting, { ...ray, month: 7, atmosphereEdition: 6 });
  expect(rays).toEqual([1, 1, 1, 1, 1]);
});

test('the air alone needs no ray', async () => {
  const map = await engine.map({ quantities: ['refractivityN', 'ductStrengthMUnits'], stepDeg: 90 });
  expectClose(map.refractivityN[0], 317.72, 1e-4);
  expect([map.ductStrengthMUnits[0], map.elevationDeg, map.editions.p676, map.statusCodes[0]]).toEqual([
    0,
    undefined,
    undefined,
    0,
  ]);
});

test.each([
  { edition: 10 },
  { heightKm: 1 },
  { atmosphere: 'dry' },
  { atmosphereEdition: 5 },
  { month: 1 },
  { elevationDeg: 31 },
])('%j changes the result', async (change) => {
  const { totalDb } = await engine.map({ ...ray, stepDeg: 180, ...change });
  expect(Math.abs(totalDb[0] / 0.4708117347 - 1)).toBeGreaterThan(1e-4);
});

test('progress rises to the total, and cancelling stops the map', async () => {
  const seen: S.Progress[] = [];
  await engine.map({ ...ray, month: 1, stepDeg: 30, onProgress: (progress) => seen.push(progress) });
  expect(seen.every(({ done }, i) => i === 0 || done > seen[i - 1].done)).toBe(true);
  expect(seen.at(-1)).toEqual({ done: 84, total: 84 });
  const controller = new AbortController();
  await expect(
    engine.map({ ...ray, month: 1, signal: controller.signal, onProgress: () => controller.abort('enough') }),
  ).rejects.toBe('enough');
});

test('closing an engine waits for its maps', async () => {
  const own = await S.createEngine({ backend: 'reference' });
  const [map] = await Promise.all([own.map({ ...ray, month: 1, stepDeg: 30 }), own.close()]);
  expect(map.totalDb.every((value) => value > 0)).toBe(true);
  await expect(own.map(ray)).rejects.toThrow(/closed/);
});

test.each([
  [{ elevationDeg: undefined }, /give one of elevationDeg, freeSpaceElevationDeg, satelliteLongitudeDeg/],
  [{ satelliteLongitudeDeg: 13 }, /give only one of/],
  [{ frequenciesGHz: undefined }, /frequenciesGHz is missing/],
  [{ frequenciesGHz: [22e9] }, /looks like Hz/],
  [{ heightKm: 500 }, /looks like metres/],
  [{ step: 2 }, /did you mean stepDeg/],
  [{ stepDeg: 0.001 }, /more than the limit/],
  [{ stepDeg: 0.1, frequenciesGHz: new Array(100).fill(30) }, /more than the limit/],
  [{ region: region(60, 30, 0, 10) }, /south, 60, is above its north/],
  [{ region: region(0, 1, -200, 200) }, /more than 360/],
  [{ rows: [5, 5] }, /rows must be/],
  [{ quantities: ['loss'] }, /quantity "loss" is not one of/],
  [{ quantities: ['columnarVapourKgM2'] }, /frequenciesGHz does not apply/],
  [{ month: 7, atmosphere: 'dry' }, /atmosphere does not apply/],
  [{ time: '2020' }, /time does not apply/],
  [{ weather: 'era5.nc' }, /openWeather/],
  [{ percent: 1 }, /ITU's file p836/],
])('refuses %j', async (change, message) => {
  await expect(engine.map({ ...ray, ...change })).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
});
