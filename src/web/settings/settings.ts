import type { P676Edition } from '../../absorption/editions.js';
import type { P835Edition } from '../../atmosphere/editions.js';
import type { AtmosphereName } from '../../atmosphere/reference.js';
import type { BackendName } from '../../engine/types.js';
import type { MapQuantity } from '../../map/quantities.js';
import type { Zoom } from '../../plot/map-axes.js';

export const VIEWS = ['spectrum', 'heights', 'map', 'link'] as const;
export type ViewName = (typeof VIEWS)[number];

export type Band = readonly [fromGHz: number, toGHz: number];

export interface AirSettings {
  /** A reference atmosphere, the seasonal one of a latitude, the file `profile`, or a column of the file `weather`. */
  readonly atmosphere: AtmosphereName | 'seasonal' | 'profile' | 'weather';
  readonly surfaceVapourDensityGM3: number;
  readonly latitudeDeg: number;
  readonly longitudeDeg: number;
  readonly month: number;
  readonly profile: string | undefined;
  readonly profileTime: string | undefined;
  /** The names of one or more files, joined by slashes. */
  readonly weather: string | undefined;
  readonly weatherTime: string | undefined;
  readonly dryAir: boolean;
  readonly surfacePressureHPa: number | undefined;
  readonly surfaceHeightKm: number | undefined;
  readonly atmosphereEdition: P835Edition;
}

/** All that decides a curve, and so all that a pin keeps. */
export interface CurveSettings extends AirSettings {
  readonly elevationDeg: number;
  readonly heightKm: number | undefined;
  readonly toHeightKm: number | undefined;
  readonly edition: P676Edition;
}

/** The air along a level link, and its length. */
export interface LinkSettings {
  readonly temperatureK: number;
  readonly relativeHumidityPercent: number;
  readonly totalPressureHPa: number;
  readonly distanceKm: number;
}

export interface Settings extends CurveSettings, LinkSettings {
  readonly view: ViewName;
  /** The marker on spectra, and the frequency of the map. */
  readonly frequencyGHz: number;
  readonly band: Band;
  readonly brightness: boolean;
  /** The top of the heat map and the profile. */
  readonly topKm: number;
  readonly mapAir: 'seasonal' | 'global' | 'weather';
  readonly pointing: 'satellite' | 'elevation';
  readonly satelliteLongitudeDeg: number;
  readonly minElevationDeg: number | undefined;
  readonly quantity: MapQuantity;
  readonly stepDeg: number;
  readonly contours: boolean;
  readonly zoom: Zoom;
  readonly backend: BackendName;
  readonly pins: readonly CurveSettings[];
}

export type SettingName = Exclude<keyof Settings, 'pins'>;

export const MAX_PINS = 4;

// Addresses leave out whatever has its default, so changing one would change what a saved address shows.

export const NO_REMEDIES = { dryAir: false, surfacePressureHPa: undefined, surfaceHeightKm: undefined } as const;

/** A setting that makes up for something that a file lacks. */
export type Remedy = keyof typeof NO_REMEDIES;

const DEFAULT_AIR: AirSettings = {
  atmosphere: 'global',
  surfaceVapourDensityGM3: 7.5,
  latitudeDeg: 45,
  longitudeDeg: 10,
  month: 7,
  profile: undefined,
  profileTime: undefined,
  weather: undefined,
  weatherTime: undefined,
  ...NO_REMEDIES,
  atmosphereEdition: 7,
};

export const DEFAULT_CURVE: CurveSettings = {
  ...DEFAULT_AIR,
  elevationDeg: 30,
  heightKm: undefined,
  toHeightKm: undefined,
  edition: 13,
};

const DEFAULT_LINK: LinkSettings = {
  temperatureK: 288.15,
  relativeHumidityPercent: 60,
  totalPressureHPa: 1013.25,
  distanceKm: 1,
};

export const DEFAULTS: Settings = {
  view: 'spectrum',
  frequencyGHz: 28,
  band: [1, 350],
  ...DEFAULT_CURVE,
  brightness: false,
  topKm: 30,
  mapAir: 'seasonal',
  pointing: 'satellite',
  satelliteLongitudeDeg: 0,
  minElevationDeg: undefined,
  quantity: 'totalDb',
  stepDeg: 1,
  contours: false,
  zoom: { factor: 1, latitudeDeg: 0, longitudeDeg: 0 },
  ...DEFAULT_LINK,
  backend: 'auto',
  pins: [],
};

export const AIR_NAMES = Object.keys(DEFAULT_AIR) as readonly (keyof AirSettings)[];
export const CURVE_NAMES = Object.keys(DEFAULT_CURVE) as readonly (keyof CurveSettings)[];
export const LINK_NAMES = Object.keys(DEFAULT_LINK) as readonly (keyof LinkSettings)[];

export function pick<T, Name extends keyof T>(source: T, names: readonly Name[]): Pick<T, Name> {
  return Object.fromEntries(names.map((name) => [name, source[name]])) as Pick<T, Name>;
}
