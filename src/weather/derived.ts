// Fields that are worked out from others as they are read.
import { product, stridesOf } from '../formats/netcdf/types.js';
import type { Coefficients, Storage } from './entry.js';
import { AS_STORED, type StoredField } from './fields.js';

type Stored = StoredField['variable'];
export type Coded = Pick<StoredField, 'variable' | 'coding'>;

/** A box of values in our units, with NaN for what is missing. */
export async function readDecoded(
  { variable, coding }: Coded,
  start: readonly number[],
  count: readonly number[],
): Promise<Float32Array> {
  const stored = await variable.read(start, count);
  const { scale, offset } = coding;
  const [min, max] = [Math.fround(coding.min), Math.fround(coding.max)];
  const values = new Float32Array(stored.length);
  for (let i = 0; i < values.length; i++)
    values[i] = stored[i] >= min && stored[i] <= max ? offset + scale * stored[i] : NaN;
  for (const mark of Float32Array.from(coding.marks))
    for (let i = 0; i < values.length; i++) if (Math.fround(stored[i]) === mark) values[i] = NaN;
  return values;
}

/** Float32 values that are laid out and chunked as `model` is. */
export function derivedLike(
  { shape, chunkShape }: Pick<Stored, 'shape' | 'chunkShape'>,
  read: Stored['read'],
): Stored & { readonly type: 'float32' } {
  return { shape, chunkShape, bytesPerValue: 4, type: 'float32', read };
}

/** A pressure in hPa, from the logarithm of one in Pa. */
export function exponentialOf(logarithm: Coded): Stored {
  return derivedLike(logarithm.variable, async (start, count) =>
    (await readDecoded(logarithm, start, count)).map((value) => Math.exp(value) / 100),
  );
}

/** The pressure of each level, as a field that has one more dimension than the surface pressure, in front. */
export function pressureOnLevels({ aHPa, b }: Coefficients, surface: Storage): Storage {
  const { shape, chunkShape } = surface.variable;
  const model = { shape: [b.length, ...shape], chunkShape: chunkShape && [b.length, ...chunkShape] };
  return {
    coding: AS_STORED,
    axes: { level: 0, row: surface.axes.row + 1, column: surface.axes.column + 1 },
    at: [0, ...surface.at],
    variable: derivedLike(model, async ([lowest, ...start], [depth, ...count]) => {
      const surfaceHPa = await readDecoded(surface, start, count);
      const values = new Float32Array(depth * surfaceHPa.length);
      for (let k = lowest, at = 0; k < lowest + depth; k++)
        for (let i = 0; i < surfaceHPa.length; i++) values[at++] = aHPa[k] + b[k] * surfaceHPa[i];
      return values;
    }),
  };
}

/** The means of neighbours along one dimension of a box, which is then one shorter. */
export function betweenNeighbours(values: Float32Array, count: readonly number[], dimension: number): Float32Array {
  const stride = stridesOf(count)[dimension];
  const run = stride * (count[dimension] - 1);
  const means = new Float32Array(product(count.slice(0, dimension)) * run);
  for (let at = 0, from = 0; at < means.length; from += stride)
    for (const end = at + run; at < end; at++, from++) means[at] = (values[from] + values[from + stride]) / 2;
  return means;
}

/** The middle of a field, along all its levels and as many columns as are asked for. */
export function middleOf(storage: Storage, columns: number): Promise<Float32Array> {
  const { variable, axes, at } = storage;
  const count = variable.shape.map((length, d) =>
    d === axes.level ? length : d === axes.column ? Math.min(columns, length) : 1,
  );
  const start = variable.shape.map((length, d) => (Object.values(axes).includes(d) ? (length - count[d]) >> 1 : at[d]));
  return readDecoded(storage, start, count);
}
