// The columns of the commands whose results are records, in their order. A result has only some of them.
import type { Part } from '../absorption/parts.js';
import { columnOf, type ColumnKey } from '../quantities/results.js';

// prettier-ignore
export const APPROXIMATE_COLUMNS: readonly ColumnKey[] = [
  'frequencyGHz', 'elevationDeg', 'percent', 'totalDb', 'oxygenDb',
  'waterVapourDb', 'cloudDb', 'totalDbPerKm', 'oxygenDbPerKm', 'waterVapourDbPerKm', 'oxygenHeightKm',
  'waterVapourHeightKm', 'heightKm', 'totalPressureHPa', 'temperatureK', 'vapourDensityGM3',
  'columnarVapourKgM2', 'columnarLiquidKgM2', 'status', 'freeSpaceElevationDeg', 'meanTotalPressureHPa', 'meanTemperatureK',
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

/** Those of `specific`. `added` are the parts besides oxygen and water vapour. */
export function specificColumns(asked: {
  hasDistance: boolean;
  hasHeight?: boolean;
  opacity?: boolean;
  added?: readonly Part[];
}): string[] {
  const { added = [] } = asked;
  const keys: ColumnKey[] = ['frequencyGHz', 'totalDbPerKm', 'oxygenDbPerKm', 'waterVapourDbPerKm'];
  keys.push(...added.map((part) => `${part}DbPerKm` as const), 'phaseDegPerKm');
  if (asked.hasDistance) keys.push('totalDb', ...added.map((part) => `${part}Db` as const));
  if (asked.hasHeight) keys.push('heightKm');
  if (asked.opacity) keys.push('opacityNp', 'transmission');
  return keys.map(columnOf);
}
