import { InputError } from '../../input/errors.js';
import { greatest, least } from '../order.js';
import { parseTime } from '../time.js';
import type { ProfileFormat, ProfileOptions, Sounding } from '../types.js';
import { columnsOf, type Column, type Columns } from './columns.js';
import { measureTable } from './measure.js';
import type { Row, Table } from '../../formats/table/table.js';

const SLASHED_DATE = /^\d\d?[-/]\d\d?[-/]\d\d/;

const cellOf = (row: Row, column?: Column): string => (column && row.cells[column.index]) ?? '';
const roughNumber = (cell: string): number => parseFloat(cell.replace(',', '.'));

/**
 * Groups rows by their labels, if the groups are soundings: that is, if they cover the same heights.
 * A clock that runs during one ascent gives groups that follow one another instead.
 */
function groupedBy(rows: readonly Row[], labels: (Column | undefined)[], vertical?: Column): Row[][] | undefined {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const key = labels.map((column) => cellOf(row, column)).join('\n');
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  const ranges = [...groups.values()].map((group) => {
    const values = group.map((row) => roughNumber(cellOf(row, vertical))).filter((value) => value > -888);
    return { low: least(values), high: greatest(values) };
  });
  const whole = greatest(ranges.map(({ high }) => high)) - least(ranges.map(({ low }) => low));
  const covered = ranges.reduce((sum, { low, high }) => sum + Math.max(0, high - low), 0);
  const overlap = covered > 1.05 * whole && rows.length >= 2 * groups.size;
  return groups.size > 1 && overlap ? [...groups.values()] : undefined;
}

/** A spreadsheet's merged cell leaves its label in the first of its rows alone. */
function labelledThroughout(rows: readonly Row[], { station, date, time }: Columns): Row[] {
  const indices = [station, date, time].flatMap((column) => column?.index ?? []);
  let above: readonly string[] = [];
  return rows.map((row) => {
    const blanks = indices.filter((index) => row.cells[index] === '');
    above = blanks.reduce((cells, index) => cells.with(index, above[index] ?? ''), row.cells);
    return blanks.length > 0 ? { ...row, cells: above } : row;
  });
}

function groupsOf(
  rows: readonly Row[],
  { station, date, time, latitude, longitude, pressure, height }: Columns,
): (readonly Row[])[] {
  const labellings = [[station, date, time], [station, date], [station], [latitude, longitude]].filter((labels) =>
    labels.some(Boolean),
  );
  for (const labels of labellings) {
    const groups = groupedBy(rows, labels, pressure ?? height);
    if (groups) return groups;
  }
  return [rows];
}

/** The soundings of a table: one, or one for each value in its columns of time and station. */
export function soundingsOfTable(table: Table, format: ProfileFormat, options: ProfileOptions): Sounding[] {
  if (table.rows.length === 0) throw new InputError('the table has no rows of numbers');
  const columns = columnsOf(table, options.columns, options.dryAir);
  const groups = groupsOf(labelledThroughout(table.rows, columns), columns);
  return groups.map((rows) => {
    const [first] = rows;
    const clock = cellOf(first, columns.time);
    const when = [parseTime(clock) ? '' : cellOf(first, columns.date), clock].join(' ').trim() || (table.time ?? '');
    const degrees = (column: Column | undefined, limit: number): number | undefined => {
      const value = roughNumber(cellOf(first, column));
      return Math.abs(value) <= limit ? value : undefined;
    };
    return {
      format,
      station: cellOf(first, columns.station) || table.station,
      time: parseTime(when)?.time ?? (((groups.length > 1 || SLASHED_DATE.test(when)) && when) || undefined),
      latitudeDeg: degrees(columns.latitude, 90),
      longitudeDeg: degrees(columns.longitude, 360),
      measure: () => measureTable({ ...table, rows }, columns),
    };
  });
}
