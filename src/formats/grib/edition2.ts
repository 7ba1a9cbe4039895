// GRIB 2: WMO's FM 92-XIV. Sections 2 to 7, 3 to 7 or 4 to 7 may be repeated, for a field each time.
import { Damage } from '../damage.js';
import { gridOf } from './edition2-grid.js';
import { dateAt, productOf } from './edition2-product.js';
import { Octets, type HeaderReader } from './octets.js';
import type { Extent, GribHeader, LocatedField } from './types.js';

const ECMWF = 98;
const [OWN_BITMAP, EARLIER_BITMAP, NO_BITMAP] = [0, 254, 255];

const UNREAD_PACKINGS: Readonly<Record<number, string>> = {
  1: 'matrix',
  50: 'spectral',
  51: 'spectral',
  61: 'logarithmic',
  200: 'run-length',
  50001: 'second-order',
  50002: 'second-order',
};

function packingOf(s: Octets): LocatedField['packing'] {
  const template = s.unsigned(10, 2);
  if (template === 4 && s.unsigned(12) <= 2) return { kind: 'IEEE', bits: 32 * s.unsigned(12) };
  if (![0, 2, 3, 40, 41, 42, 40000, 40010].includes(template)) {
    return { kind: 'unread', name: UNREAD_PACKINGS[template] ?? `template 5.${template}` };
  }
  const scaling = {
    reference: s.float(12),
    binaryScale: s.signed(16, 2),
    decimalScale: s.signed(18, 2),
    bits: s.unsigned(20),
  };
  if (template === 0) return { kind: 'simple', ...scaling };
  // 40000 and 40010 are NCEP's numbers from before these became standard.
  if (template === 40 || template === 40000) return { kind: 'JPEG 2000', ...scaling };
  if (template === 41 || template === 40010) return { kind: 'PNG', ...scaling };
  if (template === 42) {
    return { kind: 'CCSDS', ...scaling, flags: s.unsigned(22), blockSize: s.unsigned(23), interval: s.unsigned(24, 2) };
  }
  return {
    kind: 'complex',
    ...scaling,
    missingKinds: s.unsigned(23),
    groups: s.unsigned(32, 4),
    widthReference: s.unsigned(36),
    widthBits: s.unsigned(37),
    lengthReference: s.unsigned(38, 4),
    lengthIncrement: s.unsigned(42),
    lastLength: s.unsigned(43, 4),
    lengthBits: s.unsigned(47),
    order: template === 3 ? s.unsigned(48) : 0,
    descriptorBytes: template === 3 ? s.unsigned(49) : 0,
  };
}

/** They end section 4. */
function verticalCoordinatesOf(reader: HeaderReader, product: Octets): Float64Array | undefined {
  const length = product.unsigned(6, 2);
  if (length === 0) return undefined;
  if (4 * length > product.length - 9) throw new Damage('its vertical coordinates are cut short');
  const list = new Octets(product.bytes.subarray(-4 * length));
  return reader.shared('levels', list.bytes, () => Float64Array.from({ length }, (_, i) => list.float(1 + 4 * i)));
}

function headerOf(reader: HeaderReader, discipline: number, sections: readonly Octets[]): Omit<GribHeader, 'grid'> {
  const [, identification, local, , product] = sections;
  const centre = identification.unsigned(6, 2);
  const referenceMs = dateAt(identification, 13);
  return {
    centre,
    subCentre: identification.unsigned(8, 2),
    parameter: { edition: 2, discipline, category: product.unsigned(10), number: product.unsigned(11) },
    referenceMs,
    ...productOf(product, referenceMs),
    experiment: centre === ECMWF && local?.length >= 17 ? local.text(14, 4) : undefined,
    verticalCoordinates: verticalCoordinatesOf(reader, product),
  };
}

/** The sections that may follow each. */
const FOLLOWERS = [[1], [2, 3], [3], [4], [5], [6], [7], [2, 3, 4]];

/** How much is read of a section of local use, a bitmap and data. */
const HEAD_BYTES: Readonly<Record<number, number>> = { 2: 17, 6: 6, 7: 5 };

/** The message at `start`: its length, and its fields unless the file ends first. */
export async function readEdition2(
  reader: HeaderReader,
  start: number,
): Promise<{ length: number; fields: LocatedField[] }> {
  const indicator = await reader.at(start, 16);
  const length = indicator.unsigned(9, 8);
  const fields: LocatedField[] = [];
  if (start + length > reader.source.size) return { length, fields };

  const sections: Octets[] = [];
  const end = start + length - 4;
  let latestBitmap: Extent | undefined;
  let previous = 0;
  for (let at = start + 16; at < end;) {
    const head = await reader.at(at, 5);
    const [size, number] = [head.unsigned(1, 4), head.unsigned(5)];
    if (size < 5 || at + size > end || !FOLLOWERS[previous].includes(number)) {
      throw new Damage('its sections do not add up');
    }
    sections[number] = await reader.at(at, Math.min(size, HEAD_BYTES[number] ?? size));
    if (number === 6 && sections[6].unsigned(6) === OWN_BITMAP) latestBitmap = { offset: at + 6, length: size - 6 };
    if (number === 7) {
      const use = sections[6].unsigned(6);
      if (use === EARLIER_BITMAP && !latestBitmap) throw new Damage('it uses a bitmap that it lacks');
      const isKnown = [OWN_BITMAP, EARLIER_BITMAP, NO_BITMAP].includes(use);
      const { grid, scanning } = reader.shared('grid', sections[3].bytes, () => gridOf(sections[3]));
      fields.push({
        header: { ...headerOf(reader, indicator.unsigned(7), sections), grid },
        scanning,
        packing: isKnown ? packingOf(sections[5]) : { kind: 'unread', name: 'predefined bitmap' },
        count: sections[5].unsigned(6, 4),
        data: { offset: at + 5, length: size - 5 },
        bitmap: use === NO_BITMAP ? undefined : latestBitmap,
      });
    }
    previous = number;
    at += size;
  }
  if (previous !== 7) throw new Damage('its sections do not add up');
  return { length, fields };
}
