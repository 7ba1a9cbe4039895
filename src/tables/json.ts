import { InputError, messageOf, truncated } from '../quantities/errors.js';
import { checkRowCount, MAX_COLUMNS, type Table } from './table.js';

type Fields = Record<string, unknown>;
interface Grid {
  readonly names?: string[];
  readonly rows: unknown[][];
  /** The plain values beside it and around it. */
  readonly about?: Fields;
  /** It comes from one item of a list of like things. */
  readonly isListed?: boolean;
}

const MAX_DEPTH = 5;

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isScalar = (value: unknown): boolean => typeof value !== 'object' || value === null;

/** Python writes NaN, which JSON lacks. */
export const withNulls = (text: string): string =>
  /NaN|Infinity/.test(text)
    ? text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"?|NaN|-?Infinity/g, (found) => (found[0] === '"' ? found : 'null'))
    : text;

function parse(source: string): unknown {
  const text = withNulls(source).trimEnd();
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

/** A GeoJSON point as a row: its properties, and its coordinates where they do not name them. */
function rowsOfPoints(features: readonly unknown[]): Fields[] {
  return features.flatMap((feature) => {
    if (!isFields(feature) || !isFields(feature.geometry) || !isFields(feature.properties)) return [];
    const { type, coordinates } = feature.geometry;
    if (type !== 'Point' || !Array.isArray(coordinates)) return [];
    const keys = Object.keys(feature.properties);
    const place = Object.entries({ longitude: /^lon/i, latitude: /^lat/i, 'GPS altitude (m)': /^gps.?alt/i }).flatMap(
      ([name, own], i) =>
        i < coordinates.length && !keys.some((key) => own.test(key)) ? [[name, coordinates[i]]] : [],
    );
    return [{ ...feature.properties, ...Object.fromEntries(place) }];
  });
}

const scalarsOf = (value: unknown): Fields =>
  isFields(value)
    ? Object.fromEntries(
        Object.entries(value)
          .slice(0, MAX_COLUMNS)
          .filter(([, one]) => isScalar(one)),
      )
    : {};

/** A few numbers in a list are a vector, which a row may hold. */
function holdsList(value: unknown, depth: number): boolean {
  if (Array.isArray(value)) return value.length > (value.every(isScalar) ? 4 : 1);
  return isFields(value) && depth < MAX_DEPTH && Object.values(value).some((one) => holdsList(one, depth + 1));
}

/** A list is a table's rows, unless its items hold more rows than it has. */
function gridsOfList(list: unknown[], depth: number): Grid[] {
  const inner =
    list.every(isFields) && list.some((item) => holdsList(item, depth))
      ? list.flatMap((item) => gridsOf(item, depth + 1))
      : [];
  const nested = inner.filter(({ rows, names }) => rows.length > 1 && (names?.length ?? 0) > 2);
  if (nested.reduce((sum, { rows }) => sum + rows.length, 0) <= list.length) return [gridOfList(list) ?? []].flat();
  return nested.map((grid) => ({ ...grid, isListed: true }));
}

function ownGrid(value: Fields): Grid | undefined {
  const { columns, features } = value;
  const rows = value.data ?? value.rows;
  if (Array.isArray(columns) && Array.isArray(rows)) return gridOfList(rows, columns.map(cellOf));
  const points = value.type === 'FeatureCollection' && Array.isArray(features) ? rowsOfPoints(features) : [];
  const [first] = points;
  const isFlat = first && !Object.values(first).some((one) => !isScalar(one) && Object.keys(one as object).length > 2);
  return isFlat ? gridOfList(points) : gridOfColumns(value);
}

/** The tables within a JSON value, with the units that a `units` object beside one gives. */
function gridsOf(value: unknown, depth = 0): Grid[] {
  if (isScalar(value) || depth > MAX_DEPTH) return [];
  if (!isFields(value)) return gridsOfList(value as unknown[], depth);
  const inner = Object.values(value).filter((one) => !isScalar(one));
  if (inner.length === 0) return [];
  const { units } = value;
  const withUnit = (name: string, i: number): string => {
    const unit: unknown = Array.isArray(units) ? units[i] : isFields(units) && units[name];
    return typeof unit === 'string' ? `${name} (${unit})` : name;
  };
  const own = ownGrid(value);
  // An object such as `hourly_units` says the same as `units`, but its units do not go into the headers.
  const stated = Object.keys(value)
    .filter((key) => /.units$/i.test(key))
    .flatMap((key) => Object.entries(scalarsOf(value[key])).map(([name, unit]) => [`${name} units`, unit]));
  const about = {
    ...Object.fromEntries(stated),
    ...scalarsOf(value.meta),
    ...scalarsOf(value.properties),
    ...scalarsOf(value),
  };
  return (own ? [own] : inner.flatMap((one) => gridsOf(one, depth + 1))).map((grid) => ({
    ...grid,
    names: grid.names?.map(withUnit),
    about: grid.about ? { ...about, ...grid.about } : about,
  }));
}

const several = (): InputError =>
  new InputError('the JSON holds several tables; give one, or one list of rows with a time in each');

/** The longest table, and those of its kind in the same list. One like it elsewhere must not be passed over. */
function chosenGrids(value: unknown): Grid[] {
  const grids = gridsOf(value);
  if (grids.length === 0)
    throw new InputError('the JSON holds no table: give a list of rows, or an object with a list for each column');
  const longest = grids.reduce((a, b) => (b.rows.length > a.rows.length ? b : a));
  const names = new Set(longest.names);
  const alike = grids.filter((grid) =>
    grid.isListed && longest.isListed
      ? 2 * (grid.names ?? []).filter((name) => names.has(name)).length > names.size
      : String(grid.names) === String(longest.names),
  );
  if (alike.length > 1 && !alike.every(({ isListed }) => isListed)) throw several();
  return alike;
}

function cellOf(value: unknown): string {
  return isScalar(value) ? String(value ?? '').trim() : 'a list or object';
}

export const isJson = (head: string): boolean => /^\s*(?:\{\s*(?:["}]|$)|\[\s*(?:[[{\]]|$))/.test(head);

function checkedGrid(grid: Grid): Grid {
  const { names, rows } = grid;
  const width = names?.length ?? rows[0].length;
  const odd = rows.findIndex((row) => row.length !== width);
  if (odd >= 0)
    throw new InputError(`row ${odd + 1} has ${rows[odd].length} values, not ${width}; put null for a missing one`);
  return grid;
}

/** The one table in JSON text, with its values as they are. */
export function gridOfJson(source: string): Pick<Grid, 'names' | 'rows'> & Pick<Table, 'title'> {
  const [grid, ...others] = chosenGrids(parse(source));
  if (others.length > 0) throw several();
  return { ...checkedGrid(grid), title: titleOf(grid) };
}

const titleOf = ({ about = {} }: Grid): string[] =>
  Object.entries(about).map(([key, one]) => `${key}: ${cellOf(one)}`.slice(0, 200));

function tableOf(grid: Grid): Table {
  const { names, rows, about = {} } = checkedGrid(grid);
  const text = (key: string): string | undefined => (typeof about[key] === 'string' ? about[key] : undefined);
  return {
    names,
    rows: rows.map((row, i) => ({ cells: row.map(cellOf), place: i + 1 })),
    placeName: 'row',
    title: titleOf(grid),
    station: text('station'),
    time: text('time'),
    warnings: [],
  };
}

/**
 * The tables in JSON text, at any depth: a list of rows, an object of columns, a row on each line, or GeoJSON's points.
 * There are several where each item of a list holds one.
 */
export const tablesOfJson = (source: string): Table[] => chosenGrids(parse(source)).map(tableOf);
