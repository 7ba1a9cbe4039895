import { describe, expect, test } from '@jest/globals';
import {
  levelAtmosphere,
  referenceAtmosphere,
  slantPath,
  slantPathLayers,
  specificAttenuation,
} from '../../src/index.js';
import { refractivityN } from '../../src/air/refractivity-terms.js';
import { expectClose } from '../support/close.js';
import { ducted } from '../support/link-cases.js';

const R = 6371;
const RAD = Math.PI / 180;
const at28 = (options) => slantPath({ frequencyGHz: 28, ...options });
const sumOf = (layers, key) => layers.reduce((sum, layer) => sum + layer[key], 0);

describe('rays with no answer', () => {
  test.each([
    ['hits-ground', { elevationDeg: -5, heightKm: 10 }],
    ['hits-ground', { elevationDeg: -0.001 }],
    ['hits-ground', { elevationDeg: -90, heightKm: 550 }],
    ['hits-ground', { elevationDeg: -1, heightKm: -0.4 }],
    ['not-reached', { elevationDeg: 5, heightKm: 10, toHeightKm: 2 }],
    ['not-reached', { elevationDeg: -1, heightKm: 10, toHeightKm: 2 }],
    ['not-reached', { elevationDeg: -10, heightKm: 35786, toHeightKm: 0 }],
    ['below-horizon', { freeSpaceElevationDeg: -1 }],
    ['below-horizon', { freeSpaceElevationDeg: -90, heightKm: 10, toHeightKm: 550 }],
    ['trapped', { elevationDeg: 0.05, atmosphere: ducted(0.01) }],
  ])('%s: %j', (status, options) => {
    const path = at28({ ...options, brightness: true, phase: true });
    expect(path).toMatchObject({ status, totalDb: NaN, oxygenDb: NaN, waterVapourDb: NaN, bendingDeg: NaN });
    expect(path).toMatchObject({ excessPathM: NaN, downwellingK: NaN, upwellingK: NaN, phaseDeg: NaN });
    expect(slantPathLayers({ frequencyGHz: 28, ...options })).toMatchObject({ status, layers: [] });
  });

  test('refraction shows a source that is just under the horizon', () => {
    expect(at28({ freeSpaceElevationDeg: -0.77 }).elevationDeg).toBeGreaterThan(0);
    expect(at28({ freeSpaceElevationDeg: -0.78 }).status).toBe('below-horizon');
  });
});

describe('ducts', () => {
  const invariant = (atmosphere, h) => (1 + 1e-6 * refractivityN(atmosphere.airAt(h))) * (R + h);

  test("rays escape from the angle that Snell's law gives", () => {
    const atmosphere = ducted(0.01);
    const criticalDeg = Math.acos(invariant(atmosphere, 0.11) / invariant(atmosphere, 0)) / RAD;
    const trapped = at28({ atmosphere, elevationDeg: 0.99 * criticalDeg });
    expect(trapped.status).toBe('trapped');
    expect(trapped.trappedAtKm).toBeCloseTo(0.11, 2);
    expect(at28({ atmosphere, elevationDeg: 1.01 * criticalDeg }).status).toBe('ok');
  });

  test('a ray that sinks turns at the highest level that it can', () => {
    const atmosphere = ducted(1);
    const elevationDeg = -Math.acos(invariant(atmosphere, 1.2) / invariant(atmosphere, 3)) / RAD;
    expectClose(at28({ atmosphere, heightKm: 3, elevationDeg }).grazingHeightKm, 1.2, 1e-9);
  });

  test('a ray inside an elevated duct stays there, whichever way it starts', () => {
    for (const elevationDeg of [-0.1, 0, 0.1]) {
      expect(at28({ atmosphere: ducted(1), heightKm: 1, elevationDeg }).status).toBe('trapped');
    }
  });
});

