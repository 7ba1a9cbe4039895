import type { SaturationSurface } from '../air/humidity.js';
import type { Engine } from '../create-engine.js';
import type { RunOptions } from '../engine/types.js';
import type { Cell, Origin } from '../report/report.js';
import { InputError } from '../quantities/errors.js';
import type { CaseValues, InputKey } from '../quantities/inputs.js';
import type { Has, Named } from './table/choose.js';
import type { CasesOptions } from './types.js';

/** A row's values together with those that all rows share. It has a frequency only if each row has its own. */
export type Case = CaseValues & {
  readonly over?: SaturationSurface;
  /** With the time `all`: the index of the step of weather, or of the sounding. */
  readonly step?: number;
};

/** The results of one case. */
export interface Answer {
  /** The same for every case of a table. */
  readonly columns: readonly string[];
  readonly warnings: readonly string[];
  /** The time of the sounding or weather that a row's own time picked. */
  readonly airTime?: string;
  /** With Jacobians, it has a row for each of this many levels. */
  readonly levels?: number;
  /** A cell for each column, at one of the shared frequencies; or at 0, if there are none. */
  cellsAt(frequency: number, level: number): Cell[];
}

export type Outcome = Answer | InputError;

/** There is no air for a case's time or place. */
export class NoAirError extends InputError {}

export interface Job {
  readonly options: CasesOptions;
  readonly has: Has;
  /** The inputs that columns give. */
  readonly supplied: ReadonlySet<InputKey>;
  /** Absent if each case has its own, or needs none. */
  readonly frequenciesGHz?: Float64Array;
  readonly run: RunOptions;
  engine(): Promise<Engine>;
  /** Is told what computed each result. */
  credit(origin: Origin): void;
}

/** What one command does with cases. */
export interface Method {
  readonly inputs: readonly InputKey[];
  /** Its other options. */
  readonly settings: readonly (keyof CasesOptions)[];
  /** How many cases are best computed together. */
  blockCases(supplied: ReadonlySet<InputKey>): number;
  /** Whether to read a column that only its header names. Undefined leaves that to the input's own row. */
  reads?(key: InputKey, named: Named, options: CasesOptions): boolean | undefined;
  applies(key: InputKey, has: Has, options: CasesOptions): boolean;
  /** Refuses what no row could put right, and gives the function that computes a block of cases. */
  prepare(job: Job): (cases: readonly Case[]) => Promise<Outcome[]>;
}

/** Bad input as a value. Anything else is thrown again. */
export function failure(error: unknown): InputError {
  if (error instanceof InputError) return error;
  throw error;
}

/** Stands for options, as far as which of them are given. */
export const presence = (has: Has, keys: readonly string[]): Record<string, true | undefined> =>
  Object.fromEntries(keys.map((key) => [key, has(key) || undefined]));

/** The table lacks a column. */
export class LackError extends InputError {}

/** Refuses a table that has none of `keys`, as a column or for all rows. */
export function need(has: Has, keys: readonly InputKey[], what: string, header: string): void {
  if (keys.some(has)) return;
  throw new LackError(
    `no column is known to hold ${what}; give ${keys[0]} for all rows, or head a column ${header}, or name one with --columns`,
    keys[0],
  );
}
