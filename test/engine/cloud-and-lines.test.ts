import { afterAll, describe, expect, test } from '@jest/globals';
import {
  columnarLiquidKgM2,
  createEngine,
  levelAtmosphere,
  readLines,
  slantPath,
  slantPathLayers,
} from '../../src/index.js';
import { specificAttenuation, stationAtmosphere, terrestrialPath } from '../../src/index.js';
import { absorberCases, absorberFaults, madeLineList } from '../support/absorber-cases.js';
import { batchOf, faultsOf, rippledLevels, steps } from '../support/accuracy.js';
import { expectWithinTolerance } from '../support/column-expectations.js';
import { expectClose } from '../support/close.js';
import { columnErrors, madeColumns } from '../support/made-columns.js';
import { describeUnless, missingTestData } from '../support/needs.js';
import { realLineFiles } from '../support/real-lines.js';

const engines = {
  simd: await createEngine({ backend: 'simd' }),
  reference: await createEngine({ backend: 'reference' }),
};
const { simd } = engines;
afterAll(() => simd.close());

const CLOUD = { columnarLiquidKgM2: 0.5, cloudBaseKm: 1, cloudTopKm: 2 };
const RAY = { frequencyGHz: 94, elevationDeg: 30 };
const AIR = { totalPressureHPa: 1000, temperatureK: 273.15, relativeHumidityPercent: 100 };
const lines = readLines({ name: 'made', contents: madeLineList(30) });
const levels = rippledLevels(20, 30);
const liquidDensityGM3 = levels.heightKm.map((_, k) => (k === 4 ? 0.4 : k === 5 ? NaN : 0));
const cloudy = levelAtmosphere({ ...levels, liquidDensityGM3 });

describe.each(Object.entries(engines))('check values on %s', (backend, engine) => {
  test('of cloud', async () => expect(await absorberFaults(engine, backend)).toEqual({ count: 25, faults: [] }));
  describeUnless(missingTestData, 'with real tables', () => {
    test('of trace gases', async () =>
      expect(await absorberFaults(engine, backend, realLineFiles())).toEqual({ count: 22, faults: [] }));
  });
});

test.each([2, 6].flatMap(absorberCases))('simd agrees with the reference: $name', async (own) => {
  expect(await faultsOf(simd, 'simd', own)).toEqual([]);
});

describeUnless(missingTestData, 'real ozone', () => {
  test.each([
    ['era5', { elevationDeg: 90, heightKm: 5 }],
    ['coarse', { elevationDeg: 3, heightKm: 12 }],
  ])('keeps the tolerance through %s columns at %j', async (kind, ray) => {
    const frequenciesGHz = [110.83604, 225, 230.538, 231.281511, 231.2817, 231.3, 665];
    const options = { weather: madeColumns(kind, 2, 3, 12), frequenciesGHz, lines: readLines(realLineFiles()), ...ray };
    expectWithinTolerance(await columnErrors(simd, (same) => simd.map({ ...same, tolerance: 0 }), options));
  });
});

test('the parts add to the total, and the gases, the ray and the phase stay as they were', () => {
  const [clear, path] = [slantPath({ ...RAY, phase: true }), slantPath({ ...RAY, phase: true, ...CLOUD, lines })];
  const { totalDb, cloudDb, ozoneDb, carbonMonoxideDb, editions, ...others } = path;
  expectClose(totalDb, clear.totalDb + cloudDb + ozoneDb + carbonMonoxideDb, 1e-14);
  expect(Math.min(cloudDb, ozoneDb, carbonMonoxideDb)).toBeGreaterThan(0);
  expect(clear).toEqual({ ...others, totalDb: clear.totalDb, editions: { ...editions, p840: undefined } });
  expect(editions.p840).toBe(9);
});

test('fog on a level path is the coefficient times the density and the distance', () => {
  expectClose(
    terrestrialPath({ frequencyGHz: 94, distanceKm: 2, ...AIR, liquidDensityGM3: 0.3 }).cloudDb,
    0.6 * 4.546452585,
    1e-9,
  );
});

test("an atmosphere's liquid counts only when it is asked for, and is linear between the levels that have it", () => {
  expect(slantPath({ ...RAY, atmosphere: cloudy })).toEqual(slantPath({ ...RAY, atmosphere: levelAtmosphere(levels) }));
  expectClose(columnarLiquidKgM2({ atmosphere: cloudy }), 0.2 * (levels.heightKm[6] - levels.heightKm[3]), 2e-4);
  const ofCloud = (atmosphere) => slantPath({ ...RAY, atmosphere, cloud: true }).cloudDb;
  expectClose(ofCloud({ ...cloudy, liquidAt: (km) => 2 * cloudy.liquidAt(km) }), 2 * ofCloud(cloudy), 1e-14);
  expectClose(ofCloud(stationAtmosphere({ atmosphere: cloudy, columnarVapourKgM2: 10 })), ofCloud(cloudy), 1e-3);
});

