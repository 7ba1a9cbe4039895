import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import * as S from '../../src/index.js';
import { readProfileFile } from '../../src/node.js';
import { expectClose } from '../support/close.js';
import { continuousLink, continuousRay } from '../support/continuous-ray.js';
import { ducted, isAsChecked, LINK_CASES } from '../support/link-cases.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';
import { frequencyGHz, soundingLevels, uniform } from '../support/random-air.js';

const global = S.referenceAtmosphere();
const at28 = (options) => S.slantPath({ frequencyGHz: 28, ...options });
const sumOf = (layers, key) => layers.reduce((sum, layer) => sum + layer[key], 0);
const holds = (arbitraries, check, numRuns) => fc.assert(fc.property(...arbitraries, check), { seed: 525, numRuns });
const swapped = (link) => ({ ...link, heightKm: link.toHeightKm, toHeightKm: link.heightKm });
const SEVERAL = expect.stringMatching(/^more than one ray joins the ends/);

const named = fc.constantFrom(...S.ATMOSPHERE_NAMES).map((name) => S.referenceAtmosphere(name));
const atmospheres = fc.oneof(
  named,
  soundingLevels.map((levels) => S.levelAtmosphere(levels)),
);
const above = uniform(0.02, 1).map((x) => 25 * x ** 3);

const linksIn = (air, heights = above, mostKm = 500) =>
  fc.tuple(air, frequencyGHz, heights, heights, uniform(0, 1)).map(([atmosphere, frequencyGHz, a, b, x]) => ({
    ...{ atmosphere, frequencyGHz, distanceKm: mostKm * x * x },
    ...{ heightKm: atmosphere.groundKm + a, toHeightKm: atmosphere.groundKm + b },
  }));

/** Holds a link to a ray through continuous air, and returns that. Undefined if no ray joins the ends. */
function expectContinuous(link, steps = 2000) {
  const path = S.slantPath(link);
  if (path.status !== 'ok') return void expect(path).toMatchObject({ status: 'below-horizon', totalDb: NaN });
  const ray = continuousLink({ ...link, elevationDeg: path.elevationDeg, steps });
  expect(Math.abs(ray.missKm)).toBeLessThan(1e-3);
  for (const key of ['totalDb', 'rangeKm', 'excessPathM']) expectClose(path[key], ray[key], 1e-3, key);
  expect(path.elevationDeg).toBeCloseTo(ray.elevationDeg, 2);
  expect(path.reciprocalElevationDeg).toBeCloseTo(-ray.endElevationDeg, 2);
  const bendingDeg = (180 * link.distanceKm) / (6371 * Math.PI) + path.elevationDeg + path.reciprocalElevationDeg;
  expect(path.bendingDeg).toBeCloseTo(bendingDeg, 4);
  return ray;
}

test.each(LINK_CASES)('the check values of %j', (options, values) => {
  const path = S.slantPath(options);
  expect(Object.keys(values).filter((key) => !isAsChecked(key, path[key], values[key]))).toEqual([]);
  expect(path).toMatchObject({ status: 'ok', warnings: [] });
});

