// One column through all of P.676's layers, in float64.
import { vapourPressureHPa } from '../../air/humidity.js';
import { SPACE_KM } from '../../atmosphere/atmosphere.js';
import { airFromLevels } from '../../atmosphere/levels.js';
import { HEIGHT, TEMPERATURE, TOTAL_PRESSURE } from '../../input/quantities.js';
import { aimRay } from '../../path/aim.js';
import { vapourInLayersKgM2 } from '../../path/columnar-vapour.js';
import type { Leg } from '../../path/leg.js';
import { traceRay } from '../../path/ray.js';
import { Route } from '../../path/route.js';
import type { Status } from '../../path/status.js';
import type { ColumnFeed, ExactColumn } from './types.js';

type SomeLevels = NonNullable<ExactColumn['levels']>;

/** Only a ray that runs along a duct bends this far, and P.676 does not apply to those. */
const MAX_REFRACTION_DEG = 3;

/** True if the levels ascend, are within the limits, and have a humidity somewhere. */
export function isSound(levels: ExactColumn['levels']): levels is SomeLevels {
  if (!levels) return false;
  const { heightKm: z, totalPressureHPa: P, temperatureK: T, vapourDensityGM3: rho } = levels;
  let isHumid = false;
  for (let i = 0; i < z.length; i++) {
    if (!(i === 0 ? z[i] >= HEIGHT.min && z[i] < SPACE_KM : z[i] > z[i - 1] && z[i] <= HEIGHT.max)) return false;
    if (!(P[i] > 0 && P[i] <= TOTAL_PRESSURE.max && T[i] >= TEMPERATURE.min && T[i] <= TEMPERATURE.max)) return false;
    if (rho[i] < 0 || vapourPressureHPa(rho[i], T[i]) > P[i]) return false;
    isHumid ||= rho[i] >= 0;
  }
  return isHumid;
}

/** All of a column's results that do not depend on frequency, and its ray if it has one. */
export interface Traced {
  readonly status: Status;
  readonly elevationDeg: number;
  readonly excessPathM: number;
  readonly columnarVapourKgM2: number;
  readonly leg?: Leg;
}

export function traceColumn({ look, toKm }: ColumnFeed, { levels, elevationDeg }: ExactColumn): Traced {
  const none = { elevationDeg: NaN, excessPathM: NaN, columnarVapourKgM2: NaN };
  if (!isSound(levels)) return { ...none, status: 'no-data' };
  const groundKm = levels.heightKm[0];
  const airAt = airFromLevels(levels);
  const atmosphere = { name: 'column', edition: 7, groundKm, bottomKm: groundKm, topKm: SPACE_KM, warnings: [], airAt };
  const route = new Route(atmosphere, groundKm, toKm);
  const columnarVapourKgM2 = vapourInLayersKgM2(route.layers);
  if (look === 'apparent' && elevationDeg < 0)
    return { ...none, status: 'hits-ground', elevationDeg, columnarVapourKgM2 };
  if (elevationDeg < -MAX_REFRACTION_DEG) return { ...none, status: 'below-horizon', columnarVapourKgM2 };
  const { status, geometry, legs } = (look === 'apparent' ? traceRay : aimRay)(route, elevationDeg);
  return {
    status,
    elevationDeg: geometry.elevationDeg,
    excessPathM: geometry.excessPathM,
    columnarVapourKgM2,
    leg: legs[0],
  };
}
