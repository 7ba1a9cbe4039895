// netcdfjs cannot serve here: it refuses offsets past 4 GB, which files of many time steps have, and CDF-5.
import { padded, swapBytes } from './big-endian.js';
import type { Attributes, NumberArray } from './types.js';

/** By NetCDF's type codes. 2 is text; 7 and up are CDF-5's. */
export const ARRAY_TYPES = {
  1: Int8Array,
  2: Uint8Array,
  3: Int16Array,
  4: Int32Array,
  5: Float32Array,
  6: Float64Array,
  7: Uint8Array,
  8: Uint16Array,
  9: Uint32Array,
  10: BigInt64Array,
  11: BigUint64Array,
} as const;

export type TypeCode = keyof typeof ARRAY_TYPES;
export const TEXT_TYPE = 2;

export const bytesPerValue = (type: TypeCode): number => ARRAY_TYPES[type].BYTES_PER_ELEMENT;

/** `count` big-endian values. It takes over `buffer`. */
export function decodeValues(type: TypeCode, buffer: ArrayBuffer, count: number): NumberArray {
  swapBytes(new Uint8Array(buffer, 0, count * bytesPerValue(type)), bytesPerValue(type));
  if (type !== 10 && type !== 11) return new ARRAY_TYPES[type](buffer, 0, count);
  return Float64Array.from(new ARRAY_TYPES[type](buffer, 0, count), Number);
}

export interface ClassicVariable {
  readonly name: string;
  /** A length of 0 marks the record dimension. */
  readonly dimensions: readonly { name: string; length: number }[];
  readonly attributes: Attributes;
  readonly type: TypeCode;
  readonly offset: number;
}

export interface ClassicHeader {
  /** Undefined if the file was written as a stream. */
  readonly recordCount?: number;
  readonly attributes?: Attributes;
  readonly variables: readonly ClassicVariable[];
}

/** Undefined if `bytes` ends before the header does, or is not a sound header. */
export function parseClassicHeader(bytes: Uint8Array): ClassicHeader | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const version = bytes[3];
  let at = 4;

  const word = (): number => view.getUint32((at += 4) - 4);
  const long = (): number => word() * 2 ** 32 + word();
  const size = version === 5 ? long : word;

  function take(length: number): Uint8Array<ArrayBuffer> {
    if (at + padded(length) > bytes.length) throw new RangeError('past the end');
    return bytes.slice(at, (at += padded(length)));
  }

  function text(length = size()): string {
    return new TextDecoder().decode(take(length).subarray(0, length)).replace(/\0+$/, '');
  }

  function list<T>(item: () => T): T[] {
    word(); // the tag, which the list's place already tells
    const items: T[] = [];
    for (let left = size(); left > 0; left--) items.push(item());
    return items;
  }

  function type(): TypeCode {
    const code = word();
    if (!(code in ARRAY_TYPES)) throw new RangeError('unknown type');
    return code as TypeCode;
  }

  function attribute(): [string, Attributes[string]] {
    const [name, code, count] = [text(), type(), size()];
    if (code === TEXT_TYPE) return [name, text(count)];
    return [name, Array.from(decodeValues(code, take(count * bytesPerValue(code)).buffer, count))];
  }

  try {
    const records = size();
    const dimensions = list(() => ({ name: text(), length: size() }));
    const globals = Object.fromEntries(list(attribute));
    const variables = list((): ClassicVariable => {
      const name = text();
      const own = [];
      for (let left = size(); left > 0; left--) own.push(dimensions[size()]);
      if (own.some((dimension) => !dimension)) throw new RangeError('unknown dimension');
      const attributes = Object.fromEntries(list(attribute));
      const code = type();
      size(); // the variable's size, which is wrong past 4 GB
      return { name, dimensions: own, attributes, type: code, offset: version === 1 ? word() : long() };
    });
    return { recordCount: records >= 2 ** 32 - 1 ? undefined : records, attributes: globals, variables };
  } catch (error) {
    if ((error as Error).name === 'RangeError') return undefined;
    throw error;
  }
}
