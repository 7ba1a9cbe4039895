import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { InputError } from '../../src/quantities/errors.js';
import * as R from '../../src/refractivity/index.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingTestData } from '../support/needs.js';
import { validationRows } from '../support/table.js';

const STANDARD = { totalPressureHPa: 1013.25, temperatureK: 288.15, vapourDensityGM3: 7.5 };
const HUMID = { totalPressureHPa: 1000, temperatureK: 303.15, relativeHumidityPercent: 80 };
const saturated = (celsius, totalPressureHPa, over) =>
  R.saturation({ temperatureK: 273.15 + celsius, totalPressureHPa, over });
const probability = (gradientNPerKm, options = {}) =>
  R.gradientProbability({ gradientNPerKm, medianGradientNPerKm: -50, surfaceRefractivityN: 320, ...options });
const between = (min, max) => fc.double({ min, max, noNaN: true });

describe('check values', () => {
  const reduced = { surfaceRefractivityN: 280, surfaceHeightKm: 1.5, scaleHeightKm: 9.5 };
  test.each([
    ['eq. 10', () => R.refractivity(STANDARD).vapourPressureHPa, 9.972888786],
    ['eq. 3', () => R.refractivity(STANDARD).dryN, 270.1867216],
    ['eq. 4', () => R.refractivity(STANDARD).wetN, 47.53364737],
    ['eq. 2', () => R.refractivity(STANDARD).refractivityN, 317.720369],
    ['eq. 7', () => R.refractivity(STANDARD).approximateN, 317.7047113],
    ['eq. 9, water', () => saturated(20, 1013.25).vapourPressureHPa, 23.48164577],
    ['eq. 9, cold water', () => saturated(-20, 700, 'water').vapourPressureHPa, 1.259765649],
    ['eq. 9, ice', () => saturated(-20, 700, 'ice').vapourPressureHPa, 1.036040859],
    ['eq. 9, cold ice', () => saturated(-60, 200, 'ice').vapourPressureHPa, 0.0108330996],
    ['eq. 8', () => R.refractivity(HUMID).vapourPressureHPa, 34.11216617],
    ['eq. 2, humid', () => R.refractivity(HUMID).refractivityN, 394.5443168],
    ['eq. 11', () => R.exponentialRefractivity({ heightKm: 1 }).refractivityN, 274.9304666],
    ['eq. 11, gradient', () => R.exponentialRefractivity().gradientNPerKm, -315 / 7.35],
    ['eq. 12', () => R.exponentialRefractivity(reduced).seaLevelRefractivityN, 327.8920178],
    ['eq. 12, at the surface', () => R.exponentialRefractivity(reduced).modifiedRefractivityM, 280],
    ['eq. 14', () => R.medianGradient({ percent: 10 }).medianGradientNPerKm, -53.33333333],
    ['eq. 15', () => probability(-157).percent, 3.346245272],
    ['eq. 16', () => probability(0).percent, 94.79680508],
    ['eq. 15, at the median', () => probability(-50).percent, 50],
    ['eq. 17', () => R.modifiedRefractivity({ refractivityN: 300, heightAboveGroundKm: 2 }).modifiedRefractivityM, 614],
  ])('%s', (label, compute, expected) => expectClose(compute(), expected, 1e-9, label));

  test('the wet term is in N-units', () => {
    const { wetN } = R.refractivity({ totalPressureHPa: 1000, temperatureK: 293.15, vapourPressureHPa: 10 });
    expect(wetN).toBeCloseTo(46.0927, 4);
  });

  test('the gradient of an atmosphere (eq. 13)', () => {
    const at5Km = R.refractivity({
      totalPressureHPa: 540.4828091,
      temperatureK: 255.6755432,
      vapourDensityGM3: 0.6156374897,
    });
    const { decreaseN, gradientNPerKm } = R.refractivityGradient({ thicknessKm: 5 });
    expectClose(decreaseN, 317.720369 - at5Km.refractivityN, 1e-9);
    expect(gradientNPerKm).toBe(-decreaseN / 5);
  });

  test("dry air has the standard atmosphere's density", () => {
    expectClose(R.dryAirDensity({ atmosphere: 'dry' }).dryDensityGM3, 1225, 1e-5);
    const high = R.dryAirDensity({ atmosphere: 'dry', heightKm: 6 });
    expectClose(high.dryDensityGM3, 660.11, 1e-4);
    expectClose(high.exponentialDryDensityGM3, 1225 / Math.E, 1e-5);
    expectClose(R.dryAirDensity().dryDensityGM3, R.refractivity(STANDARD).dryDensityGM3, 1e-15);
  });
});

