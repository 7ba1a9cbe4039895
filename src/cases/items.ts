// The cases that a table's rows make, in the order of the output.
import { InputError } from '../quantities/errors.js';
import { stepsThatFit } from '../weather/choose-step.js';
import type { Item } from './layout.js';
import type { Job } from './method.js';
import type { CaseRow, CaseTable } from './read.js';
import type { Shared } from './shared.js';

/** The most rows of a table that is computed at every time, for which it is held in memory. */
const MAX_REPEATED_ROWS = 100_000;

/** A table that has no times of its own, and the steps or soundings at each of which it is computed. */
export interface EveryTime {
  readonly rows: readonly CaseRow[];
  readonly steps: readonly { readonly step: number; readonly time: string }[];
}

/** Undefined unless the time is `all`, and the rows have none. */
export async function everyTimeOf(table: CaseTable, { options, supplied }: Job): Promise<EveryTime | undefined> {
  if (options.time !== 'all' || supplied.has('time')) return undefined;
  const { weather, profiles = [], month } = options;
  if (typeof month === 'object' || supplied.has('month'))
    throw new InputError('with the time all, month is one value, which picks the steps', 'month');
  const steps = weather
    ? stepsThatFit(weather.name, weather.times, { month: month as number }).map((step) => ({
        step,
        time: weather.times[step],
      }))
    : profiles.map(({ time }, step) => ({ step, time: time ?? `sounding ${step + 1}` }));
  if (steps.length === 0) throw new InputError('profiles is empty: give at least one sounding', 'profiles');
  const rows: CaseRow[] = [];
  for await (const block of table.blocks) {
    for (const row of block) rows.push(row);
    if (rows.length > MAX_REPEATED_ROWS)
      throw new InputError(
        `a table that is computed at every time may have ${MAX_REPEATED_ROWS} rows; split the work`,
        'time',
      );
  }
  return { rows, steps };
}

function* ofRows(rows: readonly CaseRow[], shared: Shared): Generator<Item> {
  for (const row of rows)
    for (let combination = 0; combination < shared.count; combination++)
      yield { row, shared: shared.at(combination), outcome: undefined };
}

/** Each time's air is wanted only once, and a table of channels stands where the frequencies would. */
function* ofTimes({ rows, steps }: EveryTime, shared: Shared): Generator<Item> {
  for (const { step, time } of steps) {
    for (let combination = 0; combination < shared.count; combination++) {
      const values = { ...shared.at(combination), step, time };
      for (const row of rows) yield { row, shared: values, outcome: undefined };
    }
  }
}

/** In blocks of `size`. */
export async function* itemBlocks(
  table: CaseTable,
  shared: Shared,
  size: number,
  everyTime?: EveryTime,
): AsyncGenerator<Item[]> {
  let items: Item[] = [];
  for await (const rows of everyTime ? [everyTime.rows] : table.blocks) {
    for (const item of everyTime ? ofTimes(everyTime, shared) : ofRows(rows, shared)) {
      if (items.push(item) < size) continue;
      yield items;
      items = [];
    }
  }
  if (items.length > 0) yield items;
}
