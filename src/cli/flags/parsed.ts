// Flags of the command's own, which stand for no option of the library.
import { Option, type Command } from 'commander';
import { InputError, shown } from '../../quantities/errors.js';
import { checkedChoice } from '../../quantities/options.js';

/** A flag whose text `parse` reads. `name` is the flag itself, for an error to blame. */
export function parsedFlag<T>(usage: string, description: string, parse: (text: string, name: string) => T): Option {
  const option = new Option(usage, description);
  return option.argParser((text) => parse(text, option.long ?? usage));
}

export function parseInteger(text: string, name: string, min: number, max: number): number {
  if (/^[+-]?\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
  throw new InputError(`${name} ${shown(text)} is not a whole number from ${min} to ${max}`, name);
}

export function parseChoice<T extends string | number>(text: string, name: string, choices: readonly T[]): T {
  return checkedChoice(name, choices.find((choice) => `${choice}` === text.toLowerCase()) ?? text, choices, name);
}

export function integerFlag(usage: string, description: string, min: number, max: number): Option {
  return parsedFlag(usage, description, (text, name) => parseInteger(text, name, min, max));
}

/** A flag that takes one of some words or numbers. Its help lists them. */
export function choiceFlag<T extends string | number>(usage: string, about: string, choices: readonly T[]): Option {
  return parsedFlag(usage, `${about}: ${choices.join(', ')}`, (text, name) => parseChoice(text, name, choices));
}

/** Ends a command's help with examples: what each is for, and what follows `skyloss <command>`. */
export function addExamples(
  command: Command,
  examples: readonly (readonly [purpose: string, flags: string])[],
): Command {
  const lines = examples.map(([purpose, flags]) => `  # ${purpose}\n  ${`skyloss ${command.name()} ${flags}`.trim()}`);
  return command.addHelpText('after', `\nExamples:\n${lines.join('\n\n')}`);
}
