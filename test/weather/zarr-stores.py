"""Writes a NetCDF file of weather as Zarr stores, in the version of the zarr package that is installed.

    zarr-stores.py IN.nc FOLDER

zarr-3.zip holds what zarr 3 wrote so from `era5File()`, since Debian's zarr writes only version 2.
"""
import sys

import numcodecs
import numpy as np
import xarray
import zarr

source, folder = sys.argv[1:]
air = xarray.load_dataset(source)
for variable in air.variables.values():
    variable.encoding.clear()
air.attrs['missing'] = float('nan')  # Python writes this bare, which is not JSON.
RAGGED = (1, 4, 3, 4)


def write(name, data=air, **encoding):
    data.to_zarr(f'{folder}/{name}.zarr', encoding={field: dict(encoding) for field in 'tqz'}, consolidated=False)


def packed(field):
    values = air[field].values.astype('f8')
    scale = (values.max() - values.min()) / 65000
    return {'dtype': 'int16', 'scale_factor': scale, 'add_offset': values.min() + 32500 * scale, '_FillValue': -32767}


def underground(fill):
    """Temperature and humidity are missing on the lowest level, whose chunks are left out."""
    data = air.copy(deep=True)
    for field in 'tq':
        data[field][:, -1] = np.nan
    encoding = {field: {'chunks': (1, 1, 4, 6), **fill} for field in 'tq'}
    return data, encoding


air.to_zarr(f'{folder}/default.zarr')
air.to_zarr(f'{folder}/packed.zarr', encoding={field: packed(field) for field in 'tqz'}, consolidated=False)
if zarr.__version__ >= '3':
    from zarr import codecs

    write('blosc', chunks=RAGGED, compressors=[codecs.BloscCodec(cname='zstd', shuffle='bitshuffle')])
    write('gzip', compressors=[codecs.GzipCodec(), codecs.Crc32cCodec()])
    write('transposed', filters=[codecs.TransposeCodec(order=(2, 0, 3, 1))], serializer=codecs.BytesCodec(endian='big'))
    write('sharded', chunks=(1, 2, 2, 3), shards=(2, 6, 4, 6))
    write('sharded-blosc', chunks=(1, 5, 4, 3), shards=(1, 10, 4, 6), compressors=[codecs.BloscCodec()])
    data, encoding = underground({'_FillValue': -999.0, 'fill_value': -999.0, 'shards': (2, 10, 4, 6)})
    data.to_zarr(f'{folder}/underground.zarr', encoding=encoding, consolidated=False)
else:
    write('blosc', chunks=RAGGED, compressor=numcodecs.Blosc('zstd', 3, numcodecs.Blosc.BITSHUFFLE))
    for codec in 'Zstd', 'GZip', 'Zlib', 'LZ4', 'BZ2':
        write(codec.lower(), chunks=RAGGED, compressor=getattr(numcodecs, codec)())
    write('raw', compressor=None)
    write('shuffled', compressor=numcodecs.Zlib(), filters=[numcodecs.Shuffle(4)])
    data, encoding = underground({'_FillValue': -999.0, 'write_empty_chunks': False})
    data.to_zarr(f'{folder}/underground.zarr', encoding=encoding, consolidated=False)
    dry_top = air.assign(q=air.q.where(air.level > 10))
    for name, is_written in ('sparse', False), ('dense', True):
        write(name, dry_top, chunks=(1, 1, 4, 6), write_empty_chunks=is_written)
    air.assign(t=air.t.astype('f2')).to_zarr(f'{folder}/half.zarr')
    xarray.concat([air, air], 'scenario').to_zarr(f'{folder}/scenarios.zarr')
    air.to_zarr(f'{folder}/grouped.zarr', group='levels')

    # Without xarray: a fill value of 0, NumPy's own dates, Fortran's order, big-endian values and nested chunks.
    group = zarr.open_group(f'{folder}/bare.zarr', mode='w')
    for name, variable in air.variables.items():
        values = variable.values.astype('>f8') if name in 'tqz' else variable.values
        chunks = RAGGED if name in 'tqz' else True
        array = group.create_dataset(name, data=values, chunks=chunks, order='F', dimension_separator='/')
        array.attrs.update(variable.attrs, _ARRAY_DIMENSIONS=variable.dims)
