import type { EventEmitter } from 'node:events';
import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { InputError, messageOf, shown } from '../quantities/errors.js';
import { COMMANDS } from './commands.js';
import { inFlagNames } from './flags/names.js';
import { interruption } from './interrupt.js';
import { note } from './output/terminal.js';

const ABOUT = "The loss that the air's gases cause to radio waves, 1 to 1000 GHz (ITU-R P.676, P.835, P.453).";

const GUIDE = `
A value is a number, a list (22,28,60) or an inclusive range (1:1000:0.5).
Bare numbers are GHz, km, hPa, K, g/m3, % and degrees. Suffixes convert:
28000MHz, 500m, 15C, 101325Pa.

Examples:
  skyloss slant --freq 28 --elevation 30
  skyloss slant --help`;

/** Commander lets the last of a repeated flag win, which would silently drop the others. */
function refuseRepeats(command: Command): void {
  for (const option of command.options.filter(({ variadic }) => !variadic)) {
    let given = false;
    (command as Command & EventEmitter).prependListener(`option:${option.name()}`, () => {
      if (given) throw new InputError(`${option.long} is given twice; a list is written with commas, as in 22,28`);
      given = true;
    });
  }
  command.commands.forEach(refuseRepeats);
}

/** Commander does not name a stray word, nor a misspelt flag that leaves a needed one missing. */
function usageMessage({ code, message }: CommanderError, { args, commands }: Command): string {
  const unknown = args.find((arg) => arg.startsWith('--'));
  if (code === 'commander.missingMandatoryOptionValue' && unknown)
    return `unknown option ${shown(unknown)}; ${message.replace(/^error: /, '')}`;
  if (code !== 'commander.excessArguments' || commands.length > 0) return message.replace(/^error: /, '');
  return `${shown(args.at(-1))} belongs to no flag; write a value with no spaces, as in 28GHz or 22,28`;
}

/** Reports a failure in one line, and returns the exit code. */
function exitCodeOf(error: unknown, command: Command): number {
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'EPIPE') return 0;
  if (error instanceof CommanderError) {
    if (error.exitCode === 0) return 0;
    if (error.code !== 'commander.help') note(`error: ${usageMessage(error, command)}`);
    return 2;
  }
  const blamed = error instanceof InputError ? error.option : undefined;
  note(`error: ${inFlagNames(command, messageOf(error), blamed)}`);
  if (process.env.SKYLOSS_DEBUG) console.error(error);
  return error instanceof InputError ? 2 : 1;
}

/** Runs one command line, and returns its exit code. */
export async function run(args: readonly string[]): Promise<number> {
  const program = new Command('skyloss')
    .description(ABOUT)
    .version(manifest.version)
    .addHelpText('after', GUIDE)
    .configureOutput({ outputError: () => undefined })
    .exitOverride();
  const wanted = args[0] === 'help' ? args[1] : args[0];
  let running = program;
  try {
    for (const [name, summary, load] of COMMANDS) {
      const command = program.command(name).summary(summary);
      if (name !== wanted) continue;
      running = command.description(`${summary[0].toUpperCase()}${summary.slice(1)}.`);
      (await load()).define(command);
      refuseRepeats(command);
    }
    await program.parseAsync(args.length > 0 ? args : ['--help'], { from: 'user' });
    return Number(process.exitCode ?? 0);
  } catch (error) {
    return interruption() ?? exitCodeOf(error, running);
  }
}
