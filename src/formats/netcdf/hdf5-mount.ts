import type { File } from 'h5wasm';
import type { ByteSource } from './byte-source.js';

/** What Emscripten's file system keeps of a file in memory. */
interface MemoryNode {
  usedBytes: number;
  stream_ops: { read(stream: unknown, heap: Int8Array, at: number, length: number, position: number): number };
}

let mounts = 0;

/** Opens a source in the HDF5 library, as a file whose reads come back to it. So it may be a Blob, or lie in a zip. */
export async function mountHdf5(source: ByteSource): Promise<{ file: File; close(): void }> {
  const [{ File, ready }, read] = await Promise.all([import('h5wasm'), source.blocking()]);
  const library = await ready;
  library.activate_throwing_error_handler();
  const { FS } = library;
  const path = `/source-${mounts++}`;
  FS.writeFile(path, '');
  const node = FS.lookupPath(path, {}).node as unknown as MemoryNode;
  node.usedBytes = source.size;
  node.stream_ops = {
    ...node.stream_ops,
    read(_, heap, at, length, position) {
      const count = Math.max(0, Math.min(length, source.size - position));
      read(position, new Uint8Array(heap.buffer, at, count));
      return count;
    },
  };
  try {
    const file = new File(path, 'r');
    return {
      file,
      close() {
        file.close();
        FS.unlink(path);
      },
    };
  } catch (error) {
    FS.unlink(path);
    throw error;
  }
}
