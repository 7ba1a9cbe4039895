import { grazingHeightKm } from './grazing.js';
import { layersBetween } from './layers.js';
import { cosElevation, EARTH_RADIUS_KM, RAD_PER_DEG, traceLeg, type Leg } from './leg.js';
import { Route } from './route.js';
import type { Status } from './status.js';

const { acos, asin, atan2, min, sin } = Math;

/** The shape of a path. It does not depend on frequency. Whatever the path does not have is NaN. */
export interface RayGeometry {
  /** Apparent: the ray's own direction at the station. */
  readonly elevationDeg: number;
  /** The direction of the straight line to the far end. */
  readonly freeSpaceElevationDeg: number;
  /** The apparent elevation at which the far end sees the station (eq. 21). */
  readonly reciprocalElevationDeg: number;
  /** Towards the Earth. */
  readonly bendingDeg: number;
  /** The refractive delay along the ray, as a length. It leaves out how much longer the bent ray is than a straight line. */
  readonly excessPathM: number;
  /** The lowest point of a ray that sinks and rises again. */
  readonly grazingHeightKm: number;
  /** Where a duct turns a `trapped` ray back. */
  readonly trappedAtKm: number;
}

export const NO_GEOMETRY: RayGeometry = {
  elevationDeg: NaN,
  freeSpaceElevationDeg: NaN,
  reciprocalElevationDeg: NaN,
  bendingDeg: NaN,
  excessPathM: NaN,
  grazingHeightKm: NaN,
  trappedAtKm: NaN,
};

export interface Ray {
  readonly status: Status;
  readonly geometry: RayGeometry;
  /** One leg; or two for a ray that sinks and rises: from its lowest point to the station, and to the far end. */
  readonly legs: readonly Leg[];
  /** The apparent elevation at the bottom of the legs. */
  readonly lowestElevationRad: number;
}

export function failedRay(status: Status, geometry: Partial<RayGeometry>): Ray {
  return { status, geometry: { ...NO_GEOMETRY, ...geometry }, legs: [], lowestElevationRad: NaN };
}

/** The central angle of a leg, continued in a straight line from its top layer up to `endKm`. */
function centralAngleRad({ layers, centralAngleRad, invariantKm }: Leg, endKm: number): number {
  const fromZenith = (heightKm: number): number => asin(min(1, invariantKm / (EARTH_RADIUS_KM + heightKm)));
  return centralAngleRad + fromZenith(layers.edgesKm[layers.count]) - fromZenith(endKm);
}

/** The elevation of the straight line between two heights that lie `centralAngleRad` apart. */
export function chordElevationDeg(fromKm: number, toKm: number, centralAngleRad: number): number {
  const r2 = EARTH_RADIUS_KM + toKm;
  return atan2(toKm - fromKm - 2 * r2 * sin(centralAngleRad / 2) ** 2, r2 * sin(centralAngleRad)) / RAD_PER_DEG;
}

function completeRay(
  route: Route,
  elevationDeg: number,
  lowestElevationRad: number,
  legs: Leg[],
  grazingKm: number,
): Ray {
  const { fromKm, toKm } = route;
  const sum = (value: (leg: Leg, i: number) => number): number =>
    legs.reduce((total, leg, i) => total + value(leg, i), 0);
  const bendingDeg = sum((leg) => leg.bendingRad) / RAD_PER_DEG;
  const angleRad = sum((leg, i) => centralAngleRad(leg, i < legs.length - 1 ? fromKm : route.highKm));
  const hasChord = toKm < Infinity && (toKm !== fromKm || angleRad > 0);
  const cosAtEnd =
    (route.levelInvariantKm(fromKm) * cosElevation(elevationDeg * RAD_PER_DEG)) / route.levelInvariantKm(toKm);
  return {
    status: 'ok',
    legs,
    lowestElevationRad,
    geometry: {
      elevationDeg,
      freeSpaceElevationDeg: hasChord ? chordElevationDeg(fromKm, toKm, angleRad) : elevationDeg - bendingDeg,
      reciprocalElevationDeg:
        toKm === Infinity ? NaN : ((toKm < fromKm ? 1 : -1) * acos(min(1, cosAtEnd))) / RAD_PER_DEG,
      bendingDeg,
      excessPathM: 1e3 * sum((leg) => leg.excessPathKm),
      grazingHeightKm: grazingKm,
      trappedAtKm: NaN,
    },
  };
}

/** Traces the ray that leaves the station at an apparent elevation (P.676 Annex 1 sections 2.2.1 to 2.2.3). */
export function traceRay(route: Route, elevationDeg: number): Ray {
  const { atmosphere, fromKm, toKm } = route;
  const elevationRad = elevationDeg * RAD_PER_DEG;
  let stacks;
  let lowestElevationRad = 0;
  let grazingKm: number | undefined;

  if (elevationDeg >= 0) {
    if (toKm < fromKm) {
      const upward = traceRay(new Route(atmosphere, fromKm, Infinity), elevationDeg);
      return upward.status === 'trapped' ? upward : failedRay('not-reached', { elevationDeg });
    }
    stacks = [route.layers];
    lowestElevationRad = elevationRad;
  } else {
    const invariantKm = route.levelInvariantKm(fromKm) * cosElevation(elevationRad);
    grazingKm = grazingHeightKm(route, invariantKm, toKm < fromKm ? toKm : route.groundKm);
    if (toKm < fromKm) {
      if (grazingKm !== undefined) return failedRay('not-reached', { elevationDeg, grazingHeightKm: grazingKm });
      // A path loses the same both ways, so it is traced upward from its lower end (eq. 21).
      stacks = [route.layers];
      lowestElevationRad = acos(min(1, invariantKm / route.levelInvariantKm(toKm)));
    } else {
      if (grazingKm === undefined) return failedRay('hits-ground', { elevationDeg });
      stacks = [layersBetween(atmosphere, grazingKm, fromKm), layersBetween(atmosphere, grazingKm, toKm)];
    }
  }

  const legs: Leg[] = [];
  for (const layers of stacks) {
    const leg = traceLeg(layers, lowestElevationRad);
    if ('trappedAtKm' in leg) return failedRay('trapped', { elevationDeg, ...leg });
    legs.push(leg);
  }
  return completeRay(route, elevationDeg, lowestElevationRad, legs, grazingKm ?? NaN);
}

/** The last leg of a ray, continued to space: the sky behind the path. Undefined if a duct turns it back. */
export function skyLegOf(route: Route, { legs, lowestElevationRad, geometry }: Ray): Leg | undefined {
  if (route.reachesSpace) return legs[legs.length - 1];
  const layers =
    legs.length === 1 ? route.skyLayers : layersBetween(route.atmosphere, geometry.grazingHeightKm, Infinity);
  const leg = traceLeg(layers, lowestElevationRad);
  return 'trappedAtKm' in leg ? undefined : leg;
}
