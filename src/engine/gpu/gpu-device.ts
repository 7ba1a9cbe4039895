import { BackendError, messageOf } from '../../quantities/errors.js';
import type { LegSums } from '../../path/leg-sums.js';
import type { BandSolver, ColumnPlan } from '../columns/types.js';
import type { Device, DeviceCounters, DeviceName, GridTile, LegTile, PointTile, PointValues } from '../device.js';
import { GpuBands } from './bands.js';
import type { Driver } from './driver.js';
import { KernelRunner } from './kernel-runner.js';
import { GpuOptics } from './optics.js';
import { GpuTransfer } from './transfer.js';

const SOFTWARE_LINES_PER_TILE = 5e6;
/** An estimate for a small integrated GPU, not a measurement. */
const HARDWARE_LINES_PER_TILE = 1e8;

/** The gpu.js kernels on one driver. */
export class GpuDevice implements Device {
  readonly name: DeviceName;
  readonly description: string;
  readonly isSoftware: boolean;
  readonly linesPerTile: number;
  readonly counters: Readonly<DeviceCounters>;
  private readonly linesPerDispatch: number;
  private readonly runner: KernelRunner;
  private readonly optics: GpuOptics;
  private readonly transfer: GpuTransfer;
  private closing?: Promise<void>;

  constructor(private readonly driver: Driver) {
    this.name = driver.name;
    this.description = driver.isSoftware ? `${driver.description}, a software GPU` : driver.description;
    this.isSoftware = driver.isSoftware;
    this.linesPerTile = driver.isSoftware ? SOFTWARE_LINES_PER_TILE : HARDWARE_LINES_PER_TILE;
    this.runner = new KernelRunner(driver);
    this.counters = this.runner.counters;
    // A tile of the usual size is one dispatch. A larger one is cut, to stay clear of the driver's watchdog.
    const linesPerDispatch = (this.linesPerDispatch = 2 * this.linesPerTile);
    this.optics = new GpuOptics(this.runner, linesPerDispatch);
    this.transfer = new GpuTransfer(this.runner, this.optics, linesPerDispatch);
  }

  grid(tile: GridTile): Promise<Float32Array[]> {
    return this.guarded(() => this.optics.grid(tile, tile.air));
  }

  sumLegs(tile: LegTile): Promise<LegSums<Float32Array>> {
    return this.guarded(() => this.transfer.sumLegs(tile));
  }

  points(tile: PointTile): Promise<PointValues> {
    return this.guarded(() => this.optics.points(tile));
  }

  async openBands(plan: ColumnPlan): Promise<BandSolver> {
    return new GpuBands(this.runner, plan, this.linesPerDispatch, (work) => this.guarded(work));
  }

  /** What is resident goes with the device or context. */
  close(): Promise<void> {
    return (this.closing ??= this.driver.close());
  }

  /** A lost WebGL context goes on returning zeros, so results count only if the device is still sound after them. */
  private async guarded<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.closing) throw new BackendError(`${this.name} is closed`);
    try {
      const result = await work();
      const fault = this.driver.fault();
      if (fault) throw new Error(fault);
      return result;
    } catch (cause) {
      const [reason] = (this.driver.fault() ?? messageOf(cause)).split('\n');
      throw new BackendError(`${this.name} failed on ${this.description}: ${reason}`, { cause });
    }
  }
}
