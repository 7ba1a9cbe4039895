// The columns of the commands whose results are records, in their order. A result has only some of them.
import { columnOf, type ColumnKey } from '../quantities/results.js';

// prettier-ignore
export const APPROXIMATE_COLUMNS: readonly ColumnKey[] = [
  'frequencyGHz', 'elevationDeg', 'percent', 'totalDb', 'oxygenDb',
  'waterVapourDb', 'totalDbPerKm', 'oxygenDbPerKm', 'waterVapourDbPerKm', 'oxygenHeightKm',
  'waterVapourHeightKm', 'heightKm', 'totalPressureHPa', 'temperatureK', 'vapourDensityGM3',
  'columnarVapourKgM2', 'status', 'freeSpaceElevationDeg', 'meanTotalPressureHPa', 'meanTemperatureK',
  'meanVapourDensityGM3',
];

// prettier-ignore
export const REFRACTIVITY_COLUMNS: readonly ColumnKey[] = [
  'heightKm', 'refractivityN', 'dryN', 'wetN', 'approximateN',
  'modifiedRefractivityM', 'gradientNPerKm', 'gradient1KmNPerKm', 'seaLevelRefractivityN', 'percent',
  'medianGradientNPerKm', 'totalPressureHPa', 'dryPressureHPa', 'temperatureK', 'vapourDensityGM3',
  'vapourPressureHPa', 'saturationPressureHPa', 'relativeHumidityPercent', 'dewPointK', 'dryDensityGM3',
  'exponentialDryDensityGM3',
];

/** Those of `climate` that repeat its inputs. */
export const CLIMATE_INPUT_COLUMNS: readonly ColumnKey[] = [
  'latitudeDeg',
  'longitudeDeg',
  'percent',
  'month',
  'heightKm',
];

/** Those of `specific`. */
export function specificColumns(asked: { hasDistance: boolean; hasHeight?: boolean; opacity?: boolean }): string[] {
  const keys: ColumnKey[] = ['frequencyGHz', 'totalDbPerKm', 'oxygenDbPerKm', 'waterVapourDbPerKm', 'phaseDegPerKm'];
  if (asked.hasDistance) keys.push('totalDb');
  if (asked.hasHeight) keys.push('heightKm');
  if (asked.opacity) keys.push('opacityNp', 'transmission');
  return keys.map(columnOf);
}
