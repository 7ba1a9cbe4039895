import { Gunzip, Inflate } from 'fflate';
import { InputError, shown } from '../quantities/errors.js';
import { beginsWith, joined, piecesOf, shownSize, sourceOf, type ByteSource } from './bytes.js';
import { crc32 } from './crc32.js';
import { decodeText } from './text.js';

/** What one file may unpack to when it is read in pieces, and when it is read whole. */
export const MAX_STREAMED_BYTES = 4e9;
export const MAX_WHOLE_BYTES = 256e6;

/** Measurements pack about 7 to 1. A file that is both larger and more tightly packed than this is a zip bomb. */
const BOMB = { bytes: 16e6, ratio: 100 };

/** Deflate expands at most 1032 times, so a piece unpacks to at most 17 MB. */
const PACKED_PIECE_BYTES = 16_384;
const MAX_DIRECTORY_BYTES = 16e6;

/** Listing a zip file reads nothing further from its end than this. */
export const ZIP_TAIL_BYTES = MAX_DIRECTORY_BYTES + 2 ** 17;

export const isGzip = (head: Uint8Array): boolean => beginsWith(head, '\x1f\x8b');
export const isZip = (head: Uint8Array): boolean => beginsWith(head, 'PK\x03\x04') || beginsWith(head, 'PK\x05\x06');

export const damagedArchive = (kind: string): InputError =>
  new InputError(`the ${kind} file is truncated or damaged; download or copy it again`);

export function checkSize(packedBytes: number, bytes: number, maxBytes: number): void {
  if (bytes > maxBytes) throw new InputError(`the file unpacks to more than the limit of ${shownSize(maxBytes)}`);
  if (bytes > BOMB.bytes && bytes > BOMB.ratio * packedBytes) {
    throw new InputError(
      `the file unpacks to over ${shownSize(BOMB.bytes)} and over ${BOMB.ratio} times its size, which is the limit: ` +
        'it looks like a zip bomb, not like measurements',
    );
  }
}

function viewOf(source: ByteSource, offset: number, length: number, kind: string): DataView {
  if (offset < 0 || offset + length > source.size) throw damagedArchive(kind);
  const bytes = source.read(offset, length);
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Feeds one of fflate's streams, and yields what it gives. */
function* inflated(
  stream: Inflate | Gunzip,
  packed: Iterable<Uint8Array>,
  kind: string,
  see: (piece: Uint8Array) => void,
): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  stream.ondata = (piece) => {
    see(piece);
    if (piece.length > 0) ready.push(piece);
  };
  function push(piece: Uint8Array, last: boolean): Uint8Array[] {
    try {
      stream.push(piece, last);
    } catch (error) {
      throw error instanceof InputError ? error : damagedArchive(kind);
    }
    return ready.splice(0);
  }
  for (const piece of packed) yield* push(piece, false);
  yield* push(new Uint8Array(0), true);
}

/** The content of a gzip file in pieces. A wrong checksum is an error after the last piece. */
export function* gunzipPieces(bytes: Uint8Array | ByteSource, maxBytes = MAX_STREAMED_BYTES): Generator<Uint8Array> {
  const source = sourceOf(bytes);
  let crc = 0;
  let size = 0;
  let packedBytes = 0;
  function endMember(offset: number): void {
    if (viewOf(source, offset - 8, 4, 'gzip').getUint32(0, true) !== crc) throw damagedArchive('gzip');
    crc = 0;
  }
  function* packed(): Generator<Uint8Array> {
    for (const piece of piecesOf(source, PACKED_PIECE_BYTES)) {
      packedBytes += piece.length;
      yield piece;
    }
  }
  const stream = new Gunzip();
  stream.onmember = endMember;
  yield* inflated(stream, packed(), 'gzip', (piece) => {
    checkSize(packedBytes, (size += piece.length), maxBytes);
    crc = crc32(piece, crc);
  });
  endMember(source.size);
}

/** The whole content of a gzip file. */
export function gunzip(bytes: Uint8Array | ByteSource, maxBytes = MAX_WHOLE_BYTES): Uint8Array {
  return joined(gunzipPieces(bytes, maxBytes));
}

/** A file within a zip file. Nothing is unpacked until it is asked for. */
export interface ZipEntry {
  /** With its folders, as the zip file spells it. Not safe to use as a path. */
  readonly name: string;
  readonly size: number;
  readonly packedBytes: number;
  readonly isDeflated: boolean;
  readonly crc: number;
  readonly headerOffset: number;
  /** Where its packed bytes begin, from the 30 at `headerOffset`. It throws if they cannot be unpacked. */
  dataOffset(header: Uint8Array): number;
  pieces(maxBytes?: number): Generator<Uint8Array>;
  bytes(maxBytes?: number): Uint8Array;
}

