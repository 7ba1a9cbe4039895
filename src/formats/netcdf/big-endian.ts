/** Turns values of 1, 2, 4 or 8 bytes between big- and little-endian, in place. `buffer` is a multiple of 4 bytes. */
export function swapBytes(buffer: ArrayBufferLike, bytesPerValue: number): void {
  const words = new Int32Array(buffer);
  if (bytesPerValue === 2) swapHalves(words);
  if (bytesPerValue >= 4) swapWords(words);
  for (let i = 0; bytesPerValue === 8 && i < words.length; i += 2) {
    const high = words[i];
    words[i] = words[i + 1];
    words[i + 1] = high;
  }
}

function swapHalves(words: Int32Array): void {
  for (let i = 0; i < words.length; i++) {
    const w = words[i];
    words[i] = ((w & 0x00ff00ff) << 8) | ((w >>> 8) & 0x00ff00ff);
  }
}

function swapWords(words: Int32Array): void {
  for (let i = 0; i < words.length; i++) {
    const w = words[i];
    words[i] = (w << 24) | ((w & 0xff00) << 8) | ((w >>> 8) & 0xff00) | (w >>> 24);
  }
}

/** NetCDF-3 aligns everything to 4 bytes. */
export const padded = (bytes: number): number => 4 * Math.ceil(bytes / 4);
