import { readFileSync } from 'node:fs';
import { afterAll, expect, test } from '@jest/globals';
import { openPath } from '../../src/files/weather-paths.js';
import { openNetcdf } from '../../src/formats/netcdf/open.js';
import * as S from '../../src/index.js';
import { openDataFolder, openWeatherFile } from '../../src/node.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';

const engine = await S.createEngine({ backend: 'simd', threads: 1 });
const reference = await S.createEngine({ backend: 'reference' });
afterAll(() => Promise.all([engine.close(), reference.close()]));

const pathOf = (name: string) => testData('inputs/weather', name);
const point = (lat: number, lon: number) => ({ southDeg: lat, northDeg: lat, westDeg: lon, eastDeg: lon });
const ray = { frequenciesGHz: [30], elevationDeg: 30 };

async function mapOf(name: string, options: object, opening = {}, on = engine) {
  const weather = await openWeatherFile(pathOf(name), opening);
  return on.map({ weather, ...options }).finally(() => weather.close());
}

describeUnless(missingTestData, 'real weather', () => {
  const ERA5 = 'era5_global_tl31_19590102.nc';
  const NCEP = 'ncep_reanalysis_global_june_climo.nc';

  test('gives the expected losses and vapour', async () => {
    const rows = readFileSync(pathOf('expected.csv'), 'utf8').trim().split('\n').slice(1);
    expect(rows).toHaveLength(6);
    const map = await mapOf(ERA5, {
      frequenciesGHz: [22.235, 30, 94],
      elevationDeg: 30,
      heightKm: 0,
      quantities: ['totalDb', 'columnarVapourKgM2'],
    });
    expect(map.shape).toEqual([3, 32, 64]);
    for (const row of rows) {
      const [, lat, lon, , vapour, ...totals] = row.split(',').map(Number);
      const cell =
        64 * map.latitudesDeg.findIndex((deg) => Math.abs(deg - lat) < 1e-3) +
        map.longitudesDeg.findIndex((deg) => Math.abs(deg - lon) < 1e-3);
      expectClose(map.columnarVapourKgM2[cell], vapour, 1e-3, row);
      totals.forEach((total, f) => expectClose(map.totalDb[2048 * f + cell], total, 1e-3, row));
    }
  });

  test("has NCEP's own columnar vapour, within 0.6 kg/m2 RMS", async () => {
    const map = await mapOf(NCEP, { quantities: ['columnarVapourKgM2', 'groundHeightKm'] });
    const source = openPath(pathOf(NCEP));
    const own = await (
      await openNetcdf(source)
    ).variables
      .find(({ name }) => name === 'PREH2O')
      .read([0, 0, 0], [1, 64, 128]);
    source.close();
    const squares = map.columnarVapourKgM2.map(
      (value, cell) => (value - own[128 * (63 - (cell >> 7)) + (cell % 128)]) ** 2,
    );
    expect(squares).toHaveLength(8192);
    expect(Math.sqrt(squares.reduce((a, b) => a + b) / 8192)).toBeLessThan(0.6);
    const highest = map.groundHeightKm.indexOf(Math.max(...map.groundHeightKm));
    expect(Math.hypot(map.latitudesDeg[highest >> 7] - 33, map.longitudesDeg[highest % 128] - 86)).toBeLessThan(8);
  });

  test.each([ERA5, NCEP, 'era5_nc3_pl37_24x67_20180327.nc'])('%s keeps to the tolerance', async (name) => {
    const options = {
      frequenciesGHz: [22.235, 118.750334],
      satelliteLongitudeDeg: -40,
      stepDeg: name.includes('24x67') ? 1.5 : 30,
    };
    const exact = await mapOf(name, options, {}, reference);
    for (const [tolerance, allowed] of [
      [0, 2e-5],
      [undefined, 1e-3],
    ]) {
      const map = await mapOf(name, { ...options, tolerance });
      expect(map.statusCodes).toEqual(exact.statusCodes);
      expect(map.method === 'full').toBe(tolerance === 0);
      exact.totalDb.forEach((total, at) => Number.isNaN(total) || expectClose(map.totalDb[at], total, allowed));
    }
  });

  // The air table is used only from 256 columns on, so these maps are larger than those above.
  test.each([
    [ERA5, 12],
    [NCEP, 12],
    ['era5_nc3_pl37_24x67_20180327.nc', 0.5],
  ])('%s keeps to the default tolerance with every short cut', async (name, stepDeg) => {
    const options = { frequenciesGHz: [22.235, 118.750334], elevationDeg: 10, stepDeg };
    const map = await mapOf(name, options);
    expect(map.method.split('+').sort()).toEqual(['air-table', 'quadrature']);
    const exact = await mapOf(name, options, {}, reference);
    exact.totalDb.forEach((total, at) => expectClose(map.totalDb[at], total, 1e-3, `value ${at}`));
  });

  test.each([
    ['era5_nc3_pl37_7x7_NOGEOPOTENTIAL.nc', /no geopotential.*surface pressure/],
    ['era5_nc3_pl9_45x133_3times.nc', /lowest level, 350 hPa.*more than 1 km above the station/],
    ['era5_newcds_nc4_pl37_5x5_40times_NOHUMIDITY.nc', /no humidity.*dry air/],
  ])('refuses %s', async (name, message) => {
    await expect(mapOf(name, ray)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(message),
    });
  });

  test.each([
    ['era5_nc3_pl37_7x7_NOGEOPOTENTIAL.nc', { surfacePressureHPa: 1015 }, {}, 0.4, 1],
    ['era5_nc3_pl9_45x133_3times.nc', {}, { heightKm: 10, time: 2, stepDeg: 2 }, 0.01, 0.04],
    ['era5_newcds_nc4_pl37_5x5_40times_NOHUMIDITY.nc', { dryAir: true }, { time: '2022-10-17T17' }, 0.19, 0.23],
  ])('takes %s with %j %j', async (name, opening, options, low, high) => {
    const { totalDb } = await mapOf(name, { ...ray, ...options }, opening);
    expect([...totalDb].filter((total) => !(total > low && total < high))).toEqual([]);
  });
});

