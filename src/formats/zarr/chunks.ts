// One array's chunks, which zarrita finds and decodes. What it leaves unchecked is checked here.
import { loadZarrita } from '#platform';
import { InputError } from '../../quantities/errors.js';
import type { ZarrStore } from '../../platform/zarrita.js';
import { Damage } from '../damage.js';
import type { FolderSource } from '../folder-source.js';
import { product, stridesOf } from '../netcdf/types.js';
import { isBlosc, type Metadata } from './metadata.js';

/** A chunk is decoded whole. */
const MAX_CHUNK_VALUES = 2 ** 27;

/** Blosc's header gives the stored length at this byte. Its decoder trusts that, and would read past a chunk cut short. */
const BLOSC_LENGTH_AT = 12;

/** Numbers, 64-bit integers or strings, the last dimension fastest. */
export type ChunkValues = ArrayLike<number | bigint | string> & Iterable<number | bigint | string>;

export interface Chunks {
  /** As zarrita names it. */
  readonly type: string;
  readonly shape: readonly number[];
  /** A chunk that the store lacks holds the array's fill value. */
  read(index: readonly number[]): Promise<{ values: ChunkValues; isStored: boolean }>;
}

/** Undoes any other order of the dimensions, such as Fortran's. */
function inRowOrder(values: ChunkValues, shape: readonly number[], strides: readonly number[]): ChunkValues {
  if (stridesOf(shape).every((stride, d) => stride === strides[d] || shape[d] === 1)) return values;
  const from = values as Float64Array;
  const ordered = from.slice();
  let at = 0;
  function walk(d: number, origin: number): void {
    const [length, stride] = [shape[d], strides[d]];
    if (d < shape.length - 1) for (let i = 0; i < length; i++) walk(d + 1, origin + i * stride);
    else for (let i = 0; i < length; i++) ordered[at++] = from[origin + i * stride];
  }
  walk(0, 0);
  return ordered;
}

function whyUnread(error: unknown): string | undefined {
  const { name, codec } = error as { name?: string; codec?: string };
  return name === 'UnknownCodecError' ? `uses the codec ${codec?.replace('numcodecs.', '')}` : undefined;
}

export const unreadArray = (folder: FolderSource, name: string, why: string): InputError =>
  new InputError(
    `${name} in ${folder.name} ${why}, which cannot be read; write the store again with the usual settings: ` +
      "d = xarray.open_zarr('IN').astype('f4'); [v.encoding.clear() for v in d.variables.values()]; d.to_zarr('OUT')",
  );

/** Rejects with zarrita's own error if the metadata are not understood. */
export async function openChunks(folder: FolderSource, name: string, metadata: Metadata): Promise<Chunks> {
  const zarrita = await loadZarrita();
  const isVersion2 = metadata.dtype !== undefined;
  const json = new TextEncoder().encode(JSON.stringify({ ...metadata, attributes: {} }));

  /** zarrita hands a request's options on when it asks for the chunk itself, so they tell which chunks were found. */
  const requests = new WeakMap<object, { isStored: boolean }>();
  async function get(
    key: string,
    options: object = {},
    part?: { offset: number; length: number },
  ): Promise<Uint8Array | undefined> {
    if (key === (isVersion2 ? '/.zarray' : '/zarr.json')) return json;
    const bytes = await folder.read(name + key, part);
    if (bytes && part && bytes.length < part.length) throw new Damage('a shard is cut short');
    const request = requests.get(options);
    if (!bytes || !request) return bytes;
    request.isStored = true;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    if (isBlosc(metadata) && view.getUint32(BLOSC_LENGTH_AT, true) > bytes.length) throw new Damage('it is cut short');
    return bytes;
  }
  const store: ZarrStore = {
    get,
    getRange: (key, range, options) =>
      get(key, options, 'suffixLength' in range ? { offset: -range.suffixLength, length: range.suffixLength } : range),
  };
  const array = await (isVersion2
    ? zarrita.open.v2(store, { kind: 'array', attrs: false })
    : zarrita.open.v3(store, { kind: 'array' }));
  const shape = array.chunks;
  if (shape.length !== array.shape.length || !shape.every((length) => Number.isInteger(length) && length > 0))
    throw new Damage('its chunks do not fit its shape');

  return {
    type: array.dtype,
    shape,
    async read(index) {
      if (product(shape) > MAX_CHUNK_VALUES)
        throw unreadArray(folder, name, `has chunks of more than ${MAX_CHUNK_VALUES} values`);
      const [options, request] = [{}, { isStored: false }];
      requests.set(options, request);
      try {
        const { data, stride } = await array.getChunk([...index], options);
        if (data.length !== product(shape)) throw new Damage('it has another length');
        const values = (ArrayBuffer.isView(data) ? data : [...(data as ChunkValues)]) as ChunkValues;
        return { values: inRowOrder(values, shape, stride), isStored: request.isStored };
      } catch (error) {
        if (error instanceof InputError) throw error;
        const why = whyUnread(error);
        if (why) throw unreadArray(folder, name, why);
        throw new InputError(
          `${folder.name} is damaged: chunk ${index.join('.')} of ${name} cannot be read; copy it again`,
        );
      }
    },
  };
}
