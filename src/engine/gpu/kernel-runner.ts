import { KERNEL_HELPERS, KERNEL_SOURCES, type Kernels } from '../../../kernels/gpu/generated/sources.js';
import type { DeviceCounters } from '../device.js';
import type { Driver } from './driver.js';
import type { GpuKernel, KernelArgument, Resident } from './gpu-js.js';

type KernelName = keyof Kernels;
type Passed<Values extends unknown[]> = {
  [Index in keyof Values]: Values[Index] extends number ? number : Float32Array | Resident;
};
export type ArgumentsOf<Name extends KernelName> = Passed<Parameters<Kernels[Name]>>;

const SETTINGS = {
  functions: KERNEL_HELPERS,
  precision: 'single',
  tactic: 'precision',
  // One compiled kernel serves every size.
  dynamicOutput: true,
  dynamicArguments: true,
  // gpu.js ends a loop here without a word. The longest go through a column's nodes, of which there are up to 1844.
  loopMaxIterations: 2048,
  // `rowOf` does this where it matters, and spares the loop over lines.
  fixIntegerDivisionAccuracy: false,
};

/** Compiles each kernel once, runs it, and counts the work. */
export class KernelRunner {
  readonly counters: DeviceCounters = {
    kernelsCompiled: 0,
    dispatches: 0,
    lineTableUploads: 0,
    bytesUploaded: 0,
    bytesReadBack: 0,
  };
  private readonly kernels = new Map<string, GpuKernel>();
  private readonly compiled = new WeakSet<object>();

  constructor(private readonly driver: Driver) {}

  /** Leaves the `size` results on the device, for the caller to delete. */
  keep<Name extends KernelName>(name: Name, size: number, ...values: ArgumentsOf<Name>): Promise<Resident> {
    return this.dispatch(name, true, size, values) as Promise<Resident>;
  }

  async read<Name extends KernelName>(name: Name, size: number, ...values: ArgumentsOf<Name>): Promise<Float32Array> {
    const results = (await this.dispatch(name, false, size, values)) as Float32Array;
    this.counters.bytesReadBack += results.byteLength;
    return results;
  }

  upload(values: Float32Array): Promise<Resident> {
    return this.keep('copy', values.length, values);
  }

  private async dispatch(
    name: KernelName,
    pipeline: boolean,
    size: number,
    values: KernelArgument[],
  ): Promise<unknown> {
    const { driver, counters } = this;
    const key = `${name} ${pipeline}`;
    const settings = { ...SETTINGS, output: [size], pipeline, immutable: pipeline };
    const run = this.kernels.get(key) ?? driver.gpu.createKernel(KERNEL_SOURCES[name], settings);
    this.kernels.set(key, run);
    if (run.output[0] !== size) run.setOutput([size]);
    const results = await driver.enter(() => run(...values));

    if (!(run.kernel instanceof driver.gpu.Kernel)) throw new Error(`gpu.js ran the ${name} kernel on the CPU`);
    if (!this.compiled.has(run.kernel)) counters.kernelsCompiled++;
    this.compiled.add(run.kernel);
    counters.dispatches++;
    for (const value of values) if (value instanceof Float32Array) counters.bytesUploaded += value.byteLength;
    return results;
  }
}
