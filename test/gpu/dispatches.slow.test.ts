// What a GPU is sent. The kernels run here as plain JavaScript, so that what they do can be counted.
import { afterAll, expect, test } from '@jest/globals';
import { KERNEL_HELPERS, KERNEL_SOURCES } from '../../kernels/gpu/generated/sources.js';
import { GpuBands } from '../../src/engine/gpu/bands.js';
import { LINE_WORK } from '../../src/engine/gpu/budget.js';
import { GpuDevice } from '../../src/engine/gpu/gpu-device.js';
import { KernelRunner } from '../../src/engine/gpu/kernel-runner.js';
import { openSimdDevice } from '../../src/engine/simd/simd-device.js';
import { createSolver } from '../../src/engine/solver.js';
import { computeMap } from '../../src/map/compute.js';
import { madeColumns, QUANTITIES } from '../support/made-columns.js';

/** Each operator that is met adds 1, where its statement is reached. The build counts more for reads and built-ins. */
const counting = (source) =>
  source.replace(/^( +)((?:const|let|return|\w+ [-+*]?=) .*;)$/gm, (line, indent, statement, at) => {
    const isBody = /(\)|else)$/.test(source.slice(0, at).trimEnd());
    return isBody ? line : `${indent}tally.work += ${statement.split(/ [-+*/<>?] /).length - 1}; ${statement}`;
  });

function countingDriver(dispatches) {
  const tally = { work: 0 };
  const helpers = KERNEL_HELPERS.map(({ source }) => counting(source)).join('\n');
  function createKernel(source, { output }) {
    const kernel = new Function('tally', `${helpers}\nreturn ${counting(source)}`)(tally);
    function run(...values) {
      tally.work = 0;
      const results = new Float32Array(output[0]).map((_, x) => kernel.apply({ thread: { x } }, values));
      const isFinite = values.every((value) => (value.length ? value : [value]).every(Number.isFinite));
      dispatches.push({ name: kernel.name, lines: tally.work / LINE_WORK, isFinite });
      return results;
    }
    return Object.assign(run, { kernel: {}, output, setOutput: ([size]) => (output[0] = size) });
  }
  const gpu = { Kernel: Object, createKernel };
  return { name: 'webgpu', description: 'JavaScript', gpu, enter: (call) => call(), fault() {}, async close() {} };
}

const simd = await openSimdDevice(1);
afterAll(() => simd.close());

/** Tables are made by `simd`, which is quicker. */
function solverOf(dispatches, linesPerDispatch = 1e7) {
  const driver = countingDriver(dispatches);
  const runner = new KernelRunner(driver);
  const device = Object.assign(new GpuDevice(driver), {
    grid: (tile) => simd.grid(tile),
    openBands: async (plan) => new GpuBands(runner, plan, linesPerDispatch, (work) => work()),
  });
  return createSolver({ backend: 'webgpu' }, async () => device);
}

test('the known-answer checks run every kernel', async () => {
  const dispatches = [];
  const solver = await solverOf(dispatches);
  await solver.points({ frequencyGHz: 30, totalPressureHPa: 900, temperatureK: 280, dewPointK: 270 });
  // This job itself needs no aiming, brightness or totals.
  const job = { weather: madeColumns('era5', 1, 3, 12), frequenciesGHz: [30], elevationDeg: 30 };
  await computeMap(solver, job);
  await computeMap(solver, { ...job, weather: madeColumns('era5', 1, 3, 12, 'density'), cloud: true });
  await computeMap(solver, { ...job, columnarLiquidKgM2: 0.2, cloudBaseKm: 2, cloudTopKm: 3 });
  expect(new Set(dispatches.map(({ name }) => name))).toEqual(new Set(Object.keys(KERNEL_SOURCES)));
});

test.each([
  ['holes', { satelliteLongitudeDeg: -35 }],
  ['masked', { elevationDeg: 1, tolerance: 1e-4 }],
  ['hybrid', { elevationDeg: 5, cloud: true }],
])('a band of %s columns sends only finite numbers, and no dispatch outdoes its budget', async (kind, options) => {
  const [dispatches, budget] = [[], 2e4];
  const weather = madeColumns(kind, 2, 3, 12, options.cloud && 'mixingRatio');
  const map = await computeMap(await solverOf(dispatches, budget), {
    weather,
    frequenciesGHz: [22.23508, 94],
    quantities: QUANTITIES,
    ...options,
  });
  expect(map.method).toBe('air-table+quadrature');
  expect(dispatches.filter(({ isFinite }) => !isFinite)).toEqual([]);
  const ofRays = ['copy', 'lineParameters', 'detuning', 'absorption', 'sumBlocks', 'joinBlocks'];
  const most = Math.max(...dispatches.filter(({ name }) => !ofRays.includes(name)).map(({ lines }) => lines));
  expect(most).toBeLessThan(budget);
  expect(most).toBeGreaterThan(budget / 20);
});
