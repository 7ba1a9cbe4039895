import { describe, expect, test } from '@jest/globals';
import {
  ATMOSPHERE_NAMES,
  columnarVapourKgM2,
  geometricHeightKm,
  geopotentialHeightKm,
  P835_EDITIONS,
  referenceAtmosphere,
  seasonalAtmosphere,
} from '../../src/index.js';
import { refractivityN } from '../../src/air/refractivity-terms.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingTestData } from '../support/needs.js';
import { validationRows } from '../support/table.js';

function expectAir(air, [temperatureK, totalPressureHPa, vapourDensityGM3], tolerance, label) {
  expectClose(air.temperatureK, temperatureK, tolerance, `temperature, ${label}`);
  expectClose(air.totalPressureHPa, totalPressureHPa, tolerance, `pressure, ${label}`);
  expectClose(air.vapourDensityGM3, vapourDensityGM3, tolerance, `vapour density, ${label}`);
}

const mixingRatio = (air) => (air.vapourDensityGM3 * air.temperatureK) / 216.7 / air.totalPressureHPa;

describeUnless(missingTestData, "ITU's example of the global atmosphere", () => {
  test.each([6, 7])('every height, in edition %d', (edition) => {
    const atmosphere = referenceAtmosphere('global', { edition });
    for (const row of validationRows('p835-6_global_profile.csv', 922)) {
      const air = atmosphere.airAt(row.h_km);
      expectAir(air, [row.temperature_K, row.pressure_hPa, row.rho_g_per_m3], 1e-12, `${row.h_km} km`);
      expectClose(mixingRatio(air) * air.totalPressureHPa, row.e_hPa, 1e-12, `e at ${row.h_km} km`);
      expectClose(1 + 1e-6 * refractivityN(air), row.refractive_index, 1e-14, `n at ${row.h_km} km`);
    }
  });
});

const ALL = P835_EDITIONS;

// Editions; then km, K, hPa and g/m3.
const CHECKS = [
  ['global', [6, 7], 0, 288.15, 1013.25, 7.5],
  ['global', [6, 7], 5, 255.6755432, 540.4828091, 0.6156374897],
  ['global', [6, 7], 11, 216.7735127, 226.9995551, 0.03065078579],
  ['global', [6, 7], 15, 216.65, 121.1192944, 0.004148132776],
  ['global', [6, 7], 25, 221.5520647, 25.49265217, 4.986870904e-5],
  ['global', [6, 7], 40, 250.3496461, 2.871516855, 4.971109103e-6],
  ['global', [6, 7], 50, 270.65, 0.797821781, 1.277576057e-6],
  ['global', [6, 7], 60, 247.0208848, 0.2195957986, 3.8528248e-7],
  ['global', [6, 7], 80, 198.6385763, 0.01052534134, 2.296473839e-8],
  ['global', [6, 7], 86, 186.8673, 0.00373396595, 8.660160673e-9],
  ['global', [6, 7], 95, 188.4182764, 0.0007596655323, 1.747383789e-9],
  ['global', [6, 7], 100, 195.0813443, 0.0003201243641, 7.112002424e-10],
  ['global', [3, 4, 5], 5, 255.65, 540.2010578, 0.6156374897],
  ['global', [3, 4, 5], 25, 221.65, 25.11076279, 4.909995305e-5],
  ['global', [3, 4, 5], 60, 245.45, 0.2031524705, 3.587137124e-7],
  ['global', [3, 4, 5], 85, 186.65, 0.003634385597, 8.439018043e-9],
  ['low-latitude', ALL, 5, 268.80285, 557.6516, 1.398434723],
  ['low-latitude', ALL, 17, 194, 101.7961062, 0],
  ['low-latitude', ALL, 75, 199.3578, 0.01911985134, 0],
  ['mid-latitude-summer', [5, 6, 7], 5, 267.12705, 551.6491, 1.139304037],
  ['mid-latitude-summer', [5, 6, 7], 12, 222.15604, 211.4420953, 0.02019618775],
  ['mid-latitude-summer', [5, 6, 7], 30, 239.1281162, 14.99851475, 0],
  ['mid-latitude-winter', ALL, 5, 250.2181, 518.1532, 0.3875062647],
  ['mid-latitude-winter', ALL, 10, 218, 258.9787, 0.009984356476],
  ['mid-latitude-winter', ALL, 75, 220.186, 0.01791254128, 0],
  ['high-latitude-summer', ALL, 5, 259.4299, 540.3008, 1.009510292],
  ['high-latitude-summer', ALL, 30, 238.4880972, 16.39523206, 0],
  ['high-latitude-summer', ALL, 75, 187.3082, 0.0279312419, 0],
  ['high-latitude-winter', ALL, 5, 241.06525, 513.5273, 0.2190090322],
  ['high-latitude-winter', ALL, 40, 238.75, 2.964305219, 0],
  ['high-latitude-winter', ALL, 100, 183.318, 0.000402684443, 0],
  ['mid-latitude-summer', [3, 4], 12, 222.15604, 211.4420953, 0],
  ['mid-latitude-summer', [3, 4], 30, 239.5171231, 14.99851475, 0],
  ['mid-latitude-summer', [3, 4, 5, 6], 70, 239.5361047, 0.04191762818, 0],
  ['mid-latitude-summer', [7], 70, 219.6399876, 0.04191762818, 0],
];

