// What a variable's names and attributes say that it is.
import { numberAttribute, textAttribute, type Dataset, type Variable } from '../../formats/netcdf/types.js';
import type { MixedPhaseModel } from '../fields.js';
import type { UnreadGround } from '../format.js';
import { NCEP_MODELS } from '../grib/parameters.js';
import { PARTS, ROLE_NAMES, ROLES, type RoleName } from '../roles.js';
import type { WeatherOptions } from '../types.js';
import { conversionIn, statedUnits } from '../units.js';
import { described } from './axes.js';

export interface Reading {
  readonly role: RoleName;
  readonly isCertain: boolean;
}

/** These have the short names and units of the quantities that they are made from. */
const NOT_ITSELF = /(?<!geo)potential.temp|virtual|perturbation|anomal|tendency|deviation|spread|increment|depression/;

/** A field at the tropopause or on one pressure level has the surface's shape and, often, its names. */
const ALOFT =
  /trop|isobaric|pressure.level|plev|cloud|max(imum)?.?wind|(above|mean).sea|sea.level.pres|isotherm|vorticity/i;

/** Where converters put the kind of level of a field that has only one. cdo may call the ground "atmosphere". */
function isAloft(variable: Variable, isCertain: boolean): boolean {
  const said = (...keys: string[]): string[] => keys.map((key) => textAttribute(variable, key)).filter(Boolean);
  const kinds = said('GRIB_typeOfLevel', 'level_type', 'Grib2_Level_Desc', 'level_desc');
  if (isCertain) return ALOFT.test([variable.name, ...said('long_name')].join(' '));
  if (kinds.length > 0) return !kinds.every((kind) => /^(hybrid|atmosphere)$|^(ground or water )?surface/i.test(kind));
  return ALOFT.test([variable.name, ...said('long_name', 'coordinates')].join(' '));
}

function spellingsOf(variable: Variable): string[] {
  const labels = ['standard_name', 'long_name', 'description'].map((key) => textAttribute(variable, key));
  return [variable.name, ...labels].map((name) => name.replaceAll(' ', '_'));
}

/** The roles, on levels and at the surface, that a variable may play. A user's own choice overrules its names. */
export function readingsOf(variable: Variable, fields: WeatherOptions['fields'] = {}): Reading[] {
  const spellings = spellingsOf(variable);
  const matches = (role: RoleName, kind: 'certain' | 'likely'): boolean =>
    spellings.some((name) => ROLES[role][kind].test(name));
  const readings = (['certain', 'likely'] as const).flatMap((kind) =>
    ROLE_NAMES.filter((role) => matches(role, kind)).map((role) => ({ role, isCertain: kind === 'certain' })),
  );
  const chosen = PARTS.filter((part) => fields[part] === variable.name).map((part) => {
    const roles = ROLE_NAMES.filter((role) => ROLES[role].part === part);
    const role =
      readings.find((reading) => roles.includes(reading.role))?.role ??
      roles.find((some) => conversionIn(ROLES[some].units, statedUnits(variable)));
    return { role: role ?? roles[0], isCertain: true };
  });
  if (chosen.length > 0) return chosen;
  if (NOT_ITSELF.test(described(variable))) return [];
  return readings.filter(({ role, isCertain }) => ROLES[role].onLevels || !isAloft(variable, isCertain));
}

const GROUND_WORDS = {
  surfaceHeight:
    /orog|terrain|\btopo|elevation|\b(oro|ter|elev|alt|altitude|zs|zsfc|fis)\b|(surface|sfc|ground) ?(level )?(height|alt|geopot)|(height|geopotential) (of |at )?(the )?(surface|sfc|ground)/,
  surfacePressure:
    /\b(sp|ps|psfc|psurf)\b|(surface|sfc|ground|station) ?(level )?(air )?pres|pres(sure)? (at )?(the )?(surface|sfc|ground)/,
} as const;

const NOT_GROUND =
  /std|varian|sub.?grid|slope|sea.surface|rough|solar|layer|trop|cloud|sea.level.pres|reduced|vapou?r|\b(max|min)(imum)?\b/;

/** What a variable without levels seems to say of the ground, by its words and its unit. */
export function groundPartOf(variable: Variable): UnreadGround['part'] | undefined {
  const [words, units] = [described(variable).replaceAll('_', ' '), statedUnits(variable)];
  if (NOT_ITSELF.test(words) || NOT_GROUND.test(words)) return undefined;
  return (['surfaceHeight', 'surfacePressure'] as const).find(
    (part) => GROUND_WORDS[part].test(words) && (units === '' || conversionIn(ROLES[part].units, units)),
  );
}

export const isGeometricHeight = (variable: Variable): boolean =>
  /altitude|geometric/.test(described(variable)) && !/geopotential/.test(described(variable));

const ECMWF = /ecmwf|^ecmf$|European Cent(re|er) for Medium|\bERA-?(5|Interim)\b/i;
const GFS = /\bGFS\b|Global Forecast System/i;
const GDAS = /\b(GDAS\d?|FNL)\b|Global Data Assimilation/i;

/** The model that the file says it comes from, if that is one whose relative humidity is over ice where it is cold. */
export function mixedPhaseModelOf(dataset: Dataset, variable: Variable): MixedPhaseModel | undefined {
  const said = (...keys: string[]): string[] =>
    keys.flatMap((key) => [textAttribute(dataset, key), textAttribute(variable, key)]).filter(Boolean);
  const centres = said('GRIB_centre', 'institution', 'center', 'Originating_or_generating_Center');
  const models = said(
    'source',
    'title',
    'model',
    'Analysis_or_forecast_generating_process_identifier_defined_by_originating_centre',
  );
  const isNcep = centres.some((centre) => /^kwbc$|NCEP|National Centers for Env/i.test(centre));
  const process = [variable, dataset]
    .map((one) => numberAttribute(one, 'GRIB_generatingProcessIdentifier'))
    .find(Boolean);
  // A regional model's file may name the global one that drove it, but then it has a centre of its own.
  if (centres.length > 0 && !isNcep) return centres.some((centre) => ECMWF.test(centre)) ? 'ECMWF' : undefined;
  if (models.some((model) => GFS.test(model))) return 'GFS';
  if (isNcep && NCEP_MODELS[process ?? NaN]) return NCEP_MODELS[process ?? NaN];
  if (!isNcep && (models.some((model) => ECMWF.test(model)) || /ecmwf/i.test(textAttribute(dataset, 'history'))))
    return 'ECMWF';
  return models.some((model) => GDAS.test(model)) ? 'GDAS' : undefined;
}
