// New memory costs more than the arithmetic that fills it, so each block of a large map takes over that of the last.

export class Arena {
  private readonly buffers: ArrayBuffer[] = [];
  private taken = 0;

  /** A buffer of at least this size, with whatever it last held. */
  take(byteCount: number): ArrayBuffer {
    const at = this.taken++;
    if (!(this.buffers[at]?.byteLength >= byteCount)) this.buffers[at] = new ArrayBuffer(byteCount);
    return this.buffers[at];
  }

  /** Takes back every buffer. */
  reset(): void {
    this.taken = 0;
  }
}

/** The key under which a map's options may carry an arena for its arrays. It is not public. */
export const ARENA = Symbol.for('skyloss.arena');

export interface InArena {
  readonly [ARENA]?: Arena;
}
