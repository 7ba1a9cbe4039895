/** Packed data are followed by this many zeros, so that a whole word can be read at any bit of them. */
export const SLACK_BYTES = 8;

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** The bits in data that end with their slack. */
export const bitLengthOf = (data: Uint8Array): number => 8 * (data.length - SLACK_BYTES);

/** The unsigned number in `width` bits, 0 to 32, from bit `at`. */
export function bitsAt(view: DataView, at: number, width: number): number {
  if (width === 0) return 0;
  const word = view.getInt32(at >>> 3) << (at & 7);
  return (width <= 25 ? word : word | (view.getUint8((at >>> 3) + 4) >>> (8 - (at & 7)))) >>> (32 - width);
}
