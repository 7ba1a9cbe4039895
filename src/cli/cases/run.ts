import { computeCases } from '../../cases/compute.js';
import type { CaseMethod, CasesOptions } from '../../cases/types.js';
import type { RunResult } from '../../engine/types.js';
import { casesInput } from '../../files/cases-file.js';
import { InputError } from '../../input/errors.js';
import { refuseOptions } from '../../input/options.js';
import { withEngine } from '../flags/engine.js';
import { interruptible } from '../interrupt.js';
import { isPicture, outputFrom, PICTURES } from '../output/output.js';
import { clearStatus, showStatus } from '../output/terminal.js';
import { optionsFrom, type Flags } from './options.js';
import { writeCases } from './write.js';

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
    return writeCases(output, cases, warnings);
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
