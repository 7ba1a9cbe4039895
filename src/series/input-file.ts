import { createHash } from 'node:crypto';
import { open, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { isAnnex3File } from '../weather/annex3.js';
import { InputError } from '../input/errors.js';

/** What tells a file from a changed one, without reading its gigabytes. */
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

export async function describeInput(path: string): Promise<InputFile> {
  const stats = await stat(path);
  // A part of Annex 3 would bring in the files beside it, which nobody has described.
  if (!stats.isFile() || isAnnex3File(basename(path))) {
    throw new InputError(`${path} is not a NetCDF or GRIB file, which statistics need`, 'weather');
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
    return { path, bytes: size, modifiedS: Math.floor(mtimeMs / 1000), digest: hash.digest('hex').slice(0, 24) };
  } finally {
    await file.close();
  }
}

export const identityOf = ({ bytes, modifiedS, digest }: InputFile): string => `${bytes} ${modifiedS} ${digest}`;
