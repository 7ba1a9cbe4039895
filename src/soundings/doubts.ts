import { globalGas } from '../atmosphere/global.js';
import { counted } from '../quantities/errors.js';
import { saturationPressureHPa } from '../air/humidity.js';
import { wetTermN } from '../air/refractivity-terms.js';

import { agreesWithStated, precipitableWaterKgM2 } from './precipitable.js';
import type { Fault } from './types.js';

const { abs, log, max, round } = Math;

/** A finished level. `vapourPressureHPa` is NaN where it was not measured. */
export interface SoundLevel {
  readonly place: number;
  readonly heightKm: number;
  readonly pressureHPa: number;
  readonly temperatureK: number;
  readonly vapourPressureHPa: number;
  /** In its column's measure, or NaN. */
  readonly liquid: number;
  /** Its height above the lowest level as the file has it, and as pressure and temperature have it (geopotential). */
  readonly riseKm: number;
  readonly hydrostaticRiseKm: number;
}

type Doubt = (levels: readonly SoundLevel[], at: (level: SoundLevel) => string) => string | undefined;

const km = (value: number): string => `${Number(value.toFixed(3))} km`;
const humid = (levels: readonly SoundLevel[]): SoundLevel[] => levels.filter((level) => level.vapourPressureHPa >= 0);
const percentOf = (level: SoundLevel): number =>
  (100 * level.vapourPressureHPa) / saturationPressureHPa(level.temperatureK, level.pressureHPa);

const stopsLow: Doubt = (levels) => {
  const top = levels[levels.length - 1];
  if (top.heightKm < 8)
    return `the sounding stops low, at ${km(top.heightKm)}, so much of the loss on a path to space is assumed`;
  const last = humid(levels).at(-1);
  return last && last.heightKm < 5
    ? `humidity stops low, at ${km(last.heightKm)}, so much of the water vapour is assumed`
    : undefined;
};

/** By what share the span of the heights misses the one that pressures and temperatures imply, if that is by much. */
function spanMisfit(levels: readonly SoundLevel[]): { share: number; problem: string } | undefined {
  const { riseKm, hydrostaticRiseKm } = levels[levels.length - 1];
  const share = abs(log(riseKm / hydrostaticRiseKm));
  if (!(abs(riseKm - hydrostaticRiseKm) > 0.05 && share > 0.05)) return undefined;
  return {
    share,
    problem: `the heights span ${km(riseKm)}, but the pressures and temperatures imply ${km(hydrostaticRiseKm)}`,
  };
}

const heightsMisfit: Doubt = (levels, at) => {
  const misfit = spanMisfit(levels);
  if (misfit) return `${misfit.problem}; some of them are wrong, or in another unit`;
  // Higher up, the rounding of pressures alone is worth hundreds of metres.
  const odd = levels.find((level, i) => {
    if (i === 0 || level.pressureHPa < 100) return false;
    const thicknessKm = level.hydrostaticRiseKm - levels[i - 1].hydrostaticRiseKm;
    return abs(level.riseKm - levels[i - 1].riseKm - thicknessKm) > 0.1 + 0.25 * thicknessKm;
  });
  return odd && `the step in height up to ${at(odd)} does not fit the step in pressure; one of them may be wrong`;
};

const groundMisfit: Doubt = ([{ heightKm, pressureHPa }]) => {
  if (heightKm > 6 || abs(log(pressureHPa / globalGas(heightKm).totalPressureHPa)) < 0.075 + 0.02 * heightKm)
    return undefined;
  return (
    `${pressureHPa.toFixed(1)} hPa is unusual at ${km(heightKm)} above sea level; if the heights count from the ground, ` +
    'give --above-ground and --surface-height'
  );
};

const supersaturated: Doubt = (levels, at) => {
  // In the traces of vapour high up, a file's last digit is worth more than saturation.
  const over = levels.filter((level) => level.vapourPressureHPa > 0.02 && percentOf(level) > 105);
  if (over.length === 0) return undefined;
  const worst = over.reduce((a, b) => (percentOf(b) > percentOf(a) ? b : a));
  return `the air is supersaturated at ${counted(over.length, 'level')}: ${round(percentOf(worst))} % relative humidity at ${at(worst)}`;
};

const tooDry: Doubt = (levels) => {
  const low = humid(levels).filter(({ pressureHPa }) => pressureHPa > 500);
  const most = low.reduce((percent, level) => max(percent, percentOf(level)), 0);
  return most > 0 && most < 1
    ? 'relative humidity is under 1 % at every low level; is the humidity in another unit?'
    : undefined;
};

