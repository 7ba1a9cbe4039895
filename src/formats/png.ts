import { crc32 } from './crc32.js';

/** The signature and the IHDR chunk, which must come first. */
const HEADER_BYTES = 33;

export function pngChunk(type: string, data: Uint8Array): Uint8Array {
  const chunk = new Uint8Array(data.length + 12);
  const view = new DataView(chunk.buffer);
  view.setUint32(0, data.length);
  chunk.set(new TextEncoder().encode(type), 4);
  chunk.set(data, 8);
  view.setUint32(data.length + 8, crc32(chunk.subarray(4, -4)));
  return chunk;
}

/** The pieces of a PNG with named texts added, which image viewers and gdalinfo list. */
export function pngWithTexts(png: Uint8Array, texts: Readonly<Record<string, string | number>>): Uint8Array[] {
  // Between the name and the text: no compression, no language and no translated name.
  const chunks = Object.entries(texts).map(([name, text]) =>
    pngChunk('iTXt', new TextEncoder().encode(`${name}\0\0\0\0\0${text}`)),
  );
  return [png.subarray(0, HEADER_BYTES), ...chunks, png.subarray(HEADER_BYTES)];
}
