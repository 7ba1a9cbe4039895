import { BackendError, messageOf } from '../../quantities/errors.js';
import type { Device } from '../device.js';
import { GpuDevice } from './gpu-device.js';
import { openWebGlDriver } from './webgl-driver.js';
import { openWebGpuDriver } from './webgpu-driver.js';

const DRIVERS = { webgpu: openWebGpuDriver, webgl: openWebGlDriver };

/** Opens a gpu.js device. With `hardwareOnly`, a software GPU counts as none. */
export async function openGpuDevice(name: keyof typeof DRIVERS, options: { hardwareOnly: boolean }): Promise<Device> {
  try {
    return new GpuDevice(await DRIVERS[name](options.hardwareOnly));
  } catch (cause) {
    throw new BackendError(`${name} cannot run: ${messageOf(cause).split('\n')[0]}`, { cause });
  }
}
