import type { Cases } from '../../cases/types.js';
import type { RunResult } from '../../engine/types.js';
import type { Cell } from '../../report/report.js';
import { writeReport, type Output } from '../output/output.js';
import { note } from '../output/terminal.js';

/** JSON's keys must differ, which a table's headers need not. */
function distinctNames(columns: readonly string[]): string[] {
  const taken = new Set(columns);
  return columns.map((name, index) => {
    if (columns.indexOf(name) === index) return name;
    let count = 2;
    while (taken.has(`${name}_${count}`)) count++;
    taken.add(`${name}_${count}`);
    return `${name}_${count}`;
  });
}

/** In JSON, a plain number in a column of inputs is a number. Any other cell of a text file stays text. */
async function* forJson({ blocks, inputs }: Omit<Cases, 'assumed'>): AsyncGenerator<Cell[][]> {
  const numeric = inputs.flatMap((key, index) => (key && key !== 'time' && key !== 'date' ? [index] : []));
  for await (const rows of blocks) {
    for (const row of rows) {
      for (const index of numeric) {
        const cell = row[index];
        if (cell === '') row[index] = null;
        else if (typeof cell === 'string' && /^ *[-+]?\d+(?:\.\d+)?(?:e[-+]?\d\d?)? *$/i.test(cell)) row[index] = +cell;
      }
    }
    yield rows;
  }
}

/** Writes a table of cases with its results. `more` are further warnings. */
export async function writeCases(
  output: Output,
  cases: Omit<Cases, 'assumed'>,
  more: readonly string[],
): Promise<RunResult> {
  cases.readings.forEach(note);
  const origin = (): RunResult => ({ ...cases.origin(), warnings: [...more, ...cases.origin().warnings] });
  const isJson = output.format === 'json';
  const columns = isJson ? distinctNames(cases.columns) : cases.columns;
  await writeReport(output, { ...cases, columns, blocks: isJson ? forJson(cases) : cases.blocks, origin });
  return origin();
}
