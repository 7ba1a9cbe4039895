import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { spectroscopyOf } from '../../src/absorption/editions.js';
import { lineShape, LineSpectrum } from '../../src/absorption/line-spectrum.js';
import { InputError, P676_EDITIONS, specificAttenuation, terrestrialPath } from '../../src/index.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingTestData } from '../support/needs.js';
import { validationRows } from '../support/table.js';

const firstShape = ({ lines: { f0, w, y } }, f) => lineShape(f0[0], w[0], y[0], f);

const AIR = { dryPressureHPa: 1013.25, temperatureK: 288.15, vapourDensityGM3: 7.5 };
const VAPOUR_HPA = (7.5 * 288.15) / 216.7;

describeUnless(missingTestData, "ITU's examples of specific attenuation", () => {
  test('every frequency', () => {
    for (const row of validationRows('p676-13-specific-attenuation.csv', 350)) {
      const air = { dryPressureHPa: row.p_dry_hPa, temperatureK: row.T_K, vapourDensityGM3: row.rho_g_m3 };
      const result = specificAttenuation({ frequencyGHz: row.f_GHz, ...air });
      expectClose(result.oxygenDbPerKm, row.gamma_o_dB_km, 1e-12, `oxygen at ${row.f_GHz} GHz`);
      expectClose(result.waterVapourDbPerKm, row.gamma_w_dB_km, 1e-12, `water vapour at ${row.f_GHz} GHz`);
      expectClose(result.totalDbPerKm, row.gamma_dB_km, 1e-12, `total at ${row.f_GHz} GHz`);
    }
  });

  test('every intermediate value', () => {
    for (const row of validationRows('p676-13-specific-attenuation-detail.csv', 5)) {
      const f = row.f_GHz;
      const spectrum = new LineSpectrum(spectroscopyOf(13)).setAir(row.p_dry_hPa, row.e_hPa, row.T_K);
      const found = {
        S_oxygen_line1_kHz: spectrum.oxygen.lines.S[0],
        F_oxygen_line1_per_GHz: firstShape(spectrum.oxygen, f),
        d_GHz: spectrum.oxygen['d'],
        N2_oxygen_ppm: spectrum.oxygen.lines.imaginaryN(f, spectrum.oxygen.continuum(f), 0),
        gamma_o_dB_km: spectrum.oxygenDbPerKm(f),
        S_water_line1_kHz: spectrum.water.lines.S[0],
        F_water_line1_per_GHz: firstShape(spectrum.water, f),
        N2_water_ppm: spectrum.water.lines.imaginaryN(f, 0, 0),
        gamma_w_dB_km: spectrum.waterVapourDbPerKm(f),
      };
      for (const [name, value] of Object.entries(found)) expectClose(value, row[name], 1e-12, `${name} at ${f} GHz`);
    }
  });
});

// GHz, dry hPa, K, g/m3; oxygen and water vapour in editions 11 to 13, then in edition 10 (dB/km); phase (degrees/km).
const CHECKS = [
  [1, 1013.25, 288.15, 7.5, 0.005388658168, 5.090461732e-5, 0.005388658168, 5.759083456e-5, 0.05988823405],
  [22, 1013.25, 288.15, 7.5, 0.01313022297, 0.1742070333, 0.01313022297, 0.1752465193, 1.033733545],
  [60, 1013.25, 288.15, 7.5, 14.6234748, 0.1548418406, 14.6234748, 0.1758377401, 5.519214562],
  [130, 1013.25, 288.15, 7.5, 0.0415090836, 0.7518447036, 0.04142580758, 0.85277079, -9.882029098],
  [300, 1013.25, 288.15, 7.5, 0.02575957628, 5.221329041, 0.03164622968, 5.789999219, -582.5802084],
  [1000, 1013.25, 288.15, 7.5, 0.1890405699, 695.5831416, 0.1956640543, 699.5312251, 9088.305325],
  [57, 500, 250, 1, 6.751339528, 0.01288243271, 6.751339528, 0.01221511568, -35.50838241],
  [118.750334, 1, 250, 1e-5, 1.435947459, 1.081604343e-9, 1.435947459, 9.943205486e-10, 0.04369991649],
  [183.310087, 1, 250, 1e-5, 4.788573362e-8, 0.04304621994, 2.70838713e-8, 0.04472550211, 0.05978436096],
];

