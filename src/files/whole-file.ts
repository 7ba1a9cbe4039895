import { accessSync, constants, realpathSync, rmSync, statSync, type Stats } from 'node:fs';
import { open, rename, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { InputError, shown } from '../input/errors.js';

type Piece = string | Uint8Array;
export type FileContent = Piece | Iterable<Piece> | AsyncIterable<Piece>;

const MAX_NAME_BYTES = 255;

const unfinished = new Set<string>();

function removeUnfinished(): void {
  for (const path of unfinished) rmSync(path, { force: true });
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Refuses a path at which no file can be written, so that the fault shows before the work and not after it. */
export function checkWritable(path: string, option: string): void {
  const refuse = (fault: string): InputError => new InputError(`cannot write ${shown(path)}: ${fault}`, option);
  const existing = statOf(path);
  if (path === '' || /[\\/]$/.test(path) || existing?.isDirectory()) throw refuse('give a file, not a folder');
  if (Buffer.byteLength(basename(path)) > MAX_NAME_BYTES) throw refuse('its name is too long');
  const folder = dirname(existing?.isFile() ? realpathSync(path) : path);
  if (!statOf(folder)?.isDirectory()) throw refuse(`there is no folder ${shown(folder)}`);
  try {
    if (existing) accessSync(path, constants.W_OK);
    if (!existing || existing.isFile()) accessSync(folder, constants.W_OK);
  } catch {
    throw refuse('it, or its folder, is read-only');
  }
}

/** True if both paths lead to one existing file. */
export function isSameFile(path: string, other: string): boolean {
  const [a, b] = [statOf(path), statOf(other)];
  return a !== undefined && a.isFile() && a.ino === b?.ino && a.dev === b.dev;
}

/**
 * Writes a file whole or not at all: into a hidden neighbour, which takes its name once it is safely on disk. If the
 * content throws, `signal` is aborted or the process exits first, whatever was at `path` stays as it was.
 */
export async function writeWholeFile(path: string, content: FileContent, signal?: AbortSignal): Promise<void> {
  const existing = statOf(path);
  // Renaming would replace a device or a named pipe with a file.
  if (existing && !existing.isFile()) return writeFile(path, content, { signal });

  const target = existing ? realpathSync(path) : path;
  const draft = join(dirname(target), `.skyloss-${crypto.randomUUID()}.tmp`);
  if (unfinished.size === 0) process.on('exit', removeUnfinished);
  unfinished.add(draft);
  try {
    const file = await open(draft, 'wx');
    try {
      if (existing) await file.chmod(existing.mode);
      await writeFile(file, content, { signal });
      await file.sync();
    } finally {
      await file.close();
    }
    signal?.throwIfAborted();
    await rename(draft, target);
  } finally {
    rmSync(draft, { force: true });
    unfinished.delete(draft);
    if (unfinished.size === 0) process.off('exit', removeUnfinished);
  }
}
