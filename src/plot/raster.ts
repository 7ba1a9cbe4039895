import { zlibSync } from 'fflate';
import { pngChunk } from '../formats/png.js';
import { element, type Box } from './svg.js';

function base64(parts: readonly Uint8Array[]): string {
  let binary = '';
  for (const part of parts) {
    for (let i = 0; i < part.length; i += 8192) binary += String.fromCharCode(...part.subarray(i, i + 8192));
  }
  return btoa(binary);
}

/** An image that fills `box` with `columns` by `rows` cells, row 0 at the top. Colours are 0xRRGGBBAA. */
export function raster(
  box: Box,
  columns: number,
  rows: number,
  colourAt: (column: number, row: number) => number,
): string {
  const stride = 1 + 4 * columns; // each row starts with its filter, 0 for none
  const pixels = new DataView(new ArrayBuffer(stride * rows));
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++)
      pixels.setUint32(row * stride + 1 + 4 * column, colourAt(column, row));
  }
  const header = new DataView(new ArrayBuffer(13));
  header.setUint32(0, columns);
  header.setUint32(4, rows);
  header.setUint16(8, 0x0806); // 8 bits a channel, RGBA
  const png = base64([
    Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a),
    pngChunk('IHDR', new Uint8Array(header.buffer)),
    pngChunk('IDAT', zlibSync(new Uint8Array(pixels.buffer))),
    pngChunk('IEND', new Uint8Array()),
  ]);
  return element('image', {
    ...box,
    preserveAspectRatio: 'none',
    'image-rendering': 'optimizeSpeed',
    style: 'image-rendering:pixelated',
    href: `data:image/png;base64,${png}`,
  });
}
