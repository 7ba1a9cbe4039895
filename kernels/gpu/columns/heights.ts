import * as C from '../../column-plan.js';
import { rowOf } from '../row-of.js';
import type { Thread } from '../thread.js';
import { geometricKm, geopotentialKm, logarithm, scaleHeightKm } from './lanes.js';

/**
 * Each level's geometric height above sea level: stored, or summed from the level below or from the ground. A last
 * row has the ground that the surface's height gives. A height that cannot be found this way is MISSING.
 *
 * @returns [level, then the ground][column]
 */
export function levelHeights(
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
  const heightPlane = plan[C.HEIGHT_PLANE];
  if (level < levels && heightPlane > -0.5) {
    const own = planes[(heightPlane + level) * columns + column];
    if (plan[C.IS_GEOMETRIC] > 0) return own;
    if (own > C.KNOWN) return geometricKm(own);
  }

  let ground = C.MISSING;
  const surfaceHeightPlane = plan[C.SURFACE_HEIGHT_PLANE];
  if (surfaceHeightPlane > -0.5) ground = planes[surfaceHeightPlane * columns + column];
  if (ground > C.KNOWN && plan[C.IS_GEOMETRIC] < 1) ground = geometricKm(ground);
  const groundPlane = plan[C.GROUND_PLANE];
  if (ground < C.KNOWN && groundPlane > -0.5) ground = planes[groundPlane * columns + column];
  if (level >= levels) return ground;
  let surface = C.MISSING;
  const surfacePressurePlane = plan[C.SURFACE_PRESSURE_PLANE];
  if (surfacePressurePlane > -0.5) surface = planes[surfacePressurePlane * columns + column];
  const isHybrid = plan[C.PRESSURE_KIND] === C.HYBRID && heightPlane < 0 ? 1 : 0;

  let height = 0;
  let found = C.MISSING;
  let surfaceAt = C.MISSING;
  let lowerP = -1;
  let lowerScale = 0;
  let isAnchored = 0;
  for (let k = 0; k < levels; k += 1) {
    const at = k * columns + column;
    const P = air[at];
    const scale = scaleHeightKm(P, air[size + at], air[2 * size + at]);
    if (isHybrid > 0) {
      if (P < C.KNOWN) return C.MISSING;
      // A level lies alpha scale heights above its lower boundary: 1 - y / (e^y - 1), for a slab y deep in ln P.
      const below = plan[C.LEVEL_PAIRS + 2 * k] + plan[C.LEVEL_PAIRS + 2 * k + 1] * surface;
      const above = plan[C.LEVEL_PAIRS + 2 * k + 2] + plan[C.LEVEL_PAIRS + 2 * k + 3] * surface;
      const y = logarithm(below / Math.max(above, 0.000001));
      let alpha = y * (0.5 - y * (0.0833333333 - 0.0013888889 * y * y));
      if (y > 0.3) alpha = above > 0 ? 1 - (y * above) / (below - above) : 0.6931471806;
      if (k === level) found = height + alpha * scale;
      height += y * scale;
      surfaceAt = 0;
    } else if (P > C.KNOWN) {
      let stored = C.MISSING;
      if (heightPlane > -0.5) stored = planes[(heightPlane + k) * columns + column];
      if (stored > C.KNOWN) {
        if (lowerP > 0 && isAnchored < 1) return C.MISSING;
        isAnchored = 1;
        height = stored;
      } else if (lowerP > 0) {
        const meanScale = 0.5 * (scale + lowerScale);
        if (surface > 0 && (surfaceAt < C.KNOWN || lowerP > surface))
          surfaceAt = height + meanScale * logarithm(lowerP / surface);
        height += meanScale * logarithm(lowerP / P);
      }
      if (k === level) found = height;
      lowerP = P;
      lowerScale = scale;
    }
  }
  if (found < C.KNOWN) return C.MISSING;
  if (isAnchored > 0) return geometricKm(found);
  if (ground < C.KNOWN || surfaceAt < C.KNOWN) return C.MISSING;
  return geometricKm(geopotentialKm(ground) + found - surfaceAt);
}