describeUnless(missingTestData, "ITU's validation examples", () => {
  test('the refractive index at 922 heights', () => {
    for (const row of validationRows('p835-6_global_profile.csv', 922)) {
      const air = {
        totalPressureHPa: row.pressure_hPa,
        temperatureK: row.temperature_K,
        vapourDensityGM3: row.rho_g_per_m3,
      };
      expectClose(R.refractivity(air).refractiveIndex, row.refractive_index, 1e-15);
    }
  });

  test('relative humidity in the examples of P.676 Annex 2', () => {
    for (const row of validationRows('p676-13-annex2-instantaneous.csv', 10)) {
      const air = R.refractivity({
        totalPressureHPa: row.P_total_hPa,
        temperatureK: row.T_K,
        relativeHumidityPercent: row.RH_percent,
      });
      expectClose(air.vapourPressureHPa, row.e_hPa, 1e-12);
      expectClose(air.dryPressureHPa, row.p_dry_hPa, 1e-12);
      expectClose(air.vapourDensityGM3, row.rho_g_m3, 1e-12);
    }
  });
});

describe('humidity', () => {
  test('every measure, with either pressure, gives back the same air', () => {
    const check = (totalPressureHPa, temperatureK, relativeHumidityPercent, over) => {
      const air = R.refractivity({ totalPressureHPa, temperatureK, relativeHumidityPercent, over });
      for (const pressure of ['totalPressureHPa', 'dryPressureHPa']) {
        for (const humidity of ['vapourDensityGM3', 'vapourPressureHPa', 'dewPointK']) {
          const again = R.refractivity({ temperatureK, over, [pressure]: air[pressure], [humidity]: air[humidity] });
          expectClose(again.relativeHumidityPercent, relativeHumidityPercent, 1e-11, humidity);
          expectClose(again.refractivityN, air.refractivityN, 1e-12, humidity);
        }
      }
    };
    const inputs = [between(300, 1100), between(200, 320), between(0.1, 100), fc.constantFrom('water', 'ice')];
    fc.assert(fc.property(...inputs, check), { seed: 453, numRuns: 200 });
  });

  test('dry air has no wet term and no dew point', () => {
    expect(R.refractivity({ ...STANDARD, vapourDensityGM3: 0 })).toMatchObject({
      wetN: 0,
      relativeHumidityPercent: 0,
      dewPointK: NaN,
    });
  });
});

describe('limits', () => {
  test.each([
    [() => saturated(-50, 500), /over water for -40 to 50 C/],
    [() => saturated(5, 500, 'ice'), /over ice for -80 to 0 C/],
    [() => R.medianGradient({ percent: 10, gradientNPerKm: -20 }), /-300 to -40/],
    [() => probability(0), /not checked against the text/],
    [() => probability(60), /-300 to 50/],
    [() => R.exponentialRefractivity({ surfaceHeightKm: 2, heightKm: 0.1 }), /below the surface/],
  ])('warning %#', (call, warning) => expect(call().warnings).toContainEqual(expect.stringMatching(warning)));

  test.each([
    [() => R.refractivity({ ...STANDARD, temperatureK: 15 }), /Celsius/],
    [() => R.refractivity({ ...STANDARD, totalPressureHPa: 101325 }), /looks like Pa/],
    [() => R.refractivity({ ...STANDARD, over: 'snow' }), /water, ice/],
    [() => R.refractivity({ ...STANDARD, frequencyGHz: 10 }), /no option/],
    [() => R.exponentialRefractivity({ seaLevelRefractivityN: 1.000315 }), /refractive index \(315.0/],
    [() => R.exponentialRefractivity({ seaLevelRefractivityN: 315, surfaceRefractivityN: 300 }), /does not apply/],
    [() => R.exponentialRefractivity({ scaleHeightKm: 7350 }), /metres/],
    [() => R.medianGradient({ percent: 0 }), /outside/],
    [() => R.medianGradient({ percent: 10, gradientNPerKm: 100 }), /signed/],
    [() => probability(0, { surfaceRefractivityN: 195 }), /no distribution/],
    [() => R.refractivityGradient({ thicknessKm: 65 }), /metres/],
    [() => R.dryAirDensity({ heightKm: 1500 }), /metres/],
  ])('refusal %#', (call, message) => {
    expect(call).toThrow(InputError);
    expect(call).toThrow(message);
  });
});
