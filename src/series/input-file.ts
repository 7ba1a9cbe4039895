import { createHash, type Hash } from 'node:crypto';
import { open, readdir, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { PathGuard } from '../files/folder-source.js';
import { isAnnex3File } from '../weather/annex3.js';
import { FORMAT_NAMES } from '../weather/formats.js';
import { InputError } from '../quantities/errors.js';

/** What tells a file or a store from a changed one, without reading its gigabytes. */
export interface InputFile {
  readonly path: string;
  readonly bytes: number;
  /** In whole seconds, which every file system and archiver keeps. */
  readonly modifiedS: number;
  /** Of `SAMPLES` stretches spread evenly from its first byte to its last. */
  readonly digest: string;
}

const SAMPLES = 8;
const SAMPLE_BYTES = 2 ** 14;

const digestOf = (hash: Hash): string => hash.digest('hex').slice(0, 24);

/** No store has its files deeper than this, so a link that leads in a circle is not followed for ever. */
const MAX_DEPTH = 12;

/**
 * A store may have millions of files. This describes those that hold its metadata and a few of the others in each
 * array, and counts the names of all that lie beside them.
 */
async function describeFolder(path: string, guard: PathGuard | undefined, depth: number): Promise<InputFile> {
  const all = depth > MAX_DEPTH ? [] : (await readdir(path)).sort();
  const isMetadata = (name: string): boolean => /^(\.z[a-z]+|zarr\.json)$/.test(name);
  const others = all.filter((name) => !name.startsWith('.') && !isMetadata(name));
  const samples = Math.min(others.length, depth === 0 ? Infinity : depth <= 2 ? SAMPLES : 1);
  const sampled = Array.from(
    { length: samples },
    (_, i) => others[Math.floor((i * (others.length - 1)) / (samples - 1 || 1))],
  );
  const hash = createHash('sha256').update(others.join('/'));
  let [bytes, modifiedS] = [0, 0];
  for (const name of [...all.filter(isMetadata), ...sampled]) {
    const within = join(path, name);
    const part = await describeInput(guard ? await guard(within) : within, guard, depth + 1);
    hash.update(identityOf(part));
    [bytes, modifiedS] = [bytes + part.bytes, Math.max(modifiedS, part.modifiedS)];
  }
  return { path, bytes, modifiedS, digest: digestOf(hash) };
}

/** What lies within a store passes through `guard`. */
export async function describeInput(path: string, guard?: PathGuard, depth = 0): Promise<InputFile> {
  const stats = await stat(path);
  if (stats.isDirectory()) return describeFolder(path, guard, depth);
  // A part of Annex 3 would bring in the files beside it, which nobody has described.
  if (!stats.isFile() || isAnnex3File(basename(path))) {
    throw new InputError(`${path} is not ${FORMAT_NAMES}, which statistics need`, 'weather');
  }
  const { size, mtimeMs } = stats;
  const file = await open(path);
  try {
    const hash = createHash('sha256');
    const sample = new Uint8Array(Math.min(SAMPLE_BYTES, size));
    for (let i = 0; i < SAMPLES; i++) {
      await file.read(sample, 0, sample.length, Math.floor((i * (size - sample.length)) / (SAMPLES - 1)));
      hash.update(sample);
    }
    return { path, bytes: size, modifiedS: Math.floor(mtimeMs / 1000), digest: digestOf(hash) };
  } finally {
    await file.close();
  }
}

export const identityOf = ({ bytes, modifiedS, digest }: InputFile): string => `${bytes} ${modifiedS} ${digest}`;
