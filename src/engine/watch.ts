import type { RunOptions } from './types.js';

/** Work pauses this often, so that cancellation and progress get through. */
const TURN_MS = 40;

/** Resolves once timers, signals and messages have had a turn. Browsers hold timers back, by a second in a hidden tab. */
function nextTurn(): Promise<void> {
  if (typeof setImmediate === 'function') return new Promise((resolve) => setImmediate(resolve));
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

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
        await nextTurn();
        lastTurn = performance.now();
      }
      signal?.throwIfAborted();
    },
    part: (from, to) => stretch(start + length * from, length * (to - from)),
  });
  return stretch(0, 1);
}
