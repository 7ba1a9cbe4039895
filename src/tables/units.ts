// The one table of units, for headers, cells, flags and the attributes of weather files.
import { STANDARD_GRAVITY_M_S2 } from '../air/geopotential.js';
import { ZERO_CELSIUS_K } from '../air/humidity.js';
import type { Quantity } from '../quantities/ranges.js';

/** The mass of one molecule of water. */
const MOLECULE_G = 18.01528 / 6.02214076e23;

const ANGLE = { deg: 1, rad: 180 / Math.PI, mrad: 0.18 / Math.PI };
const DEGREES = { K: 1, C: 1, F: 5 / 9, '0.1C': 0.1, '0.1F': 0.5 / 9 };

/** The units that convert to each other, and what each is worth in the one whose scale is 1. */
// prettier-ignore
const FAMILIES = {
  frequency: { Hz: 1e-9, kHz: 1e-6, MHz: 1e-3, GHz: 1, THz: 1e3 },
  height: { km: 1, m: 1e-3, dam: 0.01, ft: 0.3048e-3, kft: 0.3048, 'm2/s2': 1e-3 / STANDARD_GRAVITY_M_S2 },
  distance: { km: 1, m: 1e-3, ft: 0.3048e-3, mi: 1.609344, nmi: 1.852 },
  pressure: { hPa: 1, Pa: 0.01, kPa: 10, bar: 1000, atm: 1013.25, inHg: 33.86389, mmHg: 1.333224, psi: 68.94757, '0.1hPa': 0.1 },
  temperature: DEGREES,
  temperatureStep: DEGREES,
  density: { 'g/m3': 1, 'kg/m3': 1e3, 'mg/m3': 1e-3, 'cm-3': 1e6 * MOLECULE_G, 'm-3': MOLECULE_G },
  column: { 'kg/m2': 1, mm: 1, cm: 10, in: 25.4, 'g/m2': 1e-3, 'g/cm2': 10 },
  fraction: { '%': 0.01, fraction: 1 },
  massRatio: { 'g/kg': 1e-3, 'kg/kg': 1, 'mg/kg': 1e-6, fraction: 1 },
  volumeRatio: { ppmv: 1e-6, ppbv: 1e-9, 'mol/mol': 1, '%': 0.01, fraction: 1 },
  angle: ANGLE,
  latitude: { ...ANGLE, degN: 1, degS: -1 },
  longitude: { ...ANGLE, degE: 1, degW: -1 },
  refractivity: { 'N-units': 1 },
  gradient: { 'N/km': 1 },
};

export type Family = keyof typeof FAMILIES;
export type Unit = { [Name in Family]: keyof (typeof FAMILIES)[Name] }[Family];

const after = (prefixes: string, words: string): string =>
  prefixes
    .split(' ')
    .flatMap((prefix) => words.split(' ').map((word) => prefix + word))
    .join(' ');
const degrees = (words: string): string => after(' deg degree degrees grad graden', words);
const tenths = (words: string): string => after('01 tenths tenthsof tenthsofa', words);

const CELSIUS = degrees('c oc celsius celcius centigrade');
const FAHRENHEIT = degrees('f of fahrenheit');
const HECTOPASCAL = 'hpa mb mbar mbars millibar millibars hectopascal hectopascals';

/** The ways in which a unit is spelt besides its name, as `keyOf` leaves them. */
const SPELLINGS: Partial<Record<Unit, string>> = {
  km: 'gpkm kilometer kilometers kilometre kilometres',
  m: 'gpm meter meters metre metres',
  dam: 'gpdam gpdm',
  ft: 'feet foot',
  'm2/s2': 'jkg jkg1',
  mi: 'mile miles',
  nmi: 'nm nauticalmiles',
  hPa: HECTOPASCAL,
  '0.1hPa': tenths(HECTOPASCAL),
  Pa: 'pascal pascals nm2',
  kPa: 'kilopascal kilopascals',
  bar: 'bars',
  inHg: 'in inches',
  mmHg: 'torr',
  psi: 'psia',
  K: degrees('k kelvin kelvins'),
  C: CELSIUS,
  F: FAHRENHEIT,
  '0.1C': tenths(CELSIUS),
  '0.1F': tenths(FAHRENHEIT),
  'g/m3': 'gperm3',
  'cm-3': '1cm3 percm3 moleccm3 moleculescm3',
  'm-3': '1m3 perm3 molecm3 moleculesm3',
  in: 'inches',
  'g/kg': 'gkg1 gperkg gramkg gramskg gramkilogram',
  'kg/kg': 'kgkg1 gg gg1',
  'mg/kg': 'mgkg1 ppmm ppmw',
  ppmv: 'ppm',
  ppbv: 'ppb',
  'mol/mol': 'molmol1 ppv m3m3',
  '%': 'pct pc percents percentage percentrh',
  fraction: 'frac percent100 unitless dimensionless',
  deg: 'degs degree degrees grad dd decimal decimaldegrees wgs84',
  rad: 'radian radians',
  degN: degrees('n north'),
  degS: degrees('s south'),
  degE: degrees('e east'),
  degW: degrees('w west'),
  'N-units': 'n',
  'N/km': 'nperkm nunitskm',
};

