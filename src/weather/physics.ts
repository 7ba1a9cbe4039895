// What real air must satisfy. Each test is loose and goes by medians: it finds a wrong field or unit, not a bad value.
import { geopotentialHeightKm, hypsometricThicknessKm } from '../air/geopotential.js';
import { saturationPressureHPa, vapourPressureHPa } from '../air/humidity.js';
import { VAPOUR_PRESSURE_FROM } from '../air/measures.js';
import type { HumidityMeasure } from './fields.js';
import { median } from '../soundings/ranks.js';
import type { SampledColumn } from './sample.js';

const { abs, max } = Math;

type Sample = readonly SampledColumn[];

/** Why a field cannot be right, as words that follow "it". Undefined if it can. */
type Fault = string | undefined;

// The median of no numbers is NaN, which passes every test below.

const about = (value: number): number => Number(value.toPrecision(3));

/** The levels from the ground up to a pressure. */
const levelsTo = ({ air, lowest }: SampledColumn, topHPa: number): number[] =>
  Array.from({ length: air.count - lowest }, (_, k) => lowest + k).filter((k) => air.totalPressureHPa[k] >= topHPa);

export function temperatureFault(sample: Sample): Fault {
  const byColumn = (pick: (...values: number[]) => number): number =>
    median(
      sample
        .map((column) => pick(...levelsTo(column, 10).map((k) => column.air.temperatureK[k])))
        .filter(Number.isFinite),
    );
  const wrong = [byColumn(Math.min), byColumn(max)].find((kelvins) => kelvins < 150 || kelvins > 345);
  return wrong === undefined ? undefined : `reaches ${about(wrong)} K`;
}

export function pressureFault(sample: Sample): Fault {
  const lowestHPa = median(sample.map(({ air }) => air.totalPressureHPa[0]));
  if (lowestHPa > 1150 || lowestHPa < 50) return `is about ${about(lowestHPa)} hPa on the lowest level`;
  const rises = ({ air }: SampledColumn): boolean =>
    air.totalPressureHPa.subarray(1, air.count).some((hPa, k) => hPa >= air.totalPressureHPa[k]);
  return sample.filter(rises).length > sample.length / 2 ? 'does not fall from each level to the next' : undefined;
}

/** The height of a pressure in an atmosphere of 288.15 K and 6.5 K/km, which is within 3 km of any other to 30 hPa. */
const usualHeightKm = (hPa: number): number =>
  hPa > 226 ? 44.33 * (1 - (hPa / 1013.25) ** 0.1903) : 11 + hypsometricThicknessKm(226, hPa, 216.65);

export function heightFault(sample: Sample): Fault {
  const ratio = median(
    sample.map((column) => {
      const { heightKm: z, totalPressureHPa: P, temperatureK: T } = column.air;
      const [first, ...rest] = levelsTo(column, 10);
      const sumKm = rest.reduce((sum, k) => sum + hypsometricThicknessKm(P[k - 1], P[k], (T[k - 1] + T[k]) / 2), 0);
      return (geopotentialHeightKm(z[first + rest.length]) - geopotentialHeightKm(z[first])) / sumKm;
    }),
  );
  if (abs(ratio - 1) > 0.2)
    return `puts the levels ${about(ratio)} times as far apart as their pressures and temperatures do`;
  // Both of one column: the medians of each may be of a coast and of a mountain.
  const lowest = sample.map(({ air, lowest: k }) => [air.totalPressureHPa[k], air.heightKm[k]]);
  const excessKm = ([hPa, km]: number[]): number => km - usualHeightKm(hPa);
  const usualExcessKm = median(lowest.map(excessKm));
  const [hPa, km] = lowest.find((level) => excessKm(level) === usualExcessKm) ?? [NaN, NaN];
  const isOff = abs(km - usualHeightKm(hPa)) > 1 + 0.15 * usualHeightKm(hPa);
  return isOff ? `puts ${about(hPa)} hPa at ${about(km)} km` : undefined;
}

export function surfacePressureFault(sample: Sample): Fault {
  const hPa = median(sample.map(({ surfaceHPa }) => surfaceHPa));
  return hPa < 400 || hPa > 1100 ? `is about ${about(hPa)} hPa` : undefined;
}

export function surfaceHeightFault(sample: Sample): Fault {
  const km = median(sample.map(({ surfaceKm }) => surfaceKm));
  return km < -0.5 || km > 7 ? `is about ${about(km)} km` : undefined;
}

