import { basename } from 'node:path';
import type { TraceLines } from '../absorption/trace-lines.js';
import { InputError, shown } from '../quantities/errors.js';
import { readLines } from '../tables/line-lists.js';
import { openFileSource, type FileSource } from './file-source.js';

/** `readLines` for one or more files, which are read a piece at a time. */
export function readLinesFile(paths: string | readonly string[]): TraceLines {
  const all = [paths].flat();
  if (all.length === 0 || all.some((path) => typeof path !== 'string'))
    throw new InputError(`give the path of a list of lines, or several, not ${shown(paths)}`, 'lines');
  const sources: FileSource[] = [];
  try {
    for (const path of all) sources.push(openFileSource(path));
    return readLines(sources.map((contents, i) => ({ name: basename(all[i]), contents })));
  } finally {
    for (const source of sources) source.close();
  }
}
