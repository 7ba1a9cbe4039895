import type { P676Edition } from '../absorption/editions.js';
import type { ItuData } from '../climate/itu-data.js';
import { checkOptions, refuseOptions } from '../quantities/options.js';
import type { Provenance } from '../quantities/provenance.js';
import { checked, COLUMNAR_VAPOUR, ELEVATION, HEIGHT } from '../quantities/ranges.js';
import { AIR_OPTIONS, resolveAir, type AirOptions } from '../air/parcel.js';
import { methodOf } from './editions.js';
import type { Method } from './method.js';
import * as V from './validity.js';
import { slantFactor, zenithOf, type Station } from './zenith.js';

export interface ApproximateRayOptions {
  /** 1 to 350. */
  readonly frequencyGHz: number;
  readonly elevationDeg: number;
  /** Edition of P.676. 13 by default. */
  readonly edition?: P676Edition;
  /** ITU's digital products. Edition 13 needs its coefficient files. */
  readonly data?: ItuData;
}

export const RAY_OPTIONS = ['frequencyGHz', 'elevationDeg', 'edition', 'data'];

/** The loss along a path by P.676 Annex 2, with the terms that it is made of. */
export interface ApproximatePath extends Provenance {
  /** Unless it is `ok`, the losses are NaN and a warning says why. */
  readonly status: 'ok' | 'out-of-range';
  readonly totalDb: number;
  readonly oxygenDb: number;
  readonly waterVapourDb: number;
  readonly oxygenDbPerKm: number;
  readonly waterVapourDbPerKm: number;
  /** The equivalent heights. That of water vapour plays no part in the loss if the columnar vapour is known. */
  readonly oxygenHeightKm: number;
  readonly waterVapourHeightKm: number;
}

/** The path from a checked station to space, along a ray that is still to be checked. */
export function earthSpacePath(
  method: Method,
  ray: Pick<ApproximateRayOptions, 'frequencyGHz' | 'elevationDeg'>,
  station: Station,
  warnings: readonly string[],
): ApproximatePath {
  const f = checked(V.ANNEX_2_FREQUENCY, ray.frequencyGHz, 'frequencyGHz');
  const factor = slantFactor(checked(ELEVATION, ray.elevationDeg, 'elevationDeg'));
  const zenith = zenithOf(method, station)(f);
  const faults = [
    ...(Number.isNaN(factor) ? [V.TOO_LOW] : []),
    ...(Number.isNaN(zenith.oxygenDb) ? [V.NOT_POSITIVE] : []),
  ];
  return {
    status: faults.length > 0 ? 'out-of-range' : 'ok',
    totalDb: factor * (zenith.oxygenDb + zenith.waterVapourDb),
    ...zenith,
    oxygenDb: factor * zenith.oxygenDb,
    waterVapourDb: factor * zenith.waterVapourDb,
    ...V.provenanceOf(method, [...warnings, ...faults, ...V.airWarnings(station.air), ...V.lineWarnings(method, f)]),
  };
}

/** The options of `approximateSlantPath`. The air is that at the station. */
export interface ApproximateSlantPathOptions extends ApproximateRayOptions, AirOptions {
  /** The vapour above the station. Give it if you know it: it is more accurate than the equivalent height. */
  readonly columnarVapourKgM2?: number;
  /** The station's height, which only the columnar methods of editions 11 and 12 use. Sea level by default. */
  readonly heightKm?: number;
}

/**
 * Earth-space attenuation from the air at the station, at 5 degrees and above (P.676 Annex 2). In edition 13 these are
 * the instantaneous methods: method 2 with a columnar vapour, else method 1. That the columnar method of editions 11 and
 * 12 corrects for height above 20 GHz, and not at it, was not checked against the text.
 */
export function approximateSlantPath(options: ApproximateSlantPathOptions): ApproximatePath {
  checkOptions('approximateSlantPath', options, [...RAY_OPTIONS, ...AIR_OPTIONS, 'columnarVapourKgM2', 'heightKm']);
  const method = methodOf(options);
  const air = resolveAir(options);
  const warnings = [...air.warnings];
  const given = options.columnarVapourKgM2;
  const columnarVapourKgM2 = given === undefined ? given : checked(COLUMNAR_VAPOUR, given, 'columnarVapourKgM2');
  if (given === undefined || !method.columnUsesHeight) {
    const reason = "when the station's air is given: only editions 11 and 12 use it, and only with a columnar vapour";
    refuseOptions(options, ['heightKm'], reason);
  } else if (options.heightKm === undefined && air.totalPressureHPa < V.RAISED_HPA) {
    warnings.push("the columnar method depends on the station's height, which is taken as sea level; give it");
  }
  const heightKm = checked(HEIGHT, options.heightKm ?? 0, 'heightKm');
  if (heightKm > V.MAX_HEIGHT_KM) warnings.push(V.TOO_HIGH);
  return earthSpacePath(method, options, { air, columnarVapourKgM2, heightKm }, warnings);
}
