"""ecCodes as the tests' writer and reader of GRIB.

    peer.py write OUT < RECIPES.json      a message for each recipe
    peer.py read IN [KEY...]              JSON for each field: its values, in base64 of float32, and those keys
"""
import base64
import json
import sys

import eccodes
import numpy as np

MISSING = 9.999e20


def values_of(shape, count, rng):
    i = np.arange(count)
    smooth = 250 + 30 * np.sin(i / 37) + 5 * np.cos(i / 3.1)
    return {
        'smooth': smooth,
        'noise': rng.uniform(-1000, 5000, count),
        'constant': np.full(count, 273.25),
        # Long runs of one value, as in humidity aloft, with rare small and large steps.
        'sparse': np.where(rng.random(count) < 0.002, 100, 0) + (i > count // 2) * (rng.random(count) < 0.1) * 0.002,
        'index': i.astype(float),
    }[shape]


def write(path):
    rng = np.random.default_rng(1)
    with open(path, 'wb') as out:
        for recipe in json.load(sys.stdin):
            message = eccodes.codes_grib_new_from_samples(recipe['sample'])
            for key, value in recipe.get('keys', {}).items():
                if isinstance(value, list):
                    eccodes.codes_set_double_array(message, key, value)
                else:
                    eccodes.codes_set(message, key, value)
            if 'values' in recipe:
                count = eccodes.codes_get(message, 'Ni') * eccodes.codes_get(message, 'Nj')
                values = values_of(recipe['values'], count, rng)
                eccodes.codes_set_values(message, values_of('smooth', count, rng))
                for key, value in recipe.get('packing', {}).items():
                    eccodes.codes_set(message, key, value)
                if 'missingShare' in recipe:
                    eccodes.codes_set(message, 'missingValue', MISSING)
                    eccodes.codes_set(message, 'bitmapPresent', 1)
                    values[rng.random(count) < recipe['missingShare']] = MISSING
                eccodes.codes_set_values(message, values)
            eccodes.codes_write(message, out)


def read(path, keys):
    eccodes.codes_grib_multi_support_on()
    fields = []
    with open(path, 'rb') as file:
        while (message := eccodes.codes_grib_new_from_file(file)) is not None:
            eccodes.codes_set(message, 'missingValue', MISSING)
            values = eccodes.codes_get_values(message)
            values[values == MISSING] = np.nan
            field = {'values': base64.b64encode(values.astype('<f4').tobytes()).decode()}
            for key in keys:
                is_list = key in ('latitudes', 'longitudes', 'pv')
                field[key] = eccodes.codes_get_array(message, key).tolist() if is_list else eccodes.codes_get(message, key)
            fields.append(field)
    json.dump(fields, sys.stdout)


write(sys.argv[2]) if sys.argv[1] == 'write' else read(sys.argv[2], sys.argv[3:])
