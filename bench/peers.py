"""Times the peers that this Python can import, and prints the medians, in milliseconds, as JSON.

skyloss neither contains nor installs them: see docs/performance.md.
"""

import json
import statistics
import sys
import time


def median_ms(work, runs):
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        times.append(1e3 * (time.perf_counter() - start))
    return statistics.median(times)


def time_pycraf():
    import numpy as np
    import pycraf
    from astropy import units
    from pycraf import atm

    def sweep(frequencies_ghz, elevations_deg, brightness=False):
        layers = atm.atm_layers(np.asarray(frequencies_ghz, dtype=float) * units.GHz, atm.profile_standard)
        for elevation in elevations_deg:
            atm.atten_slant_annex1(elevation * units.deg, 0 * units.m, layers, do_tebb=brightness)

    band = np.linspace(1, 1000, 1000)
    sweep([28], [30], True)  # warms up
    one_frequency = median_ms(lambda: sweep([28], [30]), 5)
    thousand = median_ms(lambda: sweep(band, [30]), 3)
    five_thousand = median_ms(lambda: sweep(np.linspace(1, 1000, 5000), [30]), 1)
    thousand_elevations = median_ms(lambda: sweep([28], np.linspace(0, 90, 1000)), 2)
    return {
        "version": pycraf.__version__,
        "spectrumMs": thousand,
        # Scaled from samples, at the better of the two rates and without the cost of setting up.
        "denseMs": one_frequency + 100_000 * min((thousand - one_frequency) / 1000, (five_thousand - one_frequency) / 5000),
        "elevationsMs": one_frequency + 10 * (thousand_elevations - one_frequency),
        "brightnessMs": median_ms(lambda: sweep(band, np.linspace(1, 90, 90), True), 3),
    }


def time_covlib():
    from crc_covlib import helper

    helper.EnableNumbaJIT()
    from crc_covlib.helper import itur_p676

    def call():
        itur_p676.SlantPathGaseousAttenuation(28.0, 0.0, 100.0, 30.0)

    call()  # compiles
    return {"callMs": median_ms(call, 200)}


def main():
    peers = {}
    for name, measure in (("pycraf", time_pycraf), ("covlib", time_covlib)):
        try:
            peers[name] = measure()
        except (ImportError, OSError) as error:
            print(f"{name} is not timed: {error}", file=sys.stderr)
    print(json.dumps(peers))


main()