describeUnless(missingTestData, "ITU's climate maps", () => {
  const data = missingTestData ? undefined : openDataFolder(testData('itu'));

  test.each([
    [12, 0.839681129],
    [13, 0.797104178],
  ] as const)('edition %d gives the loss exceeded for 1 %% at London', async (edition, totalDb) => {
    const map = await engine.map({
      data,
      edition,
      percent: 1,
      frequenciesGHz: [29],
      elevationDeg: 31,
      heightKm: 0.031,
      region: point(51.5, -0.14),
    });
    expectClose(map.totalDb[0], totalDb, 1e-8);
    expect(map).toMatchObject({ backend: 'reference', method: 'annex-2', editions: { p676: edition } });
  });

  test('a satellite is seen at its refracted elevation, down to 5 degrees', async () => {
    const region = { southDeg: 30, northDeg: 30, westDeg: 0, eastDeg: 100 };
    const map = await engine.map({
      data,
      percent: 10,
      frequenciesGHz: [20, 40],
      satelliteLongitudeDeg: 10,
      region,
      stepDeg: 10,
      quantities: ['totalDb', 'groundHeightKm'],
    });
    expect([...map.statusCodes.subarray(19)].map((code) => S.STATUSES[code])).toEqual([
      'ok',
      'out-of-range',
      'below-horizon',
    ]);
    for (let j = 0; j < 9; j++) {
      const place = { latitudeDeg: 30, longitudeDeg: 10 * j };
      const heightKm = map.groundHeightKm[j];
      const freeSpaceElevationDeg = S.geostationaryElevationDeg({ ...place, satelliteLongitudeDeg: 10, heightKm });
      const { elevationDeg } = S.slantPath({
        frequencyGHz: 40,
        freeSpaceElevationDeg,
        heightKm,
        toHeightKm: S.GEOSTATIONARY_HEIGHT_KM,
      });
      expect(Math.abs(map.elevationDeg[j] - elevationDeg)).toBeLessThan(1e-3);
      expectClose(
        map.totalDb[11 + j],
        S.approximateSitePath({ ...place, data, percent: 10, frequencyGHz: 40, elevationDeg }).totalDb,
        1e-4,
      );
    }
  });

  test('are finite at both poles, equal across the date line, and the same as a look-up', async () => {
    const quantities = [
      'nwetN',
      'gradient1KmNPerKm',
      'vapourDensityGM3',
      'columnarVapourKgM2',
      'temperatureK',
      'groundHeightKm',
    ] as const;
    const map = await engine.map({
      data,
      percent: 1,
      quantities,
      region: { southDeg: -90, northDeg: 90, westDeg: -180, eastDeg: 180 },
      stepDeg: 45,
    });
    const place = S.climateAt({ data, percent: 1, quantities, latitudeDeg: 45, longitudeDeg: 90 });
    for (const name of quantities) {
      expect(map[name].every(Number.isFinite)).toBe(true);
      expect(map[name][15]).toBe(place[name]);
      for (let row = 0; row < 5; row++) expect(map[name][9 * row]).toBeCloseTo(map[name][9 * row + 8], 6);
    }
    expectClose(
      (await engine.map({ data, month: 7, quantities: ['temperatureK'], region: point(51.5, -0.14) })).temperatureK[0],
      290.3209467,
      1e-9,
    );
  });

  test.each([
    [{ ...ray, percent: 1, quantities: ['downwellingK'] }, /give no sky brightness/],
    [{ ...ray, percent: 1, month: 7 }, /month does not apply/],
    [{ ...ray, percent: 1, tolerance: 0 }, /tolerance does not apply/],
    [{ ...ray, percent: 1, frequenciesGHz: [400] }, /outside 1 to 350/],
    [{ ...ray, quantities: ['totalDb', 'nwetN'] }, /give a percentage/],
    [{ percent: 1, quantities: ['temperatureK'] }, /percent does not apply/],
    [{ quantities: ['surfaceDuctPercent'] }, /skyloss data add/],
  ])('refuses %j', async (options, message) => {
    await expect(engine.map({ data, ...options })).rejects.toThrow(message);
  });
});
