// The files within a zip or gzip file, as sources that can be read by offset.
import { InputError } from '../../quantities/errors.js';
import { checkSize, damagedArchive, isGzip, isZip, ZIP_TAIL_BYTES, zipEntries, type ZipEntry } from '../archive.js';
import { shownSize } from '../bytes.js';
import { blockingSource, partOf, readBytes, type ByteSource } from './byte-source.js';

/** What is compressed must be unpacked into memory. A zip's stored members are read in place, at any size. */
export const MAX_UNPACKED_BYTES = 2e9;

const PIECE_BYTES = 2 ** 18;
const GZIP_HEAD = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 255);

function checkUnpacked(bytes: number): void {
  if (bytes <= MAX_UNPACKED_BYTES) return;
  throw new InputError(`it unpacks to more than the limit of ${shownSize(MAX_UNPACKED_BYTES)}; unpack it first`);
}

/** Pieces that follow each other, as one file, without the copy that joining them would take. */
function sourceOfPieces(name: string, pieces: readonly Uint8Array[]): ByteSource {
  let size = 0;
  const starts = pieces.map(({ length }) => (size += length) - length);
  return blockingSource(name, size, (offset, target) => {
    let i = 0;
    for (let step = 2 ** 30; step >= 1; step /= 2) if (starts[i + step] <= offset) i += step;
    for (let done = 0; done < target.length; i++) {
      const part = pieces[i].subarray(offset + done - starts[i]).subarray(0, target.length - done);
      target.set(part, done);
      done += part.length;
    }
  });
}

/** The platform's own inflater is several times as fast as one in JavaScript, and checks the checksum too. */
async function gunzipped(
  name: string,
  packed: readonly ByteSource[],
  kind: string,
  maxBytes: number,
): Promise<ByteSource> {
  let [index, at, packedBytes] = [0, 0, 0];
  const input = new ReadableStream({
    async pull(controller) {
      for (; index < packed.length && at >= packed[index].size; at = 0) index++;
      if (index === packed.length) return controller.close();
      const piece = await readBytes(packed[index], at, PIECE_BYTES);
      at += piece.length;
      packedBytes += piece.length;
      controller.enqueue(piece);
    },
  });
  const reader = input.pipeThrough<Uint8Array>(new DecompressionStream('gzip')).getReader();
  const pieces: Uint8Array[] = [];
  try {
    for (let size = 0; ;) {
      const { value } = await reader.read();
      if (!value) return sourceOfPieces(name, pieces);
      checkUnpacked((size += value.length));
      if (size > maxBytes) throw damagedArchive(kind);
      checkSize(packedBytes, size, Infinity);
      pieces.push(value);
    }
  } catch (error) {
    await reader.cancel().catch(() => undefined);
    throw error instanceof InputError ? error : damagedArchive(kind);
  }
}

async function memberOf(zip: ByteSource, entry: ZipEntry): Promise<ByteSource> {
  const name = `${zip.name}/${entry.name}`;
  const start = entry.dataOffset(await readBytes(zip, entry.headerOffset, 30));
  const data = partOf(zip, name, start, entry.packedBytes);
  if (!entry.isDeflated) return data;
  checkSize(entry.packedBytes, entry.size, Infinity);
  const tail = new Uint8Array(Uint32Array.of(entry.crc, entry.size).buffer);
  return gunzipped(name, [sourceOfPieces(name, [GZIP_HEAD]), data, sourceOfPieces(name, [tail])], 'zip', entry.size);
}

async function membersOf(zip: ByteSource): Promise<ByteSource[]> {
  const from = Math.max(0, zip.size - ZIP_TAIL_BYTES);
  const tail = await readBytes(zip, from, ZIP_TAIL_BYTES);
  const entries = zipEntries({
    size: zip.size,
    read(offset, length) {
      if (offset < from) throw damagedArchive('zip');
      return tail.subarray(offset - from, offset - from + length);
    },
  });
  checkUnpacked(entries.reduce((sum, { isDeflated, size }) => sum + (isDeflated ? size : 0), 0));
  const members: ByteSource[] = [];
  for (const entry of entries) members.push(await memberOf(zip, entry));
  return members;
}

/** A zip file's members, named like "download.zip/levels.nc"; a gzip file's content; or any other file itself. */
export async function unpackedSources(source: ByteSource): Promise<ByteSource[]> {
  const head = await readBytes(source, 0, 4);
  try {
    if (isZip(head)) return await membersOf(source);
    return [isGzip(head) ? await gunzipped(source.name, [source], 'gzip', Infinity) : source];
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${source.name}: ${error.message}`) : error;
  }
}
