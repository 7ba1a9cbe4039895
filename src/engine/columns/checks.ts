import { skyK } from '../../path/brightness.js';
import { sumLegs, type LegSums } from '../../path/leg-sums.js';
import { placesToCheck, type Comparison } from '../verification.js';
import { traceColumn } from './exact.js';
import type { ColumnsJob, ExactColumn } from './types.js';

const SPOT_FREQUENCIES = 3;

/** What a device gave for a column, one value a frequency. Absent if the column has no ray. */
export type Found = Pick<LegSums, 'partsDb' | 'downwardK'> | undefined;

/** Computes a column again by the reference, at a few frequencies or at all, and notes the differences. */
export function checkColumn(
  job: ColumnsJob,
  column: ExactColumn,
  found: Found,
  all: boolean,
  comparison: Comparison,
): void {
  const rows = placesToCheck(job.frequenciesGHz.length, SPOT_FREQUENCIES, all);
  const frequenciesGHz = Float64Array.from(rows, (row) => job.frequenciesGHz[row]);
  const emission = job.results.downwellingK !== undefined;
  const { leg } = traceColumn(job.feed, column);
  const expected =
    leg && sumLegs({ absorbers: job.absorbers, air: leg.layers, lengthsKm: [leg.lengthsKm], frequenciesGHz, emission });
  rows.forEach((row, i) => {
    const [own, reference] = [[found, row] as const, [expected, i] as const].map(([sums, at]) => {
      const [oxygenDb, waterDb] = sums ? sums.partsDb.map((values) => values[at]) : [NaN, NaN];
      return { oxygenDb, waterDb, skyK: skyK(frequenciesGHz[i], oxygenDb + waterDb, sums?.downwardK[at] ?? NaN) };
    });
    comparison.addLoss([[own.oxygenDb], [own.waterDb]], 0, [[reference.oxygenDb], [reference.waterDb]], 0);
    if (emission) comparison.addBrightness(own.skyK, reference.skyK);
  });
}
