import { pagedRead } from './blob-pages.js';

/** Fills `target`, which the caller knows to end within the file. */
export type BlockingRead = (offset: number, target: Uint8Array) => void;

/** A file that is read by offset. */
export interface ByteSource {
  readonly name: string;
  readonly size: number;
  /** Fills `target`, which the caller knows to end within the file. */
  read(offset: number, target: Uint8Array): Promise<void> | void;
  /** For the HDF5 library, which cannot wait. */
  blocking(): Promise<BlockingRead>;
}

export async function readBytes(source: ByteSource, offset: number, length: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(Math.max(0, Math.min(length, source.size - offset)));
  await source.read(offset, bytes);
  return bytes;
}

export function blockingSource(name: string, size: number, read: BlockingRead): ByteSource {
  return { name, size, read, blocking: async () => read };
}

declare const FileReaderSync: (new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer }) | undefined;

export function memorySource(name: string, content: Blob | Uint8Array): ByteSource {
  if (!('size' in content)) {
    return blockingSource(name, content.length, (at, target) => target.set(content.subarray(at, at + target.length)));
  }
  return {
    name,
    size: content.size,
    read: pagedRead(content),
    async blocking() {
      // Only a Worker can block on a slice of a Blob. Elsewhere the whole of it must be in memory.
      if (typeof FileReaderSync === 'undefined') {
        return memorySource(name, new Uint8Array(await content.arrayBuffer())).blocking();
      }
      const reader = new FileReaderSync();
      return (at, target) =>
        target.set(new Uint8Array(reader.readAsArrayBuffer(content.slice(at, at + target.length))));
    },
  };
}

/** The `size` bytes of a source from `start`, as a file of their own. */
export function partOf(source: ByteSource, name: string, start: number, size: number): ByteSource {
  return {
    name,
    size,
    read: (offset, target) => source.read(start + offset, target),
    async blocking() {
      const read = await source.blocking();
      return (offset, target) => read(start + offset, target);
    },
  };
}
