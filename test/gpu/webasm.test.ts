import { beforeAll, expect, jest, test } from '@jest/globals';
import { OPERATIONS_PER_LINE } from '../../kernels/gpu/generated/sources.js';
import { rowOf } from '../../kernels/gpu/row-of.js';
import { gasesOf } from '../../src/absorption/gases.js';
import { batches } from '../../src/engine/batches.js';
import { GpuDevice } from '../../src/engine/gpu/gpu-device.js';
import { loadGpuJs } from '../../src/engine/gpu/gpu-js.js';
import { accuracy } from './checks/kernels.js';
import { layersOf, legTile } from './checks/tiles.js';
import { testKernelAccuracy } from './expectations.js';

/** gpu.js's `webasm` mode runs the same kernels in true float32, with no device. */
async function openWebasm() {
  const gpu = new (await loadGpuJs()).GPU({ mode: 'webasm' });
  const about = { name: 'webgpu', description: 'webasm', isSoftware: true } as const;
  const device = new GpuDevice({
    ...about,
    gpu,
    enter: (call) => call(),
    fault: () => undefined,
    close: () => gpu.destroy(),
  });
  return { gpu, device };
}

let report: Awaited<ReturnType<typeof accuracy>>;
beforeAll(async () => {
  const { device } = await openWebasm();
  report = await accuracy(device);
  await device.close();
});

testKernelAccuracy(() => report);

test("gpu.js's fallback to the CPU is an error", async () => {
  const { gpu, device } = await openWebasm();
  // webasm cannot do kernel maps, so a kernel that has one really falls back.
  const createKernel = gpu.createKernel.bind(gpu);
  const subKernels = [{ name: 'unused', source: 'function unused(x) { return x; }', property: 0 }];
  gpu.createKernel = (source, settings) => createKernel(source, { ...settings, subKernels });
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => undefined);
  await expect(device.sumLegs(legTile(gasesOf(13), layersOf('global', 2), [28], [30]))).rejects.toMatchObject({
    name: 'BackendError',
    message: 'webgpu failed on webasm, a software GPU: gpu.js ran the copy kernel on the CPU',
  });
  warn.mockRestore();
});

test('a line costs 4 additions, 3 multiplications and a division', () => {
  expect(OPERATIONS_PER_LINE).toBe(8);
});

test('rows are found on both sides of every edge', () => {
  expect([0, 921, 922, 922 * 9000 - 1, 922 * 9000].map((index) => rowOf(index, 922))).toEqual([0, 0, 1, 8999, 9000]);
});

test('batches are full, leave nothing out, and let a large item run alone', () => {
  const shares = [0.5, 0.5, 0.1, 3, 0, 0.75, 0.25, 0.25];
  expect([...batches(shares.length, (i) => shares[i])]).toEqual([
    [0, 2],
    [2, 3],
    [3, 4],
    [4, 7],
    [7, 8],
  ]);
  expect([...batches(0, () => 1)]).toEqual([]);
});
