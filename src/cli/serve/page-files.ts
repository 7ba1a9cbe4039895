import { mkdir, readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { writeWholeFile } from '../../files/whole-file.js';
import { InputError, messageOf, shown } from '../../quantities/errors.js';

export const INDEX = 'index.html';

/** The page's files by name. They all lie in one folder. */
export type PageFiles = ReadonlyMap<string, Uint8Array>;

export async function readPageFiles(folder: string): Promise<PageFiles> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
  const names = entries.filter((entry) => entry.isFile()).map(({ name }) => name);
  if (!names.includes(INDEX)) throw new Error(`the page is missing from ${folder}; build or install it again`);
  return new Map(await Promise.all(names.map(async (name) => [name, await readFile(join(folder, name))] as const)));
}

/** Writes the page into a new or empty folder. The index comes last, so that no host serves half a page. */
export async function exportPageFiles(files: PageFiles, folder: string): Promise<void> {
  try {
    await mkdir(folder, { recursive: true });
  } catch (error) {
    throw new InputError(`cannot make the folder ${shown(folder)}: ${messageOf(error)}`);
  }
  if ((await readdir(folder)).length > 0) {
    throw new InputError(`the folder ${shown(folder)} is not empty; name a new one, so that nothing is overwritten`);
  }
  const ordered = [...files].sort(([a], [b]) => Number(a === INDEX) - Number(b === INDEX));
  for (const [name, bytes] of ordered) await writeWholeFile(join(folder, name), bytes);
}
