import * as L from '../../../kernels/simd/layout.js';
import type { Pool } from './pool.js';

const CACHE_LINE_BYTES = 64;

export const aligned = (bytes: number): number => CACHE_LINE_BYTES * Math.ceil(bytes / CACHE_LINE_BYTES);

/** Hands out the kernels' memory as a stack, and writes the job. Setting `top` back frees what was taken since. */
export class Memory {
  top: number = L.CONSTANTS_END;

  constructor(private readonly pool: Pool) {}

  setJob(word: number, value: number): void {
    new Int32Array(this.pool.buffer, 0, L.JOB_BYTES / 4)[word] = value;
  }

  /** Takes memory, and puts its address in a word of the job if one is named. Views are good until the next call. */
  allocate(bytes: number, word?: number): number {
    const at = aligned(this.top);
    this.top = at + bytes;
    this.pool.reserve(this.top);
    if (word !== undefined) this.setJob(word, at);
    return at;
  }

  put(values: Float32Array | Float64Array | Int32Array, word?: number): number {
    const at = this.allocate(values.byteLength, word);
    new Uint8Array(this.pool.buffer, at).set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
    return at;
  }

  floats(at: number, count: number): Float32Array {
    return new Float32Array(this.pool.buffer, at, count);
  }

  /** Gives each thread an area of its own: `headBytes`, and then sections whose offsets go in words of the job. */
  allocateScratch(headBytes: number, sections: readonly (readonly [word: number, bytes: number])[] = []): number {
    let size = aligned(headBytes);
    for (const [word, bytes] of sections) {
      this.setJob(word, size);
      size += aligned(bytes);
    }
    this.setJob(L.SCRATCH_BYTES, size);
    return this.allocate(size * this.pool.threads, L.SCRATCH);
  }
}
