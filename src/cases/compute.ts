import { createEngine, type Engine } from '../create-engine.js';
import type { Cell } from '../report/report.js';
import { chained, type TableInput } from '../tables/input.js';
import { InputError } from '../input/errors.js';
import { checkedChoice, checkOptions } from '../input/options.js';
import { Faults } from './faults.js';
import { isAnswer, layoutOf, statusOf, type Item } from './layout.js';
import { LackError, type Job, type Method } from './method.js';
import { Notes } from './notes.js';
import { readCases, type CaseTable } from './read.js';
import { sharedOf, withDefaults, type Shared } from './shared.js';
import { listed } from '../tables/told.js';
import { CASE_METHODS, type CaseMethod, type Cases, type CasesOptions } from './types.js';

const METHODS: Record<CaseMethod, () => Promise<{ method: Method }>> = {
  specific: () => import('./methods/specific.js'),
  slant: () => import('./methods/slant.js'),
  approx: () => import('./methods/approx.js'),
  refractivity: () => import('./methods/refractivity.js'),
  climate: () => import('./methods/climate.js'),
};

const COMMON = ['columns', 'sheet', 'name', 'defaults', 'engine', 'signal', 'onProgress'];

/** The most results that are computed at once, and the most rows that are laid out at once. */
const BLOCK_RESULTS = 2 ** 18;
const BLOCK_ROWS = 1024;

/** The columns are known only from the first good row, so the rows above it are held. */
const MAX_HELD_CELLS = 3e6;

/** A pause lets a signal or a click through, which reading a file and computing would never do. */
const PAUSE_EVERY_MS = 50;

async function* itemBlocks(table: CaseTable, shared: Shared, size: number): AsyncGenerator<Item[]> {
  let items: Item[] = [];
  for await (const rows of table.blocks) {
    for (const row of rows) {
      for (let combination = 0; combination < shared.count; combination++) {
        if (items.push({ row, shared: shared.at(combination), outcome: undefined }) < size) continue;
        yield items;
        items = [];
      }
    }
  }
  if (items.length > 0) yield items;
}

function prepared(method: Method, job: Job, { header }: CaseTable): ReturnType<Method['prepare']> {
  try {
    return method.prepare(job);
  } catch (error) {
    if (error instanceof LackError) error.message += `; the headers are ${listed(header)}`;
    throw error;
  }
}

/** Computes the cases of a table, in bounded memory. It resolves once a row has been found good. */
export async function computeCases(name: CaseMethod, input: TableInput, given: CasesOptions = {}): Promise<Cases> {
  const { method } = await METHODS[checkedChoice('method', name, CASE_METHODS, 'method')]();
  const inputs = method.inputs.filter((key) => key !== 'date');
  checkOptions(`${name}, with cases,`, given, [...inputs, ...method.settings, ...COMMON]);
  checkOptions('defaults', given.defaults ?? {}, inputs);
  const wished = { ...given.defaults, ...given };
  const asksGround = wished.heightKm === 'ground' || wished.toHeightKm === 'ground';
  const { edition, tolerance, verify, signal, onProgress } = given;
  let own: Promise<Engine> | undefined;
  function jobOf(supplied: Job['supplied'], mayBeOnGround: boolean): Job & { shared: Shared } {
    const options = withDefaults(given, supplied);
    const shared = sharedOf(options);
    return {
      ...{ options, supplied, shared },
      has: (key) =>
        key === 'ground'
          ? asksGround || mayBeOnGround
          : supplied.has(key as 'month') || options[key as 'month'] !== undefined,
      frequenciesGHz: shared.frequenciesGHz,
      run: { edition, tolerance, verify, signal },
      engine: async () => options.engine ?? (own ??= createEngine()),
      credit: (origin) => notes.credit(origin),
    };
  }
  const table = await readCases(input, {
    ...given,
    inputs: method.inputs,
    given: { ...given, ground: asksGround || undefined },
    applies: (key, has) => method.applies(key, (other) => has(other) || wished[other as 'month'] !== undefined, wished),
    check: (supplied, mayBeOnGround) => method.prepare(jobOf(supplied, mayBeOnGround)),
  });
  const notes = new Notes(table.placeName);
  const faults = new Faults(table);
  const job = jobOf(table.supplied, table.mayBeOnGround);
  const { shared, frequenciesGHz } = job;
  const compute = prepared(method, job, table);
  const width = frequenciesGHz?.length ?? 1;

  async function* computed(): AsyncGenerator<Item[], void> {
    let [done, pausedMs] = [0, Date.now()];
    try {
      const size = Math.min(method.blockCases(table.supplied), Math.ceil(BLOCK_RESULTS / width));
      for await (const items of itemBlocks(table, shared, size)) {
        if (signal && Date.now() - pausedMs > PAUSE_EVERY_MS) {
          await new Promise((resolve) => setTimeout(resolve));
          pausedMs = Date.now();
        }
        signal?.throwIfAborted();
        const sound = items.filter(({ row }) => row.fault === undefined);
        const outcomes = await compute(sound.map((item) => Object.assign({}, item.shared, item.row.values)));
        sound.forEach((item, i) => (item.outcome = outcomes[i]));
        for (const item of items) {
          if (isAnswer(item.outcome)) notes.add(item.row.place, item.outcome.warnings);
          else faults.add(item.row, statusOf(item), item.outcome ?? item.row.fault ?? '');
        }
        done += items.length / shared.count;
        onProgress?.({ done: Math.floor(done), total: Infinity });
        yield items;
      }
      onProgress?.({ done: Math.round(done), total: Math.round(done) });
    } finally {
      await (await own)?.close();
    }
  }

  const rest = computed();
  const held: Item[][] = [];
  let first;
  for (let cells = 0; !first;) {
    const { value: items } = await rest.next();
    if (!items) throw faults.noneGood();
    held.push(items);
    first = items.map(({ outcome }) => outcome).find(isAnswer);
    if (first || (cells += items.length * (table.header.length + 3)) <= MAX_HELD_CELLS) continue;
    await rest.return();
    const { place } = items[items.length - 1].row;
    throw new InputError(`as far as ${table.placeName} ${place}, where the search stops, ${faults.noneGood().message}`);
  }
  const { columns, rowOf } = layoutOf(table, shared, first);

  async function* laidOut(): AsyncGenerator<Cell[][]> {
    let rows: Cell[][] = [];
    try {
      for await (const items of chained(held.splice(0), rest)) {
        for (const item of items) {
          for (let frequency = 0; frequency < width; frequency++) {
            if (rows.push(rowOf(item, frequency)) < BLOCK_ROWS) continue;
            yield rows;
            rows = [];
          }
        }
      }
      if (rows.length > 0) yield rows;
    } finally {
      await rest.return();
    }
  }
  const blocks = laidOut();
  async function* rows(): AsyncGenerator<Cell[]> {
    for await (const block of blocks) yield* block;
  }
  const origin: Cases['origin'] = () => notes.result([...table.warnings, ...faults.warnings()]);
  return { columns, inputs: table.keys, readings: table.readings, rows: rows(), blocks, verbatim: true, origin };
}
