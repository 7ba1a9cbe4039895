import { chained, lengthOf, taken, type TableInput } from '../tables/input.js';
import { openTable } from '../tables/open.js';
import { textOf, type TableRow, type TableStream } from '../tables/stream.js';
import { counted, InputError, shown } from '../quantities/errors.js';
import { ColumnError } from '../tables/column-error.js';
import { listed } from '../tables/told.js';
import { INPUTS, labelOf, type CaseValues, type InputKey } from '../quantities/inputs.js';
import { advised, Doubt } from './table/advice.js';
import type { CellFault } from './table/cells.js';
import { chooseColumns, type Choice, type Wants } from './table/choose.js';
import { rowClock, timeReader } from './table/clock.js';
import { columnsOf, unitOfInput, type Column } from './table/columns.js';
import { Sample } from './table/sample.js';
import { completed } from './table/split-places.js';
import { isWithin } from './table/station.js';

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
  /** If times are read, and its own could be. */
  readonly time?: string;
}

export interface CaseTable {
  readonly name?: string;
  readonly header: readonly string[];
  readonly placeName: string;
  /** The input that each column gives, if any. */
  readonly keys: readonly (InputKey | undefined)[];
  readonly supplied: ReadonlySet<InputKey>;
  /** With `parsed`: the columns from which a row's `time` comes, whether or not the air depends on it. */
  readonly timeColumns: readonly number[];
  /** Whether a height may be `ground`, at a place that the table gives. */
  readonly mayBeOnGround: boolean;
  /** How each column was read, a line each. */
  readonly readings: readonly string[];
  /** More may be added while the rows are read. */
  readonly warnings: readonly string[];
  readonly blocks: AsyncIterable<CaseRow[]>;
}

export const SAMPLE_ROWS = 1000;

/** The first cell of a last row that sums up the others. */
const SUMMARY = /^(?:(?:grand )?totals?|sum|summe|gesamt|average|avg|mean):?$/i;

/** An error with the file's name before its message. */
export function inFile(name: string | undefined, error: unknown): unknown {
  if (name && error instanceof InputError) error.message = `${name}: ${error.message}`;
  return error;
}

function rowReader(
  { chosen, ranges }: Choice,
  sample: Sample,
  onShort: (place: number) => void,
): (row: TableRow) => CaseRow {
  const columns = chosen.filter(({ key }) => key !== 'time' && key !== 'date');
  const readers = columns.map((column) => sample.readerOf(column));
  const limits = columns.map(({ key }) => ranges.get(key));
  const timeOf = timeReader(chosen, sample);
  return ({ cells, place, fault, written }) => {
    const values: Record<string, number | string | CellFault> = {};
    for (let i = 0; i < columns.length && fault === undefined; i++) {
      const { key, index, name, parts } = columns[i];
      const own = readers[i](cells[index]);
      const value = (values[key] = parts && typeof own === 'number' ? completed(columns[i], own, cells) : own);
      const range = limits[i];
      if (typeof value === 'object') fault = `${shown(name)} ${value.fault}`;
      else if (range && !isWithin(value as number, range))
        fault = `${shown(name)} gives ${shown(value)} ${unitOfInput(key)}, which no station has`;
    }
    if (timeOf && fault === undefined) {
      values.time = timeOf(cells);
      if (typeof values.time === 'object') fault = values.time.fault;
    }
    if (written !== undefined && fault === undefined) onShort(place);
    return { cells, place, fault, values: values as CaseValues };
  };
}

const suppliedBy = (chosen: readonly Column[]): Set<InputKey> =>
  new Set(chosen.map(({ key }) => (key === 'date' ? 'time' : key)));

