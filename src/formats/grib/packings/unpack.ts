import type { Inflate } from '../../../platform/bytes.js';
import { Damage } from '../../damage.js';
import { decodeJpeg2000 } from '../../jpeg2000/decode.js';
import { unpackCcsds } from './ccsds.js';
import { unpackComplex } from './complex.js';
import { linearOf, type Packing } from './packing.js';
import { unpackPng } from './png.js';
import { unpackIeee, unpackSimple } from './simple.js';

/** All that is needed to decode a field, as plain data that can go to a thread. */
export interface PackedField {
  readonly packing: Packing;
  /** It ends with `SLACK_BYTES` zeros. */
  readonly data: Uint8Array;
  readonly bitmap?: Uint8Array;
  readonly count?: number;
  readonly rows: number;
  readonly columns: number;
  readonly byColumns: boolean;
  readonly alternating: boolean;
}

async function unpackValues(packing: Packing, data: Uint8Array, values: Float32Array, inflate: Inflate): Promise<void> {
  if (packing.kind === 'IEEE') return unpackIeee(packing.bits, data, values);
  const { reference, step, unit } = linearOf(packing);
  if (packing.bits > 32 || !Number.isFinite((reference + step) * unit)) throw new Damage('its scaling is not sound');
  // ecCodes and NCEP's library write a constant field as its reference value, unscaled whatever the decimal scale says.
  if ((packing.kind === 'complex' ? packing.groups : packing.bits) === 0) return void values.fill(reference);
  if (packing.kind === 'complex') return unpackComplex(packing, data, values);
  if (packing.kind === 'CCSDS') return unpackCcsds(packing, data, values);
  if (packing.kind === 'simple') return unpackSimple(packing, data, values);
  if (packing.kind === 'PNG') return unpackPng(packing, data, values, inflate);
  const samples = decodeJpeg2000(data, values.length);
  for (let i = 0; i < values.length; i++) values[i] = (reference + step * samples[i]) * unit;
}

const isSet = (bitmap: Uint8Array, i: number): number => (bitmap[i >> 3] >> (7 - (i & 7))) & 1;

function countSet(bitmap: Uint8Array, points: number): number {
  let count = 0;
  for (let i = 0; i < points; i++) count += isSet(bitmap, i);
  return count;
}

/** Moves the first `count` values to their points. */
function spread(values: Float32Array, count: number, bitmap: Uint8Array): void {
  for (let i = values.length - 1; i >= 0; i--) values[i] = isSet(bitmap, i) ? values[--count] : NaN;
}

function intoRows(values: Float32Array, { rows, columns, byColumns, alternating }: PackedField): void {
  const run = byColumns ? rows : columns;
  for (let at = run; alternating && at < values.length; at += 2 * run) values.subarray(at, at + run).reverse();
  if (!byColumns) return;
  const stored = values.slice();
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) values[row * columns + column] = stored[column * rows + row];
  }
}

/** Fills `values`, which has one for each point of the grid. */
export async function unpackField(field: PackedField, values: Float32Array, inflate: Inflate): Promise<void> {
  const { bitmap } = field;
  const count = bitmap ? countSet(bitmap, values.length) : values.length;
  if (count !== (field.count ?? count)) throw new Damage('it has not one value for each point');
  if (count > 0) await unpackValues(field.packing, field.data, values.subarray(0, count), inflate);
  if (bitmap) spread(values, count, bitmap);
  intoRows(values, field);
}
