import { BackendError } from '../../input/errors.js';
import type { Device } from '../device.js';

/** Opens a gpu.js device. With `hardwareOnly`, a software GPU counts as none. */
export function openGpuDevice(name: 'webgpu' | 'webgl', options: { hardwareOnly: boolean }): Promise<Device> {
  return Promise.reject(new BackendError(`${name} is not built yet (hardware only: ${options.hardwareOnly})`));
}
