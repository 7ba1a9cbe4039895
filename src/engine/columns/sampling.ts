// Which frequencies are computed in each pass over a job's columns, and how the wanted ones follow from them.
import { Chebyshev } from '../chebyshev.js';
import { nodesFor } from '../frequency-basis.js';
import { placesAmong, planPanels } from '../frequency-panels.js';
import type { ColumnsJob } from './types.js';

/** Some of the wanted frequencies, which are interpolated between a run of the points. */
export interface SampledPanel {
  readonly firstPoint: number;
  readonly pointCount: number;
  /** Their places among the job's frequencies. */
  readonly rows: readonly number[];
  /** Each point's share in each of them, one row a frequency. */
  readonly weights: Float64Array;
}

export interface Sampling {
  readonly pointsGHz: Float64Array;
  /** The wanted frequencies that are themselves points. */
  readonly direct: readonly (readonly [row: number, point: number])[];
  readonly panels: readonly SampledPanel[];
}

/** The share of the tolerance that interpolation in frequency may take. */
const PANEL_SHARE = 0.2;

/** How many spectra each ray has: one for each part, and the sky's brightness if that is wanted. */
export const quantityCount = ({ absorbers, results }: ColumnsJob): number =>
  absorbers.length + Number(results.downwellingK !== undefined);

/** A pass that is being put together. */
interface Draft {
  readonly pointsGHz: number[];
  readonly direct: [number, number][];
  readonly panels: SampledPanel[];
}

/** Passes of up to `mostPoints` points each. Dense spectra are interpolated, unless `tolerance` is 0. */
export function samplingsOf(
  { absorbers, frequenciesGHz }: ColumnsJob,
  tolerance: number,
  mostPoints: number,
): Sampling[] {
  const drafts: Draft[] = [];
  function roomFor(count: number): Draft {
    const last = drafts.at(-1);
    if (last && last.pointsGHz.length + count <= mostPoints) return last;
    return drafts[drafts.push({ pointsGHz: [], direct: [], panels: [] }) - 1];
  }
  function addDirect(frequencyGHz: number, rows: readonly number[]): void {
    const { pointsGHz, direct } = roomFor(1);
    for (const row of rows) direct.push([row, pointsGHz.length]);
    pointsGHz.push(frequencyGHz);
  }

  const basis = tolerance > 0 && new Chebyshev(nodesFor(PANEL_SHARE * tolerance));
  const plan = basis && planPanels(absorbers, frequenciesGHz, basis);
  if (!plan) {
    frequenciesGHz.forEach((f, row) => addDirect(f, [row]));
  } else {
    const { sortedGHz } = plan;
    const rowsAt = Array.from(sortedGHz, (): number[] => []);
    placesAmong(sortedGHz, frequenciesGHz).forEach((place, row) => rowsAt[place].push(row));
    for (const { first, end, at, isDirect } of plan.panels) {
      for (let i = first; isDirect && i < end; i++) addDirect(sortedGHz[i], rowsAt[i]);
      if (isDirect) continue;
      const rows = rowsAt.slice(first, end).flat();
      const weights = new Float64Array(rows.length * basis.count);
      rows.forEach((row, i) =>
        basis.weightsAt(frequenciesGHz[row], sortedGHz[first], sortedGHz[end - 1], weights, i * basis.count),
      );
      const { pointsGHz, panels } = roomFor(basis.count);
      panels.push({ firstPoint: pointsGHz.length, pointCount: basis.count, rows, weights });
      pointsGHz.push(...plan.pointsGHz.subarray(at, at + basis.count));
    }
  }
  return drafts.map((draft) => ({ ...draft, pointsGHz: Float64Array.from(draft.pointsGHz) }));
}
