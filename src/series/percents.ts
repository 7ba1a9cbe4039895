import { shown } from '../quantities/errors.js';
import { checkedPercents as checkedSome } from '../map/percents.js';

/** None at all leaves the mean, the maximum and the count. */
export const checkedPercents = (values: unknown = []): number[] =>
  Array.isArray(values) && values.length === 0 ? [] : checkedSome(values);

/** The steps needed for `percent` of them, and the rest of them, each to be at least one step. */
function stepsNeeded(percent: number): number {
  const tail = Math.min(percent, 100 - percent);
  return tail === 0 ? 1 : Math.ceil(100 / tail - 1e-6);
}

/** `fewest` is the smallest count of any cell that has values, and `most` the largest. */
export function tooFewStepsWarnings(percents: readonly number[], fewest: number, most: number): string[] {
  const short = percents.filter((percent) => stepsNeeded(percent) > fewest);
  if (short.length === 0) return [];
  const needs = short.slice(0, 4).map((percent) => `${shown(percent)} % needs ${stepsNeeded(percent)}`);
  if (short.length > needs.length) needs.push('and more');
  const count = fewest === most ? `there ${most === 1 ? 'is' : 'are'} ${most}` : `some cells have only ${fewest}`;
  return [
    `too few steps: ${needs.join(', ')}, and ${count}; such a value is little more than the extreme of the sample`,
  ];
}
