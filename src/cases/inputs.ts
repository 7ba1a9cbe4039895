import { WEIBULL_SCALE, WEIBULL_SHAPE } from '../approximate/statistical.js';
import * as Q from '../input/quantities.js';
import { BANDWIDTH, SIDEBAND } from '../path/instrument.js';
import { SCALE_HEIGHT } from '../refractivity/exponential.js';
import * as G from '../refractivity/gradients.js';
import { SURFACE_REFRACTIVITY } from '../refractivity/quantities.js';

/** Something that a column of cases may give. */
export interface Input {
  /** Its name in `--columns`. */
  readonly kind: string;
  /** Its header in the product's own tables. */
  readonly column: string;
  /** Absent if it is no number. */
  readonly quantity?: Q.Quantity;
  /** Of the inputs in one group, a case has at most one. */
  readonly group?: string;
}

const input = (kind: string, column: string, quantity?: Q.Quantity, group?: string): Input => ({
  kind,
  column,
  quantity,
  group,
});

const PERCENT: Q.Quantity = { label: 'percentage of the time', unit: '%', min: 0, max: 100 };
const MONTH: Q.Quantity = { label: 'month', unit: '', min: 1, max: 12 };
const named = (label: string, quantity: Q.Quantity): Q.Quantity => ({ ...quantity, label });

/** By the names of the library's options. Where several are lists, the later ones vary faster. */
// prettier-ignore
export const INPUTS = {
  time: input('time', 'time'),
  date: input('date', 'date'),
  atmosphere: input('atmosphere', 'atmosphere'),
  month: input('month', 'month', MONTH),
  latitudeDeg: input('lat', 'lat_deg', Q.LATITUDE),
  longitudeDeg: input('lon', 'lon_deg', Q.LONGITUDE),
  surfaceVapourDensityGM3: input('surface-vapour-density', 'surface_vapour_density_g_m3', named('vapour density at sea level', Q.VAPOUR_DENSITY)),
  totalPressureHPa: input('total-pressure', 'total_pressure_hpa', Q.TOTAL_PRESSURE, 'pressure'),
  dryPressureHPa: input('dry-pressure', 'dry_pressure_hpa', Q.DRY_PRESSURE, 'pressure'),
  temperatureK: input('temperature', 'temperature_k', Q.TEMPERATURE),
  vapourDensityGM3: input('vapour-density', 'vapour_density_g_m3', Q.VAPOUR_DENSITY, 'humidity'),
  vapourPressureHPa: input('vapour-pressure', 'vapour_pressure_hpa', Q.VAPOUR_PRESSURE, 'humidity'),
  dewPointK: input('dew-point', 'dew_point_k', Q.DEW_POINT, 'humidity'),
  relativeHumidityPercent: input('relative-humidity', 'relative_humidity_percent', Q.RELATIVE_HUMIDITY, 'humidity'),
  columnarVapourKgM2: input('columnar-vapour', 'columnar_vapour_kg_m2', Q.COLUMNAR_VAPOUR),
  meanTotalPressureHPa: input('mean-total-pressure', 'mean_total_pressure_hpa', named('mean total pressure', Q.TOTAL_PRESSURE)),
  meanTemperatureK: input('mean-temperature', 'mean_temperature_k', named('mean temperature', Q.TEMPERATURE)),
  meanVapourDensityGM3: input('mean-vapour-density', 'mean_vapour_density_g_m3', named('mean vapour density', Q.VAPOUR_DENSITY)),
  weibullScaleKgM2: input('weibull-scale', 'weibull_scale_kg_m2', WEIBULL_SCALE),
  weibullShape: input('weibull-shape', 'weibull_shape', WEIBULL_SHAPE),
  seaLevelRefractivityN: input('sea-level-refractivity', 'sea_level_refractivity_n', named('refractivity at sea level', SURFACE_REFRACTIVITY)),
  surfaceRefractivityN: input('surface-refractivity', 'surface_refractivity_n', SURFACE_REFRACTIVITY),
  surfaceHeightKm: input('surface-height', 'surface_height_km', named('surface height', Q.HEIGHT)),
  scaleHeightKm: input('scale-height', 'scale_height_km', SCALE_HEIGHT),
  knownGradientNPerKm: input('known-gradient', 'known_gradient_n_per_km', G.KNOWN_GRADIENT),
  medianGradientNPerKm: input('median-gradient', 'median_gradient_n_per_km', G.MEDIAN),
  gradientNPerKm: input('gradient', 'gradient_n_per_km', G.GRADIENT),
  surfaceEmissivity: input('surface-emissivity', 'surface_emissivity', Q.EMISSIVITY),
  surfaceTemperatureK: input('surface-temperature', 'surface_temperature_k', named('surface temperature', Q.TEMPERATURE)),
  percent: input('percent', 'percent', PERCENT),
  distanceKm: input('distance', 'distance_km', Q.DISTANCE),
  toHeightKm: input('to-height', 'to_height_km', named("far end's height", Q.HEIGHT)),
  heightKm: input('height', 'height_km', Q.HEIGHT),
  satelliteLongitudeDeg: input('satellite-longitude', 'satellite_longitude_deg', named("satellite's longitude", Q.LONGITUDE), 'direction'),
  elevationDeg: input('elevation', 'elevation_deg', named('apparent elevation', Q.ELEVATION), 'direction'),
  freeSpaceElevationDeg: input('free-space-elevation', 'free_space_elevation_deg', named('free-space elevation', Q.ELEVATION), 'direction'),
  sidebandGHz: input('sideband', 'sideband_ghz', SIDEBAND),
  bandwidthGHz: input('bandwidth', 'bandwidth_ghz', BANDWIDTH),
  frequencyGHz: input('frequency', 'frequency_ghz', Q.FREQUENCY),
};

export type InputKey = keyof typeof INPUTS;
export const INPUT_KEYS = Object.keys(INPUTS) as InputKey[];

/** The values of one case. A height may be `ground`; a time is ISO 8601 in UTC. */
export type CaseValues = {
  [Key in InputKey]?: Key extends 'time' | 'date' | 'atmosphere'
    ? string
    : Key extends 'heightKm' | 'toHeightKm'
      ? number | 'ground'
      : number;
};

export const labelOf = (key: InputKey): string => INPUTS[key].quantity?.label ?? key;

/** Whether a case can have only one of two inputs. */
export const areRivals = (a: InputKey, b: InputKey): boolean => (INPUTS[a].group ?? a) === (INPUTS[b].group ?? b);
