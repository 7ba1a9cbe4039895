import { threading } from '#platform';
import type { RunOptions } from './types.js';

/** Work pauses this often, so that cancellation and progress get through. */
const TURN_MS = 40;

/** Follows a piece of work from 0 to 1: reports its progress, and stops it when it is cancelled. */
export interface Watch {
  at(fraction: number): Promise<void>;
  /** The watch of the stretch of this work between two fractions. */
  part(from: number, to: number): Watch;
}

export function watchRun({ signal, onProgress }: Pick<RunOptions, 'signal' | 'onProgress'>, total: number): Watch {
  let done = -1;
  let lastTurn = performance.now();
  const stretch = (start: number, length: number): Watch => ({
    async at(fraction) {
      const now = Math.floor(total * Math.min(1, start + length * fraction));
      if (now > done) onProgress?.({ done: (done = now), total });
      if (performance.now() - lastTurn > TURN_MS) {
        await threading.nextTurn();
        lastTurn = performance.now();
      }
      signal?.throwIfAborted();
    },
    part: (from, to) => stretch(start + length * from, length * (to - from)),
  });
  return stretch(0, 1);
}
