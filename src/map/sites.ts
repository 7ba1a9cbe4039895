import type { PartSolver } from '../engine/solver.js';
import type { RunOptions, RunResult } from '../engine/types.js';
import { nearestLongitudes, nearestRows } from '../formats/grids/nearest.js';
import { InputError, shown } from '../quantities/errors.js';
import { checkOptions, refuseOptions } from '../quantities/options.js';
import { checked, ELEVATION, LATITUDE, LONGITUDE } from '../quantities/ranges.js';
import { haversine, lookElevationDeg } from '../path/geostationary.js';
import { RAD_PER_DEG } from '../path/leg.js';
import type { WeatherSource } from '../weather/types.js';
import { checkedWeather, givenHeightKm, weatherAirOf } from './air.js';
import { usesClimateMaps } from './compute.js';
import { withDerived } from './derived.js';
import { MapDraft } from './draft.js';
import type { MapQuantity } from './quantities.js';
import type { Rays } from './rays.js';
import { checkValueCount, resolveRequest, valueCountOf } from './request.js';
import type { MapFrame, MapOptions, MapRayOptions, WithAxes } from './types.js';
import { checkUpward, solveWeather } from './weather-columns.js';
import { reachOf, type Places } from './weather-feed.js';

/** What a site may have of its own, in place of the option of that name. */
export const SITE_OPTIONS = ['heightKm', 'elevationDeg', 'satelliteLongitudeDeg'] as const;
const NOT_FOR_SITES = [
  'region',
  'stepDeg',
  'rows',
  'interpolate',
  'minElevationDeg',
  'percent',
  'percents',
  'maps',
] as const;

/** What a site does not give comes from the option of that name. All sites have an elevation, or all a satellite. */
export interface Site extends Pick<MapOptions, (typeof SITE_OPTIONS)[number]> {
  readonly latitudeDeg: number;
  readonly longitudeDeg: number;
}

/** The options of `engine.sites`. A site outside the weather's grid has the status `no-data`. */
export interface SitesOptions<Quantity extends MapQuantity = MapQuantity>
  extends RunOptions, MapRayOptions, Pick<MapOptions<Quantity>, 'heightKm' | 'quantities' | 'time' | 'month' | 'data'> {
  readonly weather: WeatherSource;
  readonly sites: readonly Site[];
}

/** Its arrays are as a map's, with sites in place of cells. */
export type SitesResult<Quantity extends MapQuantity = 'totalDb'> = RunResult &
  Omit<MapFrame, 'shape' | 'latitudesDeg' | 'longitudesDeg' | 'times' | 'percents'> & {
    readonly shape: readonly [frequencies: number, sites: number];
  } & { readonly [Name in Quantity]: Float64Array };

/** With its keys in one order. What it does not give comes from `shared`. */
export function checkedSite(site: Site, shared: Partial<Site> = {}): Site {
  checkOptions('a site', site, ['latitudeDeg', 'longitudeDeg', ...SITE_OPTIONS]);
  const [heightKm, elevationDeg, satelliteDeg] = SITE_OPTIONS.map((key) => site[key] ?? shared[key]);
  return {
    latitudeDeg: checked(LATITUDE, site.latitudeDeg, 'latitudeDeg'),
    longitudeDeg: checked(LONGITUDE, site.longitudeDeg, 'longitudeDeg'),
    heightKm: givenHeightKm({ heightKm }),
    elevationDeg:
      elevationDeg === undefined ? undefined : checked({ ...ELEVATION, min: 0 }, elevationDeg, 'elevationDeg'),
    satelliteLongitudeDeg:
      satelliteDeg === undefined ? undefined : checked(LONGITUDE, satelliteDeg, 'satelliteLongitudeDeg'),
  };
}

function checkedSites(options: SitesOptions): Site[] {
  const { sites } = options;
  if (!Array.isArray(sites) || sites.length === 0)
    throw new InputError(`sites must be a list of one or more places, not ${shown(sites)}`, 'sites');
  return sites.map((site: Site) => checkedSite(site, options));
}

/** The nearest of a source's nodes to each place, or -1 outside it. */
export function nodesAt(weather: WeatherSource, places: readonly Site[]): Int32Array {
  const { projected, latitudesDeg, longitudesDeg } = weather;
  if (projected) return Int32Array.from(places, (place) => projected.nodeAt(place.latitudeDeg, place.longitudeDeg));
  const rows = nearestRows(
    latitudesDeg,
    places.map((place) => place.latitudeDeg),
  );
  const columns = nearestLongitudes(
    longitudesDeg,
    places.map((place) => place.longitudeDeg),
  );
  return rows.map((row, i) => (row < 0 || columns[i] < 0 ? -1 : row * longitudesDeg.length + columns[i]));
}

