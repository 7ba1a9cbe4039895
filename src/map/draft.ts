import { resolveAbsorption } from '../absorption/options.js';
import type { Progress, RunResult } from '../engine/types.js';
import { watchRun, type Watch } from '../engine/watch.js';
import { BY_REFERENCE, P453_EDITION } from '../quantities/provenance.js';
import { STATUSES } from '../path/status.js';
import { absorberInputs } from './absorbers.js';
import { Arena, ARENA } from './arena.js';
import { planeCountOf, type MapQuantity } from './quantities.js';
import { isListed, rayInputs } from './rays.js';
import type { MapRequest } from './request.js';
import type { AnyMap, MapInputs } from './types.js';

const { max } = Math;

export const [OK, BELOW_HORIZON, OUT_OF_RANGE, NO_DATA] = (
  ['ok', 'below-horizon', 'out-of-range', 'no-data'] as const
).map((status) => STATUSES.indexOf(status));

/** A result's provenance alone, which is kept while its values are not. */
export function runOf({ backend, device, editions, method, verification, warnings }: RunResult): RunResult {
  return { backend, device, editions, method, verification, warnings };
}

/** A map that is being filled. Every cell starts as `no-data`. */
export class MapDraft {
  readonly cellCount: number;
  readonly rayCount: number;
  /** 1 if there are none. */
  readonly frequencyCount: number;
  /** [ray][frequency][cell], as spectra are. */
  readonly statusCodes: Uint8Array;
  /** [ray][cell]. */
  readonly elevationDeg?: Float64Array;
  /** Only the quantities that were asked for. */
  readonly values: Partial<Record<MapQuantity, Float64Array>> = {};
  readonly warnings = new Set<string>();
  private readonly runs: RunResult[] = [];
  private done = 0;
  private readonly watch: Watch;

  constructor(readonly request: MapRequest) {
    this.watch = watchRun({ signal: request.run.signal }, 1);
    const cells = (this.cellCount = request.latitudesDeg.length * request.longitudesDeg.length);
    const { kind, degrees } = request.rays;
    const rays = (this.rayCount = degrees.length);
    this.frequencyCount = max(1, request.frequenciesGHz.length);
    const arena = request.options[ARENA] ?? new Arena();
    const blank = (length: number): Float64Array => new Float64Array(arena.take(8 * length), 0, length).fill(NaN);
    const size = rays * this.frequencyCount * cells;
    this.statusCodes = new Uint8Array(arena.take(size), 0, size).fill(NO_DATA);
    if (request.hasRay) this.elevationDeg = new Float64Array(rays * cells);
    degrees.forEach((deg, ray) =>
      this.elevationDeg?.fill(kind === 'apparent' ? deg : NaN, ray * cells, (ray + 1) * cells),
    );
    for (const name of request.quantities)
      this.values[name] = blank(planeCountOf(name, rays, this.frequencyCount) * cells);
  }

  /** At every frequency. */
  setStatus(ray: number, cell: number, code: number): void {
    const { statusCodes, frequencyCount, cellCount } = this;
    for (let f = 0; f < frequencyCount; f++) statusCodes[(ray * frequencyCount + f) * cellCount + cell] = code;
  }

  /** Gives every frequency the statuses of its ray, which are [ray][cell]. */
  setStatuses(codes: Uint8Array): void {
    const { statusCodes, frequencyCount, cellCount } = this;
    for (let plane = 0; plane < this.rayCount * frequencyCount; plane++) {
      const first = Math.floor(plane / frequencyCount) * cellCount;
      statusCodes.set(codes.subarray(first, first + cellCount), plane * cellCount);
    }
  }

  /** Keeps what a call of the solver says of itself. */
  record(result: RunResult): void {
    this.runs.push(runOf(result));
    for (const warning of result.warnings) this.warnings.add(warning);
  }

  private report(done: number): void {
    if (Math.floor(done) <= this.done) return;
    this.done = Math.floor(done);
    this.request.options.onProgress?.({ done: this.done, total: this.cellCount });
  }

  /** The `onProgress` of a call that takes the map on to `cellsDone`. */
  progressUpTo(cellsDone: number): (progress: Progress) => void {
    const from = this.done;
    return ({ done, total }) => this.report(from + ((cellsDone - from) * done) / total);
  }

  /** Lets timers, signals and messages in now and then, and stops if the map was cancelled. */
  async pause(cellsDone = 0): Promise<void> {
    this.report(cellsDone);
    await this.watch.at(0);
  }

  /** `method` stands if the solver was not called. */
  finish(source: MapInputs, method: string, p835?: number): AnyMap {
    const { latitudesDeg, longitudesDeg, frequenciesGHz, quantities, rays, options } = this.request;
    const isAxis = isListed(rays.option);
    const { runs } = this;
    const all = (of: (run: RunResult) => string, otherwise: string): string =>
      [...new Set(runs.flatMap((run) => of(run).split('+')))].join('+') || otherwise;
    const largest = (key: 'largestRelativeDifference' | 'largestDifferenceK'): number =>
      runs.reduce((most, run) => max(most, run.verification[key]), 0);
    const inputs = {
      ...source,
      ...rayInputs(options),
      ...absorberInputs(options),
      height_km: options.heightKm,
      step_deg: options.stepDeg,
      tolerance: runs[0] && this.request.run.tolerance,
    };

    this.report(this.cellCount);
    return {
      shape: [...(isAxis ? [this.rayCount] : []), this.frequencyCount, latitudesDeg.length, longitudesDeg.length],
      ...(isAxis && { [rays.option]: rays.degrees }),
      frequenciesGHz,
      latitudesDeg,
      longitudesDeg,
      quantities,
      ...(this.values as Record<MapQuantity, Float64Array>),
      ...(this.elevationDeg && { elevationDeg: this.elevationDeg }),
      statusCodes: this.statusCodes,
      inputs: Object.fromEntries(Object.entries(inputs).filter(([, value]) => value !== undefined)) as MapInputs,
      backend: all((run) => run.backend, BY_REFERENCE.backend),
      device: all((run) => run.device, BY_REFERENCE.device),
      method: all((run) => run.method, method),
      editions: {
        ...(frequenciesGHz.length > 0 && resolveAbsorption(this.request.run).editions),
        ...(p835 && { p835 }),
        p453: P453_EDITION,
      },
      verification: {
        checked: runs.reduce((sum, run) => sum + run.verification.checked, 0),
        complete: runs.every((run) => run.verification.complete),
        largestRelativeDifference: largest('largestRelativeDifference'),
        largestDifferenceK: largest('largestDifferenceK'),
      },
      warnings: [...this.warnings],
    };
  }
}
