import type { Part, PartsDb, PartsDbPerKm } from '../../absorption/parts.js';
import { RESULTS } from '../../quantities/results.js';
import type { Readout } from '../protocol.js';

/** What the page calls each part of a loss. */
const NAMES: Readonly<Record<Part | 'total', string>> = {
  total: 'Total',
  oxygen: 'Oxygen',
  waterVapour: 'Water vapour',
  cloud: 'Cloud',
  ozone: 'Ozone',
  carbonMonoxide: 'Carbon monoxide',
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
  return Object.entries(NAMES).flatMap(([part, label]) => {
    const key = (part + suffix) as keyof typeof RESULTS;
    const values = (result as Record<string, Value | undefined>)[key];
    return values === undefined ? [] : { key, label, column: RESULTS[key].column, unit: RESULTS[key].unit, values };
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
