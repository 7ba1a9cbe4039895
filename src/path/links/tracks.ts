// The options that ask for links or for gates, checked, as a list of tracks that are traced when they are needed.
import { atParcel, parcelCount, valuesOf, type PerParcel } from '../../air/parcels.js';
import { heightIn, type Atmosphere, type Height } from '../../atmosphere/atmosphere.js';
import { resolveAtmosphere, type AtmosphereOption } from '../../atmosphere/reference.js';
import { InputError } from '../../quantities/errors.js';
import { refuseOptions } from '../../quantities/options.js';
import { checked, DISTANCE, LATITUDE, LONGITUDE } from '../../quantities/ranges.js';
import { EARTH_RADIUS_KM, RAD_PER_DEG } from '../leg.js';
import { resolveRoute, Route, type RouteOptions } from '../route.js';
import { gatesAt, traceGates } from './gates.js';
import { traceLink } from './link.js';
import type { Nodes } from './nodes.js';
import type { Track } from './track.js';

const { atan2, cos, hypot, log10, max, sin } = Math;

/** Results have one row for each stop of each track. */
export interface Tracks {
  readonly kind: 'links' | 'gates';
  readonly atmosphere: Atmosphere;
  readonly count: number;
  readonly stopsEach: number;
  /** The lowest of all the ends. */
  readonly lowKm: number;
  /** With `onlyStop`, a track that has that stop alone. */
  trace(nodes: Nodes, track: number, needsView: boolean, onlyStop?: number): Track;
}

/** The two ends of any number of links. Each is a number, or an array as long as the others. */
export interface EndsOptions {
  /** `global` by default. */
  readonly atmosphere?: AtmosphereOption;
  /** The station, above sea level. The atmosphere's ground by default. */
  readonly heightKm?: Height | ArrayLike<number>;
  /** The far end, above sea level. */
  readonly toHeightKm?: Height | ArrayLike<number>;
  /** Between the ends, along the sphere of sea level, whose radius is 6371 km. Give this or the two places. */
  readonly distanceKm?: PerParcel;
  /** The station's. Negative in the south. */
  readonly latitudeDeg?: PerParcel;
  /** The station's. Negative in the west. */
  readonly longitudeDeg?: PerParcel;
  /** The far end's. */
  readonly toLatitudeDeg?: PerParcel;
  /** The far end's. */
  readonly toLongitudeDeg?: PerParcel;
}

export const FAR_PLACE = ['toLatitudeDeg', 'toLongitudeDeg'] as const;

/** Why a far end that is given by its place cannot be on the `ground`. */
export const FAR_GROUND = "the ground is known only at the station; give the far end's height above sea level";

const PLACES = ['latitudeDeg', 'longitudeDeg', ...FAR_PLACE] as const;
export const ENDS = ['heightKm', 'toHeightKm', 'distanceKm', ...PLACES] as const;

/** The distance between two places along the sphere of sea level. */
function greatCircleKm(
  latitudeDeg: number,
  longitudeDeg: number,
  toLatitudeDeg: number,
  toLongitudeDeg: number,
): number {
  const [from, to, east] = [latitudeDeg, toLatitudeDeg, (toLongitudeDeg - longitudeDeg) % 360].map(
    (deg) => deg * RAD_PER_DEG,
  );
  const across = hypot(cos(to) * sin(east), sin(to - from) + 2 * sin(from) * cos(to) * sin(east / 2) ** 2);
  return EARTH_RADIUS_KM * atan2(across, sin(from) * sin(to) + cos(from) * cos(to) * cos(east));
}

/** One option's checked value for each of `count` links. An error names the link, if the option is a list. */
function eachOf(
  options: EndsOptions,
  key: keyof EndsOptions,
  count: number,
  check: (value: unknown) => number,
): Float64Array {
  const given = options[key];
  if (typeof given !== 'object' || given === null) return new Float64Array(count).fill(check(given));
  const values = valuesOf(given, count);
  let link = 0;
  try {
    for (; link < count; link++) values[link] = check(values[link]);
  } catch {
    atParcel({ [key]: given }, link, (own) => check((own as EndsOptions)[key]));
  }
  return values;
}

