// One row for each input, under the name of the library's option. The command's flags and help, the columns of cases and the
// page's fields are all made from these rows.
import { shown } from './errors.js';
import * as Q from './ranges.js';

/** A number has a label, a unit and a range. Any other value has `takes`, and a switch has neither. */
export interface Input extends Partial<Q.Quantity> {
  /** Its flag, without the dashes. It is also its name in `--columns` and in the page's address. */
  readonly flag: string;
  /** A command may word it otherwise. */
  readonly help: string;
  /** Its header in the product's own tables. */
  readonly column?: string;
  /** The library's option where it takes a list, if that has another name. */
  readonly plural?: string;
  /** The most values in a list. */
  readonly most?: number;
  /** What follows the flag, as the help shows it. */
  readonly takes?: string;
  readonly isWhole?: true;
  /** The word `ground` may stand for the number. */
  readonly mayBeGround?: true;
  /** Of the inputs in one group, a case has at most one. */
  readonly group?: string;
  /** Its usual names in a header, besides its flag and its column: a pattern of lower-case letters and digits. */
  readonly names?: string;
  /** Or its row in `tables/vocabulary.ts`, if that is not named as its flag. That file has the names that need more care. */
  readonly holds?: string;
  /** A column of cases with such a name passes through, unless it is asked for. */
  readonly onRequest?: true;
}

const rows = <Rows extends Record<string, Input>>(all: Rows): { readonly [Key in keyof Rows]: Rows[Key] & Input } =>
  all;

const CHANNEL: Q.Quantity = {
  label: 'bandwidth',
  unit: 'GHz',
  min: 0,
  max: 100,
  slip: (value) =>
    value >= 1e6 ? `Hz (${shown(value / 1e9)} GHz)` : value > 0 ? `MHz (${shown(value / 1e3)} GHz)` : undefined,
};

const GRADIENT: Q.Quantity = { label: 'gradient', unit: 'N/km', min: -2000, max: 2000 };

const unsigned = (value: number): string | undefined =>
  value >= 10 ? `a decrease; the gradient is signed (${shown(-value)} N/km)` : undefined;

