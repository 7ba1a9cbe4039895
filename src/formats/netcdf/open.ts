import { InputError } from '../../quantities/errors.js';
import { readBytes, type ByteSource } from './byte-source.js';
import { openClassic } from './classic.js';
import { openHdf5 } from './hdf5.js';
import { superblockOffset } from './hdf5-storage.js';
import type { Dataset } from './types.js';

export type FileKind = 'netcdf-3' | 'netcdf-4' | 'hdf4' | 'archive' | 'other';

export async function fileKindOf(source: ByteSource): Promise<FileKind> {
  const head = String.fromCharCode(...(await readBytes(source, 0, 262)));
  const startsWith = (...marks: string[]): boolean => marks.some((mark) => head.startsWith(mark));
  if (startsWith('CDF\x01', 'CDF\x02', 'CDF\x05')) return 'netcdf-3';
  if (startsWith('\x0e\x03\x13\x01')) return 'hdf4';
  if (startsWith('PK\x03\x04', '\x1f\x8b', 'BZh') || head.startsWith('ustar', 257)) return 'archive';
  // Only now, since the first member of a tar file lies where a user block would end.
  return (await superblockOffset(source)) === undefined ? 'other' : 'netcdf-4';
}

export async function openNetcdf(source: ByteSource): Promise<Dataset> {
  const kind = await fileKindOf(source);
  if (kind === 'netcdf-3') return openClassic(source);
  if (kind === 'netcdf-4') return openHdf5(source);
  throw new InputError(`${source.name} is not NetCDF`);
}
