import { P676_EDITIONS } from '../../absorption/editions.js';
import { SPACE_KM } from '../../atmosphere/atmosphere.js';
import { P835_EDITIONS } from '../../atmosphere/editions.js';
import { ATMOSPHERE_NAMES } from '../../atmosphere/reference.js';
import { ZERO_CELSIUS_K } from '../../air/humidity.js';
import { BACKEND_NAMES } from '../../engine/types.js';
import { parseValue } from '../../tables/values.js';
import { InputError, shown } from '../../quantities/errors.js';
import { checkedChoice } from '../../quantities/options.js';
import * as Q from '../../quantities/ranges.js';
import { MAP_QUANTITIES, QUANTITY_INFO } from '../../map/quantities.js';
import type { Zoom } from '../../plot/map-axes.js';
import { SATURATION_PHASES } from '../../air/parcel.js';
import { OPTIONS, type OptionKey } from '../../quantities/inputs.js';
import { MIN_SPAN_GHZ } from './band.js';
import { VIEWS, type Band, type SettingName, type Settings } from './settings.js';

/** A setting as text, the same in an address and in a control. */
export interface Field<T> {
  /** Its name in an address: that of the command's flag, where there is one. */
  readonly key: string;
  /** The text is not trusted. It throws an InputError for any that is not a value of this setting. */
  parse(text: string): T;
  format(value: T): string;
}

const MAX_NAME_LENGTH = 2000;

function ranged(key: string, quantity: Q.Quantity): Field<number> {
  return { key, parse: (text) => parseValue(text, quantity, key), format: String };
}

/** A number that is an input of the library, with its flag's name and its range, unless `own` narrows that. */
function number(option: OptionKey, own?: Partial<Q.Quantity>): Field<number> {
  return ranged(OPTIONS[option].flag, { ...(OPTIONS[option] as Q.Quantity), ...own });
}

/** Written as the command takes it, `15C`. */
function temperature(key: string): Field<number> {
  return {
    ...ranged(key, Q.TEMPERATURE),
    format: (kelvin) => `${Number((kelvin - ZERO_CELSIUS_K).toFixed(6))}C`,
    parse: (text) => Number(parseValue(text, Q.TEMPERATURE, key).toFixed(6)),
  };
}

function choice<T>(key: string, choices: readonly T[], format: (value: T) => string = String): Field<T> {
  const texts = choices.map(format);
  return { key, format, parse: (text) => choices[texts.indexOf(checkedChoice(key, text, texts, key))] };
}

const onOff = (key: string): Field<boolean> => choice(key, [false, true], (on) => (on ? '1' : '0'));

function name(key: string): Field<string> {
  const parse = (text: string): string => {
    if (text.length <= MAX_NAME_LENGTH) return text;
    throw new InputError(`${key} ${shown(text)} is longer than the limit of ${MAX_NAME_LENGTH} characters`, key);
  };
  return { key, parse, format: String };
}

function optional<T>({ key, parse, format }: Field<T>): Field<T | undefined> {
  return {
    key,
    parse: (text) => (text.trim() === '' ? undefined : parse(text)),
    format: (value) => (value === undefined ? '' : format(value)),
  };
}

function parseBand(text: string): Band {
  const edges = text.split(':');
  if (edges.length !== 2) throw new InputError(`band ${shown(text)} is not of the form from:to`, 'band');
  const [from, to] = edges.map((edge) => parseValue(edge, Q.FREQUENCY, 'band'));
  if (to - from >= 0.99 * MIN_SPAN_GHZ) return [from, to];
  throw new InputError(
    `the band must end at least ${MIN_SPAN_GHZ} GHz above its start, ${shown(from)} GHz, not at ${shown(to)} GHz`,
    'band',
  );
}

export const MAX_ZOOM = 256;
const ZOOM: Q.Quantity = { label: 'zoom', unit: '', min: 1, max: MAX_ZOOM };

function parseZoom(text: string): Zoom {
  const parts = text.split(':');
  if (parts.length !== 3)
    throw new InputError(`zoom ${shown(text)} is not of the form factor:latitude:longitude`, 'zoom');
  const [factor, latitudeDeg, longitudeDeg] = [ZOOM, Q.LATITUDE, Q.LONGITUDE].map((quantity, i) =>
    parseValue(parts[i], quantity, 'zoom'),
  );
  return { factor, latitudeDeg, longitudeDeg };
}

