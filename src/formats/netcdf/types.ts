export type NumberArray =
  Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array;

export type Attributes = Readonly<Record<string, string | readonly number[] | undefined>>;

/** A numeric variable of a NetCDF file, whose values stay on disk until they are read. */
export interface Variable {
  readonly name: string;
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
  /** The shape of the blocks in which it is compressed, if it is. */
  readonly chunkShape?: readonly number[];
  readonly bytesPerValue: number;
  readonly attributes: Attributes;
  /** A box of values as they are stored, the last dimension fastest. It may take over `spare`. */
  read(start: readonly number[], count: readonly number[], spare?: ArrayBufferLike): Promise<NumberArray>;
}

export interface Dataset {
  readonly name: string;
  readonly variables: readonly Variable[];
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
