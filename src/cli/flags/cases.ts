import type { Command } from 'commander';
import type { CaseMethod } from '../../cases/types.js';
import { InputError } from '../../quantities/errors.js';
import { addFlags, flag, type Given } from './table.js';

type CasesFlags = Given<'cases' | 'sheet' | 'columns'>;

/** Adds --cases. Call it after the other flags: those that are mandatory may then be columns instead. */
export function addCasesFlag(command: Command): Command {
  const mandatory = command.options.filter((option) => option.mandatory);
  const hasColumns = command.options.some(({ long }) => long === '--columns');
  const help = 'what the columns of --cases hold, as in alt=height:m,y=lat';
  addFlags(command, ['cases', 'sheet', flag('columns', { help })], 'A table of cases:');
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