/** What a column of cases may give. Where several are lists, the later ones vary faster. */
// prettier-ignore
export const INPUTS = rows({
  time: { flag: 'time', column: 'time', takes: '<utc>', help: 'picks one of many in a file, as in 2015-01-23T12; or all' },
  date: { flag: 'date', column: 'date', takes: '<utc>', help: 'the day of a time that has only its hour' },
  atmosphere: { flag: 'atmosphere', column: 'atmosphere', takes: '<name>', help: 'one of P.835 (default: global)' },
  month: { flag: 'month', column: 'month', label: 'month', unit: '', min: 1, max: 12, isWhole: true,
    help: 'with --lat, the season; in a file, picks by month' },
  latitudeDeg: { flag: 'lat', column: 'lat_deg', ...Q.LATITUDE, holds: 'latitude',
    help: "of the place (40.4, 33.9S); with --month, P.835's seasonal atmosphere there" },
  longitudeDeg: { flag: 'lon', column: 'lon_deg', ...Q.LONGITUDE, holds: 'longitude',
    help: 'of the place (-4.25, 4.25W): in a weather file, a folder of stations or the topography' },
  surfaceVapourDensityGM3: { flag: 'surface-vapour-density', column: 'surface_vapour_density_g_m3', ...Q.VAPOUR_DENSITY, label: 'vapour density at sea level',
    help: 'of global, at sea level (default: 7.5)' },

  totalPressureHPa: { flag: 'total-pressure', column: 'total_pressure_hpa', ...Q.TOTAL_PRESSURE, group: 'pressure', holds: 'pressure',
    help: 'what a barometer reads' },
  dryPressureHPa: { flag: 'dry-pressure', column: 'dry_pressure_hpa', ...Q.DRY_PRESSURE, group: 'pressure', holds: 'pressure',
    help: 'or the total less the vapour pressure' },
  temperatureK: { flag: 'temperature', column: 'temperature_k', ...Q.TEMPERATURE,
    help: 'of the air, such as 288.15 or 15C' },
  vapourDensityGM3: { flag: 'vapour-density', column: 'vapour_density_g_m3', ...Q.VAPOUR_DENSITY, group: 'humidity',
    help: 'the humidity as a density' },
  vapourPressureHPa: { flag: 'vapour-pressure', column: 'vapour_pressure_hpa', ...Q.VAPOUR_PRESSURE, group: 'humidity',
    help: 'or as a partial pressure' },
  dewPointK: { flag: 'dew-point', column: 'dew_point_k', ...Q.DEW_POINT, group: 'humidity',
    help: 'or as a dew point' },
  relativeHumidityPercent: { flag: 'relative-humidity', column: 'relative_humidity_percent', ...Q.RELATIVE_HUMIDITY, group: 'humidity',
    help: 'or as a percentage of saturation' },
  columnarVapourKgM2: { flag: 'columnar-vapour', column: 'columnar_vapour_kg_m2', ...Q.COLUMNAR_VAPOUR, most: 100_000,
    help: 'the precipitable water (PWV) above the station, such as 1mm' },

  liquidDensityGM3: { flag: 'liquid-density', column: 'liquid_density_g_m3', ...Q.LIQUID_DENSITY, onRequest: true,
    help: 'of fog or cloud: 0.05 in a medium fog, 0.5 in a thick one' },
  columnarLiquidKgM2: { flag: 'columnar-liquid', column: 'columnar_liquid_kg_m2', ...Q.COLUMNAR_LIQUID, onRequest: true,
    names: 'lwp|ilw|tclw|tcclw|(cloud)?liquid(water)?path|(columnar|integrated|totalcolumn)(cloud)?liquid(water)?(content)?',
    help: 'the liquid water of a uniform cloud, such as 0.5mm' },
  cloudBaseKm: { flag: 'cloud-base', column: 'cloud_base_km', ...Q.CLOUD_HEIGHT, label: "cloud's base", onRequest: true, names: 'cloudbase(height|altitude)',
    help: "that cloud's base, above sea level" },
  cloudTopKm: { flag: 'cloud-top', column: 'cloud_top_km', ...Q.CLOUD_HEIGHT, label: "cloud's top", onRequest: true, names: 'cloudtop(height|altitude)',
    help: 'and its top' },
  columnarOzoneDU: { flag: 'columnar-ozone', column: 'columnar_ozone_du', ...Q.COLUMNAR_OZONE, onRequest: true,
    help: 'with --lines of ozone, its whole column in Dobson units (default: 345.5)' },

  meanTotalPressureHPa: { flag: 'mean-total-pressure', column: 'mean_total_pressure_hpa', ...Q.TOTAL_PRESSURE, label: 'mean total pressure',
    help: "for edition 13's statistical methods" },
  meanTemperatureK: { flag: 'mean-temperature', column: 'mean_temperature_k', ...Q.TEMPERATURE, label: 'mean temperature',
    help: 'likewise' },
  meanVapourDensityGM3: { flag: 'mean-vapour-density', column: 'mean_vapour_density_g_m3', ...Q.VAPOUR_DENSITY, label: 'mean vapour density',
    help: 'likewise' },
  weibullScaleKgM2: { flag: 'weibull-scale', column: 'weibull_scale_kg_m2', ...Q.COLUMNAR_VAPOUR, label: 'Weibull scale',
    help: "of the columnar vapour's distribution" },
  weibullShape: { flag: 'weibull-shape', column: 'weibull_shape', label: 'Weibull shape', unit: '', min: 0.1, max: 100,
    help: 'likewise' },

  seaLevelRefractivityN: { flag: 'sea-level-refractivity', column: 'sea_level_refractivity_n', ...Q.SURFACE_REFRACTIVITY, label: 'refractivity at sea level',
    help: 'its value there (default: 315)' },
  surfaceRefractivityN: { flag: 'surface-refractivity', column: 'surface_refractivity_n', ...Q.SURFACE_REFRACTIVITY,
    help: 'or that at --surface-height' },
  surfaceHeightKm: { flag: 'surface-height', column: 'surface_height_km', ...Q.HEIGHT, label: 'surface height',
    help: 'for a profile with no heights, or with --above-ground' },
  scaleHeightKm: { flag: 'scale-height', column: 'scale_height_km', ...Q.AIR_HEIGHT, label: 'scale height', min: 1,
    help: 'of the exponential profile (default: 7.35)' },
  knownGradientNPerKm: { flag: 'known-gradient', column: 'known_gradient_n_per_km', ...GRADIENT, label: 'known gradient', max: -10, slip: unsigned,
    help: 'for --percent (default: -100)' },
  medianGradientNPerKm: { flag: 'median-gradient', column: 'median_gradient_n_per_km', ...GRADIENT, label: 'median gradient',
    help: 'in place of --percent' },
  gradientNPerKm: { flag: 'gradient', column: 'gradient_n_per_km', ...GRADIENT, most: 200_000,
    help: 'gives the percentage of the time at or below each' },

  surfaceEmissivity: { flag: 'surface-emissivity', column: 'surface_emissivity', ...Q.EMISSIVITY, names: 'emissivity',
    help: 'for upwelling (default: 0.95)' },
  surfaceTemperatureK: { flag: 'surface-temperature', column: 'surface_temperature_k', ...Q.TEMPERATURE, label: 'surface temperature',
    help: 'for upwelling (default: 290)' },
  percent: { flag: 'percent', column: 'percent', plural: 'percents', label: 'percentage of the time', unit: '%', min: 0, max: 100,
    help: 'of the time for which the value is exceeded' },

  toLatitudeDeg: { flag: 'to-lat', column: 'to_lat_deg', ...Q.LATITUDE, label: "far end's latitude", onRequest: true,
    names: '(to|target|end|farend)(lat|latitude)', help: 'or where the far end is, seen from --lat and --lon' },
  toLongitudeDeg: { flag: 'to-lon', column: 'to_lon_deg', ...Q.LONGITUDE, label: "far end's longitude", onRequest: true,
    names: '(to|target|end|farend)(lon|long|lng|longitude)', help: 'likewise' },
  distanceKm: { flag: 'distance', column: 'distance_km', plural: 'distancesKm', ...Q.DISTANCE, most: 100_000,
    help: 'the length of a level path' },
  toHeightKm: { flag: 'to-height', column: 'to_height_km', plural: 'toHeightsKm', ...Q.HEIGHT, label: "far end's height", mayBeGround: true, most: 100_000,
    help: "the far end's, higher or lower; or ground (default: space)" },
  heightKm: { flag: 'height', column: 'height_km', plural: 'heightsKm', ...Q.HEIGHT, mayBeGround: true, most: 100_000,
    help: "the station's, above sea level; or ground (default: the atmosphere's)" },
  satelliteLongitudeDeg: { flag: 'satellite-longitude', column: 'satellite_longitude_deg', ...Q.LONGITUDE, label: "satellite's longitude", group: 'direction',
    help: 'or, from --lat and --lon, the geostationary satellite there (13, -75, 75W)' },
  elevationDeg: { flag: 'elevation', column: 'elevation_deg', plural: 'elevationsDeg', ...Q.ELEVATION, label: 'apparent elevation', group: 'direction', most: 1_000_000,
    help: 'apparent elevations, negative below the horizontal' },
  freeSpaceElevationDeg: { flag: 'free-space-elevation', column: 'free_space_elevation_deg', plural: 'freeSpaceElevationsDeg', ...Q.ELEVATION, label: 'free-space elevation', group: 'direction', most: 1_000_000,
    help: 'or those of the straight line, as orbits give them' },
  rangeKm: { flag: 'range', column: 'range_km', plural: 'rangesKm', ...Q.RANGE, most: 250_000, onRequest: true,
    help: "with --elevation, the loss to each of these lengths along the ray: a radar's gates" },
  sidebandGHz: { flag: 'sideband', column: 'sideband_ghz', plural: 'sidebandsGHz', ...CHANNEL, label: 'sideband offset', names: '(sideband|if)offset', most: 1000,
    help: 'or over two such, this far to either side' },
  bandwidthGHz: { flag: 'bandwidth', column: 'bandwidth_ghz', plural: 'bandwidthsGHz', ...CHANNEL, names: 'bw', most: 1000,
    help: 'average over a flat channel this wide about each frequency' },
  frequencyGHz: { flag: 'freq', column: 'frequency_ghz', plural: 'frequenciesGHz', ...Q.FREQUENCY, holds: 'frequency',
    help: 'frequencies, as in 22,28,60 or 1:1000:0.5' },
});

