import type { Dataset as Hdf5Dataset, OutputData } from 'h5wasm';
import { InputError } from '../../input/errors.js';
import type { ByteSource } from './byte-source.js';
import type { Attributes, Dataset, NumberArray, Variable } from './types.js';

/** HDF5's type classes. */
const [INTEGER, FLOAT, TEXT] = [0, 1, 3];

/** The filters that h5wasm has: deflate, shuffle, checksum, szip, n-bit and scale-offset. */
const LAST_BUILT_IN_FILTER = 6;

/** NetCDF-4 stores a dimension that has no coordinates as an empty variable with this label. */
const BARE_DIMENSION = 'This is a netCDF dimension but not';

function numbersOf(data: OutputData | null): NumberArray {
  if (!ArrayBuffer.isView(data)) return Float64Array.of(Number(data));
  return typeof data[0] === 'bigint' ? Float64Array.from(data as BigInt64Array, Number) : (data as NumberArray);
}

function attributesOf(dataset: Hdf5Dataset): Attributes {
  const entries = Object.entries(dataset.attrs).flatMap(([name, attribute]): [string, Attributes[string]][] => {
    const { type } = attribute.metadata;
    if (type === TEXT) return [[name, String(attribute.value ?? '')]];
    return type === INTEGER || type === FLOAT ? [[name, Array.from(numbersOf(attribute.value))]] : [];
  });
  return Object.fromEntries(entries);
}

function variableOf(fileName: string, name: string, dataset: Hdf5Dataset): Variable {
  const { chunks, size } = dataset.metadata;
  const shape = dataset.shape ?? [];
  const { filters } = dataset;
  return {
    name,
    shape,
    dimensions: shape.map((_, d) => dataset.get_attached_scales(d)[0]?.replace(/^.*\//, '') ?? name),
    chunkShape: (filters.length > 0 && chunks) || undefined,
    bytesPerValue: size,
    attributes: attributesOf(dataset),
    async read(start, count) {
      const foreign = filters.find(({ id }) => id > LAST_BUILT_IN_FILTER);
      if (foreign) {
        throw new InputError(
          `${fileName} is compressed with ${foreign.name || `filter ${foreign.id}`}, which cannot be read; ` +
            'convert it: nccopy -F none -d 1 IN.nc OUT.nc',
        );
      }
      try {
        return numbersOf(shape.length === 0 ? dataset.value : dataset.slice(start.map((at, d) => [at, at + count[d]])));
      } catch {
        throw new InputError(`${fileName} is damaged: ${name} cannot be read; download it again`);
      }
    },
  };
}

/** NetCDF-4: the variables of the root group. */
export async function openHdf5(source: ByteSource): Promise<Dataset> {
  const { file, release } = await source.openHdf5().catch((error: unknown) => {
    if (!/HDF5-DIAG/.test(String((error as Error).message))) throw error;
    throw new InputError(`${source.name} is a damaged NetCDF-4 file; was its download cut short?`);
  });
  const close = (): void => {
    file.close();
    release();
  };
  try {
    const variables = file.keys().flatMap((name) => {
      const entity = file.get(name);
      if (!entity || !('slice' in entity) || ![INTEGER, FLOAT].includes(entity.metadata.type)) return [];
      return entity.get_scale_name()?.startsWith(BARE_DIMENSION) ? [] : [variableOf(source.name, name, entity)];
    });
    return { name: source.name, variables, close };
  } catch {
    close();
    throw new InputError(
      `${source.name} is a damaged NetCDF-4 file: its variables cannot be listed; download it again`,
    );
  }
}
