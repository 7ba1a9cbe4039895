import { expect } from '@jest/globals';
import Papa from 'papaparse';

/** Two float32 results may each be 2e-5 of the total from the reference. */
const TOLERANCE = 4e-5;

export const rowsOf = (csv: Buffer | string) =>
  Papa.parse<Record<string, number>>(String(csv), { header: true, dynamicTyping: true, skipEmptyLines: true }).data;

/** Expects a download to have the rows of a command's output, and no column that it lacks. */
export function expectSameTable(download: Buffer, output: string, leastRows = 11) {
  const [rows, expected] = [rowsOf(download), rowsOf(output)];
  expect(rows.length).toBeGreaterThanOrEqual(leastRows);
  expect(rows.length).toBe(expected.length);
  const columns = Object.keys(rows[0]);
  const agrees = (row: number, column: string) => {
    const [a, b] = [rows[row][column], expected[row][column]];
    const isComputed = /_db|welling/.test(column);
    const scale = /_db/.test(column) ? (expected[row].total_db ?? expected[row].total_db_per_km) : b;
    return a === b || (a !== null && Math.abs(a - b) <= (isComputed ? TOLERANCE : 1e-9) * Math.abs(scale));
  };
  const first = rows.findIndex((_, row) => !columns.every((column) => agrees(row, column)));
  expect(rows[first]).toEqual(expected[first]);
}
