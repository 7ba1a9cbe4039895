import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import * as S from '../../src/index.js';
import { expectClose } from '../support/close.js';
import { uniform } from '../support/random-air.js';

const global = S.referenceAtmosphere();
const warningsOf = (options) => S.stationAtmosphere(options).warnings.join('\n');

describe("the station's air", () => {
  test('each rule changes its own quantity and no other', () => {
    const property = fc.property(
      uniform(-0.4, 6),
      uniform(0.95, 1.05),
      uniform(-20, 20),
      uniform(0, 30),
      (h0, ratio, dK, up) => {
        const [at, above] = [global.airAt(h0), global.airAt(h0 + up)];
        const airWith = (given) => S.stationAtmosphere({ heightKm: h0, ...given }).airAt(h0 + up);
        const expectAir = (air, changed) =>
          Object.entries({ ...above, ...changed }).forEach(([key, value]) => expectClose(air[key], value, 1e-12, key));
        expectAir(airWith({}), {});
        expectAir(airWith({ totalPressureHPa: ratio * at.totalPressureHPa }), {
          totalPressureHPa: ratio * above.totalPressureHPa,
        });
        expectAir(airWith({ temperatureK: at.temperatureK + dK }), {
          temperatureK: above.temperatureK + dK * Math.max(0, 1 - up / 10),
        });
        expectAir(airWith({ vapourDensityGM3: ratio * at.vapourDensityGM3 }), {
          vapourDensityGM3: ratio * above.vapourDensityGM3,
        });
        expectAir(airWith({ vapourDensityGM3: 2, columnarVapourKgM2: 3 }), {
          vapourDensityGM3: 2 * Math.exp(-up / 1.5),
        });
      },
    );
    fc.assert(property, { seed: 15, numRuns: 20 });
  });

  test.each(['global', 'low-latitude', 'high-latitude-winter'])(
    'the column above it is the one given, from %s',
    (name) => {
      const atmosphere = S.stationAtmosphere({
        atmosphere: name,
        heightKm: 2.4,
        temperatureK: 275,
        columnarVapourKgM2: 3,
      });
      expect(atmosphere.groundKm).toBe(2.4);
      expectClose(S.columnarVapourKgM2({ atmosphere }), 3, 1e-13);
    },
  );

  test('no vapour is no loss by vapour', () => {
    for (const given of [
      { columnarVapourKgM2: 0 },
      { relativeHumidityPercent: 0 },
      { vapourDensityGM3: 0, columnarVapourKgM2: 0 },
    ]) {
      expect(
        S.slantPath({ frequencyGHz: 22, elevationDeg: 90, atmosphere: S.stationAtmosphere(given) }).waterVapourDb,
      ).toBe(0);
    }
  });

  test('ordinary weather gives no warning, and air that cannot be does', () => {
    expect(warningsOf({ totalPressureHPa: 1005, temperatureK: 303.15, relativeHumidityPercent: 70 })).toBe('');
    for (const V of [0.5, 1, 2]) expect(warningsOf({ heightKm: 5, columnarVapourKgM2: V })).toBe('');
    expect(warningsOf({ columnarVapourKgM2: 60 })).toMatch(/supersaturated/);
    expect(warningsOf({ temperatureK: 253 })).toMatch(/supersaturated/);
    expect(warningsOf({ heightKm: 2, totalPressureHPa: 1013 })).toMatch(/QNH/);
    expect(warningsOf({ totalPressureHPa: 555 })).toMatch(/is the height right/);
    expect(warningsOf({ vapourDensityGM3: 10, columnarVapourKgM2: 2.1 })).toMatch(/in cm/);
  });

  test.each([
    [{ vapourDensityGM3: 1, columnarVapourKgM2: 6.1 }, /scale height of 6.1 km/],
    [{ vapourDensityGM3: 0, columnarVapourKgM2: 1 }, /scale height/],
    [{ vapourDensityGM3: 1, columnarVapourKgM2: 0 }, /scale height/],
    [{ atmosphere: 'dry', columnarVapourKgM2: 1 }, /no vapour to scale/],
    [{ heightKm: 40, columnarVapourKgM2: 100 }, /more vapour than air/],
    [{ heightKm: 5000, columnarVapourKgM2: 1 }, /looks like metres/],
    [{ temperatureK: 15 }, /Celsius/],
    [{ over: 'ice' }, /over does not apply/],
    [{ dryPressureHPa: 1000 }, /no option "dryPressureHPa"/],
  ])('%j is refused', (options, message) => expect(() => S.stationAtmosphere(options)).toThrow(message));
});

