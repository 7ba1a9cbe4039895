import * as C from '../../column-plan.js';
import { rowOf } from '../row-of.js';
import type { Thread } from '../thread.js';
import { saturationHPa } from './lanes.js';

/**
 * A band's planes in our units. A GPU need not keep NaN, so what is missing becomes MISSING.
 *
 * @returns [plane][column]
 */
export function decodePlanes(this: Thread, band: Float32Array, plan: Float32Array, columns: number): number {
  const plane = rowOf(this.thread.x, columns);
  const stored = band[this.thread.x];
  let value = stored;
  for (let field = 0; field < C.FIELD_COUNT; field += 1) {
    const at = C.FIELDS + C.FIELD_SIZE * field;
    const first = plan[at + C.PLANE];
    const depth = field < C.SURFACE_PRESSURE ? plan[C.LEVELS] : 1;
    if (first > -0.5 && plane >= first && plane < first + depth) {
      value = C.MISSING;
      if (
        stored >= plan[at + C.MIN] &&
        stored <= plan[at + C.MAX] &&
        stored !== plan[at + C.MARKS] &&
        stored !== plan[at + C.MARKS + 1]
      )
        value = plan[at + C.SCALE] * (stored - plan[at + C.ZERO]) + plan[at + C.REST];
    }
  }
  return value;
}

/**
 * The air of each level. A level that has no temperature or no pressure is MISSING in all three.
 *
 * @returns [pressure, temperature, vapour density][level][column]
 */
export function levelAir(this: Thread, planes: Float32Array, plan: Float32Array, columns: number): number {
  const row = rowOf(this.thread.x, columns);
  const column = this.thread.x - row * columns;
  const quantity = rowOf(row, plan[C.LEVELS]);
  const level = row - quantity * plan[C.LEVELS];
  const temperaturePlane = plan[C.TEMPERATURE_PLANE];
  const T = planes[(temperaturePlane + level) * columns + column];
  const pair = C.LEVEL_PAIRS + 2 * level;
  let P = plan[pair];
  if (plan[C.PRESSURE_KIND] > C.HYBRID) {
    const pressurePlane = plan[C.PRESSURE_PLANE];
    P = planes[(pressurePlane + level) * columns + column];
  } else if (plan[C.PRESSURE_KIND] > C.FIXED) {
    const surfacePressurePlane = plan[C.SURFACE_PRESSURE_PLANE];
    const surface = planes[surfacePressurePlane * columns + column];
    P = C.MISSING;
    if (surface > C.KNOWN) P = 0.5 * (plan[pair] + plan[pair + 2] + (plan[pair + 1] + plan[pair + 3]) * surface);
  }
  if (T < C.KNOWN || P < C.KNOWN) return C.MISSING;
  if (quantity < 1) return P;
  if (quantity < 2) return T;
  if (plan[C.HUMIDITY_PLANE] < 0) return 0;

  const humidityPlane = plan[C.HUMIDITY_PLANE];
  const stored = planes[(humidityPlane + level) * columns + column];
  if (stored < C.KNOWN) return C.MISSING;
  const value = Math.max(0, stored);
  const measure = plan[C.MEASURE];
  const ramp = Math.min(1, Math.max(0, (T - 250.16) / 23));
  let e = (value * P) / (0.622 + 0.378 * value);
  if (measure > 5) e = value * saturationHPa(T - 273.15, P, ramp * ramp);
  else if (measure > 3) e = value * saturationHPa(T - 273.15, P, 5 - measure);
  else if (measure > 2) return value;
  else if (measure > 1) e = saturationHPa(value - 273.15, P, 1);
  else if (measure > 0) e = (value * P) / (0.622 + value);
  return (216.7 * e) / T;
}
