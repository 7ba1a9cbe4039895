import { checkedChoice, checkOptions } from '../quantities/options.js';
import { areRivals, INPUT_KEYS, type InputKey } from '../quantities/inputs.js';
import type { TableInput } from '../tables/input.js';
import { listed } from '../tables/told.js';
import { isPlace } from './atmospheres.js';
import { Faults } from './faults.js';
import { LackError, type Job, type Method } from './method.js';
import { readCases, type CaseTable } from './read.js';
import { sharedOf, type Shared } from './shared.js';
import type { Has } from './table/choose.js';
import { CASE_METHODS, type CaseMethod, type CasesOptions, type SharedValues } from './types.js';

const METHODS: Record<CaseMethod, () => Promise<{ method: Method }>> = {
  specific: () => import('./methods/specific.js'),
  slant: () => import('./methods/slant/method.js'),
  approx: () => import('./methods/approx.js'),
  refractivity: () => import('./methods/refractivity.js'),
  climate: () => import('./methods/climate.js'),
};

const COMMON = ['columns', 'sheet', 'name', 'parsed', 'defaults', 'engine', 'signal', 'onProgress'];

function prepared(method: Method, job: Job, { header }: CaseTable): ReturnType<Method['prepare']> {
  try {
    return method.prepare(job);
  } catch (error) {
    if (error instanceof LackError) error.message += `; the headers are ${listed(header)}`;
    throw error;
  }
}

/** A table whose columns are understood, and suit the method. No row has been computed. */
export interface OpenCases {
  readonly method: Method;
  readonly table: CaseTable;
  readonly job: Job & { readonly shared: Shared; readonly assumed: SharedValues };
  readonly compute: ReturnType<Method['prepare']>;
}

export async function openCases(
  name: CaseMethod,
  input: TableInput,
  given: CasesOptions,
  tools: Pick<Job, 'engine' | 'credit'>,
): Promise<OpenCases> {
  const { method } = await METHODS[checkedChoice('method', name, CASE_METHODS, 'method')]();
  const inputs = method.inputs.filter((key) => key !== 'date');
  checkOptions(`${name}, with cases,`, given, [...inputs, ...method.settings, ...COMMON]);
  const defaults = given.defaults ?? {};
  checkOptions('defaults', defaults, inputs);
  const wished = { ...defaults, ...given };
  const asksGround = wished.heightKm === 'ground' || wished.toHeightKm === 'ground';
  const { edition, lines, tolerance, verify, signal } = given;

  /** A default stands unless a column or an option gives its input, or a rival of that. */
  const stands = (key: string, has: Has): boolean =>
    defaults[key as 'month'] !== undefined &&
    !INPUT_KEYS.some((other) => areRivals(other, key as InputKey) && has(other));
  const applies = (key: InputKey, has: Has): boolean =>
    method.applies(key, (other) => has(other) || stands(other, has), wished);

  function jobOf(supplied: Job['supplied'], mayBeOnGround: boolean): OpenCases['job'] {
    const isGiven: Has = (key) =>
      key === 'ground'
        ? asksGround || mayBeOnGround
        : supplied.has(key as 'month') || given[key as 'month'] !== undefined;
    // A place for a satellite is of no use once a column has taken that satellite's part.
    const lostSatellite = defaults.satelliteLongitudeDeg !== undefined && !stands('satelliteLongitudeDeg', isGiven);
    const isIdle = (key: string): boolean => lostSatellite && isPlace(key) && !applies(key as InputKey, isGiven);
    const isUsed = (key: string): boolean => stands(key, isGiven) && !isIdle(key);
    const assumed = Object.fromEntries(Object.entries(defaults).filter(([key]) => isUsed(key)));
    const options = { ...given, ...assumed };
    const shared = sharedOf(options);
    return {
      ...{ options, supplied, shared, assumed, ...tools },
      has: (key) => isGiven(key) || key in assumed,
      frequenciesGHz: shared.frequenciesGHz,
      run: { edition, lines, tolerance, verify, signal },
    };
  }
  const table = await readCases(input, {
    ...given,
    inputs: method.inputs,
    given: { ...given, ground: asksGround || undefined },
    applies,
    reads: (key, table) => method.reads?.(key, table, wished),
    check: (supplied, mayBeOnGround) => method.prepare(jobOf(supplied, mayBeOnGround)),
  });
  const job = jobOf(table.supplied, table.mayBeOnGround);
  return { method, table, job, compute: prepared(method, job, table) };
}

/** Throws what `computeCases` would for a table whose columns are in doubt, or that has no row to be read. It computes nothing. */
export async function checkCases(name: CaseMethod, input: TableInput, options: CasesOptions): Promise<void> {
  const engine = (): never => {
    throw new Error('a check of cases needs no engine');
  };
  const { table } = await openCases(name, input, options, { engine, credit: () => undefined });
  const faults = new Faults(table);
  for await (const rows of table.blocks) {
    for (const row of rows) {
      if (row.fault === undefined) return;
      faults.add(row, 'bad-input', row.fault);
    }
  }
  throw faults.noneGood();
}
