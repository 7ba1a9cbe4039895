// Template 5.41. The samples of a pixel, taken together, are one integer.
import type { Inflate } from '../../../platform/bytes.js';
import { beginsWith, joined } from '../../bytes.js';
import { Damage, Unread } from '../../damage.js';
import { bitsAt, SLACK_BYTES, viewOf } from './bits.js';
import { linearOf, type Scaling } from './packing.js';

/** By colour type. */
const SAMPLES: Readonly<Record<number, number>> = { 0: 1, 2: 3, 4: 2, 6: 4 };
const IDAT = 0x49444154;

function paeth(left: number, above: number, corner: number): number {
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  return fromLeft <= fromAbove && fromLeft <= fromCorner ? left : fromAbove <= fromCorner ? above : corner;
}

/** Both rows begin with `back` zeros, which stand for the pixel before the first. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, back: number, end: number): void {
  if (filter > 4) throw new Damage('its PNG data are not sound');
  for (let i = back; filter === 1 && i < end; i++) row[i] += row[i - back];
  for (let i = back; filter === 2 && i < end; i++) row[i] += above[i];
  for (let i = back; filter === 3 && i < end; i++) row[i] += (row[i - back] + above[i]) >> 1;
  for (let i = back; filter === 4 && i < end; i++) row[i] += paeth(row[i - back], above[i], above[i - back]);
}

export async function unpackPng(
  scaling: Scaling,
  data: Uint8Array,
  values: Float32Array,
  inflate: Inflate,
): Promise<void> {
  const view = viewOf(data);
  if (data.length < 33 || !beginsWith(data, '\x89PNG')) throw new Damage('its data are not PNG');
  const [width, height, bits] = [view.getUint32(16), view.getUint32(20), data[24] * SAMPLES[data[25]]];
  if (width * height !== values.length || !(bits >= 1 && bits <= 32)) throw new Damage('its image is not of its size');
  if (data[28] !== 0) throw new Unread('interlaced PNG');
  const pieces: Uint8Array[] = [];
  for (let at = 8; at + 12 <= data.length; at += 12 + view.getUint32(at)) {
    if (view.getUint32(at + 4) === IDAT) pieces.push(data.subarray(at + 8, at + 8 + view.getUint32(at)));
  }
  const stride = 1 + Math.ceil((width * bits) / 8);
  const image = await inflate(joined(pieces), height * stride).catch(() => undefined);
  if (image?.length !== height * stride) throw new Damage('its PNG data are not sound');

  const { reference, step, unit } = linearOf(scaling);
  const back = Math.ceil(bits / 8);
  const rows = [0, 1].map(() => new Uint8Array(back + stride + SLACK_BYTES));
  for (let y = 0; y < height; y++) {
    const row = rows[y % 2];
    row.set(image.subarray(y * stride + 1, (y + 1) * stride), back);
    unfilter(image[y * stride], row, rows[1 - (y % 2)], back, back + stride - 1);
    const pixels = viewOf(row);
    for (let x = 0; x < width; x++)
      values[y * width + x] = (reference + step * bitsAt(pixels, 8 * back + x * bits, bits)) * unit;
  }
}
