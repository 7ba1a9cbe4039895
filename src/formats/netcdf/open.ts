import { InputError } from '../../input/errors.js';
import { readBytes, type ByteSource } from './byte-source.js';
import { openClassic } from './classic.js';
import { openHdf5 } from './hdf5.js';
import { superblockOffset } from './hdf5-storage.js';
import type { Dataset } from './types.js';

export type FileKind = 'netcdf-3' | 'netcdf-4' | 'grib' | 'hdf4' | 'archive' | 'other';

export async function fileKindOf(source: ByteSource): Promise<FileKind> {
  const head = String.fromCharCode(...(await readBytes(source, 0, 262)));
  const startsWith = (...marks: string[]): boolean => marks.some((mark) => head.startsWith(mark));
  if (startsWith('CDF\x01', 'CDF\x02', 'CDF\x05')) return 'netcdf-3';
  if (startsWith('\x0e\x03\x13\x01')) return 'hdf4';
  if (startsWith('PK\x03\x04', '\x1f\x8b', 'BZh') || head.startsWith('ustar', 257)) return 'archive';
  // Only now, since the first member of a tar file lies where a user block would end.
  if ((await superblockOffset(source)) !== undefined) return 'netcdf-4';
  // A bulletin's heading may come first. The eighth byte is the GRIB edition.
  const grib = head.indexOf('GRIB');
  return grib >= 0 && [1, 2].includes(head.charCodeAt(grib + 7)) ? 'grib' : 'other';
}

export async function openNetcdf(source: ByteSource): Promise<Dataset> {
  const { name, size } = source;
  const kind = await fileKindOf(source);
  if (kind === 'netcdf-3') return openClassic(source);
  if (kind === 'netcdf-4') return openHdf5(source);
  const reasons = {
    grib: 'is GRIB, not NetCDF',
    hdf4: `is HDF4; convert it to NetCDF first: ncl_convert2nc ${name}`,
    archive: 'is bzip2, tar or an archive within an archive; unpack it, and give the files inside',
    other: size === 0 ? 'is empty' : 'is not NetCDF or GRIB, which weather is read from',
  };
  throw new InputError(`${name} ${reasons[kind]}`);
}
