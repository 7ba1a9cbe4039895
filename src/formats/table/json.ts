import { InputError, messageOf, truncated } from '../../input/errors.js';
import { checkRowCount, MAX_COLUMNS, type Table } from './table.js';

type Fields = Record<string, unknown>;
type Grid = { names?: string[]; rows: unknown[][] };

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isScalar = (value: unknown): boolean => typeof value !== 'object' || value === null;

function parse(source: string): unknown {
  // Python writes NaN, which JSON lacks.
  const text = source.replace(/([[,:]\s{0,80})(?:NaN|-?Infinity)(?=\s{0,80}[\]},])/g, '$1null').trimEnd();
  const lineAt = (offset: number): number => text.slice(0, offset).split('\n').length;
  const isLines = /^\s*\{[^\n]*\}\s*\n\s*\{/.test(text.slice(0, 10_000));
  try {
    return JSON.parse(isLines ? `[${text.replace(/\}(?=[ \t]{0,80}\n)/g, '},')}]` : text);
  } catch (error) {
    const offset = Number(/position (\d+)/.exec(messageOf(error))?.[1] ?? NaN);
    if (offset >= text.length || /end of/i.test(messageOf(error)) || !/[\]}]$/.test(text)) {
      throw truncated(`line ${lineAt(text.length)}`, 'its JSON is not closed');
    }
    throw new InputError(
      `${Number.isNaN(offset) ? '' : `line ${lineAt(offset)}: `}this is not valid JSON (${messageOf(error).replace(/\s+/g, ' ').slice(0, 100)})`,
    );
  }
}

function gridOfList(list: unknown[], names?: string[]): Grid | undefined {
  checkRowCount(list.length);
  if (list.length > 0 && list.every(Array.isArray)) {
    checkRowCount(list.length, (names ?? list[0]).length);
    const headed = !names && list[0].every((cell) => typeof cell === 'string' && Number.isNaN(Number(cell)));
    return headed ? { names: list[0], rows: list.slice(1) } : { names, rows: list };
  }
  if (list.length === 0 || !list.every(isFields)) return undefined;
  const keys = [...new Set(list.flatMap((row) => Object.keys(row)))].slice(0, MAX_COLUMNS);
  checkRowCount(list.length, keys.length);
  return { names: keys, rows: list.map((row) => keys.map((key) => row[key])) };
}

/** A column is a list, `{ "units": ..., "values": [...] }`, or an object keyed by row number as pandas writes it. */
function columnOf(name: string, value: unknown): { name: string; values: unknown[] } | undefined {
  if (Array.isArray(value)) return value.length > 1 && value.every(isScalar) ? { name, values: value } : undefined;
  if (!isFields(value)) return undefined;
  const unit = value.units ?? value.unit ?? (isFields(value.attrs) ? value.attrs.units : undefined);
  const numbered = Object.keys(value).every((key) => /^\d+$/.test(key)) ? Object.values(value) : undefined;
  const values = value.values ?? value.data ?? numbered;
  return Array.isArray(values) ? columnOf(typeof unit === 'string' ? `${name} (${unit})` : name, values) : undefined;
}

function gridOfColumns(fields: Fields): Grid | undefined {
  const columns = Object.entries(fields).flatMap(([name, value]) =>
    /^(columns|index|units|warnings)$/.test(name) ? [] : (columnOf(name, value) ?? []),
  );
  if (columns.length < 2) return undefined;
  const [first] = columns;
  const odd = columns.find(({ values }) => values.length !== first.values.length);
  if (odd)
    throw new InputError(
      `the JSON's lists differ in length, ${first.values.length} and ${odd.values.length}; put null for a missing value`,
    );
  checkRowCount(first.values.length, columns.length);
  return {
    names: columns.map(({ name }) => name),
    rows: first.values.map((_, i) => columns.map(({ values }) => values[i])),
  };
}

/** The tables within a JSON value, with the units that a `units` object beside one gives. */
function gridsOf(value: unknown, depth = 0): Grid[] {
  if (Array.isArray(value)) return [gridOfList(value) ?? []].flat();
  if (!isFields(value) || depth > 3) return [];
  const { columns, units } = value;
  const rows = value.data ?? value.rows;
  const own =
    Array.isArray(columns) && Array.isArray(rows) ? gridOfList(rows, columns.map(cellOf)) : gridOfColumns(value);
  const withUnit = (name: string, i: number): string => {
    const unit: unknown = Array.isArray(units) ? units[i] : isFields(units) && units[name];
    return typeof unit === 'string' ? `${name} (${unit})` : name;
  };
  const grids = own ? [own] : Object.values(value).flatMap((inner) => gridsOf(inner, depth + 1));
  return grids.map((grid) => ({ ...grid, names: grid.names?.map(withUnit) }));
}

/** The longest table. Another with the same columns would be another sounding, which must not be passed over. */
function gridOf(value: unknown): Grid {
  const [grid, ...others] = gridsOf(value).sort((a, b) => b.rows.length - a.rows.length);
  if (!grid)
    throw new InputError('the JSON holds no table: give a list of rows, or an object with a list for each column');
  const names = String(grid.names);
  if (others.some((other) => String(other.names) === names)) {
    throw new InputError('the JSON holds several tables; give one, or one list of rows with a time in each');
  }
  const width = grid.names?.length ?? grid.rows[0].length;
  const odd = grid.rows.findIndex((row) => row.length !== width);
  if (odd < 0) return grid;
  throw new InputError(`row ${odd + 1} has ${grid.rows[odd].length} values, not ${width}; put null for a missing one`);
}

function cellOf(value: unknown): string {
  return isScalar(value) ? String(value ?? '').trim() : 'a list or object';
}

export const isJson = (head: string): boolean => /^\s*(?:\{\s*(?:["}]|$)|\[\s*(?:[[{\]]|$))/.test(head);

/** The table in JSON text: a list of rows, an object of columns, or a row on each line. */
export function tableOfJson(source: string): Table {
  const value = parse(source);
  const grid = gridOf(value);
  const about = isFields(value) ? { ...(isFields(value.meta) && value.meta), ...value } : {};
  const text = (key: string): string | undefined => (typeof about[key] === 'string' ? about[key] : undefined);
  return {
    names: grid.names,
    rows: grid.rows.map((row, i) => ({ cells: row.map(cellOf), place: i + 1 })),
    placeName: 'row',
    station: text('station'),
    time: text('time'),
    warnings: [],
  };
}
