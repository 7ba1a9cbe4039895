import { setImmediate } from 'node:timers/promises';
import { openByteSource } from '../files/weather-paths.js';
import { openNetcdf } from '../formats/netcdf/open.js';
import { catalogueOf, type Entry } from '../weather/catalogue.js';
import { InputError } from '../input/errors.js';

interface Holding {
  readonly path: string;
  /** It holds the temperature, which sets a source's times; or nothing of use, which opening it will explain. */
  readonly leads: boolean;
  /** Empty if what it holds is good for any time, as the ground's height is. */
  readonly times: readonly string[];
}

async function entriesOf(path: string): Promise<Entry[]> {
  const source = openByteSource(path);
  try {
    const dataset = await openNetcdf(source);
    return await catalogueOf([dataset]).finally(() => dataset.close());
  } finally {
    source.close();
  }
}

async function holdingOf(path: string): Promise<Holding> {
  const entries = await entriesOf(path);
  const times = entries.flatMap((entry) => (entry.role === 'surfaceHeight' ? [] : entry.times));
  return {
    path,
    leads: entries.length === 0 || entries.some(({ role }) => role === 'temperature'),
    times: [...new Set(times)].filter((time) => time !== undefined),
  };
}

/**
 * Sorts files into those that are opened together: each file of temperatures, then the files of surface fields,
 * heights or humidity that share any of its times. `onFile` is called after each file, and may throw.
 */
export async function groupFiles(paths: readonly string[], onFile: () => void): Promise<string[][]> {
  const holdings: Holding[] = [];
  for (const path of paths) {
    holdings.push(await holdingOf(path));
    await setImmediate(); // Headers are read synchronously, and Ctrl-C must be heard between them.
    onFile();
  }
  const companions = holdings.filter(({ leads }) => !leads);
  const timeless = companions.filter(({ times }) => times.length === 0).map(({ path }) => path);
  const pathsAt = new Map<string, string[]>();
  for (const { path, times } of companions) {
    for (const time of times) pathsAt.set(time, [...(pathsAt.get(time) ?? []), path]);
  }
  const groups = holdings
    .filter(({ leads }) => leads)
    .map(({ path, times }) => [
      path,
      ...[...new Set(times.flatMap((t) => pathsAt.get(t) ?? []).concat(timeless))].sort(),
    ]);
  const used = new Set(groups.flat());
  const stray = companions.find(({ path }) => !used.has(path));
  if (!stray) return groups;
  throw new InputError(
    `${stray.path} has no temperature on levels, and shares no time with a file that has`,
    'weather',
  );
}
