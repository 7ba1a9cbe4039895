import { InputError, shown } from '../quantities/errors.js';
import { checkOptions } from '../quantities/options.js';
import * as Q from '../quantities/ranges.js';
import { resolveAir } from '../air/parcel.js';
import type { ApproximatePath } from './earth-space.js';
import { methodOf } from './editions.js';
import * as V from './validity.js';
import { slantFactor, zenithOf } from './zenith.js';

const { acos, cos, exp, PI, sqrt, tan } = Math;

const EFFECTIVE_RADIUS_KM = 8500;

/** The length of sea-level air that absorbs as much as the path does, for a gas of equivalent height H. */
function equivalentLengthKm(H: number, h1: number, h2: number, elevationDeg: number): number {
  if (elevationDeg >= V.MIN_ELEVATION_DEG) return H * (exp(-h1 / H) - exp(-h2 / H)) * slantFactor(elevationDeg); // eq. 30, 31
  const toSpace = (h: number, phi: number): number => {
    const r = EFFECTIVE_RADIUS_KM + h;
    const x = tan(phi) * sqrt(r / H); // eq. 35b, 35c
    const F = 1 / (0.661 * x + 0.339 * sqrt(x * x + 5.51)); // eq. 34
    return (sqrt(r * H) * F * exp(-h / H)) / cos(phi);
  };
  const phi1 = (elevationDeg * PI) / 180;
  const phi2 = acos(((EFFECTIVE_RADIUS_KM + h1) / (EFFECTIVE_RADIUS_KM + h2)) * cos(phi1)); // eq. 35a
  return toSpace(h1, phi1) - toSpace(h2, phi2); // eq. 33
}

/** The options of `approximateInclinedPath`. */
export interface ApproximateInclinedPathOptions {
  readonly frequencyGHz: number;
  /** At the lower end, from 0. */
  readonly elevationDeg: number;
  /** Edition of P.676. It must be given, since edition 13 dropped this method. */
  readonly edition: 10 | 11 | 12;
  /** The lower end. Sea level by default. */
  readonly heightKm?: number;
  readonly toHeightKm: number;
  /** At the lower end. */
  readonly vapourDensityGM3: number;
  /** 1013.25 by default. */
  readonly seaLevelTotalPressureHPa?: number;
  /** 288.15 by default. */
  readonly seaLevelTemperatureK?: number;
}

const OPTIONS = [
  ...['frequencyGHz', 'elevationDeg', 'edition', 'heightKm', 'toHeightKm'],
  ...['vapourDensityGM3', 'seaLevelTotalPressureHPa', 'seaLevelTemperatureK'],
];

const LOWER_END: Q.Quantity = {
  ...Q.HEIGHT,
  max: V.MAX_HEIGHT_KM,
  slip: (value) => (value > 100 ? `metres (${shown(value / 1e3)} km)` : 'a job for Annex 1'),
};

/**
 * Attenuation between two heights under 10 km, at any elevation from 0 (P.676-10 to -12 Annex 2). The specific
 * attenuations and equivalent heights are those of sea level. The formulas for under 5 degrees (eq. 33-35 of editions
 * 10 and 11), and edition 12's equation numbers, were not checked against the text.
 */
export function approximateInclinedPath(options: ApproximateInclinedPathOptions): ApproximatePath {
  checkOptions('approximateInclinedPath', options, OPTIONS);
  const method = methodOf(options);
  if (method.edition === 13) {
    throw new InputError(
      'edition 13 has no approximate path between two heights; use edition 12, or Annex 1',
      'edition',
    );
  }
  const f = Q.checked(V.ANNEX_2_FREQUENCY, options.frequencyGHz, 'frequencyGHz');
  const elevationDeg = Q.checked(Q.ELEVATION, options.elevationDeg, 'elevationDeg');
  const h1 = Q.checked(LOWER_END, options.heightKm ?? 0, 'heightKm');
  const h2 = Q.checked(Q.HEIGHT, options.toHeightKm, 'toHeightKm');
  if (h2 <= h1) {
    throw new InputError(
      `the path's end, ${shown(h2)} km, is not above its start, ${shown(h1)} km; Annex 2 starts from the lower end`,
      'toHeightKm',
    );
  }
  const { seaLevelTotalPressureHPa: P = 1013.25, seaLevelTemperatureK: T = 288.15 } = options;
  const air = resolveAir({
    totalPressureHPa: Q.checked(Q.TOTAL_PRESSURE, P, 'seaLevelTotalPressureHPa'),
    temperatureK: Q.checked(Q.TEMPERATURE, T, 'seaLevelTemperatureK'),
    vapourDensityGM3: Q.checked(Q.VAPOUR_DENSITY, options.vapourDensityGM3, 'vapourDensityGM3') * exp(h1 / 2), // eq. 32, 36
  });
  const zenith = zenithOf(method, { air })(f);
  const faults = [
    ...(elevationDeg < 0 ? ['P.676 Annex 2 gives no loss below 0 degrees; use Annex 1'] : []),
    ...(Number.isNaN(zenith.oxygenDb) ? [V.NOT_POSITIVE] : []),
  ];
  const lengthKm = (H: number): number => (faults.length > 0 ? NaN : equivalentLengthKm(H, h1, h2, elevationDeg));
  const oxygenDb = zenith.oxygenDbPerKm * lengthKm(zenith.oxygenHeightKm);
  const waterVapourDb = zenith.waterVapourDbPerKm * lengthKm(zenith.waterVapourHeightKm);
  return {
    status: faults.length > 0 ? 'out-of-range' : 'ok',
    totalDb: oxygenDb + waterVapourDb,
    ...zenith,
    oxygenDb,
    waterVapourDb,
    ...V.provenanceOf(method, [
      ...air.warnings.map((warning) => `at sea level, ${warning}`),
      ...(P < V.RAISED_HPA ? [`${shown(P)} hPa is low for sea level, whose pressure this method takes`] : []),
      ...faults,
      ...(h2 > V.MAX_HEIGHT_KM ? [V.TOO_HIGH] : []),
      ...V.lineWarnings(method, f),
    ]),
  };
}
