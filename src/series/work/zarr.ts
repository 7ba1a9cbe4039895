// Zarr version 2, uncompressed: every Zarr reader opens it, and any run of a chunk's values can be read in place.
import type { FileHandle } from 'node:fs/promises';

export const GROUP = { zarr_format: 2 };

export interface ZarrArray {
  /** Their names, as xarray reads them. */
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
  /** The whole array by default. */
  readonly chunks?: readonly number[];
  /** Its values are codes of one byte, not float64. */
  readonly codes?: boolean;
  readonly attributes?: Readonly<Record<string, unknown>>;
}

/** The two files that describe an array, by name. */
export function arrayMetadata({
  dimensions,
  shape,
  chunks = shape,
  codes,
  attributes,
}: ZarrArray): Record<string, object> {
  const type = codes ? { dtype: '|u1', fill_value: null } : { dtype: '<f8', fill_value: 'NaN' };
  return {
    '.zarray': { ...GROUP, shape, chunks, ...type, order: 'C', compressor: null, filters: null },
    '.zattrs': { _ARRAY_DIMENSIONS: dimensions, ...attributes },
  };
}

export const VALUE_BYTES = Float64Array.BYTES_PER_ELEMENT;

export const bytesOf = (values: Float64Array): Uint8Array =>
  new Uint8Array(values.buffer, values.byteOffset, values.byteLength);

/** Fills `values` from a file of float64, beginning with the file's value number `first`. */
export async function readValues(file: FileHandle, first: number, values: Float64Array): Promise<void> {
  const bytes = bytesOf(values);
  for (let done = 0; done < bytes.length;) {
    const { bytesRead } = await file.read(bytes, done, bytes.length - done, first * VALUE_BYTES + done);
    if (bytesRead === 0) throw new Error('a file of the work folder was cut short while it was being read');
    done += bytesRead;
  }
}