describe('slips that give a number', () => {
  const ray = { frequencyGHz: 28, elevationDeg: 30 };

  test('a level link as a slant path', () => {
    const { warnings } = S.slantPath({ ...ray, elevationDeg: 0, heightKm: 0.01, toHeightKm: 0.01 });
    expect(warnings).toEqual([expect.stringContaining('slant --distance')]);
    expect(S.slantPath({ ...ray, elevationDeg: -1, heightKm: 10, toHeightKm: 10 }).warnings).toEqual([]);
  });

  test.each([
    [101.3, 'kPa'],
    [29.92, 'inHg'],
    [14.7, 'psi'],
  ])('%d %s taken as hPa', async (totalPressureHPa, unit) => {
    const air = { temperatureK: 293.15, relativeHumidityPercent: 50 };
    const warning = [expect.stringContaining(`${totalPressureHPa}${unit} (1013.`)];
    expect(S.specificAttenuation({ frequencyGHz: 28, totalPressureHPa, ...air }).warnings).toEqual(warning);
    const engine = await S.createEngine({ backend: 'reference' });
    const points = await engine.points({ frequencyGHz: 28, totalPressureHPa: [1000, totalPressureHPa, 990], ...air });
    expect(points.warnings).toEqual(warning);
    await engine.close();
  });

  test("the stratosphere's own air is no slip", () => {
    for (const name of S.ATMOSPHERE_NAMES) {
      const { airAt } = S.referenceAtmosphere(name);
      const warnings = Array.from(
        { length: 60 },
        (_, i) => S.specificAttenuation({ frequencyGHz: 28, ...airAt(10 + i / 2) }).warnings,
      );
      expect(warnings.flat().filter((warning) => warning.includes('did you mean'))).toEqual([]);
    }
  });

  test('a warm ground under polar air', () => {
    const polar = { ...ray, atmosphere: 'high-latitude-winter', brightness: true } as const;
    expect(S.slantPath(polar).warnings).toEqual([expect.stringMatching(/upwelling alone.*290 K/)]);
    expect(S.slantPath({ ...polar, surfaceTemperatureK: 290 }).warnings).toEqual([]);
    expect(S.slantPath({ ...polar, brightness: false }).warnings).toEqual([]);
    expect(S.slantPath({ ...polar, atmosphere: 'global' }).warnings).toEqual([]);
  });
});

describe('an atmosphere that is only airAt', () => {
  test('works wherever an atmosphere does', () => {
    const atmosphere = { airAt: (heightKm) => global.airAt(heightKm) };
    const path = S.slantPath({ frequencyGHz: 28, elevationDeg: 30, atmosphere });
    expectClose(path.totalDb, 0.4708117347, 1e-9);
    expect(path.editions).toEqual({ p676: 13, p453: 14 });
    expect(S.columnarVapourKgM2({ atmosphere })).toBe(S.columnarVapourKgM2());
    expect(S.findDucts({ atmosphere }).ducts).toEqual([]);
    expect(S.stationAtmosphere({ atmosphere, heightKm: 1 }).airAt(2)).toEqual(global.airAt(2));
  });

  test.each([
    [{ totalPressureHPa: 101325 }, /air at .* km: .*looks like Pa/],
    [{ vapourDensityGM3: undefined }, /vapourDensityGM3 is missing/],
    [{ vapourDensityGM3: 7.5 }, /more vapour than/],
  ])('its air is checked: %j', (fault, message) => {
    const atmosphere = { airAt: (heightKm) => ({ ...global.airAt(heightKm), ...fault }) };
    expect(() => S.slantPath({ frequencyGHz: 28, elevationDeg: 30, atmosphere })).toThrow(message);
  });
});

test('mixed-phase humidity is over ice in the cold, over water in the warm, and between them between', () => {
  const e = (temperatureK, over) =>
    S.refractivity({ totalPressureHPa: 800, temperatureK, relativeHumidityPercent: 60, over }).vapourPressureHPa;
  expect([e(245, 'mixed'), e(280, 'mixed')]).toEqual([e(245, 'ice'), e(280, 'water')]);
  expectClose(e(261.66, 'mixed'), 0.25 * e(261.66, 'water') + 0.75 * e(261.66, 'ice'), 1e-12);
  expect(() => S.refractivity({ totalPressureHPa: 800, temperatureK: 260, dewPointK: 250, over: 'mixed' })).toThrow(
    /dew point/,
  );
});
