export interface GpuIdentity {
  readonly description: string;
  readonly isSoftware: boolean;
}

/** Whether a device's description is that of a GPU emulated on the CPU. */
export function namesSoftware(description: string): boolean {
  return /swiftshader|llvmpipe|lavapipe|softpipe|software|basic.render|\bwarp\b/i.test(description);
}

export function describeAdapter(info: GPUAdapterInfo): GpuIdentity {
  // Browsers give only the vendor and the architecture, and Dawn on OpenGL only the device.
  const names = info.device ? [info.device.replace(/-+/g, ' ')] : [info.vendor, info.architecture];
  const description = names.join(' ').trim() || 'unnamed GPU';
  return { description, isSoftware: info.isFallbackAdapter || namesSoftware(`${description} ${info.description}`) };
}

/** What a platform gives the WebGL driver. */
export interface GlContext extends GpuIdentity {
  readonly context: WebGLRenderingContext | WebGL2RenderingContext;
  /** gpu.js's name for this kind of context. */
  readonly mode: 'webgl2' | 'headlessgl';
  readonly destroy: () => void;
}