const zeroHumidity: Doubt = (levels, at) => {
  const zero = levels.find(({ vapourPressureHPa, pressureHPa }) => vapourPressureHPa === 0 && pressureHPa > 500);
  const isMoist = (level: SoundLevel, { heightKm }: SoundLevel): boolean =>
    level.heightKm > heightKm ? level.vapourPressureHPa > 0 : heightKm - level.heightKm < 1 && percentOf(level) > 50;
  return zero && levels.some((level) => isMoist(level, zero))
    ? `humidity is 0 at ${at(zero)}, and is taken as dry air; if that marks a missing value, leave it empty`
    : undefined;
};

/** Real dry layers are deep. One that comes and goes within a few hundred metres is usually a wetted or failing sensor. */
const dryNotch: Doubt = (all, at) => {
  const levels = humid(all);
  const percents = levels.map(percentOf);
  const wetterWithin = (i: number, step: number): SoundLevel | undefined => {
    const stride = step * max(1, round(levels.length / 2000));
    for (
      let j = i + stride, tries = 0;
      tries < 100 && abs(levels[j]?.heightKm - levels[i].heightKm) <= 0.3;
      j += stride, tries++
    ) {
      if (percents[j] - percents[i] >= 60) return levels[j];
    }
    return undefined;
  };
  const wetN = (level: SoundLevel): number => wetTermN(level.vapourPressureHPa, level.temperatureK);
  for (const [i, level] of levels.entries()) {
    const below = wetterWithin(i, -1);
    const above = below && wetterWithin(i, 1);
    if (!below || !above || wetN(below) - wetN(level) < 30) continue;
    return (
      `relative humidity jumps from ${round(percentOf(below))} % to ${round(percents[i])} % and back to ` +
      `${round(percentOf(above))} % within ${round(1e3 * (above.heightKm - below.heightKm))} m, at ${at(level)}: ` +
      'a likely sensor fault, which looks like a strong duct'
    );
  }
  return undefined;
};

const temperatureJump: Doubt = (levels, at) => {
  const stepK = (i: number): number => abs(levels[i].temperatureK - levels[i - 1].temperatureK);
  const i = levels.findIndex(
    ({ heightKm }, k) => k > 0 && heightKm < 50 && stepK(k) > 15 + 15 * (heightKm - levels[k - 1].heightKm),
  );
  return i < 0
    ? undefined
    : `temperature jumps by ${stepK(i).toFixed(1)} K at ${at(levels[i])}: a likely sensor fault or typing slip`;
};

const DOUBTS = [heightsMisfit, groundMisfit, dryNotch, temperatureJump, supersaturated, tooDry, zeroHumidity, stopsLow];

/** Heights that cannot belong to their pressures and temperatures. */
export function faultOf(levels: readonly SoundLevel[], placeName: string): Fault | undefined {
  const misfit = spanMisfit(levels);
  if (!misfit || misfit.share <= 0.7) return undefined;
  const { place } = levels[levels.length - 1];
  return {
    problem: `up to ${placeName} ${place}, ${misfit.problem}`,
    place,
    quantities: ['height', 'pressure'],
    isWidespread: true,
    otherwise: 'check whether a unit is wrong',
  };
}

/** How many of the doubts that a misread column raises there are. Air that is too dry is no reading to advise at all. */
export function misreadingsOf(levels: readonly SoundLevel[]): number {
  const raises = (doubt: Doubt): boolean => doubt(levels, () => '') !== undefined;
  return raises(tooDry)
    ? Infinity
    : [heightsMisfit, groundMisfit, temperatureJump, supersaturated].filter(raises).length;
}

function statedMisfit(levels: readonly SoundLevel[], statedKgM2?: number): string[] {
  if (statedKgM2 === undefined) return [];
  const kgM2 = precipitableWaterKgM2(
    levels.map((level) => level.pressureHPa),
    levels.map((level) => level.vapourPressureHPa),
  );
  return agreesWithStated(kgM2, statedKgM2)
    ? []
    : [
        `the levels and the file disagree: they hold ${kgM2.toFixed(1)} kg/m2 of vapour, and it states ${statedKgM2.toFixed(1)}`,
      ];
}

/** Warnings of what would mislead. `statedKgM2` is the file's own figure for its precipitable water. */
export function doubtsAbout(levels: readonly SoundLevel[], placeName: string, statedKgM2?: number): string[] {
  const at = ({ heightKm, place }: SoundLevel): string => `${km(heightKm)} (${placeName} ${place})`;
  return [...statedMisfit(levels, statedKgM2), ...DOUBTS.flatMap((doubt) => doubt(levels, at) ?? [])];
}
