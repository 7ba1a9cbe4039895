import type { Progress, RunResult } from '../engine/types.js';
import { watchRun, type Watch } from '../engine/watch.js';
import { BY_REFERENCE, P453_EDITION } from '../input/provenance.js';
import { STATUSES } from '../path/status.js';
import { QUANTITY_INFO, type MapQuantity } from './quantities.js';
import type { MapRequest } from './request.js';
import type { MapInputs, MapResult } from './types.js';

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
  readonly planeCount: number;
  readonly statusCodes: Uint8Array;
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
    this.planeCount = max(1, request.frequenciesGHz.length);
    this.statusCodes = new Uint8Array(this.planeCount * cells).fill(NO_DATA);
    if (request.hasRay) this.elevationDeg = new Float64Array(cells).fill(request.elevationDeg ?? NaN);
    for (const name of request.quantities) {
      this.values[name] = new Float64Array(
        QUANTITY_INFO[name].needs === 'spectrum' ? this.planeCount * cells : cells,
      ).fill(NaN);
    }
  }

  setStatus(cell: number, code: number): void {
    for (let at = cell; at < this.statusCodes.length; at += this.cellCount) this.statusCodes[at] = code;
  }

  /** Copies the statuses of the first frequency to the others. */
  spreadStatuses(): void {
    for (let plane = 1; plane < this.planeCount; plane++)
      this.statusCodes.copyWithin(plane * this.cellCount, 0, this.cellCount);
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
  finish(source: MapInputs, method: string, p835?: number): MapResult<MapQuantity> {
    const { latitudesDeg, longitudesDeg, frequenciesGHz, quantities, elevationDeg, satelliteLongitudeDeg, options } =
      this.request;
    const { runs } = this;
    const all = (of: (run: RunResult) => string, otherwise: string): string =>
      [...new Set(runs.flatMap((run) => of(run).split('+')))].join('+') || otherwise;
    const largest = (key: 'largestRelativeDifference' | 'largestDifferenceK'): number =>
      runs.reduce((most, run) => max(most, run.verification[key]), 0);
    const inputs = {
      ...source,
      elevation_deg: elevationDeg,
      satellite_longitude_deg: satelliteLongitudeDeg,
      height_km: options.heightKm,
      step_deg: options.stepDeg,
      tolerance: runs[0] && this.request.run.tolerance,
    };

    this.report(this.cellCount);
    return {
      shape: [this.planeCount, latitudesDeg.length, longitudesDeg.length],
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
        ...(frequenciesGHz.length > 0 && { p676: this.request.run.edition }),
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