describe('check values', () => {
  test.each(CHECKS)('%s, editions %j, at %d km', (name, editions, heightKm, ...expected) => {
    for (const edition of editions) {
      expectAir(referenceAtmosphere(name, { edition }).airAt(heightKm), expected, 1e-9, `edition ${edition}`);
    }
  });

  test.each([
    [11, 226.3226, 226.3225735],
    [20, 54.7498, 54.7497974],
    [32, 8.680422, 8.680422363],
    [47, 1.109106, 1.109106155],
    [51, 0.6694167, 0.669416671],
    [71, 0.03956649, 0.03956649357],
  ])('the pressure at the base of the global layer from %d km', (baseKm, printedHPa, earlyHPa) => {
    expectClose(referenceAtmosphere().airAt(geometricHeightKm(baseKm) + 1e-10).totalPressureHPa, printedHPa, 1e-9);
    expectClose(referenceAtmosphere('global', { edition: 5 }).airAt(baseKm).totalPressureHPa, earlyHPa, 1e-9);
  });

  test.each([
    ['low-latitude', 284.8526, 0.03136608245],
    ['mid-latitude-summer', 283.7096, 0.03124022286],
    ['mid-latitude-winter', 258.9787, 0.02851701988],
    ['high-latitude-summer', 269.6138, 0.04582115315],
    ['high-latitude-winter', 243.8718, 0.02685354807],
  ] as const)('the pressure of %s at 10 and 72 km', (name, at10HPa, at72HPa) => {
    expectClose(referenceAtmosphere(name).airAt(10).totalPressureHPa, at10HPa, 1e-9);
    expectClose(referenceAtmosphere(name).airAt(72).totalPressureHPa, at72HPa, 1e-9);
  });

  test('edition 7 interpolates in latitude', () => {
    const at = (latitudeDeg, month) => seasonalAtmosphere({ latitudeDeg, month }).airAt(2);
    expectAir(at(30, 7), [286.003392, 806.8263, 7.224406556], 1e-9, '30 N in July');
    expectAir(at(-51.5, 7), [261.240424, 787.4375233, 1.425689505], 1e-9, '51.5 S in July');
  });

  test.each([
    [6, 21.99, 1, 'low-latitude'],
    [6, 22, 4, 'mid-latitude-summer'],
    [6, 45, 3, 'mid-latitude-winter'],
    [6, -45.01, 9, 'high-latitude-winter'],
    [3, -90, 10, 'high-latitude-summer'],
    [7, -15, 1, 'low-latitude'],
    [7, 45, 9, 'mid-latitude-summer'],
    [7, 60, 10, 'high-latitude-winter'],
  ])('edition %d at latitude %d in month %d is %s', (edition, latitudeDeg, month, name) => {
    const expected = referenceAtmosphere(name, { edition }).airAt(3);
    expect(seasonalAtmosphere({ latitudeDeg, month, edition }).airAt(3)).toEqual(expected);
  });
});