describe('links', () => {
  test('lose what a ray through continuous air does', () => {
    let joined = 0;
    holds([linksIn(atmospheres)], (link) => void (expectContinuous(link) && joined++), 30);
    expect(joined).toBeGreaterThan(20);
  });

  test('are the same from either end', () => {
    const links = fc.oneof(linksIn(atmospheres), linksIn(fc.constant(ducted(1)), uniform(0.8, 1.2)));
    const check = (link) => {
      const [there, back] = [S.slantPath(link), S.slantPath(swapped(link))];
      expect([back.status, back.warnings]).toEqual([there.status, there.warnings]);
      if (there.status !== 'ok') return;
      for (const key of ['totalDb', 'rangeKm', 'freeSpaceDb', 'excessPathM'])
        expectClose(back[key], there[key], 1e-12, key);
      expect(back.elevationDeg).toBeCloseTo(there.reciprocalElevationDeg, 7);
    };
    holds([links], check, 200);
  });

  test('that are short and level lose what their air does', () => {
    const check = (atmosphere, frequencyGHz, up, power) => {
      const [heightKm, distanceKm] = [atmosphere.groundKm + up, 10 ** power];
      const path = S.slantPath({ atmosphere, frequencyGHz, heightKm, toHeightKm: heightKm, distanceKm });
      const level = {
        frequencyGHz,
        distanceKm: (distanceKm * (6371 + heightKm)) / 6371,
        ...atmosphere.airAt(heightKm),
      };
      expectClose(path.totalDb, S.terrestrialPath(level).totalDb, 5e-4);
    };
    holds([atmospheres, frequencyGHz, above, uniform(-5, -0.3)], check, 200);
  });

  test("to a satellite agree with P.676's layers", () => {
    const place = { latitudeDeg: 40.43, longitudeDeg: -4.25, heightKm: 0.8, radiometer: true, phase: true };
    const layered = at28({ ...place, satelliteLongitudeDeg: 13 });
    const far = { toLatitudeDeg: 0, toLongitudeDeg: 13, toHeightKm: S.GEOSTATIONARY_HEIGHT_KM };
    const link = at28({ ...place, ...far });
    for (const key of ['totalDb', 'oxygenDb', 'phaseDeg', 'excessPathM', 'downwellingTbK', 'upwellingK'])
      expectClose(link[key], layered[key], 2e-4, key);
    for (const key of ['elevationDeg', 'freeSpaceElevationDeg', 'reciprocalElevationDeg'])
      expect(link[key]).toBeCloseTo(layered[key], 4);
  });

  test('between places span the great circle', () => {
    const distanceKm = (latitudeDeg, longitudeDeg, toLatitudeDeg, toLongitudeDeg) =>
      at28({ latitudeDeg, longitudeDeg, toLatitudeDeg, toLongitudeDeg, toHeightKm: 9 }).distanceKm;
    const degreeKm = (6371 * Math.PI) / 180;
    expectClose(distanceKm(0, 179.5, 0, -179.5), degreeKm, 1e-12);
    expectClose(distanceKm(89.5, 0, 89.5, 180), degreeKm, 1e-12);
    expectClose(distanceKm(45, 7, 45 + 1e-6, 7), 1e-6 * degreeKm, 1e-7);
    expectClose(distanceKm(0, 0, 45, 90), 90 * degreeKm, 1e-12);
    expectClose(distanceKm(10, 20, -10, -160), 180 * degreeKm, 1e-12);
    expect(distanceKm(10, -10, 10, 350)).toBe(0);
  });

  test('end at the radio horizon', () => {
    const horizon = (heightKm) => at28({ heightKm: 0, elevationDeg: 0, toHeightKm: heightKm });
    const reachKm = ({ elevationDeg, reciprocalElevationDeg, bendingDeg }) =>
      (6371 * Math.PI * (bendingDeg - reciprocalElevationDeg - elevationDeg)) / 180;
    const horizonKm = reachKm(horizon(1)) + reachKm(horizon(9));
    const link = (share) => at28({ heightKm: 1, toHeightKm: 9, distanceKm: share * horizonKm });
    expect(link(0.995).grazingHeightKm).toBeLessThan(0.05);
    expect(link(1.005)).toMatchObject({
      status: 'below-horizon',
      totalDb: NaN,
      rangeKm: NaN,
      freeSpaceDb: NaN,
      warnings: [],
    });
    expect(at28({ toHeightKm: 0, distanceKm: 1 }).warnings).toEqual([expect.stringMatching(/an end is on the ground/)]);
  });

  test('may be vertical, of no length, or wholly in space', () => {
    const up = at28({ toHeightKm: 5, distanceKm: 0 });
    expect(up).toMatchObject({ elevationDeg: 90, bendingDeg: 0 });
    expectClose(up.totalDb, at28({ toHeightKm: 5, elevationDeg: 90 }).totalDb, 1e-4);
    expect(at28({ heightKm: 1, toHeightKm: 1, distanceKm: 0 })).toMatchObject({
      status: 'ok',
      totalDb: 0,
      freeSpaceDb: 0,
    });
    const inSpace = at28({ heightKm: 550, toHeightKm: 550, distanceKm: 2000 });
    expect(inSpace).toMatchObject({ status: 'ok', totalDb: 0, bendingDeg: 0, excessPathM: 0 });
    expectClose(inSpace.rangeKm, 2 * 6921 * Math.sin(1000 / 6371), 1e-8);
  });

  test('between heights that differ only by rounding still sag', () => {
    const link = { heightKm: 0.3, distanceKm: 50 };
    expectClose(at28({ ...link, toHeightKm: 0.1 + 0.2 }).totalDb, at28({ ...link, toHeightKm: 0.3 }).totalDb, 1e-8);
  });

  test("are not cut off by the steps in P.835's formulas", () => {
    const statuses = new Set();
    for (const [atmosphere, heightKm] of [
      ['mid-latitude-winter', 10.2],
      ['mid-latitude-summer', 15.2],
    ])
      for (let distanceKm = 90; distanceKm < 130; distanceKm += 0.25)
        statuses.add(at28({ atmosphere, heightKm, toHeightKm: heightKm, distanceKm }).status);
    expect([...statuses]).toEqual(['ok']);
  });

  test.each([
    [23.8, { heightKm: 0.05, toHeightKm: 9, distanceKm: 150 }],
    [28, { heightKm: 20, toHeightKm: 10, distanceKm: 600 }],
    [557, { heightKm: 3.03, toHeightKm: 6, distanceKm: 4 }],
  ])('at %d GHz see the sky along %j', (frequencyGHz, link) => {
    const path = S.slantPath({ frequencyGHz, ...link, brightness: true });
    const start = { atmosphere: global, frequencyGHz, heightKm: link.heightKm, elevationDeg: path.elevationDeg };
    const sky = continuousRay({ ...start, rangeKm: frequencyGHz > 500 ? 0.02 : 1200, steps: 6000 });
    const cosmicK = (0.048 * frequencyGHz) / Math.expm1((0.048 * frequencyGHz) / 2.73);
    expectClose(path.downwellingK, sky.emissionK + cosmicK * 10 ** (-sky.totalDb / 10), 1e-4);
    expect(Number.isNaN(path.upwellingK)).toBe(path.elevationDeg < 0);
  });

  test('that only climb have the brightness of that elevation, from either end', () => {
    const link = { heightKm: 0.05, toHeightKm: 9, frequencyGHz: 53, radiometer: true, bandwidthGHz: 0.4 };
    const [up, down] = [link, swapped(link)].map((ends) => S.slantPath({ ...ends, distanceKm: 40 }));
    const layered = S.slantPath({ ...link, elevationDeg: up.elevationDeg });
    for (const key of ['totalDb', 'downwellingTbK', 'upwellingTbK'])
      for (const path of [up, down]) expectClose(path[key], layered[key], 2e-4, key);
  });

  test.each([
    { heightKm: 20, toHeightKm: 10, distanceKm: 600 },
    { heightKm: 550, toHeightKm: 0.2, distanceKm: 900 },
    { heightKm: 1, toHeightKm: 0.98, distanceKm: 190, atmosphere: ducted(1) },
    { heightKm: 2, elevationDeg: -1, rangeKm: 300 },
  ])('have layers that join up, and add up: %j', (options) => {
    const { layers } = S.slantPathLayers({ frequencyGHz: 28, ...options });
    const path = at28({ ...options, phase: true });
    for (const key of ['totalDb', 'waterVapourDb', 'phaseDeg']) expectClose(sumOf(layers, key), path[key], 1e-12, key);
    let heightKm = Math.min(100, options.heightKm);
    for (const { bottomKm, topKm } of layers) {
      const rises = Math.abs(bottomKm - heightKm) < Math.abs(topKm - heightKm);
      expect(rises ? bottomKm : topKm).toBeCloseTo(heightKm, 9);
      heightKm = rises ? topKm : bottomKm;
    }
    expect(heightKm).toBeCloseTo(path.toHeightKm, 6);
  });

  test('have weights that add up to what they absorb, and are greatest beside the observer', () => {
    const link = { frequencyGHz: 55, heightKm: 9, toHeightKm: 2, distanceKm: 10, brightness: true };
    const { layers } = S.slantPathLayers(link);
    for (const key of ['downwellingWeight', 'upwellingWeight'])
      expectClose(sumOf(layers, key), 1 - 10 ** (-S.slantPath(link).totalDb / 10), 1e-12);
    expect(layers[0].upwellingWeight).toBeGreaterThan(100 * layers[0].downwellingWeight);
  });

  test("follow a caller's own air when it changes", () => {
    let vapourDensityGM3 = 5;
    const atmosphere = { topKm: 3, airAt: (h) => ({ ...global.airAt(h), vapourDensityGM3 }) };
    const link = { atmosphere, heightKm: 1, toHeightKm: 2, distanceKm: 5 };
    expect(at28(link).waterVapourDb).toBeGreaterThan(0.1);
    vapourDensityGM3 = 0;
    expect(at28(link).waterVapourDb).toBe(0);
  });
});

