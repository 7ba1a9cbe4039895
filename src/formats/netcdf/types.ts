export type NumberArray =
  Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array;

/** An array to fill, or memory to make one in. */
export type Spare = NumberArray | ArrayBufferLike;

export type ValueType = `${'int' | 'uint'}${8 | 16 | 32 | 64}` | 'float32' | 'float64';

export type Attributes = Readonly<Record<string, string | readonly number[] | undefined>>;

/** A numeric variable of a NetCDF file, whose values stay on disk until they are read. */
export interface Variable {
  readonly name: string;
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
  /** The shape of the blocks in which it is compressed, if it is. */
  readonly chunkShape?: readonly number[];
  readonly bytesPerValue: number;
  /** Unsigned if `_Unsigned` says so, and then so are the attributes that hold stored values, such as `_FillValue`. */
  readonly type: ValueType;
  readonly attributes: Attributes;
  /**
   * A box of values as they are stored, the last dimension fastest; those of 64-bit integers as float64. They are put
   * in `spare` if it has their type and length, which is not promised: use what is returned. Reads may overlap.
   */
  read(start: readonly number[], count: readonly number[], spare?: Spare): Promise<NumberArray>;
}

/** A variable of strings, or of characters, whose last dimension is then left out. */
export interface TextVariable {
  readonly name: string;
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
  readonly attributes: Attributes;
  /** Every string, without its padding. */
  read(): Promise<string[]>;
}

export interface Dataset {
  readonly name: string;
  readonly attributes: Attributes;
  readonly variables: readonly Variable[];
  readonly texts: readonly TextVariable[];
  close(): void;
}

export function textAttribute({ attributes }: Pick<Variable, 'attributes'>, name: string): string {
  const value = attributes[name];
  return typeof value === 'string' ? value.trim() : '';
}

export function numberAttribute({ attributes }: Pick<Variable, 'attributes'>, name: string): number | undefined {
  const value = attributes[name];
  return typeof value === 'string' ? Number.parseFloat(value) : value?.[0];
}

export const product = (values: readonly number[]): number => values.reduce((a, b) => a * b, 1);

/** How many values apart neighbours are, along each dimension of a box. */
export const stridesOf = (shape: readonly number[]): number[] => shape.map((_, d) => product(shape.slice(d + 1)));
