import { byteTools } from '#platform';

/** Turns values of 1, 2, 4 or 8 bytes between big- and little-endian, in place. */
export function swapBytes({ buffer, byteOffset, byteLength }: ArrayBufferView, bytesPerValue: number): void {
  byteTools.swap(new Uint8Array(buffer, byteOffset, byteLength), bytesPerValue);
}

/** NetCDF-3 aligns everything to 4 bytes. */
export const padded = (bytes: number): number => 4 * Math.ceil(bytes / 4);
