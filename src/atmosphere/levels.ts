import { InputError, shown } from '../quantities/errors.js';
import { checkOptions } from '../quantities/options.js';
import * as Q from '../quantities/ranges.js';
import { liquidDensityGM3 } from '../air/liquid.js';
import { immutable } from '../air/memory.js';
import type { Air } from '../air/parcel.js';
import { vapourDensityGM3, vapourPressureHPa } from '../air/humidity.js';
import { boundedAtmosphere, SPACE_KM, type Atmosphere } from './atmosphere.js';
import { gasAbove, vapourAbove } from './extension.js';
import type { Gas } from './global.js';

const { exp, log } = Math;

export const MAX_LEVELS = 100_000;

/** The air at a series of heights, lowest first. */
export interface Levels {
  /** Geometric, above sea level, strictly ascending. */
  readonly heightKm: ArrayLike<number>;
  readonly totalPressureHPa: ArrayLike<number>;
  readonly temperatureK: ArrayLike<number>;
  /** NaN where it was not measured. */
  readonly vapourDensityGM3: ArrayLike<number>;
}

/** Levels that may also have liquid water, for calls with `cloud`. */
export interface CloudyLevels extends Levels {
  /** NaN where it is not known. It is linear between the levels that have it, and 0 beyond them and under 233.15 K. */
  readonly liquidDensityGM3?: ArrayLike<number>;
}

const LEVEL_KEYS = ['heightKm', 'totalPressureHPa', 'temperatureK', 'vapourDensityGM3'] as const;

/** The value a fraction `t` of the way from a to b: exponentially, or linearly if either is 0 beside the other. */
export function exponentialBetween(a: number, b: number, t: number): number {
  const ratio = b / a;
  return a > 0 && ratio > 0 && ratio < Infinity ? a * exp(t * log(ratio)) : a + t * (b - a);
}

/** The index of the last of the ascending `heightsKm` that is at or below `heightKm`. It is often `likely`, or the next. */
export function levelBelow(heightsKm: ArrayLike<number>, heightKm: number, likely = 0): number {
  if (heightsKm[likely] <= heightKm) {
    const top = heightsKm.length - 1;
    if (likely === top || heightKm < heightsKm[likely + 1]) return likely;
    if (likely + 1 === top || heightKm < heightsKm[likely + 2]) return likely + 1;
  }
  let low = 0;
  for (let high = heightsKm.length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (heightsKm[middle] <= heightKm) low = middle;
    else high = middle;
  }
  return low;
}

/**
 * The air at any height from the lowest level up, for levels that are known to be sound. Between levels T, ln P and
 * ln rho are linear in height. Humidity uses its own levels; below the first of them it keeps that one's mixing ratio.
 */
export function airFromLevels(levels: Levels): (heightKm: number) => Air {
  const { heightKm: z, totalPressureHPa: P, temperatureK: T, vapourDensityGM3: rho } = levels;
  const airOf = (i: number): Air => ({ totalPressureHPa: P[i], temperatureK: T[i], vapourDensityGM3: rho[i] });
  const top = z.length - 1;
  const humid = Array.from(z, (_, i) => i).filter((i) => !Number.isNaN(rho[i]));
  const humidKm = humid.map((i) => z[i]);
  const firstHumid = humid[0];
  const lastHumid = humid[humid.length - 1];
  const lowestRatio = vapourPressureHPa(rho[firstHumid], T[firstHumid]) / P[firstHumid];
  const upperGas = gasAbove(Math.min(z[top], SPACE_KM), airOf(top));
  const upperVapour = vapourAbove(z[lastHumid], airOf(lastHumid));
  // Layers are sampled from the lowest up, so each search starts where the last one ended.
  let [i, k] = [0, 0];

  function gasAt(h: number): Gas {
    if (h > z[top]) return upperGas(h);
    i = levelBelow(z, h, i);
    if (i === top) return airOf(top);
    const t = (h - z[i]) / (z[i + 1] - z[i]);
    return { totalPressureHPa: exponentialBetween(P[i], P[i + 1], t), temperatureK: T[i] + t * (T[i + 1] - T[i]) };
  }

  function vapourAt(h: number, gas: Gas): number {
    if (h === z[lastHumid]) return rho[lastHumid];
    if (h > z[lastHumid]) return upperVapour(h, gas);
    if (h < z[firstHumid]) return vapourDensityGM3(lowestRatio * gas.totalPressureHPa, gas.temperatureK);
    k = levelBelow(humidKm, h, k);
    return exponentialBetween(rho[humid[k]], rho[humid[k + 1]], (h - humidKm[k]) / (humidKm[k + 1] - humidKm[k]));
  }

  return (h) => {
    const gas = gasAt(h);
    return {
      totalPressureHPa: gas.totalPressureHPa,
      temperatureK: gas.temperatureK,
      vapourDensityGM3: vapourAt(h, gas),
    };
  };
}

/**
 * The liquid at any height, from that of some levels in g/m3; or nothing if no level has a value. Under the lowest level
 * of all, that one's goes on.
 */
export function liquidFromLevels(heightsKm: ArrayLike<number>, liquidGM3: ArrayLike<number>): Atmosphere['liquidAt'] {
  const known = Array.from(heightsKm, (_, i) => i).filter((i) => !Number.isNaN(liquidGM3[i]));
  if (known.length === 0) return undefined;
  const [z, M] = [heightsKm, liquidGM3].map((all) => known.map((i) => all[i]));
  const belowGM3 = known[0] === 0 ? M[0] : 0;
  return immutable((h: number) => {
    if (h < z[0]) return belowGM3;
    const k = levelBelow(z, h);
    if (k === z.length - 1) return h === z[k] ? M[k] : 0;
    return M[k] + ((M[k + 1] - M[k]) * (h - z[k])) / (z[k + 1] - z[k]);
  });
}

