/** Bytes that are read a piece at a time, so that a file need not fit in memory. */
export interface ByteSource {
  readonly size: number;
  /** Gives fewer than `length` bytes only at the end. */
  read(offset: number, length: number): Uint8Array;
}

export function sourceOf(bytes: Uint8Array | ByteSource): ByteSource {
  if ('read' in bytes) return bytes;
  return { size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
}

/** The bytes from `start` up to `end`, in pieces. */
export function* piecesOf(source: ByteSource, pieceBytes: number, start = 0, end = source.size): Generator<Uint8Array> {
  for (let at = start; at < end; at += pieceBytes) yield source.read(at, Math.min(pieceBytes, end - at));
}

export function joined(pieces: Iterable<Uint8Array>): Uint8Array {
  const list = [...pieces];
  if (list.length === 1) return list[0];
  const whole = new Uint8Array(list.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of list) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

/** Whether the bytes begin with `signature`, each character of which stands for one byte. */
export function beginsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((character, i) => bytes[i] === character.charCodeAt(0));
}

/** A size as a message shows it. */
export function shownSize(bytes: number): string {
  return bytes >= 1e9 ? `${Number((bytes / 1e9).toPrecision(3))} GB` : `${Number((bytes / 1e6).toPrecision(3))} MB`;
}
