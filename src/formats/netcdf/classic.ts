import { InputError } from '../../quantities/errors.js';
import { arrayFor } from './arrays.js';
import { padded } from './big-endian.js';
import { readBytes, type ByteSource } from './byte-source.js';
import { bytesPerValue, parseClassicHeader, TEXT_TYPE } from './classic-header.js';
import type { ClassicHeader, ClassicVariable, TypeCode } from './classic-header.js';
import { readStrided } from './strided.js';
import { product, stridesOf, type Dataset, type ValueType, type Variable } from './types.js';
import { finished, sizeOfRead, textOfCharacters, withSignedness } from './values.js';

const MAX_HEADER_BYTES = 2 ** 24;
const VALUE_TYPES: Readonly<Record<TypeCode, ValueType>> = {
  1: 'int8',
  2: 'uint8',
  3: 'int16',
  4: 'int32',
  5: 'float32',
  6: 'float64',
  7: 'uint8',
  8: 'uint16',
  9: 'uint32',
  10: 'int64',
  11: 'uint64',
};

async function readHeader(source: ByteSource): Promise<ClassicHeader> {
  for (let length = 2 ** 16; ; length *= 16) {
    const header = parseClassicHeader(await readBytes(source, 0, length));
    if (header) return header;
    if (length >= Math.min(source.size, MAX_HEADER_BYTES)) {
      throw new InputError(`${source.name} has a damaged NetCDF header; was its download cut short?`);
    }
  }
}

const isRecord = ({ dimensions }: ClassicVariable): boolean => dimensions[0]?.length === 0;

/** Of the whole variable, or of one record of it. */
const bytesOf = ({ dimensions, type }: ClassicVariable): number =>
  bytesPerValue(type) * product(dimensions.map(({ length }) => length || 1));

function variableOf(source: ByteSource, stored: ClassicVariable, recordCount: number, recordBytes: number): Variable {
  const { type, attributes } = withSignedness(VALUE_TYPES[stored.type], stored.attributes);
  const width = bytesPerValue(stored.type);
  const shape = stored.dimensions.map(({ length }) => length || recordCount);
  const strides = stridesOf(shape).map((stride, d) => (d === 0 && isRecord(stored) ? recordBytes : stride * width));
  const end = shape.reduce((last, length, d) => last + (length - 1) * strides[d], stored.offset + width);
  if (product(shape) > 0 && end > source.size) {
    throw new InputError(
      `${source.name} is cut short: ${stored.name} ends at byte ${end} of ${source.size}; download it again`,
    );
  }
  return {
    name: stored.name,
    dimensions: stored.dimensions.map(({ name }) => name),
    shape,
    bytesPerValue: width,
    type,
    attributes,
    async read(start, count, spare) {
      const values = arrayFor(type, sizeOfRead(source.name, stored.name, count), spare);
      await readStrided(source, { offset: stored.offset, strides, width }, { start, count }, values);
      return finished(values, type, true);
    },
  };
}

/** NetCDF-3: classic, 64-bit offset or CDF-5. */
export async function openClassic(source: ByteSource): Promise<Dataset> {
  const header = await readHeader(source);
  const records = header.variables.filter(isRecord);
  const recordBytes =
    records.length === 1 ? bytesOf(records[0]) : records.reduce((sum, v) => sum + padded(bytesOf(v)), 0);
  const recordCount = header.recordCount ?? Math.floor((source.size - records[0]?.offset) / recordBytes);
  const all = header.variables.map((stored) => variableOf(source, stored, recordCount, recordBytes));
  const isText = (i: number): boolean => header.variables[i].type === TEXT_TYPE;
  return {
    name: source.name,
    attributes: header.attributes ?? {},
    variables: all.filter((_, i) => !isText(i)),
    texts: all.filter((_, i) => isText(i)).map(textOfCharacters),
    close: () => undefined,
  };
}
