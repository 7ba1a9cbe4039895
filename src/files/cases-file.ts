import { createReadStream, statSync } from 'node:fs';
import { basename } from 'node:path';
import type { Readable } from 'node:stream';
import type { ByteSource } from '../formats/bytes.js';
import { openFileSource } from './file-source.js';

/** A table of cases in a file, or on standard input for `-`. A pipe is read as it comes, so it may be of any length. */
export function casesInput(path: string): { input: Readable | ByteSource; name: string; close(): void } {
  const isStandard = path === '-' || path === '/dev/stdin';
  if (isStandard || statSync(path, { throwIfNoEntry: false })?.isFIFO()) {
    const stream = isStandard ? process.stdin : createReadStream(path);
    return { input: stream, name: isStandard ? 'standard input' : basename(path), close: () => void stream.destroy() };
  }
  const source = openFileSource(path);
  return { input: source, name: basename(path), close: source.close };
}
