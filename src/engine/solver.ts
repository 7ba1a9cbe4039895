import { BackendError } from '../input/errors.js';
import type { EngineOptions, Solver } from './types.js';

export function createSolver(options: EngineOptions): Promise<Solver> {
  return Promise.reject(new BackendError(`${options.backend ?? 'auto'} is not built yet`));
}
