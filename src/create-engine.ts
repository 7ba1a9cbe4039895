import { createSolver } from './engine/solver.js';
import type { EngineOptions, Solver } from './engine/types.js';

export type Engine = Solver;

/** An engine owns a back end's device and threads. Keep one for many calls, and `close` it when done. */
export function createEngine(options: EngineOptions = {}): Promise<Engine> {
  return createSolver(options);
}
