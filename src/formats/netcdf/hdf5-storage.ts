import { beginsWith } from '../bytes.js';
import { readBytes, type ByteSource } from './byte-source.js';

/** Where HDF5 begins: at 0, or after a user block of 512, 1024, 2048... bytes. Undefined if the file is not HDF5. */
export async function superblockOffset(source: ByteSource): Promise<number | undefined> {
  for (let at = 0; at < source.size; at = Math.max(512, 2 * at)) {
    if (beginsWith(await readBytes(source, at, 4), '\x89HDF')) return at;
  }
  return undefined;
}
