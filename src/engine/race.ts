// When `auto` times a GPU against `simd`, and what it remembers of the outcome.
import { threading } from '#platform';
import type { Notes } from '../platform/platform.js';
import type { Device, DeviceName } from './device.js';
import type { Task } from './run.js';

/** Below this many evaluations of a line, `simd` is done before a GPU has started. */
const LARGE_COST = 1e9;

/** A GPU is looked for only if one that took no time at all would make the job this many times as fast. */
const LEAST_GAIN = 2;

/** Drivers and cards change, so an outcome is kept for only this long. */
const KEPT_MS = 30 * 24 * 3600 * 1000;

/** The host's share of a job stays on the calling thread, which is also one of `simd`'s. */
export function mayGainByGpu({ cost, hostCost }: Task<unknown>, threads = threading.cores): boolean {
  return cost >= LARGE_COST && (cost + hostCost) / threads > LEAST_GAIN * hostCost;
}

interface Outcome {
  readonly name: DeviceName;
  readonly description: string;
  readonly date: string;
}

const isFresh = (outcome: unknown): outcome is Outcome =>
  Math.abs(Date.now() - Date.parse((outcome as Outcome | undefined)?.date ?? '')) < KEPT_MS;

/** The winners of earlier races on this machine, for each kind of job. */
export class Winners {
  constructor(
    private readonly notes: Notes,
    private readonly threads = threading.cores,
  ) {}

  /** One home folder may serve several machines. */
  private keyOf(kind: string): string {
    return `${kind}; ${this.threads} threads of ${threading.processor()} on ${this.notes.machine()}`;
  }

  async of(kind: string): Promise<Outcome | undefined> {
    const outcome = (await this.notes.read())[this.keyOf(kind)];
    return isFresh(outcome) && ['simd', 'webgpu', 'webgl'].includes(outcome.name) ? outcome : undefined;
  }

  async note(kind: string, { name, description }: Device): Promise<void> {
    const kept = Object.entries(await this.notes.read()).filter(([, outcome]) => isFresh(outcome));
    const outcome = { name, description, date: new Date().toISOString() };
    await this.notes.write({ ...Object.fromEntries(kept), [this.keyOf(kind)]: outcome });
  }
}
