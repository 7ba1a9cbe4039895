import type { ItuData } from '../climate/itu-data.js';
import { InputError, shown } from '../quantities/errors.js';
import { checkOptions, refuseOptions } from '../quantities/options.js';
import * as Q from '../quantities/ranges.js';
import { resolveAir, type Air } from '../air/parcel.js';
import { INPUTS } from '../quantities/inputs.js';
import { earthSpacePath, type ApproximatePath } from './earth-space.js';
import { methodOf } from './editions.js';

/** Give the columnar vapour that is exceeded, or its Weibull parameters and the percentage. */
export interface StatisticalSlantPathOptions {
  readonly frequencyGHz: number;
  readonly elevationDeg: number;
  /** ITU's digital products, for the coefficient files. */
  readonly data: ItuData;
  readonly meanTotalPressureHPa: number;
  readonly meanTemperatureK: number;
  readonly meanVapourDensityGM3: number;
  /** The surface values that are each exceeded for the wanted percentage. With Weibull parameters they may be left out. */
  readonly totalPressureHPa?: number;
  readonly temperatureK?: number;
  readonly vapourDensityGM3?: number;
  readonly columnarVapourKgM2?: number;
  readonly weibullScaleKgM2?: number;
  readonly weibullShape?: number;
  /** The percentage of the time for which the Weibull distribution's value is exceeded. */
  readonly percent?: number;
}

/** The result of `statisticalSlantPath`, with the columnar vapour that it used. */
export interface StatisticalSlantPath extends ApproximatePath {
  readonly columnarVapourKgM2: number;
}

const MEANS = ['meanTotalPressureHPa', 'meanTemperatureK', 'meanVapourDensityGM3'] as const;
const EXCEEDED = ['totalPressureHPa', 'temperatureK', 'vapourDensityGM3'] as const;
const WEIBULL = ['weibullScaleKgM2', 'weibullShape', 'percent'] as const;

export const WEIBULL_PERCENT: Q.Quantity = { ...INPUTS.percent, min: 0.001 };

function airOf(options: StatisticalSlantPathOptions, [P, T, rho]: typeof MEANS | typeof EXCEEDED): Air {
  return {
    totalPressureHPa: Q.checked(Q.TOTAL_PRESSURE, options[P], P),
    temperatureK: Q.checked(Q.TEMPERATURE, options[T], T),
    vapourDensityGM3: Q.checked(Q.VAPOUR_DENSITY, options[rho], rho),
  };
}

/** Section 2.4. */
function weibullColumnKgM2(options: StatisticalSlantPathOptions): number {
  refuseOptions(options, ['columnarVapourKgM2'], 'with Weibull parameters, which give it');
  const scale = Q.checked(INPUTS.weibullScaleKgM2, options.weibullScaleKgM2, 'weibullScaleKgM2');
  const shape = Q.checked(INPUTS.weibullShape, options.weibullShape, 'weibullShape');
  const V = scale * Math.abs(Math.log(Q.checked(WEIBULL_PERCENT, options.percent, 'percent') / 100)) ** (1 / shape);
  if (V <= Q.COLUMNAR_VAPOUR.max) return V;
  throw new InputError(
    `a Weibull scale of ${shown(scale)} and shape of ${shown(shape)} give ${V.toPrecision(4)} kg/m2 of vapour, ` +
      `outside 0 to ${Q.COLUMNAR_VAPOUR.max} kg/m2; are they swapped?`,
  );
}

/** The Earth-space attenuation exceeded for a percentage of the time (P.676-13 Annex 2 sections 1.2, 2.3 and 2.4). */
export function statisticalSlantPath(options: StatisticalSlantPathOptions): StatisticalSlantPath {
  const known = ['frequencyGHz', 'elevationDeg', 'data', ...MEANS, ...EXCEEDED, 'columnarVapourKgM2', ...WEIBULL];
  checkOptions('statisticalSlantPath', options, known);
  const air = resolveAir(airOf(options, MEANS));
  const isWeibull = options.weibullScaleKgM2 !== undefined || options.weibullShape !== undefined;
  if (!isWeibull) refuseOptions(options, ['percent'], 'without Weibull parameters: the exceeded values stand for it');
  const columnarVapourKgM2 = isWeibull
    ? weibullColumnKgM2(options)
    : Q.checked(Q.COLUMNAR_VAPOUR, options.columnarVapourKgM2, 'columnarVapourKgM2');
  const meanOxygen = isWeibull && EXCEEDED.every((key) => options[key] === undefined);
  const station = { air, columnarVapourKgM2, exceededAir: meanOxygen ? air : airOf(options, EXCEEDED) };
  const notes = meanOxygen
    ? ["the oxygen's loss is that of the mean air, as no exceeded surface values are given"]
    : [];
  return { columnarVapourKgM2, ...earthSpacePath(methodOf(options), options, station, [...air.warnings, ...notes]) };
}