describe('check values', () => {
  test.each(CHECKS)('%d GHz at %d hPa', (frequencyGHz, dryPressureHPa, temperatureK, vapourDensityGM3, ...expected) => {
    const [oxygen, water, oxygen10, water10, phase] = expected;
    for (const edition of P676_EDITIONS) {
      const result = specificAttenuation({ frequencyGHz, dryPressureHPa, temperatureK, vapourDensityGM3, edition });
      expectClose(result.oxygenDbPerKm, edition === 10 ? oxygen10 : oxygen, 1e-9, `oxygen, edition ${edition}`);
      expectClose(result.waterVapourDbPerKm, edition === 10 ? water10 : water, 1e-9, `water, edition ${edition}`);
      if (edition >= 12) expectClose(result.phaseDegPerKm, phase, 1e-9, 'phase');
      expect(result).toMatchObject({ backend: 'reference', editions: { p676: edition } });
    }
  });

  test('the steps of the sum at 12 GHz', () => {
    const spectrum = new LineSpectrum(spectroscopyOf(13)).setAir(1013.25, VAPOUR_HPA, 288.15);
    expectClose(spectrum.oxygen['d'], 0.5917801289, 1e-9);
    expectClose(spectrum.oxygen.continuum(12), 0.003337372369, 1e-9);
    expectClose(spectrum.oxygen.lines.S[0], 7.496546432e-5, 1e-9);
    expectClose(firstShape(spectrum.oxygen, 12), -0.01007312891, 1e-9);
    expectClose(spectrum.water.lines.S[0], 0.113451322, 1e-9);
    expectClose(firstShape(spectrum.water, 12), 0.01514605163, 1e-9);
  });

  test('edition 10 drops the 60 GHz band only above 118.750343 GHz', () => {
    const step = (frequencyGHz) =>
      specificAttenuation({ frequencyGHz, ...AIR, edition: 10 }).oxygenDbPerKm -
      specificAttenuation({ frequencyGHz, ...AIR }).oxygenDbPerKm;
    expect([step(118.750334), step(118.750343)]).toEqual([0, 0]);
    expect(step(118.750344)).toBeCloseTo(-0.0025, 4);
  });

  test('a level path is the specific attenuation times its length', () => {
    const path = terrestrialPath({ frequencyGHz: 60, ...AIR, distanceKm: 2.5 });
    expectClose(path.oxygenDb, 2.5 * 14.6234748, 1e-9);
    expectClose(path.waterVapourDb, 2.5 * 0.1548418406, 1e-9);
    expectClose(path.totalDb, path.oxygenDb + path.waterVapourDb, 1e-15);
  });
});

describe('the air', () => {
  test('gives one answer by its dry and by its total pressure', () => {
    const byTotal = { ...AIR, dryPressureHPa: undefined, totalPressureHPa: 1013.25 + VAPOUR_HPA };
    expectClose(specificAttenuation({ frequencyGHz: 22, ...byTotal }).oxygenDbPerKm, 0.01313022297, 1e-9);
    const humid = { frequencyGHz: 22, temperatureK: 300, relativeHumidityPercent: 100 };
    const saturated = specificAttenuation({ ...humid, dryPressureHPa: 1000 }).totalDbPerKm;
    const atDewPoint = { frequencyGHz: 22, temperatureK: 300, dewPointK: 300, dryPressureHPa: 1000 };
    expectClose(specificAttenuation(atDewPoint).totalDbPerKm, saturated, 1e-14);
  });

  test('may be dry, or a vacuum', () => {
    expect(specificAttenuation({ frequencyGHz: 76, ...AIR, vapourDensityGM3: 0 }).waterVapourDbPerKm).toBe(0);
    const vacuum = { frequencyGHz: 60, totalPressureHPa: 0, temperatureK: 200, vapourDensityGM3: 0 };
    expect(specificAttenuation(vacuum).totalDbPerKm).toBe(0);
  });

  test('never amplifies, with no clamp', () => {
    const between = (min, max) => fc.double({ min, max, noNaN: true });
    const spread = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((k) => min + ((max - min) * k) / 1e6);
    const inputs = fc.record({
      frequencyGHz: spread(1, 1000),
      totalPressureHPa: fc.oneof(spread(0, 1200), between(0, 1200)),
      temperatureK: spread(150, 350),
      share: fc.oneof(spread(0, 0.1), between(0, 1)),
      edition: fc.constantFrom(...P676_EDITIONS),
    });
    fc.assert(
      fc.property(inputs, ({ share, ...options }) => {
        const { totalDbPerKm } = specificAttenuation({
          ...options,
          vapourPressureHPa: share * options.totalPressureHPa,
        });
        return totalDbPerKm >= 0 && totalDbPerKm < Infinity;
      }),
      { seed: 676, numRuns: 3000 },
    );
  });

  test.each([
    { frequencyGHz: 29 },
    { dryPressureHPa: 1000 },
    { temperatureK: 280 },
    { vapourDensityGM3: 5 },
    { edition: 10 },
    { distanceKm: 2 },
  ])('%j changes the loss', (change) => {
    const options = { frequencyGHz: 28, ...AIR, distanceKm: 1 };
    expect(terrestrialPath({ ...options, ...change }).totalDb).not.toBe(terrestrialPath(options).totalDb);
  });

  test.each([
    [{ frequencyGHz: 22e9 }, /2.2e10 GHz is outside 1 to 1000 GHz.*looks like Hz/],
    [{ frequencyGHz: 28000 }, /looks like MHz/],
    [{ frequencyGHz: '28' }, /must be a number/],
    [{ frequencyGHz: NaN }, /must be a number/],
    [{ dryPressureHPa: 101325 }, /101325 hPa is outside 0 to 1200 hPa.*looks like Pa/],
    [{ temperatureK: 15 }, /15 K is outside 100 to 400 K.*looks like Celsius/],
    [{ totalPressureHPa: 1013 }, /only one of totalPressureHPa, dryPressureHPa/],
    [{ relativeHumidityPercent: 50 }, /only one of/],
    [{ vapourDensityGM3: undefined }, /give one of vapourDensityGM3/],
    [{ dryPressureHPa: undefined, totalPressureHPa: 1.013 }, /outside 0 to the total pressure/],
    [{ over: 'ice' }, /over does not apply/],
    [{ pressure: 1013 }, /no option "pressure"; did you mean totalPressureHPa or dryPressureHPa/],
    [{ distanceKm: 1 }, /no option "distanceKm"/],
    [{ edition: 9 }, /edition 9 is not one of 10, 11, 12, 13/],
  ])('%j is refused', (change, message) => {
    const call = () => specificAttenuation({ frequencyGHz: 28, ...AIR, ...change });
    expect(call).toThrow(InputError);
    expect(call).toThrow(message);
  });
});