test("the weights hold a cloud's edges as the layers do", async () => {
  const { layers } = slantPathLayers({ ...RAY, ...CLOUD });
  const weights = await simd.weights({ frequenciesGHz: [94], elevationDeg: 30, ...CLOUD });
  layers.forEach(({ cloudDb }, i) =>
    expect(Math.abs(weights.cloudDb[i] - cloudDb)).toBeLessThanOrEqual(2e-5 * cloudDb),
  );
});

test.each([[{ columnarLiquidKgM2: 0.5, cloudBaseKm: 1.234, cloudTopKm: 1.567 }], [{ cloud: true }], [{ lines }]])(
  'a gate past all the air holds the loss of the whole ray, case %#',
  (absorbing) => {
    const [gate, whole] = [{ rangeKm: 400 }, {}].map((end) =>
      slantPath({ ...RAY, atmosphere: cloudy, ...absorbing, ...end }),
    );
    const key = absorbing.lines ? 'ozoneDb' : 'cloudDb';
    expectClose(gate[key], whole[key], 1e-3);
  },
);

test("a channel across a line's centre is the mean of a fine sweep", async () => {
  const { centreGHz } = lines.gases.ozone[3];
  const path = { elevationsDeg: [90], heightKm: 15, lines, opacity: true, brightness: true };
  const channel = await simd.sweep({ ...path, frequenciesGHz: [centreGHz + 0.01], bandwidthGHz: 0.1 });
  const fine = await simd.sweep({
    ...path,
    frequenciesGHz: steps(0.5, 19_999.5, 20_000).map((i) => centreGHz - 0.04 + 5e-6 * i),
  });
  const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
  expectClose(channel.opacityNp[0], -Math.log(mean(fine.transmission)), 4e-5);
  expect(channel.downwellingK[0]).toBeCloseTo(mean(fine.downwellingK), 1.7);
});

test('a column with no liquid at any level has no data, and a very thin cloud is computed in full', async () => {
  const columns = batchOf(Array(32).fill(levels));
  const liquid = new Float32Array(columns.heightKm.length).fill(NaN, 20, 40);
  const options = { frequenciesGHz: [94], elevationsDeg: Array(32).fill(30) };
  const own = await simd.columns({ ...options, columns: { ...columns, liquidDensityGM3: liquid }, cloud: true });
  expect([...own.cloudDb.subarray(0, 3)]).toEqual([0, NaN, 0]);
  const thin = await simd.columns({ ...options, columns, columnarLiquidKgM2: 0.01, cloudBaseKm: 3, cloudTopKm: 3.01 });
  expect(thin.method).toBe('full');
  expectClose(thin.columnarLiquidKgM2[0], 0.01, 1e-12);
});

test('every call warns of cloud above 200 GHz', async () => {
  const results = [
    slantPath({ ...RAY, frequencyGHz: 201, ...CLOUD }),
    specificAttenuation({ frequencyGHz: 201, ...AIR, liquidDensityGM3: 0.1 }),
    await simd.sweep({ frequenciesGHz: [30, 201], elevationsDeg: [30], ...CLOUD }),
    await simd.points({ frequencyGHz: [30, 201], ...AIR, liquidDensityGM3: 0.1 }),
    slantPath({ ...RAY, frequencyGHz: 200, ...CLOUD }),
  ];
  expect(results.map(({ warnings }) => warnings.filter((text) => text.includes('P.840')).length)).toEqual([
    1, 1, 1, 1, 0,
  ]);
});

test.each([
  [{ cloud: true }, 'this air has none'],
  [{ cloud: true, atmosphere: cloudy, columnarLiquidKgM2: 1 }, 'does not apply with cloud'],
  [{ columnarLiquidKgM2: 1 }, 'cloudBaseKm is missing'],
  [{ ...CLOUD, cloudTopKm: 1 }, 'is not above its base'],
  [{ ...CLOUD, cloudTopKm: 2000 }, 'looks like metres'],
  [{ ...CLOUD, columnarLiquidKgM2: 500 }, 'looks like g/m2'],
  [{ ...CLOUD, columnarLiquidKgM2: 15, cloudTopKm: 1.1 }, 'is it in g/m2'],
  [{ columnarOzoneDU: 300 }, 'without lines of ozone'],
  [{ lines, columnarOzoneDU: 0.3 }, 'looks like cm (300 DU)'],
  [{ lines: 'o3.par' }, 'what readLines gives'],
])('a ray with options that do not fit is refused, case %#', (options, message) => {
  expect(() => slantPath({ ...RAY, ...options })).toThrow(message);
});

test('lines in a parcel need its height', () => {
  expect(() => specificAttenuation({ frequencyGHz: 94, ...AIR, lines })).toThrow('lines need heightKm');
  expect(() => specificAttenuation({ frequencyGHz: 94, ...AIR, heightKm: 3 })).toThrow('unless with lines');
});
