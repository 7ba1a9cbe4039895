import type { File } from 'h5wasm';
import { beginsWith } from '../bytes.js';
import type { BlockingRead, ByteSource } from './byte-source.js';

/** What Emscripten's file system keeps of a file in memory. */
interface MemoryNode {
  usedBytes: number;
  stream_ops: { read(stream: unknown, heap: Int8Array, at: number, length: number, position: number): number };
}

const MAX_HEAP_BYTES = 2 ** 26;
const GLOBAL_HEAP = 'GCOL\x01';

/**
 * Whether a global heap's objects follow each other to its end (HDF5 File Format Specification, III.E). It holds the
 * names of every variable's dimensions, it has no checksum, and the library loops for ever on an object of no size.
 */
function isSoundHeap(read: BlockingRead, start: number, fileSize: number): boolean {
  function viewOf(length: number): DataView {
    const bytes = new Uint8Array(length);
    read(start, bytes);
    return new DataView(bytes.buffer);
  }
  const size = start + 16 <= fileSize ? Number(viewOf(16).getBigUint64(8, true)) : Infinity;
  if (start + size > fileSize || size > MAX_HEAP_BYTES) return false;
  const heap = viewOf(size);
  for (let at = 16; at + 16 <= size;) {
    const length = Number(heap.getBigUint64(at + 8, true));
    // Object 0 is the free space, whose length counts its header.
    const step = heap.getUint16(at, true) === 0 ? length : 16 + 8 * Math.ceil(length / 8);
    if (step < 16 || (at += step) > size) return false;
  }
  return true;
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
      const target = new Uint8Array(heap.buffer, at, count);
      read(position, target);
      // Without its signature, the library refuses it.
      if (beginsWith(target, GLOBAL_HEAP) && !isSoundHeap(read, position, source.size)) target[0] = 0;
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
