import { checkOptions, refuseOptions } from '../quantities/options.js';
import { checked, HEIGHT, LATITUDE, LONGITUDE } from '../quantities/ranges.js';
import { EARTH_RADIUS_KM, RAD_PER_DEG } from './leg.js';
import { chordElevationDeg } from './ray.js';
import { resolveRoute, type RouteOptions } from './route.js';

const { abs, acos, cos, max, round } = Math;

const GEOSTATIONARY_RADIUS_KM = 42_164;

/** The height of a geostationary satellite above the spherical Earth on which rays are traced. */
export const GEOSTATIONARY_HEIGHT_KM = GEOSTATIONARY_RADIUS_KM - EARTH_RADIUS_KM;

/** More than the air bends a ray that is not trapped, on its way down to the horizon and out again. */
const MOST_BENDING_DEG = 3;

/** Places that mirror each other about the satellite get the very same number, so they can be computed once. */
export function lookElevationDeg(latitudeDeg: number, eastOfSatelliteDeg: number, heightKm: number): number {
  const apartDeg = abs(eastOfSatelliteDeg - 360 * round(eastOfSatelliteDeg / 360));
  const cosAngle = cos(RAD_PER_DEG * abs(latitudeDeg)) * cos(RAD_PER_DEG * apartDeg);
  return chordElevationDeg(heightKm, GEOSTATIONARY_HEIGHT_KM, acos(cosAngle));
}

export const haversine = (deg: number): number => Math.sin((RAD_PER_DEG * deg) / 2) ** 2;

/** Below this free-space elevation the Earth hides a satellite, whatever the air. */
export function hiddenBelowDeg(heightAboveGroundKm: number): number {
  return -MOST_BENDING_DEG - acos(EARTH_RADIUS_KM / (EARTH_RADIUS_KM + max(0, heightAboveGroundKm))) / RAD_PER_DEG;
}

/** A station, and the satellite that it looks at. */
export interface GeostationaryOptions {
  /** The station's. Negative in the south. */
  readonly latitudeDeg: number;
  /** The station's. Negative in the west. */
  readonly longitudeDeg: number;
  /** A geostationary satellite's. With the station's place, it aims the ray and ends it. */
  readonly satelliteLongitudeDeg: number;
  /** Sea level by default. */
  readonly heightKm?: number;
}

/**
 * The free-space elevation of a geostationary satellite, over a spherical Earth. It is negative where the satellite is
 * under the horizontal.
 */
export function geostationaryElevationDeg(options: GeostationaryOptions): number {
  checkOptions('geostationaryElevationDeg', options, [
    'latitudeDeg',
    'longitudeDeg',
    'satelliteLongitudeDeg',
    'heightKm',
  ]);
  return lookElevationDeg(
    checked(LATITUDE, options.latitudeDeg, 'latitudeDeg'),
    checked(LONGITUDE, options.longitudeDeg, 'longitudeDeg') -
      checked(LONGITUDE, options.satelliteLongitudeDeg, 'satelliteLongitudeDeg'),
    checked(HEIGHT, options.heightKm ?? 0, 'heightKm'),
  );
}

/** All three, in place of an elevation and a far end: the ray from a place to a geostationary satellite. */
export type SatelliteOptions = Partial<Omit<GeostationaryOptions, 'heightKm'>>;

export const SATELLITE_OPTIONS = ['latitudeDeg', 'longitudeDeg', 'satelliteLongitudeDeg'] as const;

/** Where the ray to the satellite points and ends; undefined if there is no satellite. `aims` are the options it replaces. */
export function satelliteRay<T extends SatelliteOptions & RouteOptions>(
  options: T,
  aims: readonly (keyof T & string)[],
): { freeSpaceElevationDeg: number; toHeightKm: number } | undefined {
  const { latitudeDeg, longitudeDeg, satelliteLongitudeDeg } = options;
  if (satelliteLongitudeDeg === undefined) {
    refuseOptions(options, ['latitudeDeg', 'longitudeDeg'], 'without satelliteLongitudeDeg');
    return undefined;
  }
  refuseOptions(options, [...aims, 'toHeightKm'], 'with satelliteLongitudeDeg, which aims the ray and ends it');
  const place = { latitudeDeg, longitudeDeg, satelliteLongitudeDeg, heightKm: resolveRoute(options).fromKm };
  const freeSpaceElevationDeg = geostationaryElevationDeg(place as GeostationaryOptions);
  return { freeSpaceElevationDeg, toHeightKm: GEOSTATIONARY_HEIGHT_KM };
}
