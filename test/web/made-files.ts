import { readFileSync } from 'node:fs';
import { levelsAt } from '../map/made-weather.js';
import { textFile } from './visit.js';

export const example = (name: string) => ({
  name,
  bytes: readFileSync(new URL(`../../examples/${name}`, import.meta.url)),
});

/** `wetness` scales its vapour. */
export function madeSounding(name: string, wetness = 1) {
  const { heightKm, totalPressureHPa, temperatureK, vapourDensityGM3 } = levelsAt(0, 0);
  const rows = heightKm.map((km, i) =>
    [km, totalPressureHPa[i], temperatureK[i], wetness * vapourDensityGM3[i]].join(),
  );
  return textFile(name, 'height_km,total_pressure_hpa,temperature_k,vapour_density_g_m3', ...rows);
}
