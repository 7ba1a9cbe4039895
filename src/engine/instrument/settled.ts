import { InputError } from '../../quantities/errors.js';
import type { SweepPath, SweepsOptions } from './paths.js';
import type { InstrumentSweep } from './sweep.js';

type Sweeper = { sweeps(options: SweepsOptions): Promise<InstrumentSweep[]> };

/** The sweep of each path, or the reason why it cannot have one. A bad path does not take the others with it. */
export async function settledSweeps(
  engine: Sweeper,
  options: SweepsOptions & { readonly paths: readonly SweepPath[] },
): Promise<(InstrumentSweep | InputError)[]> {
  const { paths } = options;
  if (paths.length === 0) return [];
  try {
    return await engine.sweeps(options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (paths.length === 1) return [error];
    const half = paths.length >> 1;
    const first = await settledSweeps(engine, { ...options, paths: paths.slice(0, half) });
    return [...first, ...(await settledSweeps(engine, { ...options, paths: paths.slice(half) }))];
  }
}
