import type { Part, PartsDb, PartsDbPerKm } from '../../absorption/parts.js';
import type { Readout } from '../protocol.js';

/** What the page calls each part of a loss, and how the name of its column begins. */
const NAMES: Readonly<Record<Part | 'total', readonly [label: string, column: string]>> = {
  total: ['Total', 'total'],
  oxygen: ['Oxygen', 'oxygen'],
  waterVapour: ['Water vapour', 'water_vapour'],
};

export interface Loss<Value> {
  readonly key: string;
  readonly label: string;
  readonly column: string;
  readonly unit: string;
  readonly values: Value;
}

/** The total of a result, and then each part that it has. */
export function lossesOf<Value>(result: PartsDb<Value>, suffix: 'Db'): Loss<Value>[];
export function lossesOf<Value>(result: PartsDbPerKm<Value>, suffix: 'DbPerKm'): Loss<Value>[];
export function lossesOf<Value>(result: object, suffix: 'Db' | 'DbPerKm'): Loss<Value>[] {
  const [ending, unit] = suffix === 'Db' ? ['_db', 'dB'] : ['_db_per_km', 'dB/km'];
  return Object.entries(NAMES).flatMap(([part, [label, column]]) => {
    const values = (result as Record<string, Value | undefined>)[part + suffix];
    return values === undefined ? [] : { key: part + suffix, label, column: column + ending, unit, values };
  });
}

/** The losses at the marker. The total, which comes first, takes `heading` for its label. */
export function lossReadouts<Value>(
  losses: readonly Loss<Value>[],
  heading: string,
  marked: (values: Value) => number,
): Readout[] {
  return losses.map(({ label, values, unit }, i) => ({
    label: i === 0 ? heading : label,
    value: marked(values),
    unit,
  }));
}
