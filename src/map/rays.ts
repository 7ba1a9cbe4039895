// Where the rays of a map's cells point.
import { MAX_RAYS } from '../engine/columns/types.js';
import { exactlyOne } from '../quantities/options.js';
import { checked, checkedList, ELEVATION, LONGITUDE } from '../quantities/ranges.js';
import type { MapInputs, MapRayOptions } from './types.js';

export const RAY_OPTIONS = [
  'elevationDeg',
  'elevationsDeg',
  'freeSpaceElevationDeg',
  'freeSpaceElevationsDeg',
  'satelliteLongitudeDeg',
] as const;

export const ELEVATION_LISTS = ['elevationsDeg', 'freeSpaceElevationsDeg'] as const;

export interface Rays {
  /** The option that gave them. */
  readonly option: (typeof RAY_OPTIONS)[number];
  readonly kind: 'apparent' | 'free-space' | 'satellite';
  /** The elevation of each ray, or the longitude of the satellite. */
  readonly degrees: Float64Array;
}

/** For a map whose quantities follow no ray. Its columns are still read along one. */
export const ZENITH: Rays = { option: 'elevationDeg', kind: 'apparent', degrees: Float64Array.of(90) };

export const isListed = (option: string): boolean => ELEVATION_LISTS.some((name) => name === option);

export function resolveRays(options: MapRayOptions): Rays {
  // A list is named in the message only if it was given, so that the command names each flag once.
  const option = exactlyOne(
    options,
    RAY_OPTIONS.filter((name) => !isListed(name) || options[name] !== undefined),
  );
  const kind = option.startsWith('elevation') ? 'apparent' : option.startsWith('free') ? 'free-space' : 'satellite';
  const degrees = isListed(option)
    ? checkedList(ELEVATION, options[option], option, MAX_RAYS)
    : Float64Array.of(checked(kind === 'satellite' ? LONGITUDE : ELEVATION, options[option], option));
  return { option, kind, degrees };
}

/** What a result records of its rays. A list of elevations is an axis instead. */
export function rayInputs(options: MapRayOptions): Partial<MapInputs> {
  return {
    elevation_deg: options.elevationDeg,
    free_space_elevation_deg: options.freeSpaceElevationDeg,
    satellite_longitude_deg: options.satelliteLongitudeDeg,
    bandwidth_ghz: options.bandwidthGHz,
    sideband_ghz: options.sidebandGHz,
  };
}
