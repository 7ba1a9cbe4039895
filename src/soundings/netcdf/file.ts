import { padded } from '../../formats/netcdf/big-endian.js';
import {
  bytesPerValue,
  decodeValues,
  parseClassicHeader,
  TEXT_TYPE,
  type ClassicVariable,
} from '../../formats/netcdf/classic-header.js';
import { product, type Attributes, type Dataset } from '../../formats/netcdf/types.js';
import { InputError, truncated, WrongKindError } from '../../quantities/errors.js';

const MAX_VALUES = 10e6;

interface Shaped {
  readonly name: string;
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
  readonly attributes: Attributes;
}

export interface Stored extends Shaped {
  readonly isSingle: boolean;
  /** As they are stored, the last dimension fastest. */
  values(): ArrayLike<number>;
}

/** A NetCDF file of either kind, small enough to be read whole and at once. */
export interface NetcdfFile {
  readonly attributes: Attributes;
  readonly variables: readonly Stored[];
  readonly texts: readonly (Shaped & { readonly strings: readonly string[] })[];
}

type Outline = Pick<Shaped, 'name' | 'dimensions' | 'shape'>;

/** More than levels and times, or levels and stations. */
const isWide = ({ shape }: Outline): boolean => shape.filter((length) => length > 1).length > 2;

/** A model's single column may have wide variables beside its air, such as an attenuation at several frequencies. */
export function refuseGrid(variables: readonly Outline[]): void {
  const places = variables.filter(({ name }) => /^(lat|lon)(g?itude)?$/i.test(name));
  const isOnePlace =
    places.length > 1 &&
    places.every(({ dimensions, shape }) => dimensions.every((name, d) => shape[d] === 1 || /time/i.test(name)));
  if (isOnePlace || !variables.some(isWide)) return;
  throw new WrongKindError(
    'this NetCDF file holds a grid, not a sounding; give it to --weather, with --lat and --lon',
    'weather',
  );
}

function checkSize(shapes: readonly (readonly number[])[]): void {
  const count = shapes.reduce((sum, shape) => sum + product(shape), 0);
  if (count > MAX_VALUES)
    throw new InputError(`it has ${count} values, past the limit of ${MAX_VALUES} for soundings in NetCDF`);
}

const isRecord = ({ dimensions }: ClassicVariable): boolean => dimensions[0]?.length === 0;

/** Of the whole variable, or of one record of it. */
const bytesOf = ({ dimensions, type }: ClassicVariable): number =>
  bytesPerValue(type) * product(dimensions.map(({ length }) => length || 1));

/** NetCDF-3, without waiting. */
export function classicFile(bytes: Uint8Array): NetcdfFile {
  const header = parseClassicHeader(bytes);
  if (!header) throw truncated(`byte ${bytes.length}`, 'its NetCDF header is incomplete or damaged');
  const records = header.variables.filter(isRecord);
  const recordBytes =
    records.length === 1 ? bytesOf(records[0]) : records.reduce((sum, one) => sum + padded(bytesOf(one)), 0);
  const recordCount = header.recordCount ?? Math.floor((bytes.length - records[0]?.offset) / recordBytes);
  const all = header.variables.map((variable) => {
    const { name, dimensions, attributes, type, offset } = variable;
    const [run, runs] = [bytesOf(variable), isRecord(variable) ? recordCount : 1];
    if (!(runs >= 0 && offset >= 0) || (runs > 0 && offset + (runs - 1) * (recordBytes || 0) + run > bytes.length))
      throw truncated(
        `byte ${bytes.length}`,
        `its header announces ${isRecord(variable) ? `${runs} levels` : 'more values'}`,
      );
    let decoded: ArrayLike<number> | undefined;
    function decode(): ArrayLike<number> {
      const packed = new Uint8Array(padded(runs * run));
      for (let i = 0, at = offset; i < runs; i++, at += recordBytes) packed.set(bytes.subarray(at, at + run), i * run);
      return decodeValues(type, packed.buffer, (runs * run) / bytesPerValue(type));
    }
    const shape = dimensions.map(({ length }) => length || recordCount);
    return {
      name,
      attributes,
      shape,
      type,
      dimensions: dimensions.map((one) => one.name),
      isSingle: type === 5,
      values: () => (decoded ??= decode()),
    };
  });
  refuseGrid(all.filter(({ type }) => type !== TEXT_TYPE));
  const variables = all.filter((variable) => variable.type !== TEXT_TYPE && !isWide(variable));
  checkSize(all.filter((variable) => !isWide(variable)).map(({ shape }) => shape));
  const texts = all
    .filter(({ type, shape }) => type === TEXT_TYPE && shape.length <= 2)
    .map(({ name, attributes, dimensions, shape, values }) => {
      const [characters, width] = [values() as Uint8Array, shape.at(-1) || 1];
      const decoder = new TextDecoder();
      const strings = Array.from({ length: characters.length / width }, (_, i) =>
        decoder
          .decode(characters.subarray(i * width, (i + 1) * width))
          .split('\0')[0]
          .trim(),
      );
      return { name, attributes, dimensions: dimensions.slice(0, -1), shape: shape.slice(0, -1), strings };
    });
  return { attributes: header.attributes ?? {}, variables, texts };
}

/** Reads all of an open file, so that it can be closed. */
export async function loadedFile(dataset: Dataset): Promise<NetcdfFile> {
  const labels = dataset.texts.filter(({ shape }) => shape.length <= 1);
  refuseGrid(dataset.variables);
  const narrow = dataset.variables.filter((variable) => !isWide(variable));
  checkSize([...narrow, ...labels].map(({ shape }) => shape));
  const variables: Stored[] = [];
  for (const variable of narrow) {
    const { name, dimensions, shape, attributes, type } = variable;
    const values =
      product(shape) > 0
        ? await variable.read(
            shape.map(() => 0),
            shape,
          )
        : [];
    variables.push({ name, dimensions, shape, attributes, isSingle: type === 'float32', values: () => values });
  }
  const texts = [];
  for (const text of labels) texts.push({ ...text, strings: await text.read() });
  return { attributes: dataset.attributes, variables, texts };
}
