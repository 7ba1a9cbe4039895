import { Option, type Command } from 'commander';
import { parseValue, parseValues } from '../../tables/values.js';
import { InputError, shown } from '../../input/errors.js';
import { checkedChoice } from '../../input/options.js';
import type { Quantity } from '../../input/quantities.js';

/** A flag whose text `parse` reads. `name` is the flag itself, for an error to blame. */
export function parsedFlag<T>(usage: string, description: string, parse: (text: string, name: string) => T): Option {
  const option = new Option(usage, description);
  return option.argParser((text) => parse(text, option.long ?? usage));
}

/** A flag that takes one number, with or without a unit. */
export function numberFlag(usage: string, description: string, quantity: Quantity): Option {
  return parsedFlag(usage, description, (text, name) => parseValue(text, quantity, name));
}

/** A flag that takes numbers and ranges, and gives a Float64Array. */
export function listFlag(usage: string, description: string, quantity: Quantity, maxCount?: number): Option {
  return parsedFlag(usage, description, (text, name) => parseValues(text, quantity, name, maxCount));
}

export function integerFlag(usage: string, description: string, min: number, max: number): Option {
  return parsedFlag(usage, description, (text, name) => {
    if (/^[+-]?\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InputError(`${name} ${shown(text)} is not a whole number from ${min} to ${max}`, name);
  });
}

/** A flag that takes one of some words or numbers. Its help lists them. */
export function choiceFlag<T extends string | number>(usage: string, about: string, choices: readonly T[]): Option {
  return parsedFlag(usage, `${about}: ${choices.join(', ')}`, (text, name) =>
    checkedChoice(name, choices.find((choice) => `${choice}` === text.toLowerCase()) ?? text, choices, name),
  );
}

/** Ends a command's help with examples: what each is for, and what follows `skyloss <command>`. */
export function addExamples(
  command: Command,
  examples: readonly (readonly [purpose: string, flags: string])[],
): Command {
  const lines = examples.map(([purpose, flags]) => `  # ${purpose}\n  ${`skyloss ${command.name()} ${flags}`.trim()}`);
  return command.addHelpText('after', `\nExamples:\n${lines.join('\n\n')}`);
}
