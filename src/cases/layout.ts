import type { Cell } from '../report/report.js';
import { InputError } from '../input/errors.js';
import { joinedColumns } from './columns.js';
import type { FaultStatus } from './faults.js';
import { INPUTS, type InputKey } from '../quantities/inputs.js';
import { NoAirError, type Answer, type Case, type Outcome } from './method.js';
import type { CaseRow, CaseTable } from './read.js';
import type { Shared } from './shared.js';

/** A row, with one combination of the values that all rows share. */
export interface Item {
  readonly row: CaseRow;
  readonly shared: Case;
  /** Absent if the row has a fault. */
  outcome?: Outcome;
}

export const isAnswer = (outcome?: Outcome): outcome is Answer =>
  outcome !== undefined && !(outcome instanceof InputError);

export const statusOf = ({ outcome }: Item): FaultStatus => (outcome instanceof NoAirError ? 'no-data' : 'bad-input');

export interface Layout {
  readonly columns: string[];
  rowOf(item: Item, frequency: number): Cell[];
}

/** The output's columns, given the first answer: the table's, the method's, and those that tell rows apart. */
export function layoutOf(table: CaseTable, { listed, frequenciesGHz }: Shared, first: Answer): Layout {
  const keyOf = new Map<string, InputKey>(listed.map((key) => [INPUTS[key].column, key]));
  const more = [...keyOf.keys(), ...(first.airTime === undefined ? [] : ['atmosphere_time']), 'status'];
  const results = [...new Set([...first.columns, ...more])];
  const { columns, kept } = joinedColumns(table, results);
  const own = first.columns.length;

  function otherCell(name: string, item: Item, frequency: number): Cell {
    const { outcome, shared } = item;
    if (name === 'status') return isAnswer(outcome) ? 'ok' : statusOf(item);
    if (name === 'frequency_ghz') return frequenciesGHz?.[frequency] ?? null;
    if (name === 'atmosphere_time') return isAnswer(outcome) ? outcome.airTime : null;
    const key = keyOf.get(name);
    return key ? shared[key] : null;
  }
  function rowOf(item: Item, frequency: number): Cell[] {
    const cells = isAnswer(item.outcome) ? item.outcome.cellsAt(frequency) : undefined;
    const row: Cell[] = item.row.cells.slice();
    for (const i of kept) {
      const cell = cells && i < own ? cells[i] : otherCell(results[i], item, frequency);
      row.push(cell === undefined || Number.isNaN(cell) ? null : cell);
    }
    return row;
  }
  return { columns, rowOf };
}
