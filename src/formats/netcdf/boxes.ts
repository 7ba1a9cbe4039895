import { stridesOf, type NumberArray, type Spare } from './types.js';

/** A part of a variable. Its values lie with the last dimension fastest. */
export interface Box {
  readonly start: readonly number[];
  readonly count: readonly number[];
}

export interface ArrayType<T> {
  new (length: number): T;
  new (buffer: ArrayBuffer, offset: number, length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

/** `spare` itself, or a view of it, if it fits. Otherwise a new array. */
export function targetFor<T extends NumberArray>(Type: ArrayType<T>, length: number, spare?: Spare): T {
  if (ArrayBuffer.isView(spare)) {
    return spare[Symbol.toStringTag] === (Type as unknown as () => T).name && spare.length === length
      ? (spare as T)
      : new Type(length);
  }
  return spare?.byteLength === length * Type.BYTES_PER_ELEMENT
    ? new Type(spare as ArrayBuffer, 0, length)
    : new Type(length);
}

/** Calls `run` for each unbroken run of values that two boxes share, with its place in each. */
export function forSharedRuns(a: Box, b: Box, run: (inA: number, inB: number, length: number) => void): void {
  const first = a.start.map((at, d) => Math.max(at, b.start[d]));
  const count = first.map((at, d) => Math.min(a.start[d] + a.count[d], b.start[d] + b.count[d]) - at);
  if (count.some((length) => length <= 0)) return;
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

/** Copies what the boxes share. */
export function copyBox(from: NumberArray, fromBox: Box, to: NumberArray, toBox: Box): void {
  forSharedRuns(fromBox, toBox, (inFrom, inTo, length) => to.set(from.subarray(inFrom, inFrom + length), inTo));
}