describe('in a duct', () => {
  const atmosphere = ducted(1);

  test.each([
    [{ heightKm: 0.95, toHeightKm: 1.06, distanceKm: 10 }, 0, false],
    [{ heightKm: 1.03, toHeightKm: 1.03, distanceKm: 8 }, 1, false],
    [{ heightKm: 1, toHeightKm: 0.98, distanceKm: 60 }, 1, true],
    [{ heightKm: 1, toHeightKm: 0.98, distanceKm: 290 }, 3, true],
  ])('%j takes the ray of %d turns', (ends, turns, hasOthers) => {
    const link = { atmosphere, frequencyGHz: 28, ...ends };
    expect(expectContinuous(link, 6000).turns).toBe(turns);
    expect(S.slantPath(link).warnings.slice(1)).toEqual(hasOthers ? [SEVERAL] : []);
  });

  test('an end in a radio hole is said to be there', () => {
    const path = at28({ atmosphere, heightKm: 1.3, toHeightKm: 1.3, distanceKm: 140 });
    expect(path).toMatchObject({ status: 'below-horizon', totalDb: NaN });
    expect(path.warnings).toContainEqual(expect.stringMatching(/radio hole/));
  });

  test('a link that is turned back down never sees the sky', () => {
    const path = at28({ atmosphere, heightKm: 1.03, toHeightKm: 1.03, distanceKm: 8, brightness: true });
    expect(path).toMatchObject({ status: 'ok', downwellingK: NaN, upwellingK: NaN });
  });

  test('a gate beyond the turn is warned of, and one beyond the ground has no answer', () => {
    const surface = S.levelAtmosphere({
      ...{ heightKm: [0, 0.1, 5], totalPressureHPa: [1013, 1001, 540] },
      ...{ temperatureK: [300, 302, 270], vapourDensityGM3: [19, 5, 1] },
    });
    const gate = (rangeKm) => ({ atmosphere: surface, frequencyGHz: 35, heightKm: 0.01, elevationDeg: 0.3, rangeKm });
    const [before, after, beyond] = [3, 11, 40].map((rangeKm) => S.slantPath(gate(rangeKm)));
    expect([before, after].map(({ warnings }) => /turns the ray back/.test(warnings.join()))).toEqual([false, true]);
    expectClose(after.totalDb, continuousRay(gate(11)).totalDb, 1e-3);
    expect(beyond).toMatchObject({ status: 'hits-ground', totalDb: NaN, rangeKm: 40, toHeightKm: NaN });
  });

  test('a ray along its very axis ends', () => {
    for (const elevationDeg of [0, 1e-9])
      expect(at28({ atmosphere, heightKm: 1, elevationDeg, rangeKm: 20_000 }).status).toBe('trapped');
    expect(at28({ atmosphere, heightKm: 1, toHeightKm: 1, distanceKm: 20_000 }).status).toBe('ok');
  });
});

