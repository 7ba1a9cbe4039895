import type { Air } from '../air/parcel.js';

const { exp } = Math;

/** One of P.835's seasonal atmospheres (edition 7 eq. 9 to 23). h is in km. */
export interface Season {
  /** Each segment's base and its formula. A boundary belongs to the segment above it. */
  readonly temperatureK: readonly (readonly [baseKm: number, formula: (h: number) => number])[];
  readonly pressure: readonly [p0: number, p1: number, p2: number, k1: number, k2: number];
  readonly vapour: readonly [r0: number, q1: number, q2: number, q3: number, q4: number];
  readonly vapourTopKm: number;
}

export const LOW_LATITUDE: Season = {
  temperatureK: [
    [0, (h) => 300.4222 - 6.3533 * h + 0.005886 * h * h],
    [17, (h) => 194 + 2.533 * (h - 17)],
    [47, () => 270],
    [52, (h) => 270 - 3.0714 * (h - 52)],
    [80, () => 184],
  ],
  pressure: [1012.0306, -109.0338, 3.6316, 0.147, 0.165],
  vapour: [19.6542, -0.2313, -0.1122, 0.01351, -0.0005923],
  vapourTopKm: 15,
};

/** The one seasonal atmosphere that differs between editions. */
export function midLatitudeSummer(
  tropopauseK: number,
  vapourTopKm: number,
  mesosphereK: (h: number) => number,
): Season {
  return {
    temperatureK: [
      [0, (h) => 294.9838 - 5.2159 * h - 0.07109 * h * h],
      [13, () => tropopauseK],
      [17, (h) => tropopauseK * exp(0.008128 * (h - 17))],
      [47, () => 275],
      [53, mesosphereK],
      [80, () => 175],
    ],
    pressure: [1012.8186, -111.5569, 3.8646, 0.147, 0.165],
    vapour: [14.3542, -0.4174, -0.0229, 0.001007, 0],
    vapourTopKm,
  };
}

export const MID_LATITUDE_WINTER: Season = {
  temperatureK: [
    [0, (h) => 272.7241 - 3.6217 * h - 0.1759 * h * h],
    [10, () => 218],
    [33, (h) => 218 + 3.3571 * (h - 33)],
    [47, () => 265],
    [53, (h) => 265 - 2.037 * (h - 53)],
    [80, () => 210],
  ],
  pressure: [1018.8627, -124.2954, 4.8307, 0.147, 0.155],
  vapour: [3.4742, -0.2697, -0.03604, 0.0004489, 0],
  vapourTopKm: 10,
};

export const HIGH_LATITUDE_SUMMER: Season = {
  temperatureK: [
    [0, (h) => 286.8374 - 4.7805 * h - 0.1402 * h * h],
    [10, () => 225],
    [23, (h) => 225 * exp(0.008317 * (h - 23))],
    [48, () => 277],
    [53, (h) => 277 - 4.0769 * (h - 53)],
    [79, () => 171],
  ],
  pressure: [1008.0278, -113.2494, 3.9408, 0.14, 0.165],
  vapour: [8.988, -0.3614, -0.005402, -0.001955, 0],
  vapourTopKm: 15,
};

export const HIGH_LATITUDE_WINTER: Season = {
  temperatureK: [
    [0, (h) => 257.4345 + 2.3474 * h - 1.5479 * h * h + 0.08473 * h * h * h],
    [8.5, () => 217.5],
    [30, (h) => 217.5 + 2.125 * (h - 30)],
    [50, () => 260],
    [54, (h) => 260 - 1.667 * (h - 54)],
  ],
  pressure: [1010.8828, -122.2411, 4.554, 0.147, 0.15],
  vapour: [1.2319, 0.07481, -0.0981, 0.00281, 0],
  vapourTopKm: 10,
};

function pressureHPa(season: Season, h: number): number {
  const [p0, p1, p2, k1, k2] = season.pressure;
  if (h <= 10) return p0 + p1 * h + p2 * h * h;
  return h <= 72 ? pressureHPa(season, 10) * exp(-k1 * (h - 10)) : pressureHPa(season, 72) * exp(-k2 * (h - 72));
}

export function seasonalAir(season: Season, h: number): Air {
  const segments = season.temperatureK;
  let i = segments.length - 1;
  while (i > 0 && h < segments[i][0]) i--;
  const [r0, q1, q2, q3, q4] = season.vapour;
  return {
    totalPressureHPa: pressureHPa(season, h),
    temperatureK: segments[i][1](h),
    vapourDensityGM3: h > season.vapourTopKm ? 0 : r0 * exp(h * (q1 + h * (q2 + h * (q3 + h * q4)))),
  };
}
