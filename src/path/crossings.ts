import { SPACE_KM } from '../atmosphere/atmosphere.js';
import { shown } from '../quantities/errors.js';
import { heightsDownward } from './grazing.js';
import { EARTH_RADIUS_KM, RAD_PER_DEG } from './leg.js';
import type { Route } from './route.js';

/** True if a ray becomes level somewhere between two heights. */
function turnsBetween(route: Route, invariantKm: number, lowKm: number, highKm: number): boolean {
  // n is above 1, so no ray is level any higher than it would be in a vacuum. That settles most rays.
  const inVacuumKm = invariantKm - EARTH_RADIUS_KM;
  if (inVacuumKm <= lowKm) return false;
  if (inVacuumKm > route.atmosphere.topKm && inVacuumKm < highKm) return true;
  try {
    const heightsKm = heightsDownward(route, lowKm, Math.min(highKm, inVacuumKm));
    return heightsKm.some((heightKm) => route.levelInvariantKm(heightKm) < invariantKm);
  } catch {
    // A caller's own atmosphere need not answer beyond the ends of the path.
    return false;
  }
}

/** False of most routes, whatever their rays: those to space, and those down to the ground. */
export const mayCrossTwice = ({ fromKm, toKm, groundKm }: Route): boolean =>
  toKm < fromKm ? toKm > groundKm : toKm > fromKm && toKm < SPACE_KM;

/**
 * A warning if any of some rays, which have these apparent elevations and reach the far end's height, would turn beyond it
 * and come back to it. An elevation and a height then do not say which of the two places is meant.
 */
export function secondCrossingWarnings(route: Route, elevationsDeg: ArrayLike<number>): string[] {
  const { fromKm, toKm, groundKm } = route;
  const sinks = toKm < fromKm;
  if (elevationsDeg.length === 0 || !mayCrossTwice(route)) return [];
  const flattestDeg = Array.from(elevationsDeg).reduce((least, deg) => Math.min(least, Math.abs(deg)), 90);
  const invariantKm = route.levelInvariantKm(fromKm) * Math.cos(RAD_PER_DEG * flattestDeg);
  if (!turnsBetween(route, invariantKm, sinks ? groundKm : toKm, sinks ? toKm : Infinity)) return [];
  return [
    `the ray comes to ${shown(toKm)} km twice, and this is the loss as far as the first time; ` +
      'if you know how far apart the ends are, give --distance (distanceKm) in place of the elevation',
  ];
}
