import { InputError, shown } from '../quantities/errors.js';
import { checked, checkedList } from '../quantities/ranges.js';
import { MAX_VALUES } from '../tables/values.js';
import { INPUT_KEYS, INPUTS, rangeOf, type InputKey } from '../quantities/inputs.js';
import type { Case } from './method.js';
import type { CasesOptions } from './types.js';

/** The most results of one row. */
const MAX_RESULTS = 1e8;

/** The values that all rows share. Each row is computed with every combination of those that are lists. */
export interface Shared {
  readonly frequenciesGHz?: Float64Array;
  /** The inputs, besides frequency, that have several values. */
  readonly listed: readonly InputKey[];
  readonly count: number;
  at(combination: number): Case;
}

export function sharedOf(options: CasesOptions): Shared {
  const { over, atmosphere } = options;
  const single: Record<string, unknown> = {
    ...(over && { over }),
    ...(typeof atmosphere === 'string' && { atmosphere }),
  };
  const lists = new Map<InputKey, Float64Array>();
  for (const key of INPUT_KEYS) {
    const quantity = rangeOf(key);
    const value: unknown = options[key as 'month'];
    if (!quantity || value === undefined) continue;
    if (value === 'ground' && INPUTS[key].mayBeGround) single[key] = value;
    else {
      const values = typeof value === 'object' ? value : [checked(quantity, value, key)];
      const list = checkedList(quantity, values, key, MAX_VALUES);
      if (list.length > 1 || key === 'frequencyGHz') lists.set(key, list);
      else single[key] = list[0];
    }
  }
  const frequenciesGHz = lists.get('frequencyGHz');
  const results = [...lists.values()].reduce((product, { length }) => product * length, 1);
  if (results > MAX_RESULTS)
    throw new InputError(
      `the lists make ${shown(results)} results a row, more than the limit of ${shown(MAX_RESULTS)}`,
    );
  lists.delete('frequencyGHz');
  const fastestFirst = [...lists].reverse();
  function at(combination: number): Case {
    if (lists.size === 0) return single;
    const values = { ...single };
    for (const [key, list] of fastestFirst) {
      values[key] = list[combination % list.length];
      combination = Math.floor(combination / list.length);
    }
    return values;
  }
  return { frequenciesGHz, listed: [...lists.keys()], count: results / (frequenciesGHz?.length ?? 1), at };
}
