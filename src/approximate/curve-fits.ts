import type { Air } from '../air/parcel.js';
import type { Absorption } from './method.js';

const { exp, log, sqrt } = Math;

/** Specific attenuation of dry air in dB/km (P.676-10 eq. 22a-u). */
function oxygenFit(f: number, rp: number, rt: number): number {
  const X = (a: number, b: number, c: number, d: number): number =>
    rp ** a * rt ** b * exp(c * (1 - rp) + d * (1 - rt)); // eq. 22u
  const K = f * f * rp * rp * 1e-3;

  if (f <= 54) {
    const x1 = X(0.0717, -1.8132, 0.0156, -1.6515);
    const x2 = X(0.5146, -4.6368, -0.1921, -5.7416);
    const x3 = X(0.3414, -6.5851, 0.213, -8.5854);
    const debye = (7.2 * rt ** 2.8) / (f * f + 0.34 * rp * rp * rt ** 1.6);
    return K * (debye + (0.62 * x3) / ((54 - f) ** (1.16 * x1) + 0.83 * x2)); // eq. 22a
  }
  if (f <= 66) {
    const g54 = 2.192 * X(1.8286, -1.9487, 0.4051, -2.8509);
    const g58 = 12.59 * X(1.0045, 3.561, 0.1588, 1.2834);
    const g60 = 15.0 * X(0.9003, 4.1335, 0.0427, 1.6088);
    const g62 = 14.28 * X(0.9886, 3.4176, 0.1827, 1.3429);
    const g64 = 6.819 * X(1.432, 0.6258, 0.3177, -0.5914);
    const g66 = 1.908 * X(2.0717, -4.1404, 0.491, -4.8718);
    const [d54, d58, d60, d62, d64, d66] = [f - 54, f - 58, f - 60, f - 62, f - 64, f - 66];
    if (f <= 60) return exp((log(g54) * d58 * d60) / 24 - (log(g58) * d54 * d60) / 8 + (log(g60) * d54 * d58) / 12); // eq. 22b
    if (f <= 62) return g60 + ((g62 - g60) * d60) / 2; // eq. 22c
    return exp((log(g62) * d64 * d66) / 8 - (log(g64) * d62 * d66) / 4 + (log(g66) * d62 * d64) / 8); // eq. 22d
  }
  const D = (f - 118.75) ** 2 + 2.91 * rp * rp * rt ** 1.6;
  if (f <= 120) {
    const x4 = X(-0.0112, 0.0092, -0.1033, -0.0009);
    const x5 = X(0.2705, -2.7192, -0.3016, -4.1033);
    const x6 = X(0.2445, -5.9191, 0.0422, -8.0719);
    const x7 = X(-0.1833, 6.5589, -0.2402, 6.131);
    const wing = (0.502 * x6 * (1 - 0.0163 * x7 * (f - 66))) / ((f - 66) ** (1.4346 * x4) + 1.15 * x5);
    return K * (3.02e-4 * rt ** 3.5 + (0.283 * rt ** 3.8) / D + wing); // eq. 22e
  }
  const delta = -0.00306 * X(3.211, -14.94, 1.583, -16.37);
  return K * rt ** 3.5 * (3.02e-4 / (1 + 1.9e-5 * f ** 1.5) + (0.283 * rt ** 0.3) / D) + delta; // eq. 22f
}

/** The terms of eq. 23a: centre, k1, k2, k3, and the argument of eq. 23d where that factor applies. */
const WATER_TERMS: readonly (readonly [f0: number, k1: number, k2: number, k3: number, z?: number])[] = [
  [22.235, 3.98, 2.23, 9.42, 22],
  [183.31, 11.96, 0.7, 11.14],
  [321.226, 0.081, 6.44, 6.29],
  [325.153, 3.66, 1.6, 9.22],
  [380, 25.37, 1.09, 0],
  [448, 17.4, 1.46, 0],
  [557, 844.6, 0.17, 0, 557],
  [752, 290, 0.41, 0, 752],
  [1780, 8.3328e4, 0.99, 0, 1780],
];

/** Specific attenuation of water vapour in dB/km (P.676-10 eq. 23a-d). */
function waterFit(f: number, rp: number, rt: number, rho: number): number {
  const eta1 = 0.955 * rp * rt ** 0.68 + 0.006 * rho; // eq. 23b
  const eta2 = 0.735 * rp * sqrt(rt) + 0.0353 * rt ** 4 * rho; // eq. 23c
  let sum = 0;
  for (const [f0, k1, k2, k3, z] of WATER_TERMS) {
    const eta = f0 === 1780 ? eta2 : eta1;
    const g = z === undefined ? 1 : 1 + ((f - z) / (f + z)) ** 2; // eq. 23d
    sum += (g * k1 * eta * exp(k2 * (1 - rt))) / ((f - f0) ** 2 + k3 * eta * eta);
  }
  return f * f * rt ** 2.5 * rho * 1e-4 * sum;
}

/** The curve fits of P.676-10 Annex 2 section 1. They take the total pressure, and 273 for 0 C. */
export function fittedAbsorption({ totalPressureHPa, temperatureK, vapourDensityGM3 }: Air): Absorption {
  const rp = totalPressureHPa / 1013;
  const rt = 288 / (temperatureK - 0.15);
  return {
    oxygenDbPerKm: (f) => oxygenFit(f, rp, rt),
    waterVapourDbPerKm: (f) => waterFit(f, rp, rt, vapourDensityGM3),
  };
}
