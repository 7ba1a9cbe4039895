// The bit planes of a code block (T.800, Annex D).
import { joined } from '../bytes.js';
import { Unread } from '../damage.js';
import { ArithmeticDecoder } from './arithmetic.js';
import type { CodeBlock } from './packets.js';

// A coefficient's flags: which neighbours are significant, which of the nearest four are negative, and its own state.
const WEST = 1;
const EAST = 2;
const NORTH = 4;
const SOUTH = 8;
const NORTH_WEST = 16;
const NORTH_EAST = 32;
const SOUTH_WEST = 64;
const SOUTH_EAST = 128;
const NEIGHBOURS = 255;
const NEGATIVE_SHIFT = 8;
const SIGNIFICANT = 1 << 12;
const REFINED = 1 << 13;
const VISITED = 1 << 14;

// Contexts: 9 of significance, 5 of sign, 3 of refinement, and two for runs. Table D.7 has their first states.
const SIGN = 9;
const REFINEMENT = 14;
const RUN = 17;
const UNIFORM = 18;
const FIRST_STATES = Uint8Array.from({ length: 19 }, (_, i) => ({ 0: 4, [RUN]: 3, [UNIFORM]: 46 })[i] ?? 0);

/** Table D.1. */
function significanceContext(orientation: number, flags: number): number {
  const count = (...marks: number[]): number => marks.filter((mark) => flags & mark).length;
  const sides = [count(WEST, EAST), count(NORTH, SOUTH)];
  const [h, v] = orientation === 1 ? sides.reverse() : sides;
  const d = count(NORTH_WEST, NORTH_EAST, SOUTH_WEST, SOUTH_EAST);
  if (orientation === 3) return d >= 3 ? 8 : 3 * d + Math.min(h + v, d === 2 ? 1 : 2);
  if (h > 0) return h === 2 ? 8 : v > 0 ? 7 : d > 0 ? 6 : 5;
  return v > 0 ? 2 + v : Math.min(d, 2);
}

/** Tables D.2 and D.3: twice the context, plus the bit that the decision is flipped by. */
function signContext(flags: number): number {
  const signOf = (mark: number): number => (flags & mark ? (flags & (mark << 4) ? -1 : 1) : 0);
  const pattern = 3 * Math.sign(signOf(WEST) + signOf(EAST)) + Math.sign(signOf(NORTH) + signOf(SOUTH));
  return 2 * (SIGN + Math.abs(pattern)) + Number(pattern < 0);
}

const tableOf = (entry: (flags: number) => number): Uint8Array => Uint8Array.from({ length: 256 }, (_, i) => entry(i));
const SIGNIFICANCE = [0, 1, 2, 3].map((orientation) => tableOf((flags) => significanceContext(orientation, flags)));
const SIGNS = tableOf(signContext);

/** Each pass goes through stripes four high, a column at a time. Arrays have a border of one. */
class Passes {
  readonly stride: number;
  /** With one bit below the point, so that a value cut short lies in the middle of what it may be. */
  readonly values: Int32Array;
  private readonly flags: Uint16Array;
  private readonly decoder: ArithmeticDecoder;
  private readonly contexts: Uint8Array;

  constructor(private readonly block: CodeBlock) {
    this.stride = block.width + 2;
    this.values = new Int32Array(this.stride * (block.height + 2));
    this.flags = new Uint16Array(this.values.length);
    this.decoder = new ArithmeticDecoder(joined(block.pieces), FIRST_STATES);
    this.contexts = SIGNIFICANCE[block.orientation];
  }

  private signify(i: number, plane: number): void {
    const { flags, stride } = this;
    const entry = SIGNS[(flags[i] & 15) | ((flags[i] >> 4) & 0xf0)];
    const isNegative = this.decoder.bit(entry >> 1) ^ (entry & 1);
    const marks = 1 | (isNegative << NEGATIVE_SHIFT);
    this.values[i] = (isNegative ? -3 : 3) << plane;
    flags[i] |= SIGNIFICANT;
    flags[i + 1] |= WEST * marks;
    flags[i - 1] |= EAST * marks;
    flags[i + stride] |= NORTH * marks;
    flags[i - stride] |= SOUTH * marks;
    flags[i + stride + 1] |= NORTH_WEST;
    flags[i + stride - 1] |= NORTH_EAST;
    flags[i - stride + 1] |= SOUTH_WEST;
    flags[i - stride - 1] |= SOUTH_EAST;
  }

  propagate(first: number, rows: number, plane: number): void {
    const { flags, stride, decoder, contexts } = this;
    for (let top = first, last = first + this.block.width; top < last; top++) {
      for (let i = top, end = top + rows * stride; i < end; i += stride) {
        if (flags[i] & SIGNIFICANT || !(flags[i] & NEIGHBOURS)) continue;
        if (decoder.bit(contexts[flags[i] & NEIGHBOURS])) this.signify(i, plane);
        flags[i] |= VISITED;
      }
    }
  }

  refine(first: number, rows: number, plane: number): void {
    const { flags, stride, decoder, values } = this;
    for (let top = first, last = first + this.block.width; top < last; top++) {
      for (let i = top, end = top + rows * stride; i < end; i += stride) {
        if ((flags[i] & (SIGNIFICANT | VISITED)) !== SIGNIFICANT) continue;
        const bit = decoder.bit(REFINEMENT + (flags[i] & REFINED ? 2 : flags[i] & NEIGHBOURS ? 1 : 0));
        values[i] += (bit ^ (values[i] >>> 31) ? 1 : -1) << plane;
        flags[i] |= REFINED;
      }
    }
  }

  cleanUp(first: number, rows: number, plane: number): void {
    const { flags, stride, decoder, contexts } = this;
    for (let top = first, last = first + this.block.width; top < last; top++) {
      let i = top;
      if (rows === 4 && (flags[i] | flags[i + stride] | flags[i + 2 * stride] | flags[i + 3 * stride]) === 0) {
        if (!decoder.bit(RUN)) continue;
        i += stride * (2 * decoder.bit(UNIFORM) + decoder.bit(UNIFORM));
        this.signify(i, plane);
        i += stride;
      }
      for (const end = top + rows * stride; i < end; i += stride) {
        if (flags[i] & (SIGNIFICANT | VISITED)) flags[i] &= ~VISITED;
        else if (decoder.bit(contexts[flags[i] & NEIGHBOURS])) this.signify(i, plane);
      }
    }
  }
}

/** Writes a block into its place among the coefficients, whose rows are `width` long. */
export function decodeBlock(block: CodeBlock, coefficients: Int32Array, width: number): void {
  if (block.bitPlanes > 30) throw new Unread('JPEG 2000 of over 30 bits');
  const passes = new Passes(block);
  const { stride, values } = passes;
  // The top plane has only a clean-up pass.
  for (let pass = 2; pass < block.passes + 2; pass++) {
    const plane = block.bitPlanes - 1 - Math.floor(pass / 3);
    for (let y = 0; y < block.height; y += 4) {
      const [first, rows] = [(y + 1) * stride + 1, Math.min(4, block.height - y)];
      if (pass % 3 === 0) passes.propagate(first, rows, plane);
      else if (pass % 3 === 1) passes.refine(first, rows, plane);
      else passes.cleanUp(first, rows, plane);
    }
  }
  for (let y = 0; y < block.height; y++) {
    const [from, to] = [(y + 1) * stride + 1, (block.top + y) * width + block.left];
    for (let x = 0; x < block.width; x++) coefficients[to + x] = (values[from + x] / 2) | 0;
  }
}
