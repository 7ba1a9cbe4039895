import { findWebGpuAdapter } from '#platform';
import { BackendError } from '../../quantities/errors.js';
import { describeAdapter } from '../../platform/gpu.js';
import type { Driver } from './driver.js';
import { loadGpuJs } from './gpu-js.js';

export async function openWebGpuDriver(hardwareOnly: boolean): Promise<Driver> {
  const adapter = await findWebGpuAdapter(hardwareOnly);
  const { description, isSoftware } = describeAdapter(adapter.info);
  if (hardwareOnly && isSoftware) throw new BackendError(`there is only a software GPU (${description})`);

  const { GPU, WebGPUContext } = await loadGpuJs();
  const device = await adapter.requestDevice();
  const context = { adapter, device, isLost: false };
  let fault: string | undefined;
  void device.lost.then(({ message, reason }) => {
    context.isLost = true;
    fault = `the device was lost (${message || reason})`;
  });
  // WebGPU skips work that it refuses, and leaves zeros.
  device.onuncapturederror = (event) => {
    event.preventDefault();
    fault ??= event.error.message;
  };

  // gpu.js would take one device for the whole process from `navigator.gpu`, which Node lacks. It looks only during
  // these synchronous calls, so they are lent this device, and other users of gpu.js see no change.
  const { isSupported, acquire } = Object.getOwnPropertyDescriptors(WebGPUContext);
  function enter<Result>(call: () => Result): Result {
    Object.defineProperties(WebGPUContext, {
      isSupported: { value: true },
      acquire: { value: () => Promise.resolve(context) },
    });
    try {
      return call();
    } finally {
      Object.defineProperties(WebGPUContext, { isSupported, acquire });
    }
  }

  const gpu = enter(() => new GPU({ mode: 'webgpu' }));
  return {
    name: 'webgpu',
    description,
    isSoftware,
    gpu,
    enter,
    fault: () => fault,
    close: () => gpu.destroy().finally(() => device.destroy()),
  };
}
