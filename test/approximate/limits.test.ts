import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { specificAttenuation } from '../../src/absorption/specific.js';
import * as A from '../../src/approximate/index.js';
import { InputError } from '../../src/quantities/errors.js';
import { slantPath } from '../../src/path/slant.js';
import { expectClose } from '../support/close.js';

const AIR = { totalPressureHPa: 1013.25, temperatureK: 288.15, vapourDensityGM3: 7.5 };
const RAY = { frequencyGHz: 28, elevationDeg: 30, edition: 12 };
const INCLINED = { ...RAY, heightKm: 0.5, toHeightKm: 6, vapourDensityGM3: 5 };
const MEANS = {
  frequencyGHz: 28,
  elevationDeg: 30,
  meanTotalPressureHPa: 1010,
  meanTemperatureK: 290,
  meanVapourDensityGM3: 10,
};
const slant = (options) => A.approximateSlantPath({ ...AIR, ...RAY, ...options });
const inclined = (options) => A.approximateInclinedPath({ ...INCLINED, ...options });
const between = (min, max) => fc.double({ min, max, noNaN: true });
const editions = fc.constantFrom(10, 11, 12);
const seeded = { seed: 676, numRuns: 200 };

describe('where Annex 2 has no answer', () => {
  test.each([
    ['under 5 degrees', () => slant({ elevationDeg: 4.99 }), /below 5 degrees/],
    ['a negative equivalent height', () => slant({ temperatureK: 322, vapourDensityGM3: 1 }), /negative/],
    ['a downward inclined path', () => inclined({ elevationDeg: -1 }), /below 0 degrees/],
    ['a vacuum', () => slant({ totalPressureHPa: 0, vapourDensityGM3: 0 }), /outside the range/],
  ])('%s is out of range', (_, call, warning) => {
    expect(call()).toMatchObject({ status: 'out-of-range', totalDb: NaN, oxygenDb: NaN, waterVapourDb: NaN });
    expect(call().warnings).toContainEqual(expect.stringMatching(warning));
  });

  test('a columnar vapour answers where the equivalent height of vapour fails', () => {
    expect(slant({ temperatureK: 322, vapourDensityGM3: 1, columnarVapourKgM2: 5 }).status).toBe('ok');
  });

  test('any valid input gives a loss that is not negative, or says that there is none', () => {
    const inputs = fc.record({
      edition: editions,
      frequencyGHz: between(1, 350),
      elevationDeg: between(-90, 90),
      dryPressureHPa: between(0, 1100),
      temperatureK: between(100, 400),
      vapourDensityGM3: between(0, 40),
      columnarVapourKgM2: fc.option(between(0, 200), { nil: undefined }),
    });
    const holds = (options) => {
      const { status, totalDb } = A.approximateSlantPath(options);
      return status === 'ok' ? totalDb >= 0 && Number.isFinite(totalDb) : Number.isNaN(totalDb);
    };
    fc.assert(fc.property(inputs, holds), { ...seeded, numRuns: 2000 });
  });
});

describe('warnings', () => {
  test.each([
    [() => slant({ frequencyGHz: 22.7 }), /spectral line.*Annex 1/],
    [() => slant({ totalPressureHPa: 200, temperatureK: 220, vapourDensityGM3: 0 }), /up to 10 km/],
    [() => slant({ totalPressureHPa: 800, columnarVapourKgM2: 10 }), /taken as sea level/],
    [() => inclined({ toHeightKm: 12 }), /up to 10 km/],
    [() => inclined({ seaLevelTotalPressureHPa: 850 }), /low for sea level/],
    [() => A.approximateSpecificAttenuation({ ...AIR, frequencyGHz: 60, edition: 10 }), /spectral line/],
  ])('case %#', (call, warning) => expect(call().warnings).toEqual([expect.stringMatching(warning)]));

  test('there are none in a window', () => expect(slant({ frequencyGHz: 22.75 }).warnings).toEqual([]));
});

