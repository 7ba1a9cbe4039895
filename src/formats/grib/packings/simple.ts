import { Damage } from '../../damage.js';
import { bitLengthOf, bitsAt, viewOf } from './bits.js';
import { linearOf, type Scaling } from './packing.js';

/** Template 5.0, and GRIB 1. */
export function unpackSimple(scaling: Scaling, data: Uint8Array, values: Float32Array): void {
  const { bits } = scaling;
  const { reference, step, unit } = linearOf(scaling);
  const count = values.length;
  if (count * bits > bitLengthOf(data)) throw new Damage('it has too few values');
  const view = viewOf(data);
  if (bits === 16) for (let i = 0; i < count; i++) values[i] = (reference + step * view.getUint16(2 * i)) * unit;
  else
    for (let i = 0, at = 0; i < count; i++, at += bits) values[i] = (reference + step * bitsAt(view, at, bits)) * unit;
}

/** Template 5.4. */
export function unpackIeee(bits: number, data: Uint8Array, values: Float32Array): void {
  if (bits === 0 || values.length * bits > bitLengthOf(data)) throw new Damage('it has too few values');
  const view = viewOf(data);
  for (let i = 0; i < values.length; i++) values[i] = bits === 32 ? view.getFloat32(4 * i) : view.getFloat64(8 * i);
}
