import { oneOfEachKind } from '../quantities/provenance.js';
import type { RunResult, Verification } from './types.js';

/** Of a result that holds no value. */
export const NOTHING_CHECKED: Verification = {
  checked: 0,
  complete: true,
  largestRelativeDifference: 0,
  largestDifferenceK: 0,
};

const bothNames = (a: string, b: string): string => (a.includes(b) ? a : `${a} and ${b}`);

/** What is true of two results together. `auto` may have given them to different back ends. */
export function joinedResult(a: RunResult, b: RunResult): RunResult {
  const [first, second] = [a.verification, b.verification];
  const optional = (['largestPhaseDifference', 'largestJacobianDifference'] as const)
    .filter((key) => key in first || key in second)
    .map((key) => [key, Math.max(first[key] ?? 0, second[key] ?? 0)]);
  return {
    backend: bothNames(a.backend, b.backend),
    device: bothNames(a.device, b.device),
    method: bothNames(a.method, b.method),
    editions: a.editions,
    warnings: [...new Set([...a.warnings, ...oneOfEachKind([...a.warnings, ...b.warnings])])],
    verification: {
      checked: first.checked + second.checked,
      complete: first.complete && second.complete,
      largestRelativeDifference: Math.max(first.largestRelativeDifference, second.largestRelativeDifference),
      largestDifferenceK: Math.max(first.largestDifferenceK, second.largestDifferenceK),
      ...Object.fromEntries(optional),
    },
  };
}