function checkedLiquid(
  { liquidDensityGM3: given }: CloudyLevels,
  { heightKm, temperatureK }: Levels,
): Atmosphere['liquidAt'] {
  if (given === undefined) return undefined;
  if (given?.length !== heightKm.length)
    throw new InputError(
      `liquidDensityGM3 must hold one value for each of the ${heightKm.length} heights`,
      'liquidDensityGM3',
    );
  const liquidGM3 = Array.from(given, (value, i) =>
    Number.isNaN(value)
      ? NaN
      : liquidDensityGM3('density', Q.checked(Q.LIQUID_DENSITY, value, 'liquidDensityGM3'), 0, temperatureK[i], 0),
  );
  return liquidFromLevels(heightKm, liquidGM3);
}

function checkedLevels(levels: Levels): Record<keyof Levels, Float64Array> {
  checkOptions('levelAtmosphere', levels, [...LEVEL_KEYS, 'liquidDensityGM3']);
  const heightKm = Q.checkedList(Q.HEIGHT, levels.heightKm, 'heightKm', MAX_LEVELS);
  const uneven = LEVEL_KEYS.find((key) => levels[key]?.length !== heightKm.length);
  if (uneven) throw new InputError(`${uneven} must hold one value for each of the ${heightKm.length} heights`, uneven);
  const totalPressureHPa = Q.checkedList(Q.TOTAL_PRESSURE, levels.totalPressureHPa, 'totalPressureHPa', MAX_LEVELS);
  const temperatureK = Q.checkedList(Q.TEMPERATURE, levels.temperatureK, 'temperatureK', MAX_LEVELS);
  const density = Float64Array.from(levels.vapourDensityGM3, (value) =>
    Number.isNaN(value) ? NaN : Q.checked(Q.VAPOUR_DENSITY, value, 'vapourDensityGM3'),
  );
  heightKm.forEach((h, i) => {
    if (i > 0 && h <= heightKm[i - 1]) {
      throw new InputError(`heights must ascend, but ${shown(h)} km follows ${shown(heightKm[i - 1])} km`, 'heightKm');
    }
    if (totalPressureHPa[i] === 0) throw new InputError(`the pressure at ${shown(h)} km is 0`, 'totalPressureHPa');
    if (vapourPressureHPa(density[i], temperatureK[i]) > totalPressureHPa[i]) {
      throw new InputError(
        `${shown(density[i])} g/m3 of vapour at ${shown(h)} km is more than a total pressure of ` +
          `${shown(totalPressureHPa[i])} hPa can hold; is the humidity in another unit?`,
        'vapourDensityGM3',
      );
    }
  });
  if (heightKm[0] >= SPACE_KM) {
    throw new InputError(
      `the lowest level, ${shown(heightKm[0])} km, is above the atmosphere; are the heights in metres?`,
    );
  }
  if (density.every(Number.isNaN))
    throw new InputError('no level has a humidity; give 0 for dry air', 'vapourDensityGM3');
  return { heightKm, totalPressureHPa, temperatureK, vapourDensityGM3: density };
}

/** Says from which heights the air is assumed, not given. */
function assumptions({ heightKm, vapourDensityGM3: rho }: Record<keyof Levels, Float64Array>): string[] {
  const km = (i: number): string => `${Number(heightKm[i].toFixed(3))} km`;
  const top = heightKm.length - 1;
  const first = rho.findIndex((value) => !Number.isNaN(value));
  const last = rho.findLastIndex((value) => !Number.isNaN(value));
  const warnings: string[] = [];
  if (first > 0)
    warnings.push(`humidity is missing below ${km(first)}; the mixing ratio there is assumed down to the ground`);
  if (last < top) warnings.push(`humidity is assumed above ${km(last)}, the last level that has it`);
  if (heightKm[top] < SPACE_KM) {
    warnings.push(
      `the air is assumed above ${km(top)}, where the levels end: it follows the global atmosphere of P.835`,
    );
  }
  return warnings;
}

/** The options of `levelAtmosphere`. */
export interface LevelAtmosphereOptions {
  readonly name?: string;
  /** Warnings that results should carry, besides those about assumed air. */
  readonly warnings?: readonly string[];
}

/**
 * ```js
 * const atmosphere = levelAtmosphere({
 *   heightKm: [0.1, 2, 6],
 *   totalPressureHPa: [1000, 795, 470],
 *   temperatureK: [290, 277, 250],
 *   vapourDensityGM3: [9, 3, 0.4],
 * });
 * ```
 *
 * An atmosphere from your own levels. The lowest is its ground; above the highest it follows the global atmosphere.
 * The interpolation (P.676 Annex 1 section 5) was not checked against the text.
 */
export function levelAtmosphere(levels: CloudyLevels, options: LevelAtmosphereOptions = {}): Atmosphere {
  checkOptions('levelAtmosphere', options, ['name', 'warnings']);
  const sound = checkedLevels(levels);
  const liquidAt = checkedLiquid(levels, sound);
  return boundedAtmosphere(
    {
      name: options.name ?? 'profile',
      groundKm: sound.heightKm[0],
      bottomKm: sound.heightKm[0],
      topKm: SPACE_KM,
      edition: 7,
      levelHeightsKm: sound.heightKm.slice(),
      warnings: [...(options.warnings ?? []), ...assumptions(sound)],
      ...(liquidAt && { liquidAt }),
    },
    immutable(airFromLevels(sound)),
  );
}
