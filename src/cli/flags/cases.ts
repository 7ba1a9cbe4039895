import type { Command } from 'commander';
import type { CaseMethod } from '../../cases/types.js';
import { InputError } from '../../input/errors.js';

export interface CasesFlags {
  readonly cases?: string;
  readonly sheet?: string;
  readonly columns?: string;
}

/** Adds --cases. Call it after the other flags: those that are mandatory may then be columns instead. */
export function addCasesFlag(command: Command): Command {
  const mandatory = command.options.filter((option) => option.mandatory);
  const hasColumns = command.options.some(({ long }) => long === '--columns');
  command
    .optionsGroup('A table of cases:')
    .option(
      '--cases <file>',
      'one case a row, whose columns stand for flags: CSV, text, JSON, Excel, or - for standard input',
    )
    .option('--sheet <name>', 'of a workbook of cases (default: the one with the most known columns)');
  if (!hasColumns) command.option('--columns <list>', 'what the columns of --cases hold, as in alt=height:m,y=lat');
  command.on('option:cases', () => mandatory.forEach((option) => option.makeOptionMandatory(false)));
  return command.hook('preAction', () => {
    const { cases, sheet, columns } = command.opts<CasesFlags>();
    const stray = sheet !== undefined ? '--sheet' : columns !== undefined && !hasColumns ? '--columns' : undefined;
    if (stray && cases === undefined) throw new InputError(`${stray} does not apply without --cases`);
  });
}

/** Adds --cases, and gives the action that runs them if they are given, or else `single`. */
export function withCases<Flags extends object>(
  command: Command,
  method: CaseMethod,
  single: (flags: Flags) => Promise<void>,
): (flags: Flags & CasesFlags) => Promise<void> {
  addCasesFlag(command);
  return async (flags) =>
    flags.cases === undefined ? single(flags) : (await import('../cases/run.js')).runCases(method, flags);
}
