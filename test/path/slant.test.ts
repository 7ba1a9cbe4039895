import { describe, expect, test } from '@jest/globals';
import { referenceAtmosphere, slantPath, slantPathLayers } from '../../src/index.js';
import { layersBetween } from '../../src/path/layers.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingTestData } from '../support/needs.js';
import { validationRows } from '../support/table.js';

const RAD = Math.PI / 180;
const BASE = { frequencyGHz: 28, elevationDeg: 30 };
const GLOBAL = referenceAtmosphere();

describeUnless(missingTestData, "ITU's examples of slant paths", () => {
  const optionsOf = (row) => ({
    frequencyGHz: row.f_GHz,
    elevationDeg: row.apparent_elevation_deg,
    heightKm: row.h_lower_km,
    toHeightKm: row.h_upper_km ?? Infinity,
  });

  test('every total', () => {
    for (const row of validationRows('p676-13-slant-totals.csv', 3)) {
      const path = slantPath(optionsOf(row));
      const { layers } = slantPathLayers(optionsOf(row));
      expectClose(path.totalDb, row.A_dB, 1e-8, `loss of ${row.case}`);
      expectClose(path.bendingDeg * RAD, row.bending_rad, 1e-8, `bending of ${row.case}`);
      expect(layers).toHaveLength(row.i_upper - row.i_lower);
      expectClose(layers[0].topKm - layers[0].bottomKm, row.m_km * Math.exp((row.i_lower - 1) / 100), 1e-12, 'm');
    }
  });

  test.each([
    ['2.2.1a', 922],
    ['2.2.1b-example1', 182],
    ['2.2.1b-example2', 434],
  ])('every layer of %s', (name, count) => {
    const options = optionsOf(validationRows('p676-13-slant-totals.csv', 3).find((row) => row.case === name));
    const { layers } = slantPathLayers(options);
    const air = layersBetween(GLOBAL, options.heightKm, options.toHeightKm);
    expect(layers).toHaveLength(count);
    validationRows(`p676-13-slant-${name}-layers.csv`, count).forEach((row, i) => {
      const { bottomKm, topKm, lengthKm, oxygenDb, waterVapourDb, totalDb } = layers[i];
      const expectAll = (tolerance, found) =>
        Object.entries(found).forEach(([key, value]) =>
          expectClose(value, row[key], tolerance, `${key}, layer ${row.i}`),
        );
      expectAll(1e-12, {
        h_bottom_km: bottomKm,
        h_mid_km: (bottomKm + topKm) / 2,
        thickness_km: topKm - bottomKm,
        T_K: air.temperatureK[i],
        p_dry_hPa: air.dryPressureHPa[i],
        e_hPa: air.vapourPressureHPa[i],
        n: 1 + air.nu[i],
        gamma_o_dB_km: oxygenDb / lengthKm,
        gamma_w_dB_km: waterVapourDb / lengthKm,
        gamma_dB_km: totalDb / lengthKm,
      });
      expectAll(1e-8, { path_km: lengthKm });
    });
  });
});

// Edition, GHz, degrees, from and to km; then dB, bending in radians, and excess path and grazing height in km.
const PATHS = [
  [13, 28, 30, 0, Infinity, 0.4708117347, 0.0005479808092, 0.004788247243, NaN],
  [13, 28, 30, 1.3, 8, 0.2437621124, 0.000251797274, 0.002414577852, NaN],
  [13, 28, 30, 1.3, 100, 0.277441106, 0.0004557935321, 0.004036748769, NaN],
  [13, 28, 90, 0, Infinity, 0.2356556119, 0, 0.002401005451, NaN],
  [13, 28, 5, 0, Infinity, 2.595125916, 0.003267087754, 0.02493362111, NaN],
  [13, 28, 0, 0, Infinity, 17.60883704, 0.01348931268, 0.1002850496, NaN],
  [13, 60, 90, 0, Infinity, 153.9968705, 0, 0.002401005451, NaN],
  [13, 118.750334, 90, 0, Infinity, 113.9793177, 0, 0.002401005451, NaN],
  [13, 28, -2, 10, 100, 3.435505354, 0.008763151198, 0.07669500076, 5.716452895],
  [13, 28, -1, 5, 12, 5.220848068, 0.007912640644, 0.07267680818, 3.877450275],
  [10, 28, 30, 0, Infinity, 0.4939465007, 0.0005479808092, 0.004788247243, NaN],
  [10, 200, 30, 0, Infinity, 10.8738088, 0.0005479808092, 0.004788247243, NaN],
];

