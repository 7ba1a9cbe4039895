import { resolveAbsorption, type Absorption } from '../absorption/options.js';
import { InputError, shown } from '../quantities/errors.js';
import { checkedSwitch } from '../quantities/options.js';
import { checked, checkedList, FREQUENCY, TOLERANCE } from '../quantities/ranges.js';
import type { Device } from './device.js';
import type { RunOptions, RunResult } from './types.js';
import { FLOAT32_TOLERANCE, type Comparison } from './verification.js';
import type { Watch } from './watch.js';

export { FLOAT32_TOLERANCE };

export const MAX_FREQUENCIES = 10_000_000;
export const MAX_RESULTS = 50_000_000;

/** The checked options that every engine call has. */
export interface Run extends Absorption, Pick<RunOptions, 'signal' | 'onProgress'> {
  readonly frequenciesGHz: Float64Array;
  readonly tolerance: number;
  readonly verify: boolean;
}

export function resolveRun(options: RunOptions & { frequenciesGHz?: unknown }, defaultTolerance: number): Run {
  const { signal, onProgress } = options;
  if (signal !== undefined && typeof signal?.throwIfAborted !== 'function') {
    throw new InputError(`signal must be an AbortSignal, not ${shown(signal)}`, 'signal');
  }
  if (onProgress !== undefined && typeof onProgress !== 'function') {
    throw new InputError(`onProgress must be a function, not ${shown(onProgress)}`, 'onProgress');
  }
  return {
    ...resolveAbsorption(options),
    frequenciesGHz: checkedList(FREQUENCY, options.frequenciesGHz, 'frequenciesGHz', MAX_FREQUENCIES),
    tolerance: checked(TOLERANCE, options.tolerance ?? defaultTolerance, 'tolerance'),
    verify: checkedSwitch(options.verify, 'verify'),
    signal,
    onProgress,
  };
}

/** The number of results, if it is within the limit. */
export function checkedResultCount({ frequenciesGHz }: Run, rows: number, rowName: string): number {
  const count = frequenciesGHz.length * rows;
  if (count <= MAX_RESULTS) return count;
  throw new InputError(
    `${frequenciesGHz.length} frequencies by ${rows} ${rowName} are ${count} results, more than the limit of ` +
      `${MAX_RESULTS}; split the work`,
  );
}

/** A piece of a job on which devices are timed. Jobs of one `kind` share the outcome. */
export interface Trial {
  readonly kind: string;
  speedOf(device: Device): Promise<number>;
}

/** A checked engine call, ready to run on any back end. Without a device, the reference computes it. */
export interface Task<Values> extends Pick<RunResult, 'editions' | 'warnings'> {
  readonly run: Run;
  readonly resultCount: number;
  /** About how many evaluations of one line in one layer it takes: in full, and with the short cuts that are allowed. */
  readonly fullCost: number;
  readonly cost: number;
  /** The work that stays with the calling thread whatever the device, in the same unit. */
  readonly hostCost: number;
  /** For `auto` to time on each device, if a sweep would not stand for this work. */
  readonly trial?: Trial;
  /** Adds the name of each short cut that it takes to `shortCuts`. A task with no `compare` checks as it goes. */
  compute(
    device: Device | undefined,
    tolerance: number,
    watch: Watch,
    shortCuts: Set<string>,
    comparison: Comparison,
  ): Promise<Values>;
  /** Computes a few of the values again by the reference, or all of them if the run asks for that. */
  compare?(values: Values, comparison: Comparison, watch: Watch): Promise<void>;
}
