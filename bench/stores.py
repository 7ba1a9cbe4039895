"""Zarr by xarray and zarr-python.

    stores.py write IN.nc OUT    copies a file as ERA5 is published: a chunk for each field and time, in Blosc
    stores.py read STORE         reads its fields, and prints the milliseconds that took
"""

import sys
import time

import xarray


def write(source_path, target_path):
    air = xarray.load_dataset(source_path)
    air.to_zarr(target_path, encoding={name: {"chunks": (1, *air[name].shape[1:])} for name in air.data_vars})


def read(path):
    store = xarray.open_zarr(path, chunks=None, mask_and_scale=False)
    start = time.perf_counter()
    store.load()
    print(1e3 * (time.perf_counter() - start))


{"write": write, "read": read}[sys.argv[1]](*sys.argv[2:])