/** A header reduced to lower-case letters and digits. A degree sign is `deg`, unless a scale of temperature follows it. */
export function keyOf(text: string): string {
  if (text.length <= 200 && /^[\w ./-]*$/.test(text)) return text.toLowerCase().replace(/[^a-z0-9]/g, '');
  return text
    .slice(0, 200)
    .replace(/[([] ?(?:1|-|0 ?(?:-|\.\.|to) ?1) ?[)\]]/, 'fraction')
    .replace(/Â[°º³]/g, (mojibake) => mojibake[1])
    .replace(/¡ã|¢X/g, '°') // as GBK and Big5 spell it
    .replace(/[°º˚](?!\s?[CFK])/i, 'deg')
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll('%', 'percent')
    .replaceAll('ρ', 'rho')
    .replace(/[^a-z0-9]/g, '');
}

export const unitsOf = (family: Family): Unit[] => Object.keys(FAMILIES[family]) as Unit[];
const ALL_FAMILIES = Object.keys(FAMILIES) as Family[];

let spelt: Map<string, Unit[]> | undefined;

/** The units by their spellings. Most commands need none, so this waits for its first use. */
function unitsBySpelling(): Map<string, Unit[]> {
  const all = new Map<string, Unit[]>();
  for (const unit of new Set(ALL_FAMILIES.flatMap(unitsOf))) {
    const keys = after(' in', `${keyOf(unit)} ${SPELLINGS[unit] ?? ''}`.trim());
    for (const key of keys.split(' ')) all.set(key, [...(all.get(key) ?? []), unit]);
  }
  return all;
}

export const hasUnit = (family: Family, unit: string): unit is Unit => Object.hasOwn(FAMILIES[family], unit);

/** The unit that a key spells: in one family, or else in any. */
export const unitOfKey = (key: string, family?: Family): Unit | undefined =>
  (spelt ??= unitsBySpelling()).get(key)?.find((unit) => !family || hasUnit(family, unit));

/** The unit that a text such as `deg C` or `kg kg**-1` spells. */
export const unitOf = (text: string, family?: Family): Unit | undefined =>
  unitOfKey(/^[\s(]*(?:0 ?- ?)?1[\s.)]*$/.test(text) ? 'fraction' : keyOf(text), family);

/** The unit in which the library has a quantity, and that unit's family. Undefined if it converts to no other. */
export function ownUnit({ unit, max, family }: Partial<Quantity>): { unit: Unit; family: Family } | undefined {
  const name = unit === 'degrees' ? 'deg' : unit || (max !== undefined && max <= 1 ? 'fraction' : '');
  const own = family ?? ALL_FAMILIES.find((one) => hasUnit(one, name));
  return own && { unit: name as Unit, family: own };
}

/** `offset + scale * value` is in the other unit. */
export interface Conversion {
  readonly scale: number;
  readonly offset: number;
}

/** Converts to the family's unit of scale 1, unless `to` names another. A temperature always goes to K. */
export function conversion(family: Family, from: Unit, to?: Unit): Conversion {
  const scales: Partial<Record<Unit, number>> = FAMILIES[family];
  const scale = (scales[from] ?? NaN) / ((to && scales[to]) ?? 1);
  if (family !== 'temperature' || from === 'K') return { scale, offset: 0 };
  return { scale, offset: ZERO_CELSIUS_K - (from.endsWith('F') ? 160 / 9 : 0) };
}

/** Converts so that 313 m is exactly the 0.313 km, and 15.9 C the 289.05 K, that a user would type. */
export function converter(family: Family, from: Unit, to?: Unit): (value: number) => number {
  const { scale, offset } = conversion(family, from, to);
  if (offset !== 0) return (value) => Math.round(1e12 * (value * scale + offset)) / 1e12;
  const divisor = Math.round(1 / scale);
  return scale < 1 && Math.abs(divisor * scale - 1) < 1e-15 ? (value) => value / divisor : (value) => value * scale;
}