// GHz, degrees; then the cosmic background, downwelling and upwelling in K.
const BRIGHTNESSES = [
  [22.235, 90, 2.231042403, 32.61600295, 275.7838084],
  [60, 90, 1.538611654, 284.758566, 216.9152993],
  [183.31, 90, 0.3650359739, 282.7123174, 225.4648954],
  [28, 30, 2.11291701, 29.6799972, 275.6369614],
  [28, 5, 2.11291701, 124.0644997, 275.1858665],
];

describe('check values', () => {
  test.each(PATHS)(
    'edition %d, %d GHz, %d degrees, %d to %d km',
    (edition, frequencyGHz, elevationDeg, heightKm, toHeightKm, ...expected) => {
      const [totalDb, bendingRad, excessPathKm, grazingKm] = expected;
      const path = slantPath({ edition, frequencyGHz, elevationDeg, heightKm, toHeightKm });
      expectClose(path.totalDb, totalDb, 1e-9, 'loss');
      expectClose(path.oxygenDb + path.waterVapourDb, totalDb, 1e-9, 'its parts');
      expectClose(path.bendingDeg * RAD, bendingRad, 1e-9, 'bending');
      expectClose(path.excessPathM / 1e3, excessPathKm, 1e-9, 'excess path');
      if (Number.isNaN(grazingKm)) expect(path.grazingHeightKm).toBeNaN();
      else expectClose(path.grazingHeightKm, grazingKm, 1e-9, 'grazing height');
      expect(path).toMatchObject({ status: 'ok', warnings: [], editions: { p676: edition, p835: 7, p453: 14 } });
    },
  );

  test.each([
    [8, 489, 671, 9.891095224e-5],
    [100, 489, 923, 9.953921973e-5],
  ])('the layers from 1.3 to %d km', (toKm, lower, upper, m) => {
    const { count, edgesKm } = layersBetween(GLOBAL, 1.3, toKm);
    expect([count, edgesKm[0], edgesKm[count]]).toEqual([upper - lower, 1.3, toKm]);
    expectClose(edgesKm[1] - edgesKm[0], m * Math.exp((lower - 1) / 100), 1e-9);
  });

  test('0 to 100 km is 922 slightly thinner layers', () => {
    const { count, edgesKm } = layersBetween(GLOBAL, 0, 100);
    expect([count, edgesKm[1].toExponential(6)]).toEqual([922, '9.954539e-5']);
  });

  test('sea level to space is 922 layers, up to 100.456681 km', () => {
    const { layers } = slantPathLayers(BASE);
    expect(layers).toHaveLength(922);
    expect(layers[921].topKm).toBeCloseTo(100.456681, 6);
  });

  test('reciprocal elevations', () => {
    expectClose(slantPath({ ...BASE, elevationDeg: 10, toHeightKm: 550 }).reciprocalElevationDeg, -24.9284555, 1e-9);
    const down = slantPath({ ...BASE, elevationDeg: -85, heightKm: 35786, toHeightKm: 0 });
    expectClose(down.reciprocalElevationDeg, 54.79331538, 1e-9);
  });

  test.each([
    [Infinity, 4.81280966],
    [550, 4.8189038],
  ])('the free-space elevation of a target at %d km', (toHeightKm, freeSpaceElevationDeg) => {
    expectClose(slantPath({ ...BASE, elevationDeg: 5, toHeightKm }).freeSpaceElevationDeg, freeSpaceElevationDeg, 1e-9);
    expectClose(slantPath({ frequencyGHz: 28, freeSpaceElevationDeg, toHeightKm }).elevationDeg, 5, 1e-9);
  });

  test.each(BRIGHTNESSES)('brightness at %d GHz and %d degrees', (frequencyGHz, elevationDeg, cosmicK, downK, upK) => {
    const path = slantPath({ frequencyGHz, elevationDeg, brightness: true });
    expectClose(path.downwellingK, downK, 1e-9, 'downwelling');
    expectClose(path.upwellingK, upK, 1e-9, 'upwelling');
    expectClose(slantPath({ frequencyGHz, elevationDeg, heightKm: 500, brightness: true }).downwellingK, cosmicK, 1e-9);
  });

  test.each([
    [0.01, 2.6452034],
    [0.1, 2.5323451],
    [1, 1.6289523],
    [10, 0.0550692],
  ])("the station's height counts: %d km", (heightKm, totalDb) => {
    const path = slantPath({ frequencyGHz: 26, elevationDeg: 10, heightKm, atmosphere: 'mid-latitude-summer' });
    expect(path.totalDb).toBeCloseTo(totalDb, 7);
  });
});

