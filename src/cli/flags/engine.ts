import type { Command } from 'commander';
import { P676_EDITIONS, type P676Edition } from '../../absorption/editions.js';
import { createEngine, type Engine } from '../../create-engine.js';
import { BACKEND_NAMES, type BackendName, type RunOptions, type RunResult } from '../../engine/types.js';
import { TOLERANCE } from '../../input/quantities.js';
import { choiceFlag, integerFlag, numberFlag } from './parsed.js';
import { interruptible } from '../interrupt.js';
import { progressBar } from '../output/progress.js';
import { clearStatus, note } from '../output/terminal.js';

export interface EditionFlags {
  readonly edition?: P676Edition;
}

export function addEditionFlag(command: Command): Command {
  return command.addOption(choiceFlag('--edition <number>', 'of P.676 (default: 13)', P676_EDITIONS));
}

export interface EngineFlags {
  readonly backend?: BackendName;
  readonly threads?: number;
  readonly tolerance?: number;
  readonly verify?: boolean;
}

export const ENGINE_FLAGS = ['backend', 'threads', 'tolerance', 'verify'] as const;

export function addBackendFlags(command: Command): Command {
  return command
    .addOption(choiceFlag('--backend <name>', 'what computes (default: auto)', BACKEND_NAMES))
    .addOption(integerFlag('--threads <count>', 'for simd (default: one a core)', 1, 256));
}

export function addEngineFlags(command: Command): Command {
  return addBackendFlags(command)
    .addOption(numberFlag('--tolerance <ratio>', 'error allowed against reference; 0 takes no short cut', TOLERANCE))
    .option('--verify', 'compute every result again by reference, and print the largest difference');
}

/** How a result compares with the reference, in words. */
export function verificationLine({ backend, verification }: Pick<RunResult, 'backend' | 'verification'>): string {
  const { checked, complete, largestRelativeDifference, largestDifferenceK, largestPhaseDifference } = verification;
  if (checked === 0) return backend === 'reference' ? 'the reference itself gave every result' : 'no result to compare';
  const brightness = largestDifferenceK > 0 ? `, and ${largestDifferenceK.toExponential(1)} K in brightness` : '';
  const phase = largestPhaseDifference ? `, and ${largestPhaseDifference.toExponential(1)} of the gross phase` : '';
  return (
    `largest difference from the reference ${largestRelativeDifference.toExponential(1)} (relative)${brightness}${phase}, ` +
    `over ${complete ? 'all ' : ''}${checked} results`
  );
}

/**
 * Runs `work` on the engine that the flags ask for, and closes it. Spread `run` into each engine call: it carries the
 * edition, the tolerance, --verify, Ctrl-C and the progress bar. --verify reports on the result that `work` returns.
 */
export async function withEngine<T extends Pick<RunResult, 'backend' | 'verification'>>(
  flags: EngineFlags & EditionFlags,
  work: (engine: Engine, run: RunOptions) => Promise<T>,
): Promise<T> {
  const { backend, threads, edition, tolerance, verify } = flags;
  const engine = await createEngine({ backend, threads });
  try {
    const onProgress = progressBar();
    const result = await interruptible((signal) => work(engine, { edition, tolerance, verify, signal, onProgress }));
    if (verify) note(`verified: ${verificationLine(result)}`);
    return result;
  } finally {
    clearStatus();
    await engine.close();
  }
}
