import type { Air } from '../air/parcel.js';
import type { Method } from './method.js';
import { MIN_ELEVATION_DEG } from './validity.js';

const { PI, sin } = Math;

/** What Annex 2 needs to know of a station. */
export interface Station {
  readonly air: Air;
  /** If it is known, it takes the place of the vapour's equivalent height. */
  readonly columnarVapourKgM2?: number;
  readonly heightKm?: number;
  /** The air that sets the oxygen's equivalent height, where that is not `air`: edition 13's statistical method. */
  readonly exceededAir?: Air;
}

/** The parts of the loss towards the zenith. */
export interface Zenith {
  readonly oxygenDbPerKm: number;
  readonly waterVapourDbPerKm: number;
  readonly oxygenHeightKm: number;
  readonly waterVapourHeightKm: number;
  /** Both are NaN where the fits fail: an equivalent height that is not positive, or a negative loss. */
  readonly oxygenDb: number;
  readonly waterVapourDb: number;
}

/** The zenith loss by frequency (editions 10 and 11, eq. 27, 29). It holds until `method` is next used. */
export function zenithOf(method: Method, station: Station): (f: number) => Zenith {
  const { air, columnarVapourKgM2: V, heightKm = 0, exceededAir = air } = station;
  const absorption = method.absorption(air);
  const columnDb = V === undefined ? undefined : method.columnDb(V, air, heightKm);
  return (f) => {
    const oxygenDbPerKm = absorption.oxygenDbPerKm(f);
    const waterVapourDbPerKm = absorption.waterVapourDbPerKm(f);
    const oxygenHeightKm = method.oxygenHeightKm(f, exceededAir);
    const waterVapourHeightKm = method.waterVapourHeightKm(f, air);
    const oxygenDb = oxygenDbPerKm * oxygenHeightKm;
    const waterVapourDb = columnDb ? columnDb(f) : waterVapourDbPerKm * waterVapourHeightKm;
    const holds = oxygenHeightKm > 0 && oxygenDb >= 0 && waterVapourDb >= 0 && (!!columnDb || waterVapourHeightKm > 0);
    return {
      oxygenDbPerKm,
      waterVapourDbPerKm,
      oxygenHeightKm,
      waterVapourHeightKm,
      oxygenDb: holds ? oxygenDb : NaN,
      waterVapourDb: holds ? waterVapourDb : NaN,
    };
  };
}

/** The cosecant law (editions 10 and 11, eq. 28): a slant loss over the zenith's. NaN where it does not hold. */
export function slantFactor(elevationDeg: number): number {
  return elevationDeg >= MIN_ELEVATION_DEG ? 1 / sin((elevationDeg * PI) / 180) : NaN;
}
