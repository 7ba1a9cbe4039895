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
  'cm-3': 'cm3 1cm3 percm3 moleccm3 moleculescm3',
  'm-3': 'm3 1m3 perm3 molecm3 moleculesm3',
  'g/kg': 'gkg gkg1 gperkg gramkg gramskg gramkilogram',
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
