import { closeSync, constants, existsSync, fstatSync, openSync, readSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { shownSize } from '../formats/bytes.js';
import type { FolderSource } from '../formats/folder-source.js';
import { InputError, messageOf } from '../quantities/errors.js';

/** Gives the real path of a file or folder that exists, or rejects if it may not be touched. */
export type PathGuard = (path: string) => Promise<string>;

const MAX_READ_BYTES = 2 ** 30;

function readPart(path: string, offset = 0, length = Infinity): Uint8Array {
  // Opening a named pipe would otherwise wait for ever.
  const descriptor = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
  try {
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) throw new Error('it is not a plain file');
    const start = offset < 0 ? Math.max(0, stats.size + offset) : offset;
    const wanted = Math.max(0, Math.min(length, stats.size - start));
    if (wanted > MAX_READ_BYTES) throw new Error(`it is past the limit of ${shownSize(MAX_READ_BYTES)}`);
    const bytes = new Uint8Array(wanted);
    return bytes.subarray(0, wanted && readSync(descriptor, bytes, 0, wanted, start));
  } finally {
    closeSync(descriptor);
  }
}

/** Every file that is read passes through `guard`, since a link within the folder may lead out of it. */
export function openFolderSource(folder: string, guard?: PathGuard): FolderSource {
  return {
    name: basename(resolve(folder)),
    list: () => readdir(folder),
    async read(name, part) {
      const path = join(folder, name);
      if (!existsSync(path)) return undefined;
      const real = guard ? await guard(path) : path;
      try {
        return readPart(real, part?.offset, part?.length);
      } catch (error) {
        throw new InputError(`cannot read ${path}: ${messageOf(error)}`);
      }
    },
  };
}
