import { createEngine, type Engine } from '../create-engine.js';
import { resolveLevels } from '../path/jacobians/levels.js';
import type { Cell } from '../report/report.js';
import { chained, type TableInput } from '../tables/input.js';
import { InputError } from '../quantities/errors.js';
import { Faults } from './faults.js';
import { isAnswer, layoutOf, statusOf, type Item } from './layout.js';
import { Notes } from './notes.js';
import { everyTimeOf, itemBlocks } from './items.js';
import { openCases } from './open.js';
import type { CaseMethod, Cases, CasesOptions } from './types.js';

/** The most results that are computed at once, and the most rows that are laid out at once. */
const BLOCK_RESULTS = 2 ** 18;
const BLOCK_ROWS = 1024;

/** About how many levels a profile gives its Jacobians. Only the size of a block depends on it. */
const USUAL_LEVELS = 256;

/** The columns are known only from the first good row, so the rows above it are held. */
const MAX_HELD_CELLS = 3e6;

/** A pause lets a signal or a click through, which reading a file and computing would never do. */
const PAUSE_EVERY_MS = 50;

/** Computes the cases of a table, in bounded memory. It resolves once a row has been found good. */
export async function computeCases(name: CaseMethod, input: TableInput, given: CasesOptions = {}): Promise<Cases> {
  let own: Promise<Engine> | undefined;
  const { method, table, job, compute } = await openCases(name, input, given, {
    engine: async () => given.engine ?? (own ??= createEngine()),
    credit: (origin) => notes.credit(origin),
  });
  const { signal, onProgress } = given;
  const faults = new Faults(table);
  const { shared, assumed, frequenciesGHz } = job;
  const width = frequenciesGHz?.length ?? 1;
  const levels = resolveLevels(given.jacobians);
  const levelsKm = levels === true ? undefined : levels;
  const depth = levelsKm?.length ?? (levels ? USUAL_LEVELS : 1);
  const everyTime = await everyTimeOf(table, job);
  const notes = new Notes(
    (place) => everyTime?.steps.find(({ step }) => step === place)?.time ?? `${table.placeName} ${place}`,
    everyTime ? 'time' : 'row',
  );

  async function* computed(): AsyncGenerator<Item[], void> {
    let [done, pausedMs] = [0, Date.now()];
    try {
      const size = Math.min(method.blockCases(table.supplied), Math.ceil(BLOCK_RESULTS / width / depth));
      for await (const items of itemBlocks(table, shared, size, everyTime)) {
        if (signal && Date.now() - pausedMs > PAUSE_EVERY_MS) {
          await new Promise((resolve) => setTimeout(resolve));
          pausedMs = Date.now();
        }
        signal?.throwIfAborted();
        const sound = items.filter(({ row }) => row.fault === undefined);
        const outcomes = await compute(sound.map((item) => Object.assign({}, item.shared, item.row.values)));
        sound.forEach((item, i) => (item.outcome = outcomes[i]));
        for (const item of items) {
          if (isAnswer(item.outcome)) notes.add(item.shared.step ?? item.row.place, item.outcome.warnings);
          else
            faults.add(
              item.row,
              statusOf(item),
              item.outcome ?? item.row.fault ?? '',
              item.outcome && item.shared.time,
            );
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
  const {
    columns,
    inputs: keys,
    rowOf,
  } = layoutOf(table, shared, first, { hasTime: everyTime !== undefined, isParsed: given.parsed, levelsKm });

  async function* laidOut(): AsyncGenerator<Cell[][]> {
    let rows: Cell[][] = [];
    try {
      for await (const items of chained(held.splice(0), rest)) {
        for (const item of items) {
          const count = (isAnswer(item.outcome) ? item.outcome.levels : levelsKm?.length) ?? 1;
          for (let at = 0; at < width * count; at++) {
            if (rows.push(rowOf(item, Math.floor(at / count), at % count)) < BLOCK_ROWS) continue;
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
  return {
    columns,
    inputs: keys,
    assumed,
    rowsAtEachTime: everyTime?.rows.length,
    readings: table.readings,
    rows: rows(),
    blocks,
    verbatim: true,
    origin,
  };
}
