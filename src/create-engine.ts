import { createSolver } from './engine/solver.js';
import type { EngineOptions, Solver } from './engine/types.js';
import { InputError } from './input/errors.js';
import type { MapQuantity } from './map/quantities.js';
import type { MapOptions, MapResult } from './map/types.js';

export interface Engine extends Solver {
  /** Loss, and other quantities, on a grid of latitudes and longitudes. `tolerance` is 1e-3 by default. */
  map<Quantity extends MapQuantity = 'totalDb'>(options: MapOptions<Quantity>): Promise<MapResult<Quantity>>;
}

/** An engine owns a back end's device and threads. Keep one for many calls, and `close` it when done. */
export async function createEngine(options: EngineOptions = {}): Promise<Engine> {
  const solver = await createSolver(options);
  // A map is many calls of the solver, and `close` must wait for them all.
  const running = new Set<Promise<unknown>>();
  let closing: Promise<void> | undefined;
  return {
    sweep: (sweep) => solver.sweep(sweep),
    layerGrid: (grid) => solver.layerGrid(grid),
    points: (points) => solver.points(points),
    columns: (columns) => solver.columns(columns),
    counters: () => solver.counters(),
    map(map) {
      if (closing) return Promise.reject(new InputError('this engine has been closed; create another'));
      // Towards a satellite, nearly every cell has a ray of its own.
      const sweep = map?.satelliteLongitudeDeg === undefined ? solver.sweep : solver.sweepPart;
      const result = import('./map/compute.js').then(({ computeMap }) => computeMap({ ...solver, sweep }, map));
      running.add(result);
      return result.finally(() => running.delete(result));
    },
    close: () =>
      (closing ??= running.size > 0 ? Promise.allSettled(running).then(() => solver.close()) : solver.close()),
  };
}
