import { listedPaths, type SweepsOptions } from './engine/instrument/paths.js';
import { instrumentLinks, instrumentSweeps } from './engine/instrument/sweep.js';
import type { InstrumentSweep, InstrumentSweepOptions, Links, LinksOptions } from './engine/instrument/sweep.js';
import type { LayerWeights, LayerWeightsOptions } from './engine/instrument/weights.js';
import { createSolver } from './engine/solver.js';
import type { EngineOptions, Solver } from './engine/types.js';
import { InputError } from './quantities/errors.js';
import type { MapQuantity } from './map/quantities.js';
import type { SitesOptions, SitesResult } from './map/sites.js';
import type { ElevationList, MapList, MapOptions, MapResult, WithAxes } from './map/types.js';
import type { Asked, Only } from './path/asked.js';

/**
 * Computes many results at once on one back end. Calls may be made together, and run in turn. An engine can be used
 * again after an abort, and an idle one never keeps Node alive. A call may have 10 million frequencies, 2 million
 * elevations and 50 million results; more is refused before any work.
 */
export interface Engine extends Solver {
  /**
   * ```js
   * const { totalDb } = await engine.sweep({ frequenciesGHz: [20, 30, 40], elevationsDeg: [10, 30] });
   * totalDb[1 * 3 + 2]; // the second elevation, at the third frequency
   * ```
   *
   * The loss, and whatever else is asked, at every frequency or channel along every ray. `distancesKm` gives links in
   * place of elevations, and `rangesKm` a radar's gates along them. `tolerance` is 2e-5 by default.
   */
  sweep<Options extends InstrumentSweepOptions>(
    options: Only<Options, InstrumentSweepOptions>,
  ): Promise<Asked<InstrumentSweep, Options>>;
  /** A sweep, for options whose values are not known until the program runs. */
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- With the same parameter, a stand-in for it needs no types.
  sweep<Options extends InstrumentSweepOptions>(options: InstrumentSweepOptions): Promise<InstrumentSweep>;
  /**
   * ```js
   * const paths = [{ atmosphere: 'low-latitude' }, { atmosphere: 'dry', heightKm: 2 }];
   * const [humid, dry] = await engine.sweeps({ frequenciesGHz: [20, 30], elevationsDeg: [30], paths });
   * ```
   *
   * A sweep for each of `paths`, or of many `atmospheres`, heights or widths of a channel. They go to the device together.
   */
  sweeps(options: SweepsOptions): Promise<InstrumentSweep[]>;
  /**
   * ```js
   * const ends = { heightKm: 0.03, toHeightKm: [0.05, 9, 20], distanceKm: [10, 150, 400] };
   * const { totalDb, freeSpaceDb, status } = await engine.links({ frequenciesGHz: [38], ...ends });
   * ```
   *
   * Many links in one atmosphere, each between its own two ends. Absorption is computed once for them all.
   */
  links<Options extends LinksOptions>(options: Only<Options, LinksOptions>): Promise<Asked<Links, Options>>;
  /** Many links, for options whose values are not known until the program runs. */
  links(options: LinksOptions): Promise<Links>;
  /** The weighting functions of one ray, and its loss in each layer, at every frequency or channel. */
  weights(options: LayerWeightsOptions): Promise<LayerWeights>;
  /** A map with further axes: times or percentages, and elevations. */
  map<Quantity extends MapQuantity = 'totalDb'>(
    options: MapOptions<Quantity> & MapList,
  ): Promise<WithAxes<MapResult<Quantity>>>;
  /** Loss, and other quantities, on a grid of latitudes and longitudes. `tolerance` is 1e-3 by default. */
  map<Quantity extends MapQuantity = 'totalDb'>(options: MapOptions<Quantity>): Promise<MapResult<Quantity>>;
  /** Sites at a list of elevations. */
  sites<Quantity extends MapQuantity = 'totalDb'>(
    options: SitesOptions<Quantity> & ElevationList,
  ): Promise<WithAxes<SitesResult<Quantity>>>;
  /** The same quantities at a list of places, from the nearest columns of one step of a weather source. */
  sites<Quantity extends MapQuantity = 'totalDb'>(options: SitesOptions<Quantity>): Promise<SitesResult<Quantity>>;
}

/**
 * ```js
 * const engine = await createEngine();
 * const { totalDb } = await engine.sweep({ frequenciesGHz: [20, 30], elevationsDeg: [10, 30, 90] });
 * await engine.close();
 * ```
 *
 * An engine computes many results at once, on WebAssembly or a GPU, and checks some of them against the float64 reference.
 * It owns its back end's device and threads, so keep one for many calls.
 */
export async function createEngine(options: EngineOptions = {}): Promise<Engine> {
  const solver = await createSolver(options);
  // A map or a channel is many calls of the solver, and `close` must wait for them all.
  const running = new Set<Promise<unknown>>();
  let closing: Promise<void> | undefined;
  function inMany<Result>(work: () => Promise<Result>): Promise<Result> {
    if (closing) return Promise.reject(new InputError('this engine has been closed; create another'));
    const result = work();
    running.add(result);
    return result.finally(() => running.delete(result));
  }
  return {
    sweep: (sweep: InstrumentSweepOptions) => inMany(async () => (await instrumentSweeps(solver, [sweep]))[0]),
    sweeps: (sweeps) => inMany(async () => instrumentSweeps(solver, listedPaths(sweeps))),
    links: (links: LinksOptions) => inMany(() => instrumentLinks(solver, links)),
    weights: (ray) => inMany(async () => (await import('./engine/instrument/weights.js')).layerWeights(solver, ray)),
    layerGrid: (grid) => solver.layerGrid(grid),
    points: (points) => solver.points(points),
    columns: (columns) => solver.columns(columns),
    counters: () => solver.counters(),
    map: ((map: MapOptions) => {
      // Towards a satellite, nearly every cell has a ray of its own.
      const sweep = map?.satelliteLongitudeDeg === undefined ? solver.sweep : solver.sweepPart;
      return inMany(async () => (await import('./map/compute.js')).computeMap({ ...solver, sweep }, map));
    }) as Engine['map'],
    sites: ((sites: SitesOptions) =>
      inMany(async () => (await import('./map/sites.js')).computeSites(solver, sites))) as unknown as Engine['sites'],
    close: () =>
      (closing ??= running.size > 0 ? Promise.allSettled(running).then(() => solver.close()) : solver.close()),
  };
}