/** The columns to use. A doubt about them comes with advice that has been tried. */
function settle(sample: Sample, width: number, options: TableOptions & Wants): Choice {
  const { names, described } = sample;
  const foundBy = (columns?: string): ReturnType<typeof columnsOf> =>
    columnsOf(names, described, width, options.inputs, columns);
  const found = foundBy(options.columns);
  // Air is free of a station's limits where the user vouches for it, which advice that is being tried does not.
  const isFree = ({ index, isOwn, unit }: Column): boolean =>
    Boolean(isOwn || (found[index]?.isTold && found[index].unit === unit));
  function choose(columns: typeof found): Choice {
    const choice = chooseColumns(columns, sample, options, isFree);
    timeReader(choice.chosen, sample);
    return choice;
  }
  try {
    return choose(found);
  } catch (error) {
    if (!(error instanceof Doubt)) throw error;
    throw advised(error, names, options.columns, (columns) => {
      const choice = choose(foundBy(columns));
      const { chosen, mayBeOnGround } = choice;
      if (chosen.length === 0) throw new InputError('no other column gives an input');
      options.check?.(suppliedBy(chosen), mayBeOnGround);
      return choice;
    });
  }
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

function noInput(names: readonly string[] | undefined, inputs: readonly InputKey[]): ColumnError {
  const example = names ? 'as in HEADER=height:m' : 'in order, as in -,height:m,lat (- passes one through)';
  return new ColumnError(
    names ? `none of the columns (${listed(names)}) gives an input here` : 'the table has no header',
    [],
    `say what they hold in --columns, ${example}; a column may be ${inputs.map((key) => INPUTS[key].flag).join(', ')}`,
  );
}

async function casesIn(table: TableStream, options: TableOptions & Wants): Promise<CaseTable> {
  const { names, placeName, warnings } = table;
  const head = (await taken(table.blocks, SAMPLE_ROWS, lengthOf)).flat();
  if (head.length === 0) throw new InputError(`the table has no rows${names ? ` below ${listed(names)}` : ''}`);
  const header = names ?? head[0].cells.map((_, i) => `column_${i + 1}`);
  const sample = new Sample(
    table,
    head.slice(0, SAMPLE_ROWS).filter(({ fault }) => fault === undefined),
  );
  if (!names && !options.columns) throw noInput(undefined, options.inputs);
  const choice = settle(sample, header.length, options);
  const { chosen, mayBeOnGround, warnings: misses } = choice;
  if (chosen.length === 0) {
    if (misses.length > 0) throw new InputError(`no column gives an input: ${misses[0]}`);
    throw noInput(names, options.inputs);
  }
  warnings.push(...misses);

  let [short, firstShort] = [0, 0];
  const read = rowReader(choice, sample, (place) => (firstShort = short++ > 0 ? firstShort : place));
  const clock = options.parsed
    ? rowClock(
        chosen,
        columnsOf(sample.names, sample.described, header.length, options.inputs, options.columns),
        sample,
        warnings,
      )
    : undefined;
  async function* blocks(): AsyncGenerator<CaseRow[]> {
    let last: CaseRow | undefined;
    try {
      for await (const rows of chained([head.splice(0)], table.blocks)) {
        const block = clock ? rows.map((row) => ({ ...read(row), time: clock.timeOf(row.cells) })) : rows.map(read);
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
  const supplied = suppliedBy(chosen);
  const readings = readingsOf(header, [...new Set([...chosen, ...(clock?.columns ?? [])])]);
  return {
    name: options.name,
    header,
    placeName,
    keys,
    supplied,
    timeColumns: clock?.columns.map(({ index }) => index) ?? [],
    mayBeOnGround,
    readings,
    warnings,
    blocks: blocks(),
  };
}

/** Opens a table with a case in each row, and settles what its columns give. The rows are read as they are wanted. */
export async function readCases(input: TableInput, options: TableOptions & Wants): Promise<CaseTable> {
  for (const key of ['columns', 'sheet', 'name'] as const) {
    if (typeof (options[key] ?? '') !== 'string')
      throw new InputError(`${key} must be text, not ${shown(options[key])}`, key);
  }
  try {
    return await casesIn(await openTable(input, options.columns, options.sheet), options);
  } catch (error) {
    throw inFile(options.name, error);
  }
}
