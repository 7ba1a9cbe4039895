// Computes a column again by the reference, and compares every quantity that was stored for it.
import type { Comparison } from '../verification.js';
import type { Watch } from '../watch.js';
import { traceColumn } from './exact.js';
import { spectraInFull, type PlacedColumn } from './in-full.js';
import { quantityCount } from './sampling.js';
import { cellCountOf, LEAST_SCALES, OF_COLUMN, OF_RAY, type ColumnsJob, type Scalar } from './types.js';

/** `rows` are the places, among the job's frequencies, at which the spectra are compared. */
export async function checkColumn(
  job: ColumnsJob,
  column: PlacedColumn,
  rows: ArrayLike<number>,
  comparison: Comparison,
  watch: Watch,
): Promise<void> {
  const { results } = job;
  const [cells, parts] = [cellCountOf(job), job.absorbers.length];
  const traced = traceColumn(job, column);
  const frequenciesGHz = Float64Array.from(rows, (row) => job.frequenciesGHz[row]);
  const { values } = await spectraInFull(undefined, job, [traced], frequenciesGHz, job.channel, watch);
  const compare = (name: Scalar, at: number, expected: number): void => {
    const found = results[name];
    if (found) comparison.addOther(found[at], expected, Math.max(Math.abs(expected) || 0, LEAST_SCALES[name]));
  };

  for (const name of OF_COLUMN) compare(name, column.cell, traced[name]);
  traced.rays.forEach((own, ray) => {
    for (const name of OF_RAY) compare(name, ray * cells + column.cell, own[name]);
    for (let i = 0; i < rows.length; i++) {
      const at = (ray * job.frequenciesGHz.length + rows[i]) * cells + column.cell;
      const expectedOf = (quantity: number): number => values[(ray * quantityCount(job) + quantity) * rows.length + i];
      const partsDb = results.partsDb.map((_, part) => expectedOf(part));
      const found = [results.totalDb, ...results.partsDb].map((losses) => losses?.[at]);
      comparison.addLosses(found, [partsDb.reduce((sum, db) => sum + db), ...partsDb]);
      if (results.downwellingK) comparison.addBrightness(results.downwellingK[at], expectedOf(parts));
    }
  });
}
