// The temperature sets a source's grid, levels and times.
import { InputError } from '../quantities/errors.js';
import type { Catalogue } from './catalogue.js';
import { candidatesFor, onlyOne, type Timed } from './choose.js';
import { groupsOf, type Entry } from './entry.js';
import { checkLevelCount, distinctLevels, hasCoefficients, sharesLevels } from './pressures.js';
import type { WeatherOptions } from './types.js';

function whyNoTemperature({ name, names, whyNoGrid }: Catalogue, others: readonly Entry[]): string {
  const levels = others.find((entry) => entry.levels.kind === 'model')?.levels;
  if (levels?.kind === 'model') {
    return (
      `${name} has its temperature on ${levels.words}, with nothing that gives their pressures; ` +
      'get the pressure on those levels too, or the product on pressure levels'
    );
  }
  if (names.length === 0) return `${name} ${whyNoGrid}`;
  const held = names.slice(0, 12).join(', ');
  return `${name} has no temperature on pressure levels, only ${held}; a file of surface fields goes beside one of levels`;
}

/** GFS has temperatures on several kinds of level. The profile is the one with most. */
const rank = (entry: Entry): number =>
  4 * distinctLevels(entry).length + 2 * Number(!entry.refusal) + Number(entry.isCertain);

function best(entries: readonly Entry[]): Entry[] {
  const top = entries.reduce((most, entry) => Math.max(most, rank(entry)), 0);
  return entries.filter((entry) => rank(entry) === top);
}

function soleAtOneTime(rivals: readonly Timed[]): Timed[] {
  const entries = [...new Set(rivals.map(({ entry }) => entry))];
  const [{ fileName, levels, times }] = entries;
  const other = entries.find((entry) => entry.fileName !== fileName && entry.levels.kind === levels.kind);
  if (other) {
    const time = times[rivals[0].step];
    throw new InputError(
      `${fileName} and ${other.fileName} both hold temperature on levels${time ? ` at ${time}` : ''}; give one of them`,
    );
  }
  const chosen = onlyOne(best(entries), 'temperature');
  return rivals.filter(({ entry }) => entry === chosen);
}

/** The temperature at each of the source's times: in its file's order, or in order of time if there are several. */
export function timelineOf(catalogue: Catalogue, options: WeatherOptions): Timed[] {
  const all = candidatesFor(catalogue, 'temperature', options);
  const pressures = candidatesFor(catalogue, 'pressure', options);
  const usable = all.filter(
    (entry) =>
      entry.levels.kind === 'pressure' ||
      hasCoefficients(entry) ||
      pressures.some((pressure) => sharesLevels(pressure, entry)),
  );
  const profiles = usable.filter((entry) => distinctLevels(entry).length > 1);
  if (profiles.length === 0) {
    const [single] = usable;
    if (single?.refusal) throw single.refusal;
    if (single) checkLevelCount(single);
    throw new InputError(whyNoTemperature(catalogue, all));
  }
  const leaders = groupsOf(profiles, ({ fileName }) => fileName).flatMap((own) => {
    const names = groupsOf(best(own), ({ name }) => name).map(([first]) => first);
    const { name } = onlyOne(names, 'temperature');
    return own.filter((entry) => entry.name === name);
  });
  const steps = leaders.flatMap((entry) => entry.times.map((_, step) => ({ entry, step })));
  if (leaders.length === 1) return steps;
  const timeOf = ({ entry, step }: Timed): string => entry.times[step] ?? '';
  return groupsOf(steps, timeOf)
    .sort(([a], [b]) => (timeOf(a) < timeOf(b) ? -1 : 1))
    .flatMap(soleAtOneTime);
}
