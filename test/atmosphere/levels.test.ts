import { expect, test } from '@jest/globals';
import { levelAtmosphere, referenceAtmosphere, slantPath } from '../../src/index.js';
import { expectClose } from '../support/close.js';

const LEVELS = {
  heightKm: [0.2, 2.2, 4.2, 10],
  totalPressureHPa: [1000, 810, 640, 270],
  temperatureK: [290, 280, 260, 230],
  vapourDensityGM3: [9, 4, 1, 0.02],
};
const GLOBAL = referenceAtmosphere();

test('between levels, temperature is linear and pressure and vapour are exponential', () => {
  const air = levelAtmosphere(LEVELS).airAt(1.2);
  expectClose(air.temperatureK, 285, 1e-14);
  expectClose(air.totalPressureHPa, 900, 1e-14);
  expectClose(air.vapourDensityGM3, 6, 1e-14);
});

test('vapour is linear beside a dry level, and bridges a level that has none', () => {
  const vapourAt = (vapourDensityGM3, h) => levelAtmosphere({ ...LEVELS, vapourDensityGM3 }).airAt(h).vapourDensityGM3;
  expectClose(vapourAt([9, 0, 0, 0], 1.2), 4.5, 1e-14);
  expectClose(vapourAt([9, NaN, 1, 0.02], 2.2), 3, 1e-14);
  expect(vapourAt([9, 0, 0, 0], 50)).toBe(0);
});

test('above the top it joins the global atmosphere, and says so', () => {
  const { airAt, warnings } = levelAtmosphere(LEVELS);
  const offsetK = 230 - GLOBAL.airAt(10).temperatureK;
  expectClose(airAt(15).temperatureK, 216.65 + offsetK / 2, 1e-14);
  expectClose(airAt(25).temperatureK, 221.5520647, 1e-9);
  expectClose(airAt(25).totalPressureHPa, (25.49265217 * 270) / GLOBAL.airAt(10).totalPressureHPa, 1e-9);
  expectClose(airAt(12).vapourDensityGM3, 0.02 / Math.E, 1e-14);
  expectClose(airAt(50).vapourDensityGM3, (2e-6 * 216.7 * airAt(50).totalPressureHPa) / 270.65, 1e-14);
  expect(warnings).toEqual([expect.stringMatching(/assumed above 10 km/)]);
});

test('close levels of the global atmosphere give its loss', () => {
  const heightKm = Array.from({ length: 2001 }, (_, i) => i / 20);
  const column = (key) => heightKm.map((h) => GLOBAL.airAt(h)[key]);
  const atmosphere = levelAtmosphere({
    heightKm,
    totalPressureHPa: column('totalPressureHPa'),
    temperatureK: column('temperatureK'),
    vapourDensityGM3: column('vapourDensityGM3'),
  });
  expectClose(slantPath({ frequencyGHz: 28, elevationDeg: 30, atmosphere }).totalDb, 0.4708117347, 1e-5);
});

test('the lowest level is the station and the ground', () => {
  const path = { frequencyGHz: 28, elevationDeg: 30, atmosphere: levelAtmosphere(LEVELS) };
  expect(slantPath(path).totalDb).toBe(slantPath({ ...path, heightKm: 0.2 }).totalDb);
  expect(slantPath({ ...path, elevationDeg: -0.01 }).status).toBe('hits-ground');
  expect(() => slantPath({ ...path, heightKm: 0 })).toThrow(/below the profile's lowest level, 0.2 km/);
});

test.each([
  [{ heightKm: [0.2, 2.2, 2.2, 10] }, /must ascend/],
  [{ heightKm: [200, 2200, 4200, 10000] }, /metres/],
  [{ temperatureK: [17, 7, -13, -43] }, /Celsius/],
  [{ totalPressureHPa: [100000, 81000, 64000, 27000] }, /looks like Pa/],
  [{ temperatureK: [290, 280] }, /one value for each of the 4 heights/],
  [{ vapourDensityGM3: [NaN, NaN, NaN, NaN] }, /no level has a humidity/],
])('%j is refused', (change, message) => {
  expect(() => levelAtmosphere({ ...LEVELS, ...change })).toThrow(message);
});
