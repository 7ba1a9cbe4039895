import { spectroscopyOf } from '../absorption/editions.js';
import { ABSORBER_OPTIONS } from '../absorption/options.js';
import type { LatLonGrid } from '../report/grids/types.js';
import type { WeatherOptions, WeatherSource } from '../weather/types.js';
import { checkedChoice, checkedSwitch, exactlyOne, pickedOptions, refuseOptions } from '../quantities/options.js';
import { checked, LATITUDE, LONGITUDE, TOLERANCE } from '../quantities/ranges.js';
import { MAP_QUANTITIES, QUANTITY_INFO, type MapQuantity } from '../map/quantities.js';
import { isListed } from '../map/rays.js';
import { resolveRequest } from '../map/request.js';
import type { SitesOptions } from '../map/sites.js';
import type { MapOptions } from '../map/types.js';
import { CHANNEL_OPTIONS } from '../path/instrument.js';
import { digestOf } from './digest.js';
import { checkedSites } from './sites.js';
import type { RunRequest, StepOptions } from './types.js';

/** Those that change with the air. */
export const SERIES_QUANTITIES = MAP_QUANTITIES.filter((name) => QUANTITY_INFO[name].needs !== 'climate');

/** The options that apply to soundings as well as to weather. */
export const RAY_SETTING_NAMES = [
  'quantity',
  'frequenciesGHz',
  'elevationDeg',
  'satelliteLongitudeDeg',
  'heightKm',
  ...ABSORBER_OPTIONS,
  'tolerance',
  'verify',
  'quantities',
  'elevationsDeg',
  'freeSpaceElevationDeg',
  'freeSpaceElevationsDeg',
  ...CHANNEL_OPTIONS,
] as const;

/** Those that are for a grid or for one site, and not for a list of sites. */
export const PLACE_SETTING_NAMES = ['latitudeDeg', 'longitudeDeg', 'region', 'stepDeg', 'minElevationDeg'] as const;

export const WEATHER_SETTING_NAMES = ['dryAir', 'surfacePressureHPa', 'over', 'member', 'fields'] as const;

export const SETTING_NAMES = [...RAY_SETTING_NAMES, ...PLACE_SETTING_NAMES, ...WEATHER_SETTING_NAMES, 'sites'] as const;

type Steps = Omit<StepOptions, 'lines'> & Pick<RunRequest, 'sites'>;

/** `StepOptions` as they are stored: plain JSON, the same however a run was asked for. */
export interface Settings extends Steps {
  /** The first, if there are several `quantities`. */
  readonly quantity: MapQuantity;
  /** The digest of the lines of trace gases, which are kept apart. */
  readonly lines?: string;
  readonly frequenciesGHz?: readonly number[];
  readonly elevationsDeg?: readonly number[];
  readonly freeSpaceElevationsDeg?: readonly number[];
}

export function weatherOptionsOf({ dryAir, surfacePressureHPa, over, member, fields }: Steps): WeatherOptions {
  return { dryAir, surfacePressureHPa, over, member, fields };
}

/** A site is a map of one cell. As a band of rows, it may lack a value at some steps. */
function siteGrid({ latitudeDeg, longitudeDeg }: Steps): MapOptions {
  const lat = checked(LATITUDE, latitudeDeg, 'latitudeDeg');
  const lon = checked(LONGITUDE, longitudeDeg, 'longitudeDeg');
  return { region: { southDeg: lat, northDeg: lat, westDeg: lon, eastDeg: lon }, stepDeg: 1, rows: [0, 1] };
}

export const isSite = (options: Steps): boolean => (options.latitudeDeg ?? options.longitudeDeg) !== undefined;

/** One site comes with the value of every step, and so do many if no percentage is asked for. */
export const keepsSeries = (settings: Settings, percents: readonly number[]): boolean =>
  isSite(settings) || (settings.sites !== undefined && percents.length === 0);

/** The options that `engine.map` and `engine.sites` share, for any one step, but for its air and the lines. */
export function rayOptionsOf(options: Steps): Omit<SitesOptions, 'weather' | 'sites'> {
  const { quantity = 'totalDb', quantities = [quantity] } = options;
  const checkedName = (name: unknown): MapQuantity => checkedChoice('quantity', name, SERIES_QUANTITIES, 'quantity');
  const names = RAY_SETTING_NAMES.filter((name) => name !== 'quantity' && name !== 'lines');
  return {
    ...pickedOptions(options, names),
    quantities: Array.isArray(quantities) ? quantities.map(checkedName) : quantities,
  };
}

/** The options of `engine.map` for any one step, but for its air and the lines. */
export function mapOptionsOf(options: Steps): MapOptions {
  if (isSite(options)) refuseOptions(options, ['region', 'stepDeg'], 'to one site');
  const grid = isSite(options) ? siteGrid(options) : { region: options.region, stepDeg: options.stepDeg };
  return { ...rayOptionsOf(options), ...grid, minElevationDeg: options.minElevationDeg };
}

/** Checks the options as a map would, and gives that map's grid; or the place of each of the `sites`. */
export function resolveSettings(
  options: Steps & Pick<StepOptions, 'lines'>,
  weather?: WeatherSource,
): { settings: Settings; grid: LatLonGrid } {
  const sites = options.sites && checkedSites(options.sites, options);
  const { lines } = options;
  const ofFirst = Object.entries(sites?.[0] ?? {}).filter(([, value]) => value !== undefined);
  if (options.quantities !== undefined) exactlyOne(options, ['quantity', 'quantities']);
  if (options.satelliteLongitudeDeg === undefined) refuseOptions(options, ['minElevationDeg'], 'without a satellite');
  const request = resolveRequest({ ...mapOptionsOf({ ...options, ...Object.fromEntries(ofFirst) }), weather, lines });
  const { asked: quantities, frequenciesGHz, latitudesDeg, longitudesDeg, rays, run } = request;
  const { region: given } = options;
  const hasSpectrum = frequenciesGHz.length > 0;
  const settings: Settings = {
    ...Object.fromEntries(SETTING_NAMES.map((name) => [name, options[name]])),
    sites,
    heightKm: options.heightKm === 'ground' ? undefined : options.heightKm,
    quantity: quantities[0],
    quantities: quantities.length > 1 ? quantities : undefined,
    ...(isListed(rays.option) && { [rays.option]: [...rays.degrees] }),
    frequenciesGHz: hasSpectrum ? [...frequenciesGHz] : undefined,
    edition: hasSpectrum ? spectroscopyOf(run.edition).edition : undefined,
    cloud: options.cloud || undefined,
    lines: lines && digestOf(lines.gases),
    tolerance: checked(TOLERANCE, run.tolerance, 'tolerance'),
    verify: checkedSwitch(options.verify, 'verify'),
    dryAir: checkedSwitch(options.dryAir, 'dryAir'),
    fields: options.fields && Object.fromEntries(Object.entries(options.fields).sort()),
    region: given && {
      southDeg: given.southDeg,
      northDeg: given.northDeg,
      westDeg: given.westDeg,
      eastDeg: given.eastDeg,
    },
  };
  if (!sites) return { settings, grid: { latitudesDeg, longitudesDeg } };
  const each = (key: 'latitudeDeg' | 'longitudeDeg'): Float64Array => Float64Array.from(sites, (site) => site[key]);
  return { settings, grid: { latitudesDeg: each('latitudeDeg'), longitudesDeg: each('longitudeDeg') } };
}