describe('where the Recommendations are silent', () => {
  test.each([
    ['dry air', { atmosphere: 'dry' }, 0.186949615],
    ['an atmosphere that ends at 85 km', { atmosphere: referenceAtmosphere('global', { edition: 5 }) }, 0.470534156],
    ['a station below sea level', { heightKm: -0.4 }, 0.56020028],
    ['a shallow descent', { elevationDeg: -2, heightKm: 10, toHeightKm: 8 }, 0.252105149],
    ['a steep descent', { elevationDeg: -30, heightKm: 10, toHeightKm: 2 }, 0.19530771],
  ])('%s', (_, options, totalDb) => {
    expect(slantPath({ ...BASE, ...options }).totalDb).toBeCloseTo(totalDb, 9);
  });

  test('a path that ends early with its atmosphere says so', () => {
    const { warnings, editions } = slantPath({ ...BASE, atmosphere: referenceAtmosphere('global', { edition: 3 }) });
    expect(warnings).toEqual([expect.stringMatching(/ends at 85 km/)]);
    expect(editions.p835).toBe(3);
  });
});

describe('options', () => {
  const all = { ...BASE, heightKm: 1, toHeightKm: 20, brightness: true, phase: true };

  test.each([
    [{ frequencyGHz: 29 }, 'totalDb'],
    [{ elevationDeg: 31 }, 'totalDb'],
    [{ elevationDeg: undefined, freeSpaceElevationDeg: 30 }, 'totalDb'],
    [{ heightKm: 1.001 }, 'totalDb'],
    [{ toHeightKm: 21 }, 'totalDb'],
    [{ atmosphere: 'low-latitude' }, 'totalDb'],
    [{ edition: 10 }, 'totalDb'],
    [{ surfaceEmissivity: 0.5 }, 'upwellingK'],
    [{ surfaceTemperatureK: 270 }, 'upwellingK'],
    [{ brightness: false }, 'downwellingK'],
    [{ phase: false }, 'phaseDeg'],
  ])('%j changes %s', (change, key) => {
    expect(slantPath({ ...all, ...change })[key]).not.toBe(slantPath(all)[key]);
  });

  test.each([
    [{ freeSpaceElevationDeg: 30 }, /only one of elevationDeg, freeSpaceElevationDeg/],
    [{ elevationDeg: undefined }, /give one of/],
    [{ elevationDeg: 135 }, /outside -90 to 90 degrees.*azimuth/],
    [{ heightKm: -400 }, /looks like metres/],
    [{ toHeightKm: NaN }, /must be a number/],
    [{ surfaceEmissivity: 0.5 }, /does not apply without brightness/],
    [{ brightness: true, surfaceEmissivity: 95 }, /a percentage/],
    [{ brightness: 'yes' }, /not one of true, false/],
    [{ temperatureK: 290 }, /no option "temperatureK"/],
    [{ atmosphere: {} }, /atmosphere must be a name/],
  ])('%j is refused', (change, message) => {
    expect(() => slantPath({ ...BASE, ...change })).toThrow(message);
  });
});

test('a path across fewer than 50 layers warns', () => {
  const warningsTo = (toHeightKm) => slantPath({ ...BASE, heightKm: 10, toHeightKm }).warnings;
  expect(warningsTo(12)).toEqual([expect.stringContaining('fewer than 50 layers between 10 and 12 km')]);
  expect(warningsTo(20)).toEqual([]);
});

test('a height that may be in metres warns, unless the station looks down', () => {
  const warningsAt = (heightKm, elevationDeg) => slantPath({ frequencyGHz: 28, elevationDeg, heightKm }).warnings;
  expect(warningsAt(50, 30)).toEqual([expect.stringContaining('if you meant metres, that is 0.05 km')]);
  expect([warningsAt(30, 30), warningsAt(550, -22.5)]).toEqual([[], []]);
});
