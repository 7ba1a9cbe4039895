import type { P676Edition } from '../../absorption/editions.js';
import type { SaturationPhase } from '../../air/humidity.js';
import type { P835Edition } from '../../atmosphere/editions.js';
import type { AtmosphereName } from '../../atmosphere/reference.js';
import type { BackendName } from '../../engine/types.js';
import type { MapQuantity } from '../../map/quantities.js';
import type { Zoom } from '../../plot/map-axes.js';

export const VIEWS = ['spectrum', 'heights', 'map', 'link', 'cases'] as const;
export type ViewName = (typeof VIEWS)[number];

export type Band = readonly [fromGHz: number, toGHz: number];

/** How a sounding is to be read. Each has the name of the library's option. */
export interface ProfileReading {
  readonly station: string | undefined;
  readonly columns: string | undefined;
  readonly aboveGround: boolean;
  readonly over: SaturationPhase | undefined;
  readonly dryAir: boolean;
  readonly surfacePressureHPa: number | undefined;
  readonly surfaceHeightKm: number | undefined;
}

/** How weather is to be read. It shares no setting with a sounding, so that neither file changes the other. */
export interface WeatherReading {
  /** As the command's flag writes them. */
  readonly fields: string | undefined;
  readonly member: number | undefined;
  readonly weatherOver: SaturationPhase | undefined;
  readonly weatherDryAir: boolean;
  readonly weatherSurfacePressureHPa: number | undefined;
}

/** What was measured at the station, to which the atmosphere is fitted. */
export interface StationSettings {
  readonly stationTemperatureK: number | undefined;
  readonly stationHumidityPercent: number | undefined;
  readonly stationPressureHPa: number | undefined;
  readonly columnarVapourKgM2: number | undefined;
}

export interface AirSettings extends ProfileReading, WeatherReading {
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
  readonly atmosphereEdition: P835Edition;
}

/** What absorbs along a ray, besides oxygen and water vapour. */
export interface AbsorberSettings {
  /** The next three settings describe a uniform cloud. `file` is the liquid water of a sounding or of weather. */
  readonly cloud: 'none' | 'uniform' | 'file';
  readonly columnarLiquidKgM2: number;
  readonly cloudBaseKm: number;
  readonly cloudTopKm: number;
  /** The names of one or more lists of lines, joined by slashes. */
  readonly lines: string | undefined;
  readonly columnarOzoneDU: number | undefined;
}

/** All that decides a curve, and so all that a pin keeps. */
export interface CurveSettings extends AirSettings, StationSettings, AbsorberSettings {
  /** The ray leaves at `elevationDeg`, or joins the station to a far end that is `distanceKm` away. */
  readonly aim: 'elevation' | 'ends';
  readonly elevationDeg: number;
  readonly distanceKm: number;
  readonly heightKm: number | undefined;
  readonly toHeightKm: number | undefined;
  readonly edition: P676Edition;
}

/** The air along a level link, and its length. */
export interface LinkSettings {
  readonly temperatureK: number;
  readonly relativeHumidityPercent: number;
  readonly totalPressureHPa: number;
  readonly liquidDensityGM3: number | undefined;
  readonly distanceKm: number;
}

/** A table of cases. Other settings give what its columns do not. */
export interface CasesSettings {
  readonly cases: string | undefined;
  /** The command that is done for each row. `ends` is `slant` with nothing but the table's far ends to aim it. */
  readonly casesMethod: 'slant' | 'specific' | 'ends';
  readonly casesColumns: string | undefined;
  readonly sheet: string | undefined;
}

export interface Settings extends CurveSettings, LinkSettings, CasesSettings {
  readonly view: ViewName;
  /** The marker on spectra, and the frequency of the map. */
  readonly frequencyGHz: number;
  readonly band: Band;
  readonly brightness: boolean;
  /** Brightness is on a radiometer's scale. */
  readonly radiometer: boolean;
  readonly opacity: boolean;
  /** The loss is also drawn at every time of the weather. */
  readonly series: boolean;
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

const DEFAULT_PROFILE_READING: ProfileReading = {
  station: undefined,
  columns: undefined,
  aboveGround: false,
  over: undefined,
  dryAir: false,
  surfacePressureHPa: undefined,
  surfaceHeightKm: undefined,
};

const DEFAULT_WEATHER_READING: WeatherReading = {
  fields: undefined,
  member: undefined,
  weatherOver: undefined,
  weatherDryAir: false,
  weatherSurfacePressureHPa: undefined,
};

export const NOT_MEASURED: StationSettings = {
  stationTemperatureK: undefined,
  stationHumidityPercent: undefined,
  stationPressureHPa: undefined,
  columnarVapourKgM2: undefined,
};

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
  ...DEFAULT_PROFILE_READING,
  ...DEFAULT_WEATHER_READING,
  atmosphereEdition: 7,
};

