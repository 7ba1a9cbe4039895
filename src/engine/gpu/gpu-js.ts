// The part of gpu.js that is used here. Its own declarations leave out WebGPU, and give kernels loose types.

/** A kernel's output, kept on the device. In `webasm` mode it is a plain array. */
export interface Resident {
  delete?(): void;
}

export type KernelArgument = number | Float32Array | Resident;

export interface GpuKernel {
  (...values: KernelArgument[]): unknown;
  /** The compiled kernel. gpu.js swaps it when it compiles again, or falls back to the CPU. */
  readonly kernel: object;
  readonly output: readonly number[];
  setOutput(output: readonly number[]): void;
}

export interface Gpu {
  /** The class of the back end that was asked for. */
  readonly Kernel: new () => object;
  createKernel(source: string, settings: object): GpuKernel;
  destroy(): Promise<void>;
}

export interface GpuJs {
  readonly GPU: new (settings: { mode: string; context?: object; canvas?: object }) => Gpu;
  readonly WebGPUContext: object;
}

export async function loadGpuJs(): Promise<GpuJs> {
  return (await import('gpu.js')).default as unknown as GpuJs;
}
