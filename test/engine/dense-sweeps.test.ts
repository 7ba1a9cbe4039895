import { afterAll, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { gasesOf } from '../../src/absorption/gases.js';
import { BASIS } from '../../src/engine/frequency-basis.js';
import { planPanels } from '../../src/engine/frequency-panels.js';
import { fillByPanels } from '../../src/engine/sweep/panel-spectra.js';
import { createEngine, slantPath, specificAttenuation, referenceAtmosphere } from '../../src/index.js';
import { blankSpectra } from '../../src/path/spectrum.js';
import { steps } from '../support/accuracy.js';
import { expectClose } from '../support/close.js';
import { uniform } from '../support/random-air.js';
import { denseSweep } from '../support/seeded-cases.js';

const engine = await createEngine({ backend: 'simd' });
const reference = await createEngine({ backend: 'reference' });
afterAll(() => engine.close());

// Globals are slow to reach in Jest's sandbox.
const { abs, max } = Math;
const { is } = Object;

const largest = (a, b, error) => a.reduce((worst, value, i) => max(worst, is(value, b[i]) ? 0 : error(value, b[i])), 0);

/** Against every line at every frequency, which is quick enough for many cases. Each bound is half the promise. */
async function expectAsInFull(options) {
  const quick = await engine.sweep({ ...options, brightness: true });
  const full = await engine.sweep({ ...options, brightness: true, tolerance: 0 });
  expect([quick.method, full.method]).toEqual(['frequency-panels', 'full']);
  expect(largest(quick.totalDb, full.totalDb, (a, b) => abs(a / b - 1))).toBeLessThan(1e-5);
  for (const key of ['downwellingK', 'upwellingK'])
    expect(largest(quick[key], full[key], (a, b) => abs(a - b))).toBeLessThan(0.005);
}

test('frequency panels, around lines and from high stations', () =>
  fc.assert(fc.asyncProperty(denseSweep(800), expectAsInFull), { seed: 676, numRuns: 30, endOnFailure: true }));

test('frequency panels on wide bands, where the far lines of neighbouring points are interpolated', () =>
  fc.assert(
    fc.asyncProperty(denseSweep(2), uniform(1, 750), uniform(30, 250), (options, lowGHz, widthGHz) =>
      expectAsInFull({ ...options, frequenciesGHz: steps(lowGHz, lowGHz + widthGHz, 1000) }),
    ),
    { seed: 676, numRuns: 20, endOnFailure: true },
  ));

test('both kinds of panel at once, on elevations in no order', async () => {
  const elevationsDeg = steps(0, 1, 220).map((_, i) => 47 + 43 * Math.sin(i * i));
  const options = { frequenciesGHz: steps(20, 45, 333), elevationsDeg, brightness: true };
  const [quick, full] = [await engine.sweep(options), await engine.sweep({ ...options, tolerance: 0 })];
  expect(quick.method).toBe('elevation-panels+frequency-panels');
  expect(quick.totalDb.every((db, i) => db === quick.oxygenDb[i] + quick.waterVapourDb[i])).toBe(true);
  for (const key of ['oxygenDb', 'waterVapourDb', 'excessPathM'])
    expect(largest(quick[key], full[key], (a, b) => abs(a / b - 1))).toBeLessThan(1e-5);
  for (const key of ['downwellingK', 'upwellingK'])
    expect(largest(quick[key], full[key], (a, b) => abs(a - b))).toBeLessThan(0.005);
});

test.each([
  ['dry air, 1 GHz apart', { frequenciesGHz: steps(1, 1000, 1000), elevationsDeg: [0, 30, 90], atmosphere: 'dry' }],
  ['the whole band', { frequenciesGHz: steps(1, 1000, 20_000), elevationsDeg: [30] }],
  ['the whole band, level at 12 km', { frequenciesGHz: steps(1, 1000, 20_000), elevationsDeg: [0], heightKm: 12 }],
  ["edition 10's step", { frequenciesGHz: steps(118.750339, 118.750349, 1000), elevationsDeg: [5], edition: 10 }],
])('frequency panels over %s', (_, options) => expectAsInFull(options));

test('a panel whose brightness is not smooth is computed in full, and one that a ray lacks stays empty', async () => {
  const frequenciesGHz = Float64Array.from(steps(200, 300, 1000));
  const kinked = (at) => at.map((f) => abs(f - 250));
  async function fill(at, spectra) {
    for (const part of spectra.partsDb) part.set(at);
    spectra.downwellingK.set(kinked(at));
  }
  const spectra = blankSpectra(2, 1000, true);
  let redone = 0;
  const panels = planPanels(gasesOf(), frequenciesGHz, BASIS);
  await fillByPanels(
    panels,
    frequenciesGHz,
    [spectra],
    fill,
    (rest, into) => ((redone = rest.length), fill(rest, into)),
  );
  expect(largest(spectra.downwellingK, kinked(frequenciesGHz), (a, b) => abs(a - b))).toBeLessThan(1e-9);
  expect(spectra.upwellingK.every(Number.isNaN)).toBe(true);
  expect(redone).toBeLessThan(600);
});

test("a sweep's phase is each single path's, and is there only if asked for", async () => {
  const options = { frequenciesGHz: [22, 60, 300], elevationsDeg: [-10, -1, 30], heightKm: 5, edition: 10 };
  const [exact, fast] = await Promise.all([reference, engine].map((one) => one.sweep({ ...options, phase: true })));
  expect([...fast.phaseDeg.subarray(0, 3), exact.phaseDeg[0]]).toEqual([NaN, NaN, NaN, NaN]);
  for (let at = 3; at < 9; at++) {
    const single = { frequencyGHz: options.frequenciesGHz[at % 3], elevationDeg: options.elevationsDeg[(at / 3) | 0] };
    const { phaseDeg } = slantPath({ ...single, heightKm: 5, edition: 10, phase: true });
    expectClose(exact.phaseDeg[at], phaseDeg, 1e-12);
    expectClose(fast.phaseDeg[at], phaseDeg, 1e-4);
  }
  expect(await engine.sweep(options)).not.toHaveProperty('phaseDeg');
});

test("a grid's phase is each single parcel's", async () => {
  const { phaseDegPerKm } = await reference.layerGrid({ frequenciesGHz: [22, 60], heightsKm: [0, 7], phase: true });
  const single = specificAttenuation({ frequencyGHz: 22, ...referenceAtmosphere().airAt(7) });
  expectClose(phaseDegPerKm[2], single.phaseDegPerKm, 1e-12);
});
