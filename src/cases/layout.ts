import type { Cell } from '../report/report.js';
import { InputError } from '../quantities/errors.js';
import { textOf } from '../tables/stream.js';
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
  /** The input that each of the first columns gives, if any. */
  readonly inputs: CaseTable['keys'];
  rowOf(item: Item, frequency: number, level: number): Cell[];
}

interface OwnColumns extends Pick<CaseTable, 'header' | 'keys'> {
  cellsOf(row: CaseRow): Cell[];
}

/** The table as it was understood: the time, each input under its own name, and the text of every other column. */
function parsedColumns({ header, keys, timeColumns }: CaseTable): OwnColumns {
  const kept = [...header.keys()].filter((index) => !timeColumns.includes(index));
  const own = kept.map((index) => keys[index]);
  const ifTimed = <T>(cell: T): T[] => (timeColumns.length > 0 ? [cell] : []);
  // A column that is headed `time`, but holds none that could be read, must not pass for one.
  const nameOf = (index: number): string => header[index].replace(/^time$/, 'time_in');
  function cellOf({ cells, values }: CaseRow, index: number): Cell {
    const key = keys[index];
    const value = key ? values[key] : textOf(cells[index]);
    return typeof value === 'object' || (key && value === 'ground') ? null : value;
  }
  return {
    header: [...ifTimed('time'), ...kept.map((index, i) => (own[i] ? INPUTS[own[i]].column : nameOf(index)))],
    keys: [...ifTimed('time' as const), ...own],
    cellsOf: (row) => [...ifTimed(row.time ?? null), ...kept.map((index) => cellOf(row, index))],
  };
}

/** The output's columns, given the first answer: the table's, the method's, and those that tell rows apart. */
export function layoutOf(
  table: CaseTable,
  { listed, frequenciesGHz }: Shared,
  first: Answer,
  {
    hasTime,
    isParsed,
    levelsKm,
  }: { readonly hasTime: boolean; readonly isParsed?: boolean; readonly levelsKm?: Float64Array },
): Layout {
  const keyOf = new Map<string, InputKey>(listed.map((key) => [INPUTS[key].column, key]));
  const more = [...keyOf.keys(), ...(first.airTime === undefined ? [] : ['atmosphere_time']), 'status'];
  const results = [...new Set([...first.columns, ...more, ...(hasTime ? ['time'] : [])])];
  if (hasTime) keyOf.set('time', 'time');
  const ofTable: OwnColumns = isParsed ? parsedColumns(table) : { ...table, cellsOf: ({ cells }) => cells.slice() };
  const { columns, kept } = joinedColumns(ofTable, results);
  // Time leads the results, as it does without a table.
  if (hasTime) {
    kept.unshift(kept.pop() as number);
    columns.splice(ofTable.header.length, 0, columns.pop() as string);
  }
  const own = first.columns.length;
  const heightAt = ofTable.keys.indexOf('heightKm');

  function otherCell(name: string, item: Item, frequency: number, level: number): Cell {
    const { outcome, shared } = item;
    if (name === 'status') return isAnswer(outcome) ? 'ok' : statusOf(item);
    if (name === 'frequency_ghz') return frequenciesGHz?.[frequency] ?? null;
    if (name === 'level_km') return levelsKm?.[level] ?? null;
    if (name === 'atmosphere_time') return isAnswer(outcome) ? outcome.airTime : null;
    const key = keyOf.get(name);
    return key ? shared[key] : null;
  }
  function rowOf(item: Item, frequency: number, level: number): Cell[] {
    const cells = isAnswer(item.outcome) ? item.outcome.cellsAt(frequency, level) : undefined;
    const row = ofTable.cellsOf(item.row);
    if (cells && isParsed && item.row.values.heightKm === 'ground')
      row[heightAt] = cells[results.indexOf(INPUTS.heightKm.column)];
    for (const i of kept) {
      const cell = cells && i < own ? cells[i] : otherCell(results[i], item, frequency, level);
      row.push(cell === undefined || Number.isNaN(cell) ? null : cell);
    }
    return row;
  }
  return { columns, inputs: ofTable.keys, rowOf };
}
