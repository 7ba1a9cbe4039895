import * as C from '../../column-plan.js';
import * as K from '../../physics.js';
import { rowOf } from '../row-of.js';
import type { Thread } from '../thread.js';
import { cosine, layerAt, sine, versine } from './formulas.js';
import * as G from './layout.js';
import { isBentTo, secant } from './ray.js';

/** The angle between the elevations of a ray and of a straight line with the same start, `rise` km above the line's level. */
export function angleApart(rise: number, straightC: number, firstNu: number): number {
  const bentRise = rise - firstNu * straightC;
  const straightRoot = Math.sqrt(rise * (rise + 2 * straightC));
  const roots = (1 + firstNu) * straightRoot + Math.sqrt(bentRise * (bentRise + 2 * straightC * (1 + firstNu)));
  const apart = (straightC * firstNu * (2 + firstNu)) / roots;
  return apart + (apart * apart * apart) / 6;
}

/**
 * Step 8: turns each free-space elevation into the apparent one, by the secant method. It gives HIDDEN if the target is
 * under the horizon, and MISSING if the column is to be computed in full. A ray's bending comes from how much further
 * round the Earth it gets than a straight line with the same start.
 *
 * @param looks From `look`. @param places From `placeNodes`. @param nus From `refractNodes`.
 */
export function aimRays(
  this: Thread,
  looks: Float32Array,
  places: Float32Array,
  nus: Float32Array,
  stations: Float32Array,
  about: Float32Array,
  plan: Float32Array,
  nodes: number,
  columns: number,
): number {
  const column = this.thread.x - rowOf(this.thread.x, columns) * columns;
  const target = looks[this.thread.x];
  if (target === C.HIDDEN || about[G.VERDICT * columns + column] !== C.SOLVED) return C.HIDDEN;
  const size = nodes * columns;
  const firstLayer = about[G.FIRST_LAYER * columns + column];
  const firstNu = nus[column];
  const radius = K.EARTH_RADIUS_KM + stations[G.STATION_KM * columns + column];
  const radiusShare = radius * plan[C.INVERSE_ORBIT];
  const level = radiusShare * cosine(target);
  // The Earth's radius over the distance to the satellite.
  const nearness = radiusShare / (Math.sqrt(1 - level * level) - radiusShare * sine(target));
  const rise = sine(Math.max(0, target));
  const allowed =
    C.AIMING_SHARE * plan[C.TOLERANCE] * (rise + C.HORIZON_SINE) * Math.max(1, C.HIGH_RAY_GAIN * rise * rise);

  let elevation = Math.max(0, target + (firstNu * cosine(target)) / Math.sqrt(rise * rise + C.HORIZON_SINE_SQUARED));
  let previous = elevation;
  let previousMiss = 0;
  for (let turn = 0; turn < C.AIMING_TURNS; turn += 1) {
    const lift = radius * versine(elevation);
    const straightC = radius * cosine(elevation);
    const c = straightC * (1 + firstNu);
    let lead = 0;
    let end = 0;
    for (let at = column; at < size; at += columns) {
      const depth = places[G.DEPTH * size + at];
      const height = places[at];
      const nu = nus[at];
      const r = radius + height;
      const straight = (height + lift) * (1 + firstNu);
      const clearance = straight + (nu - firstNu) * r;
      const half = 0.5 * layerAt(height, firstLayer);
      if (depth > 0) {
        if (isBentTo(C.TRAPPED_SHARE, clearance, straight, half * (1 + nu)) > 0) return G.MISSING;
        const bent = (secant(c, clearance, half * (1 + nu)) * (1 + firstNu)) / (1 + nu);
        lead += (depth * (bent - secant(c, straight, half * (1 + firstNu)))) / (r * r);
        end += depth;
      }
    }
    const bending = lead * straightC + angleApart(end + lift, straightC, firstNu);
    // The ray leaves the air to one side of the station, which matters for a target that is not infinitely far.
    const aside = cosine(elevation) * (firstNu + 0.5 * bending * bending) - sine(elevation) * bending;
    const miss = elevation - target - bending + aside * nearness;
    if (elevation === 0 && miss > 0) return miss < C.HORIZON_MARGIN * bending ? G.MISSING : C.HIDDEN;

    const slope = elevation === previous ? 1 : Math.max(0.5, (miss - previousMiss) / (elevation - previous));
    previous = elevation;
    previousMiss = miss;
    elevation = Math.min(K.RIGHT_ANGLE, Math.max(0, elevation - miss / slope));
    if (Math.abs(miss) < allowed) return elevation < C.LEAST_AIMED_ELEVATION ? G.MISSING : elevation;
  }
  return G.MISSING;
}
