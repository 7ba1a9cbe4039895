import { computeCases } from '../../cases/compute.js';
import type { CaseMethod, CasesOptions } from '../../cases/types.js';
import type { RunResult } from '../../engine/types.js';
import { casesInput } from '../../files/cases-file.js';
import { InputError } from '../../quantities/errors.js';
import { refuseOptions } from '../../quantities/options.js';
import { withEngine } from '../flags/engine.js';
import { interruptible } from '../interrupt.js';
import { isPicture, isText, outputFrom, PICTURES } from '../output/output.js';
import { clearStatus, showStatus } from '../output/terminal.js';
import { withSortedLists } from '../output/axes.js';
import { checkSeries, needLevels } from '../output/run.js';
import { optionsFrom, type Flags } from './options.js';
import { writeCases } from './write.js';

/** What each command writes besides text. */
const EXTENSIONS: Partial<Record<CaseMethod, readonly string[]>> = {
  slant: [...PICTURES, '.nc'],
  specific: PICTURES,
  approx: PICTURES,
};

/** Runs a command on each row of --cases. */
export async function runCases(method: CaseMethod, given: Flags & { readonly layers?: boolean }): Promise<void> {
  refuseOptions(given, ['layers'], 'with --cases');
  const output = await outputFrom(given, EXTENSIONS[method]);
  const flags = isPicture(output) ? withSortedLists(given) : given;
  if (isPicture(output)) checkSeries(flags);
  if (!isText(output)) needLevels(flags);
  const { input, name, close } = casesInput(flags.cases as string);
  const { options, warnings, isOverOfFile } = await optionsFrom(flags);
  const startMs = Date.now();
  const onProgress: CasesOptions['onProgress'] = ({ done }) => {
    if (process.stderr.isTTY && Date.now() > startMs + 500) showStatus(`${done} rows`);
  };
  async function run(more: CasesOptions): Promise<RunResult> {
    // Otherwise Ctrl-C would go unheard while a pipe has nothing to give.
    if ('destroy' in input) more.signal?.addEventListener('abort', close);
    const cases = await computeCases(method, input, { ...options, ...more, name, onProgress, parsed: !isText(output) });
    if (isOverOfFile && cases.inputs.some((key) => key === 'relativeHumidityPercent' || key === 'dewPointK'))
      throw new InputError(
        "--over could mean the rows' humidity or the file's; give the rows a vapour density",
        'over',
      );
    return writeCases(output, cases, warnings, flags);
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
