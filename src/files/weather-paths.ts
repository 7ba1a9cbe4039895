import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, normalize, resolve, sep } from 'node:path';
import { blockingSource, type ByteSource } from '../formats/netcdf/byte-source.js';
import { fileKindOf } from '../formats/netcdf/open.js';
import { isAnnex3File } from '../weather/annex3.js';
import { isWeatherKind, type WeatherFile } from '../weather/catalogue.js';
import { openSources } from '../weather/open.js';
import type { WeatherOptions, WeatherSource } from '../weather/types.js';
import { InputError, shown } from '../input/errors.js';
import { openFileSource } from './file-source.js';

type OpenByteSource = ByteSource & { close(): void };

export function openByteSource(path: string): OpenByteSource {
  const file = openFileSource(path);
  const name = basename(path);
  const source = blockingSource(name, file.size, (offset, target) => {
    if (file.readInto(offset, target) < target.length)
      throw new InputError(`${name} became shorter while it was being read`);
  });
  return { ...source, close: file.close };
}

/** Of the files that a folder or a pattern gives, those of weather: not indexes, notes or pictures. */
async function weatherAmong(paths: readonly string[]): Promise<string[]> {
  const annex3 = paths.filter((path) => isAnnex3File(basename(path)));
  if (annex3.length > 0) return annex3;
  const found: string[] = [];
  for (const path of paths.filter((some) => statSync(some, { throwIfNoEntry: false })?.isFile()).sort()) {
    const source = openByteSource(path);
    const kind = await fileKindOf(source).finally(source.close);
    // A download that failed must not pass for a time that was never asked for.
    const isNamedSo = /\.(nc4?|gri?b[12]?)(\.gz)?$/i.test(path);
    if (isNamedSo || isWeatherKind(kind) || /\.zip$/i.test(path)) found.push(path);
  }
  return found;
}

async function matchesOf(pattern: string): Promise<string[]> {
  const { glob } = await import('tinyglobby');
  const slashed = sep === '/' ? pattern : pattern.replaceAll(sep, '/');
  const literal = /^[^*?[{]*\//.exec(slashed)?.[0] ?? '';
  const matches = await glob(slashed.slice(literal.length), { cwd: resolve(literal), expandDirectories: false });
  return matches.map((match) => join(literal, match));
}

/** The files that a folder or a pattern stands for. One file of P.835 Annex 3 stands for its folder. */
async function filesAt(path: string): Promise<string[] | undefined> {
  if (typeof path !== 'string') throw new InputError(`a weather file's path must be text, not ${shown(path)}`);
  if (!existsSync(path)) {
    if (!/[*?[{]/.test(path)) return undefined;
    const matches = await weatherAmong(await matchesOf(path));
    if (matches.length === 0) throw new InputError(`no NetCDF or GRIB file matches ${path}`, 'weather');
    return matches;
  }
  const folder = statSync(path).isDirectory() ? path : isAnnex3File(basename(path)) ? dirname(path) : undefined;
  if (folder === undefined) return undefined;
  const names = readdirSync(folder).filter((name) => !name.startsWith('.'));
  const files = await weatherAmong(names.map((name) => join(folder, name)));
  if (files.length > 0) return files;
  throw new InputError(
    `${path} is a folder without NetCDF or GRIB files, or those of P.835 Annex 3 (hght.bin and others); ` +
      `for the folders within it, give ${shown(join(path, '**'))}`,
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

export async function openWeatherPaths(paths: readonly string[], options: WeatherOptions): Promise<WeatherSource> {
  const sources: (OpenByteSource & WeatherFile)[] = [];
  const release = (): void => sources.splice(0).forEach((source) => source.close());
  try {
    for (const [path, isIncidental] of await expanded(paths))
      sources.push(Object.assign(openByteSource(path), { isIncidental }));
    return await openSources(sources, options, release);
  } catch (error) {
    release();
    throw error;
  }
}
