import { InputError, shown } from '../quantities/errors.js';
import { checkedList } from '../quantities/ranges.js';
import { INPUTS } from '../quantities/inputs.js';

export const MAX_PERCENTS = 1000;

export function checkedPercents(values: unknown): number[] {
  const percents = [...checkedList(INPUTS.percent, values, 'percents', MAX_PERCENTS)];
  const repeated = percents.find((percent, i) => percents.indexOf(percent) < i);
  if (repeated !== undefined) throw new InputError(`percentage ${shown(repeated)} is given twice`, 'percents');
  return percents;
}
