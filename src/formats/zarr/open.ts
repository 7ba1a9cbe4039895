// The arrays of a Zarr group, of version 2 or 3, as the variables of a NetCDF file.
import { InputError } from '../../quantities/errors.js';
import type { FolderSource } from '../folder-source.js';
import { arrayFor, isValueType } from '../netcdf/arrays.js';
import { product, stridesOf } from '../netcdf/types.js';
import type { Dataset, NumberArray, TextVariable, ValueType, Variable } from '../netcdf/types.js';
import { checkShape, sizeOfRead, withSignedness } from '../netcdf/values.js';
import { Filling, forEachAtOnce } from '../threads/blocks.js';
import { openChunks, unreadArray, type Chunks, type ChunkValues } from './chunks.js';
import { attributesOf, fillMarkOf, parseMetadata, withPlainTimes, type Metadata } from './metadata.js';

type Outline = Omit<TextVariable, 'read'>;

/** Says whether a chunk that the store lacks may be taken for its fill value. */
type MayLack = (index: readonly number[]) => Promise<boolean>;

const damaged = (folder: FolderSource, what: string): InputError =>
  new InputError(`${folder.name} is damaged: ${what} cannot be read; copy it again`);

/** Of the group itself if `prefix` is empty. Undefined for what is neither an array nor a group. */
async function metadataOf(folder: FolderSource, prefix: string): Promise<Metadata | undefined> {
  async function read(name: string): Promise<Record<string, unknown> | undefined> {
    const bytes = await folder.read(prefix + name);
    try {
      return bytes && parseMetadata(bytes);
    } catch {
      throw damaged(folder, prefix + name);
    }
  }
  const version3 = await read('zarr.json');
  if (version3) return version3;
  const array = await read('.zarray');
  if (!array && !(await read('.zgroup'))) return undefined;
  return { ...array, node_type: array ? 'array' : 'group', attributes: await read('.zattrs') };
}

function outlineOf(folder: FolderSource, name: string, metadata: Metadata): Outline {
  const { shape, attributes } = metadata;
  if (!Array.isArray(shape) || !shape.every((length) => Number.isInteger(length) && length >= 0))
    throw damaged(folder, `the shape of ${name}`);
  const names = metadata.dimension_names ?? attributes?._ARRAY_DIMENSIONS;
  const dimensions = shape.map((_, d) => String((Array.isArray(names) ? names[d] : undefined) ?? `${name}_${d}`));
  checkShape(folder.name, dimensions, shape);
  const mark = fillMarkOf(metadata);
  return { name, shape, dimensions, attributes: attributesOf({ ...attributes, _FillValue: mark }) };
}

/** As `Variable.read` gives them: 64-bit integers as float64, and those that `_Unsigned` marks as unsigned. */
function numbersOf(values: ChunkValues, stored: ValueType, type: ValueType): NumberArray {
  if (stored.endsWith('int64')) return new Float64Array(values.length).map((_, i) => Number(values[i]));
  if (stored === type) return values as NumberArray;
  const unsigned = arrayFor(type, values.length);
  unsigned.set(values as NumberArray);
  return unsigned;
}

function variableOf(
  folder: FolderSource,
  outline: Outline,
  chunks: Chunks,
  stored: ValueType,
  mayLack: MayLack,
): Variable {
  const { type, attributes } = withSignedness(stored, outline.attributes);
  const { name } = outline;
  return {
    ...outline,
    type,
    attributes,
    chunkShape: chunks.shape,
    bytesPerValue: arrayFor(type, 0).BYTES_PER_ELEMENT,
    async read(start, count, spare) {
      if (sizeOfRead(folder.name, name, count) === 0) return arrayFor(type, 0);
      const filling = new Filling(type, { start, count }, spare);
      const first = start.map((at, d) => Math.floor(at / chunks.shape[d]));
      const across = start.map((at, d) => Math.ceil((at + count[d]) / chunks.shape[d]) - first[d]);
      const strides = stridesOf(across);
      await forEachAtOnce(product(across), async (n) => {
        const index = first.map((at, d) => at + (Math.floor(n / strides[d]) % across[d]));
        const { values, isStored } = await chunks.read(index);
        if (!isStored && !(await mayLack(index))) {
          throw new InputError(
            `${folder.name} lacks chunk ${index.join('.')} of ${name}; copy it again, or if it was written so, ` +
              'write it with write_empty_chunks=True',
          );
        }
        filling.take(numbersOf(values, stored, type), {
          start: index.map((i, d) => i * chunks.shape[d]),
          count: chunks.shape,
        });
      });
      return filling.values;
    },
  };
}

