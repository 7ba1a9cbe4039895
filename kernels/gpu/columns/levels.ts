import * as C from '../../column-plan.js';
import * as K from '../../physics.js';
import { rowOf } from '../row-of.js';
import type { Thread } from '../thread.js';
import * as G from './layout.js';

/** P.453 eq. 9, over a blend of water and ice. Below -160 C there is no vapour to speak of. */
export function saturationHPa(kelvin: number, P: number, waterShare: number): number {
  const t = Math.min(150, Math.max(-160, kelvin - K.FREEZING_K));
  const water = (1.00072 + 0.0001 * P * (0.032 + 0.0000059 * t * t)) * 6.1121;
  const ice = (1.00022 + 0.0001 * P * (0.0383 + 0.0000064 * t * t)) * 6.1115;
  const overWater = water * Math.exp(((18.678 - t / 234.5) * t) / (t + 257.14));
  return waterShare * overWater + (1 - waterShare) * ice * Math.exp(((23.036 - t / 333.7) * t) / (t + 279.82));
}

/** The share of water in a weather model's mixed phase. */
export function mixedWaterShare(T: number): number {
  const ramp = Math.min(1, Math.max(0, (T - K.ALL_ICE_K) / K.MIXED_RANGE_K));
  return ramp * ramp;
}

/** The vapour density from any measure of humidity. */
export function vapourDensity(measure: number, value: number, P: number, T: number): number {
  if (measure === C.VAPOUR_DENSITY) return value;
  let e = (value * P) / (K.MASS_RATIO + (measure === C.SPECIFIC_HUMIDITY ? K.MASS_DEFICIT * value : value));
  if (measure > C.MIXING_RATIO) {
    let waterShare = 1;
    if (measure === C.RELATIVE_OVER_ICE) waterShare = 0;
    if (measure === C.RELATIVE_OVER_MIXED) waterShare = mixedWaterShare(T);
    e = saturationHPa(measure === C.DEW_POINT ? value : T, P, waterShare);
    if (measure !== C.DEW_POINT) e *= value;
  }
  return (K.VAPOUR_CONSTANT * e) / T;
}

/**
 * Step 1: the air of each level. One that has no temperature or no pressure is MISSING in every row. Values that are not
 * above 0 are raised to just above it, where later passes can work with them until they are refused.
 *
 * @param planes The band, which the host has put in our units.
 */
export function levelAir(this: Thread, planes: Float32Array, plan: Float32Array, columns: number): number {
  const row = rowOf(this.thread.x, columns);
  const column = this.thread.x - row * columns;
  const levels = plan[C.LEVELS];
  const quantity = rowOf(row, levels);
  const level = row - quantity * levels;
  const at = level * columns + column;
  const temperaturePlane = plan[C.TEMPERATURE_FIELD];
  const storedK = planes[temperaturePlane * columns + at];

  const pair = C.LEVEL_PAIRS + 2 * level;
  const kind = plan[C.PRESSURE_KIND];
  let storedHPa = plan[pair];
  if (kind !== C.FIXED) {
    const field = kind === C.HYBRID ? C.SURFACE_PRESSURE_FIELD : C.PRESSURE_FIELD;
    const plane = plan[field];
    const own = planes[plane * columns + (kind === C.HYBRID ? column : at)];
    if (kind === C.OWN_FIELD || own < G.KNOWN) storedHPa = own;
    else storedHPa = 0.5 * (storedHPa + plan[pair + 2] + (plan[pair + 1] + plan[pair + 3]) * own);
  }
  if (storedK < G.KNOWN || storedHPa < G.KNOWN) return G.MISSING;
  const P = Math.max(storedHPa, 0.5 * C.LEAST_HPA);
  const T = Math.max(storedK, 1);
  if (quantity === G.LEVEL_PRESSURE) return P;
  if (quantity === G.LEVEL_TEMPERATURE) return T;

  const humidityPlane = plan[C.HUMIDITY_FIELD];
  if (humidityPlane < 0) return 0;
  const humidity = planes[humidityPlane * columns + at];
  return humidity < G.KNOWN ? G.MISSING : vapourDensity(plan[C.MEASURE], Math.max(0, humidity), P, T);
}
