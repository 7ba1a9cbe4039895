import { layersBetween } from './layers.js';
import { EARTH_RADIUS_KM } from './leg.js';
import type { Route } from './route.js';

/** Heights from `highKm` down to `lowKm`, close enough that no duct hides between two of them. */
export function heightsDownward({ atmosphere }: Route, lowKm: number, highKm: number): number[] {
  const { edgesKm } = layersBetween(atmosphere, lowKm, highKm);
  const levelsKm = Array.from(atmosphere.levelHeightsKm ?? []).filter((h) => h > lowKm && h < highKm);
  return [highKm, ...Array.from(edgesKm).filter((h) => h < highKm), ...levelsKm].sort((a, b) => b - a);
}

/**
 * The height at which a ray that sinks from the station becomes level (eq. 20): the highest one, if ducts make several.
 * Undefined if the ray is still sinking at `floorKm`.
 */
export function grazingHeightKm(route: Route, invariantKm: number, floorKm: number): number | undefined {
  const airTopKm = route.atmosphere.topKm;
  const inVacuumKm = invariantKm - EARTH_RADIUS_KM;
  if (route.fromKm > airTopKm && inVacuumKm >= airTopKm) return inVacuumKm > floorKm ? inVacuumKm : undefined;
  if (floorKm > airTopKm) return undefined;

  // n is above 1, so the ray cannot be level any higher than it would be in a vacuum.
  let aboveKm = Math.min(route.fromKm, airTopKm, inVacuumKm);
  if (aboveKm <= floorKm) return undefined;
  for (const heightKm of heightsDownward(route, floorKm, aboveKm)) {
    if (route.levelInvariantKm(heightKm) > invariantKm) {
      aboveKm = heightKm;
      continue;
    }
    let belowKm = heightKm;
    while (aboveKm - belowKm > 1e-12) {
      const middleKm = (aboveKm + belowKm) / 2;
      if (route.levelInvariantKm(middleKm) > invariantKm) aboveKm = middleKm;
      else belowKm = middleKm;
    }
    return belowKm;
  }
  return undefined;
}
