// Template 5.42: the adaptive Rice code of CCSDS 121.0-B, with libaec's flags.
import { Damage } from '../../damage.js';
import { bitLengthOf, bitsAt, viewOf } from './bits.js';
import { linearOf, type CcsdsPacking } from './packing.js';

const [SIGNED, PREPROCESSED, RESTRICTED, PADDED] = [1, 8, 16, 32];

/** A run of blocks of zeros ends with its segment at the latest. */
const SEGMENT_BLOCKS = 64;
const REST_OF_SEGMENT = 5;

class RiceReader {
  at = 0;
  private readonly view: DataView;
  private readonly end: number;

  constructor(data: Uint8Array) {
    this.view = viewOf(data);
    this.end = bitLengthOf(data);
  }

  take(width: number): number {
    if (this.at + width > this.end) throw new Damage('it has too few values');
    return bitsAt(this.view, (this.at += width) - width, width);
  }

  /** A fundamental sequence: as many zeros as the number, and a one. */
  unary(): number {
    for (const from = this.at; this.at < this.end; this.at += 24) {
      const zeros = Math.clz32(this.view.getInt32(this.at >>> 3) << (this.at & 7));
      if (zeros < 24) return (this.at += zeros + 1) - from - 1;
    }
    throw new Damage('it has too few values');
  }

  /** The high parts of a block's samples as fundamental sequences, and then the `k` low bits of each. */
  split(codes: Int32Array, from: number, to: number, k: number): void {
    const { view, end } = this;
    let { at } = this;
    let zeros = 0;
    for (let i = from; i < to;) {
      if (at >= end) throw new Damage('it has too few values');
      let word = (view.getInt32(at >>> 3) << (at & 7)) & ~0xff;
      let used = 0;
      while (word !== 0 && i < to) {
        const lead = Math.clz32(word);
        codes[i++] = zeros + lead;
        zeros = 0;
        word <<= lead + 1;
        used += lead + 1;
      }
      if (i < to) zeros += 24 - used;
      at += i < to ? 24 : used;
    }
    if (at + k * (to - from) > end) throw new Damage('it has too few values');
    if (k > 25) for (let i = from; i < to; i++, at += k) codes[i] = (codes[i] << k) | bitsAt(view, at, k);
    else if (k > 0) {
      for (let i = from; i < to; i++, at += k) {
        codes[i] = (codes[i] << k) | ((view.getInt32(at >>> 3) << (at & 7)) >>> (32 - k));
      }
    }
    this.at = at;
  }

  /** The second extension: a pair (a, b) is the one number (a + b)(a + b + 1) / 2 + b. */
  pairs(codes: Int32Array, blockStart: number, from: number, to: number): void {
    for (let i = blockStart; i < to; i += 2) {
      const code = this.unary();
      const sum = Math.floor((Math.sqrt(8 * code + 1) - 1) / 2);
      codes[i + 1] = code - (sum * (sum + 1)) / 2;
      if (i >= from) codes[i] = sum - codes[i + 1];
    }
  }
}

function optionBitsOf({ bits, flags }: CcsdsPacking): number {
  if (flags & RESTRICTED && bits <= 4) return bits <= 2 ? 1 : 2;
  return bits > 16 ? 5 : bits > 8 ? 4 : 3;
}

/** Reads the codes from one reference sample to the next, or until there are `wanted`. */
function readInterval(reader: RiceReader, packing: CcsdsPacking, codes: Int32Array, wanted: number): void {
  const { bits, blockSize, interval, flags } = packing;
  const optionBits = optionBitsOf(packing);
  for (let block = 0; block * blockSize < wanted; block++) {
    const start = block * blockSize;
    const to = start + blockSize;
    const option = reader.take(optionBits);
    const isPairs = option === 0 && reader.take(1) === 1;
    let from = start;
    if (block === 0 && flags & PREPROCESSED) codes[from++] = reader.take(bits);

    if (option === (1 << optionBits) - 1) while (from < to) codes[from++] = reader.take(bits);
    else if (option > 0) reader.split(codes, from, to, option - 1);
    else if (isPairs) reader.pairs(codes, start, from, to);
    else {
      const run = reader.unary() + 1;
      const rest = Math.min(interval - block, SEGMENT_BLOCKS - (block % SEGMENT_BLOCKS));
      const blocks = run === REST_OF_SEGMENT ? rest : run > REST_OF_SEGMENT ? run - 1 : run;
      if (block + blocks > interval) throw new Damage('a run of zeros is too long');
      codes.fill(0, from, start + blocks * blockSize);
      block += blocks - 1;
    }
  }
  if (flags & PADDED) reader.at = (reader.at + 7) & ~7;
}

/** Each code is the step from the sample before: up and down in turn, until one way has no room left. */
function undoPrediction(codes: Int32Array, count: number, bits: number): void {
  if (bits > 30) {
    const top = 2 ** bits - 1;
    for (let i = 1, x = codes[0] >>> 0; i < count; i++) {
      const code = codes[i] >>> 0;
      if (code <= 2 * Math.min(x, top - x)) x += code % 2 ? -(code + 1) / 2 : code / 2;
      else x = x < top - x ? code : top - code;
      codes[i] = x;
    }
    return;
  }
  // The same in 32-bit integers, which is twice as fast.
  const top = (1 << bits) - 1;
  for (let i = 1, x = codes[0]; i < count; i++) {
    const code = codes[i];
    const reach = (code >> 1) + (code & 1);
    if (reach <= x && reach <= top - x) x = (x + ((code >> 1) ^ -(code & 1))) | 0;
    else x = x < top - x ? code : (top - code) | 0;
    codes[i] = x;
  }
}

export function unpackCcsds(packing: CcsdsPacking, data: Uint8Array, values: Float32Array): void {
  const { bits, blockSize, interval, flags } = packing;
  if (flags & SIGNED || blockSize === 0 || blockSize % 2 || interval === 0 || interval > 4096) {
    throw new Damage('its CCSDS options are not sound');
  }
  const { reference, step, unit } = linearOf(packing);
  const reader = new RiceReader(data);
  const codes = new Int32Array(blockSize * interval);
  for (let done = 0; done < values.length; done += codes.length) {
    const count = Math.min(codes.length, values.length - done);
    readInterval(reader, packing, codes, count);
    if (flags & PREPROCESSED) undoPrediction(codes, count, bits);
    for (let i = 0; i < count; i++) values[done + i] = (reference + step * (codes[i] >>> 0)) * unit;
  }
}