const CLEAR_AIR: AbsorberSettings = {
  cloud: 'none',
  columnarLiquidKgM2: 0.5,
  cloudBaseKm: 1,
  cloudTopKm: 2,
  lines: undefined,
  columnarOzoneDU: undefined,
};

export const DEFAULT_CURVE: CurveSettings = {
  ...DEFAULT_AIR,
  ...NOT_MEASURED,
  ...CLEAR_AIR,
  aim: 'elevation',
  elevationDeg: 30,
  distanceKm: 1,
  heightKm: undefined,
  toHeightKm: undefined,
  edition: 13,
};

const DEFAULT_LINK: LinkSettings = {
  temperatureK: 288.15,
  relativeHumidityPercent: 60,
  totalPressureHPa: 1013.25,
  liquidDensityGM3: undefined,
  distanceKm: DEFAULT_CURVE.distanceKm,
};

const NO_CASES: CasesSettings = {
  cases: undefined,
  casesMethod: 'slant',
  casesColumns: undefined,
  sheet: undefined,
};

export const DEFAULTS: Settings = {
  view: 'spectrum',
  frequencyGHz: 28,
  band: [1, 350],
  ...DEFAULT_CURVE,
  brightness: false,
  radiometer: false,
  opacity: false,
  series: false,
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
  ...NO_CASES,
  backend: 'auto',
  pins: [],
};

/** The settings that say how each kind of file is to be read. */
export const READING_NAMES = {
  profile: Object.keys(DEFAULT_PROFILE_READING) as readonly (keyof ProfileReading)[],
  weather: Object.keys(DEFAULT_WEATHER_READING) as readonly (keyof WeatherReading)[],
  cases: ['casesColumns', 'sheet'],
  lines: [],
} as const;

export const STATION_NAMES = Object.keys(NOT_MEASURED) as readonly (keyof StationSettings)[];
export const AIR_NAMES = Object.keys(DEFAULT_AIR) as readonly (keyof AirSettings)[];
export const ABSORBER_NAMES = Object.keys(CLEAR_AIR) as readonly (keyof AbsorberSettings)[];
export const CURVE_NAMES = Object.keys(DEFAULT_CURVE) as readonly (keyof CurveSettings)[];
export const CASES_NAMES = Object.keys(NO_CASES) as readonly (keyof CasesSettings)[];
export const LINK_NAMES = Object.keys(DEFAULT_LINK) as readonly (keyof LinkSettings)[];

/** The options that soundings and weather both take, for one of the two. Dry air has no humidity to be over anything. */
export function commonReading(
  air: AirSettings,
  kind: 'profile' | 'weather',
): Pick<ProfileReading, 'over' | 'dryAir' | 'surfacePressureHPa'> {
  const [over, dryAir, surfacePressureHPa] =
    kind === 'profile'
      ? [air.over, air.dryAir, air.surfacePressureHPa]
      : [air.weatherOver, air.weatherDryAir, air.weatherSurfacePressureHPa];
  return { over: dryAir ? undefined : over, dryAir, surfacePressureHPa };
}

/** Only a sounding, weather or a table of cases has liquid of its own. With none of them, that choice means no cloud. */
export function cloudIn({ cloud, atmosphere, view }: CurveSettings & { view?: ViewName }): CurveSettings['cloud'] {
  const hasFile = atmosphere === 'profile' || atmosphere === 'weather' || view === 'cases';
  return cloud === 'file' && !hasFile ? 'none' : cloud;
}

export function pick<T, Name extends keyof T>(source: T, names: readonly Name[]): Pick<T, Name> {
  return Object.fromEntries(names.map((name) => [name, source[name]])) as Pick<T, Name>;
}
