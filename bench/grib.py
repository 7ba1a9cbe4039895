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
GROUP_LENGTH = 24  # A multiple of 8 that divides the grid, so that each group is whole bytes.


def packed(template, values, **keys):
    message = eccodes.codes_clone(template)
    for key, value in keys.items():
        eccodes.codes_set(message, key, value)
    eccodes.codes_set_values(message, values.ravel().astype('f8'))
    data = eccodes.codes_get_message(message)
    eccodes.codes_release(message)
    return data


def bits_of(numbers, width):
    """The low bits of each number, one after another, as bytes."""
    return np.packbits(np.unpackbits(numbers.astype('>u4').view('u1')).reshape(-1, 32)[:, 32 - width:])


def signed(value, size):
    return (abs(value) | (value < 0) << (8 * size - 1)).to_bytes(size, 'big')


def section(number, content):
    return struct.pack('>IB', 5 + len(content), number) + content


def differenced(template, values, **keys):
    """Groups of second differences, as GFS has them, which ecCodes 2.28 cannot write. It checks them, though."""
    simple = packed(template, values, **keys)
    starts, at = {}, 16
    while at < len(simple) - 4:
        starts[simple[at + 4]] = at
        at += int.from_bytes(simple[at:at + 4], 'big')
    codes = np.frombuffer(simple, '>u2', values.size, starts[7] + 5).astype('i4')
    steps = np.diff(codes, 2)
    least = int(steps.min())
    groups = np.concatenate((steps[:2], steps)).reshape(-1, GROUP_LENGTH) - least
    lowest = groups.min(axis=1)
    widths = np.ceil(np.log2(groups.max(axis=1) - lowest + 1)).astype('i4')
    sizes = widths * GROUP_LENGTH // 8
    places = np.cumsum(sizes) - sizes
    data = np.zeros(sizes.sum(), 'u1')
    for width in np.unique(widths[widths > 0]):
        own = widths == width
        targets = places[own, None] + np.arange(width * GROUP_LENGTH // 8)
        data[targets.ravel()] = bits_of((groups[own] - lowest[own, None]).ravel(), width)

    lowest_bits, width_bits, length_bits, order, size = int(lowest.max()).bit_length(), 5, 1, 2, 3
    scaling = simple[starts[5] + 11:starts[5] + 19]
    five = struct.pack('>IH8sBxBx8xIxBIBIBBB', values.size, 3, scaling, lowest_bits, 1, len(groups), width_bits,
                       GROUP_LENGTH, 1, GROUP_LENGTH, length_bits, order, size)
    firsts = [signed(int(value), size) for value in (codes[0], codes[1], least)]
    arrays = (bits_of(lowest, lowest_bits), bits_of(widths, width_bits), bits_of(0 * widths, length_bits), data)
    seven = b''.join(firsts + [array.tobytes() for array in arrays])
    body = simple[16:starts[5]] + section(5, five) + simple[starts[6]:starts[7]] + section(7, seven) + b'7777'
    message = simple[:8] + struct.pack('>Q', 16 + len(body)) + body
    assert np.array_equal(values_of(message), values_of(simple))
    return message


def values_of(data):
    message = eccodes.codes_new_from_message(data)
    values = eccodes.codes_get_values(message)
    eccodes.codes_release(message)
    return values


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
                                ('5.3', 'grid_simple', differenced)):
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