function placesOf(
  sites: readonly Site[],
  weather: WeatherSource,
  groundKm: (lat: number, lon: number) => number,
  rays: Rays,
): Places {
  const all = nodesAt(weather, sites);
  // In the file's order, so that neighbours share a read.
  const inside = [...all.keys()].filter((i) => all[i] >= 0).sort((a, b) => all[a] - all[b]);
  const lookOf = ({ latitudeDeg, longitudeDeg, elevationDeg = 90, satelliteLongitudeDeg }: Site): number => {
    if (satelliteLongitudeDeg === undefined) return RAD_PER_DEG * elevationDeg;
    return haversine(latitudeDeg) + haversine(longitudeDeg - satelliteLongitudeDeg) * (1 - 2 * haversine(latitudeDeg));
  };
  const heightsKm = sites.map((site) => site.heightKm as number | undefined);
  const degrees = Float64Array.from(sites, (site) => site.elevationDeg ?? NaN);
  const elevationOf = (cell: number, stationKm: number): number => {
    const { latitudeDeg, longitudeDeg, elevationDeg = 90, satelliteLongitudeDeg: satelliteDeg } = sites[cell];
    return satelliteDeg === undefined
      ? elevationDeg
      : lookElevationDeg(latitudeDeg, longitudeDeg - satelliteDeg, stationKm);
  };
  return {
    called: 'sites',
    count: inside.length,
    outside: sites.length - inside.length,
    firstNode: all[inside[0]],
    reach: reachOf(heightsKm, { ...rays, ...(sites[0].elevationDeg !== undefined && { degrees }) }),
    heightKm: (cell) => heightsKm[cell],
    assumedGroundKm: (cell) => heightsKm[cell] ?? groundKm(sites[cell].latitudeDeg, sites[cell].longitudeDeg),
    elevationDeg: (sites[0].elevationDeg ?? sites[0].satelliteLongitudeDeg) === undefined ? undefined : elevationOf,
    start() {
      let done = 0;
      return (nodes, cells, looks) => {
        const some = inside.slice(done, (done += cells.length));
        some.forEach(
          (cell, place) => ([nodes[place], cells[place], looks[place]] = [all[cell], cell, lookOf(sites[cell])]),
        );
        return { count: some.length, progress: Math.min(1, done / inside.length) };
      };
    },
  };
}

/** The nearest column to each of many sites, at one step of a weather source. */
export async function computeSites(
  solver: PartSolver,
  options: SitesOptions,
): Promise<WithAxes<SitesResult<MapQuantity>>> {
  const weather = checkedWeather(options?.weather);
  if (!weather) throw new InputError('weather is missing: give what openWeather resolves to', 'weather');
  refuseOptions(options as MapOptions, NOT_FOR_SITES, 'to sites');
  const sites = checkedSites(options);
  const [{ elevationDeg, satelliteLongitudeDeg }] = sites;
  const looksOf = (site: Site): string =>
    `${site.elevationDeg === undefined} ${site.satelliteLongitudeDeg === undefined}`;
  if (sites.some((site) => looksOf(site) !== looksOf(sites[0])))
    throw new InputError('give every site an elevationDeg, or every site a satelliteLongitudeDeg', 'sites');

  const shared: MapOptions = Object.fromEntries(Object.entries(options).filter(([key]) => key !== 'sites'));
  const row = { latitudesDeg: Float64Array.of(0), longitudesDeg: new Float64Array(sites.length) };
  const request = { ...resolveRequest({ ...shared, elevationDeg, satelliteLongitudeDeg }, row), options: shared };
  checkValueCount(valueCountOf(request));
  checkUpward(request.rays);
  if (usesClimateMaps(shared, request.quantities))
    throw new InputError("sites have the quantities of a weather source, not those of ITU's maps", 'quantities');
  const hasHeights = sites.every((site) => site.heightKm !== undefined);
  const air = weatherAirOf(weather, { ...shared, heightKm: hasHeights ? sites[0].heightKm : undefined });
  const draft = new MapDraft(request);
  if (elevationDeg !== undefined) draft.elevationDeg?.set(sites.map((site) => site.elevationDeg ?? NaN));
  const solved = await solveWeather(
    solver,
    draft,
    weather,
    air,
    placesOf(sites, weather, air.assumedGroundKm, request.rays),
  );
  const map = withDerived(solved.map, request);
  const own = Object.entries(map).filter(([key]) => key !== 'latitudesDeg' && key !== 'longitudesDeg');
  return { ...(Object.fromEntries(own) as typeof map), shape: [...map.shape.slice(0, -2), sites.length] };
}
