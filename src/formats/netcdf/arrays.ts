import type { NumberArray, Spare, ValueType } from './types.js';

interface ArrayType {
  new (length: number): NumberArray;
  readonly name: string;
  readonly BYTES_PER_ELEMENT: number;
}

const ARRAYS: Readonly<Record<ValueType, ArrayType>> = {
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  int64: Float64Array,
  uint64: Float64Array,
  float32: Float32Array,
  float64: Float64Array,
};

export const isValueType = (name: string): name is ValueType => name in ARRAYS;

/** An array of the kind that `Variable.read` gives for this type: `spare` or a view of it, if that fits. */
export function arrayFor(type: ValueType, length: number, spare?: Spare): NumberArray {
  const Type = ARRAYS[type];
  if (spare?.byteLength !== length * Type.BYTES_PER_ELEMENT) return new Type(length);
  if (!ArrayBuffer.isView(spare)) return Reflect.construct(Type, [spare]) as NumberArray;
  return spare[Symbol.toStringTag] === Type.name ? spare : new Type(length);
}
