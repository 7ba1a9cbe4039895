// How much one dispatch may do. Work is counted in the kernels' source when they are built.
import { KERNEL_WORK, type Kernels } from '../../../kernels/gpu/generated/sources.js';

/**
 * The most values that may be put in one array. Kernels work out subscripts in float32, which is exact to 2^24, and every
 * device has room for a texture or buffer of this size.
 */
export const MAX_VALUES = 2 ** 23;

/** The operations of one line in one cell, which is the unit of all budgets. */
export const LINE_WORK = KERNEL_WORK.absorption[2];

/** The work of one thread, in evaluations of one line, if its loops make `turns` turns and those in them `innerTurns` in all. */
export function threadWork(kernel: keyof Kernels, turns = 0, innerTurns = 0): number {
  const [once, eachTurn = 0, eachInnerTurn = 0] = KERNEL_WORK[kernel];
  return (once + turns * eachTurn + innerTurns * eachInnerTurn) / LINE_WORK;
}
