import { openNetcdf } from '../formats/netcdf/open.js';
import { catalogueOf } from '../formats/weather/catalogue.js';
import { InputError } from '../input/errors.js';
import { annex3FolderOf, openByteSource } from './weather-paths.js';

interface Content {
  readonly path: string;
  /** It holds temperature on levels; or nothing of use, which opening it will then say. */
  readonly leads: boolean;
  /** Empty if it holds for all times. */
  readonly times: readonly string[];
}

async function contentOf(path: string): Promise<Content> {
  if (annex3FolderOf(path) !== undefined) return { path, leads: true, times: [] };
  const source = openByteSource(path);
  try {
    const dataset = await openNetcdf(source);
    const entries = await catalogueOf([dataset]).finally(() => dataset.close());
    const times = entries
      .flatMap((entry) => (entry.role === 'surfaceHeight' ? [] : entry.times))
      .filter((time) => time !== undefined);
    return {
      path,
      leads: entries.length === 0 || entries.some(({ role }) => role === 'temperature'),
      times: [...new Set(times)],
    };
  } finally {
    source.close();
  }
}

/** Sorts many files into sources: each file of temperatures first, then the other files that hold any of its times. */
export async function groupWeatherFiles(paths: readonly string[]): Promise<string[][]> {
  const contents = [];
  for (const path of paths) contents.push(await contentOf(path));
  const others = contents.filter(({ leads }) => !leads);
  const byTime = new Map<string, string[]>();
  for (const { path, times } of others) for (const time of times) byTime.set(time, [...(byTime.get(time) ?? []), path]);
  const timeless = others.filter(({ times }) => times.length === 0).map(({ path }) => path);
  const groups = contents
    .filter(({ leads }) => leads)
    .map(({ path, times }) => [...new Set([path, ...times.flatMap((time) => byTime.get(time) ?? []), ...timeless])]);
  const used = new Set(groups.flat());
  const stray = others.find(({ path }) => !used.has(path));
  if (stray)
    throw new InputError(`${stray.path} has no temperature on levels, and shares no time with a file that has`);
  return groups;
}
