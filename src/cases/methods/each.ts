import type { Cell } from '../../report/report.js';
import type { Provenance } from '../../quantities/provenance.js';
import { failure, type Answer, type Case, type Job, type Outcome } from '../method.js';
import { columnOf, type ColumnKey } from '../../quantities/results.js';

export interface Records {
  /** Results of the library, with the inputs that their rows repeat: one for each shared frequency, or else one. */
  readonly records: readonly Provenance[];
  readonly airTime?: string;
  /** Besides those of the records. */
  readonly warnings?: readonly string[];
}

/**
 * For methods that need no engine: computes each case by itself. Of the columns that `keys` name, one
 * that the first record lacks is left out, as the command leaves it out.
 */
export function eachCase(
  job: Job,
  keys: readonly ColumnKey[],
  recordsOf: (one: Case) => Records | Promise<Records>,
): (cases: readonly Case[]) => Promise<Outcome[]> {
  let given: { keys: ColumnKey[]; columns: string[] } | undefined;
  function answerOf({ records, airTime, warnings: more = [] }: Records): Answer {
    const cells = records as readonly object[] as readonly Record<string, Cell>[];
    if (!given) {
      const held = keys.filter((key) => cells[0][key] !== undefined);
      given = { keys: held, columns: held.map(columnOf) };
    }
    const { keys: own, columns } = given;
    job.credit(records[0]);
    const warnings = [...records.flatMap((one) => one.warnings), ...more];
    return { columns, warnings, airTime, cellsAt: (at) => own.map((key) => cells[at][key]) };
  }
  return async (cases) => {
    const outcomes: Outcome[] = [];
    for (const one of cases) {
      try {
        outcomes.push(answerOf(await recordsOf(one)));
      } catch (error) {
        outcomes.push(failure(error));
      }
    }
    return outcomes;
  };
}
