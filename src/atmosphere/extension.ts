import type { Air } from '../air/parcel.js';
import { vapourDensityGM3, vapourPressureHPa } from '../air/humidity.js';
import { globalGas, MIXING_RATIO_FLOOR, VAPOUR_SCALE_HEIGHT_KM, type Gas } from './global.js';

const { exp, max, min } = Math;

/** Above a profile's top, its difference from the global temperature fades out over this height. */
const TEMPERATURE_BLEND_KM = 10;

/** Continues a profile above its top level with the global atmosphere, without a step. */
export function gasAbove(topKm: number, top: Gas): (heightKm: number) => Gas {
  const global = globalGas(topKm);
  const offsetK = top.temperatureK - global.temperatureK;
  const pressureRatio = top.totalPressureHPa / global.totalPressureHPa;
  return (heightKm) => {
    const { totalPressureHPa, temperatureK } = globalGas(heightKm);
    return {
      totalPressureHPa: totalPressureHPa * pressureRatio,
      temperatureK: temperatureK + offsetK * max(0, 1 - (heightKm - topKm) / TEMPERATURE_BLEND_KM),
    };
  };
}

/** The mixing ratio e/P below which the vapour above `top` does not fall. */
export function mixingRatioFloor(top: Air): number {
  return min(MIXING_RATIO_FLOOR, vapourPressureHPa(top.vapourDensityGM3, top.temperatureK) / top.totalPressureHPa);
}

/** Continues the vapour density above the last level that has it, as the global atmosphere's falls. */
export function vapourAbove(topKm: number, top: Air): (heightKm: number, gas: Gas) => number {
  const floor = mixingRatioFloor(top);
  return (heightKm, { totalPressureHPa, temperatureK }) =>
    max(
      top.vapourDensityGM3 * exp((topKm - heightKm) / VAPOUR_SCALE_HEIGHT_KM),
      vapourDensityGM3(floor * totalPressureHPa, temperatureK),
    );
}
