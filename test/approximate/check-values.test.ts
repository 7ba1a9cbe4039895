import { describe, expect, test } from '@jest/globals';
import {
  approximateInclinedPath,
  approximateSitePath,
  approximateSlantPath,
  statisticalSlantPath,
} from '../../src/approximate/index.js';
import { openDataFolder } from '../../src/files/data-folder.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';

const AIR = { totalPressureHPa: 900, temperatureK: 283.15, vapourDensityGM3: 6, elevationDeg: 30 };

// Edition, frequency, both specific attenuations, both heights, the loss, and the loss with 20 kg/m2 at 1.2 km.
const EARTH_SPACE = [
  [10, 14.25, 0.007416082006, 0.01303866358, 5.090103365, 1.693377876, 0.1196560168, 0.1516405523],
  [10, 57, 8.994446803, 0.1145771523, 10.32698858, 1.662181112, 186.1519949, 186.4417805],
  [10, 61, 13.80049838, 0.1300526045, 10.32698858, 1.661850091, 285.4674342, 285.7966817],
  [10, 63, 9.690415647, 0.1382553495, 10.32698858, 1.661723151, 200.6051077, 200.9552596],
  [10, 94, 0.02248884426, 0.3053004024, 4.992970291, 1.661139758, 1.238865535, 2.014074354],
  [10, 200, 0.008500050081, 2.356965502, 5.432286967, 1.679036059, 8.007209557, 13.94600867],
  [11, 14.25, 0.007620690385, 0.01180916882, 5.089881161, 1.693374192, 0.1175715003, 0.1543752732],
  [11, 29, 0.01629233655, 0.05624429568, 5.058313646, 1.705794706, 0.3567059402, 0.4837403506],
  [11, 200, 0.01141225631, 2.112500566, 5.432014471, 1.679033911, 7.217903261, 12.19623183],
  [12, 14.25, 0.007620691687, 0.01185850729, 4.58058315, 1.848796187, 0.11366235, 0.1505884736],
  [12, 29, 0.01629234626, 0.05645345818, 4.556347297, 1.858186568, 0.358269291, 0.483848563],
  [12, 60, 13.70025021, 0.1142097302, 10.32622412, 1.825270824, 283.3606357, 283.633368],
  [12, 200, 0.0114122821, 2.123880317, 5.194674411, 1.85263266, 7.988106261, 12.71032372],
  [13, 14.25, 0.007620691687, 0.01185850729, 4.929695074, 1.876197139, 0.1196331675, 0.1424612906],
  [13, 29, 0.01629234626, 0.05645345818, 4.952309858, 1.892041732, 0.3749940915, 0.4822575453],
  [13, 118.6, 1.373067347, 0.4530299483, 39.68049145, 1.843274927, 110.6380918, 111.5617601],
  [13, 200.2, 0.01142435962, 2.109538414, 5.501834889, 1.866702659, 8.001471816, 12.30803012],
];

function checkEarthSpace([edition, frequencyGHz, ...expected], data = undefined) {
  const path = approximateSlantPath({ ...AIR, edition, frequencyGHz, data });
  const heightKm = edition === 11 || edition === 12 ? 1.2 : undefined;
  const columnar = approximateSlantPath({ ...AIR, edition, frequencyGHz, data, columnarVapourKgM2: 20, heightKm });
  const { oxygenDbPerKm, waterVapourDbPerKm, oxygenHeightKm, waterVapourHeightKm, totalDb } = path;
  [oxygenDbPerKm, waterVapourDbPerKm, oxygenHeightKm, waterVapourHeightKm, totalDb, columnar.totalDb].forEach(
    (value, i) => expectClose(value, expected[i], 1e-9, `column ${i}`),
  );
  expect(path.editions.p676).toBe(edition);
}

describe('editions 10 to 12', () => {
  test.each(EARTH_SPACE.filter(([edition]) => edition < 13))('edition %d at %d GHz', (...row) => checkEarthSpace(row));

  test.each([
    [0, 12.32377603, 11.58037085, 11.3832749],
    [2, 3.780250833, 3.575088823, 3.483136504],
    [20, 0.4396625319, 0.4163852292, 0.4049169175],
  ])('between 0.5 and 6 km at %d degrees', (elevationDeg, ...expected) => {
    const path = { frequencyGHz: 28, elevationDeg, heightKm: 0.5, toHeightKm: 6, vapourDensityGM3: 5 };
    [10, 11, 12].forEach((edition, i) =>
      expectClose(approximateInclinedPath({ ...path, edition }).totalDb, expected[i], 1e-9),
    );
  });
});

describeUnless(missingTestData, "with ITU's files", () => {
  const data = openDataFolder(testData('itu'));

  test.each(EARTH_SPACE.filter(([edition]) => edition === 13))('edition %d at %d GHz', (...row) =>
    checkEarthSpace(row, data),
  );

  const mean = {
    data,
    frequencyGHz: 39.5,
    elevationDeg: 40,
    meanTotalPressureHPa: 1010,
    meanTemperatureK: 290,
    meanVapourDensityGM3: 10,
  };

  test('the statistical method', () => {
    const exceeded = { totalPressureHPa: 1025, temperatureK: 300, vapourDensityGM3: 18 };
    const path = statisticalSlantPath({ ...mean, ...exceeded, columnarVapourKgM2: 45 });
    expectClose(path.oxygenDb, 0.3917087509, 1e-9);
    expectClose(path.waterVapourDb, 0.6249147707, 1e-9);
    const unit = statisticalSlantPath({ ...mean, ...exceeded, columnarVapourKgM2: 1, elevationDeg: 90 });
    expectClose(unit.waterVapourDb, 0.00892638826, 1e-9);
  });

  test('the Weibull method', () => {
    const path = statisticalSlantPath({ ...mean, weibullScaleKgM2: 25, weibullShape: 2.5, percent: 1 });
    expectClose(path.waterVapourDb, 0.6395088494, 1e-9);
    expect(path.warnings).toEqual([expect.stringContaining('mean air')]);
  });

  test.each([
    [12, 0.839681129],
    [13, 0.797104178],
  ])('a site in edition %d', (edition, totalDb) => {
    const site = {
      data,
      edition,
      frequencyGHz: 29,
      elevationDeg: 31,
      latitudeDeg: 51.5,
      longitudeDeg: -0.14,
      percent: 1,
    };
    const path = approximateSitePath({ ...site, heightKm: 0.031 });
    expectClose(path.totalDb, totalDb, 1e-9);
    expect(path.warnings).toEqual([expect.stringContaining('P.836')]);
    expectClose(approximateSitePath(site).heightKm, 0.069164224, 1e-9);
  });

  test('the coefficients are continuous across the extra row and up to 350 GHz', () => {
    const heightAt = (frequencyGHz) => approximateSlantPath({ ...AIR, data, frequencyGHz }).oxygenHeightKm;
    for (const f of [118.5, 118.75, 119, 119.5, 349.5, 350])
      expectClose(heightAt(f - 1e-9), heightAt(f), 1e-7, `${f} GHz`);
    expectClose(heightAt(118.875), (heightAt(118.75) + heightAt(119)) / 2, 1e-14);
    expectClose(heightAt(349.75), (heightAt(349.5) + heightAt(350)) / 2, 1e-14);
  });
});
