import type { Row } from '../../tables/table.js';
import { keyOf } from '../../tables/units.js';
import { greatest, least } from '../ranks.js';
import type { Columns } from './columns.js';
import type { Column, LevelTable } from './types.js';
import { roughNumber } from './values.js';

const { abs } = Math;

type Label = Pick<Column, 'index' | 'name'>;

/** The rows of one sounding. */
export interface Group {
  readonly rows: readonly Row[];
  /** Such as `hour 12`, where columns other than those of time and station tell it from the rest. */
  readonly label?: string;
}

/** Headers that say by themselves that they count soundings. */
const COUNTER =
  /^(?:year|month|day|hour|(?:launch|flight|ascent|sonde|serial|member|run|case)(?:id|no|number)?|id|cycle|step)(?:utc|z)?$/;

export const cellOf = (row: Row, column?: Pick<Column, 'index'>): string => (column && row.cells[column.index]) ?? '';

/**
 * Groups rows by their labels, if the groups cover the same heights. A clock that runs during one ascent gives groups that
 * follow one another instead.
 */
function groupedBy(rows: readonly Row[], labels: readonly Label[], vertical: Column): Row[][] | undefined {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const key = labels.map((column) => cellOf(row, column)).join('\n');
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
    if (2 * groups.size > rows.length) return undefined;
  }
  if (groups.size < 2) return undefined;
  const ranges = [...groups.values()].map((group) => {
    const values = group.map((row) => roughNumber(row, vertical));
    return { low: least(values), high: greatest(values) };
  });
  const whole = greatest(ranges.map(({ high }) => high)) - least(ranges.map(({ low }) => low));
  const covered = ranges.reduce((sum, { low, high }) => sum + Math.max(0, high - low), 0);
  // So does one that runs on through the descent, though that covers the same heights again.
  const all = [...groups.values()];
  const runsOn = all.every((group, i) => {
    const last = all[i - 1]?.at(-1);
    return (
      !last ||
      (last.place < group[0].place && abs(roughNumber(group[0], vertical) - roughNumber(last, vertical)) < 0.1 * whole)
    );
  });
  return covered > 1.05 * whole && !runsOn ? all : undefined;
}

/** A spreadsheet's merged cell leaves its label in the first of its rows alone. */
function labelledThroughout(rows: readonly Row[], labels: readonly Label[]): Row[] {
  let above: readonly string[] = [];
  return rows.map((row) => {
    const blanks = labels.filter(({ index }) => row.cells[index] === '');
    above = blanks.reduce((cells, { index }) => cells.with(index, above[index] ?? ''), row.cells);
    return blanks.length > 0 ? { ...row, cells: above } : row;
  });
}

/**
 * A column of any name, such as a flag, may cut one sounding into groups. Those of several soundings share their levels, or
 * zigzag in temperature when they are merged.
 */
function anyLabel(rows: readonly Row[], labels: readonly Label[], columns: Columns): Label | undefined {
  if (labels.length === 0) return undefined;
  const verticals = [columns.pressure[0], columns.height[0]].filter(Boolean);
  const levels = rows
    .map((row) => ({ row, up: roughNumber(row, verticals[0]), T: roughNumber(row, columns.temperature[0]) }))
    .filter(({ up, T }) => !Number.isNaN(up + T))
    .sort((a, b) => a.up - b.up);
  /** The sum of the steps in temperature within each group, and how often a large one is followed by one back. */
  function zigzag(key: (row: Row) => string, large = 2): { sum: number; turns: number } {
    const last = new Map<string, { T: number; step: number }>();
    let [sum, turns] = [0, 0];
    for (const { row, T } of levels) {
      const before = last.get(key(row)) ?? { T, step: 0 };
      const step = T - before.T;
      sum += abs(step);
      if (step * before.step < 0 && Math.min(abs(step), abs(before.step)) > large) turns++;
      last.set(key(row), { T, step });
    }
    return { sum, turns };
  }
  const merged = zigzag(() => '');
  const repeating = verticals.filter(
    (vertical) => new Set(levels.map(({ row }) => cellOf(row, vertical))).size < 0.7 * levels.length,
  );
  if (repeating.length === 0 && zigzag(() => '', 0.2).turns < levels.length / 8) return undefined;
  const isShared = (vertical: Column, label: Label): boolean =>
    new Set(levels.map(({ row }) => `${cellOf(row, vertical)}\n${cellOf(row, label)}`)).size > 0.98 * levels.length;
  return labels.find((label) => {
    const groups = groupedBy(rows, [label], verticals[0]);
    if (!groups?.every((group) => group.length >= 3)) return false;
    const apart = zigzag((row) => cellOf(row, label));
    const isSmoother =
      merged.sum > 1.1 * apart.sum + 1 || merged.turns > Math.max(4, levels.length / 5) + 2 * apart.turns;
    return isSmoother || repeating.some((vertical) => isShared(vertical, label));
  });
}

/** The soundings among a table's rows: one, or one for each value of the columns that tell them apart. */
export function groupsOf(table: LevelTable, columns: Columns): Group[] {
  const { station, date, time, latitude, longitude } = columns;
  const vertical = columns.pressure[0] ?? columns.height[0];
  const present = (...labels: (Label | undefined)[]): Label[] => labels.flatMap((label) => label ?? []);
  const known = new Set(Object.values(columns).flatMap((one) => [one ?? []].flat().map(({ index }) => index)));
  const others = (table.names ?? []).map((name, index) => ({ name, index })).filter(({ index }) => !known.has(index));
  // A count has no fractions: an "ascent" of 4.3 is a rate of climb.
  const isMeasured = (label: Label): boolean =>
    table.rows.some((row) => /^[-+]?\d+[.,]\d*[1-9]\d*$/.test(cellOf(row, label)));
  const counters = others.filter((label) => COUNTER.test(keyOf(label.name)) && !isMeasured(label));
  const rows = labelledThroughout(table.rows, present(station, date, time, ...counters));

  function split(part: readonly Row[]): Group[] {
    const other = anyLabel(part, others, columns);
    const byCounters = counters.length > 0 ? groupedBy(part, counters, vertical) : undefined;
    const labels = byCounters ? counters : present(other);
    const groups = byCounters ?? (other && groupedBy(part, labels, vertical));
    if (!groups) return [{ rows: part }];
    const telling = labels.filter((label) => groups.some(([row]) => cellOf(row, label) !== cellOf(part[0], label)));
    return groups.map((group) => ({
      rows: group,
      label: telling.map((label) => `${label.name} ${cellOf(group[0], label)}`.trim()).join(' '),
    }));
  }

  for (const labels of [
    present(station, date, time),
    present(station, date),
    present(station),
    present(latitude, longitude),
  ]) {
    const groups = labels.length > 0 && groupedBy(rows, labels, vertical);
    if (groups) return groups.flatMap(split);
  }
  return split(rows);
}
