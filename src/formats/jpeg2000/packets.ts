// Packets, which hand each code block its bytes (T.800, Annex B).
import { Damage } from '../damage.js';
import type { Codestream, Size } from './codestream.js';

/** A rectangle of the coefficients, in which each resolution has the one below it at its top left. */
export interface CodeBlock extends Size {
  readonly left: number;
  readonly top: number;
  /** 0 to 3 for LL, HL, LH and HH. */
  readonly orientation: number;
  bitPlanes: number;
  passes: number;
  lengthBits: number;
  readonly pieces: Uint8Array[];
}

/** The bits of packet headers. After a byte of 255, the next has only seven. */
class HeaderBits {
  at = 0;
  private byte = 0;
  private left = 0;

  constructor(readonly bytes: Uint8Array) {}

  take(count: number): number {
    let value = 0;
    for (let i = 0; i < count; i++) {
      if (this.left === 0) {
        if (this.at >= this.bytes.length) throw new RangeError('past the end');
        this.left = this.byte === 255 ? 7 : 8;
        this.byte = this.bytes[this.at++];
      }
      value = 2 * value + ((this.byte >> --this.left) & 1);
    }
    return value;
  }

  align(): void {
    if (this.byte === 255) this.at++;
    this.byte = this.left = 0;
  }

  skipMarker(code: number, length: number): void {
    if (this.bytes[this.at] === 255 && this.bytes[this.at + 1] === code) this.at += length;
  }
}

/** B.10.2: each node holds the least of the four below it. */
class TagTree {
  private readonly levels: { across: number; bounds: Int32Array; isKnown: Uint8Array }[] = [];

  constructor(across: number, down: number) {
    for (; ; across = (across + 1) >> 1, down = (down + 1) >> 1) {
      this.levels.push({ across, bounds: new Int32Array(across * down), isKnown: new Uint8Array(across * down) });
      if (across * down <= 1) break;
    }
  }

  /** The leaf's value, or at least `limit` if it is not below that. */
  read(bits: HeaderBits, x: number, y: number, limit: number): number {
    let bound = 0;
    for (let level = this.levels.length - 1; level >= 0; level--) {
      const { across, bounds, isKnown } = this.levels[level];
      const node = (y >> level) * across + (x >> level);
      bound = Math.max(bound, bounds[node]);
      while (!isKnown[node] && bound < limit) {
        if (bits.take(1)) isKnown[node] = 1;
        else bound++;
      }
      bounds[node] = bound;
    }
    return bound;
  }
}

/** The code blocks of one subband within one precinct. */
interface BlockGroup {
  readonly across: number;
  readonly blocks: readonly CodeBlock[];
  readonly inclusion: TagTree;
  readonly emptyPlanes: TagTree;
}

export function sizeAt({ width, height, precincts }: Codestream, resolution: number): Size {
  const scale = 2 ** (precincts.length - 1 - resolution);
  return { width: Math.ceil(width / scale), height: Math.ceil(height / scale) };
}

function groupOf(stream: Codestream, resolution: number, orientation: number, column: number, row: number): BlockGroup {
  const whole = sizeAt(stream, resolution);
  const low = sizeAt(stream, Math.max(0, resolution - 1));
  /** The start and length of each block along one axis. */
  function spans(side: keyof Size, isHigh: number, index: number): [number, number][] {
    const [from, to] = isHigh ? [low[side], whole[side]] : [0, low[side]];
    const precinct = stream.precincts[resolution][side] / (resolution > 0 ? 2 : 1);
    const step = Math.min(stream.block[side], precinct);
    const [start, end] = [from + index * precinct, Math.min(to, from + (index + 1) * precinct)];
    const length = Math.max(0, Math.ceil((end - start) / step));
    return Array.from({ length }, (_, i) => [start + i * step, Math.min(step, end - start - i * step)]);
  }
  const [xs, ys] = [spans('width', orientation & 1, column), spans('height', orientation & 2, row)];
  const bitPlanes = stream.bitPlanes[resolution === 0 ? 0 : 3 * (resolution - 1) + orientation];
  return {
    across: xs.length,
    blocks: ys.flatMap(([top, height]) =>
      xs.map(([left, width]) => ({
        left,
        top,
        width,
        height,
        orientation,
        bitPlanes,
        passes: 0,
        lengthBits: 3,
        pieces: [],
      })),
    ),
    inclusion: new TagTree(xs.length, ys.length),
    emptyPlanes: new TagTree(xs.length, ys.length),
  };
}

function precinctsAt(stream: Codestream, resolution: number): BlockGroup[][] {
  const [whole, precinct] = [sizeAt(stream, resolution), stream.precincts[resolution]];
  const across = Math.ceil(whole.width / precinct.width);
  const length = across * Math.ceil(whole.height / precinct.height);
  // A packet has at least a byte.
  if (length * stream.layers > stream.packets.length) throw new RangeError('past the end');
  return Array.from({ length }, (_, i) =>
    (resolution === 0 ? [0] : [1, 2, 3]).map((orientation) =>
      groupOf(stream, resolution, orientation, i % across, Math.floor(i / across)),
    ),
  );
}

/** Table B.4: each field that is all ones leads to the next. */
function passCount(bits: HeaderBits): number {
  let count = 1;
  for (const width of [1, 1, 2, 5]) {
    const value = bits.take(width);
    count += value;
    if (value < 2 ** width - 1) return count;
  }
  return count + bits.take(7);
}

function readPacket(bits: HeaderBits, precinct: readonly BlockGroup[], layer: number): void {
  bits.skipMarker(0x91, 6);
  const lengths = new Map<CodeBlock, number>();
  for (const { across, blocks, inclusion, emptyPlanes } of bits.take(1) ? precinct : []) {
    blocks.forEach((block, i) => {
      const [x, y] = [i % across, Math.floor(i / across)];
      if (block.passes > 0 ? !bits.take(1) : inclusion.read(bits, x, y, layer + 1) > layer) return;
      if (block.passes === 0) block.bitPlanes -= emptyPlanes.read(bits, x, y, 64);
      const passes = passCount(bits);
      block.passes += passes;
      if (block.passes > 3 * block.bitPlanes - 2) throw new Damage('a JPEG 2000 block has too many passes');
      while (bits.take(1)) block.lengthBits++;
      lengths.set(block, bits.take(block.lengthBits + 31 - Math.clz32(passes)));
    });
  }
  bits.align();
  bits.skipMarker(0x92, 2);
  for (const [block, length] of lengths) {
    if (bits.at + length > bits.bytes.length) throw new RangeError('past the end');
    block.pieces.push(bits.bytes.subarray(bits.at, (bits.at += length)));
  }
}

/** The blocks that hold anything but zeros. */
export function codeBlocksOf(stream: Codestream): CodeBlock[] {
  const resolutions = stream.precincts.map((_, r) => precinctsAt(stream, r));
  const bits = new HeaderBits(stream.packets);
  for (const precincts of stream.isLayerFirst ? [resolutions.flat()] : resolutions) {
    for (let layer = 0; layer < stream.layers; layer++) {
      for (const precinct of precincts) readPacket(bits, precinct, layer);
    }
  }
  return resolutions.flat(2).flatMap(({ blocks }) => blocks.filter(({ passes }) => passes > 0));
}
