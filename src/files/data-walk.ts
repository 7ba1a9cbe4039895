import { existsSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gunzip, isGzip, isZip, zipEntries } from '../formats/archive.js';
import { shownSize, type ByteSource } from '../formats/bytes.js';
import { InputError } from '../quantities/errors.js';
import { namesIn } from './data-layout.js';
import { openFileSource } from './file-source.js';

/** Well above all of the products together, which are about 1400 files of about 1 MB. */
const MAX_FILES = 20_000;
const MAX_UNPACKED_BYTES = 4e9;
const MAX_ZIP_DEPTH = 4;
const MAX_INNER_ZIP_BYTES = 512e6;

/** A file that was found. It can be read only until the next one is asked for. */
export interface FoundFile {
  /** With the folders and zip files that it is in. */
  readonly path: string;
  /** It was named itself, not found within something. */
  readonly alone: boolean;
  /** Its content, unpacked if it is a gzip file. */
  bytes(maxBytes: number): Uint8Array;
}

/** Runs `read`, and names the file in any refusal. */
function naming<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}

function found(path: string, alone: boolean, size: number, read: (maxBytes: number) => Uint8Array): FoundFile {
  const bytes = (maxBytes: number): Uint8Array => {
    if (size > maxBytes)
      throw new InputError(`it is ${shownSize(size)}, but ITU's file is under ${shownSize(maxBytes)}`);
    const content = read(maxBytes);
    return isGzip(content) ? gunzip(content, maxBytes) : content;
  };
  return { path, alone, bytes: (maxBytes) => naming(path, () => bytes(maxBytes)) };
}

const isZipName = (name: string): boolean => /\.zip$/i.test(name);

/** Every file at `root`: a file, a folder or a zip file, with the folders and zip files within it. */
export function* filesAt(root: string): Generator<FoundFile> {
  const seenFolders = new Set<string>();
  let files = 0;
  let unpackedBytes = 0;

  function count(moreFiles: number, moreBytes: number): void {
    if ((files += moreFiles) > MAX_FILES) {
      throw new InputError(
        `${root} holds more than the limit of ${MAX_FILES} files; name ITU's own folder or zip file`,
      );
    }
    if ((unpackedBytes += moreBytes) > MAX_UNPACKED_BYTES) {
      throw new InputError(`${root} unpacks to more than the limit of ${shownSize(MAX_UNPACKED_BYTES)}`);
    }
  }

  function* inZip(path: string, zip: ByteSource | Uint8Array, depth: number): Generator<FoundFile> {
    if (depth > MAX_ZIP_DEPTH) throw new InputError(`${path}: zip files may be nested at most ${MAX_ZIP_DEPTH} deep`);
    const entries = naming(path, () => zipEntries(zip));
    count(
      entries.length,
      entries.reduce((sum, { size }) => sum + size, 0),
    );
    for (const entry of entries) {
      const inner = `${path}/${entry.name.replace(/\p{Cc}/gu, '?')}`;
      if (isZipName(inner))
        yield* inZip(
          inner,
          naming(inner, () => entry.bytes(MAX_INNER_ZIP_BYTES)),
          depth + 1,
        );
      else yield found(inner, false, entry.size, entry.bytes);
    }
  }

  function* inFile(path: string): Generator<FoundFile> {
    const source = openFileSource(path);
    try {
      if (isZipName(path) || (path === root && isZip(source.read(0, 4)))) yield* inZip(path, source, 1);
      else yield found(path, path === root, source.size, () => source.read(0, source.size));
    } finally {
      source.close();
    }
  }

  function* inFolder(folder: string): Generator<FoundFile> {
    const real = realpathSync(folder);
    if (seenFolders.has(real)) return;
    seenFolders.add(real);
    const paths = namesIn(folder).flatMap((name) => (name.startsWith('.') ? [] : [join(folder, name)]));
    count(paths.length, 0);
    for (const path of paths.filter((path) => existsSync(path))) {
      const stats = statSync(path);
      if (stats.isDirectory()) yield* inFolder(path);
      else if (stats.isFile()) yield* inFile(path);
    }
  }

  yield* existsSync(root) && statSync(root).isDirectory() ? inFolder(root) : inFile(root);
}
