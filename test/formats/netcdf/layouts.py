"""Writes NetCDF-4 files into a folder, with the ways in which netCDF4-python can store a variable."""
import os
import sys

import netCDF4
import numpy as np

os.chdir(sys.argv[1])


def counting(shape, kind):
    """What the tests expect at each place."""
    return (np.arange(np.prod(shape)) * 7919 % (100 if kind[1] == '1' else 30011)).reshape(shape).astype(kind)


def dimensions(file, **lengths):
    return [file.createDimension(name, length).name for name, length in lengths.items()]


with netCDF4.Dataset('layouts.nc', 'w') as file:
    axes = dimensions(file, level=5, row=23, column=31)
    storages = dict(contiguous={}, chunked=dict(chunksizes=(2, 10, 9)), tiny=dict(chunksizes=(1, 1, 2), zlib=True),
                    deflated=dict(chunksizes=(2, 10, 9), zlib=True, shuffle=False), shuffled=dict(chunksizes=(2, 10, 9), zlib=True),
                    summed=dict(chunksizes=(2, 10, 9), zlib=True, fletcher32=True))
    for name, storage in storages.items():
        for kind in ['f4'] if name == 'tiny' else 'i1 u1 i2 u2 i4 i8 u8 f4 f8'.split():
            for endian, mark in (('little', '<'), ('big', '>')):
                variable = file.createVariable(f'{name}_{kind}_{endian}', mark + kind, axes, endian=endian, **storage)
                variable[:] = counting((5, 23, 31), kind)

with netCDF4.Dataset('large.nc', 'w') as file:
    axes = dimensions(file, level=6, row=501, column=999)
    file.createVariable('large', 'f4', axes, zlib=True, complevel=1, chunksizes=(2, 251, 500))[:] = counting((6, 501, 999), 'f4')


def write_kinds(file):
    file.setncatts(dict(title='Kinds', DX=np.float32(3000)))
    dimensions(file, time=None, letter=19, four=4)
    times = np.array(['2005-08-28_12:00:00', '2005-08-28'], 'S19').view('S1').reshape(2, 19)
    file.createVariable('Times', 'S1', ('time', 'letter'))[:] = times
    if file.data_model == 'NETCDF4':
        file.createVariable('expver', str, ('time',))[:] = np.array(['0001', '0005'], object)
    file.createVariable('scalar', 'f8')[...] = 2.5
    file.createVariable('gappy', 'i2', ('four',), zlib=True, chunksizes=(2,), fill_value=-9)[:2] = [1, 2]
    file.createVariable('unwritten', 'i2', ('four',), fill_value=-9)
    unsigned = file.createVariable('unsigned', 'i2', ('four',), fill_value=-1)
    unsigned[:] = [1, -32768, -2, -1]
    unsigned.setncatts(dict(_Unsigned='true', valid_range=np.array([0, -2], 'i2')))


for name, kind in (('nc4.nc', 'NETCDF4'), ('classic.nc', 'NETCDF3_CLASSIC')):
    with netCDF4.Dataset(name, 'w', format=kind) as file:
        write_kinds(file)

with netCDF4.Dataset('small.nc', 'w') as file:
    axes = dimensions(file, row=20, column=30)
    file.createVariable('row', 'f8', ('row',))[:] = np.arange(20)
    file.createVariable('t', 'f4', axes, zlib=True, chunksizes=(7, 16))[:] = counting((20, 30), 'f4')
    file['t'].units = 'K'

with netCDF4.Dataset('huge.nc', 'w') as file:
    axes = dimensions(file, time=3_000_000_000, level=2, latitude=2, longitude=2)
    file.createVariable('t', 'f4', axes, chunksizes=(1, 2, 2, 2)).units = 'K'
