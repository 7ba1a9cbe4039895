import * as A from '../../line-table.js';
import { rowOf } from '../row-of.js';
import type { Thread } from '../thread.js';
import { detuningOf } from './line.js';

/**
 * f0² - f², for every line at every frequency.
 *
 * @param probes [frequency][steps, rest]
 * @returns [frequency][line]
 */
export function detuning(
  this: Thread,
  table: Float32Array,
  probes: Float32Array,
  parts: number,
  lines: number,
): number {
  const probe = rowOf(this.thread.x, lines);
  const row = parts * A.PART_SIZE + (this.thread.x - probe * lines) * A.LINE_SIZE;
  return detuningOf(table[row + A.CENTRE_STEPS], table[row + A.CENTRE_REST], probes[2 * probe], probes[2 * probe + 1]);
}
