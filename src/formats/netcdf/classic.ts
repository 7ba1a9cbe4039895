import { InputError } from '../../input/errors.js';
import { padded } from './big-endian.js';
import { readBytes, type ByteSource } from './byte-source.js';
import { bytesPerValue, decodeValues, parseClassicHeader, TEXT_TYPE } from './classic-header.js';
import type { ClassicHeader, ClassicVariable, TypeCode } from './classic-header.js';
import { product, stridesOf, textAttribute, type Dataset, type Variable } from './types.js';

const MAX_HEADER_BYTES = 2 ** 24;
const UNSIGNED: Partial<Record<TypeCode, TypeCode>> = { 1: 7, 3: 8, 4: 9 };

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
  const type = (textAttribute(stored, '_Unsigned') === 'true' && UNSIGNED[stored.type]) || stored.type;
  const width = bytesPerValue(type);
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
    attributes: stored.attributes,
    async read(start, count, spare) {
      const total = product(count) * width;
      const bytes = new Uint8Array(
        spare?.byteLength === padded(total) ? (spare as ArrayBuffer) : new ArrayBuffer(padded(total)),
      );
      // Inner dimensions that lie together on disk are one read.
      let outer = shape.length;
      let run = width;
      while (outer > 0 && strides[outer - 1] === run) run *= count[--outer];
      const origin = start.reduce((sum, index, d) => sum + index * strides[d], stored.offset);
      for (let i = 0; i * run < total; i++) {
        let offset = origin;
        for (let d = outer - 1, rest = i; d >= 0; rest = Math.floor(rest / count[d--]))
          offset += (rest % count[d]) * strides[d];
        await source.read(offset, bytes.subarray(i * run, (i + 1) * run));
      }
      return decodeValues(type, bytes.buffer, product(count));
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
  return {
    name: source.name,
    variables: header.variables
      .filter(({ type }) => type !== TEXT_TYPE)
      .map((stored) => variableOf(source, stored, recordCount, recordBytes)),
    close: () => undefined,
  };
}
