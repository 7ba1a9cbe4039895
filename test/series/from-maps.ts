import { expect } from '@jest/globals';
import { max, mean, quantile } from 'd3-array';
import { jsonOf } from '../cli/run.js';

/** Expects the rows of `stats` to be what d3 makes of the rows of `map` at each of `steps`, given as its flags. */
export function expectStatisticsOfMaps(rows: Record<string, number>[], steps: string[], percents: number[]) {
  const series = new Map<string, number[]>();
  const keyOf = (row: Record<string, number>) => `${row.lat_deg} ${row.lon_deg} ${row.frequency_ghz}`;
  for (const row of steps.flatMap((flags) => jsonOf(`map ${flags}`).rows)) {
    series.set(
      keyOf(row),
      [...(series.get(keyOf(row)) ?? []), row.total_db].filter((db) => db !== null),
    );
  }
  expect(rows).toHaveLength(series.size * percents.length);
  expect(new Set(rows.map((row) => `${keyOf(row)} ${row.percent}`)).size).toBe(rows.length);
  const wrong = rows.filter((row) => {
    const values = series.get(keyOf(row)) ?? [];
    const pairs = [
      [row.total_db, quantile(values, 1 - row.percent / 100)],
      [row.mean_db, mean(values)],
      [row.max_db, max(values)],
      [row.count, values.length],
    ];
    const agree = ([got, due]: (number | undefined)[]) =>
      due ? Math.abs(Number(got) / due - 1) < 1e-14 : got === (due ?? null);
    return !percents.includes(row.percent) || !pairs.every(agree);
  });
  expect(wrong.slice(0, 3)).toEqual([]);
}
