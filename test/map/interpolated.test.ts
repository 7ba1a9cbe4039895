import { afterAll, expect, test } from '@jest/globals';
import * as S from '../../src/index.js';
import { expectClose } from '../support/close.js';
import { atmosphereAt, ERA5_AXES, era5File } from './made-weather.js';

const engine = await S.createEngine({ backend: 'reference' });
afterAll(() => engine.close());

const withLongitudes = (values) => S.openWeather(era5File({}, { longitude: { ...ERA5_AXES.longitude, values } }));
const globe = await withLongitudes([0, 60, 120, 180, 240, 300]);
const [north, south] = globe.latitudesDeg;
const RAY = { frequenciesGHz: [22.235, 94], elevationDeg: 30, heightKm: 0.9, time: 0, stepDeg: 1, interpolate: true };

const at = (lat, lon, options = {}) =>
  engine.map({
    weather: globe,
    ...RAY,
    region: { southDeg: lat, northDeg: lat, westDeg: lon, eastDeg: lon },
    ...options,
  });
const lossDb = (lat, lon, frequencyGHz) =>
  S.slantPath({ atmosphere: atmosphereAt(lat, lon), frequencyGHz, elevationDeg: 30, heightKm: 0.9 }).totalDb;

test.each([
  [75, 60, 120],
  [-45, 300, 0],
  [315, 300, 0],
])('a cell at longitude %p is bilinear in the losses at %p and %p', async (lon, west, east) => {
  const map = await at(0.6 * north + 0.4 * south, lon);
  RAY.frequenciesGHz.forEach((f, plane) => {
    const along = (lat) => 0.75 * lossDb(lat, west, f) + 0.25 * lossDb(lat, east, f);
    expectClose(map.totalDb[plane], 0.6 * along(north) + 0.4 * along(south), 1e-5);
  });
  expect([map.shape, [...map.longitudesDeg], map.inputs.interpolation]).toEqual([[2, 1, 1], [lon], 'bilinear']);
});

test('a cell on a column is that column', async () => {
  expectClose((await at(south, 120)).totalDb[0], lossDb(south, 120, 22.235), 1e-5);
});

test("the look angle is the cell's own, even if a column beside it cannot see the satellite", async () => {
  const satellite = { elevationDeg: undefined, satelliteLongitudeDeg: 57 };
  const map = await at(south, 135, satellite);
  const heightKm = 0.9;
  const freeSpaceElevationDeg = S.geostationaryElevationDeg({
    latitudeDeg: south,
    longitudeDeg: 135,
    satelliteLongitudeDeg: 57,
    heightKm,
  });
  const ray = { frequencyGHz: 22.235, freeSpaceElevationDeg, heightKm, toHeightKm: S.GEOSTATIONARY_HEIGHT_KM };
  const through = (lon) => S.slantPath({ atmosphere: atmosphereAt(south, lon), ...ray }).totalDb;
  expectClose(map.totalDb[0], 0.75 * through(120) + 0.25 * through(180), 1e-5);
  const hidden = await at(south, 150, satellite);
  expect([S.STATUSES[hidden.statusCodes[0]], hidden.totalDb[0]]).toEqual(['below-horizon', NaN]);
});

test('a regional file is not joined round the back of the Earth', async () => {
  const region = { southDeg: south, northDeg: south, westDeg: 5, eastDeg: 185 };
  const map = await engine.map({ weather: await withLongitudes([0, 10, 20]), ...RAY, region, stepDeg: 180 });
  expect(Array.from(map.statusCodes, (code) => S.STATUSES[code])).toEqual(['ok', 'no-data', 'ok', 'no-data']);
});

test.each([{ weather: undefined, time: undefined }, { stepDeg: undefined }])(
  'it is refused with %p',
  async (options) => {
    await expect(at(south, 60, options)).rejects.toThrow(/interpolate is for/);
  },
);
