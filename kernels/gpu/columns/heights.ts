import * as C from '../../column-plan.js';
import * as K from '../../physics.js';
import { rowOf } from '../row-of.js';
import type { Thread } from '../thread.js';
import { geometricKm, geopotentialKm, logarithm } from './formulas.js';
import * as G from './layout.js';

/** R Tv / g. Air with no humidity counts as dry, and none is more than pure vapour. */
export function scaleHeightKm(P: number, T: number, rho: number): number {
  const ratio = Math.min(1, (Math.max(0, rho) * T) / (K.VAPOUR_CONSTANT * P));
  return (K.SCALE_HEIGHT_KM_PER_K * T) / (1 - K.MASS_DEFICIT * ratio);
}

/** A hybrid level lies this many scale heights above its lower boundary: 1 - y / (e^y - 1), for a slab y deep in ln P. */
export function hybridRise(y: number, belowHPa: number, aboveHPa: number): number {
  if (aboveHPa <= 0) return 0.6931471806;
  // In a thin slab the subtraction would leave no digits, so its series is taken.
  if (y < 0.3) return y * (0.5 - y * (0.0833333333 - 0.0013888889 * y * y));
  return 1 - (y * aboveHPa) / (belowHPa - aboveHPa);
}

/**
 * Step 2: each level's geometric height above sea level. It is stored, or else summed by the hypsometric equation from
 * the level below or from the ground. A last row has the ground that the surface's height gives. A height that cannot be
 * found so is MISSING.
 */
export function settleHeights(
  this: Thread,
  planes: Float32Array,
  air: Float32Array,
  plan: Float32Array,
  columns: number,
): number {
  const level = rowOf(this.thread.x, columns);
  const column = this.thread.x - level * columns;
  const levels = plan[C.LEVELS];
  const size = levels * columns;
  const isGeometric = plan[C.IS_GEOMETRIC];
  const heightPlane = plan[C.HEIGHT_FIELD];
  if (level < levels && heightPlane >= 0) {
    const own = planes[(heightPlane + level) * columns + column];
    if (isGeometric > 0) return own;
    if (own > G.KNOWN) return geometricKm(own);
  }

  let ground = G.MISSING;
  const surfaceHeightPlane = plan[C.SURFACE_HEIGHT_FIELD];
  if (surfaceHeightPlane >= 0) ground = planes[surfaceHeightPlane * columns + column];
  if (ground > G.KNOWN && isGeometric < 1) ground = geometricKm(ground);
  const groundPlane = plan[C.GROUND_FIELD];
  if (ground < G.KNOWN && groundPlane >= 0) ground = planes[groundPlane * columns + column];
  if (level >= levels) return ground;
  let surfaceHPa = G.MISSING;
  const surfacePressurePlane = plan[C.SURFACE_PRESSURE_FIELD];
  if (surfacePressurePlane >= 0) surfaceHPa = planes[surfacePressurePlane * columns + column];
  const isHybrid = plan[C.PRESSURE_KIND] === C.HYBRID && heightPlane < 0 ? 1 : 0;

  // Heights are geopotential from here on, and count from the lowest level unless one of them is stored.
  let height = 0;
  let found = G.MISSING;
  let surfaceKm = G.MISSING;
  let lowerHPa = -1;
  let lowerScale = 0;
  let isAnchored = 0;
  for (let k = 0; k < levels; k += 1) {
    const at = k * columns + column;
    const P = air[at];
    const scale = scaleHeightKm(P, air[G.LEVEL_TEMPERATURE * size + at], air[G.LEVEL_DENSITY * size + at]);
    if (isHybrid > 0) {
      if (P < G.KNOWN || surfaceHPa <= 0) return G.MISSING;
      const below = plan[C.LEVEL_PAIRS + 2 * k] + plan[C.LEVEL_PAIRS + 2 * k + 1] * surfaceHPa;
      const above = plan[C.LEVEL_PAIRS + 2 * k + 2] + plan[C.LEVEL_PAIRS + 2 * k + 3] * surfaceHPa;
      const y = logarithm(below / Math.max(above, 0.000001));
      if (k === level) found = height + scale * hybridRise(y, below, above);
      height += y * scale;
      surfaceKm = 0;
    } else if (P > G.KNOWN) {
      let stored = G.MISSING;
      if (heightPlane >= 0) stored = planes[(heightPlane + k) * columns + column];
      if (stored > G.KNOWN) {
        if (lowerHPa > 0 && isAnchored < 1) return G.MISSING;
        isAnchored = 1;
        height = stored;
      } else if (lowerHPa > 0) {
        const meanScale = 0.5 * (scale + lowerScale);
        if (surfaceHPa > 0 && (surfaceKm < G.KNOWN || lowerHPa > surfaceHPa))
          surfaceKm = height + meanScale * logarithm(lowerHPa / surfaceHPa);
        height += meanScale * logarithm(lowerHPa / P);
      }
      if (k === level) found = height;
      lowerHPa = P;
      lowerScale = scale;
    }
    if (k >= level && (isAnchored > 0 || isHybrid > 0)) break;
  }
  if (found < G.KNOWN) return G.MISSING;
  if (isAnchored > 0) return geometricKm(found);
  if (ground < G.KNOWN || surfaceKm < G.KNOWN) return G.MISSING;
  return geometricKm(geopotentialKm(ground) + found - surfaceKm);
}
