// The liquid water of a level, as files give it.
import { mixedWaterShare, vapourPressureHPa } from './humidity.js';

/** g/m3; kg/kg of liquid; or kg/kg of liquid and ice together, which are parted by temperature. */
export type LiquidMeasure = 'density' | 'mixingRatio' | 'condensate';

/** All water freezes under 233.15 K. This is a little less, so that float32's nearest value to that is not under it. */
export const COLDEST_LIQUID_K = 233.149;

/** In g/m3, or NaN if the value is. Air with no humidity counts as dry. */
export function liquidDensityGM3(
  measure: LiquidMeasure,
  value: number,
  P: number,
  T: number,
  vapourGM3: number,
): number {
  const liquid = Math.max(0, value) * Number(T >= COLDEST_LIQUID_K);
  if (measure === 'density') return liquid;
  const airGM3 = (348.37 * (P - 0.378 * vapourPressureHPa(vapourGM3 || 0, T))) / T;
  return airGM3 * liquid * (measure === 'condensate' ? mixedWaterShare(T) : 1);
}