/** What holds for a whole run, and so is no column. */
// prettier-ignore
export const SETTINGS = rows({
  opacity: { flag: 'opacity', help: 'opacity in nepers, and transmission' },
  brightness: { flag: 'brightness', help: 'downwelling and upwelling brightness temperature' },
  radiometer: { flag: 'radiometer', help: "those, and Tb on Planck's scale, as a radiometer reports it" },
  meanRadiating: { flag: 'mean-radiating', help: "the sky's mean radiating temperature" },
  jacobians: { flag: 'jacobians', takes: '[heights]',
    help: "a row for each height: how Tb follows the temperature and vapour there (default: the profile's levels, or each km to 30)" },
  phase: { flag: 'phase', help: 'phase dispersion' },
  geometry: { flag: 'geometry', help: 'free-space and reciprocal elevation, grazing and trapping height' },
  layers: { flag: 'layers', help: 'a row for the loss in each layer; with --brightness, its weights' },
  exponential: { flag: 'exponential', help: 'the exponential profile, which the next three flags also choose' },
  minStrengthMUnits: { flag: 'min-strength', label: 'least strength', unit: 'M-units', min: 0, max: 1000, help: 'leave out weaker ducts (default: 0)' },

  atmosphereEdition: { flag: 'atmosphere-edition', takes: '<number>', help: 'of P.835 (default: 7)' },
  profile: { flag: 'profile', takes: '<file>', help: 'a sounding or table of levels, or a folder of P.835 stations' },
  station: { flag: 'station', takes: '<code>', help: 'picks a station, by its code or name' },
  stations: { flag: 'stations', takes: '<file>', help: "the station list of P.835's radiosonde set" },
  columns: { flag: 'columns', takes: '<list>', help: "a table's columns, as in pressure:hPa,temp:C,-,rh or T2=temperature:F" },
  aboveGround: { flag: 'above-ground', help: "the profile's heights count from the ground" },
  surfacePressureHPa: { flag: 'surface-pressure', ...Q.TOTAL_PRESSURE, help: 'for a table with no pressures, or --weather with no heights' },
  dryAir: { flag: 'dry-air', help: "take a file's air as dry, as one without humidity needs" },
  over: { flag: 'over', takes: '<surface>', help: "what a relative humidity refers to (default: water, or a weather model's own)" },
  weather: { flag: 'weather', takes: '<files...>', help: 'NetCDF, GRIB or Zarr (ERA5, GFS, IFS, MERRA-2, WRF), or P.835 Annex 3: files, zips, folders or patterns' },
  surface: { flag: 'surface', takes: '<files...>', help: 'files with the surface pressure or geopotential for --weather' },
  member: { flag: 'member', label: 'ensemble member', unit: '', min: 0, max: 1e6, isWhole: true, takes: '<n>', help: 'of an ensemble in --weather' },
  fields: { flag: 'fields', takes: '<list>', help: 'chooses variables of --weather, as in humidity=r,surface-pressure=none' },
  cloud: { flag: 'cloud', help: "take in the file's own liquid water" },
  lines: { flag: 'lines', takes: '<files...>', help: "lines of ozone or carbon monoxide, from HITRAN or Rosenkranz's list" },
  data: { flag: 'data', takes: '<folder>', help: "ITU's digital products (default: $SKYLOSS_DATA, else your data folder)" },
  maps: { flag: 'maps', takes: '<name>', help: "which of ITU's maps give the air at a site (default: p836)" },
  cases: { flag: 'cases', takes: '<file>', help: 'one case a row, whose columns stand for flags: CSV, text, JSON, Excel, or - for standard input' },
  sheet: { flag: 'sheet', takes: '<name>', help: 'of a workbook of cases (default: the one with the most known columns)' },

  quantity: { flag: 'quantity', plural: 'quantities', takes: '<names>', help: 'one or more of' },
  minElevationDeg: { flag: 'min-elevation', ...Q.ELEVATION, label: 'least elevation', help: 'of the satellite; cells that see it lower get no value' },
  region: { flag: 'region', takes: '<edges>', help: 'south,north,west,east, as in 35,60,-10,30; it may cross the date line' },
  stepDeg: { flag: 'step', label: 'step', unit: 'degrees', min: 0.001, max: 180, help: "of the grid (default: 1, or a weather file's own grid)" },
  interpolate: { flag: 'interpolate', help: 'with --step: bilinear between four columns of --weather, not the nearest one' },

  edition: { flag: 'edition', takes: '<number>', help: 'of P.676 (default: 13)' },
  backend: { flag: 'backend', takes: '<name>', help: 'what computes (default: auto)' },
  threads: { flag: 'threads', label: 'threads', unit: '', min: 1, max: 256, isWhole: true, takes: '<count>', help: 'for simd (default: one a core)' },
  tolerance: { flag: 'tolerance', ...Q.TOLERANCE, takes: '<ratio>', help: 'error allowed against reference; 0 takes no short cut' },
  verify: { flag: 'verify', help: 'compute every result again by reference, and print the largest difference' },
});

export const OPTIONS = { ...INPUTS, ...SETTINGS };

export type InputKey = keyof typeof INPUTS;
export type OptionKey = keyof typeof OPTIONS;

export const INPUT_KEYS = Object.keys(INPUTS) as InputKey[];

/** The type of one value of an option. */
export type ValueOf<Key extends OptionKey, Row = (typeof OPTIONS)[Key]> = Row extends Q.Quantity
  ? number | (Row extends { mayBeGround: true } ? 'ground' : never)
  : Row extends { takes: string }
    ? string
    : boolean;

/** The values of one case. A time is ISO 8601 in UTC. */
export type CaseValues = { [Key in InputKey]?: ValueOf<Key> };

/** The range of an option that is a number. */
export const rangeOf = (key: OptionKey): Q.Quantity | undefined =>
  OPTIONS[key].min === undefined ? undefined : (OPTIONS[key] as Q.Quantity);

export const flagOf = (key: OptionKey): string => `--${OPTIONS[key].flag}`;

export const labelOf = (key: InputKey): string => INPUTS[key].label ?? key;

/** Whether a case can have only one of two inputs. */
export const areRivals = (a: InputKey, b: InputKey): boolean => (INPUTS[a].group ?? a) === (INPUTS[b].group ?? b);