/** The entry whose record in the central directory is `record` (PKWARE APPNOTE 4.3.12). */
function zipEntry(source: ByteSource, record: DataView): ZipEntry {
  const nameLength = record.getUint16(28, true);
  const name = decodeText(new Uint8Array(record.buffer, record.byteOffset + 46, nameLength));
  // Fields that are all ones have their values in the Zip64 extra field, in this order.
  let extra = 46 + nameLength;
  while (extra + 4 <= record.byteLength && record.getUint16(extra, true) !== 1)
    extra += 4 + record.getUint16(extra + 2, true);
  extra -= 4;
  const [size, packedBytes, offset] = [24, 20, 42].map((at) => {
    const value = record.getUint32(at, true);
    if (value !== 0xffffffff) return value;
    if ((extra += 8) + 8 > record.byteLength) throw damagedArchive('zip');
    return Number(record.getBigUint64(extra, true));
  });
  const method = record.getUint16(10, true);

  function dataOffset(header: Uint8Array): number {
    if (record.getUint16(8, true) & 1) throw new InputError(`${shown(name)} needs a password; unpack it first`);
    if (method !== 0 && method !== 8) throw new InputError(`${shown(name)} is not packed by deflate; unpack it first`);
    const start = offset + 30 + header[26] + header[28] + 256 * (header[27] + header[29]);
    if (!(start + packedBytes <= source.size)) throw damagedArchive('zip');
    return start;
  }

  function* pieces(maxBytes = MAX_STREAMED_BYTES): Generator<Uint8Array> {
    if (offset > source.size) throw damagedArchive('zip');
    const start = dataOffset(source.read(offset, 30));
    checkSize(packedBytes, size, maxBytes);
    let crc = 0;
    let seen = 0;
    function see(piece: Uint8Array): void {
      if ((seen += piece.length) > size) throw damagedArchive('zip');
      crc = crc32(piece, crc);
    }
    const packed = piecesOf(source, PACKED_PIECE_BYTES, start, start + packedBytes);
    if (method === 8) yield* inflated(new Inflate(), packed, 'zip', see);
    for (const piece of method === 0 ? packed : []) {
      see(piece);
      yield piece;
    }
    if (crc !== record.getUint32(16, true)) throw damagedArchive('zip');
  }
  return {
    name,
    size,
    packedBytes,
    isDeflated: method === 8,
    crc: record.getUint32(16, true),
    headerOffset: offset,
    dataOffset,
    pieces,
    bytes: (maxBytes = MAX_WHOLE_BYTES) => joined(pieces(maxBytes)),
  };
}

/** Where the central directory lies, from the record that ends the file (APPNOTE 4.3.14 to 4.3.16). */
function zipDirectory(source: ByteSource): { offset: number; length: number } {
  const tailLength = Math.min(source.size, 20 + 22 + 0xffff);
  const tail = viewOf(source, source.size - tailLength, tailLength, 'zip');
  let at = tailLength - 22;
  while (at >= 0 && tail.getUint32(at, true) !== 0x06054b50) at--;
  if (at < 0) throw damagedArchive('zip');
  if (at < 20 || tail.getUint32(at - 20, true) !== 0x07064b50) {
    return { offset: tail.getUint32(at + 16, true), length: tail.getUint32(at + 12, true) };
  }
  const end = viewOf(source, Number(tail.getBigUint64(at - 12, true)), 56, 'zip');
  return { offset: Number(end.getBigUint64(48, true)), length: Number(end.getBigUint64(40, true)) };
}

/** The files in a zip file, without its folders and the hidden files that macOS adds. */
export function zipEntries(bytes: Uint8Array | ByteSource): ZipEntry[] {
  const source = sourceOf(bytes);
  const { offset, length } = zipDirectory(source);
  if (length > MAX_DIRECTORY_BYTES) {
    throw new InputError(`the zip file's list of names is longer than the limit of ${shownSize(MAX_DIRECTORY_BYTES)}`);
  }
  const directory = viewOf(source, offset, length, 'zip');
  const entries: ZipEntry[] = [];
  for (let at = 0; at < length;) {
    if (at + 46 > length || directory.getUint32(at, true) !== 0x02014b50) throw damagedArchive('zip');
    const recordLength = [28, 30, 32].reduce((sum, field) => sum + directory.getUint16(at + field, true), 46);
    if (at + recordLength > length) throw damagedArchive('zip');
    entries.push(zipEntry(source, new DataView(directory.buffer, directory.byteOffset + at, recordLength)));
    at += recordLength;
  }
  return entries.filter(({ name }) => !/[/\\]$|(^|\/)(__MACOSX\/|\._|\.DS_Store$)/.test(name));
}
