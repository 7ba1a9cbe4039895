// Where a dataset's bytes lie, by the HDF5 File Format Specification. h5wasm does not tell, and inflates on one thread.
// Only what NetCDF writes is followed: 8-byte addresses, a layout message of version 3, and a version 1 B-tree.
import { beginsWith } from '../bytes.js';
import { Damage } from '../damage.js';
import { readBytes, type ByteSource } from './byte-source.js';

/** Where HDF5 begins: at 0, or after a user block of 512, 1024, 2048... bytes. Undefined if the file is not HDF5. */
export async function superblockOffset(source: ByteSource): Promise<number | undefined> {
  for (let at = 0; at < source.size; at = Math.max(512, 2 * at)) {
    if (beginsWith(await readBytes(source, at, 4), '\x89HDF')) return at;
  }
  return undefined;
}

export interface StoredChunk {
  readonly offset: number;
  readonly length: number;
  /** A bit for each filter that was left out. */
  readonly skipped: number;
}

export interface ChunkIndex {
  /** Undefined for a chunk that was never written. */
  chunkAt(start: readonly number[]): Promise<StoredChunk | undefined>;
}

export type Storage = { readonly offset: number } | ChunkIndex;

const [LAYOUT, CONTINUATION] = [8, 16];
const [CONTIGUOUS, CHUNKED] = [1, 2];
const [OHDR, TREE] = [0x4f484452, 0x54524545];
const MAX_BLOCK_BYTES = 2 ** 24;
const MAX_HEADER_BLOCKS = 256;
const MAX_KEPT_NODES = 1024;

const long = (view: DataView, at: number): number => view.getUint32(at, true) + 2 ** 32 * view.getUint32(at + 4, true);

/** The file from its superblock on, to which addresses refer. */
interface Space {
  readonly base: number;
  readonly size: number;
  view(address: number, length: number): Promise<DataView>;
}

async function spaceOf(source: ByteSource): Promise<Space | undefined> {
  const base = (await superblockOffset(source)) ?? 0;
  const head = await readBytes(source, base, 16);
  const sizesAt = head[8] < 2 ? 13 : 9;
  if (head[sizesAt] !== 8 || head[sizesAt + 1] !== 8) return undefined;
  const size = source.size - base;
  return {
    base,
    size,
    async view(address, length) {
      if (length < 0 || length > MAX_BLOCK_BYTES || address + length > size) throw new Damage('an address is wrong');
      return new DataView((await readBytes(source, base + address, length)).buffer);
    },
  };
}

/** The layout message of an object header of version 1 or 2 (IV.A.1). */
async function layoutMessage(space: Space, address: number): Promise<DataView | undefined> {
  const head = await space.view(address, Math.min(40, space.size - address));
  const isNew = head.getUint32(0) === OHDR;
  const flags = head.getUint8(5);
  const sizeAt = 6 + (flags & 32 ? 16 : 0) + (flags & 16 ? 4 : 0);
  const sizeBytes = 1 << (flags & 3);
  const blocks = isNew
    ? [[address + sizeAt + sizeBytes, head.getUint32(sizeAt, true) % 256 ** sizeBytes]]
    : [[address + 16, head.getUint32(8, true)]];
  const prefix = isNew ? (flags & 4 ? 6 : 4) : 8;
  for (let i = 0; i < Math.min(blocks.length, MAX_HEADER_BLOCKS); i++) {
    const block = await space.view(blocks[i][0], blocks[i][1]);
    for (let at = 0; at + prefix <= block.byteLength;) {
      const type = isNew ? block.getUint8(at) : block.getUint16(at, true);
      const message = new DataView(block.buffer, at + prefix, block.getUint16(at + (isNew ? 1 : 2), true));
      if (type === LAYOUT) return message;
      // A later block of version 2 has a signature before it and a checksum after.
      if (type === CONTINUATION) blocks.push([long(message, 0) + (isNew ? 4 : 0), long(message, 8) - (isNew ? 8 : 0)]);
      at += prefix + message.byteLength;
    }
  }
  return undefined;
}

/** III.A.1. An entry is a chunk's size, its skipped filters, its start with a zero added, and an address. */
function chunkTree(space: Space, root: number, rank: number): ChunkIndex {
  const entryBytes = 24 + 8 * rank;
  const nodes = new Map<number, Promise<{ level: number; entries: DataView }>>();
  async function load(address: number): Promise<{ level: number; entries: DataView }> {
    const head = await space.view(address, 24);
    if (head.getUint32(0) !== TREE || head.getUint8(4) !== 1) throw new Damage('its list of chunks is not sound');
    return { level: head.getUint8(5), entries: await space.view(address + 24, entryBytes * head.getUint16(6, true)) };
  }
  function compare(entries: DataView, at: number, start: readonly number[]): number {
    let order = 0;
    for (let d = 0; d < rank && order === 0; d++) order = long(entries, at + 8 + 8 * d) - start[d];
    return order;
  }
  return {
    async chunkAt(start) {
      for (let address = root, above = Infinity; ;) {
        if (nodes.size > MAX_KEPT_NODES) nodes.clear();
        const node = nodes.get(address) ?? load(address);
        nodes.set(address, node);
        const { level, entries } = await node;
        if (level >= above) throw new Damage('its list of chunks is not sound');
        let at = entries.byteLength - entryBytes;
        while (at >= 0 && compare(entries, at, start) > 0) at -= entryBytes;
        if (at < 0 || (level === 0 && compare(entries, at, start) < 0)) return undefined;
        [address, above] = [long(entries, at + entryBytes - 8), level];
        if (level > 0) continue;
        const length = entries.getUint32(at, true);
        if (address + length > space.size) throw new Damage('an address is wrong');
        return { offset: space.base + address, length, skipped: entries.getUint32(at + 4, true) };
      }
    },
  };
}

/** Of the dataset whose object header is at `address`. Undefined if it is stored in another way, or was never written. */
export async function storageOf(source: ByteSource, address: number, rank: number): Promise<Storage | undefined> {
  const space = await spaceOf(source);
  const layout = space && (await layoutMessage(space, address));
  if (!layout || layout.byteLength < 18) return undefined;
  const [version, kind] = [layout.getUint8(0), layout.getUint8(1)];
  if (version >= 3 && kind === CONTIGUOUS && long(layout, 2) + long(layout, 10) <= space.size) {
    return { offset: space.base + long(layout, 2) };
  }
  const isTree = version === 3 && kind === CHUNKED && layout.getUint8(2) === rank + 1 && long(layout, 3) < space.size;
  return isTree ? chunkTree(space, long(layout, 3), rank) : undefined;
}
