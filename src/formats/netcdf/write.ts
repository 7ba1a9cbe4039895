import { padded, swapBytes } from './big-endian.js';
import { ARRAY_TYPES, bytesPerValue, TEXT_TYPE } from './classic-header.js';
import { product } from './types.js';

const TYPE_CODES = { byte: 1, char: TEXT_TYPE, short: 3, int: 4, float: 5, double: 6 } as const;
const [DIMENSION_TAG, VARIABLE_TAG, ATTRIBUTE_TAG] = [10, 11, 12];
const VALUES_PER_CHUNK = 2 ** 18;
/** Past this, a file is CDF-5, whose sizes have 64 bits. */
const MAX_VARIABLE_BYTES = 2 ** 32 - 4;

export type ValueType = keyof typeof TYPE_CODES;

/** Numbers are doubles, but for fill values and flags, which take their variable's type. */
export type NewAttributes = Readonly<Record<string, string | number | readonly number[] | undefined>>;

export interface NewVariable {
  readonly name: string;
  readonly type: ValueType;
  readonly dimensions: readonly string[];
  readonly attributes?: NewAttributes;
  /** The values of one record, or all of them if the variable has no records. */
  values(record: number): ArrayLike<number>;
}

export interface NewDataset {
  readonly dimensions: Readonly<Record<string, number>>;
  /** The dimension that is unlimited. Variables that have it, have it first. */
  readonly recordDimension?: string;
  readonly attributes?: NewAttributes;
  readonly variables: readonly NewVariable[];
}

export const sizeOf = (type: ValueType): number => bytesPerValue(TYPE_CODES[type]);

/** Puts some values at the start of `buffer`, as a file holds them. */
export function encodeInto(
  buffer: ArrayBuffer,
  type: ValueType,
  values: ArrayLike<number>,
  first = 0,
  end = values.length,
): void {
  const array = new ARRAY_TYPES[TYPE_CODES[type]](buffer, 0, end - first);
  if (values instanceof Float64Array || values instanceof Uint8Array) array.set(values.subarray(first, end));
  else for (let i = first; i < end; i++) array[i - first] = values[i];
  swapBytes(array, sizeOf(type));
}

export function encode(type: ValueType, values: ArrayLike<number>, first = 0, end = values.length): Uint8Array {
  const buffer = new ArrayBuffer(padded((end - first) * sizeOf(type)));
  encodeInto(buffer, type, values, first, end);
  return new Uint8Array(buffer);
}

const words = (...values: number[]): Uint8Array => encode('int', values);
const longs = (...values: number[]): Uint8Array =>
  words(...values.flatMap((n) => [Math.floor(n / 2 ** 32), n % 2 ** 32]));

/** Where the parts of a file lie. */
export interface ClassicLayout {
  readonly header: Uint8Array;
  /** Where each variable starts, by its name. */
  readonly offsets: ReadonlyMap<string, number>;
  /** Where the first record ends, or the file if it has none. */
  readonly end: number;
}

const isRecorded = ({ recordDimension }: NewDataset, { dimensions }: NewVariable): boolean =>
  recordDimension !== undefined && dimensions[0] === recordDimension;

/** The values start right after the header, or at `dataOffset` if that is given. Readers pass over the gap. */
export function classicLayout(dataset: NewDataset, dataOffset?: number): ClassicLayout {
  const { dimensions, recordDimension, attributes } = dataset;
  const variables = dataset.variables.toSorted(
    (a, b) => Number(isRecorded(dataset, a)) - Number(isRecorded(dataset, b)),
  );
  const names = Object.keys(dimensions);
  const lengthOf = (name: string): number => (name === recordDimension ? 0 : dimensions[name]);
  const bytesOf = ({ type, dimensions: own }: NewVariable): number =>
    padded(sizeOf(type) * product(own.map((dimension) => lengthOf(dimension) || 1)));
  const isLong = variables.some((variable) => bytesOf(variable) > MAX_VARIABLE_BYTES);
  const sizes = isLong ? longs : words;

  function text(value: string): Uint8Array[] {
    const bytes = new TextEncoder().encode(value);
    return [sizes(bytes.length), encode('byte', bytes)];
  }

  const list = (tag: number, items: Uint8Array[][]): Uint8Array[] => [
    words(items.length > 0 ? tag : 0),
    sizes(items.length),
    ...items.flat(),
  ];

  function attributeList(all: NewAttributes = {}, ownType: ValueType = 'double'): Uint8Array[] {
    const items = Object.entries(all).flatMap(([name, value]) => {
      if (value === undefined) return [];
      if (typeof value === 'string') return [[...text(name), words(TEXT_TYPE), ...text(value)]];
      const type = ['_FillValue', 'missing_value', 'flag_values'].includes(name) ? ownType : 'double';
      const numbers = [value].flat();
      return [[...text(name), words(TYPE_CODES[type]), sizes(numbers.length), encode(type, numbers)]];
    });
    return list(ATTRIBUTE_TAG, items);
  }

  const offsets = new Map<string, number>();
  let end = dataOffset ?? 0;
  const entries = variables.map((variable) => {
    const offset = end;
    offsets.set(variable.name, offset);
    end += bytesOf(variable);
    return [
      ...text(variable.name),
      sizes(variable.dimensions.length, ...variable.dimensions.map((name) => names.indexOf(name))),
      ...attributeList(variable.attributes, variable.type),
      ...[words(TYPE_CODES[variable.type]), sizes(bytesOf(variable)), longs(offset)],
    ];
  });
  const parts = [
    new TextEncoder().encode(isLong ? 'CDF\x05' : 'CDF\x02'),
    sizes(recordDimension === undefined ? 0 : dimensions[recordDimension]),
    ...list(
      DIMENSION_TAG,
      names.map((name) => [...text(name), sizes(lengthOf(name))]),
    ),
    ...attributeList(attributes),
    ...list(VARIABLE_TAG, entries),
  ];
  const header = Uint8Array.from(parts.flatMap((part) => [...part]));
  return dataOffset === undefined ? classicLayout(dataset, header.length) : { header, offsets, end };
}

function* valueChunks(variable: NewVariable, record: number): Generator<Uint8Array> {
  const values = variable.values(record);
  for (let first = 0; first < values.length; first += VALUES_PER_CHUNK) {
    yield encode(variable.type, values, first, Math.min(values.length, first + VALUES_PER_CHUNK));
  }
}

/** The bytes of a NetCDF-3 file with 64-bit offsets, piece by piece. */
export function* classicChunks(dataset: NewDataset): Generator<Uint8Array> {
  const { dimensions, recordDimension, variables } = dataset;
  const recordCount = recordDimension === undefined ? 0 : dimensions[recordDimension];
  const records = variables.filter((variable) => isRecorded(dataset, variable));
  yield classicLayout(dataset).header;
  for (const variable of variables) if (!records.includes(variable)) yield* valueChunks(variable, 0);
  for (let record = 0; record < recordCount; record++)
    for (const variable of records) yield* valueChunks(variable, record);
}
