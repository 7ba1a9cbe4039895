import { textAttribute, type Variable } from '../formats/netcdf/types.js';
import { conversion, unitOf, unitsOf, type Conversion, type Family } from '../tables/units.js';

export type { Conversion };

/** The units that a field may be in: a family of the one table, those of a logarithm, or either measure of water. */
export type UnitTable = Family | 'logPressure' | 'water';

/** To hPa, K, geopotential km, kg/kg and a fraction. */
export const PRESSURE_UNITS = 'pressure';
export const TEMPERATURE_UNITS = 'temperature';
export const HEIGHT_UNITS = 'height';
export const MASS_RATIO_UNITS = 'massRatio';
export const FRACTION_UNITS = 'fraction';

/** The natural logarithm of a pressure in Pa. Once that is undone, to hPa. */
export const LOG_PRESSURE_UNITS = 'logPressure';

/** Drops of water come as a mixing ratio, to kg/kg, or as a density, to g/m3. */
export const WATER_UNITS = 'water';

export const unitsIn = (table: UnitTable): string[] =>
  table === 'logPressure' ? ['ln Pa'] : table === 'water' ? ['kg/kg', 'g/kg', 'g/m3', 'kg/m3'] : unitsOf(table);

/** NOMADS puts the units in brackets after the long name. */
export function statedUnits(variable: Pick<Variable, 'attributes'>): string {
  return textAttribute(variable, 'units') || (/\[(.*)\]$/.exec(textAttribute(variable, 'long_name'))?.[1] ?? '');
}

export function conversionIn(table: UnitTable, units: string): Conversion | undefined {
  if (table === 'logPressure')
    return /^(?:ln\W*pa\W*|~|1|numeric)$/i.test(units.trim()) ? conversion('pressure', 'Pa') : undefined;
  if (table === 'water') return conversionIn('massRatio', units) ?? conversionIn('density', units);
  const unit = unitOf(units, table);
  return unit && conversion(table, unit);
}
