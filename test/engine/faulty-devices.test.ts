import { describe, expect, test } from '@jest/globals';
import * as C from '../../kernels/column-plan.js';
import { instrumentLinks, instrumentSweeps } from '../../src/engine/instrument/sweep.js';
import { openSimdDevice } from '../../src/engine/simd/simd-device.js';
import { createSolver } from '../../src/engine/solver.js';
import { sweepsTask } from '../../src/engine/sweep/sweep.js';
import { BackendError } from '../../src/index.js';
import { batchOf, rippledLevels, steps } from '../support/accuracy.js';

/** An engine whose `webgpu` is the SIMD kernels with `tamper` applied to each result, counted from 0. */
function engineWith(backend, tamper, { simdDelayMs = 0, tamperBand = undefined, notes = undefined, opened = [] } = {}) {
  async function open(name) {
    opened.push(name);
    if (name === 'webgl') throw new BackendError('no WebGL');
    const real = await openSimdDevice(1);
    let calls = 0;
    const wrap = (method) => async (tile) => {
      const result = await real[method](tile);
      if (name === 'webgpu') await tamper(result, calls++);
      else await new Promise((resolve) => setTimeout(resolve, simdDelayMs));
      return result;
    };
    const { description, counters, linesPerTile } = real;
    const methods = {
      grid: wrap('grid'),
      sumLegs: wrap('sumLegs'),
      points: wrap('points'),
      async openBands(plan) {
        const bands = await real.openBands(plan);
        const solve = (slot, count, meanwhile) =>
          bands.solve(slot, count, meanwhile).then(() => tamperBand?.(bands.results(slot), count));
        return { ...bands, solve };
      },
      close: () => real.close(),
    };
    return { name, description, counters, linesPerTile, isSoftware: false, ...methods };
  }
  return createSolver({ backend, ...(backend === 'auto' && { threads: 2 }) }, open, notes);
}

const arraysOf = (result) => Object.values(result).flat() as Float32Array[];
const scale = (result, factor) =>
  arraysOf(result).forEach((values) => values.forEach((v, i) => (values[i] = v * factor)));
const afterStart = (tamper) => (result, call) => call > 0 && tamper(result);
const lose = () => Promise.reject(new BackendError('the device was lost'));

const SWEEP = { frequenciesGHz: steps(1, 1000, 400), elevationsDeg: [30], tolerance: 0 };
const POINTS = { frequencyGHz: steps(1, 1000, 400), totalPressureHPa: 900, temperatureK: 280, dewPointK: 270 };
const COLUMNS = {
  frequenciesGHz: [28],
  columns: batchOf(steps(0, 1, 200).map((phase) => rippledLevels(20, 30, phase))),
  elevationsDeg: steps(10, 90, 200),
  brightness: true,
};
const planeOf = ({ values, stride }, plane) => values.subarray(plane * stride, (plane + 1) * stride);
/** Of a band with one ray and one frequency. */
const SPECTRA = C.COLUMN_PLANES + C.RAY_PLANES;
const LARGE = { ...SWEEP, frequenciesGHz: steps(1, 1000, 14_000) };

describe('the known-answer check refuses a device', () => {
  test.each([
    ['that returns zeros', (result) => scale(result, 0)],
    ['that is slightly off', (result) => scale(result, 1.0001)],
    ["that is wrong only on a narrow line's flank", (result) => (result.partsDb[1][8 + 5] *= 1.05)],
  ])('%s', (_, tamper) => expect(engineWith('webgpu', tamper)).rejects.toThrow('fails the known-answer check'));

  test('whose points are off, before the first of them', async () => {
    const engine = await engineWith('webgpu', (result) => result.phaseDegPerKm && scale(result, 1.0001));
    await expect(engine.points(POINTS)).rejects.toThrow('fails the known-answer check of points');
  });

  test.each([
    ['vapour', C.COLUMNAR_VAPOUR],
    ['elevation', C.COLUMN_PLANES + C.ELEVATION],
    ['excess path', C.COLUMN_PLANES + C.EXCESS_PATH],
    ['loss', SPECTRA],
    ['brightness', SPECTRA + 2],
  ])("whose columns' %s is off", async (_, plane) => {
    const tamperBand = (results) => scale([planeOf(results, plane)], 1.05);
    const engine = await engineWith('webgpu', () => undefined, { tamperBand });
    await expect(engine.columns(COLUMNS)).rejects.toThrow('fails the known-answer check of columns');
  });
});

