import { dryDensityGM3, type Atmosphere } from '../atmosphere/atmosphere.js';
import { vapourPressureHPa } from '../air/humidity.js';
import { modifiedRefractivityM, refractivityN } from '../air/refractivity-terms.js';
import { columnOf } from '../quantities/results.js';

export const PROFILE_KEYS = [
  'heightKm',
  'totalPressureHPa',
  'temperatureK',
  'vapourDensityGM3',
  'dryDensityGM3',
  'refractivityN',
  'modifiedRefractivityM',
] as const;

export const PROFILE_COLUMNS = PROFILE_KEYS.map(columnOf);

/** The air at one height, in the order of `PROFILE_COLUMNS`. */
export function profileRow(atmosphere: Atmosphere, heightKm: number): number[] {
  const air = atmosphere.airAt(heightKm);
  const { totalPressureHPa: P, temperatureK: T, vapourDensityGM3: rho } = air;
  const N = refractivityN(air);
  const M = modifiedRefractivityM(N, heightKm - atmosphere.groundKm);
  return [heightKm, P, T, rho, dryDensityGM3(P - vapourPressureHPa(rho, T), T), N, M];
}

/** In metres: up to which height each step is used. Read back as levels, these give a formula's losses within 0.01 %. */
const STEPS_M = [
  [4000, 25],
  [16_000, 100],
  [100_000, 500],
];

/** Heights that stand for the whole of an atmosphere: its own levels, if it has them. */
export function profileHeightsKm(atmosphere: Atmosphere): number[] {
  const { groundKm, topKm, levelHeightsKm } = atmosphere;
  const sampled = STEPS_M.flatMap(([endM, stepM], i) => {
    const startM = STEPS_M[i - 1]?.[0] ?? 0;
    return Array.from({ length: (endM - startM) / stepM }, (_, k) => (startM + (k + 1) * stepM) / 1000);
  });
  const heightsKm = Array.from(levelHeightsKm ?? sampled);
  const end = heightsKm[heightsKm.length - 1] >= topKm ? [topKm] : [];
  const inner = heightsKm.filter((h) => h > groundKm && h < topKm);
  // A seasonal atmosphere's vapour ends in a step, which a level a metre higher keeps sharp.
  const isDry = (h: number): boolean => atmosphere.airAt(Math.min(h, topKm)).vapourDensityGM3 === 0;
  const withStep = (h: number): number[] => (!isDry(h) && isDry(h + 0.001) ? [h, h + 0.001] : [h]);
  return [groundKm, ...(levelHeightsKm ? inner : inner.flatMap(withStep)), ...end];
}
