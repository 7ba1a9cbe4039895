import { expect } from '@jest/globals';
import { computeCases } from '../../src/index.js';

/** The rows of a table of cases as objects, with what it says of them. */
export async function casesOf(method, table, options = {}) {
  const cases = await computeCases(method, table, options);
  const rows = [];
  for await (const cells of cases.rows) {
    expect(cells).toHaveLength(cases.columns.length);
    rows.push(Object.fromEntries(cases.columns.map((name, i) => [name, cells[i]])));
  }
  return { ...cases.origin(), rows, columns: cases.columns, readings: cases.readings };
}

export const refusalOf = (method, table, options = {}) =>
  casesOf(method, table, options).then(
    () => Promise.reject(new Error('the table was not refused')),
    (error) => error,
  );
