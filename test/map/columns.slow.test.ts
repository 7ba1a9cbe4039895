// The short cuts through whole columns, on seeded weather with sharp inversions, dry layers and stations between levels.
import { afterAll, expect, test } from '@jest/globals';
import { openSimdDevice } from '../../src/engine/simd/simd-device.js';
import { createSolver } from '../../src/engine/solver.js';
import { BackendError, createEngine, referenceAtmosphere } from '../../src/index.js';
import { computeMap } from '../../src/map/compute.js';
import { sampleWeather } from '../../src/weather/made-up.js';
import { batchOf } from '../support/accuracy.js';
import { expectClose } from '../support/close.js';
import { expectWithinTolerance } from '../support/column-expectations.js';
import { denseErrors, DENSE_CASES } from '../support/dense-columns.js';
import { columnErrors, FREQUENCIES_GHZ, KINDS, madeColumns } from '../support/made-columns.js';

const engine = await createEngine({ backend: 'simd', threads: 2 });
afterAll(() => engine.close());
const exact = (options) => engine.map({ ...options, tolerance: 0 });

const RAYS = [{ elevationDeg: 1 }, { elevationDeg: 7 }, { elevationDeg: 90 }, { satelliteLongitudeDeg: -35 }];

test.each(Object.keys(KINDS).flatMap((kind, i) => [0, 1].map((j) => [kind, RAYS[(i + 2 * j) % 4], i + j])))(
  '%s columns at %j keep to the tolerance',
  async (kind, ray, seed) => {
    const options = { weather: madeColumns(kind, seed, 3, 16), frequenciesGHz: FREQUENCIES_GHZ, ...ray };
    expectWithinTolerance(await columnErrors(engine, exact, options));
  },
);

test.each([
  ['coarse', { elevationDeg: 0 }],
  ['era5', { elevationDeg: 0.3 }],
  ['noHeights', { elevationDeg: 30, heightKm: 14 }],
  ['field', { elevationDeg: 2, heightKm: 9 }],
])('so do %s columns at %j', async (kind, ray) => {
  const options = { weather: madeColumns(kind, 8, 3, 16), frequenciesGHz: FREQUENCIES_GHZ, ...ray };
  expectWithinTolerance(await columnErrors(engine, exact, options), 0.15);
});

test.each(
  Object.keys(KINDS).map((kind, i) => [kind, ['density', 'mixingRatio', 'condensate'][i % 3], RAYS[(i + 1) % 4]]),
)('so do %s columns with their own cloud, as a %s, at %j', async (kind, measure, ray) => {
  const options = {
    weather: madeColumns(kind, 6, 3, 16, measure),
    frequenciesGHz: [5, 12, 19, 30, 38, 45, 73, 94, 140, 200, 240],
    cloud: true,
    ...ray,
  };
  expectWithinTolerance(await columnErrors(engine, exact, options));
});

test.each([1e-4, 1e-2])('a tolerance of %d is kept', async (tolerance) => {
  const options = { weather: madeColumns('era5', 9), frequenciesGHz: FREQUENCIES_GHZ, elevationDeg: 20 };
  expectWithinTolerance(await columnErrors(engine, exact, options, tolerance));
});

test("a frequency's loss does not depend on the others that are asked for", async () => {
  const options = { weather: madeColumns('era5', 4), elevationDeg: 30 };
  const alone = await engine.map({ ...options, frequenciesGHz: [30] });
  const beside = await engine.map({ ...options, frequenciesGHz: [30, ...FREQUENCIES_GHZ] });
  alone.totalDb.forEach((db, cell) => expect(Math.abs(beside.totalDb[cell] / db - 1)).toBeLessThan(2e-6));
});

test.each(DENSE_CASES)('a dense spectrum keeps to the tolerance: $name', async (dense) => {
  expectWithinTolerance(await denseErrors(engine, exact, dense), 0.1, 'air-table+frequency-panels+quadrature');
});