describeUnless(missingTestData, 'in real ducts', () => {
  test.each(['wyoming-csv/OUN_2023052212.csv', 'spc/14061619.OAX', 'arm-netcdf/sgpsondewnpnC1.b1.20190101.053200.cdf'])(
    'links in %s give a result or a status',
    async (name) => {
      const atmosphere = await readProfileFile(testData('inputs/soundings', name));
      const { ducts } = S.findDucts({ atmosphere });
      const topKm = Math.max(...ducts.map((duct) => duct.topM)) / 1e3;
      const outcomes = new Set();
      const check = (link) => {
        const { status, totalDb, rangeKm, warnings } = S.slantPath(link);
        outcomes.add(warnings.some((text) => text.startsWith('more than one')) ? 'several' : status);
        expect(status === 'ok' ? totalDb >= 0 && rangeKm >= link.distanceKm : Number.isNaN(totalDb)).toBe(true);
      };
      holds([linksIn(fc.constant(atmosphere), uniform(0, topKm + 0.3))], check, 300);
      expect([...outcomes].sort()).toEqual(['below-horizon', 'ok', 'several']);
      holds([linksIn(fc.constant(atmosphere), uniform(0, topKm + 0.3), 200)], (link) => void expectContinuous(link), 4);
    },
  );
});

