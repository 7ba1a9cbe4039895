import { refuseOptions } from '../../quantities/options.js';
import { checkedList, DISTANCE, ELEVATION, RANGE } from '../../quantities/ranges.js';
import type { SatelliteOptions } from '../../path/geostationary.js';
import { FAR_PLACE, resolveGates, resolveLink, type Tracks } from '../../path/links/tracks.js';
import { MAX_ELEVATIONS } from '../sweep/path.js';
import type { SweepOptions } from '../types.js';

/** The options by which a sweep is of links, or of gates. */
export interface TrackOptions {
  /** In place of elevations: a link to `toHeightKm` at each of these distances along the sphere of sea level. */
  readonly distancesKm?: ArrayLike<number>;
  /** In place of elevations: one link to `toHeightKm` at this place, from `latitudeDeg` and `longitudeDeg`. */
  readonly toLatitudeDeg?: number;
  /** See `toLatitudeDeg`. */
  readonly toLongitudeDeg?: number;
  /** With `elevationsDeg`: the loss, one way, to each of these lengths along each ray. Rows run through these fastest. */
  readonly rangesKm?: ArrayLike<number>;
}

export const TRACK_OPTIONS = ['distancesKm', ...FAR_PLACE, 'rangesKm'] as const;

/** Along one ray. They are all held at once. */
const MAX_GATES = 250_000;

const AIMS = ['freeSpaceElevationsDeg', 'satelliteLongitudeDeg'] as const;

/** The links or the gates that a sweep asks for. Undefined if its rays run through P.676's layers. */
export function sweepTracks(options: SweepOptions & SatelliteOptions & TrackOptions): Tracks | undefined {
  if (TRACK_OPTIONS.every((key) => options[key] === undefined)) return undefined;
  const { distancesKm, rangesKm } = options;
  if (rangesKm === undefined) {
    refuseOptions(options, ['elevationsDeg', ...AIMS], 'to links that are given by their two ends, which aim the rays');
    if (distancesKm === undefined) return resolveLink(options);
    return resolveLink(options, checkedList(DISTANCE, distancesKm, 'distancesKm', MAX_ELEVATIONS));
  }
  const others = [...AIMS, 'distancesKm', 'latitudeDeg', 'longitudeDeg', ...FAR_PLACE] as const;
  refuseOptions(options, others, 'with rangesKm, which are lengths along the rays of elevationsDeg');
  const elevationsDeg = checkedList(ELEVATION, options.elevationsDeg, 'elevationsDeg', MAX_ELEVATIONS);
  return resolveGates(options, elevationsDeg, checkedList(RANGE, rangesKm, 'rangesKm', MAX_GATES));
}
