import type { DeviceName } from '../device.js';
import type { Gpu } from './gpu-js.js';

/** gpu.js, bound to a device or context that nothing else uses. */
export interface Driver {
  readonly name: DeviceName;
  readonly description: string;
  readonly isSoftware: boolean;
  readonly gpu: Gpu;
  /** Makes a call into gpu.js, which may compile a kernel. */
  enter<Result>(call: () => Result): Result;
  /** Why the device's results can no longer be trusted, if that is so. */
  fault(): string | undefined;
  close(): Promise<void>;
}

/** Whether a device's description is that of a GPU emulated on the CPU. */
export function namesSoftware(description: string): boolean {
  return /swiftshader|llvmpipe|lavapipe|softpipe|software|basic.render|\bwarp\b/i.test(description);
}

export function describeAdapter(info: GPUAdapterInfo): Pick<Driver, 'description' | 'isSoftware'> {
  // Browsers give only the vendor and the architecture, and Dawn on OpenGL only the device.
  const names = info.device ? [info.device.replace(/-+/g, ' ')] : [info.vendor, info.architecture];
  const description = names.join(' ').trim() || 'unnamed GPU';
  return { description, isSoftware: info.isFallbackAdapter || namesSoftware(`${description} ${info.description}`) };
}

/** What a platform gives the WebGL driver. */
export interface GlContext extends Pick<Driver, 'description' | 'isSoftware'> {
  readonly context: WebGLRenderingContext | WebGL2RenderingContext;
  /** gpu.js's name for this kind of context. */
  readonly mode: 'webgl2' | 'headlessgl';
  readonly destroy: () => void;
}
