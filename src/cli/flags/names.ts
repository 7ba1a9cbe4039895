import type { Command } from 'commander';
import { OPTIONS, type OptionKey } from '../../quantities/inputs.js';

function flagOf(command: Command, option: string): string | undefined {
  const isNamed = (key: string): boolean => key === option || OPTIONS[key as OptionKey]?.plural === option;
  return command.options.find((flag) => flag.long === option || isNamed(flag.attributeName()))?.long;
}

/** A message of the library in the command's terms: `totalPressureHPa` becomes `--total-pressure`. */
export function inFlagNames(command: Command, message: string, blamed?: string): string {
  const choice = /^(give (?:only )?one of )([\w, ]+)$/.exec(message);
  const flags = choice?.[2].split(', ').flatMap((option) => flagOf(command, option) ?? []) ?? [];
  if (choice && flags.length > 0) return (flags.length > 1 ? choice[1] : 'give ') + flags.join(', ');

  // Quoted text is the user's own. A name of one word is an option only where it is the subject.
  const text = message.replace(
    /"(?:[^"\\]|\\.)*"|(?<![\w/.-])[a-z]+[A-Z]\w*(?![\w/-]|\.\w)|^[a-z]+(?= does not apply| is missing)/g,
    (word) => flagOf(command, word) ?? word,
  );
  const flag = blamed === undefined ? undefined : flagOf(command, blamed);
  return flag === undefined || text.includes(flag) ? text : `${flag}: ${text}`;
}
