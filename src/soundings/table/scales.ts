import { STANDARD_GRAVITY_M_S2 } from '../../air/geopotential.js';
import { ZERO_CELSIUS_K } from '../../air/humidity.js';
import type { Unit } from '../../tables/units.js';
import type { HumidityKind } from '../humidity.js';

export type Measure = 'height' | 'pressure' | 'temperature' | HumidityKind;

/** The mass of one molecule of water. */
const MOLECULE_G = 18.01528 / 6.02214076e23;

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
  'vapour-density': { 'g/m3': 1, 'kg/m3': 1e3, 'mg/m3': 1e-3, 'cm-3': 1e6 * MOLECULE_G, 'm-3': MOLECULE_G },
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

export const unitsOf = (holds: string): Unit[] => Object.keys(SCALES[holds as Measure]) as Unit[];
