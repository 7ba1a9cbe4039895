// What NetCDF-3 and NetCDF-4 share: types, `_Unsigned` and text.
import { InputError, shown } from '../../quantities/errors.js';
import { swapBytes } from './big-endian.js';
import { product, textAttribute } from './types.js';
import type { Attributes, NumberArray, TextVariable, ValueType, Variable } from './types.js';

/** Turns the stored bytes in an array into its values, in place. */
export function finished(values: NumberArray, type: ValueType, isBigEndian: boolean): NumberArray {
  if (isBigEndian) swapBytes(values, values.BYTES_PER_ELEMENT);
  if (type !== 'int64' && type !== 'uint64') return values;
  const longs = new (type === 'int64' ? BigInt64Array : BigUint64Array)(
    values.buffer as ArrayBuffer,
    values.byteOffset,
    values.length,
  );
  for (let i = 0; i < values.length; i++) values[i] = Number(longs[i]);
  return values;
}

/** A small NetCDF-4 file can claim any size, since what was never written takes no room. */
const MAX_AXIS_LENGTH = 10e6;
const MAX_READ_VALUES = 2 ** 28;

export function checkShape(fileName: string, dimensions: readonly string[], shape: readonly number[]): void {
  const d = shape.findIndex((length) => length > MAX_AXIS_LENGTH);
  if (d < 0 || shape.length === 1) return;
  throw new InputError(
    `${fileName} claims a dimension ${shown(dimensions[d])} of length ${shown(shape[d])}, past the limit of ` +
      `${MAX_AXIS_LENGTH / 1e6} million; if the file is sound, cut it with ncks -d`,
  );
}

export function sizeOfRead(fileName: string, name: string, count: readonly number[]): number {
  const size = product(count);
  const limit = count.length === 1 ? MAX_AXIS_LENGTH : MAX_READ_VALUES;
  if (size <= limit) return size;
  throw new InputError(`${fileName}: ${shown(size)} values of ${name} are past the limit of ${shown(limit)} at a time`);
}

const OF_STORED_VALUES = ['_FillValue', 'missing_value', 'valid_min', 'valid_max', 'valid_range'];

/** The NetCDF User Guide's `_Unsigned`: signed integers that stand for unsigned ones. */
export function withSignedness(type: ValueType, attributes: Attributes): Pick<Variable, 'type' | 'attributes'> {
  if (!type.startsWith('int') || !/^true$/i.test(textAttribute({ attributes }, '_Unsigned')))
    return { type, attributes };
  const span = 2 ** Number(type.slice(3));
  const unsigned = { ...attributes };
  for (const name of OF_STORED_VALUES) {
    const values = attributes[name];
    if (typeof values === 'object') unsigned[name] = values.map((value) => (value < 0 ? value + span : value));
  }
  return { type: `u${type}` as ValueType, attributes: unsigned };
}

/** Characters that were read as bytes, as a string for each run of the last dimension. */
export function textOfCharacters({ name, dimensions, shape, attributes, read }: Variable): TextVariable {
  return {
    name,
    dimensions: dimensions.slice(0, -1),
    shape: shape.slice(0, -1),
    attributes,
    async read() {
      const bytes = await read(
        shape.map(() => 0),
        shape,
      );
      const width = shape.at(-1) || 1;
      const decoder = new TextDecoder();
      return Array.from({ length: bytes.length / width }, (_, i) =>
        decoder
          .decode(bytes.subarray(i * width, (i + 1) * width))
          .split('\0')[0]
          .trimEnd(),
      );
    },
  };
}
