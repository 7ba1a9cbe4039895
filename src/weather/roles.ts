// The quantities that a column is made from, and how weather centres and converters name them.
import * as U from './units.js';

/** The parts of a column, each of which one field plays. They are the keys of the option `fields`. */
export const PARTS = [
  'temperature',
  'height',
  'humidity',
  'pressure',
  'surfacePressure',
  'surfaceHeight',
  'liquid',
  'rain',
] as const;
export type Part = (typeof PARTS)[number];

/** These count only if a cloud is asked for. The rain is no more than warned of. */
export const isOfCloud = (part: Part): boolean => part === 'liquid' || part === 'rain';

/** As the command and messages spell it. */
export const spelledPart = (part: Part, joint = '-'): string =>
  part.replace(/[A-Z]/, (capital) => joint + capital.toLowerCase());

interface Role {
  readonly part: Part;
  readonly label: string;
  readonly onLevels: boolean;
  /** Names that can mean nothing else: CF's standard names, and long names with `_` for spaces. */
  readonly certain: RegExp;
  /** Names that other fields have too. */
  readonly likely: RegExp;
  readonly units: U.UnitTable;
  /** For a variable that states none. */
  readonly usualUnits: (name: string) => string;
}

/** After a name, GRIB converters put the kind of level. cdo numbers the fields that share a name. */
const LEVEL_SUFFIX = '(prs|_isobaric|_hybrid|_p0_l10[05]_\\w+|_\\w*(isbl|hybl)\\w*|_\\d\\d?)?';
const SURFACE_SUFFIX = '(sfc|_surface|_p0_l1_\\w+|_\\w*sfc\\w*)';

type Naming = readonly [certain: string, likely: string];

function onLevels(part: Part, label: string, names: Naming, units: U.UnitTable, usual: Role['usualUnits']): Role {
  const [certain, likely] = names.map((some) => new RegExp(`^(${some})${LEVEL_SUFFIX}$`, 'i'));
  return { part, label, onLevels: true, certain, likely, units, usualUnits: usual };
}

function atSurface(part: Part, label: string, names: Naming, units: U.UnitTable, usual: Role['usualUnits']): Role {
  return {
    part,
    label,
    onLevels: false,
    certain: new RegExp(`^(${names[0]}|(${names[1]})${SURFACE_SUFFIX})$`, 'i'),
    likely: new RegExp(`^(${names[1]})$`, 'i'),
    units,
    usualUnits: usual,
  };
}

const heightUnits = (name: string): string =>
  /^(z|var129|phis|(surface_)?geopotential(_at_surface)?)$/i.test(name) ? 'm2s-2' : 'm';

// var130 and its like are the numbers of ECMWF's GRIB 1 table, which cdo leaves as names.
export const ROLES = {
  temperature: onLevels(
    'temperature',
    'temperature',
    ['(air_)?temperature', 't|ta|var130|air|tmp|temp'],
    U.TEMPERATURE_UNITS,
    () => 'K',
  ),
  height: onLevels(
    'height',
    'geopotential',
    ['geopotential(_height)?|altitude|geometric_height', 'z|z3|var129|zg|h|gh|hgt'],
    U.HEIGHT_UNITS,
    heightUnits,
  ),
  specificHumidity: onLevels(
    'humidity',
    'specific humidity',
    ['specific_humidity', 'q|qv|var133|hus|shum|spfh|spf_h'],
    U.MASS_RATIO_UNITS,
    () => 'kg/kg',
  ),
  dewPoint: onLevels('humidity', 'dew point', ['dew_?point(_temperature)?', 'td|dpt'], U.TEMPERATURE_UNITS, () => 'K'),
  mixingRatio: onLevels(
    'humidity',
    'mixing ratio',
    ['(humidity|water_vapou?r)_mixing_ratio', 'mixr|qvapor'],
    U.MASS_RATIO_UNITS,
    () => 'kg/kg',
  ),
  relativeHumidity: onLevels(
    'humidity',
    'relative humidity',
    ['relative_humidity', 'r|rh|var157|r_h|hur|rhum|relhum'],
    U.FRACTION_UNITS,
    () => '%',
  ),
  pressure: onLevels(
    'pressure',
    'pressure',
    ['(air_|mid_level_)?pressure(_on_model_levels)?', 'p|pl|pres|pfull'],
    U.PRESSURE_UNITS,
    () => 'Pa',
  ),
  surfacePressure: atSurface(
    'surfacePressure',
    'surface pressure',
    ['surface_(air_)?pressure|pressure_surface', 'sp|ps|aps|var134|psfc|pres'],
    U.PRESSURE_UNITS,
    () => 'Pa',
  ),
  logSurfacePressure: atSurface(
    'surfacePressure',
    'surface pressure',
    ['logarithm_of_surface_pressure', 'lnsp|var152'],
    U.LOG_PRESSURE_UNITS,
    () => 'ln Pa',
  ),
  surfaceHeight: atSurface(
    'surfaceHeight',
    'surface geopotential',
    [
      'orography|hsurf|terrain_height|geopotential_(at|height)_surface|surface_(altitude|geopotential(_height)?)',
      'z|var129|phis|hgt|orog|geopotential',
    ],
    U.HEIGHT_UNITS,
    heightUnits,
  ),
  liquid: onLevels(
    'liquid',
    'liquid water',
    [
      '(specific_)?cloud_liquid_water(_content|_mixing_ratio)?|cloud(_water)?_mixing_ratio|specific_cloud_water_content|' +
        'mass_(fraction|concentration)_of_cloud_liquid_water(_in_air)?',
      'clwc|clwmr|clmr|ql|qc|qcloud|clw|cldliq|lwc|var246',
    ],
    U.WATER_UNITS,
    (name) => (/^lwc/i.test(name) ? '' : 'kg/kg'),
  ),
  rain: onLevels(
    'rain',
    'rain',
    [
      '(specific_)?rain_water_content|rain(_water)?_mixing_ratio|mass_fraction_of_rain(_water)?(_in_air)?',
      'crwc|rwmr|qr|qrain|var75',
    ],
    U.WATER_UNITS,
    () => 'kg/kg',
  ),
};

/** The measures of a part are in the order of preference. */
export type RoleName = keyof typeof ROLES;

export const ROLE_NAMES = Object.keys(ROLES) as readonly RoleName[];
