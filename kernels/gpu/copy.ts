import type { Thread } from './thread.js';

/** gpu.js uploads an array argument at every call, but a kernel's output stays on the device. */
export function copy(this: Thread, values: Float32Array): number {
  return values[this.thread.x];
}
