// Sorts many files into the sources that they make, so that a long series need not be open all at once.
import { InputError } from '../quantities/errors.js';
import { headersOf, type WeatherFile } from './catalogue.js';
import { groupsOf } from './entry.js';
import { isOfCloud, ROLES } from './roles.js';
import type { WeatherOptions } from './types.js';

export interface Holding {
  /** It holds the temperature, which sets a source's times. */
  readonly leads: boolean;
  readonly isUseful: boolean;
  /** One time's levels may be spread over several such files, as in GRIB. */
  readonly isPiecemeal: boolean;
  /** Empty if what it holds is good for any time, as the ground's height is. */
  readonly times: readonly string[];
}

/** Without `cloud`, a file's liquid and rain are of no use. */
export async function holdingOf(file: WeatherFile, options: WeatherOptions, cloud = false): Promise<Holding> {
  const opened: { close(): void }[] = [];
  const headers = await headersOf([file], options, opened).finally(() => opened.forEach((one) => one.close()));
  const held = headers
    .flatMap(({ contents }) => contents.held.flat())
    .filter(({ role }) => cloud || !isOfCloud(ROLES[role].part));
  const times = held.flatMap((entry) => (entry.role === 'surfaceHeight' ? [] : entry.times));
  return {
    leads: held.some(({ role }) => role === 'temperature'),
    isUseful: held.length > 0,
    isPiecemeal: headers.some(({ format }) => format.isPiecemeal),
    times: [...new Set(times)].filter((time) => time !== undefined),
  };
}

/** GRIB files of temperature that share a time are one group. Any other file of it is a group by itself. */
function leadingGroups<T extends Holding>(leaders: readonly T[]): T[][] {
  const joinedTo = new Map<T, T>();
  const rootOf = (file: T): T => (joinedTo.has(file) ? rootOf(joinedTo.get(file) as T) : file);
  const firstAt = new Map<string, T>();
  for (const file of leaders.filter(({ isPiecemeal }) => isPiecemeal)) {
    for (const time of file.times) {
      const [own, earlier] = [rootOf(file), rootOf(firstAt.get(time) ?? file)];
      if (own !== earlier) joinedTo.set(own, earlier);
      firstAt.set(time, earlier);
    }
  }
  return groupsOf(leaders, rootOf);
}

/** Each group is files of temperature, then the files of other fields that share any of their times. */
export function groupHoldings(files: readonly (Holding & { readonly path: string })[]): string[][] {
  const leaders = files.filter(({ leads }) => leads);
  // Opening them will say what they lack.
  if (leaders.length === 0) return [files.map(({ path }) => path)];
  const companions = files.filter(({ leads, isUseful }) => isUseful && !leads);
  const timeless = companions.filter(({ times }) => times.length === 0).map(({ path }) => path);
  const pathsAt = new Map<string, string[]>();
  for (const { path, times } of companions)
    for (const time of times) if (!pathsAt.get(time)?.push(path)) pathsAt.set(time, [path]);
  const groups = leadingGroups(leaders).map((own) => {
    const sharing = own.flatMap(({ times }) => times).flatMap((time) => pathsAt.get(time) ?? []);
    return [...own.map(({ path }) => path), ...[...new Set([...sharing, ...timeless])].sort()];
  });
  const used = new Set(groups.flat());
  // A GRIB file of winds is one of a set that is downloaded whole, but a NetCDF file may be a step in another layout.
  const stray = files.find(({ path, isUseful, isPiecemeal }) => !used.has(path) && (isUseful || !isPiecemeal));
  if (!stray) return groups;
  throw new InputError(
    `${stray.path} has no temperature on levels, and shares no time with a file that has`,
    'weather',
  );
}
