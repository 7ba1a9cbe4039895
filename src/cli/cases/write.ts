import type { Cases } from '../../cases/types.js';
import type { RunResult } from '../../engine/types.js';
import type { Cell } from '../../report/report.js';
import { isText, writeReport, type Output } from '../output/output.js';
import { note } from '../output/terminal.js';
import { axesOf, levelAxis } from '../output/axes.js';
import { type Run } from '../output/run.js';
import { type RowAxis } from '../../report/cube.js';
import { filesName } from '../flags/air-series.js';
import { type Flags } from './options.js';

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

const OF_CHANNEL: readonly unknown[] = ['frequencyGHz', 'bandwidthGHz', 'sidebandGHz', undefined];

/** The axes of the results. The table's own is `channel` if its rows give nothing else, and else `case`. */
function runOf(report: Omit<Cases, 'assumed'>, flags: Flags): Run {
  const { columns, inputs, rowsAtEachTime } = report;
  const name = inputs.every((key) => OF_CHANNEL.includes(key)) ? 'channel' : 'case';
  const lists = axesOf(flags);
  const beforeFrequency = lists.length - Number(flags.frequencyGHz !== undefined);
  const axes: RowAxis[] =
    rowsAtEachTime === undefined
      ? [{ name }, ...lists]
      : [{ name: 'time' }, ...(lists as RowAxis[]).toSpliced(beforeFrequency, 0, { name, size: rowsAtEachTime })];
  if (flags.jacobians instanceof Float64Array) axes.push(levelAxis(flags.jacobians));
  const files = [flags.cases, flags.profile ?? flags.weather].flatMap((paths) =>
    paths ? filesName([paths].flat()) : [],
  );
  return { flags, report, axes, source: files.join(', '), tableColumns: columns.slice(0, inputs.length) };
}

/** Writes a table of cases with its results. `more` are further warnings. */
export async function writeCases(
  output: Output,
  cases: Omit<Cases, 'assumed'>,
  more: readonly string[],
  flags: Flags = {},
): Promise<RunResult> {
  cases.readings.forEach(note);
  const origin = (): RunResult => ({ ...cases.origin(), warnings: [...more, ...cases.origin().warnings] });
  const isJson = output.format === 'json';
  const columns = isJson || !isText(output) ? distinctNames(cases.columns) : cases.columns;
  const report = { ...cases, columns, blocks: isJson ? forJson(cases) : cases.blocks, origin };
  if (isText(output)) await writeReport(output, report);
  else await (await import('../output/arrays.js')).writeArrays(output, runOf(report, flags));
  return origin();
}
