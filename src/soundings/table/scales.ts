import { converter, unitsOf as unitsOfFamily, type Family, type Unit } from '../../tables/units.js';
import { familyOf } from '../../tables/vocabulary.js';
import { isHumidity, type HumidityKind } from '../humidity.js';

export type Measure = 'height' | 'pressure' | 'temperature' | HumidityKind;

export const isMeasure = (holds: string): holds is Measure =>
  holds === 'height' || holds === 'pressure' || holds === 'temperature' || isHumidity(holds);

export type LiquidKind = 'liquid-density' | 'liquid-ratio';

export const isLiquid = (holds: string): holds is LiquidKind => holds === 'liquid-density' || holds === 'liquid-ratio';

/** In km, hPa, K, g/m3 or as fractions. */
export const converted = (values: readonly number[], measure: Measure | LiquidKind, unit: Unit): number[] =>
  values.map(converter(familyOf(measure) as Family, unit));

export const unitsOf = (holds: string): Unit[] =>
  isMeasure(holds) || isLiquid(holds) ? unitsOfFamily(familyOf(holds) as Family) : [];