function textOf(folder: FolderSource, outline: Outline, chunks: Chunks): TextVariable {
  return {
    ...outline,
    async read() {
      const length = sizeOfRead(folder.name, outline.name, outline.shape);
      const strings: string[] = [];
      for (let i = 0; strings.length < length; i++)
        for (const text of (await chunks.read([i])).values) strings.push(String(text).trimEnd());
      return strings.slice(0, length);
    },
  };
}

/** It is listed all the same, so that it is refused by name if it is wanted, and not passed over. */
function unreadVariable(folder: FolderSource, outline: Outline, { dtype, data_type }: Metadata): Variable {
  const why = `is of the type ${JSON.stringify(dtype ?? data_type)} or is laid out in an unusual way`;
  return {
    ...outline,
    type: 'float32',
    bytesPerValue: 4,
    read: () => Promise.reject(unreadArray(folder, outline.name, why)),
  };
}

/**
 * A writer may leave out a chunk that holds only the fill value, but a copy that was cut short lacks chunks too. So a
 * chunk of a field may be absent only if its fill value means "missing", and all the arrays of its layout that
 * `lackTogether` picks lack it as well. Coordinates and constant maps may lack any, if they have a fill value.
 */
export async function openZarr(folder: FolderSource, lackTogether: (variable: Variable) => boolean): Promise<Dataset> {
  const root = await metadataOf(folder, '');
  if (root?.node_type !== 'group')
    throw new InputError(`${folder.name} is one array of a Zarr store; give the folder that holds it`);
  const [variables, texts, groups]: [Variable[], TextVariable[], string[]] = [[], [], []];
  const chunksOf = new Map<Variable, Chunks>();
  const layoutOf = ({ dimensions, chunkShape }: Variable): string => `${dimensions} ${chunkShape}`;

  async function peersLack(variable: Variable, index: readonly number[]): Promise<boolean> {
    const peers = [...chunksOf].filter(([other]) => layoutOf(other) === layoutOf(variable) && lackTogether(other));
    for (const [, chunks] of peers) if ((await chunks.read(index)).isStored) return false;
    return peers.length > 1;
  }

  for (const name of (await folder.list()).filter((some) => !some.startsWith('.')).sort()) {
    const given = await metadataOf(folder, `${name}/`);
    if (given?.node_type === 'group') groups.push(name);
    if (given?.node_type !== 'array') continue;
    const metadata = withPlainTimes(given);
    const outline = outlineOf(folder, name, metadata);
    const chunks = await openChunks(folder, name, metadata).catch((error: unknown) => {
      if ((error as NodeJS.ErrnoException).code) throw error;
    });
    if (chunks && isValueType(chunks.type)) {
      const fill = Number(metadata.fill_value ?? Infinity);
      const meansMissing = Number.isNaN(fill) || fill === fillMarkOf(metadata);
      const variable: Variable = variableOf(folder, outline, chunks, chunks.type, async (index) =>
        index.length < 3 ? fill !== Infinity : meansMissing && peersLack(variable, index),
      );
      variables.push(variable);
      chunksOf.set(variable, chunks);
    } else if (chunks && /^(v2:|string)/.test(chunks.type)) {
      if (outline.shape.length === 1) texts.push(textOf(folder, outline, chunks));
    } else variables.push(unreadVariable(folder, outline, metadata));
  }
  if (variables.length === 0 && groups.length > 0)
    throw new InputError(`${folder.name} has its arrays in groups; give the folder of one, such as ${groups[0]}`);
  return { name: folder.name, attributes: attributesOf(root.attributes), variables, texts, close: () => undefined };
}
