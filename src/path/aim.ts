import { failedRay, traceRay, type Ray } from './ray.js';
import type { Route } from './route.js';

const { abs } = Math;

/** The secant method takes three or four traces. Bisection takes over beside the horizon and ducts, where rays fail. */
function search(route: Route, freeSpaceElevationDeg: number, failedTooHigh: (ray: Ray) => boolean): Ray {
  const isOnGround = route.fromKm === route.groundKm;
  let low = { deg: -90, ray: undefined as Ray | undefined };
  let high = { deg: 90, ray: undefined as Ray | undefined };
  let previous = { deg: NaN, miss: NaN };
  let deg = freeSpaceElevationDeg;

  for (let turn = 0; high.deg - low.deg > 1e-11; turn++) {
    // From the ground, no ray below the level one gets anywhere.
    if (isOnGround && deg < 0) deg = 0;
    const ray = traceRay(route, deg);
    const missOnFailure = failedTooHigh(ray) ? Infinity : -Infinity;
    const miss = ray.status === 'ok' ? ray.geometry.freeSpaceElevationDeg - freeSpaceElevationDeg : missOnFailure;
    if (abs(miss) < 1e-11) return { ...ray, geometry: { ...ray.geometry, freeSpaceElevationDeg } };
    if (isOnGround && deg === 0 && miss > 0) return failedRay('below-horizon', { freeSpaceElevationDeg });
    if (miss < 0) low = { deg, ray };
    else high = { deg, ray };

    const slope = (miss - previous.miss) / (deg - previous.deg);
    previous = { deg, miss };
    deg = Number.isFinite(miss) ? deg - miss / (slope > 0 && slope < Infinity ? slope : 1) : deg - Math.sign(miss);
    if (turn > 12 || !(deg > low.deg && deg < high.deg)) deg = (low.deg + high.deg) / 2;
  }

  // The bracket has closed: on the edge of the rays that fail, or on one of the small steps that layering leaves.
  const ends = [low.ray, high.ray].filter((ray) => ray !== undefined);
  const missOf = (ray: Ray): number => abs(ray.geometry.freeSpaceElevationDeg - freeSpaceElevationDeg);
  const failed = ends.find((ray) => ray.status !== 'ok');
  const nearest = ends.filter((ray) => ray.status === 'ok').sort((a, b) => missOf(a) - missOf(b))[0];
  if (nearest && (!failed || missOf(nearest) < 1e-8)) return nearest;
  return failedRay(failed?.status === 'hits-ground' ? 'below-horizon' : (failed?.status ?? 'not-reached'), {
    freeSpaceElevationDeg,
  });
}

/** The ray that reaches a target seen at a free-space elevation. */
export function aimRay(route: Route, freeSpaceElevationDeg: number): Ray {
  // A ray that fails was aimed too low for a target above the station, and too high for one below it.
  const ray = search(route, freeSpaceElevationDeg, () => route.toKm < route.fromKm);
  if (ray.status !== 'trapped' || route.toKm < route.fromKm || route.fromKm === route.groundKm) return ray;
  // From inside a duct, a ray steep enough to leave it downward may still get there.
  const below = search(route, freeSpaceElevationDeg, ({ status }) => status === 'trapped');
  return below.status === 'ok' ? below : ray;
}
