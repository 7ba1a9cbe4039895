import { rowOf } from './row-of.js';
import type { Thread } from './thread.js';

/**
 * u = f0^2 - f^2. Subtracting two float32 frequencies would be percents wrong on a narrow line's flank, so f0 - f is
 * the difference of two offsets from the line nearest to f, each made in float64. It has no sum that a compiler could reorder.
 *
 * @param spacings [line k][line i] holds f0 of i less f0 of k.
 * @param probes [probe][f, nearest line k, f less f0 of k].
 * @returns [probe][line]
 */
export function detuning(this: Thread, spacings: Float32Array, probes: Float32Array, lines: number): number {
  const probe = rowOf(this.thread.x, lines);
  const line = this.thread.x - probe * lines;
  const nearest = probes[3 * probe + 1];
  const below = spacings[nearest * lines + line] - probes[3 * probe + 2];
  return below * (2 * probes[3 * probe] + below);
}
