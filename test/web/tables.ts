import { expect } from '@jest/globals';
import Papa from 'papaparse';

/** Two float32 results may each be 2e-5 of the total from the reference. */
const TOLERANCE = 4e-5;

/** Under Jest, each use of a global is slow, and a grid has half a million cells. */
const [toNumber, { isNaN }, { abs }] = [Number, Number, Math];

function cellOf(text: string) {
  const value = toNumber(text);
  return text === '' ? null : isNaN(value) ? text : value;
}

export function rowsOf(csv: Buffer | string) {
  const [header, ...lines] = Papa.parse<string[]>(String(csv), { skipEmptyLines: true }).data;
  return lines.map((cells) => {
    const row = {};
    header.forEach((name, i) => (row[name] = cellOf(cells[i])));
    return row as Record<string, number>;
  });
}

/** A loss as the page shows it. */
export const shownDb = (db: number) => `${db.toPrecision(5)} dB`;

/** What a download says that it is of. */
export const aboutOf = (csv: Buffer) => String(rowsOf(csv)[0].about);

/**
 * Expects a download to have the rows of a command's output. It may also have rows for frequencies that the command was
 * not given, which are the marker and the lines' centres, and columns for what else is drawn.
 */
export function expectSameTable(download: Buffer, output: string, leastRows = 11) {
  const expected = rowsOf(output);
  const frequencies = new Set(expected.map((row) => row.frequency_ghz));
  const rows = rowsOf(download).filter((row) => frequencies.has(row.frequency_ghz));
  expect(rows.length).toBeGreaterThanOrEqual(leastRows);
  expect(rows.length).toBe(expected.length);
  const isExtra = (column: string) =>
    !(column in expected[0]) && /^(about|pin\d_.*|oxygen_db|water_vapour_db)$/.test(column);
  const columns = Object.keys(rows[0]).filter((column) => !isExtra(column));
  const agrees = (row: number, column: string) => {
    const [a, b] = [rows[row][column], expected[row][column]];
    const isComputed = /_db|welling/.test(column);
    const scale = /_db/.test(column) ? (expected[row].total_db ?? expected[row].total_db_per_km) : b;
    return a === b || (a !== null && abs(a - b) <= (isComputed ? TOLERANCE : 1e-9) * abs(scale));
  };
  const first = rows.findIndex((_, row) => !columns.every((column) => agrees(row, column)));
  expect(rows[first]).toEqual(expected[first]);
}
