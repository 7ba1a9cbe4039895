import type { Command } from 'commander';

/** Library options whose flags are not just their names without the unit. */
const FLAGS_OF: Readonly<Record<string, readonly string[]>> = {
  frequency: ['freq'],
  frequencies: ['freq'],
  elevations: ['elevation'],
  freeSpaceElevations: ['freeSpaceElevation'],
  heights: ['height'],
  latitude: ['lat'],
  longitude: ['lon'],
};

const UNIT = /(GHz|Deg|Km|HPa|GM3|KgM2|Percent|MUnits|NPerKm|K|M|N)$/;

function flagOf(command: Command, option: string): string | undefined {
  const stem = option.replace(UNIT, '');
  const keys = [option, stem, ...(FLAGS_OF[stem] ?? [])];
  return command.options.find((flag) => flag.long === option || keys.includes(flag.attributeName()))?.long;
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
