import { InputError } from '../../input/errors.js';
import { padded, swapBytes } from './big-endian.js';
import { ARRAY_TYPES, bytesPerValue, TEXT_TYPE } from './classic-header.js';
import { product } from './types.js';

const TYPE_CODES = { byte: 1, short: 3, int: 4, float: 5, double: 6 } as const;
const [DIMENSION_TAG, VARIABLE_TAG, ATTRIBUTE_TAG] = [10, 11, 12];
const VALUES_PER_CHUNK = 2 ** 18;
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

function encode(type: ValueType, values: ArrayLike<number>, first = 0, end = values.length): Uint8Array {
  const code = TYPE_CODES[type];
  const buffer = new ArrayBuffer(padded((end - first) * bytesPerValue(code)));
  const array = new ARRAY_TYPES[code](buffer);
  if (values instanceof Float64Array || values instanceof Uint8Array) array.set(values.subarray(first, end));
  else for (let i = first; i < end; i++) array[i - first] = values[i];
  swapBytes(new Uint8Array(buffer), bytesPerValue(code));
  return new Uint8Array(buffer);
}

const words = (...values: number[]): Uint8Array => encode('int', values);

function text(value: string): Uint8Array[] {
  const bytes = new TextEncoder().encode(value);
  return [words(bytes.length), encode('byte', bytes)];
}

const list = (tag: number, items: Uint8Array[][]): Uint8Array[] => [
  words(items.length > 0 ? tag : 0, items.length),
  ...items.flat(),
];

function attributeList(attributes: NewAttributes = {}, ownType: ValueType = 'double'): Uint8Array[] {
  const items = Object.entries(attributes).flatMap(([name, value]) => {
    if (value === undefined) return [];
    if (typeof value === 'string') return [[...text(name), words(TEXT_TYPE), ...text(value)]];
    const type = ['_FillValue', 'missing_value', 'flag_values'].includes(name) ? ownType : 'double';
    const numbers = [value].flat();
    return [[...text(name), words(TYPE_CODES[type], numbers.length), encode(type, numbers)]];
  });
  return list(ATTRIBUTE_TAG, items);
}

function* valueChunks(variable: NewVariable, record: number): Generator<Uint8Array> {
  const values = variable.values(record);
  for (let first = 0; first < values.length; first += VALUES_PER_CHUNK) {
    yield encode(variable.type, values, first, Math.min(values.length, first + VALUES_PER_CHUNK));
  }
}

/** The bytes of a NetCDF-3 file with 64-bit offsets, piece by piece. */
export function* classicChunks({
  dimensions,
  recordDimension,
  attributes,
  variables,
}: NewDataset): Generator<Uint8Array> {
  const names = Object.keys(dimensions);
  const recordCount = recordDimension === undefined ? 0 : dimensions[recordDimension];
  const records = variables.filter((v) => recordDimension !== undefined && v.dimensions[0] === recordDimension);
  const fixed = variables.filter((variable) => !records.includes(variable));
  const lengthOf = (name: string): number => (name === recordDimension ? 0 : dimensions[name]);

  function bytesOf({ name, type, dimensions: own }: NewVariable): number {
    const bytes = padded(bytesPerValue(TYPE_CODES[type]) * product(own.map((dimension) => lengthOf(dimension) || 1)));
    if (bytes <= MAX_VARIABLE_BYTES) return bytes;
    throw new InputError(`${name} would take ${bytes} bytes, more than NetCDF-3's limit of 4 GB for a variable`);
  }

  function header(dataOffset: number): Uint8Array[] {
    let next = dataOffset;
    const entries = [...fixed, ...records].map((variable) => {
      const offset = next;
      next += bytesOf(variable);
      return [
        ...text(variable.name),
        words(variable.dimensions.length, ...variable.dimensions.map((name) => names.indexOf(name))),
        ...attributeList(variable.attributes, variable.type),
        words(TYPE_CODES[variable.type], bytesOf(variable), Math.floor(offset / 2 ** 32), offset % 2 ** 32),
      ];
    });
    return [
      new TextEncoder().encode('CDF\x02'),
      words(recordCount),
      ...list(
        DIMENSION_TAG,
        names.map((name) => [...text(name), words(lengthOf(name))]),
      ),
      ...attributeList(attributes),
      ...list(VARIABLE_TAG, entries),
    ];
  }

  const headerBytes = header(0).reduce((sum, part) => sum + part.length, 0);
  yield Uint8Array.from(header(headerBytes).flatMap((part) => [...part]));
  for (const variable of fixed) yield* valueChunks(variable, 0);
  for (let record = 0; record < recordCount; record++)
    for (const variable of records) yield* valueChunks(variable, record);
}
