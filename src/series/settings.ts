import { spectroscopyOf } from '../absorption/editions.js';
import type { LatLonGrid } from '../formats/grids/types.js';
import type { WeatherOptions, WeatherSource } from '../weather/types.js';
import { checkedChoice, checkedSwitch, refuseOptions } from '../input/options.js';
import { checked, LATITUDE, LONGITUDE, TOLERANCE } from '../input/quantities.js';
import { MIN_ELEVATION } from '../map/min-elevation.js';
import { MAP_QUANTITIES, QUANTITY_INFO, type MapQuantity } from '../map/quantities.js';
import { resolveRequest } from '../map/request.js';
import type { MapOptions } from '../map/types.js';
import type { StepOptions } from './types.js';

/** Those that change with the air. */
export const SERIES_QUANTITIES = MAP_QUANTITIES.filter((name) => QUANTITY_INFO[name].needs !== 'climate');

/** The options that apply to soundings as well as to weather. */
export const RAY_SETTING_NAMES = [
  'quantity',
  'frequenciesGHz',
  'elevationDeg',
  'satelliteLongitudeDeg',
  'minElevationDeg',
  'heightKm',
  'edition',
  'tolerance',
  'verify',
] as const;

export const SETTING_NAMES = [
  ...RAY_SETTING_NAMES,
  'latitudeDeg',
  'longitudeDeg',
  'region',
  'stepDeg',
  'dryAir',
  'surfacePressureHPa',
] as const;

/** `StepOptions` as they are stored: plain JSON, the same however a run was asked for. */
export interface Settings extends StepOptions {
  readonly quantity: MapQuantity;
  readonly frequenciesGHz?: readonly number[];
}

export function weatherOptionsOf({ dryAir, surfacePressureHPa }: StepOptions): WeatherOptions {
  return { dryAir, surfacePressureHPa };
}

/** A site is a map of one cell. As a band of rows, it may lack a value at some steps. */
function siteGrid({ latitudeDeg, longitudeDeg }: StepOptions): MapOptions {
  const lat = checked(LATITUDE, latitudeDeg, 'latitudeDeg');
  const lon = checked(LONGITUDE, longitudeDeg, 'longitudeDeg');
  return { region: { southDeg: lat, northDeg: lat, westDeg: lon, eastDeg: lon }, stepDeg: 1, rows: [0, 1] };
}

export const isSite = (options: StepOptions): boolean => (options.latitudeDeg ?? options.longitudeDeg) !== undefined;

/** The options of `engine.map` for any one step, but for its air. */
export function mapOptionsOf(options: StepOptions): MapOptions {
  const { frequenciesGHz, elevationDeg, satelliteLongitudeDeg, minElevationDeg, heightKm } = options;
  const { edition, tolerance, verify } = options;
  if (isSite(options)) refuseOptions(options, ['region', 'stepDeg'], 'to one site');
  return {
    ...{ frequenciesGHz, elevationDeg, satelliteLongitudeDeg, minElevationDeg, heightKm, edition, tolerance, verify },
    ...(isSite(options) ? siteGrid(options) : { region: options.region, stepDeg: options.stepDeg }),
    quantities: [checkedChoice('quantity', options.quantity ?? 'totalDb', SERIES_QUANTITIES, 'quantity')],
  };
}

/** Checks the options as a map would, and gives that map's grid. */
export function resolveSettings(
  options: StepOptions,
  weather?: WeatherSource,
): { settings: Settings; grid: LatLonGrid } {
  const { minElevationDeg, ...mapOptions } = mapOptionsOf(options);
  if (minElevationDeg !== undefined) checked(MIN_ELEVATION, minElevationDeg, 'minElevationDeg');
  if (options.satelliteLongitudeDeg === undefined) refuseOptions(options, ['minElevationDeg'], 'without a satellite');
  const request = resolveRequest({ ...mapOptions, weather });
  const { quantities, frequenciesGHz, latitudesDeg, longitudesDeg, run } = request;
  const { region: given } = options;
  const hasSpectrum = frequenciesGHz.length > 0;
  const settings: Settings = {
    ...Object.fromEntries(SETTING_NAMES.map((name) => [name, options[name]])),
    quantity: quantities[0],
    frequenciesGHz: hasSpectrum ? [...frequenciesGHz] : undefined,
    edition: hasSpectrum ? spectroscopyOf(run.edition).edition : undefined,
    tolerance: checked(TOLERANCE, run.tolerance, 'tolerance'),
    verify: checkedSwitch(options.verify, 'verify'),
    dryAir: checkedSwitch(options.dryAir, 'dryAir'),
    region: given && {
      southDeg: given.southDeg,
      northDeg: given.northDeg,
      westDeg: given.westDeg,
      eastDeg: given.eastDeg,
    },
  };
  return { settings, grid: { latitudesDeg, longitudesDeg } };
}
