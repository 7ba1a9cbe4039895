import type { GpuIdentity } from '../../platform/gpu.js';
import type { DeviceName } from '../device.js';
import type { Gpu } from './gpu-js.js';

/** gpu.js, bound to a device or context that nothing else uses. */
export interface Driver extends GpuIdentity {
  readonly name: DeviceName;
  readonly gpu: Gpu;
  /** Makes a call into gpu.js, which may compile a kernel. */
  enter<Result>(call: () => Result): Result;
  /** Why the device's results can no longer be trusted, if that is so. */
  fault(): string | undefined;
  close(): Promise<void>;
}