describe('gates', () => {
  const gates = fc
    .tuple(atmospheres, frequencyGHz, above, uniform(-1, 1), uniform(0.1, 1))
    .map(([atmosphere, frequencyGHz, up, x, y]) => ({
      ...{ atmosphere, frequencyGHz, heightKm: atmosphere.groundKm + up },
      ...{ elevationDeg: 90 * x ** 3, rangeKm: 100 * y ** 3 },
    }));

  test('lie on a ray through continuous air', () => {
    const check = (gate) => {
      const path = S.slantPath({ ...gate, phase: true });
      const ray = continuousRay({ ...gate, steps: 2000 });
      expect(path.status).toBe(ray.lowestKm < gate.atmosphere.groundKm ? 'hits-ground' : 'ok');
      if (path.status !== 'ok') return;
      for (const key of ['totalDb', 'distanceKm', 'excessPathM']) expectClose(path[key], ray[key], 1e-3, key);
      expect(path.toHeightKm).toBeCloseTo(ray.heightKm, 3);
    };
    holds([gates], check, 30);
  });

  test('lose what the link to them does, and the path to their height', () => {
    const check = ({ elevationDeg, rangeKm, ...station }) => {
      const gate = S.slantPath({ ...station, elevationDeg, rangeKm });
      if (gate.status !== 'ok') return;
      const { toHeightKm, distanceKm } = gate;
      const link = S.slantPath({ ...station, toHeightKm, distanceKm });
      for (const key of ['totalDb', 'rangeKm', 'elevationDeg']) expectClose(link[key], gate[key], 1e-5, key);
      // P.676's layers are fine enough for a ray that is steep, in smooth air.
      if (Math.abs(elevationDeg) > 3 && station.heightKm < 5 && toHeightKm < 100)
        expectClose(S.slantPath({ ...station, elevationDeg, toHeightKm }).totalDb, gate.totalDb, 5e-4);
    };
    holds([gates.map((gate) => ({ ...gate, atmosphere: global, heightKm: Math.abs(gate.heightKm) }))], check, 200);
  });

  test('at the station, on the ground and far out in space', () => {
    expect(at28({ elevationDeg: -5, rangeKm: 0 })).toMatchObject({ status: 'ok', totalDb: 0, toHeightKm: 0 });
    const nadir = at28({ heightKm: 700, elevationDeg: -90, rangeKm: 700 });
    expect(nadir.toHeightKm).toBeCloseTo(0, 9);
    expectClose(nadir.totalDb, at28({ elevationDeg: 90 }).totalDb, 1e-4);
    expectClose(at28({ elevationDeg: 30, rangeKm: 20_000 }).totalDb, at28({ elevationDeg: 30 }).totalDb, 1e-4);
  });
});

