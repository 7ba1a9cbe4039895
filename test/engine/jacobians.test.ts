import { afterAll, describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { resolveAbsorption } from '../../src/absorption/options.js';
import { createEngine, levelAtmosphere, readLines, referenceAtmosphere, slantPath } from '../../src/index.js';
import { radiometerK } from '../../src/path/brightness.js';
import { traceRay } from '../../src/path/ray.js';
import { resolveRoute } from '../../src/path/route.js';
import { referenceSpectrum } from '../../src/path/spectrum.js';
import { steps } from '../support/accuracy.js';
import { expectClose } from '../support/close.js';
import { CHECK_LEVELS_KM, JACOBIAN_CASES, jacobianFaults } from '../support/jacobian-cases.js';
import { describeUnless, missingTestData } from '../support/needs.js';
import { frequencyGHz, soundingLevels, uniform } from '../support/random-air.js';
import { realLineFiles } from '../support/real-lines.js';

const engines = { reference: createEngine({ backend: 'reference' }), simd: createEngine({ backend: 'simd' }) };
afterAll(() => Promise.all(Object.values(engines).map(async (engine) => (await engine).close())));

/** The share of a change at one level that reaches a height. */
function shareAt(levelsKm, level, km) {
  const neighbourKm = levelsKm[km < levelsKm[level] ? level - 1 : level + 1];
  return neighbourKm === undefined ? 1 : Math.max(0, (km - neighbourKm) / (levelsKm[level] - neighbourKm));
}

/** Central differences of `tbWith`, which takes what is added to T and to ln rho at each height. */
function differences(levelsKm, tbWith) {
  const by = (warmerK, moister) =>
    levelsKm.map((_, level) => {
      const [more, less] = [1, -1].map((sign) =>
        tbWith((km) => [warmerK, moister].map((step) => sign * step * shareAt(levelsKm, level, km))),
      );
      return (more - less) / (2 * (warmerK + moister));
    });
  return { dtbDt: by(0.01, 0), dtbDlnrhoK: by(0, 0.001) };
}

/** The reference's Tb along the same ray, through layers whose air has been changed. */
function tbAlong(options) {
  const { frequencyGHz: f, surfaceEmissivity: emissivity } = options;
  const [route, { absorbers }] = [resolveRoute(options), resolveAbsorption(options)];
  const ray = traceRay(route, options.elevationDeg);
  return (changeAt) => {
    function changed(layers) {
      const { dryPressureHPa: p, vapourPressureHPa: e, temperatureK: T, bottomKm, topKm } = layers;
      const changes = Array.from(T, (_, i) => changeAt((bottomKm[i] + topKm[i]) / 2));
      const temperatureK = T.map((K, i) => K + changes[i][0]);
      const vapourPressureHPa = e.map((hPa, i) => (hPa * Math.exp(changes[i][1]) * temperatureK[i]) / T[i]);
      const dryPressureHPa = p.map((hPa, i) => hPa + e[i] - vapourPressureHPa[i]);
      return { ...layers, temperatureK, vapourPressureHPa, dryPressureHPa };
    }
    const own = Object.create(route, { skyLayers: { get: () => changed(route.skyLayers) } });
    const job = {
      route: own,
      absorbers,
      frequenciesGHz: Float64Array.of(f),
      surface: { emissivity, temperatureK: 290 },
    };
    const seen = referenceSpectrum(job, {
      ...ray,
      legs: ray.legs.map((leg) => ({ ...leg, layers: changed(leg.layers) })),
    });
    return radiometerK(f, (route.toKm < route.fromKm ? seen.upwellingK : seen.downwellingK)[0]);
  };
}

/** To a share of the largest value. A Jacobian under 1e-5 is lost in the rounding of the differences. */
function expectJacobians(found, expected, share) {
  for (const key of ['dtbDt', 'dtbDlnrhoK']) {
    const scale = Math.max(1e-5, ...expected[key].map(Math.abs));
    expect(found[key]).toHaveLength(expected[key].length);
    expected[key].forEach((value, level) => expect(Math.abs(found[key][level] - value) / scale).toBeLessThan(share));
  }
}

async function expectDifferences({ elevationDeg, frequencyGHz: f, ...options }) {
  const ray = { ...options, elevationDeg, frequencyGHz: f };
  const expected = differences(options.jacobians, tbAlong(ray));
  expectJacobians(slantPath(ray), expected, 1e-4);
  const sweep = await (await engines.simd).sweep({ ...options, elevationsDeg: [elevationDeg], frequenciesGHz: [f] });
  expect(sweep.method).toBe('layer-panels');
  expectJacobians(sweep, expected, 2e-3);
}

test.each(['reference', 'simd'])('the check values on %s', async (backend) => {
  expect(await jacobianFaults(await engines[backend], backend)).toEqual({ count: 26, faults: [] });
});

test('the single call gives them too, and adds nothing else', () => {
  const ray = { frequencyGHz: 53.86, elevationDeg: 90, atmosphere: 'global' } as const;
  const result = slantPath({ ...ray, jacobians: CHECK_LEVELS_KM, meanRadiating: true });
  expectJacobians(result, JACOBIAN_CASES[1], 5e-6);
  const added = Object.keys(result).filter((key) => !(key in slantPath(ray)));
  expect(added).toEqual(['meanRadiatingK', 'levelKm', 'dtbDt', 'dtbDlnrhoK']);
  expectClose(slantPath({ ...ray, frequencyGHz: 23.8, meanRadiating: true }).meanRadiatingK, 272.92985, 2e-8);
});

describe('Jacobians equal differences of the reference', () => {
  const cloud = fc.record({
    columnarLiquidKgM2: uniform(0, 0.5),
    cloudBaseKm: uniform(0, 5),
    cloudTopKm: uniform(5.2, 7),
  });
  const rays = {
    upward: fc.record({ elevationDeg: uniform(2, 90), toHeightKm: fc.constantFrom(undefined, 7) }),
    'down to a surface': fc.record({
      elevationDeg: uniform(-90, -40),
      heightKm: fc.constantFrom(9, 800),
      toHeightKm: fc.constant('ground'),
    }),
    'through the limb': fc.record({ elevationDeg: uniform(-2.5, -0.5), heightKm: uniform(15, 25) }),
  };

  test.each(Object.keys(rays))('%s', (kind) => {
    const rest = fc.record({
      frequencyGHz,
      atmosphere: soundingLevels.map((levels) => levelAtmosphere(levels)),
      jacobians: fc.tuple(uniform(0, 2), uniform(2.1, 8), uniform(8.1, 40)),
      surfaceEmissivity: uniform(0.3, 1),
    });
    const property = fc.asyncProperty(rays[kind], rest, fc.option(cloud, { freq: 2 }), (...parts) =>
      expectDifferences(Object.assign({}, ...parts)),
    );
    return fc.assert(property, { seed: 21, numRuns: 10, endOnFailure: true });
  });

  test("in a sounding's own cloud, above dry air", () => {
    const atmosphere = levelAtmosphere({
      ...{ heightKm: [0, 1, 2, 3, 6], totalPressureHPa: [1010, 895, 790, 697, 470] },
      ...{ temperatureK: [275, 271, 266, 259, 240], vapourDensityGM3: [0, 0, 2.8, 1.5, 0.2] },
      liquidDensityGM3: [0, 0, 0.4, 0.1, 0],
    });
    const options = { atmosphere, cloud: true, jacobians: [0, 1, 2, 3], surfaceEmissivity: 1 };
    return expectDifferences({ ...options, frequencyGHz: 31.4, elevationDeg: 30 });
  });

  describeUnless(missingTestData, 'with a real table of lines', () => {
    test('on a line of ozone', async () => {
      const ray = { frequencyGHz: 110.8365, elevationDeg: 40, jacobians: [0, 30], surfaceEmissivity: 1 };
      const lines = readLines(realLineFiles());
      await expectDifferences({ ...ray, lines });
      expect(Math.abs(slantPath({ ...ray, lines }).dtbDt[1] / slantPath(ray).dtbDt[1])).toBeGreaterThan(1.5);
    });
  });

  // At the zenith no change of the air moves the ray, so these differences are of the public call.
  test.each([
    { frequencyGHz: 53.6, bandwidthGHz: 0.17 },
    { frequencyGHz: 183.31, sidebandGHz: 7, bandwidthGHz: 2 },
  ])('in the channel %j', async (channel) => {
    const [global, jacobians] = [referenceAtmosphere(), [1, 9]];
    const ray = { ...channel, elevationDeg: 90, radiometer: true };
    const expected = differences(jacobians, (changeAt) => {
      function airAt(km) {
        const [air, [warmerK, moister]] = [global.airAt(km), changeAt(km)];
        const vapourDensityGM3 = air.vapourDensityGM3 * Math.exp(moister);
        return { ...air, temperatureK: air.temperatureK + warmerK, vapourDensityGM3 };
      }
      return slantPath({ ...ray, atmosphere: { airAt } }).downwellingTbK;
    });
    expectJacobians(slantPath({ ...ray, jacobians }), expected, 1e-4);
    const { frequencyGHz: f, ...band } = channel;
    const sweep = await (await engines.simd).sweep({ ...band, jacobians, frequenciesGHz: [f], elevationsDeg: [90] });
    expectJacobians(sweep, expected, 2e-3);
  });
});

test('channels of any width, on a line or far from one, take fewer frequencies and stay near the reference', () => {
  const centre = fc.oneof(uniform(10, 350), uniform(51, 58), uniform(182.5, 184));
  const path = fc.constantFrom({ elevationsDeg: [30] }, { elevationsDeg: [-90], heightKm: 800, toHeightKm: 0 });
  const property = fc.asyncProperty(centre, uniform(-1.5, 0.7), path, async (f, power, ray) => {
    const channel = { frequenciesGHz: [f], bandwidthGHz: 10 ** power, jacobians: [0, 2, 8, 20, 50], verify: true };
    const { method, verification } = await (await engines.simd).sweep({ ...channel, ...ray });
    expect(method).toContain('layer-panels');
    expect(verification.largestJacobianDifference).toBeLessThan(6e-4);
  });
  return fc.assert(property, { seed: 21, numRuns: 6, endOnFailure: true });
});

test('many paths at once are each the single call, and progress rises to its end', async () => {
  const sounding = levelAtmosphere(fc.sample(soundingLevels, { seed: 3, numRuns: 1 })[0]);
  const paths = [{ atmosphere: sounding }, { jacobians: false }, { heightKm: 3, bandwidthGHz: 0.1 }];
  const [frequenciesGHz, elevationsDeg, seen] = [steps(30, 50, 100), [60, -30, 10], []];
  const onProgress = ({ done, total }) => seen.push(done / total);
  const sweeps = await (
    await engines.simd
  ).sweeps({ frequenciesGHz, elevationsDeg, jacobians: true, paths, onProgress });
  expect([seen.toSorted((a, b) => a - b), seen.at(-1)]).toEqual([seen, 1]);
  expect(sweeps.map(({ levelKm }) => levelKm)).toEqual([
    sounding.levelHeightsKm,
    undefined,
    Float64Array.from(steps(0, 30, 31)),
  ]);
  for (const i of [0, 2]) {
    const { dtbDt, dtbDlnrhoK, levelKm } = sweeps[i];
    const at = (values, row, column) =>
      [...values.subarray((row * 100 + column) * levelKm.length)].slice(0, levelKm.length);
    expect(at(dtbDt, 1, 5).every(Number.isNaN)).toBe(true);
    for (const [row, column] of [
      [0, 13],
      [2, 99],
    ]) {
      const single = slantPath({
        ...paths[i],
        jacobians: true,
        frequencyGHz: frequenciesGHz[column],
        elevationDeg: elevationsDeg[row],
      });
      expectJacobians({ dtbDt: at(dtbDt, row, column), dtbDlnrhoK: at(dtbDlnrhoK, row, column) }, single, 2e-3);
    }
  }
});

test('with no tolerance, absorption is found in every layer', async () => {
  const options = { frequenciesGHz: [54], elevationsDeg: [90], jacobians: true, tolerance: 0 };
  expect((await (await engines.simd).sweep(options)).method).toBe('full');
});

test('the surface is warned of only where it is seen, and levels that are too close always', () => {
  const ray = { frequencyGHz: 31.4, atmosphere: 'high-latitude-winter', jacobians: true };
  expect(slantPath({ ...ray, elevationDeg: 90 }).warnings).toEqual([]);
  expect(slantPath({ ...ray, elevationDeg: -90, heightKm: 800, toHeightKm: 0 }).warnings).toEqual([
    expect.stringMatching(/surface-temperature/),
  ]);
  expect(slantPath({ ...ray, elevationDeg: 90, jacobians: steps(0, 20, 2001) }).warnings).toEqual([
    expect.stringMatching(/closer together/),
  ]);
  expect(slantPath({ ...ray, elevationDeg: 90, jacobians: steps(0, 20, 101) }).warnings).toEqual([]);
});

test.each([
  [{ jacobians: [0, 2, 2] }, /must ascend, but 2 km follows 2 km/],
  [{ jacobians: [0, 500] }, /metres/],
  [{ jacobians: [] }, /empty/],
  [{ jacobians: 5 }, /must be an array/],
  [{ jacobians: true, rangesKm: [5] }, /jacobians does not apply to a link or a gate/],
  [{ meanRadiating: true, elevationsDeg: undefined, toHeightKm: 500, distancesKm: [5] }, /to a link or a gate/],
  [{ meanRadiating: true, toHeightKm: 9 }, /ends in the air/],
  [{ meanRadiating: true, surfaceEmissivity: 1 }, /without brightness/],
  [{ jacobians: steps(0, 50, 1000), frequenciesGHz: steps(1, 50, 60_000) }, /limit/],
])('a sweep refuses case %#', async (options, message) => {
  await expect((await engines.simd).sweep({ frequenciesGHz: [30], elevationsDeg: [30], ...options })).rejects.toThrow(
    message,
  );
});