describe('boundaries', () => {
  // Each height at which the temperature changes formula, and its step there going upward, to 0.015 K.
  const STEPS = [
    ['low-latitude', 7, { 17: -0.12, 47: 0, 52: 0, 80: 0 }],
    ['mid-latitude-summer', 7, { 13: 0, 17: 0, 47: 0.44, 53: 0, 80: 0 }],
    ['mid-latitude-summer', 6, { 13: 0, 17: 0, 47: 0.44, 53: 0, 80: -18.94 }],
    ['mid-latitude-summer', 4, { 13: 0.34, 17: 0, 47: 0, 53: 0, 80: -18.94 }],
    ['mid-latitude-winter', 7, { 10: -0.92, 33: 0, 47: 0, 53: 0, 80: 0 }],
    ['high-latitude-summer', 7, { 10: 0, 23: 0, 48: 0, 53: 0, 79: 0 }],
    ['high-latitude-winter', 7, { 8.5: -0.09, 30: 0, 50: 0, 54: 0 }],
  ];

  test.each(STEPS)('%s of edition %d gives each to the segment above', (name, edition, steps) => {
    const { airAt } = referenceAtmosphere(name, { edition });
    for (const [height, stepK] of Object.entries(steps)) {
      const [below, on, above] = [-1e-9, 0, 1e-9].map((offset) => airAt(Number(height) + offset).temperatureK);
      expect(Math.abs(on - below - stepK)).toBeLessThan(0.015);
      expect(on).toBeCloseTo(above, 7);
    }
    for (const h of [10, 72]) expectClose(airAt(h + 1e-9).totalPressureHPa, airAt(h).totalPressureHPa, 1e-9, `${h} km`);
  });

  test.each([
    ['low-latitude', 7, 15],
    ['mid-latitude-summer', 5, 15],
    ['mid-latitude-summer', 4, 10],
    ['mid-latitude-winter', 7, 10],
    ['high-latitude-summer', 7, 15],
    ['high-latitude-winter', 7, 10],
  ])('%s of edition %d has vapour up to %d km', (name, edition, topKm) => {
    const { airAt } = referenceAtmosphere(name, { edition });
    expect(airAt(topKm).vapourDensityGM3).toBeGreaterThan(0);
    expect(airAt(topKm + 1e-9).vapourDensityGM3).toBe(0);
  });

  test('the global atmosphere keeps its small steps, and has no gap under 86 km', () => {
    const { airAt } = referenceAtmosphere();
    for (const h of [11, 20, 32, 47, 51, 71].map(geometricHeightKm)) {
      const step = airAt(h + 1e-9).totalPressureHPa / airAt(h - 1e-9).totalPressureHPa - 1;
      expect(step > 2e-6 && step < 2e-5).toBe(true);
      expect(airAt(h + 1e-9).temperatureK).toBeCloseTo(airAt(h - 1e-9).temperatureK, 7);
    }
    expect(airAt(85.99998).temperatureK - airAt(86).temperatureK).toBeCloseTo(0.079, 3);
    expectClose(airAt(85.99998).totalPressureHPa, airAt(86).totalPressureHPa, 1e-4);
  });

  test.each([
    [7, 23.3065],
    [5, 23.3465],
  ])('the mixing ratio of edition %d stops falling at %d km', (edition, heightKm) => {
    const { airAt } = referenceAtmosphere('global', { edition });
    expect(mixingRatio(airAt(heightKm - 1e-4))).toBeGreaterThan(2e-6 * (1 + 1e-9));
    expectClose(mixingRatio(airAt(heightKm + 1e-4)), 2e-6, 1e-14);
  });

  test.each(ATMOSPHERE_NAMES)('%s is sound from its bottom to its top, in every edition', (name) => {
    for (const edition of ALL) {
      const { airAt, topKm } = referenceAtmosphere(name, { edition });
      const airs = Array.from({ length: 4 * topKm + 3 }, (_, i) => airAt(i / 4 - 0.5));
      const isSound = (air, i) =>
        air.temperatureK > 160 &&
        air.temperatureK < 310 &&
        mixingRatio(air) >= 0 &&
        mixingRatio(air) < 0.04 &&
        air.totalPressureHPa < (airs[i - 1]?.totalPressureHPa ?? 1100);
      expect(airs.findIndex((air, i) => !isSound(air, i))).toBe(-1);
      expect(() => airAt(topKm + 0.001)).toThrow(/outside this atmosphere/);
      expect(() => airAt(-0.501)).toThrow(/outside -0.5 to/);
    }
  });
});

describe('options', () => {
  test('the surface vapour density scales the column, and 0 is the dry atmosphere', () => {
    const atmosphere = referenceAtmosphere('global', { surfaceVapourDensityGM3: 10 });
    expectClose(atmosphere.airAt(2).vapourDensityGM3, 10 / Math.E, 1e-15);
    expectClose(columnarVapourKgM2({ atmosphere }), 20, 1e-4);
    const dry = referenceAtmosphere('global', { surfaceVapourDensityGM3: 0 });
    expect(dry.airAt(50)).toEqual({ ...referenceAtmosphere().airAt(50), vapourDensityGM3: 0 });
    expect(referenceAtmosphere('dry').airAt(50)).toEqual(dry.airAt(50));
  });

  test('geopotential and geometric height are inverses', () => {
    expect(geometricHeightKm(84.852)).toBeCloseTo(85.999953, 6);
    expectClose(geopotentialHeightKm(geometricHeightKm(30)), 30, 1e-15);
  });

  test('what does not exist or apply is refused', () => {
    expect(() => referenceAtmosphere('tropical')).toThrow(/"tropical" is not one of global, dry/);
    expect(() => referenceAtmosphere('global', { edition: 13 })).toThrow(/13 is not one of 3, 4, 5, 6, 7/);
    expect(() => referenceAtmosphere('dry', { surfaceVapourDensityGM3: 5 })).toThrow(/does not apply/);
    expect(() => seasonalAtmosphere({ latitudeDeg: 120, month: 1 })).toThrow(/looks like a longitude/);
    expect(() => seasonalAtmosphere({ latitudeDeg: 50, month: 0 })).toThrow(/month 0/);
  });
});
