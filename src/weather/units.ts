import { STANDARD_GRAVITY_M_S2 } from '../air/geopotential.js';
import { ZERO_CELSIUS_K } from '../air/humidity.js';
import { textAttribute, type Variable } from '../formats/netcdf/types.js';

/** What turns a file's value into ours: `offset + scale * value`. */
export interface Conversion {
  readonly scale: number;
  readonly offset: number;
}

/** By spelling, as `unitsOf` gives it. */
export type UnitTable = Readonly<Record<string, Conversion | undefined>>;

const spelled = (spellings: string, scale: number, offset = 0): UnitTable =>
  Object.fromEntries(spellings.split(' ').map((spelling) => [spelling, { scale, offset }]));

/** To hPa. */
export const PRESSURE_UNITS = {
  ...spelled('pa pascal pascals', 0.01),
  ...spelled('hpa hectopascal hectopascals mb mbar millibar millibars', 1),
  ...spelled('kpa', 10),
};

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

/** A variable's units without spaces, case or powers' marks. NOMADS puts them in brackets after the long name. */
export function unitsOf(variable: Variable): string {
  const units = textAttribute(variable, 'units') || (/\[(.*)\]$/.exec(textAttribute(variable, 'long_name'))?.[1] ?? '');
  return units.toLowerCase().replace(/[\s*^+_.()]/g, '');
}
