import { skyK } from '../../path/brightness.js';
import { sumLegs, type LegSums } from '../../path/leg-sums.js';
import { placesToCheck, type Comparison } from '../verification.js';
import { traceColumn } from './exact.js';
import type { ColumnsJob, ExactColumn } from './types.js';

const SPOT_FREQUENCIES = 3;

/** What a device gave for a column, one value a frequency. Absent if the column has no ray. */
export type Found = Pick<LegSums, 'oxygenDb' | 'waterVapourDb' | 'downwardK'> | undefined;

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
    leg &&
    sumLegs({ spectroscopy: job.spectroscopy, air: leg.layers, lengthsKm: [leg.lengthsKm], frequenciesGHz, emission });
  rows.forEach((row, i) => {
    const [own, reference] = [[found, row] as const, [expected, i] as const].map(([sums, at]) => {
      const [oxygenDb, waterDb] = sums ? [sums.oxygenDb[at], sums.waterVapourDb[at]] : [NaN, NaN];
      return { oxygenDb, waterDb, skyK: skyK(frequenciesGHz[i], oxygenDb + waterDb, sums?.downwardK[at] ?? NaN) };
    });
    comparison.addLoss(own.oxygenDb, own.waterDb, reference.oxygenDb, reference.waterDb);
    if (emission) comparison.addBrightness(own.skyK, reference.skyK);
  });
}
