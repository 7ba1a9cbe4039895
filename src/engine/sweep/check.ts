import type { Ray } from '../../path/ray.js';
import type { SpectrumJob } from '../../path/spectrum.js';
import type { RunResult, Sweep } from '../types.js';
import { allPlaces, placesToCheck, type Comparison } from '../verification.js';
import { watchRun, type Watch } from '../watch.js';
import { referenceSummer } from './legs.js';
import { blankRows, fillRows, type Rows } from './rows.js';

const SPOT_ROWS = 2;
const SPOT_COLUMNS = 3;

/** Computes a few results of a sweep again by the reference, or all of them. */
export class SweepCheck {
  private readonly columns: Uint32Array;
  private anticipated?: { rows: Uint32Array; expected: Rows };

  constructor(
    private readonly job: SpectrumJob,
    private readonly rayOf: (row: number) => Ray,
    private readonly height: number,
    private readonly all: boolean,
  ) {
    this.columns = placesToCheck(job.frequenciesGHz.length, SPOT_COLUMNS, all);
  }

  private async expect(rows: Uint32Array, watch: Watch): Promise<{ rows: Uint32Array; expected: Rows }> {
    const job = { ...this.job, frequenciesGHz: Float64Array.from(this.columns, (i) => this.job.frequenciesGHz[i]) };
    const expected = blankRows(rows.length, job);
    await fillRows(job, referenceSummer, (i) => this.rayOf(rows[i]), allPlaces(rows.length), expected, watch);
    return { rows, expected };
  }

  /** Works out the spot checks before the results are there, for a thread that would otherwise wait or join in. */
  async anticipate(): Promise<void> {
    if (!this.all)
      this.anticipated ??= await this.expect(placesToCheck(this.height, SPOT_ROWS, false), watchRun({}, 1));
  }

  async compare(sweep: Omit<Sweep, keyof RunResult>, comparison: Comparison, watch: Watch): Promise<void> {
    // Spot checks are spent on rows that have values.
    const counts = (row: number): boolean => this.all || sweep.status[row] === 'ok';
    const choose = (candidates: Uint32Array): Uint32Array =>
      placesToCheck(candidates.length, SPOT_ROWS, this.all).map((i) => candidates[i]);
    const { rows, expected } = this.anticipated?.rows.every(counts)
      ? this.anticipated
      : await this.expect(choose(allPlaces(this.height).filter(counts)), watch);

    let i = 0;
    for (const row of rows) {
      for (const column of this.columns) {
        const at = row * sweep.shape[1] + column;
        comparison.addLoss(
          sweep.oxygenDb[at],
          sweep.waterVapourDb[at],
          expected.oxygenDb[i],
          expected.waterVapourDb[i],
        );
        if (sweep.downwellingK) comparison.addBrightness(sweep.downwellingK[at], expected.downwellingK[i]);
        if (sweep.upwellingK) comparison.addBrightness(sweep.upwellingK[at], expected.upwellingK[i]);
        i++;
      }
    }
  }
}