describe('a device that goes wrong later is caught', () => {
  const zeroSome = (result) => arraysOf(result).forEach((values) => values.fill(0, 20, values.length / 4));

  test.each([
    ['sweep', SWEEP],
    ['sweep', { frequenciesGHz: steps(1, 1000, 5000), elevationsDeg: [30] }],
    ['points', POINTS],
    ['layerGrid', { frequenciesGHz: steps(1, 1000, 64) }],
    ['columns', { ...COLUMNS, brightness: false, tolerance: 0 }],
  ])('zeros in part of %s, case %#', async (call, options) => {
    const engine = await engineWith('webgpu', afterStart(zeroSome));
    await expect(engine[call](options)).rejects.toThrow('returned zeros');
  });

  // The spot checks take other columns than these.
  test.each([
    ['verdict', C.VERDICT],
    ['loss by oxygen', SPECTRA],
    ['loss by vapour', SPECTRA + 1],
    ['brightness', SPECTRA + 2],
  ])("zeros in part of a band's %s", async (_, plane) => {
    const tamperBand = (results, count) => count > 2 && planeOf(results, plane).fill(0, 10, 20);
    const engine = await engineWith('webgpu', () => undefined, { tamperBand });
    await expect(engine.columns(COLUMNS)).rejects.toThrow('returned zeros');
  });

  test('an excess path that is off, by the spot checks, which have it done in full', async () => {
    const tamperBand = (results, count) =>
      count > 2 && scale([planeOf(results, C.COLUMN_PLANES + C.EXCESS_PATH)], 1.003);
    const engine = await engineWith('webgpu', () => undefined, { tamperBand });
    expect(await engine.columns(COLUMNS)).toMatchObject({
      method: 'full',
      warnings: [expect.stringContaining('not a loss')],
    });
  });

  test('a small error, by the spot checks', async () => {
    const engine = await engineWith(
      'webgpu',
      afterStart((result) => scale(result, 1.0001)),
    );
    await expect(engine.sweep(SWEEP)).rejects.toThrow('differs from the float64 reference by 1.0e-4');
  });

  test('one wrong value, by verify', async () => {
    const engine = await engineWith(
      'webgpu',
      afterStart((result) => (result.partsDb[1][21] *= 1.01)),
    );
    expect((await engine.sweep(SWEEP)).verification).toMatchObject({ checked: 3, complete: false });
    await expect(engine.sweep({ ...SWEEP, verify: true })).rejects.toThrow(BackendError);
  });

  test('a short cut that misses is done again in full', async () => {
    const engine = await engineWith('webgpu', (result, call) => call === 1 && scale(result, 1.001));
    const result = await engine.sweep({ frequenciesGHz: steps(20, 30, 2000), elevationsDeg: [30] });
    expect(result).toMatchObject({ method: 'full', warnings: [expect.stringContaining('by line-panels differs')] });
  });

  test('a lost device fails the call, and the next call opens it again', async () => {
    let isLost = false;
    const engine = await engineWith('webgpu', () => isLost && lose());
    isLost = true;
    await expect(engine.sweep(SWEEP)).rejects.toThrow('lost');
    isLost = false;
    expect((await engine.sweep(SWEEP)).backend).toBe('webgpu');
  });
});

