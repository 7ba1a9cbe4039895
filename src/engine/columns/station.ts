import type { Atmosphere } from '../../atmosphere/atmosphere.js';
import { airFromLevels, exponentialBetween, liquidFromLevels, type Levels } from '../../atmosphere/levels.js';
import { shown } from '../../quantities/errors.js';
import type { WeatherColumn } from './weather-column.js';

const { max } = Math;
const { isNaN } = Number;

/** How far the lowest segment of a column may be continued downward. */
const MAX_EXTENSION_KM = 1;

/** A level this near above the station is replaced by it, so that heights still ascend in float32. */
const SAME_HEIGHT_KM = 2e-5;

type LevelArrays = Record<keyof Levels, Float64Array>;

/** The rare stations that no segment with humidity at both ends serves. */
function writeByProfile(column: WeatherColumn, stationKm: number, out: LevelArrays): void {
  const { count, heightKm, totalPressureHPa, temperatureK, vapourDensityGM3 } = column;
  const [z, P, T, rho] = [heightKm, totalPressureHPa, temperatureK, vapourDensityGM3].map((all) =>
    all.subarray(0, count),
  );
  const air = airFromLevels({ heightKm: z, totalPressureHPa: P, temperatureK: T, vapourDensityGM3: rho })(
    max(stationKm, z[0]),
  );
  if (stationKm >= z[0]) {
    out.totalPressureHPa[0] = air.totalPressureHPa;
    out.temperatureK[0] = air.temperatureK;
  }
  const compression = (out.totalPressureHPa[0] / air.totalPressureHPa) * (air.temperatureK / out.temperatureK[0]);
  out.vapourDensityGM3[0] = air.vapourDensityGM3 * compression;
}

/** The air at the station, then the levels above it; nothing if the column does not reach down to it. */
export function levelsFromStation(column: WeatherColumn, stationKm: number): LevelArrays | undefined {
  const { count, heightKm: z, totalPressureHPa: P, temperatureK: T, vapourDensityGM3: rho } = column;
  if (count === 0 || !(stationKm >= z[0] - MAX_EXTENSION_KM)) return undefined;
  let above = 0;
  while (above < count && z[above] <= stationKm + SAME_HEIGHT_KM) above++;
  const [heightKm, totalPressureHPa, temperatureK, vapourDensityGM3] = [z, P, T, rho].map((all) => {
    const own = new Float64Array(1 + count - above);
    own.set(all.subarray(above, count), 1);
    return own;
  });
  const out = { heightKm, totalPressureHPa, temperatureK, vapourDensityGM3 };
  let k = 0;
  while (k < count - 2 && z[k + 1] <= stationKm) k++;
  const t = (stationKm - z[k]) / (z[k + 1] - z[k]);
  heightKm[0] = stationKm;
  totalPressureHPa[0] = exponentialBetween(P[k], P[k + 1], t);
  temperatureK[0] = T[k] + t * (T[k + 1] - T[k]);
  vapourDensityGM3[0] = max(0, exponentialBetween(rho[k], rho[k + 1], t));
  if (t > 1 || isNaN(vapourDensityGM3[0])) writeByProfile(column, stationKm, out);
  return out;
}

/** The liquid at any height, if some level has it. */
export const liquidOf = ({ count, heightKm, liquidDensityGM3 }: WeatherColumn): Atmosphere['liquidAt'] =>
  liquidFromLevels(heightKm.subarray(0, count), liquidDensityGM3);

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
