// The marker segments of a JPEG 2000 codestream (ITU-T T.800, Annex A).
import { joined } from '../bytes.js';
import { Damage, Unread } from '../damage.js';

const [SOC, SIZ, COD, QCD, QCC, SOT, SOD] = [0xff4f, 0xff51, 0xff52, 0xff5c, 0xff5d, 0xff90, 0xff93];

/** Lengths of tiles and packets, and comments. */
const IGNORED = [0xff55, 0xff57, 0xff58, 0xff63, 0xff64];

export interface Size {
  readonly width: number;
  readonly height: number;
}

interface Frame extends Size {
  readonly precision: number;
  readonly isSigned: boolean;
}

interface Coding {
  readonly layers: number;
  readonly isLayerFirst: boolean;
  readonly block: Size;
  /** For each resolution, lowest first. */
  readonly precincts: readonly Size[];
}

export interface Codestream extends Frame, Coding {
  /** Of each subband's magnitudes, in the order LL, then HL, LH and HH of each resolution. */
  readonly bitPlanes: readonly number[];
  readonly packets: Uint8Array;
}

function frameOf(segment: DataView): Frame {
  const [width, height, left, top, tileWidth, tileHeight] = [2, 6, 10, 14, 18, 22].map((at) => segment.getUint32(at));
  if (segment.getUint16(34) !== 1 || segment.getUint16(37) !== 0x0101) throw new Unread('JPEG 2000 in colour');
  if (left + top > 0 || tileWidth < width || tileHeight < height) throw new Unread('JPEG 2000 in tiles');
  const depth = segment.getUint8(36);
  return { width, height, precision: (depth & 127) + 1, isSigned: depth > 127 };
}

function codingOf(segment: DataView): Coding {
  const [style, order, levels, across, down, blockStyle, wavelet] = [0, 1, 5, 6, 7, 8, 9].map((at) =>
    segment.getUint8(at),
  );
  if (wavelet !== 1) throw new Unread("JPEG 2000's irreversible wavelet");
  if (order > 1 || blockStyle !== 0) throw new Unread('JPEG 2000 with unusual options');
  if (levels > 32 || across + down > 8) throw new Damage('its JPEG 2000 options are not sound');
  const precincts = Array.from({ length: levels + 1 }, (_, r) => {
    const exponents = style & 1 ? segment.getUint8(10 + r) : 0xff;
    if (r > 0 && (exponents % 16 === 0 || exponents < 16)) throw new Damage('its JPEG 2000 options are not sound');
    return { width: 1 << (exponents & 15), height: 1 << (exponents >> 4) };
  });
  const block = { width: 4 << across, height: 4 << down };
  return { layers: segment.getUint16(2), isLayerFirst: order === 0, block, precincts };
}

function bitPlanesOf(segment: DataView, from: number): number[] {
  const style = segment.getUint8(from);
  if (style & 31) throw new Unread('quantized JPEG 2000');
  const length = segment.byteLength - from - 1;
  return Array.from({ length }, (_, i) => (style >> 5) + (segment.getUint8(from + 1 + i) >> 3) - 1);
}

/** A `RangeError` means that it ends too soon. */
export function parseCodestream(bytes: Uint8Array): Codestream {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (view.getUint16(0) !== SOC) throw new Damage('its data are not JPEG 2000');
  let frame: Frame | undefined;
  let coding: Coding | undefined;
  let bitPlanes: number[] | undefined;
  const parts: Uint8Array[] = [];
  let partEnd = 0;
  for (let at = 2; parts.length === 0 || at < partEnd || (at + 2 < bytes.length && view.getUint16(at) === SOT);) {
    const marker = view.getUint16(at);
    if (marker === SOD) {
      if (partEnd < at + 2 || partEnd > bytes.length) throw new RangeError('past the end');
      parts.push(bytes.subarray(at + 2, (at = partEnd)));
      continue;
    }
    const end = at + 2 + view.getUint16(at + 2);
    if (marker < 0xff00 || end < at + 4 || end > bytes.length) throw new RangeError('past the end');
    const segment = new DataView(bytes.buffer, bytes.byteOffset + at + 4, end - at - 4);
    if (marker === SIZ) frame = frameOf(segment);
    else if (marker === COD) coding = codingOf(segment);
    else if (marker === QCD || marker === QCC) bitPlanes = bitPlanesOf(segment, marker === QCC ? 1 : 0);
    else if (marker === SOT) partEnd = segment.getUint32(2) ? at + segment.getUint32(2) : bytes.length;
    else if (!IGNORED.includes(marker)) throw new Unread('JPEG 2000 with unusual options');
    at = end;
  }
  if (!frame || !coding?.layers || !bitPlanes || bitPlanes.length < 3 * coding.precincts.length - 2) {
    throw new Damage('its JPEG 2000 header is not whole');
  }
  return { ...frame, ...coding, bitPlanes, packets: joined(parts) };
}
