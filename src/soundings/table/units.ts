import { STANDARD_GRAVITY_M_S2 } from '../../air/geopotential.js';
import { ZERO_CELSIUS_K } from '../../air/humidity.js';
import type { HumidityKind } from '../humidity.js';

/** Each unit, and the ways in which headers spell it once `keyOf` has dropped their case and punctuation. */
const SPELLINGS = {
  km: 'km gpkm kilometer kilometers kilometre kilometres',
  m: 'm gpm meter meters metre metres',
  dam: 'dam gpdam',
  ft: 'ft feet foot',
  kft: 'kft',
  'm2/s2': 'm2s2 jkg jkg1',
  hPa: 'hpa mb mbar mbars millibar millibars hectopascal hectopascals',
  Pa: 'pa pascal pascals nm2',
  kPa: 'kpa kilopascal kilopascals',
  bar: 'bar bars',
  atm: 'atm',
  inHg: 'inhg',
  mmHg: 'mmhg torr',
  psi: 'psi psia',
  K: 'k kelvin kelvins',
  C: 'c oc celsius celcius centigrade',
  F: 'f of fahrenheit',
  'g/m3': 'gm3 gperm3',
  'kg/m3': 'kgm3',
  'mg/m3': 'mgm3',
  'g/kg': 'gkg gkg1 gperkg',
  'kg/kg': 'kgkg kgkg1 gg gg1',
  'mg/kg': 'mgkg mgkg1 ppmm ppmw',
  ppmv: 'ppmv ppm',
  ppbv: 'ppbv ppb',
  'mol/mol': 'molmol molmol1 ppv m3m3',
  '%': 'percent pct pc percentrh',
  fraction: 'fraction frac percent100 unitless dimensionless',
};

export type Unit = keyof typeof SPELLINGS;

export const UNIT_OF_KEY = new Map(
  Object.entries(SPELLINGS).flatMap(([unit, keys]) =>
    keys.split(' ').flatMap((key) => {
      const prefixes = /^[KCF]$/.test(unit) ? ['', 'deg', 'degree', 'degrees', 'grad'] : [''];
      return prefixes.flatMap((prefix) => [prefix + key, `in${prefix}${key}`]).map((spelt) => [spelt, unit as Unit]);
    }),
  ),
);

/** A header reduced to lower-case letters and digits. A degree sign in any code page drops out with the rest. */
export function keyOf(text: string): string {
  return text
    .slice(0, 200)
    .replace(/[([] ?(?:1|-|0 ?(?:-|\.\.|to) ?1) ?[)\]]/, 'fraction')
    .replace(/Â[°º³]/g, (mojibake) => mojibake[1])
    .replace(/¡ã|¢X/g, '°') // as GBK and Big5 spell it
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll('%', 'percent')
    .replaceAll('ρ', 'rho')
    .replace(/[^a-z0-9]/g, '');
}

export const unitOf = (text: string): Unit | undefined => UNIT_OF_KEY.get(keyOf(text));

export type Measure = 'height' | 'pressure' | 'temperature' | HumidityKind;

type Scales = Partial<Record<Unit, number>>;
const PRESSURE: Scales = {
  hPa: 1,
  Pa: 0.01,
  kPa: 10,
  bar: 1000,
  atm: 1013.25,
  inHg: 33.86389,
  mmHg: 1.333224,
  psi: 68.94757,
};
const DEGREES: Scales = { K: 1, C: 1, F: 5 / 9 };
const MASS_RATIO: Scales = { 'g/kg': 1e-3, 'kg/kg': 1, 'mg/kg': 1e-6, fraction: 1 };

/** The units of each measure, and what one of them is worth in km, hPa, K, g/m3 or as a fraction. */
export const SCALES: Record<Measure, Scales> = {
  height: { km: 1, m: 1e-3, dam: 0.01, ft: 0.3048e-3, kft: 0.3048, 'm2/s2': 1e-3 / STANDARD_GRAVITY_M_S2 },
  pressure: PRESSURE,
  temperature: DEGREES,
  'vapour-density': { 'g/m3': 1, 'kg/m3': 1e3, 'mg/m3': 1e-3 },
  'vapour-pressure': PRESSURE,
  'specific-humidity': MASS_RATIO,
  'volume-mixing-ratio': { ppmv: 1e-6, ppbv: 1e-9, 'mol/mol': 1, '%': 0.01, fraction: 1 },
  'dew-point': DEGREES,
  'dew-point-depression': DEGREES,
  'mixing-ratio': MASS_RATIO,
  'relative-humidity': { '%': 0.01, fraction: 1 },
};

export function converted(values: readonly number[], measure: Measure, unit: Unit): number[] {
  const scale = SCALES[measure][unit] ?? NaN;
  const onScale = (measure === 'temperature' || measure === 'dew-point') && unit !== 'K';
  if (onScale) return values.map((value) => (unit === 'F' ? value - 32 : value) * scale + ZERO_CELSIUS_K);
  // Dividing keeps 313 m at exactly 0.313 km, which is what a user will type for it.
  const divisor = Math.round(1 / scale);
  return values.map((value) => (divisor * scale === 1 ? value / divisor : value * scale));
}
