import { createEngine, type Engine } from '../../create-engine.js';
import { type RunOptions, type RunResult } from '../../engine/types.js';
import { interruptible } from '../interrupt.js';
import { progressBar } from '../output/progress.js';
import { clearStatus, note } from '../output/terminal.js';
import { absorbersFrom, type AbsorberFlags } from './absorbers.js';
import { type Given } from './table.js';

export const ENGINE_FLAGS = ['backend', 'threads', 'tolerance', 'verify'] as const;

/** Those, and the edition of P.676. */
export const COMPUTATION_FLAGS = ['edition', ...ENGINE_FLAGS] as const;

/** How a result compares with the reference, in words. */
export function verificationLine({ backend, verification }: Pick<RunResult, 'backend' | 'verification'>): string {
  const { checked, complete, largestRelativeDifference, largestDifferenceK, largestPhaseDifference } = verification;
  if (checked === 0) return backend === 'reference' ? 'the reference itself gave every result' : 'no result to compare';
  const brightness = largestDifferenceK > 0 ? `, and ${largestDifferenceK.toExponential(1)} K in brightness` : '';
  const phase = largestPhaseDifference ? `, and ${largestPhaseDifference.toExponential(1)} of the gross phase` : '';
  const ofJacobians = verification.largestJacobianDifference;
  const jacobians = ofJacobians ? `, and ${ofJacobians.toExponential(1)} of a Jacobian's largest value` : '';
  return (
    `largest difference from the reference ${largestRelativeDifference.toExponential(1)} (relative)${brightness}${phase}${jacobians}, ` +
    `over ${complete ? 'all ' : ''}${checked} results`
  );
}

/**
 * Runs `work` on the engine that the flags ask for, and closes it. Spread `run` into each engine call: it carries the
 * absorbers, the tolerance, --verify, Ctrl-C and the progress bar. --verify reports on the result that `work` returns.
 */
export async function withEngine<T extends Pick<RunResult, 'backend' | 'verification'>>(
  flags: Given<(typeof ENGINE_FLAGS)[number]> & AbsorberFlags,
  work: (engine: Engine, run: RunOptions) => Promise<T>,
): Promise<T> {
  const { backend, threads, tolerance, verify } = flags;
  const engine = await createEngine({ backend, threads });
  try {
    const run = { ...absorbersFrom(flags), tolerance, verify, onProgress: progressBar() };
    const result = await interruptible((signal) => work(engine, { ...run, signal }));
    if (verify) note(`verified: ${verificationLine(result)}`);
    return result;
  } finally {
    clearStatus();
    await engine.close();
  }
}
