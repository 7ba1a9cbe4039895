import type { Air } from '../air/parcel.js';
import { ZERO_CELSIUS_K } from '../air/humidity.js';

const { exp, min } = Math;

/** What differs between the oxygen heights of editions 10 to 12. */
interface OxygenFit {
  readonly band: number;
  /** Centre and weight of each line outside the 60 GHz band. */
  readonly lines: readonly (readonly [f0: number, c: number])[];
  readonly lineWidth: number;
  readonly slope: (f: number) => number;
}

const OXYGEN_10: OxygenFit = {
  band: 4.64,
  lines: [[118.75, 0.14]],
  lineWidth: 0.031,
  slope: (f) => (-0.0247 + 0.0001 * f + 1.61e-6 * f * f) / (1 - 0.0169 * f + 4.1e-5 * f * f + 3.2e-7 * f * f * f),
};

export const OXYGEN_12: OxygenFit = {
  band: 5.104,
  // Table 3
  lines: [
    [118.750334, 0.1597],
    [368.498246, 0.1066],
    [424.76302, 0.1325],
    [487.249273, 0.1242],
    [715.392902, 0.0938],
    [773.83949, 0.1448],
    [834.145546, 0.1374],
  ],
  lineWidth: 0.025,
  slope: (f) => (15.02 * f * f - 1353 * f + 5.333e4) / (f * f * f - 151.3 * f * f + 9629 * f - 6803),
};

/** Editions 10 and 11, eq. 25a-e; edition 12, eq. 30-35a. */
function oxygenHeightKm({ band, lines, lineWidth, slope }: OxygenFit, f: number, rp: number, scale: number): number {
  const t1 = (band / (1 + 0.066 * rp ** -2.3)) * exp(-(((f - 59.7) / (2.87 + 12.4 * exp(-7.9 * rp))) ** 2));
  const width = lineWidth * exp(2.2 * rp);
  let sum = 0;
  for (const [f0, c] of lines) sum += c / ((f - f0) ** 2 + width);
  const t2 = sum * exp(2.12 * rp);
  const t3 = ((0.0114 * f) / (1 + 0.14 * rp ** -2.6)) * slope(f);
  const h = (6.1 * scale * (1 + t1 + t2 + t3)) / (1 + 0.17 * rp ** -1.1);
  return f < 70 ? min(h, 10.7 * rp ** 0.3) : h;
}

type WaterLines = readonly (readonly [f0: number, a: number, b: number])[];

const WATER_10: WaterLines = [
  [22.235, 1.39, 2.56],
  [183.31, 3.37, 4.69],
  [325.1, 1.58, 2.89],
];

/** Table 4. */
export const WATER_12: WaterLines = [
  [22.23508, 1.52, 2.56],
  [183.310087, 7.62, 10.2],
  [325.152888, 1.56, 2.7],
  [380.197353, 4.15, 5.7],
  [439.150807, 0.2, 0.91],
  [448.001085, 1.63, 2.46],
  [474.689092, 0.76, 2.22],
  [488.490108, 0.26, 2.49],
  [556.935985, 7.81, 10.0],
  [620.70087, 1.25, 2.35],
  [752.033113, 16.2, 20.0],
  [916.171582, 1.47, 2.58],
  [970.315022, 1.36, 2.44],
  [987.926764, 1.6, 1.86],
];

const WATER_13: WaterLines = [
  [22.23508, 2.6846, 2.7649],
  [183.310087, 5.8905, 4.9219],
  [325.152888, 2.981, 3.0748],
];

function lineSum(lines: WaterLines, f: number, sigma: number): number {
  let sum = 0;
  for (const [f0, a, b] of lines) sum += (a * sigma) / ((f - f0) ** 2 + b * sigma);
  return sum;
}

/** Editions 10 and 11, eq. 26b; edition 12, eq. 38. */
const sigmaW = (rp: number): number => 1.013 / (1 + exp(-8.6 * (rp - 0.57)));

export interface EquivalentHeights {
  oxygenHeightKm(f: number, air: Air): number;
  waterVapourHeightKm(f: number, air: Air): number;
}

/** Editions 10 and 11 (eq. 25, 26), which differ only in the pressure that they call standard. */
export function earlyHeights(standardHPa: number): EquivalentHeights {
  return {
    oxygenHeightKm: (f, air) => oxygenHeightKm(OXYGEN_10, f, air.totalPressureHPa / standardHPa, 1),
    waterVapourHeightKm: (f, air) => 1.66 * (1 + lineSum(WATER_10, f, sigmaW(air.totalPressureHPa / standardHPa))),
  };
}

export const HEIGHTS_12: EquivalentHeights = {
  oxygenHeightKm(f, { totalPressureHPa, temperatureK }) {
    const A = 0.7832 + 0.00709 * (temperatureK - ZERO_CELSIUS_K); // eq. 34
    return oxygenHeightKm(OXYGEN_12, f, totalPressureHPa / 1013.25, A);
  },
  waterVapourHeightKm(f, { totalPressureHPa, temperatureK, vapourDensityGM3: rho }) {
    const t = temperatureK - ZERO_CELSIUS_K;
    const A = 1.9298 - 0.04166 * t + 0.0517 * rho; // eq. 36
    const B = 1.1674 - 0.00622 * t + 0.0063 * rho; // eq. 37
    return A + B * lineSum(WATER_12, f, sigmaW(totalPressureHPa / 1013.25)); // eq. 35b
  },
};

/** Edition 13, eq. 37. */
export function waterVapourHeight13Km(f: number): number {
  return 5.6585e-5 * f + 1.8348 + lineSum(WATER_13, f, 1);
}
