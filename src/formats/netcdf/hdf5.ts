import type { Dataset as Hdf5Dataset, Metadata, OutputData } from 'h5wasm';
import { InputError } from '../../quantities/errors.js';
import { Damage } from '../damage.js';
import { arrayFor, isValueType } from './arrays.js';
import type { Box } from './boxes.js';
import type { ByteSource } from './byte-source.js';
import { mountHdf5 } from './hdf5-mount.js';
import { readStored } from './hdf5-read.js';
import { storageOf, type Storage } from './hdf5-storage.js';
import { product } from './types.js';
import type { Attributes, Dataset, NumberArray, TextVariable, ValueType, Variable } from './types.js';
import { checkShape, finished, sizeOfRead, withSignedness } from './values.js';

/** HDF5's type classes. */
const [INTEGER, FLOAT, TEXT] = [0, 1, 3];

/** The filters that h5wasm has: deflate, shuffle, checksum, szip, n-bit and scale-offset. */
const LAST_BUILT_IN_FILTER = 6;

/** NetCDF-4 stores a dimension that has no coordinates as an empty variable with this label. */
const BARE_DIMENSION = 'This is a netCDF dimension but not';

function typeOf({ type, size, signed }: Metadata): ValueType | undefined {
  const name = `${type === FLOAT ? 'float' : signed ? 'int' : 'uint'}${8 * size}`;
  return (type === FLOAT || type === INTEGER) && isValueType(name) ? name : undefined;
}

/** What h5wasm has read, as an array of `type`. */
function numbersOf(data: OutputData | null, type: ValueType): NumberArray {
  if (data === null) return arrayFor(type, 0);
  if (!ArrayBuffer.isView(data)) return arrayFor(type, 1).fill(Number(data));
  return finished(arrayFor(type, data.length, data.buffer), type, false);
}

function attributesOf({ attrs }: Pick<Hdf5Dataset, 'attrs'>): Attributes {
  const entries = Object.entries(attrs).flatMap(([name, attribute]): [string, Attributes[string]][] => {
    const { metadata } = attribute;
    if (metadata.type === TEXT) return [[name, String(attribute.value ?? '')]];
    const type = typeOf(metadata);
    return type ? [[name, Array.from(numbersOf(attribute.value, type))]] : [];
  });
  return Object.fromEntries(entries);
}

function describe(fileName: string, name: string, dataset: Hdf5Dataset): Omit<TextVariable, 'read'> {
  const shape = dataset.shape ?? [];
  const dimensions = shape.map((_, d) => dataset.get_attached_scales(d)[0]?.replace(/^.*\//, '') ?? name);
  checkShape(fileName, dimensions, shape);
  return { name, shape, dimensions, attributes: attributesOf(dataset) };
}

const damaged = (fileName: string, name: string): InputError =>
  new InputError(`${fileName} is damaged: ${name} cannot be read; download it again`);

/** A reference to an object is the address of its header. */
function addressOf(dataset: Hdf5Dataset): number {
  return Number(new BigUint64Array(Uint8Array.from(dataset.create_reference().ref_data).buffer)[0]);
}

/** A box by the HDF5 library, which inflates on this thread. */
function sliceOf(fileName: string, name: string, dataset: Hdf5Dataset, { start, count }: Box): OutputData | null {
  const foreign = dataset.filters.find(({ id }) => id > LAST_BUILT_IN_FILTER);
  if (foreign) {
    throw new InputError(
      `${fileName} is compressed with ${foreign.name || `filter ${foreign.id}`}, which cannot be read; ` +
        'convert it: nccopy -F none -d 1 IN.nc OUT.nc',
    );
  }
  try {
    return start.length === 0 ? dataset.value : dataset.slice(start.map((at, d) => [at, at + count[d]]));
  } catch {
    throw damaged(fileName, name);
  }
}

function variableOf(source: ByteSource, name: string, dataset: Hdf5Dataset, storedType: ValueType): Variable {
  const { metadata } = dataset;
  const description = describe(source.name, name, dataset);
  const { type, attributes } = withSignedness(storedType, description.attributes);
  const { shape } = description;
  const filters = dataset.filters.map(({ id }) => id);
  const stored = {
    source,
    type,
    width: metadata.size,
    isBigEndian: !metadata.littleEndian,
    shape,
    chunkShape: metadata.chunks ?? shape,
    filters,
    slice: (box: Box) => numbersOf(sliceOf(source.name, name, dataset, box), type),
  };
  let storage: Promise<Storage | undefined> | undefined;
  return {
    ...description,
    type,
    attributes,
    chunkShape: (filters.length > 0 && metadata.chunks) || undefined,
    bytesPerValue: metadata.size,
    async read(start, count, spare) {
      if (sizeOfRead(source.name, name, count) === 0) return arrayFor(type, 0);
      // Along an unlimited dimension, each variable is only as long as it was written.
      const d = shape.findIndex((length, axis) => start[axis] + count[axis] > length);
      if (d >= 0) {
        throw new InputError(
          `${source.name} is unfinished: ${name} ends after ${shape[d]} along ${description.dimensions[d]}`,
        );
      }
      try {
        storage ??= storageOf(source, addressOf(dataset), shape.length);
        return await readStored({ ...stored, storage: await storage }, { start, count }, spare);
      } catch (error) {
        throw error instanceof Damage ? damaged(source.name, name) : error;
      }
    },
  };
}

/** NetCDF's characters are strings of one byte. */
function textOf(fileName: string, name: string, dataset: Hdf5Dataset): TextVariable {
  const { shape, dimensions, attributes } = describe(fileName, name, dataset);
  const isCharacters = dataset.metadata.size === 1 && !dataset.metadata.vlen;
  const rank = isCharacters ? -1 : shape.length;
  return {
    name,
    attributes,
    shape: shape.slice(0, rank),
    dimensions: dimensions.slice(0, rank),
    async read() {
      if (sizeOfRead(fileName, name, [product(shape) * dataset.metadata.size]) === 0) return [];
      const pieces = [sliceOf(fileName, name, dataset, { start: shape.map(() => 0), count: shape })].flat() as string[];
      const width = (isCharacters && shape.at(-1)) || 1;
      return Array.from({ length: pieces.length / width }, (_, i) =>
        pieces
          .slice(i * width, (i + 1) * width)
          .join('')
          .trimEnd(),
      );
    },
  };
}

/** NetCDF-4: the variables of the root group. */
export async function openHdf5(source: ByteSource): Promise<Dataset> {
  const { file, close } = await mountHdf5(source).catch((error: unknown) => {
    if (!/HDF5-DIAG/.test(String((error as Error).message))) throw error;
    throw new InputError(`${source.name} is a damaged NetCDF-4 file; was its download cut short?`);
  });
  try {
    const variables: Variable[] = [];
    const texts: TextVariable[] = [];
    for (const name of file.keys()) {
      const entity = file.get(name);
      if (!entity || !('slice' in entity) || entity.get_scale_name()?.startsWith(BARE_DIMENSION)) continue;
      const type = typeOf(entity.metadata);
      if (type) variables.push(variableOf(source, name, entity, type));
      else if (entity.metadata.type === TEXT) texts.push(textOf(source.name, name, entity));
    }
    return { name: source.name, attributes: attributesOf(file), variables, texts, close };
  } catch (error) {
    close();
    if (error instanceof InputError) throw error;
    throw new InputError(
      `${source.name} is a damaged NetCDF-4 file: its variables cannot be listed; download it again`,
    );
  }
}
