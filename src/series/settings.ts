import { spectroscopyOf } from '../absorption/editions.js';
import type { LatLonGrid } from '../report/grids/types.js';
import type { WeatherOptions, WeatherSource } from '../weather/types.js';
import { checkedChoice, checkedSwitch, refuseOptions } from '../input/options.js';
import { checked, LATITUDE, LONGITUDE, TOLERANCE } from '../input/quantities.js';
import { MAP_QUANTITIES, QUANTITY_INFO, type MapQuantity } from '../map/quantities.js';
import { resolveRequest } from '../map/request.js';
import type { MapOptions } from '../map/types.js';
import { SETTINGS } from '../quantities/inputs.js';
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
  'edition',
  'tolerance',
  'verify',
] as const;

/** Those that are for a grid or for one site, and not for a list of sites. */
export const PLACE_SETTING_NAMES = ['latitudeDeg', 'longitudeDeg', 'region', 'stepDeg', 'minElevationDeg'] as const;

export const WEATHER_SETTING_NAMES = ['dryAir', 'surfacePressureHPa', 'over', 'member', 'fields'] as const;

export const SETTING_NAMES = [...RAY_SETTING_NAMES, ...PLACE_SETTING_NAMES, ...WEATHER_SETTING_NAMES, 'sites'] as const;

type Steps = StepOptions & Pick<RunRequest, 'sites'>;

/** `StepOptions` as they are stored: plain JSON, the same however a run was asked for. */
export interface Settings extends Steps {
  readonly quantity: MapQuantity;
  readonly frequenciesGHz?: readonly number[];
}

export function weatherOptionsOf({ dryAir, surfacePressureHPa, over, member, fields }: StepOptions): WeatherOptions {
  return { dryAir, surfacePressureHPa, over, member, fields };
}

/** A site is a map of one cell. As a band of rows, it may lack a value at some steps. */
function siteGrid({ latitudeDeg, longitudeDeg }: StepOptions): MapOptions {
  const lat = checked(LATITUDE, latitudeDeg, 'latitudeDeg');
  const lon = checked(LONGITUDE, longitudeDeg, 'longitudeDeg');
  return { region: { southDeg: lat, northDeg: lat, westDeg: lon, eastDeg: lon }, stepDeg: 1, rows: [0, 1] };
}

export const isSite = (options: StepOptions): boolean => (options.latitudeDeg ?? options.longitudeDeg) !== undefined;

/** One site comes with the value of every step, and so do many if no percentage is asked for. */
export const keepsSeries = (settings: Settings, percents: readonly number[]): boolean =>
  isSite(settings) || (settings.sites !== undefined && percents.length === 0);

/** The options of `engine.map` for any one step, but for its air. */
export function mapOptionsOf(options: Steps): MapOptions {
  const { frequenciesGHz, elevationDeg, satelliteLongitudeDeg, minElevationDeg, heightKm } = options;
  const { edition, tolerance, verify } = options;
  if (isSite(options)) refuseOptions(options, ['region', 'stepDeg'], 'to one site');
  return {
    ...{ frequenciesGHz, elevationDeg, satelliteLongitudeDeg, minElevationDeg, heightKm, edition, tolerance, verify },
    ...(isSite(options) ? siteGrid(options) : { region: options.region, stepDeg: options.stepDeg }),
    quantities: [checkedChoice('quantity', options.quantity ?? 'totalDb', SERIES_QUANTITIES, 'quantity')],
  };
}

/** Checks the options as a map would, and gives that map's grid; or the place of each of the `sites`. */
export function resolveSettings(options: Steps, weather?: WeatherSource): { settings: Settings; grid: LatLonGrid } {
  const sites = options.sites && checkedSites(options.sites, options);
  const ofFirst = Object.entries(sites?.[0] ?? {}).filter(([, value]) => value !== undefined);
  const { minElevationDeg, ...mapOptions } = mapOptionsOf({ ...options, ...Object.fromEntries(ofFirst) });
  if (minElevationDeg !== undefined) checked(SETTINGS.minElevationDeg, minElevationDeg, 'minElevationDeg');
  if (options.satelliteLongitudeDeg === undefined) refuseOptions(options, ['minElevationDeg'], 'without a satellite');
  const request = resolveRequest({ ...mapOptions, weather });
  const { quantities, frequenciesGHz, latitudesDeg, longitudesDeg, run } = request;
  const { region: given } = options;
  const hasSpectrum = frequenciesGHz.length > 0;
  const settings: Settings = {
    ...Object.fromEntries(SETTING_NAMES.map((name) => [name, options[name]])),
    sites,
    heightKm: options.heightKm === 'ground' ? undefined : options.heightKm,
    quantity: quantities[0],
    frequenciesGHz: hasSpectrum ? [...frequenciesGHz] : undefined,
    edition: hasSpectrum ? spectroscopyOf(run.edition).edition : undefined,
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
