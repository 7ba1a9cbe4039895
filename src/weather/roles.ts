import { InputError, shown } from '../input/errors.js';
import { textAttribute, type Variable } from '../formats/netcdf/types.js';
import * as U from './units.js';

/** How the weather centres and the common converters name one physical field. */
interface Role {
  readonly label: string;
  readonly onLevels: boolean;
  /** Matches the variable's name, or its CF standard name or long name with `_` for spaces. */
  readonly names: RegExp;
  readonly units: U.UnitTable;
  /** For a variable that states none. */
  readonly usualUnits: (name: string) => string;
}

/** After a name, GRIB converters put the kind of level. */
const onLevels = (label: string, names: string, units: U.UnitTable, usual: Role['usualUnits']): Role => ({
  label,
  units,
  usualUnits: usual,
  onLevels: true,
  names: new RegExp(`^(${names})(prs|_isobaric|_p0_l100_\\w+|_\\w*isbl\\w*)?$`, 'i'),
});

const atSurface = (label: string, names: string, units: U.UnitTable, usual: Role['usualUnits']): Role => ({
  label,
  units,
  usualUnits: usual,
  onLevels: false,
  names: new RegExp(`^(${names})(sfc|_surface|_p0_l1_\\w+|_\\w*sfc\\w*)?$`, 'i'),
});

const heightUnits = (name: string): string =>
  /^(z|var129|phis|(surface_)?geopotential(_at_surface)?)$/i.test(name) ? 'm2s-2' : 'm';

// var130 and its like are the numbers of ECMWF's GRIB 1 table, which cdo leaves as names.
export const ROLES = {
  temperature: onLevels('temperature', 't|ta|var130|air|tmp|temp|(air_)?temperature', U.TEMPERATURE_UNITS, () => 'k'),
  height: onLevels('geopotential', 'z|z3|var129|zg|h|gh|hgt|geopotential(_height)?', U.HEIGHT_UNITS, heightUnits),
  specificHumidity: onLevels(
    'specific humidity',
    'q|qv|var133|hus|shum|spfh|spf_h|specific_humidity',
    U.MASS_RATIO_UNITS,
    () => '1',
  ),
  dewPoint: onLevels('dew point', 'td|dpt|dew_?point(_temperature)?', U.TEMPERATURE_UNITS, () => 'k'),
  mixingRatio: onLevels('mixing ratio', 'mixr|qvapor|humidity_mixing_ratio', U.MASS_RATIO_UNITS, () => '1'),
  relativeHumidity: onLevels(
    'relative humidity',
    'r|rh|var157|r_h|hur|rhum|relhum|relative_humidity',
    U.FRACTION_UNITS,
    () => '%',
  ),
  surfacePressure: atSurface(
    'surface pressure',
    'sp|ps|var134|psfc|pres|pressfc|pressure_surface|surface_(air_)?pressure',
    U.PRESSURE_UNITS,
    () => 'pa',
  ),
  surfaceHeight: atSurface(
    'surface geopotential',
    'z|var129|phis|hgt|orog|orography|geopotential(_at_surface)?|geopotential_height_surface|surface_(altitude|geopotential(_height)?)',
    U.HEIGHT_UNITS,
    heightUnits,
  ),
};

export type RoleName = keyof typeof ROLES;

/** In the order of preference. */
export const HUMIDITY_ROLES = ['specificHumidity', 'dewPoint', 'mixingRatio', 'relativeHumidity'] as const;
export type HumidityRole = (typeof HUMIDITY_ROLES)[number];

/** A field at the tropopause or on one pressure level has the surface's shape and, often, its names. */
const ALOFT = /trop|isobaric|pressure_level|plev|cloud|max_?wind|sea.level/i;

export function playsRole(variable: Variable, role: RoleName, hasLevels: boolean): boolean {
  const { names, onLevels } = ROLES[role];
  const [standard, long, coordinates] = ['standard_name', 'long_name', 'coordinates'].map((key) =>
    textAttribute(variable, key),
  );
  if (hasLevels !== onLevels || (!onLevels && ALOFT.test(`${variable.name} ${long} ${coordinates}`))) return false;
  return [variable.name, standard, long.replaceAll(' ', '_')].some((name) => names.test(name));
}

export function conversionOf(fileName: string, variable: Variable, role: RoleName): U.Conversion {
  const { label, units, usualUnits } = ROLES[role];
  const spelling = U.unitsOf(variable) || usualUnits(variable.name);
  const conversion = Object.hasOwn(units, spelling) && units[spelling];
  if (conversion) return conversion;
  throw new InputError(
    `${fileName} gives ${label} (${variable.name}) in ${shown(textAttribute(variable, 'units') || spelling)}, ` +
      `not in one of ${Object.keys(units).join(', ')}`,
  );
}