describe('edges', () => {
  test('the zenith is continuous, and has no bending', () => {
    const [near, nearer, zenith] = [89, 89.9999, 90].map((elevationDeg) => at28({ elevationDeg }));
    expectClose(near.totalDb, zenith.totalDb / Math.sin(89 * RAD), 1e-6);
    expectClose(nearer.totalDb, zenith.totalDb, 1e-11);
    expect(zenith).toMatchObject({ bendingDeg: 0, freeSpaceElevationDeg: 90 });
    expectClose(at28({ elevationDeg: -90, heightKm: 550, toHeightKm: 0 }).totalDb, zenith.totalDb, 1e-14);
  });

  test('0 to 2 km and 2 km to space make 0 to space', () => {
    const parts = at28({ elevationDeg: 90, toHeightKm: 2 }).totalDb + at28({ elevationDeg: 90, heightKm: 2 }).totalDb;
    expectClose(parts, at28({ elevationDeg: 90 }).totalDb, 1e-4);
  });

  test('between equal heights a rising ray has no length, and a sinking one is symmetric', () => {
    expect(at28({ elevationDeg: 10, heightKm: 5, toHeightKm: 5 })).toMatchObject({ status: 'ok', totalDb: 0 });
    const dip = at28({ elevationDeg: -1, heightKm: 5, toHeightKm: 5 });
    const half = at28({ elevationDeg: 0, heightKm: dip.grazingHeightKm, toHeightKm: 5 });
    expectClose(dip.totalDb, 2 * half.totalDb, 1e-14);
    expectClose(dip.reciprocalElevationDeg, -1, 1e-9);
  });

  test('a limb path is twice the path from its lowest point', () => {
    const limb = at28({ elevationDeg: -22.8, heightKm: 550 });
    const half = at28({ elevationDeg: 0, heightKm: limb.grazingHeightKm });
    expect(limb.grazingHeightKm).toBeGreaterThan(5);
    expectClose(limb.totalDb, 2 * half.totalDb, 1e-14);
    expectClose(limb.bendingDeg, 2 * half.bendingDeg, 1e-14);
  });

  test('a ray that passes above the air is straight and loses nothing', () => {
    const path = at28({ elevationDeg: -10, heightKm: 550, toHeightKm: 800 });
    expect(path).toMatchObject({ status: 'ok', totalDb: 0, bendingDeg: 0, excessPathM: 0 });
    expectClose(path.grazingHeightKm, (R + 550) * Math.cos(10 * RAD) - R, 1e-12);
    expectClose(path.freeSpaceElevationDeg, -10, 1e-9);
  });

  test('a station above the air may be in metres by mistake', () => {
    expect(at28({ elevationDeg: 30, heightKm: 500 }).warnings).toEqual([expect.stringMatching(/0.5 km/)]);
  });
});

describe('against independent sums', () => {
  test('the loss is the integral of absorption along the curved ray', () => {
    const { airAt } = referenceAtmosphere();
    const nr = (h) => (1 + 1e-6 * refractivityN(airAt(h))) * (R + h);
    const steps = 4000;
    let [lossDb, phaseDeg] = [0, 0];
    for (let i = 0.5; i < steps; i++) {
      const h = 100 * (i / steps) ** 2;
      const lengthKm = (200 * i) / steps ** 2 / Math.sqrt(1 - ((nr(0) * Math.cos(3 * RAD)) / nr(h)) ** 2);
      const specific = specificAttenuation({ frequencyGHz: 50, ...airAt(h) });
      lossDb += lengthKm * specific.totalDbPerKm;
      phaseDeg += lengthKm * specific.phaseDegPerKm;
    }
    const path = slantPath({ frequencyGHz: 50, elevationDeg: 3, phase: true });
    expectClose(path.totalDb, lossDb, 2e-5);
    expectClose(path.phaseDeg, phaseDeg, 2e-5);
  });

  test.each([
    { elevationDeg: 20 },
    { elevationDeg: -2, heightKm: 10 },
    { elevationDeg: -30, heightKm: 10, toHeightKm: 2 },
  ])('the layers of %j join up, and add up to the path', (options) => {
    const { layers } = slantPathLayers({ frequencyGHz: 28, ...options });
    const path = at28({ ...options, phase: true });
    for (const key of ['totalDb', 'oxygenDb', 'waterVapourDb', 'phaseDeg'])
      expectClose(sumOf(layers, key), path[key], 1e-13, key);
    expect(layers[0][options.elevationDeg < 0 ? 'topKm' : 'bottomKm']).toBe(options.heightKm ?? 0);
    const touch = (a, b) => a.topKm === b.bottomKm || a.bottomKm === b.topKm || a.bottomKm === b.bottomKm;
    expect(layers.slice(1).every((layer, i) => touch(layers[i], layer))).toBe(true);
  });

  test.each([{ elevationDeg: 20 }, { elevationDeg: -2, heightKm: 10 }])(
    'isothermal air at %j radiates as one slab',
    (options) => {
      const atmosphere = levelAtmosphere({
        heightKm: [0, 100],
        totalPressureHPa: [1000, 1e-3],
        temperatureK: [250, 250],
        vapourDensityGM3: [0.5, 5e-7],
      });
      const B = (T) => (0.048 * 28) / Math.expm1((0.048 * 28) / T);
      const path = at28({ ...options, atmosphere, brightness: true, surfaceEmissivity: 0.6, surfaceTemperatureK: 300 });
      const through = (K) => K * 10 ** (-path.totalDb / 10) + B(250) * (1 - 10 ** (-path.totalDb / 10));
      expectClose(path.downwellingK, through(B(2.73)), 1e-12);
      if (options.elevationDeg < 0) expect(path.upwellingK).toBeNaN();
      else expectClose(path.upwellingK, through(0.6 * B(300) + 0.4 * path.downwellingK), 1e-12);
    },
  );

  test('a path that ends in the air still sees the whole sky', () => {
    expectClose(at28({ elevationDeg: 30, toHeightKm: 3, brightness: true }).downwellingK, 29.6799972, 1e-9);
  });
});
