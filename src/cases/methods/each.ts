import type { Cell } from '../../report/report.js';
import type { Provenance } from '../../input/provenance.js';
import { failure, type Answer, type Case, type Job, type Outcome } from '../method.js';

export interface Records {
  /** Results of the library, with the inputs that their rows repeat: one for each shared frequency, or else one. */
  readonly records: readonly Provenance[];
  readonly airTime?: string;
  /** Besides those of the records. */
  readonly warnings?: readonly string[];
}

/**
 * For methods that need no engine: computes each case by itself. `keys` gives each column's key in a record, and a column
 * that the first record lacks is left out, as the command leaves it out.
 */
export function eachCase(
  job: Job,
  keys: Readonly<Record<string, string>>,
  recordsOf: (one: Case) => Records | Promise<Records>,
): (cases: readonly Case[]) => Promise<Outcome[]> {
  let columns: string[] | undefined;
  function answerOf({ records, airTime, warnings: more = [] }: Records): Answer {
    const cells = records as readonly object[] as readonly Record<string, Cell>[];
    const names = (columns ??= Object.keys(keys).filter((name) => cells[0][keys[name]] !== undefined));
    job.credit(records[0]);
    const warnings = [...records.flatMap((one) => one.warnings), ...more];
    return { columns: names, warnings, airTime, cellsAt: (at) => names.map((name) => cells[at][keys[name]]) };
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