describe('refusals', () => {
  test.each([
    [() => slant({ frequencyGHz: 400 }), /1 to 350 GHz.*Annex 1/],
    [() => slant({ frequencyGHz: 28e9 }), /looks like Hz/],
    [() => slant({ edition: 13 }), /R11010000020001TXTM.*edition 12/],
    [() => slant({ data: './itu' }), /openDataFolder/],
    [() => slant({ heightKm: 1 }), /heightKm does not apply/],
    [() => slant({ edition: 10, columnarVapourKgM2: 20, heightKm: 1 }), /heightKm does not apply/],
    [() => slant({ columnarVapourKgM2: 20_000 }), /g\/m2/],
    [() => slant({ toHeightKm: 3 }), /no option/],
    [() => inclined({ edition: 13 }), /use edition 12/],
    [() => inclined({ toHeightKm: 0.5 }), /not above its start/],
    [() => inclined({ heightKm: 500 }), /metres/],
    [() => A.statisticalSlantPath({ ...MEANS, columnarVapourKgM2: 40 }), /totalPressureHPa is missing/],
    [() => A.statisticalSlantPath({ ...MEANS, ...AIR, columnarVapourKgM2: 40, percent: 1 }), /percent does not apply/],
    [() => A.statisticalSlantPath({ ...MEANS, weibullShape: 2, columnarVapourKgM2: 40 }), /does not apply/],
    [() => A.statisticalSlantPath({ ...MEANS, weibullShape: 2, weibullScaleKgM2: 25 }), /percent is missing/],
    [() => A.statisticalSlantPath({ ...MEANS, weibullShape: 0.2, weibullScaleKgM2: 25, percent: 1 }), /swapped/],
  ])('case %#', (call, message) => {
    expect(call).toThrow(InputError);
    expect(call).toThrow(message);
  });
});

describe('properties', () => {
  test('each input changes the loss', () => {
    const columnar = { ...AIR, ...RAY, columnarVapourKgM2: 20, heightKm: 1 };
    const full = { ...INCLINED, seaLevelTotalPressureHPa: 1000, seaLevelTemperatureK: 290 };
    for (const [call, options] of [
      [slant, columnar],
      [inclined, full],
    ]) {
      for (const key of Object.keys(options)) {
        const changed = key === 'edition' ? 11 : options[key] * 1.01;
        expect([key, call({ ...options, [key]: changed }).totalDb]).not.toEqual([key, call(options).totalDb]);
      }
    }
  });

  test.each([10, 11, 12])('dry air loses nothing to vapour in edition %d', (edition) => {
    expect(slant({ edition, vapourDensityGM3: 0 }).waterVapourDb).toBe(0);
    expect(slant({ edition, columnarVapourKgM2: 0 }).waterVapourDb).toBe(0);
  });

  test.each([10, 11, 12])('edition %d is within 10 %% of Annex 1 in the windows', (edition) => {
    for (const frequencyGHz of [10, 28, 40, 94, 150]) {
      const exact = slantPath({ frequencyGHz, elevationDeg: 30, edition }).totalDb;
      expectClose(slant({ edition, frequencyGHz }).totalDb, exact, 0.1, `${frequencyGHz} GHz`);
    }
  });

  test("a level path in editions 12 and 13 has Annex 1's loss, and needs no data", () => {
    const { totalDbPerKm } = specificAttenuation({ ...AIR, frequencyGHz: 60 });
    for (const edition of [12, 13]) {
      const path = A.approximateTerrestrialPath({ ...AIR, frequencyGHz: 60, distanceKm: 3, edition });
      expectClose(path.totalDb, 3 * totalDbPerKm, 1e-14);
      expect(path.warnings).toEqual([]);
    }
  });

  test('paths between heights add up', () => {
    const check = (edition, frequencyGHz, elevationDeg, middleKm) => {
      const leg = (heightKm, toHeightKm) =>
        inclined({
          edition,
          frequencyGHz,
          elevationDeg,
          heightKm,
          toHeightKm,
          vapourDensityGM3: 7.5 * Math.exp(-heightKm / 2),
        }).totalDb;
      expectClose(leg(0, middleKm) + leg(middleKm, 10), leg(0, 10), 1e-12);
    };
    fc.assert(fc.property(editions, between(1, 350), between(5, 90), between(0.1, 9), check), seeded);
  });

  test('the loss falls as the elevation rises', () => {
    const check = (edition, frequencyGHz, elevationDeg) => {
      const at = (call, deg) => call({ edition, frequencyGHz, elevationDeg: deg }).totalDb;
      return (
        at(slant, elevationDeg + 6) < at(slant, elevationDeg + 5) &&
        at(inclined, elevationDeg + 1) < at(inclined, elevationDeg)
      );
    };
    fc.assert(fc.property(editions, between(1, 350), between(0, 84), check), seeded);
  });
});
