import type { Cell, Report } from '../../report/report.js';
import type { Provenance } from '../../quantities/provenance.js';
import { columnOf, type ColumnKey } from '../../quantities/results.js';

/** The cells of one row that the library's result does not hold, such as its inputs; and that result. */
export type Result = readonly [more: Readonly<Record<string, Cell>>, result: Provenance];

function cellOf([more, result]: Result, key: string): Cell {
  return (result as unknown as Record<string, Cell>)[key] ?? (key in result ? null : more[key]);
}

/**
 * A report of one row for each result. Of the columns that `keys` name, one that the first result
 * lacks is left out. Of warnings that differ only in a figure, the first is kept.
 */
export function recordReport(keys: readonly ColumnKey[], results: Iterable<Result>): Report {
  const iterator = results[Symbol.iterator]();
  const first = iterator.next();
  const given = keys.filter((key) => cellOf(first.value, key) !== undefined);
  const { backend, device, editions } = (first.value as Result)[1];
  const warnings = new Map<string, string>();
  function* rows(): Generator<Cell[]> {
    for (let next = first; !next.done; next = iterator.next()) {
      const result = next.value;
      for (const warning of result[1].warnings) {
        const kind = warning.replace(/-?\d+\.\d+/g, '');
        if (!warnings.has(kind)) warnings.set(kind, warning);
      }
      yield given.map((key) => cellOf(result, key));
    }
  }
  return {
    columns: given.map(columnOf),
    rows: rows(),
    origin: () => ({ backend, device, editions, warnings: [...warnings.values()] }),
  };
}
