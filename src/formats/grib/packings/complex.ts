// Templates 5.2 and 5.3: groups of values, each with its own reference and width, which may be spatial differences.
import { Damage } from '../../damage.js';
import { bitLengthOf, bitsAt, viewOf } from './bits.js';
import { linearOf, type ComplexPacking } from './packing.js';

const toOctet = (bits: number): number => 8 * Math.ceil(bits / 8);

/** The first values, and then the least difference. Only that has a sign. */
function descriptorsOf({ order, descriptorBytes }: ComplexPacking, view: DataView): number[] {
  const bits = 8 * descriptorBytes;
  return Array.from({ length: order + 1 }, (_, i) =>
    i < order || bits === 0
      ? bitsAt(view, i * bits, bits)
      : (bitsAt(view, i * bits, 1) ? -1 : 1) * bitsAt(view, i * bits + 1, bits - 1),
  );
}

export function unpackComplex(packing: ComplexPacking, data: Uint8Array, values: Float32Array): void {
  const { groups, bits, widthBits, lengthBits, order, missingKinds } = packing;
  const { reference, step, unit } = linearOf(packing);
  const referencesAt = order === 0 ? 0 : 8 * packing.descriptorBytes * (order + 1);
  const widthsAt = referencesAt + toOctet(groups * bits);
  const lengthsAt = widthsAt + toOctet(groups * widthBits);
  let at = lengthsAt + toOctet(groups * lengthBits);
  const end = bitLengthOf(data);
  const isSound =
    order <= 2 && missingKinds <= 2 && packing.descriptorBytes <= 4 && Math.max(widthBits, lengthBits) <= 32;
  if (!isSound || groups > values.length + 1 || at > end) throw new Damage('its groups are not sound');

  const view = viewOf(data);
  const firsts = order === 0 ? [0] : descriptorsOf(packing, view);
  const least = firsts[order];
  // A value is its difference, plus `last` if the order is 1 or 2, plus `slope` if it is 2.
  const [keepLast, keepSlope] = [order >= 1 ? -1 : 0, order === 2 ? -1 : 0];
  let [last, slope, seen, i] = [0, 0, 0, 0];
  for (let group = 0; group < groups; group++) {
    const lowest = bitsAt(view, referencesAt + group * bits, bits);
    const width = packing.widthReference + bitsAt(view, widthsAt + group * widthBits, widthBits);
    const length =
      group === groups - 1
        ? packing.lastLength
        : packing.lengthReference + packing.lengthIncrement * bitsAt(view, lengthsAt + group * lengthBits, lengthBits);
    const stop = i + length;
    if (width > 32 || stop > values.length || at + width * length > end) throw new Damage('its groups are not sound');
    const base = (lowest + least) | 0;

    if (missingKinds === 0 && seen >= order && width > 0 && width <= 25 && order > 0) {
      for (const shift = 32 - width; i < stop; i++, at += width) {
        slope = ((slope & keepSlope) + base + ((view.getInt32(at >>> 3) << (at & 7)) >>> shift)) | 0;
        last = (last + slope) | 0;
        values[i] = (reference + step * last) * unit;
      }
      continue;
    }
    const firstMissing = missingKinds === 0 ? Infinity : 2 ** (width || bits) - missingKinds;
    for (; i < stop; i++, at += width) {
      const code = bitsAt(view, at, width);
      if ((width === 0 ? lowest : code) >= firstMissing) {
        values[i] = NaN;
        continue;
      }
      slope = seen < order ? (firsts[seen++] - last) | 0 : ((slope & keepSlope) + base + code) | 0;
      last = ((last & keepLast) + slope) | 0;
      values[i] = (reference + step * (order === 0 ? last >>> 0 : last)) * unit;
    }
  }
  if (i < values.length) throw new Damage('it has too few values');
}
