import { product, stridesOf, type NumberArray } from './types.js';

/** A part of a variable. Its values lie with the last dimension fastest. */
export interface Box {
  readonly start: readonly number[];
  readonly count: readonly number[];
}

export const isSameBox = (a: Box, b: Box): boolean =>
  a.start.every((at, d) => at === b.start[d] && a.count[d] === b.count[d]);

export function overlapOf(a: Box, b: Box): Box {
  const start = a.start.map((at, d) => Math.max(at, b.start[d]));
  const ends = a.start.map((at, d) => Math.min(at + a.count[d], b.start[d] + b.count[d]));
  return { start, count: ends.map((end, d) => Math.max(0, end - start[d])) };
}

/** Calls `run` for each unbroken run of values that two boxes share, with its place in each. */
export function forSharedRuns(a: Box, b: Box, run: (inA: number, inB: number, length: number) => void): void {
  const { start: first, count } = overlapOf(a, b);
  if (count.includes(0)) return;
  let outer = count.length;
  let length = 1;
  while (outer > 0) {
    length *= count[--outer];
    if (count[outer] !== a.count[outer] || count[outer] !== b.count[outer]) break;
  }
  const [stridesA, stridesB] = [stridesOf(a.count), stridesOf(b.count)];
  const origin = (box: Box, strides: number[]): number =>
    first.reduce((sum, at, d) => sum + (at - box.start[d]) * strides[d], 0);
  function walk(d: number, inA: number, inB: number): void {
    if (d === outer) run(inA, inB, length);
    else for (let i = 0; i < count[d]; i++) walk(d + 1, inA + i * stridesA[d], inB + i * stridesB[d]);
  }
  walk(0, origin(a, stridesA), origin(b, stridesB));
}

/** Where a block's values begin among a box's, if they all lie there together. */
export function offsetOfRun(block: Box, box: Box): number | undefined {
  let offset: number | undefined;
  forSharedRuns(block, box, (_, inBox, length) => {
    if (length === product(block.count)) offset = inBox;
  });
  return offset;
}

/** Copies what the boxes share. */
export function copyBox(from: NumberArray, fromBox: Box, to: NumberArray, toBox: Box): void {
  forSharedRuns(fromBox, toBox, (inFrom, inTo, length) => to.set(from.subarray(inFrom, inFrom + length), inTo));
}