describe('auto', () => {
  test('takes the reference for a tiny job, simd for a middling one, and a faster GPU for a large one', async () => {
    const engine = await engineWith('auto', () => undefined, { simdDelayMs: 400 });
    const backendFor = async (options) => (await engine.sweep(options)).backend;
    expect(await backendFor({ frequenciesGHz: [28], elevationsDeg: [30] })).toBe('reference');
    expect(await backendFor(SWEEP)).toBe('simd');
    expect(await backendFor(LARGE)).toBe('webgpu');
  });

  test('keeps to simd when the GPU measures slower', async () => {
    const engine = await engineWith('auto', () => new Promise((resolve) => setTimeout(resolve, 400)));
    expect(await engine.sweep(LARGE)).toMatchObject({ backend: 'simd', warnings: [] });
  });

  test('does not look for a GPU when the host bounds the job', async () => {
    const opened = [];
    const engine = await engineWith('auto', () => undefined, { opened });
    const task = sweepsTask([SWEEP]);
    await engine.solve({ ...task, cost: 1e10, hostCost: 4e9 });
    expect(opened).toEqual(['simd']);
    await engine.solve({ ...task, cost: 1e10, hostCost: 3e9 });
    expect(opened).toEqual(['simd', 'webgpu']);
  });

  test('remembers the faster from one program to the next, for a month', async () => {
    let kept = {};
    const notes = { machine: () => 'here', read: async () => kept, write: async (all) => void (kept = all) };
    async function openedIf(faster) {
      const [opened, speedOf] = [[], async ({ name }) => Number(name === faster)];
      const engine = await engineWith('auto', () => undefined, { notes, opened });
      const { backend } = await engine.solve({ ...sweepsTask([SWEEP]), cost: 1e10, trial: { kind: 'some', speedOf } });
      return [backend, opened];
    }
    const change = (fields) => Object.values(kept).forEach((outcome) => Object.assign(outcome, fields));
    expect(await openedIf('simd')).toEqual(['simd', ['simd', 'webgpu']]);
    expect(await openedIf('webgpu')).toEqual(['simd', ['simd']]);
    change({ date: '2020-01-01' });
    expect(await openedIf('webgpu')).toEqual(['webgpu', ['simd', 'webgpu']]);
    expect(await openedIf('simd')).toEqual(['webgpu', ['webgpu']]);
    change({ description: 'a card that has been taken out' });
    expect(await openedIf('simd')).toEqual(['simd', ['webgpu', 'simd']]);
  });

  test('falls back from a GPU that is lost, and says so', async () => {
    let isLost = false;
    const engine = await engineWith('auto', () => isLost && lose(), { simdDelayMs: 400 });
    const result = await engine.sweep({ ...LARGE, onProgress: ({ done }) => (isLost = done > 0) });
    expect(result).toMatchObject({ backend: 'simd', warnings: ['webgpu was not used: the device was lost'] });
  });

  test('falls back from a GPU that fails the known-answer check, and says so', async () => {
    const engine = await engineWith('auto', (result) => scale(result, 0));
    expect(await engine.sweep(LARGE)).toMatchObject({
      backend: 'simd',
      warnings: [expect.stringContaining('known-answer')],
    });
  });
});

test.each([
  [0, 'returned zeros'],
  [1.001, 'differs from the float64 reference'],
])('links are caught out on a device that goes wrong by a factor of %d', async (factor, message) => {
  const engine = await engineWith(
    'webgpu',
    afterStart((result) => scale(result, factor)),
  );
  const links = { frequenciesGHz: [28], heightKm: 1, toHeightKm: 5, distanceKm: [50, 100, 9000] };
  await expect(instrumentLinks(engine, links)).rejects.toThrow(message);
});

test('Jacobians from a device whose absorption is off are not returned, though its sums along rays are right', async () => {
  const engine = await engineWith('webgpu', (result) => Array.isArray(result) && scale(result, 1.01));
  const sweep = { frequenciesGHz: [23.8], elevationsDeg: [90], jacobians: true };
  await expect(instrumentSweeps(engine, [sweep])).rejects.toThrow("of a Jacobian's largest value");
});
