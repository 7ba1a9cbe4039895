import { allPlaces, placesToCheck, type Comparison } from '../verification.js';
import { watchRun, type Watch } from '../watch.js';
import type { Rows, RowsJob } from './rows.js';

export const SPOT_ROWS = 2;
export const SPOT_COLUMNS = 3;

/** Some rows of a sweep at some frequencies, by the reference. With `isGross`, only the phase counts, and is the gross one. */
export type Recompute = (
  rows: Uint32Array,
  frequenciesGHz: Float64Array,
  isGross: boolean,
  watch: Watch,
) => Promise<Rows>;

interface Expectation {
  readonly rows: Uint32Array;
  readonly expected: Rows;
  readonly grossPhaseDeg?: Float64Array;
}

/** Computes a few results of a sweep again by the reference, or all of them. */
export class SweepCheck {
  /** How many results the latest comparison took in. */
  count = 0;
  private readonly columns: Uint32Array;
  private anticipated?: Expectation;

  constructor(
    private readonly job: RowsJob,
    private readonly recompute: Recompute,
    private readonly height: number,
    private readonly all: boolean,
  ) {
    this.columns = placesToCheck(job.frequenciesGHz.length, SPOT_COLUMNS, all);
  }

  private async expect(rows: Uint32Array, watch: Watch): Promise<Expectation> {
    const frequenciesGHz = Float64Array.from(this.columns, (i) => this.job.frequenciesGHz[i]);
    const expected = await this.recompute(rows, frequenciesGHz, false, watch.part(0, this.job.phase ? 0.7 : 1));
    if (!this.job.phase) return { rows, expected };
    const gross = await this.recompute(rows, frequenciesGHz, true, watch.part(0.7, 1));
    return { rows, expected, grossPhaseDeg: gross.phaseDeg };
  }

  /** Works out the spot checks before the results are there, for a thread that would otherwise wait or join in. */
  async anticipate(): Promise<void> {
    if (!this.all)
      this.anticipated ??= await this.expect(placesToCheck(this.height, SPOT_ROWS, false), watchRun({}, 1));
  }

  async compare(sweep: Rows, comparison: Comparison, watch: Watch): Promise<void> {
    // Spot checks are spent on rows that have values.
    const counts = (row: number): boolean => this.all || sweep.status[row] === 'ok';
    const choose = (candidates: Uint32Array): Uint32Array =>
      placesToCheck(candidates.length, SPOT_ROWS, this.all).map((i) => candidates[i]);
    const { rows, expected, grossPhaseDeg } = this.anticipated?.rows.every(counts)
      ? this.anticipated
      : await this.expect(choose(allPlaces(this.height).filter(counts)), watch);

    let i = 0;
    for (const row of rows) {
      for (const column of this.columns) {
        const at = row * this.job.frequenciesGHz.length + column;
        comparison.addLoss(sweep.partsDb, at, expected.partsDb, i);
        if (this.job.surface) {
          comparison.addBrightness(sweep.downwellingK[at], expected.downwellingK[i]);
          comparison.addBrightness(sweep.upwellingK[at], expected.upwellingK[i]);
        }
        if (grossPhaseDeg) comparison.addPhase(sweep.phaseDeg[at], expected.phaseDeg[i], grossPhaseDeg[i]);
        i++;
      }
    }
    this.count = i;
  }
}
