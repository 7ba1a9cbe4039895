import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { era5File, levelsAt } from '../map/made-weather.js';
import { testData } from '../support/needs.js';
import { textFile } from './visit.js';

export const example = (name: string) => ({
  name,
  bytes: readFileSync(new URL(`../../examples/${name}`, import.meta.url)),
});

/** A file of the outside test data. */
export const real = (path: string) => ({ name: basename(path), bytes: readFileSync(testData('inputs', path)) });

/** The rows of a list in Rosenkranz's format, of one line. */
export const OZONE = [
  'molecule freq,GHz S(296K) B Wair Xair',
  '  31  110.836040  0.3669E-12  0.095  2.468  0.76',
  ' -1.',
];

/** Weather with liquid at 850 hPa, which doubles from its first time to its second. */
export const cloudyWeather = () => ({
  ...era5File({
    clwc: {
      dimensions: ['time', 'level', 'latitude', 'longitude'],
      value: ({ hPa, step }) => (hPa === 850 ? 2e-4 * (1 + step) : 0),
      attributes: { units: 'kg kg**-1' },
    },
  }),
  name: 'cloudy.nc',
});

/** `wetness` scales its vapour. */
export function madeSounding(name: string, wetness = 1) {
  const { heightKm, totalPressureHPa, temperatureK, vapourDensityGM3 } = levelsAt(0, 0);
  const rows = heightKm.map((km, i) =>
    [km, totalPressureHPa[i], temperatureK[i], wetness * vapourDensityGM3[i]].join(),
  );
  return textFile(name, 'height_km,total_pressure_hpa,temperature_k,vapour_density_g_m3', ...rows);
}