export const MONTHS = Array.from({ length: 12 }, (_, i) => i + 1);
/** The others need ITU's digital products, which the page may not carry. */
export const QUANTITIES = MAP_QUANTITIES.filter((quantity) => QUANTITY_INFO[quantity].needs !== 'climate');
export const STEPS_DEG = [5, 2, 1, 0.5];

const TOP: Q.Quantity = {
  label: 'top height',
  unit: 'km',
  min: 0.1,
  max: SPACE_KM,
  slip: (value) => (value > SPACE_KM ? `metres (${shown(value / 1e3)} km)` : undefined),
};

export const FIELDS: { readonly [Name in SettingName]: Field<Settings[Name]> } = {
  view: choice('view', VIEWS),
  frequencyGHz: number('frequencyGHz'),
  band: { key: 'band', parse: parseBand, format: (band) => band.join(':') },
  atmosphere: choice('atmosphere', [...ATMOSPHERE_NAMES, 'seasonal', 'profile', 'weather']),
  surfaceVapourDensityGM3: number('surfaceVapourDensityGM3', { max: 100, slip: undefined }),
  latitudeDeg: number('latitudeDeg'),
  longitudeDeg: number('longitudeDeg'),
  month: choice('month', MONTHS),
  profile: optional(name('profile')),
  profileTime: optional(name('profile-time')),
  weather: optional(name('weather')),
  weatherTime: optional(name('weather-time')),
  station: optional(name('station')),
  columns: optional(name('columns')),
  aboveGround: onOff('above-ground'),
  fields: optional(name('fields')),
  member: optional(number('member')),
  weatherOver: optional(choice('weather-over', SATURATION_PHASES)),
  weatherDryAir: onOff('weather-dry-air'),
  weatherSurfacePressureHPa: optional(ranged('weather-surface-pressure', Q.TOTAL_PRESSURE)),
  over: optional(choice('over', SATURATION_PHASES)),
  dryAir: onOff('dry-air'),
  surfacePressureHPa: optional(number('surfacePressureHPa')),
  surfaceHeightKm: optional(number('surfaceHeightKm')),
  cloud: choice('cloud', ['none', 'uniform', 'file']),
  columnarLiquidKgM2: number('columnarLiquidKgM2'),
  cloudBaseKm: number('cloudBaseKm'),
  cloudTopKm: number('cloudTopKm'),
  lines: optional(name('lines')),
  columnarOzoneDU: optional(number('columnarOzoneDU')),
  aim: choice('aim', ['elevation', 'ends']),
  elevationDeg: number('elevationDeg'),
  heightKm: optional(number('heightKm')),
  toHeightKm: optional(number('toHeightKm')),
  stationTemperatureK: optional(temperature('station-temperature')),
  stationHumidityPercent: optional(ranged('station-humidity', Q.RELATIVE_HUMIDITY)),
  stationPressureHPa: optional(ranged('station-pressure', Q.TOTAL_PRESSURE)),
  columnarVapourKgM2: optional(number('columnarVapourKgM2')),
  brightness: onOff('brightness'),
  radiometer: onOff('radiometer'),
  opacity: onOff('opacity'),
  series: onOff('series'),
  topKm: ranged('top', TOP),
  mapAir: choice('map-air', ['seasonal', 'global', 'weather']),
  pointing: choice('pointing', ['satellite', 'elevation']),
  satelliteLongitudeDeg: number('satelliteLongitudeDeg'),
  minElevationDeg: optional(number('minElevationDeg')),
  quantity: choice('quantity', QUANTITIES, (quantity) => QUANTITY_INFO[quantity].flag),
  stepDeg: choice('step', STEPS_DEG),
  contours: onOff('contours'),
  zoom: { key: 'zoom', parse: parseZoom, format: (zoom) => `${zoom.factor}:${zoom.latitudeDeg}:${zoom.longitudeDeg}` },
  temperatureK: temperature('temperature'),
  relativeHumidityPercent: number('relativeHumidityPercent'),
  totalPressureHPa: number('totalPressureHPa'),
  liquidDensityGM3: optional(number('liquidDensityGM3')),
  distanceKm: number('distanceKm', { min: 0.001 }),
  cases: optional(name('cases')),
  casesMethod: choice('cases-of', ['slant', 'specific', 'ends']),
  casesColumns: optional(name('cases-columns')),
  sheet: optional(name('sheet')),
  edition: choice('edition', P676_EDITIONS),
  atmosphereEdition: choice('atmosphere-edition', P835_EDITIONS),
  backend: choice('backend', BACKEND_NAMES),
};

export function textOf(setting: SettingName, value: unknown): string {
  return (FIELDS[setting] as Field<unknown>).format(value);
}
