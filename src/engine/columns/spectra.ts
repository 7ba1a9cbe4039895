// From the spectra of some columns at the points of a pass to the job's own frequencies and cells.
import { addParts } from '../../absorption/parts.js';
import type { Blender } from '../blender.js';
import { averageOver } from './channel-rule.js';
import { quantityCount, type Sampling } from './sampling.js';
import { cellCountOf, type ColumnsJob } from './types.js';

type Floats = Float32Array | Float64Array;

/** Spectra as a band's results have them: [ray][each part, then the brightness][point][place]. */
export interface PointSpectra {
  readonly values: Floats;
  readonly stride: number;
}

/** Columns at neighbouring places whose cells are neighbours too. */
export type Run = readonly [place: number, cell: number, count: number];

/** The runs of the places that have a cell, which those with -1 do not. */
export function runsOf(cells: ArrayLike<number>): Run[] {
  const runs: Run[] = [];
  for (let place = 0, end = 1; place < cells.length; place = end++) {
    if (cells[place] < 0) continue;
    while (cells[end] === cells[place] + (end - place)) end++;
    runs.push([place, cells[place], end - place]);
  }
  return runs;
}

export class SpectraStore {
  private totals = new Float64Array(0);

  /** `blender` is needed only if the sampling has panels. */
  constructor(
    private readonly job: ColumnsJob,
    readonly sampling: Sampling,
    private readonly blender?: Blender,
  ) {}

  /** Stores one ray's spectra in some runs of columns. */
  store({ values, stride }: PointSpectra, ray: number, runs: readonly Run[]): void {
    const { job } = this;
    const { totalDb, partsDb, downwellingK } = job.results;
    const size = this.sampling.pointsGHz.length * stride;
    const sourceOf = (quantity: number): Floats => values.subarray((ray * quantityCount(job) + quantity) * size);
    const parts = partsDb.map((_, part) => sourceOf(part));
    if (totalDb && this.sampling.direct.length + this.sampling.panels.length > 0) {
      if (this.totals.length < size) this.totals = new Float64Array(size);
      this.spread(addParts(this.totals, parts, 0, size), stride, totalDb, ray, runs);
    }
    [...partsDb, downwellingK].forEach((target, i) => target && this.spread(sourceOf(i), stride, target, ray, runs));
    this.average(parts, downwellingK && sourceOf(parts.length), stride, ray, runs);
  }

  private average(
    parts: Floats[],
    skiesK: Floats | undefined,
    stride: number,
    ray: number,
    runs: readonly Run[],
  ): void {
    const { frequenciesGHz, results } = this.job;
    const targets = [results.totalDb, ...results.partsDb, results.downwellingK];
    const found = new Float64Array(targets.length);
    for (const { row, firstPoint, weights } of this.sampling.channels) {
      const first = (ray * frequenciesGHz.length + row) * cellCountOf(this.job);
      for (const [place, cell, count] of runs) {
        for (let i = 0; i < count; i++) {
          averageOver(weights, parts, skiesK, firstPoint * stride + place + i, stride, found);
          for (let k = 0; k < targets.length; k++) {
            const target = targets[k];
            if (target) target[first + cell + i] = found[k];
          }
        }
      }
    }
  }

  private spread(source: Floats, stride: number, all: Float64Array, ray: number, runs: readonly Run[]): void {
    const cells = cellCountOf(this.job);
    const target = all.subarray(ray * this.job.frequenciesGHz.length * cells);
    for (const [row, point] of this.sampling.direct) {
      for (const [place, cell, count] of runs) {
        const from = point * stride + place;
        if (count === 1) target[row * cells + cell] = source[from];
        else target.set(source.subarray(from, from + count), row * cells + cell);
      }
    }
    for (const { firstPoint, rows, weights } of this.sampling.panels) {
      const pieces = runs.map(([place, cell, width]) => ({
        atNodes: source.subarray(firstPoint * stride + place),
        nodeStride: stride,
        values: target.subarray(cell),
        rowStride: cells,
        width,
      }));
      this.blender?.blend(pieces, rows, weights);
    }
  }
}
