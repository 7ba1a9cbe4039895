import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { MAX_WHOLE_BYTES } from '../formats/archive.js';
import { joined, shownSize, sourceOf, type ByteSource } from '../formats/bytes.js';
import { InputError, messageOf } from '../quantities/errors.js';

export interface FileSource extends ByteSource {
  /** Fills `target` from `offset`, and says how far it got. */
  readInto(offset: number, target: Uint8Array): number;
  close(): void;
}

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EACCES: 'permission to read it is denied',
  EISDIR: 'it is a folder, not a file',
};

/** Stands for the process's own descriptor, since the path cannot be opened on Windows, nor where it is a socket. */
export const STANDARD_INPUT = '/dev/stdin';

/** Waits for more of a pipe, even one that another process has set not to block. */
function readPipe(descriptor: number, buffer: Uint8Array): number {
  for (;;) {
    try {
      return readSync(descriptor, buffer);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

/** A pipe can be read only once and in order, so it is kept in memory. */
function* drained(descriptor: number): Generator<Uint8Array> {
  const buffer = new Uint8Array(65_536);
  for (let total = 0, count; (count = readPipe(descriptor, buffer)) > 0;) {
    if ((total += count) > MAX_WHOLE_BYTES) {
      throw new InputError(`a pipe may give at most ${shownSize(MAX_WHOLE_BYTES)}; name the file itself`);
    }
    yield buffer.slice(0, count);
  }
}

function sourceOfPipe(descriptor: number): Omit<FileSource, 'close'> {
  const source = sourceOf(joined(drained(descriptor)));
  return {
    ...source,
    readInto(offset, target) {
      const bytes = source.read(offset, target.length);
      target.set(bytes);
      return bytes.length;
    },
  };
}

function sourceOfDescriptor(descriptor: number): Omit<FileSource, 'close'> {
  const stats = fstatSync(descriptor);
  if (!stats.isFile()) return sourceOfPipe(descriptor);
  return {
    size: stats.size,
    readInto: (offset, target) => readSync(descriptor, target, 0, target.length, offset),
    read(offset, length) {
      const bytes = new Uint8Array(Math.max(0, Math.min(length, stats.size - offset)));
      return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, offset));
    },
  };
}

/** Opens a user's file or pipe for reading in pieces. */
export function openFileSource(path: string): FileSource {
  let descriptor: number | undefined;
  try {
    if (path === STANDARD_INPUT) return { ...sourceOfDescriptor(0), close: () => undefined };
    const opened = (descriptor = openSync(path, 'r'));
    return { ...sourceOfDescriptor(opened), close: () => closeSync(opened) };
  } catch (error) {
    if (descriptor !== undefined) closeSync(descriptor);
    throw new InputError(
      `cannot read ${path}: ${REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)}`,
    );
  }
}
