import { chained, lengthOf, taken, type TableInput } from '../tables/input.js';
import { openTable } from '../tables/open.js';
import { textOf, type TableRow, type TableStream } from '../tables/stream.js';
import type { Vocabulary } from '../tables/table.js';
import { keyOf } from '../tables/units.js';
import { counted, InputError, shown } from '../input/errors.js';
import { ColumnError } from '../tables/column-error.js';
import { entriesOf } from '../soundings/table/told.js';
import { INPUTS, labelOf, type CaseValues, type InputKey } from './inputs.js';
import type { CellFault } from './table/cells.js';
import { chooseColumns, type Wants } from './table/choose.js';
import { timeOf, zoneOf } from './table/clock.js';
import { Sample } from './table/doubts.js';
import { headingOf, isLabel } from './table/names.js';
import { completed } from './table/split-places.js';
import { columnsOf, listed, type Column } from './table/told.js';

export interface TableOptions {
  /** What the columns hold where their headers do not say, as in `alt=height:m,T2=temperature:F`. */
  readonly columns?: string;
  /** The sheet of a workbook, by its name or number. By default, the one with the most known columns. */
  readonly sheet?: string;
  /** The file's name, for messages. */
  readonly name?: string;
}

export interface CaseRow extends Pick<TableRow, 'cells' | 'place' | 'fault'> {
  /** In the library's units. Incomplete if there is a fault. */
  readonly values: CaseValues;
}

export interface CaseTable {
  readonly name?: string;
  readonly header: readonly string[];
  readonly placeName: string;
  /** The input that each column gives, if any. */
  readonly keys: readonly (InputKey | undefined)[];
  readonly supplied: ReadonlySet<InputKey>;
  /** Whether a height may be `ground`, at a place that the table gives. */
  readonly mayBeOnGround: boolean;
  /** How each column was read, a line each. */
  readonly readings: readonly string[];
  /** More may be added while the rows are read. */
  readonly warnings: readonly string[];
  readonly blocks: AsyncIterable<CaseRow[]>;
}

const SAMPLE_ROWS = 1000;

/** The first cell of a last row that sums up the others. */
const SUMMARY = /^(?:(?:grand )?totals?|sum|summe|gesamt|average|avg|mean):?$/i;

function vocabularyOf(columns?: string): Vocabulary {
  const told = new Set(
    entriesOf(columns).flatMap(({ header = '' }) => (/^\d*$/.test(header) ? [] : [keyOf(header) || header])),
  );
  const seen = new Map<string, ReturnType<Vocabulary>>();
  function meaningOf(header: string): ReturnType<Vocabulary> {
    const heading = /\p{L}/u.test(header) ? headingOf(header) : undefined;
    if (heading) return { holds: heading.key, unit: heading.unit };
    return isLabel(header) || told.has(keyOf(header) || header) ? { holds: header } : undefined;
  }
  return (header) => (seen.has(header) ? seen : seen.set(header, meaningOf(header))).get(header);
}

/** An error with the file's name before its message. */
export function inFile(name: string | undefined, error: unknown): unknown {
  if (name && error instanceof InputError) error.message = `${name}: ${error.message}`;
  return error;
}

function rowReader(
  chosen: readonly Column[],
  sample: Sample,
  onShort: (place: number) => void,
): (row: TableRow) => CaseRow {
  const readers = chosen.map((column) => sample.readerOf(column));
  const clock = chosen.findLast(({ key }) => key === 'time') ?? chosen.find(({ key }) => key === 'date');
  const zone = zoneOf(clock?.name ?? '');
  return ({ cells, place, fault, written }) => {
    const values: Record<string, number | string | CellFault> = {};
    for (let i = 0; i < chosen.length && fault === undefined; i++) {
      const { key, index, name, parts } = chosen[i];
      const own = readers[i](cells[index]);
      const value = (values[key] = parts && typeof own === 'number' ? completed(chosen[i], own, cells) : own);
      if (typeof value === 'object') fault = `${shown(name)} ${value.fault}`;
    }
    if (clock && fault === undefined) {
      values.time = timeOf(values.date as string | undefined, values.time as string | undefined, zone);
      if (typeof values.time === 'object') fault = `${shown(clock.name)} ${values.time.fault}`;
    }
    if (written !== undefined && fault === undefined) onShort(place);
    return { cells, place, fault, values: values as CaseValues };
  };
}

