// Every column of real weather by short cuts, on each back end, against every line in every layer.
import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from '@jest/globals';
import { CHECK_TIMEOUT_MS, inChromium, inNode, missingDawnAdapter } from '../gpu/places.js';
import { missingChromium } from '../support/chromium.js';
import { expectWithinTolerance } from '../support/column-expectations.js';
import { differencesOf, QUANTITIES } from '../support/made-columns.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';

const CASES = [
  ['weather/era5_global_tl31_19590102.nc', {}, { elevationDeg: 1, frequenciesGHz: [22.23508, 94] }],
  ['weather/ncep_reanalysis_global_june_climo.nc', {}, { elevationDeg: 10, frequenciesGHz: [556.935985] }],
  ['weather/era5_nc3_pl37_24x67_20180327.nc', {}, { elevationDeg: 5, frequenciesGHz: [1, 183.310087] }],
  ['weather/ecmwf_global_10deg_pl.grib', { dryAir: true }, { elevationDeg: 90, frequenciesGHz: [52.8, 60.306056] }],
  ['weather/era5_nc3_MODELlevels137_20200130.nc', {}, { elevationDeg: 2.5, frequenciesGHz: [118.750334, 1000] }],
  [
    'weather/era5_nc3_pl37_7x7_NOGEOPOTENTIAL.nc',
    { surfacePressureHPa: 1015 },
    { elevationDeg: 12, frequenciesGHz: [850] },
  ],
  ['weather/era5_nc3_pl9_45x133_3times.nc', {}, { elevationDeg: 60, heightKm: 10, frequenciesGHz: [30] }],
  // Its humidity is 0 in much of the stratosphere, and is not given at 20 hPa.
  [
    'weather-as-published/gfs_global_2p5_5.3.grib2',
    {},
    { elevationDeg: 30, region: { southDeg: -60, northDeg: 60, westDeg: 10, eastDeg: 20 }, frequenciesGHz: [22.23508] },
  ],
  [
    'weather-as-published/gfs_nomads_poland_f006_5.0.grib2',
    {},
    {
      elevationDeg: 30,
      heightKm: 47,
      tolerance: 5e-4,
      frequenciesGHz: [22.23508, 60.306056, 118.750334, 183.310087, 556.935985],
    },
  ],
];

describeUnless(missingTestData, 'real columns', () => {
  let [jobs, exact] = [[], []];
  beforeAll(async () => {
    jobs = CASES.map(([name, opening, options]) => ({
      name,
      base64: readFileSync(testData('inputs', name), 'base64'),
      opening,
      options: { ...options, quantities: QUANTITIES },
    }));
    const inFull = jobs.map((job) => ({ ...job, options: { ...job.options, tolerance: 0 } }));
    exact = await inNode('weatherMaps', 'simd', inFull);
  }, CHECK_TIMEOUT_MS);

  function testOn(place, backend) {
    test(
      `keep to the tolerance on ${backend}`,
      async () => {
        const maps = await place('weatherMaps', backend, jobs);
        expect(maps.map((map) => map.backend)).toEqual(CASES.map(() => backend));
        maps.forEach((map, i) =>
          expectWithinTolerance(differencesOf(map, exact[i], CASES[i][2].tolerance ?? 1e-3), 0.05),
        );
      },
      CHECK_TIMEOUT_MS,
    );
  }
  testOn(inNode, 'simd');
  describeUnless(missingDawnAdapter(), 'in Node', () => testOn(inNode, 'webgpu'));
  describeUnless(missingChromium, 'in Chromium', () => testOn(inChromium().page, 'webgl'));
});
