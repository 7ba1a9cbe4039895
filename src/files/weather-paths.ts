import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, normalize, resolve, sep } from 'node:path';
import { blockingSource } from '../formats/netcdf/byte-source.js';
import { isAnnex3File } from '../weather/annex3.js';
import { isArchive, type WeatherFile } from '../weather/catalogue.js';
import { FORMAT_NAMES, formatOf, isNamedAsWeather } from '../weather/formats.js';
import { openSources } from '../weather/open.js';
import type { WeatherOptions, WeatherSource } from '../weather/types.js';
import { InputError, shown } from '../quantities/errors.js';
import { openFileSource, STANDARD_INPUT } from './file-source.js';
import { openFolderSource, type PathGuard } from './folder-source.js';

type OpenFile = WeatherFile & { close(): void };

function kindOf(path: string): 'file' | 'folder' | undefined {
  const stats = path !== STANDARD_INPUT && existsSync(path) ? statSync(path) : undefined;
  return stats?.isDirectory() ? 'folder' : stats?.isFile() ? 'file' : undefined;
}

export function openPath(path: string, guard?: PathGuard): OpenFile {
  if (kindOf(path) === 'folder') return { ...openFolderSource(path, guard), close: () => undefined };
  const file = openFileSource(path);
  const name = basename(path);
  const source = blockingSource(name, file.size, (offset, target) => {
    if (file.readInto(offset, target) < target.length)
      throw new InputError(`${name} became shorter while it was being read`);
  });
  return { ...source, close: file.close };
}

async function isWeather(path: string): Promise<boolean> {
  const source = openPath(path);
  try {
    return !(await isArchive(source)) && (await formatOf(source)) !== undefined;
  } finally {
    source.close();
  }
}

/** Of what a folder or a pattern gives, the files of weather: not indexes, notes or pictures. Without any, the stores. */
async function weatherAmong(paths: readonly string[]): Promise<string[]> {
  const annex3 = paths.filter((path) => isAnnex3File(basename(path)));
  if (annex3.length > 0) return annex3;
  const found: string[] = [];
  for (const path of paths.filter((some) => kindOf(some) === 'file').sort()) {
    // A download that failed must not pass for a time that was never asked for.
    if (isNamedAsWeather(path) || /\.zip$/i.test(path) || (await isWeather(path))) found.push(path);
  }
  if (found.length > 0) return found;
  for (const path of paths.filter((some) => kindOf(some) === 'folder').sort()) {
    const isWithin = found.some((store) => path.startsWith(store + sep));
    if (!isWithin && (isNamedAsWeather(path) || (await isWeather(path)))) found.push(path);
  }
  // The work folder of a run of statistics is a Zarr store too.
  return found.filter((store) => !existsSync(join(store, 'run.json')));
}

async function matchesOf(pattern: string): Promise<string[]> {
  const { glob } = await import('tinyglobby');
  const slashed = sep === '/' ? pattern : pattern.replaceAll(sep, '/');
  const literal = /^[^*?[{]*\//.exec(slashed)?.[0] ?? '';
  const matches = await glob(slashed.slice(literal.length), {
    cwd: resolve(literal),
    expandDirectories: false,
    onlyFiles: false,
  });
  return matches.map((match) => join(literal, match.replace(/\/$/, '')));
}

/** The files that a folder or a pattern stands for. One file of P.835 Annex 3 stands for its folder. */
async function filesAt(path: string): Promise<string[] | undefined> {
  if (typeof path !== 'string') throw new InputError(`a weather file's path must be text, not ${shown(path)}`);
  if (!existsSync(path)) {
    if (!/[*?[{]/.test(path)) return undefined;
    const matches = await weatherAmong(await matchesOf(path));
    if (matches.length === 0) throw new InputError(`no ${FORMAT_NAMES} matches ${path}`, 'weather');
    return matches;
  }
  const folder = statSync(path).isDirectory() ? path : isAnnex3File(basename(path)) ? dirname(path) : undefined;
  if (folder === undefined || (await isWeather(folder))) return undefined;
  const names = readdirSync(folder).filter((name) => !name.startsWith('.'));
  const files = await weatherAmong(names.map((name) => join(folder, name)));
  if (files.length > 0) return files;
  const hasFolders = names.some((name) => kindOf(join(folder, name)) === 'folder');
  const advice = hasFolders ? `; if the weather is in the folders within it, give ${shown(join(path, '**'))}` : '';
  throw new InputError(
    `${path} is a folder without ${FORMAT_NAMES}, or the files of P.835 Annex 3 (hght.bin and others)${advice}`,
  );
}

/** Each file once, and whether it came only with a folder or a pattern. */
async function expanded(paths: readonly string[]): Promise<Map<string, boolean>> {
  const files = new Map<string, boolean>();
  for (const path of paths) {
    const within = await filesAt(path);
    for (const file of within ?? [path]) files.set(normalize(file), Boolean(within) && (files.get(file) ?? true));
  }
  return files;
}

/** Replaces folders and patterns by the files that they stand for. */
export async function expandWeatherPaths(paths: readonly string[]): Promise<string[]> {
  return [...(await expanded(paths)).keys()];
}

/** The files within a store pass through `guard`. */
export async function openWeatherPaths(
  paths: readonly string[],
  options: WeatherOptions,
  guard?: PathGuard,
): Promise<WeatherSource> {
  const sources: OpenFile[] = [];
  const release = (): void => sources.splice(0).forEach((source) => source.close());
  try {
    for (const [path, isIncidental] of await expanded(paths))
      sources.push(Object.assign(openPath(path, guard), { isIncidental }));
    return await openSources(sources, options, release);
  } catch (error) {
    release();
    throw error;
  }
}
