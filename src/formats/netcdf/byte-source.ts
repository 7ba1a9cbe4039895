import type { File as Hdf5File } from 'h5wasm';

/** A file that is read by offset. */
export interface ByteSource {
  readonly name: string;
  readonly size: number;
  /** Fills `target`, which the caller knows to end within the file. */
  read(offset: number, target: Uint8Array): Promise<void> | void;
  /** The HDF5 library does its own reading. */
  openHdf5(): Promise<{ file: Hdf5File; release(): void }>;
}

export async function readBytes(source: ByteSource, offset: number, length: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(Math.max(0, Math.min(length, source.size - offset)));
  await source.read(offset, bytes);
  return bytes;
}

let mounts = 0;

/** In a Worker HDF5 reads a Blob by slices. Elsewhere it needs the whole of it in memory. */
async function mountHdf5(content: Blob | Uint8Array): ReturnType<ByteSource['openHdf5']> {
  const { File, ready } = await import('h5wasm');
  const library = await ready;
  library.activate_throwing_error_handler();
  const { FS } = library;
  const folder = `/weather-${mounts++}`;
  const path = `${folder}/data`;
  const bySlices = 'slice' in content && 'size' in content && 'FileReaderSync' in globalThis;
  FS.mkdir(folder);
  if (bySlices) FS.mount(FS.filesystems.WORKERFS, { blobs: [{ name: 'data', data: content }] }, folder);
  else FS.writeFile(path, 'size' in content ? new Uint8Array(await content.arrayBuffer()) : content);
  const release = (): void => (bySlices ? FS.unmount(folder) : FS.unlink(path));
  try {
    return { file: new File(path, 'r'), release };
  } catch (error) {
    release();
    throw error;
  }
}

export function memorySource(name: string, content: Blob | Uint8Array): ByteSource {
  return {
    name,
    size: 'size' in content ? content.size : content.length,
    async read(offset, target) {
      const end = offset + target.length;
      target.set(
        'size' in content
          ? new Uint8Array(await content.slice(offset, end).arrayBuffer())
          : content.subarray(offset, end),
      );
    },
    openHdf5: () => mountHdf5(content),
  };
}
