import { hypsometricThicknessKm } from '../air/geopotential.js';
import { virtualTemperatureK } from '../air/humidity.js';
import { vapourPressureOfHPa } from './humidity.js';
import type { Level } from './types.js';

const { exp, E, max, min } = Math;

function virtualK(level: Level): number {
  const e = min(max(vapourPressureOfHPa(level) || 0, 0), level.pressureHPa);
  return virtualTemperatureK(level.temperatureK, e, level.pressureHPa);
}

/** The geopotential height of each level above the first, from pressure and temperature alone. */
export function hydrostaticRisesKm(levels: readonly Level[]): number[] {
  const virtual = levels.map(virtualK);
  let riseKm = 0;
  return levels.map(({ pressureHPa }, i) =>
    i === 0
      ? 0
      : (riseKm += hypsometricThicknessKm(levels[i - 1].pressureHPa, pressureHPa, (virtual[i - 1] + virtual[i]) / 2)),
  );
}

/**
 * Gives a geopotential height to each level that lacks one. Between two known heights the misfit is spread evenly:
 * left at one end, it would be a step in refractivity, and could pass for a duct.
 */
export function fillHeights(levels: readonly Level[], risesKm: readonly number[]): void {
  const known = levels.flatMap(({ heightKm }, i) => (Number.isNaN(heightKm) ? [] : [i]));
  let next = 0;
  levels.forEach((level, i) => {
    if (i === known[next]) {
      next++;
      return;
    }
    const a = known[max(next - 1, 0)];
    const b = known[min(next, known.length - 1)];
    const stretch = a === b ? 1 : (levels[b].heightKm - levels[a].heightKm) / (risesKm[b] - risesKm[a]);
    level.heightKm = levels[a].heightKm + stretch * (risesKm[i] - risesKm[a]);
  });
}

/** Gives each level its pressure, from the lowest one's and their geopotential heights. */
export function fillPressures(levels: readonly Level[], surfaceHPa: number): void {
  levels[0].pressureHPa = surfaceHPa;
  for (let i = 1; i < levels.length; i++) {
    const below = levels[i - 1];
    const level = levels[i];
    level.pressureHPa = below.pressureHPa;
    // Virtual temperature depends a little on the pressure that is sought.
    for (let turn = 0; turn < 3; turn++) {
      const scaleHeightKm = hypsometricThicknessKm(E, 1, (virtualK(below) + virtualK(level)) / 2);
      level.pressureHPa = below.pressureHPa * exp((below.heightKm - level.heightKm) / scaleHeightKm);
    }
  }
}

/** Turns each level's dry pressure into the total. */
export function addVapourPressures(levels: readonly Level[]): void {
  for (const level of levels) {
    const dryHPa = level.pressureHPa;
    for (let turn = 0; turn < 8; turn++) level.pressureHPa = dryHPa + max(vapourPressureOfHPa(level) || 0, 0);
  }
}
