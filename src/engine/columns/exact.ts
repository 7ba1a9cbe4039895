// One column through all of P.676's layers, in float64.
import { vapourPressureHPa } from '../../air/humidity.js';
import { refractivityN } from '../../air/refractivity-terms.js';
import { SPACE_KM } from '../../atmosphere/atmosphere.js';
import { airFromLevels } from '../../atmosphere/levels.js';
import { HEIGHT, TEMPERATURE, TOTAL_PRESSURE } from '../../quantities/ranges.js';
import { aimRay } from '../../path/aim.js';
import { liquidInLayersKgM2, vapourInLayersKgM2 } from '../../path/columnar-vapour.js';
import type { Leg } from '../../path/leg.js';
import { traceRay } from '../../path/ray.js';
import { Route } from '../../path/route.js';
import type { Status } from '../../path/status.js';
import type { ColumnFeed, ColumnsJob, ExactColumn, OF_COLUMN, OF_RAY } from './types.js';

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

export interface TracedRay extends Record<(typeof OF_RAY)[number], number> {
  readonly status: Status;
  /** Absent unless the status is `ok`. */
  readonly leg?: Leg;
}

/** All of a column's results that do not depend on frequency. */
export interface Traced extends Record<(typeof OF_COLUMN)[number], number> {
  readonly isSound: boolean;
  readonly rays: readonly TracedRay[];
}

const failed = (status: Status, elevationDeg = NaN): TracedRay => ({ status, elevationDeg, excessPathM: NaN });

function rayOf(route: Route, look: ColumnFeed['look'], elevationDeg: number): TracedRay {
  if (look === 'apparent' && elevationDeg < 0) return failed('hits-ground', elevationDeg);
  if (elevationDeg < -MAX_REFRACTION_DEG) return failed('below-horizon');
  const { status, geometry, legs } = (look === 'apparent' ? traceRay : aimRay)(route, elevationDeg);
  return { status, elevationDeg: geometry.elevationDeg, excessPathM: geometry.excessPathM, leg: legs[0] };
}

const NO_AIR = {
  columnarVapourKgM2: NaN,
  columnarLiquidKgM2: NaN,
  groundHeightKm: NaN,
  temperatureK: NaN,
  vapourDensityGM3: NaN,
  refractivityN: NaN,
};

export function traceColumn({ feed, absorbers }: ColumnsJob, { levels, liquidAt, elevationsDeg }: ExactColumn): Traced {
  const { look, toKm } = feed;
  const lacksLiquid = !liquidAt && absorbers.some(({ amount }) => amount.kind === 'liquid');
  if (!isSound(levels) || lacksLiquid)
    return { ...NO_AIR, isSound: false, rays: Array.from(elevationsDeg, () => failed('no-data')) };
  const groundKm = levels.heightKm[0];
  const airAt = airFromLevels(levels);
  const atmosphere = {
    name: 'column',
    edition: 7,
    groundKm,
    bottomKm: groundKm,
    topKm: SPACE_KM,
    warnings: [],
    airAt,
    liquidAt,
  };
  const route = new Route(atmosphere, groundKm, toKm);
  const [temperatureK, vapourDensityGM3] = [levels.temperatureK[0], levels.vapourDensityGM3[0]];
  return {
    isSound: true,
    columnarVapourKgM2: vapourInLayersKgM2(route.layers),
    columnarLiquidKgM2: liquidInLayersKgM2(absorbers, route.layers),
    groundHeightKm: groundKm,
    temperatureK,
    vapourDensityGM3,
    refractivityN: refractivityN({ totalPressureHPa: levels.totalPressureHPa[0], temperatureK, vapourDensityGM3 }),
    rays: Array.from(elevationsDeg, (deg) => rayOf(route, look, deg)),
  };
}