describe('an elevation and a height', () => {
  const TWICE = expect.stringMatching(/comes to [\d.]+ km twice.*--distance \(distanceKm\)/);

  test('keep their number where the ray comes to that height twice, with a warning', () => {
    const path = at28({ heightKm: 20, toHeightKm: 10, freeSpaceElevationDeg: -3.6497 });
    expect(path.totalDb).toBeCloseTo(0.224, 3);
    expect(path.warnings).toEqual([TWICE]);
    expect(at28({ heightKm: 0.031, toHeightKm: 0.03, elevationDeg: -0.037165 }).warnings).toContainEqual(TWICE);
    expect(at28({ heightKm: 900, toHeightKm: 500, elevationDeg: -21 }).warnings).toEqual([TWICE]);
    const underDuct = { atmosphere: ducted(1), heightKm: 0.9, toHeightKm: 1 };
    expect(at28({ ...underDuct, elevationDeg: 0.1 }).warnings).toContainEqual(TWICE);
    expect(at28({ ...underDuct, elevationDeg: 1 }).warnings).not.toContainEqual(TWICE);
  });

  test.each([
    { heightKm: 20, toHeightKm: 10, elevationDeg: -5 },
    { heightKm: 20, toHeightKm: 0, elevationDeg: -4.4 },
    { heightKm: 10, toHeightKm: 20, elevationDeg: -1.5 },
    { heightKm: 0, toHeightKm: 1, elevationDeg: 0 },
    { heightKm: 20, toHeightKm: 10, elevationDeg: -1 },
  ])('have no such warning for %j', (ray) => expect(at28(ray).warnings).toEqual([]));

  test("need none of a caller's air beyond their ends", () => {
    const atmosphere = { airAt: (h) => (h <= 1 ? global.airAt(h) : undefined) };
    expect(at28({ atmosphere, toHeightKm: 1, elevationDeg: 0 }).status).toBe('ok');
  });
});

test.each([
  [{ distanceKm: 5 }, 'toHeightKm', /far end's height/],
  [{ distanceKm: 5, toHeightKm: Infinity }, 'toHeightKm', /outside/],
  [{ distanceKm: 5, toHeightKm: 1, elevationDeg: 3 }, 'elevationDeg', /given by its two ends/],
  [{ distanceKm: 50_000, toHeightKm: 1 }, 'distanceKm', /looks like metres/],
  [{ distanceKm: [5, 6], toHeightKm: 1 }, 'distanceKm', /engine.links/],
  [{ distanceKm: 5, toHeightKm: 1, toLatitudeDeg: 3 }, 'toLatitudeDeg', /distance or the two places/],
  [{ toHeightKm: 1, toLatitudeDeg: 3, toLongitudeDeg: 4 }, 'latitudeDeg', /missing/],
  [{ rangeKm: 5 }, 'elevationDeg', /missing/],
  [{ rangeKm: 5, freeSpaceElevationDeg: 3 }, 'freeSpaceElevationDeg', /along the ray/],
  [{ rangeKm: 5, elevationDeg: 3, toHeightKm: 2 }, 'toHeightKm', /ends the ray/],
  [{ rangeKm: 5, elevationDeg: 3, radiometer: true }, 'radiometer', /whole ray/],
  [{ rangeKm: -1, elevationDeg: 3 }, 'rangeKm', /range -1 km is outside/],
])('%j is refused', (options, option, message) => {
  expect(() => at28(options)).toThrow(expect.objectContaining({ option, message: expect.stringMatching(message) }));
});