test.each([true, false])("no column's result depends on its neighbours, with brightness %s", async (brightness) => {
  const air = referenceAtmosphere('global');
  function levelsFrom(bottomKm, topKm) {
    const heightKm = Array.from({ length: topKm - bottomKm + 1 }, (_, i) => bottomKm + i);
    const of = (key) => heightKm.map((km) => air.airAt(km)[key]);
    return {
      heightKm,
      totalPressureHPa: of('totalPressureHPa'),
      temperatureK: of('temperatureK'),
      vapourDensityGM3: of('vapourDensityGM3'),
    };
  }
  const [high, low] = [levelsFrom(9, 48), levelsFrom(0, 12)];
  const solve = (...turns) =>
    engine.columns({
      columns: batchOf(Array.from({ length: 32 }, (_, i) => turns[i % turns.length])),
      frequenciesGHz: FREQUENCIES_GHZ,
      elevationsDeg: Array(32).fill(30),
      brightness,
    });
  const [mixed, highs, lows] = [await solve(high, low), await solve(high), await solve(low)];
  expect(mixed.method).toBe('air-table+quadrature');
  expectClose(mixed.excessPathM[0], 1.40445, 1e-4);
  for (const name of ['totalDb', 'excessPathM', 'columnarVapourKgM2', ...(brightness ? ['downwellingK'] : [])])
    expect(mixed[name]).toEqual(highs[name].map((value, at) => (at % 2 === 0 ? value : lows[name][at])));
});

test('a column that is too humid for the tables is computed in full, with one frequency or many', async () => {
  const levels = { heightKm: [0, 5, 6, 7, 30], totalPressureHPa: [1013, 540, 472, 411, 12] };
  const column = (vapourDensityGM3) => ({ ...levels, temperatureK: [288, 256, 249, 243, 227], vapourDensityGM3 });
  const [sound, soaked] = [column([7, 0.6, 0.4, 0.2, 1e-5]), column([7, 0.6, 25, 0.2, 1e-5])];
  const columns = batchOf(Array.from({ length: 32 }, (_, i) => (i === 5 ? soaked : sound)));
  for (const frequenciesGHz of [[183.310087], FREQUENCIES_GHZ]) {
    const options = { columns, frequenciesGHz, elevationsDeg: Array(32).fill(30) };
    const [quick, full] = [await engine.columns(options), await engine.columns({ ...options, tolerance: 0 })];
    const ofSoaked = ({ totalDb }) => totalDb.filter((_, at) => at % 32 === 5);
    expect(quick.method).toBe('air-table+quadrature');
    ofSoaked(quick).forEach((db, i) => expectClose(db, ofSoaked(full)[i], 1e-7));
  }
});

test('a source that has only `load` gives the same map', async () => {
  const weather = madeColumns('holes', 5);
  const step = { ...weather.step(), planes: undefined, fields: undefined };
  const options = { frequenciesGHz: [22.23508, 94], elevationDeg: 10 };
  const loaded = { map: (same) => engine.map({ ...same, weather: { ...weather, step: () => step } }) };
  expectWithinTolerance(await columnErrors(loaded, exact, { ...options, weather }));
});

test.each(['simd', 'webgpu'])('auto times a band of a large map, and takes %s where that is faster', async (faster) => {
  const solver = await createSolver({}, async (name) => {
    if (name === 'webgl') throw new BackendError('no WebGL');
    const device = await openSimdDevice(1);
    const openBands = device.openBands.bind(device);
    async function slowedBands(plan) {
      const bands = await openBands(plan);
      const pause = () => new Promise((resolve) => setTimeout(resolve, name === faster ? 0 : 500));
      return { ...bands, solve: (...band) => bands.solve(...band).then(pause) };
    }
    return Object.assign(device, { name, openBands: slowedBands });
  });
  const options = { weather: sampleWeather(8), frequenciesGHz: [30], elevationDeg: 30 };
  const asLarge = { ...solver, solve: (task) => solver.solve({ ...task, cost: 1e12 }) };
  expect((await computeMap(solver, options)).backend).toBe('simd');
  expect(await computeMap(asLarge, options)).toMatchObject({ backend: faster, columnsInFull: 0 });
  await solver.close();
});
