import { expect, test } from '@jest/globals';
import { exp } from '../../src/absorption/exp.js';
import { immutable, Memory } from '../../src/air/memory.js';
import * as S from '../../src/index.js';

const global = S.referenceAtmosphere();
const ray = { frequencyGHz: 22, elevationDeg: 30 };
const numbersOf = ({ totalDb, oxygenDb, downwellingK, phaseDeg, bendingDeg }) => ({
  ...{ totalDb, oxygenDb, downwellingK, phaseDeg, bendingDeg },
});

/** The same air, as a caller's own, of which nothing is remembered. */
const afresh = (atmosphere) => ({ ...atmosphere, airAt: (heightKm) => atmosphere.airAt(heightKm) });

test('remembered air gives the very same numbers, in any order of frequencies, editions and heights', () => {
  const station = S.stationAtmosphere({ heightKm: 1, temperatureK: 300, relativeHumidityPercent: 40 });
  for (let i = 0; i < 60; i++) {
    const atmosphere = [global, station][i % 2];
    const options = {
      frequencyGHz: [22, 60, 183, 119, 557, 28, 94][i % 7],
      edition: i % 3 === 0 ? 10 : 13,
      elevationDeg: 1 + i,
      toHeightKm: [Infinity, 100, Infinity, 12, Infinity][i % 5],
      brightness: true,
      phase: true,
    };
    const expected = S.slantPath({ ...options, atmosphere: afresh(atmosphere) });
    expect(numbersOf(S.slantPath({ ...options, atmosphere }))).toEqual(numbersOf(expected));
  }
});

test.each([
  ['alone', (airAt) => ({ airAt })],
  ["in a copy of the library's", (airAt) => ({ ...global, airAt })],
  ["put in place of the library's", (airAt) => Object.assign(S.referenceAtmosphere(), { airAt })],
  ['under a station', (airAt) => S.stationAtmosphere({ atmosphere: { airAt }, temperatureK: 290 })],
])("a caller's own airAt may give other air the next time: %s", (_, make) => {
  let wetness = 1;
  const atmosphere = make((h) => ({
    ...global.airAt(h),
    vapourDensityGM3: wetness * global.airAt(h).vapourDensityGM3,
  }));
  expect(S.slantPath({ ...ray, atmosphere }).waterVapourDb).toBeGreaterThan(0.5);
  wetness = 0;
  expect(S.slantPath({ ...ray, atmosphere }).waterVapourDb).toBe(0);
  expect(S.slantPath(ray).waterVapourDb).toBeGreaterThan(0.5);
});

test('nothing that a caller is given is part of what is remembered', async () => {
  const engine = await S.createEngine({ backend: 'reference' });
  const levels = {
    heightKm: [0, 9],
    totalPressureHPa: [1000, 300],
    temperatureK: [290, 230],
    vapourDensityGM3: [8, 0.1],
  };
  const [atmosphere, twin] = [S.levelAtmosphere(levels), S.levelAtmosphere(levels)];
  const grid = await engine.layerGrid({ frequenciesGHz: [22], atmosphere });
  for (const values of [...Object.values(grid), atmosphere.levelHeightsKm])
    if (values instanceof Float64Array) values.fill(1);
  expect(S.slantPath({ ...ray, atmosphere })).toEqual(S.slantPath({ ...ray, atmosphere: twin }));
  expect(atmosphere.airAt(3)).toEqual(twin.airAt(3));
  (S.referenceAtmosphere().warnings as string[]).push('mine');
  expect(S.slantPath(ray).warnings).toEqual([]);
});

test('memory is bounded, and keeps what is in use', () => {
  const [memory, source] = [new Memory(10_000), immutable({})];
  const made: unknown[] = [];
  const ask = (key, size = 1000) => memory.recall(source, key, size, () => [made.push(key)]);
  for (let key = 0; key < 20; key++) for (const own of ['in use', key]) ask(own);
  made.length = 0;
  for (const key of ['in use', 19, 0]) ask(key);
  for (const key of ['too large', 'too large']) ask(key, 10_000);
  expect(made).toEqual([0, 'too large', 'too large']);
});

test('the quick exponential is the usual one to its last two bits', () => {
  let worst = 0;
  for (let x = -17; x < 9; x += 0.000377) worst = Math.max(worst, Math.abs(exp(x) / Math.exp(x) - 1));
  expect(worst).toBeLessThanOrEqual(2 * Number.EPSILON);
  expect([-16, 8, 0, NaN, -Infinity].map(exp)).toEqual([-16, 8, 0, NaN, -Infinity].map(Math.exp));
});
