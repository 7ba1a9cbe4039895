// JPEG 2000 as GRIB uses it: one tile of one component, with the reversible wavelet.
// The registry's decoders stop at 16 bits, and one of them clamps what is beyond without a word.
import { Damage } from '../damage.js';
import { decodeBlock } from './block.js';
import { parseCodestream, type Size } from './codestream.js';
import { codeBlocksOf, sizeAt } from './packets.js';

/**
 * T.800 eq. F-5 and F-6, on `lanes` neighbouring signals at once. Each has `length` samples, `step` apart from `start`;
 * in `from` the low half comes first.
 */
function synthesize(
  from: Int32Array,
  to: Int32Array,
  start: number,
  length: number,
  step: number,
  lanes: number,
): void {
  const [lows, highs] = [(length + 1) >> 1, length >> 1];
  const high = start + lows * step;
  if (length === 1) return to.set(from.subarray(start, start + lanes), start);
  for (let n = 0; n < lows; n++) {
    const before = high + Math.max(0, n - 1) * step;
    const after = high + Math.min(n, highs - 1) * step;
    const low = start + n * step;
    const even = low + n * step;
    for (let k = 0; k < lanes; k++) to[even + k] = from[low + k] - ((from[before + k] + from[after + k] + 2) >> 2);
  }
  for (let n = 0; n < highs; n++) {
    const even = start + 2 * n * step;
    const next = n + 1 < lows ? even + 2 * step : even;
    const own = high + n * step;
    for (let k = 0; k < lanes; k++) to[even + step + k] = from[own + k] + ((to[even + k] + to[next + k]) >> 1);
  }
}

function raiseResolution(samples: Int32Array, scratch: Int32Array, stride: number, { width, height }: Size): void {
  for (let y = 0; y < height; y++) synthesize(samples, scratch, y * stride, width, 1, 1);
  synthesize(scratch, samples, 0, height, stride, width);
}

function decode(bytes: Uint8Array, count: number): Int32Array {
  const stream = parseCodestream(bytes);
  const { width, height, precision, isSigned } = stream;
  if (width * height !== count || precision > 31) throw new Damage('its image is not of its size');
  const samples = new Int32Array(count);
  for (const block of codeBlocksOf(stream)) decodeBlock(block, samples, width);
  const scratch = new Int32Array(count);
  for (let r = 1; r < stream.precincts.length; r++) raiseResolution(samples, scratch, width, sizeAt(stream, r));
  const half = 1 << (precision - 1);
  const shift = isSigned ? 0 : half;
  for (let i = 0; i < count; i++) samples[i] = shift + Math.max(-half, Math.min(half - 1, samples[i]));
  return samples;
}

/** The samples of a codestream, which must be `count`. */
export function decodeJpeg2000(bytes: Uint8Array, count: number): Int32Array {
  try {
    return decode(bytes, count);
  } catch (error) {
    throw (error as Error).name === 'RangeError' ? new Damage('its JPEG 2000 data end too soon') : error;
  }
}
