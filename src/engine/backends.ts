import { BackendError, InputError, messageOf } from '../quantities/errors.js';
import type { Device, DeviceCounters, DeviceName } from './device.js';
import { checkKnownAnswer, knownLegs } from './known-answer.js';
import { measuredLinesPerMs } from './measure.js';
import { mayGainByGpu, type Winners } from './race.js';
import { FLOAT32_TOLERANCE, type Task, type Trial } from './run.js';
import type { BackendName } from './types.js';

/** The reference does this many line evaluations before `simd` has even started. */
const TINY_COST = 1.5e6;

const SWEEP_TRIAL = { kind: 'sweep', speedOf: measuredLinesPerMs };

export type DeviceOpener = (name: DeviceName, options: { threads?: number; hardwareOnly: boolean }) => Promise<Device>;

export const openDevice: DeviceOpener = async (name, { threads, hardwareOnly }) =>
  name === 'simd'
    ? (await import('./simd/simd-device.js')).openSimdDevice(threads)
    : (await import('./gpu/open.js')).openGpuDevice(name, { hardwareOnly });

/** An engine's devices: opens each when it is first needed, and picks the one for a task. */
export class Backends {
  /** Why `auto` passed over a back end that it would have used. */
  readonly fallbacks: string[] = [];
  private readonly opened: Device[] = [];
  private readonly usable = new Map<DeviceName, Device>();
  private readonly ruledOut = new Set<DeviceName>();
  /** For each kind of large job. */
  private readonly fastest = new Map<string, Device | undefined>();

  constructor(
    readonly backend: BackendName,
    private readonly threads: number | undefined,
    private readonly opener: DeviceOpener,
    private readonly winners: Winners,
  ) {}

  /** A device that has passed the known-answer check. */
  async open(name: DeviceName): Promise<Device> {
    return this.usable.get(name) ?? this.admit(await this.start(name));
  }

  private start(name: DeviceName): Promise<Device> {
    return this.opener(name, { threads: this.threads, hardwareOnly: this.backend === 'auto' });
  }

  private async admit(device: Device): Promise<Device> {
    this.opened.push(device);
    this.usable.set(device.name, device);
    try {
      await checkKnownAnswer(device, 'rays', knownLegs);
    } catch (error) {
      await this.discard(device, error);
      throw error;
    }
    return device;
  }

  /** Gives up a device that failed. `auto` never uses it again; a named back end is opened anew for the next call. */
  async discard(device: Device, error: unknown): Promise<void> {
    this.usable.delete(device.name);
    this.fastest.clear();
    this.ruleOut(device.name, error);
    await device.close().catch(() => undefined);
  }

  private ruleOut(name: DeviceName, error: unknown): void {
    if (this.backend !== 'auto' || this.ruledOut.has(name)) return;
    this.ruledOut.add(name);
    this.fallbacks.push(`${name} was not used: ${messageOf(error)}`);
  }

  /** For `auto`: the device, if it works. Having no GPU is normal, and is not reported. */
  private async available(name: DeviceName): Promise<Device | undefined> {
    if (this.ruledOut.has(name) || this.usable.has(name)) return this.usable.get(name);
    try {
      return await this.admit(await this.start(name));
    } catch (error) {
      if (!(error instanceof BackendError)) throw error;
      if (name === 'simd') this.ruleOut(name, error);
      this.ruledOut.add(name);
      return undefined;
    }
  }

  /** The faster of `simd` and a hardware GPU: as it was lately on this machine, or by timing a piece of the work on each. */
  private async race(trial: Trial): Promise<Device | undefined> {
    const known = await this.winners.of(trial.kind);
    const winner = known && (await this.available(known.name));
    if (known && winner?.description === known.description) return winner;

    const simd = await this.available('simd');
    const gpu = (await this.available('webgpu')) ?? (await this.available('webgl'));
    if (!gpu || !simd) return gpu ?? simd;
    try {
      const faster = (await trial.speedOf(gpu)) > (await trial.speedOf(simd)) ? gpu : simd;
      await this.winners.note(trial.kind, faster);
      return faster;
    } catch (error) {
      if (error instanceof InputError) throw error;
      await this.discard(gpu, error);
      return this.race(trial);
    }
  }

  /** The device for a task, or undefined for the reference. */
  async choose(task: Task<unknown>): Promise<Device | undefined> {
    const { run, fullCost, trial = SWEEP_TRIAL } = task;
    if (this.backend === 'reference') return undefined;
    if (this.backend !== 'auto') return this.open(this.backend);
    const needsFloat64 = run.tolerance > 0 && run.tolerance < FLOAT32_TOLERANCE;
    if (needsFloat64 || fullCost < TINY_COST) return undefined;
    if (!mayGainByGpu(task, this.threads)) return this.available('simd');
    if (!this.fastest.has(trial.kind)) this.fastest.set(trial.kind, await this.race(trial));
    return this.fastest.get(trial.kind);
  }

  counters(): DeviceCounters {
    const sum = (key: keyof DeviceCounters): number =>
      this.opened.reduce((total, { counters }) => total + counters[key], 0);
    return {
      kernelsCompiled: sum('kernelsCompiled'),
      dispatches: sum('dispatches'),
      lineTableUploads: sum('lineTableUploads'),
      bytesUploaded: sum('bytesUploaded'),
      bytesReadBack: sum('bytesReadBack'),
    };
  }

  async close(): Promise<void> {
    const devices = [...this.usable.values()];
    this.usable.clear();
    await Promise.all(devices.map((device) => device.close()));
  }
}
