import { airFromLevels, exponentialBetween } from '../atmosphere/levels.js';
import type { ColumnBatch } from '../engine/types.js';
import type { WeatherColumn } from '../engine/columns/weather-column.js';
import { shown } from '../input/errors.js';

const { max } = Math;
const { isNaN } = Number;

/** How far the lowest segment of a column may be continued downward. */
const MAX_EXTENSION_KM = 1;

/** A level this near above the station is replaced by it, so that heights still ascend in float32. */
const SAME_HEIGHT_KM = 2e-5;

export type LevelArrays = Omit<ColumnBatch, 'stride' | 'levelCounts'>;

/** The rare stations that no segment with humidity at both ends serves. */
function writeByProfile(column: WeatherColumn, stationKm: number, out: LevelArrays, at: number): void {
  const { count, heightKm, totalPressureHPa, temperatureK, vapourDensityGM3 } = column;
  const [z, P, T, rho] = [heightKm, totalPressureHPa, temperatureK, vapourDensityGM3].map((all) =>
    all.subarray(0, count),
  );
  const air = airFromLevels({ heightKm: z, totalPressureHPa: P, temperatureK: T, vapourDensityGM3: rho })(
    max(stationKm, z[0]),
  );
  if (stationKm >= z[0]) {
    out.totalPressureHPa[at] = air.totalPressureHPa;
    out.temperatureK[at] = air.temperatureK;
  }
  const compression = (out.totalPressureHPa[at] / air.totalPressureHPa) * (air.temperatureK / out.temperatureK[at]);
  out.vapourDensityGM3[at] = air.vapourDensityGM3 * compression;
}

/** Writes the air at the station, then the levels above it, from index `at`. Returns how many, 0 if it is too low. */
export function writeFromStation(column: WeatherColumn, stationKm: number, out: LevelArrays, at: number): number {
  const { count, heightKm: z, totalPressureHPa: P, temperatureK: T, vapourDensityGM3: rho } = column;
  if (count === 0 || !(stationKm >= z[0] - MAX_EXTENSION_KM)) return 0;
  const { heightKm, totalPressureHPa, temperatureK, vapourDensityGM3 } = out;
  let k = 0;
  while (k < count - 2 && z[k + 1] <= stationKm) k++;
  const t = (stationKm - z[k]) / (z[k + 1] - z[k]);
  heightKm[at] = stationKm;
  totalPressureHPa[at] = exponentialBetween(P[k], P[k + 1], t);
  temperatureK[at] = T[k] + t * (T[k + 1] - T[k]);
  vapourDensityGM3[at] = max(0, exponentialBetween(rho[k], rho[k + 1], t));
  if (t > 1 || isNaN(vapourDensityGM3[at])) writeByProfile(column, stationKm, out, at);

  while (k < count && z[k] <= stationKm + SAME_HEIGHT_KM) k++;
  let next = at + 1;
  for (; k < count; k++, next++) {
    heightKm[next] = z[k];
    totalPressureHPa[next] = P[k];
    temperatureK[next] = T[k];
    vapourDensityGM3[next] = rho[k];
  }
  return next - at;
}

/** Why a column is of no use from a station, in words. */
export function whyUnusable(column: WeatherColumn, stationKm: number): string {
  const [lowestKm, station] = [column.heightKm[0], stationKm].map((km) => shown(Number(km.toFixed(2))));
  if (column.count === 0 || isNaN(stationKm + column.heightKm[0])) return 'its values are missing';
  if (stationKm >= column.heightKm[0] - MAX_EXTENSION_KM)
    return 'its values are missing, out of range or out of order; are the units right?';
  return (
    `its lowest level, ${shown(Number(column.totalPressureHPa[0].toPrecision(6)))} hPa at ${lowestKm} km, is more than ${MAX_EXTENSION_KM} km above ` +
    `the station at ${station} km; get levels down to the ground, or give a height near or above that level`
  );
}
