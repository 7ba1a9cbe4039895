import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { blockingSource, type ByteSource } from '../formats/netcdf/byte-source.js';

import { isAnnex3File } from '../weather/annex3.js';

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

/** A folder stands for the files of P.835 Annex 3 within it. So does one of those files, for its folder's. */
function annex3FolderOf(path: string): string | undefined {
  if (typeof path !== 'string') throw new InputError(`a weather file's path must be text, not ${shown(path)}`);
  if (!existsSync(path)) return undefined;
  return statSync(path).isDirectory() ? path : isAnnex3File(basename(path)) ? dirname(path) : undefined;
}

function filesAt(path: string): string[] {
  const folder = annex3FolderOf(path);
  if (folder === undefined) return [path];
  const names = readdirSync(folder).filter(isAnnex3File);
  if (names.length === 0)
    throw new InputError(
      `${path} is a folder without the files of P.835 Annex 3 (hght.bin and others); name a NetCDF file`,
    );
  return names.map((name) => join(folder, name));
}

export async function openWeatherPaths(paths: readonly string[], options: WeatherOptions): Promise<WeatherSource> {
  const sources: OpenByteSource[] = [];
  const release = (): void => sources.splice(0).forEach((source) => source.close());
  try {
    for (const path of new Set(paths.flatMap(filesAt))) sources.push(openByteSource(path));
    return await openSources(sources, options, release);
  } catch (error) {
    release();
    throw error;
  }
}
