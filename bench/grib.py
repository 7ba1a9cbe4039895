"""ecCodes for bench/grib.ts.

    grib.py write GLOBE.nc FOLDER    the globe's z, t and q as 5.0.grib2, 5.3.grib2 and 5.42.grib2, and model.grib2
    grib.py decode FILE              prints the milliseconds that decoding every field takes
"""
import os
import struct
import sys
import time

import eccodes
import netCDF4
import numpy as np

BITS = 16
MODEL_LEVELS = 137


def packed(template, values, **keys):
    message = eccodes.codes_clone(template)
    for key, value in keys.items():
        eccodes.codes_set(message, key, value)
    eccodes.codes_set_values(message, values.ravel().astype('f8'))
    data = eccodes.codes_get_message(message)
    eccodes.codes_release(message)
    return data


def differenced(template, values, **keys):
    """Second differences, as GFS has them. Debian's ecCodes makes groups but takes no differences, so it is given them."""
    values = values.ravel().astype('f8')
    reference = float(np.float32(values.min()))
    scale = int(np.ceil(np.log2((values.max() - reference) / (2**BITS - 1))))
    codes = np.maximum(0, np.rint((values - reference) / 2.0**scale)).astype('i8')
    steps = np.diff(codes, 2)
    least = int(steps.min())
    rises = np.concatenate(([0, 0], steps - least))
    message = bytearray(packed(template, rises, bitsPerValue=int(rises.max()).bit_length(), **keys))
    starts, at = {}, 16
    while at < len(message) - 4:
        starts[message[at + 4]] = at
        at += int.from_bytes(message[at:at + 4], 'big')
    five, seven = starts[5], starts[7]
    assert message[five + 11:five + 19] == bytes(8), 'the differences were scaled'

    def signed(value, size):
        return (abs(int(value)) | (value < 0) << (8 * size - 1)).to_bytes(size, 'big')

    message[five + 11:five + 17] = struct.pack('>f', reference) + signed(scale, 2)
    message[five + 47:five + 49] = [2, 3]
    message[seven + 5:seven + 5] = b''.join(signed(int(value), 3) for value in (codes[0], codes[1], least))
    message[seven:seven + 4] = (len(message) - 4 - seven).to_bytes(4, 'big')
    message[8:16] = len(message).to_bytes(8, 'big')
    return message


def write(globe, folder):
    source = netCDF4.Dataset(globe)
    source.set_auto_mask(False)
    levels, latitudes, longitudes = (source[name][:].astype('f8') for name in source['t'].dimensions[1:])
    fields = {name: source[name][0].astype('f4') for name in 'ztq'}

    def template(packing):
        message = eccodes.codes_grib_new_from_samples('regular_ll_pl_grib2')
        keys = dict(packingType=packing, Ni=len(longitudes), Nj=len(latitudes), jScansPositively=int(latitudes[1] > latitudes[0]))
        for axis, values, letter in (('latitude', latitudes, 'j'), ('longitude', longitudes, 'i')):
            keys[f'{axis}OfFirstGridPointInDegrees'], keys[f'{axis}OfLastGridPointInDegrees'] = values[0], values[-1]
            keys[f'{letter}DirectionIncrementInDegrees'] = abs(values[1] - values[0])
        eccodes.codes_set_values(message, np.arange(eccodes.codes_get_size(message, 'values'), dtype='f8'))
        for key, value in dict(keys, bitsPerValue=BITS).items():
            eccodes.codes_set(message, key, value)
        return message

    for name, packing, pack in (('5.0', 'grid_simple', packed), ('5.42', 'grid_ccsds', packed),
                                ('5.3', 'grid_complex_spatial_differencing', differenced)):
        blank = template(packing)
        with open(os.path.join(folder, f'{name}.grib2'), 'wb') as out:
            for k, level in enumerate(levels):
                for short_name, field in fields.items():
                    out.write(pack(blank, field[k], shortName=short_name, level=int(level)))

    # The same air on sigma levels, packed as ERA5's model levels are. The lowest pressure level stands for the ground.
    downward = np.argsort(levels)
    sigma = np.linspace(0, 1, MODEL_LEVELS + 1) ** 2
    blank = template('grid_simple')
    eccodes.codes_set(blank, 'typeOfLevel', 'hybrid')
    eccodes.codes_set(blank, 'PVPresent', 1)
    eccodes.codes_set_array(blank, 'pv', np.concatenate((0 * sigma, sigma)))
    ground = fields['z'][downward[-1]]
    with open(os.path.join(folder, 'model.grib2'), 'wb') as out:
        out.write(packed(blank, ground, shortName='z', level=1))
        out.write(packed(blank, np.log(100 * levels.max()) - ground / 8e5, shortName='lnsp', level=1))
        for k in range(MODEL_LEVELS):
            place = np.interp(levels.max() * sigma[k:k + 2].mean(), levels[downward], np.arange(len(levels)))
            above = min(int(place), len(levels) - 2)
            for short_name in 'tq':
                upper, lower = fields[short_name][downward[above]], fields[short_name][downward[above + 1]]
                out.write(packed(blank, upper + np.float32(place - above) * (lower - upper), shortName=short_name, level=k + 1))


def decode(path):
    start = time.perf_counter()
    with open(path, 'rb') as file:
        while (message := eccodes.codes_grib_new_from_file(file)) is not None:
            eccodes.codes_get_values(message)
            eccodes.codes_release(message)
    print(1000 * (time.perf_counter() - start))


{'write': write, 'decode': decode}[sys.argv[1]](*sys.argv[2:])