function readingsOf(header: readonly string[], chosen: readonly Column[]): string[] {
  const used = chosen.flatMap((column) => [column, ...(column.parts ?? [])]);
  const others = header.filter((_, index) => !used.some((column) => column.index === index));
  return [
    ...chosen.flatMap(({ name, key, unit, parts = [] }) => [
      `column ${shown(name)} is the ${labelOf(key)}${unit ? `, in ${unit}` : ''}`,
      ...parts.map((part) => `column ${shown(part.name)} is the ${labelOf(key)}'s ${part.holds}`),
    ]),
    ...(others.length > 0 ? [`passed through, and not used: ${listed(others)}`] : []),
  ];
}

async function casesIn(table: TableStream, options: TableOptions & Wants): Promise<CaseTable> {
  const { names, placeName, warnings } = table;
  const head = (await taken(table.blocks, SAMPLE_ROWS, lengthOf)).flat();
  if (head.length === 0) throw new InputError(`the table has no rows${names ? ` below ${listed(names)}` : ''}`);
  const header = names ?? head[0].cells.map((_, i) => `column_${i + 1}`);
  const found = columnsOf(names ?? [], header.length, options.inputs, options.columns);
  const numeric = found.flatMap((column) => (column && INPUTS[column.key].quantity ? [column.index] : []));
  const sound = head.slice(0, SAMPLE_ROWS).filter(({ fault }) => fault === undefined);
  const sample = new Sample(names ?? [], sound, numeric, table.delimiter, options.columns);
  const { chosen, mayBeOnGround, warnings: misses } = chooseColumns(found, sample, options);
  if (chosen.length === 0) {
    if (misses.length > 0) throw new InputError(`no column gives an input: ${misses[0]}`);
    const kinds = options.inputs.map((key) => INPUTS[key].kind).join(', ');
    throw new ColumnError(
      names ? `none of the columns (${listed(names)}) gives an input here` : 'the table has no header',
      [],
      `say what they hold, as in --columns ${names ? 'HEADER=height:m' : '-,height:m,lat (in order; - passes one through)'}; ` +
        `a column may be ${kinds}`,
    );
  }
  warnings.push(...misses);

  let [short, firstShort] = [0, 0];
  const read = rowReader(chosen, sample, (place) => (firstShort = short++ > 0 ? firstShort : place));
  async function* blocks(): AsyncGenerator<CaseRow[]> {
    let last: CaseRow | undefined;
    try {
      for await (const rows of chained([head.splice(0)], table.blocks)) {
        const block = rows.map(read);
        last = block.at(-1) ?? last;
        yield block;
      }
    } catch (error) {
      throw inFile(options.name, error);
    }
    if (last && last.fault === undefined && SUMMARY.test(textOf(last.cells[0])))
      warnings.push(
        `${placeName} ${last.place} is computed as a case, but ${shown(last.cells[0])} looks like a summary`,
      );
    if (short === 0) return;
    warnings.push(
      `${counted(short, 'row')} from ${placeName} ${firstShort} on had too few cells; the last columns are taken as empty`,
    );
  }
  const keys = header.map((_, index) => chosen.find((column) => column.index === index)?.key);
  const supplied = new Set(chosen.map(({ key }) => (key === 'date' ? 'time' : key)));
  const readings = readingsOf(header, chosen);
  return { name: options.name, header, placeName, keys, supplied, mayBeOnGround, readings, warnings, blocks: blocks() };
}

/** Opens a table with a case in each row, and settles what its columns give. The rows are read as they are wanted. */
export async function readCases(input: TableInput, options: TableOptions & Wants): Promise<CaseTable> {
  for (const key of ['columns', 'sheet', 'name'] as const) {
    if (typeof (options[key] ?? '') !== 'string')
      throw new InputError(`${key} must be text, not ${shown(options[key])}`, key);
  }
  try {
    return await casesIn(await openTable(input, vocabularyOf(options.columns), options.sheet), options);
  } catch (error) {
    throw inFile(options.name, error);
  }
}