function distancesKm(options: EndsOptions, count: number): Float64Array {
  if (options.distanceKm !== undefined) {
    refuseOptions(options, PLACES, 'with a distance; give the distance or the two places');
    return eachOf(options, 'distanceKm', count, (value) => checked(DISTANCE, value, 'distanceKm'));
  }
  if (PLACES.every((key) => options[key] === undefined))
    throw new InputError(`give distanceKm, or ${PLACES.join(', ')}`, 'distanceKm');
  const [a, b, c, d] = PLACES.map((key, i) =>
    eachOf(options, key, count, (value) => checked(i % 2 === 0 ? LATITUDE : LONGITUDE, value, key)),
  );
  return a.map((_, link) => greatCircleKm(a[link], b[link], c[link], d[link]));
}

export function needFarHeight({ toHeightKm }: Pick<EndsOptions, 'toHeightKm'>): void {
  if (toHeightKm === undefined)
    throw new InputError("toHeightKm is missing: a link needs its far end's height above sea level", 'toHeightKm');
}

export function resolveLinks(options: EndsOptions): Tracks {
  const atmosphere = resolveAtmosphere(options.atmosphere);
  const count = parcelCount(options, ENDS);
  const apartKm = distancesKm(options, count);
  needFarHeight(options);
  const fromKm = eachOf(options, 'heightKm', count, (value = 'ground') => heightIn(atmosphere, value, 'heightKm'));
  const toKm = eachOf(options, 'toHeightKm', count, (value) => heightIn(atmosphere, value, 'toHeightKm'));
  return {
    kind: 'links',
    atmosphere,
    count,
    stopsEach: 1,
    lowKm: fromKm.reduce((lowKm, km, link) => Math.min(lowKm, km, toKm[link]), Infinity),
    trace: (nodes, link, needsView) =>
      traceLink(nodes, new Route(atmosphere, fromKm[link], toKm[link]), apartKm[link], needsView),
  };
}

/** One link, or one for each of a checked list of distances, between ends that may not be lists. */
export function resolveLink(options: EndsOptions, distances?: Float64Array): Tracks {
  const list = ENDS.find((key) => typeof options[key] === 'object' && options[key] !== null);
  if (list) throw new InputError(`${list} must be one number; engine.links takes lists of ends`, list);
  return resolveLinks(distances ? { ...options, distanceKm: distances } : options);
}

interface GateOptions extends RouteOptions {
  readonly brightness?: boolean;
  readonly radiometer?: boolean;
}

/** Refuses what gates cannot have. */
export function checkGateOptions(
  options: Pick<GateOptions, 'brightness' | 'radiometer'> & { readonly toHeightKm?: unknown },
): void {
  refuseOptions(options, ['toHeightKm'], 'with a range, which ends the ray');
  const bright = (['radiometer', 'brightness'] as const).filter((key) => options[key]);
  refuseOptions(options, bright, "with a range: the sky's brightness is that of the whole ray");
}

/** The same gates along the ray of each elevation. Both lists have been checked. */
export function resolveGates(options: GateOptions, elevationsDeg: Float64Array, rangesKm: Float64Array): Tracks {
  checkGateOptions(options);
  const route = resolveRoute(options);
  const gates = gatesAt(rangesKm);
  return {
    kind: 'gates',
    atmosphere: route.atmosphere,
    count: elevationsDeg.length,
    stopsEach: rangesKm.length,
    lowKm: route.fromKm,
    trace: (nodes, ray, _, only) =>
      traceGates(
        nodes,
        route,
        elevationsDeg[ray],
        only === undefined ? gates : gatesAt(rangesKm.slice(only, only + 1)),
      ),
  };
}

/** 4 pi over the wavelength in km at 1 GHz. */
const FOUR_PI_PER_KM_GHZ = (4 * Math.PI * 1e9) / 299_792.458;

/** 20 log10(4 pi range / wavelength), by P.525. Ends that touch lose nothing, where that formula would give a gain. */
export const freeSpaceDb = (rangeKm: number, frequencyGHz: number): number =>
  max(0, 20 * log10(FOUR_PI_PER_KM_GHZ * rangeKm * frequencyGHz));
