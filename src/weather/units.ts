import { STANDARD_GRAVITY_M_S2 } from '../air/geopotential.js';
import { ZERO_CELSIUS_K } from '../air/humidity.js';
import { textAttribute, type Variable } from '../formats/netcdf/types.js';

/** What turns a file's value into ours: `offset + scale * value`. */
export interface Conversion {
  readonly scale: number;
  readonly offset: number;
}

/** By spelling, as `conversionIn` looks it up. */
export type UnitTable = Readonly<Record<string, Conversion | undefined>>;

const spelled = (spellings: string, scale: number, offset = 0): UnitTable =>
  Object.fromEntries(spellings.split(' ').map((spelling) => [spelling, { scale, offset }]));

/** To hPa. */
export const PRESSURE_UNITS = {
  ...spelled('pa pascal pascals', 0.01),
  ...spelled('hpa hectopascal hectopascals mb mbar millibar millibars', 1),
  ...spelled('kpa', 10),
};

/** The natural logarithm of a pressure in Pa. Once that is undone, to hPa. */
export const LOG_PRESSURE_UNITS = spelled('lnpa ~ 1 numeric', 0.01);

/** To K. */
export const TEMPERATURE_UNITS = {
  ...spelled('k degk degreek degreesk kelvin kelvins degreeskelvin', 1),
  ...spelled('c °c degc degreec degreesc celsius degreecelsius degreescelsius', 1, ZERO_CELSIUS_K),
};

/** To geopotential km. */
export const HEIGHT_UNITS = {
  ...spelled('m2s-2 m2/s2 j/kg jkg-1', 1e-3 / STANDARD_GRAVITY_M_S2),
  ...spelled('m gpm meter meters metre metres', 1e-3),
  ...spelled('dam gpdm', 1e-2),
  ...spelled('km', 1),
};

/** To kg/kg. */
export const MASS_RATIO_UNITS = { ...spelled('1 kg/kg kgkg-1 g/g gg-1', 1), ...spelled('g/kg gkg-1 grams/kg', 1e-3) };

/** To a fraction. */
export const FRACTION_UNITS = { ...spelled('% percent percentage', 0.01), ...spelled('1 fraction 0-1', 1) };

/** NOMADS puts the units in brackets after the long name. */
export function statedUnits(variable: Pick<Variable, 'attributes'>): string {
  return textAttribute(variable, 'units') || (/\[(.*)\]$/.exec(textAttribute(variable, 'long_name'))?.[1] ?? '');
}

/** Spaces, case and the marks of powers do not count. */
export function conversionIn(table: UnitTable, units: string): Conversion | undefined {
  const spelling = units.toLowerCase().replace(/[\s*^+_.()]/g, '');
  return Object.hasOwn(table, spelling) ? table[spelling] : undefined;
}
