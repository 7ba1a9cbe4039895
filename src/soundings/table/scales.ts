import { converter, unitsOf as unitsOfFamily, type Family, type Unit } from '../../tables/units.js';
import { familyOf } from '../../tables/vocabulary.js';
import { isHumidity, type HumidityKind } from '../humidity.js';

export type Measure = 'height' | 'pressure' | 'temperature' | HumidityKind;

export const isMeasure = (holds: string): holds is Measure =>
  holds === 'height' || holds === 'pressure' || holds === 'temperature' || isHumidity(holds);

/** In km, hPa, K, g/m3 or as fractions. */
export const converted = (values: readonly number[], measure: Measure, unit: Unit): number[] =>
  values.map(converter(familyOf(measure) as Family, unit));

export const unitsOf = (holds: string): Unit[] => (isMeasure(holds) ? unitsOfFamily(familyOf(holds) as Family) : []);
