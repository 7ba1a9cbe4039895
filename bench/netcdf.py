"""NetCDF-4 by netCDF4-python.

    netcdf.py deflate IN OUT    copies a file, with its fields shuffled and deflated in chunks like those of ERA5
    netcdf.py read FILE         reads its fields, and prints the milliseconds that took
"""

import sys
import time

import netCDF4


def deflate(source_path, target_path):
    with netCDF4.Dataset(source_path) as source, netCDF4.Dataset(target_path, "w") as target:
        source.set_auto_maskandscale(False)
        for name, dimension in source.dimensions.items():
            target.createDimension(name, len(dimension))
        for name, variable in source.variables.items():
            halves = [(length + 1) // 2 for length in variable.shape]
            storage = dict(zlib=True, complevel=1, shuffle=True, chunksizes=halves) if variable.ndim > 2 else {}
            attributes = dict(variable.__dict__)
            fill = attributes.pop("_FillValue", None)
            copy = target.createVariable(name, variable.dtype, variable.dimensions, fill_value=fill, **storage)
            copy.setncatts(attributes)
            copy.set_auto_maskandscale(False)
            copy[:] = variable[:]


def read(path):
    start = time.perf_counter()
    with netCDF4.Dataset(path) as dataset:
        dataset.set_auto_maskandscale(False)
        for variable in dataset.variables.values():
            variable[:]
    print(1e3 * (time.perf_counter() - start))


{"deflate": deflate, "read": read}[sys.argv[1]](*sys.argv[2:])
