import { ZERO_CELSIUS_K } from '../../air/humidity.js';
import { keyOf, UNIT_OF_KEY } from '../../tables/units.js';
import { SCALES } from '../../soundings/table/scales.js';
import { INPUTS, type InputKey } from '../inputs.js';

type Scales = Readonly<Record<string, number | undefined>>;

const ANGLE = { deg: 1, rad: 180 / Math.PI, mrad: 0.18 / Math.PI };
const { km, m, ft, kft } = SCALES.height;

/** For each unit of the library, those that convert to it and what one of them is worth. The library's own comes first. */
const SCALES_OF: Readonly<Record<string, Scales>> = {
  GHz: { GHz: 1, MHz: 1e-3, kHz: 1e-6, Hz: 1e-9, THz: 1e3 },
  km: { km, m, ft, kft },
  hPa: SCALES.pressure,
  K: SCALES.temperature,
  'g/m3': SCALES['vapour-density'],
  'kg/m2': { 'kg/m2': 1, mm: 1, cm: 10 },
  degrees: ANGLE,
  '%': { '%': 1, fraction: 100 },
  'N-units': { 'N-units': 1 },
  'N/km': { 'N/km': 1 },
};

const EASTWARD = { ...ANGLE, degE: 1, degW: -1 };
const OWN_SCALES: Partial<Record<InputKey, Scales>> = {
  latitudeDeg: { ...ANGLE, degN: 1, degS: -1 },
  longitudeDeg: EASTWARD,
  satelliteLongitudeDeg: EASTWARD,
  distanceKm: { km, m, ft, mi: 1.609344, nmi: 1.852 },
  surfaceEmissivity: { fraction: 1, '%': 0.01 },
};

const scalesOf = (key: InputKey): Scales => OWN_SCALES[key] ?? SCALES_OF[INPUTS[key].quantity?.unit ?? ''] ?? {};
export const unitsOf = (key: InputKey): string[] => Object.keys(scalesOf(key));

const bearing = (word: string): string =>
  ['', 'deg', 'degree', 'degrees'].flatMap((prefix) => [prefix + word[0], prefix + word]).join(' ');

/** Spellings that no sounding has, as `keyOf` leaves them. */
const SPELLINGS = {
  inHg: 'in inches',
  GHz: 'ghz',
  MHz: 'mhz',
  kHz: 'khz',
  Hz: 'hz',
  THz: 'thz',
  mi: 'mi mile miles',
  nmi: 'nmi nm nauticalmiles',
  'kg/m2': 'kgm2',
  mm: 'mm',
  cm: 'cm',
  deg: 'deg degs degree degrees grad dd decimal decimaldegrees wgs84',
  rad: 'rad radian radians',
  mrad: 'mrad',
  degN: bearing('north'),
  degS: bearing('south'),
  degE: bearing('east'),
  degW: bearing('west'),
  'N-units': 'n nunits',
  'N/km': 'nkm nperkm nunitskm',
};

/** `keyOf`, for which a degree sign is a unit too. */
export const wordsKey = (text: string): string => keyOf(text.replace(/Â?[°º˚](?!\s?[CFK])/i, 'deg'));

/** The one of an input's units that is spelt so, in the form of `wordsKey`. */
export function unitSpelt(key: InputKey, spelling: string): string | undefined {
  const spelt = spelling.replace(/^in(?!hg|ches)(?=.)/, '');
  const spellings: Record<string, string | undefined> = SPELLINGS;
  return unitsOf(key).find((unit) => UNIT_OF_KEY.get(spelling) === unit || spellings[unit]?.split(' ').includes(spelt));
}

/** Converts to the library's unit, so that 313 m is exactly the 0.313 km that a user would type. */
export function converter(key: InputKey, unit?: string): (value: number) => number {
  const scale = scalesOf(key)[unit ?? ''] ?? 1;
  if (unit === 'C' || unit === 'F')
    return (value) => Math.round(1e12 * ((unit === 'F' ? value - 32 : value) * scale + ZERO_CELSIUS_K)) / 1e12;
  const divisor = Math.round(1 / scale);
  return scale < 1 && Math.abs(divisor * scale - 1) < 1e-15 ? (value) => value / divisor : (value) => value * scale;
}
