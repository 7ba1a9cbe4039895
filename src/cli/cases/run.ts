import { computeCases } from '../../cases/compute.js';
import type { CaseMethod, Cases, CasesOptions } from '../../cases/types.js';
import type { RunResult } from '../../engine/types.js';
import { casesInput } from '../../files/cases-file.js';
import type { Cell } from '../../formats/report/report.js';
import { InputError } from '../../input/errors.js';
import { refuseOptions } from '../../input/options.js';
import { withEngine } from '../flags/engine.js';
import { interruptible } from '../interrupt.js';
import { isPicture, outputFrom, PICTURES, writeReport, type Output } from '../output/output.js';
import { clearStatus, note, showStatus } from '../output/terminal.js';
import { optionsFrom, type Flags } from './options.js';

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
async function* forJson({ blocks, inputs }: Cases): AsyncGenerator<Cell[][]> {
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

async function write(output: Output, cases: Cases, more: readonly string[]): Promise<RunResult> {
  cases.readings.forEach(note);
  const origin = (): RunResult => ({ ...cases.origin(), warnings: [...more, ...cases.origin().warnings] });
  const isJson = output.format === 'json';
  const columns = isJson ? distinctNames(cases.columns) : cases.columns;
  await writeReport(output, { ...cases, columns, blocks: isJson ? forJson(cases) : cases.blocks, origin });
  return origin();
}

/** Runs a command on each row of --cases. */
export async function runCases(method: CaseMethod, flags: Flags & { readonly layers?: boolean }): Promise<void> {
  refuseOptions(flags, ['layers'], 'with --cases');
  const output = await outputFrom(flags, PICTURES);
  if (isPicture(output)) throw new InputError('--cases gives a table, and draws no picture', 'out');
  const { input, name, close } = casesInput(flags.cases as string);
  const { options, warnings, isOverOfFile } = await optionsFrom(flags);
  const startMs = Date.now();
  const onProgress: CasesOptions['onProgress'] = ({ done }) => {
    if (process.stderr.isTTY && Date.now() > startMs + 500) showStatus(`${done} rows`);
  };
  async function run(more: CasesOptions): Promise<RunResult> {
    // Otherwise Ctrl-C would go unheard while a pipe has nothing to give.
    if ('destroy' in input) more.signal?.addEventListener('abort', close);
    const cases = await computeCases(method, input, { ...options, ...more, name, onProgress });
    if (isOverOfFile && cases.inputs.some((key) => key === 'relativeHumidityPercent' || key === 'dewPointK'))
      throw new InputError(
        "--over could mean the rows' humidity or the file's; give the rows a vapour density",
        'over',
      );
    return write(output, cases, warnings);
  }
  try {
    if (method === 'specific' || method === 'slant')
      await withEngine(flags, (engine, more) => run({ ...more, engine }));
    else await interruptible((signal) => run({ signal }));
  } finally {
    clearStatus();
    close();
    await options.weather?.close();
  }
}
