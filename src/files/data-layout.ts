import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import envPaths from 'env-paths';
import { InputError, messageOf, shown } from '../quantities/errors.js';

/** The layout that this release writes: `<set's folder>/<ITU's name>.txt.gz`. A folder without a marker has it too. */
export const DATA_FORMAT = 1;
export const MARKER = 'skyloss-data.json';

/**
 * An addition is written to a folder named `.adding-*`, which no reader sees, and takes effect as one rename to
 * `.added-*`. Its files are then moved into place. Readers look in both, so an interruption leaves all or nothing.
 */
export const ADDING = '.adding-';
export const ADDED = '.added-';

/** `folder`, else SKYLOSS_DATA, else the user's own data folder. */
export function dataFolderPath(folder: unknown): string {
  if (folder !== undefined && (typeof folder !== 'string' || folder === '')) {
    throw new InputError(`the data folder must be a path, not ${shown(folder)}`, 'data');
  }
  const path = resolve(folder ?? (process.env.SKYLOSS_DATA || envPaths('skyloss', { suffix: '' }).data));
  if (existsSync(path) && !statSync(path).isDirectory()) {
    throw new InputError(`the data folder ${path} is a file; "skyloss data add" takes files into a folder`, 'data');
  }
  return path;
}

/** The names in a folder, in order; none if it does not exist. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) return [];
    throw new InputError(`cannot read the folder ${folder}: ${messageOf(error)}`);
  }
}

/** Refuses a folder that a later release has laid out in another way. */
export function checkFormat(folder: string): void {
  const marker = join(folder, MARKER);
  if (!existsSync(marker)) return;
  let format: unknown;
  try {
    format = JSON.parse(readFileSync(marker, 'utf8')).format;
  } catch {
    throw new InputError(`${marker} is damaged; delete it`, 'data');
  }
  if (format === DATA_FORMAT) return;
  throw new InputError(`${folder} has format ${shown(format)}, not ${DATA_FORMAT}; update skyloss to use it`, 'data');
}

/** A file's name without its folders and extensions, in lower case, as ITU's names vary in case. */
export function stemOf(name: string): string {
  return name
    .slice(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1)
    .toLowerCase()
    .replace(/(\.(txt|dat|csv))?(\.gz)?$/, '');
}

/** The additions that took effect but are not yet in place, oldest first. */
export const pendingIn = (folder: string): string[] => namesIn(folder).filter((name) => name.startsWith(ADDED));

/** Where each file of one set's folder is, by its stem. The packed copy, which `data add` writes, comes first. */
export function filesOfSet(folder: string, setFolder: string): Map<string, string> {
  const files = new Map<string, string>();
  for (const root of ['', ...pendingIn(folder)]) {
    const names = namesIn(join(folder, root, setFolder));
    for (const name of [...names, ...names.filter((name) => name.endsWith('.txt.gz'))]) {
      files.set(stemOf(name), join(folder, root, setFolder, name));
    }
  }
  return files;
}
