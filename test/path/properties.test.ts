import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { ATMOSPHERE_NAMES, P676_EDITIONS, referenceAtmosphere, slantPath } from '../../src/index.js';
import { traceRay } from '../../src/path/ray.js';
import { aimRay } from '../../src/path/aim.js';
import { resolveRoute } from '../../src/path/route.js';
import { expectClose } from '../support/close.js';

/** Evenly spread, where `fc.double` would crowd around zero. */
const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((k) => min + ((max - min) * k) / 1e6);

const atmospheres = fc
  .tuple(fc.constantFrom(...ATMOSPHERE_NAMES), fc.constantFrom(5, 7))
  .map(([name, edition]) => referenceAtmosphere(name, { edition }));
const common = fc.record({
  frequencyGHz: between(1, 1000),
  edition: fc.constantFrom(...P676_EDITIONS),
  atmosphere: atmospheres,
});
const lowKm = fc.oneof(fc.constant(0), between(-0.5, 12));
const riseKm = fc.oneof(between(0.5, 80), between(200, 40_000));

const holds = (arbitraries, check, numRuns = 40) =>
  fc.assert(fc.property(...arbitraries, check), { seed: 835, numRuns });

test('a path loses the same both ways', () => {
  holds([common, lowKm, riseKm, between(0.5, 90)], (options, heightKm, rise, elevationDeg) => {
    const up = slantPath({
      ...options,
      heightKm,
      toHeightKm: heightKm + rise,
      elevationDeg,
    });
    const back = { heightKm: heightKm + rise, toHeightKm: heightKm, elevationDeg: up.reciprocalElevationDeg };
    const down = slantPath({ ...options, ...back });
    expectClose(down.totalDb, up.totalDb, 1e-8);
    expect(down.bendingDeg).toBeCloseTo(up.bendingDeg, 8);
    expect(down.reciprocalElevationDeg).toBeCloseTo(up.elevationDeg, 6);
  });
});

test('a path is the sum of its parts', () => {
  // The seasonal atmospheres' vapour ends in a step, which a layer may straddle; the global one is smooth.
  holds([between(1, 1000), lowKm, between(0.5, 10), between(5, 90)], (frequencyGHz, heightKm, rise, elevationDeg) => {
    const lower = slantPath({ frequencyGHz, elevationDeg, heightKm, toHeightKm: heightKm + rise });
    const upper = slantPath({ frequencyGHz, elevationDeg: -lower.reciprocalElevationDeg, heightKm: heightKm + rise });
    const whole = slantPath({ frequencyGHz, elevationDeg, heightKm });
    expectClose(lower.totalDb + upper.totalDb, whole.totalDb, 2e-4);
    expectClose(lower.excessPathM + upper.excessPathM, whole.excessPathM, 2e-4);
  });
});

test('loss falls as the elevation or the station rises', () => {
  holds([common, lowKm, between(0, 88), between(0.1, 2)], (options, heightKm, elevationDeg, more) => {
    const lossDb = (change) => slantPath({ ...options, heightKm, elevationDeg, ...change }).totalDb;
    expect(lossDb({ elevationDeg: elevationDeg + more })).toBeLessThan(lossDb({}));
    expect(lossDb({ heightKm: heightKm + more })).toBeLessThan(lossDb({}));
    expect(lossDb({})).toBeGreaterThan(0);
  });
});

test('brightness lies between the cosmic background and the warmest air', () => {
  holds([common, lowKm, between(0, 90), between(0, 1)], (options, heightKm, elevationDeg, surfaceEmissivity) => {
    const path = slantPath({ ...options, heightKm, elevationDeg, brightness: true, surfaceEmissivity });
    for (const K of [path.downwellingK, path.upwellingK]) expect(K > 0 && K < 304).toBe(true);
  });
});

const dipDeg = (fromKm, toKm) => (Math.acos((6371 + toKm) / (6371 + fromKm)) * 180) / Math.PI;

const RAYS = {
  rising: fc.record({
    heightKm: lowKm,
    toHeightKm: fc.oneof(fc.constant(Infinity), between(13, 40_000)),
    deg: between(0, 90),
  }),
  downward: fc.tuple(lowKm, riseKm, between(0.01, 1)).map(([low, rise, share]) => ({
    heightKm: low + rise,
    toHeightKm: low,
    deg: -90 + (1 - share) * (90 - dipDeg(low + rise, low)),
  })),
  'below the horizontal': fc
    .tuple(between(3, 30), between(0.02, 0.8), fc.constantFrom(Infinity, 550, 35))
    .map(([heightKm, share, toHeightKm]) => ({ heightKm, toHeightKm, deg: -share * dipDeg(heightKm, 0) })),
  limb: fc
    .tuple(between(300, 36_000), between(4, 120), fc.constantFrom(Infinity, 40_000))
    .map(([heightKm, tangentKm, toHeightKm]) => ({ heightKm, toHeightKm, deg: -dipDeg(heightKm, tangentKm) })),
};

test.each(Object.keys(RAYS))('the free-space elevation of a %s ray leads back to it', (kind) => {
  holds(
    [RAYS[kind]],
    ({ deg, ...heights }) => {
      const route = resolveRoute(heights);
      const { status, geometry } = traceRay(route, deg);
      const found = aimRay(route, geometry.freeSpaceElevationDeg);
      expect([status, found.status]).toEqual(['ok', 'ok']);
      expect(geometry.freeSpaceElevationDeg).toBeLessThanOrEqual(deg + 1e-9);
      expect(found.geometry.elevationDeg).toBeCloseTo(deg, 7);
    },
    100,
  );
});
