import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { levelAtmosphere } from '../../src/atmosphere/levels.js';
import { ATMOSPHERE_NAMES } from '../../src/atmosphere/reference.js';
import { findDucts, refractivity } from '../../src/refractivity/index.js';

const ductsOf = (levels, options = {}) =>
  findDucts({
    heightsAboveGroundM: levels.map(([h]) => h),
    modifiedRefractivityM: levels.map(([, M]) => M),
    ...options,
  });
const measures = ({ kind, baseM, topM, thicknessM, strengthMUnits, couplingHeightM }) => [
  kind,
  ...[baseM, topM, thicknessM, strengthMUnits, couplingHeightM].map((value) => Number(value.toPrecision(10))),
];

// prettier-ignore
const NESTED = [[0, 340], [40, 334], [500, 390], [600, 384], [650, 388], [700, 375], [900, 400]];

describe('a profile of M', () => {
  // prettier-ignore
  test.each([
    [[[0, 350], [50, 335], [200, 353]], [['surface', 0, 50, 50, 15, 0]]],
    [[[0, 350], [100, 362], [200, 340], [400, 364]], [['elevated-surface', 0, 200, 200, 22, 100]]],
    [[[0, 330], [600, 400], [700, 385], [1000, 420]], [['elevated', 471.4285714, 700, 228.5714286, 15, 600]]],
    [NESTED, [['surface', 0, 40, 40, 6, 0], ['elevated', 376.7857143, 700, 323.2142857, 15, 500]]],
    [[[0, 350], [100, 360], [150, 360], [200, 350], [250, 350]], [['elevated-surface', 0, 200, 200, 10, 100]]],
    [[[0, 350], [100, 350], [200, 360]], []],
    [[[0, 350]], []],
  ])('case %#', (levels, expected) => expect(ductsOf(levels).ducts.map(measures)).toEqual(expected));

  test('weak ducts can be left out, and the strongest is named', () => {
    expect(ductsOf(NESTED).strongest.topM).toBe(700);
    expect(ductsOf(NESTED, { minStrengthMUnits: 7 }).ducts.map(({ topM }) => topM)).toEqual([700]);
  });

  // prettier-ignore
  test.each([
    [[[0, 350], [100, 340]], /still falling/],
    [[[0, 400], [50, 297], [200, 320]], /103 M-units.*sensor/],
    [[[0, 320], [500, 380], [1000, 440]], /500 m apart/],
  ])('warning %#', (levels, warning) => expect(ductsOf(levels).warnings).toEqual([expect.stringMatching(warning)]));

  test('ducts are disjoint, and hold every layer in which M falls', () => {
    const check = (M) => {
      const { ducts } = ductsOf(M.map((value, i) => [10 * i, value]));
      const covered = (i) => ducts.some(({ baseM, topM }) => baseM <= 10 * (i - 1) && topM >= 10 * i);
      return (
        ducts.every((duct, i) => duct.strengthMUnits > 0 && (i === 0 || duct.baseM >= ducts[i - 1].topM)) &&
        M.every((value, i) => i === 0 || value >= M[i - 1] || covered(i))
      );
    };
    fc.assert(fc.property(fc.array(fc.integer({ min: 300, max: 310 }), { minLength: 1, maxLength: 30 }), check), {
      seed: 17,
      numRuns: 500,
    });
  });

  test.each([
    [{ heightsAboveGroundM: [10, 20], modifiedRefractivityM: [300, 310] }, /ascend from 0/],
    [{ heightsAboveGroundM: [0, 20, 20], modifiedRefractivityM: [300, 310, 320] }, /level 3/],
    [{ heightsAboveGroundM: [0, 20], modifiedRefractivityM: [300] }, /do not match/],
    [{ heightsAboveGroundM: [0, 20] }, /modifiedRefractivityM must be an array/],
    [{ heightsAboveGroundM: [0], modifiedRefractivityM: [300], atmosphere: 'dry' }, /does not apply/],
  ])('refusal %#', (options, message) => expect(() => findDucts(options)).toThrow(message));
});

describe('an atmosphere', () => {
  test.each(ATMOSPHERE_NAMES)('%s has no duct', (atmosphere) => {
    expect(findDucts({ atmosphere })).toMatchObject({ ducts: [], strongest: undefined, warnings: [] });
  });

  test('its own levels are used, with heights counted from its ground', () => {
    const levels = { totalPressureHPa: [900, 896, 880], temperatureK: [295, 297, 296], vapourDensityGM3: [15, 9, 9] };
    const N = (i) =>
      refractivity(Object.fromEntries(Object.entries(levels).map(([key, values]) => [key, values[i]]))).refractivityN;
    const { ducts } = findDucts({ atmosphere: levelAtmosphere({ heightKm: [1, 1.037, 1.2], ...levels }) });
    expect(ducts).toMatchObject([{ kind: 'surface', baseM: 0, topM: expect.closeTo(37, 9) }]);
    expect(ducts[0].strengthMUnits).toBeCloseTo(N(0) - N(1) - 157 * 0.037, 9);
  });
});
