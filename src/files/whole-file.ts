import { accessSync, constants, existsSync, realpathSync, rmSync, statSync, type BigIntStats } from 'node:fs';
import { open, rename, writeFile, type FileHandle } from 'node:fs/promises';
import { basename, dirname, join, parse } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { InputError, messageOf, shown } from '../quantities/errors.js';

type Piece = string | Uint8Array;
export type FileContent = Piece | Iterable<Piece> | AsyncIterable<Piece>;

/** Writes a file's parts in any order. */
export type FileFiller = (file: FileHandle) => Promise<void>;

const MAX_NAME_BYTES = 255;

const unfinished = new Set<string>();

function removeUnfinished(): void {
  for (const path of unfinished) rmSync(path, { force: true });
}

/** In whole numbers, since Windows numbers its files with more bits than a float64 holds. */
function statOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true });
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

/** A device or a named pipe, which takes bytes only in order. */
export const isStream = (path: string): boolean => statOf(path)?.isFile() === false;

/** True if both paths lead to one existing file. */
export function isSameFile(path: string, other: string): boolean {
  const [a, b] = [statOf(path), statOf(other)];
  if (!a?.isFile() || a.ino !== b?.ino || a.dev !== b.dev) return false;
  // Some network drives give every file the number 0.
  return a.ino !== 0n || realpathSync.native(path) === realpathSync.native(other);
}

/** On Windows a file that any program has open cannot be replaced, and a virus scanner opens every new one briefly. */
const RETRIES_MS = [20, 100, 400];

async function renamePatiently(from: string, to: string): Promise<void> {
  for (const ms of RETRIES_MS) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (!['EPERM', 'EACCES', 'EBUSY'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      await delay(ms);
    }
  }
  return rename(from, to);
}

/** Gives a finished draft a free name beside its target, such as `loss-2.csv`, and returns where it is. */
async function keepBeside(draft: string, target: string): Promise<string> {
  const { dir, name, ext } = parse(target);
  let number = 2;
  while (existsSync(join(dir, `${name}-${number}${ext}`))) number++;
  const beside = join(dir, `${name}-${number}${ext}`);
  return rename(draft, beside).then(
    () => beside,
    () => draft,
  );
}

export interface WholeFileOptions {
  readonly signal?: AbortSignal;
  /** If the finished file cannot take its name, it is kept under another, which the error gives. */
  readonly isPrecious?: boolean;
}

/**
 * Writes a file whole or not at all: into a hidden neighbour, which takes its name once it is safely on disk. If the
 * content throws, `signal` is aborted or the process exits first, whatever was at `path` stays as it was.
 */
export async function writeWholeFile(
  path: string,
  content: FileContent | FileFiller,
  { signal, isPrecious }: WholeFileOptions = {},
): Promise<void> {
  const existing = statOf(path);
  // Renaming would replace a device or a named pipe with a file.
  if (existing && !existing.isFile()) {
    if (typeof content !== 'function') return writeFile(path, content, { signal });
    throw new InputError(`cannot write ${shown(path)}: so large a result needs a plain file`);
  }

  const target = existing ? realpathSync(path) : path;
  const draft = join(dirname(target), `.skyloss-${crypto.randomUUID()}.tmp`);
  if (unfinished.size === 0) process.on('exit', removeUnfinished);
  unfinished.add(draft);
  try {
    const file = await open(draft, 'wx');
    try {
      if (existing) await file.chmod(Number(existing.mode));
      await (typeof content === 'function' ? content(file) : writeFile(file, content, { signal }));
      await file.sync();
    } finally {
      await file.close();
    }
    signal?.throwIfAborted();
    await renamePatiently(draft, target).catch(async (cause: unknown) => {
      if (!isPrecious || !existsSync(draft)) throw cause;
      unfinished.delete(draft);
      const { code = messageOf(cause) } = cause as NodeJS.ErrnoException;
      const kept = await keepBeside(draft, target);
      throw new Error(`cannot replace ${path} (${code}); is it open in another program? The result is in ${kept}`, {
        cause,
      });
    });
  } finally {
    if (unfinished.delete(draft)) rmSync(draft, { force: true });
    if (unfinished.size === 0) process.off('exit', removeUnfinished);
  }
}