/** Pressure at sea level passes for the surface's over the sea, so only high ground counts. */
export function groundFault(sample: Sample, hasHeights: boolean): Fault {
  const high = sample
    .map(({ air, surfaceHPa, surfaceKm }) => [hasHeights ? air.groundKm : usualHeightKm(surfaceHPa), surfaceKm])
    .filter((both) => max(...both) > (hasHeights ? 0.4 : 1.2));
  const isApart = ([a, b]: number[]): boolean => abs(a - b) > (hasHeights ? 0.25 : 0.7) + 0.25 * max(a, b);
  const apart = high.filter(isApart);
  if (apart.length <= max(high.length / 2, Math.min(1, sample.length - 1))) return undefined;
  const [byPressure, given] = apart[apart.length >> 1].map((km) => Number(km.toFixed(2)) + 0);
  return `puts the ground at ${byPressure} km where the surface's height is ${given} km`;
}

const vapourHPa = ({ air }: SampledColumn, k: number): number =>
  vapourPressureHPa(air.vapourDensityGM3[k], air.temperatureK[k]);

/** On any level. Saturation is too strict a limit in the coldest air, and none at all in the warm upper stratosphere. */
export function excessVapourFault(sample: Sample): Fault {
  const excesses = sample.flatMap((column) => {
    const { temperatureK: T, totalPressureHPa: P } = column.air;
    const limitHPa = (k: number): number =>
      Math.min(0.25 * P[k], max(0.01 * P[k], 3 * saturationPressureHPa(T[k], P[k])));
    const k = levelsTo(column, 0).find((some) => vapourHPa(column, some) > limitHPa(some));
    return k === undefined ? [] : [[(100 * vapourHPa(column, k)) / P[k], P[k]].map(about)];
  });
  if (excesses.length <= sample.length / 4) return undefined;
  const [[percent, hPa]] = excesses;
  return `makes ${percent} % of the air vapour at ${hPa} hPa`;
}

export function saturationFault(sample: Sample): Fault {
  const wettest = sample.flatMap((column) => {
    const { temperatureK: T, totalPressureHPa: P } = column.air;
    const fractions = levelsTo(column, 300)
      .map((k) => vapourHPa(column, k) / saturationPressureHPa(T[k], P[k]))
      .filter((fraction) => !Number.isNaN(fraction));
    return fractions.length > 1 && P[column.lowest] >= 500 ? [max(...fractions)] : [];
  });
  if (median(wettest) > 2) return `reaches ${about(median(wettest))} times saturation`;
  const most = max(0, ...wettest);
  return most > 0 && most < 0.015 ? `is nowhere more than ${about(100 * most)} % of saturation` : undefined;
}

/** `other` is another measure as [level][place], on some of the step's `levels`. */
export function disagreement(
  sample: Sample,
  levels: number,
  other: { readonly values: Float64Array; readonly measure: HumidityMeasure },
): number | undefined {
  const places = other.values.length / levels;
  const ratios = sample.flatMap((column) => {
    const { count, hasGaps, temperatureK: T, totalPressureHPa: P } = column.air;
    return (hasGaps ? [] : levelsTo(column, 300)).map((k) => {
      const value = other.values[(k + levels - count) * places + column.place];
      const ratio = vapourHPa(column, k) / VAPOUR_PRESSURE_FROM[other.measure](value, P[k], T[k]);
      // Either may be relative to ice without saying so.
      const doubt = max(1, saturationPressureHPa(T[k], P[k]) / saturationPressureHPa(T[k], P[k], 'ice'));
      return ratio > 1 ? max(1, ratio / doubt) : Math.min(1, ratio * doubt);
    });
  });
  const ratio = median(ratios);
  return ratio > 1.5 || ratio < 1 / 1.5 ? about(ratio) : undefined;
}

/** The vapour above a station, by the trapezium rule, in kg/m2. */
export function vapourAbove({ air }: SampledColumn, stationKm = air.groundKm): number {
  const { count, heightKm: z, vapourDensityGM3: rho } = air;
  let sum = 0;
  for (let k = 1; k < count; k++) sum += max(0, z[k] - max(z[k - 1], stationKm)) * ((rho[k - 1] + rho[k]) / 2 || 0);
  return sum;
}
