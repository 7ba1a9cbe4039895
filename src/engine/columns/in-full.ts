// Columns that are computed with every line in every layer: traced in float64, then added up by a device or the reference.
import type { Channel } from '../../path/instrument.js';
import type { Stack } from '../../path/leg-sums.js';
import { STATUSES } from '../../path/status.js';
import type { Device } from '../device.js';
import type { Watch } from '../watch.js';
import { traceColumn, type Traced } from './exact.js';
import { legChannels, legSpectra } from './leg-spectra.js';
import { quantityCount } from './sampling.js';
import { runsOf, type PointSpectra, type SpectraStore } from './spectra.js';
import { cellCountOf, OF_COLUMN, OF_RAY, type ColumnCounts, type ColumnsJob, type ExactColumn } from './types.js';

/** The most columns, and about the most of their sums, that are held at once. */
const [MOST_COLUMNS, MOST_SUMS] = [56, 2 ** 18];

export interface PlacedColumn extends ExactColumn {
  readonly cell: number;
}

/** Stores what does not depend on frequency. */
function storeTraced(job: ColumnsJob, column: PlacedColumn, traced: Traced, counts: ColumnCounts): void {
  const { results, onLevels } = job;
  for (const name of OF_COLUMN) results[name]?.fill(traced[name], column.cell, column.cell + 1);
  traced.rays.forEach((ray, i) => {
    const at = i * cellCountOf(job) + column.cell;
    results.statusCodes[at] = STATUSES.indexOf(ray.status);
    for (const name of OF_RAY) results[name]?.fill(ray[name], at, at + 1);
  });
  if (traced.isSound && column.levels) onLevels?.(column.cell, column.levels);
  counts.sound += Number(traced.isSound);
  counts.inFull += Number(traced.isSound);
  counts.gaps += Number(column.hasGaps ?? false);
  counts.underground += Number(column.isUnderground ?? false);
}

/** The spectra of some traced columns, by a device or else the reference. A ray that fails has NaN. */
export async function spectraInFull(
  device: Device | undefined,
  job: ColumnsJob,
  columns: readonly Traced[],
  frequenciesGHz: Float64Array,
  channel: Channel | undefined,
  watch: Watch,
): Promise<PointSpectra> {
  const { absorbers, feed, results } = job;
  const [width, stride] = [frequenciesGHz.length, columns.length];
  const stacks = columns.flatMap(({ rays }): Stack[] => {
    const legs = rays.flatMap(({ leg }) => leg ?? []);
    return legs.length > 0 ? [{ air: legs[0].layers, lengthsKm: legs.map(({ lengthsKm }) => lengthsKm) }] : [];
  });
  const legs = { device, absorbers, stacks, brightness: results.downwellingK !== undefined };
  const { partsDb, downwellingK } = await (channel
    ? legChannels(legs, { channel, frequenciesGHz }, watch)
    : legSpectra(legs, frequenciesGHz, watch));

  const values = new Float64Array(feed.rayCount * quantityCount(job) * width * stride).fill(NaN);
  let next = 0;
  columns.forEach(({ rays }, place) =>
    rays.forEach(({ leg }, ray) => {
      if (!leg) return;
      const first = width * next++;
      let at = ray * quantityCount(job) * width * stride + place;
      for (const spectra of legs.brightness ? [...partsDb, downwellingK] : partsDb)
        for (let i = 0; i < width; i++, at += stride) values[at] = spectra[first + i];
    }),
  );
  return { values, stride };
}

/** Computes some columns, and stores their results. `onStored` is then shown each, with whether it has a ray. */
export async function solveInFull(
  device: Device | undefined,
  job: ColumnsJob,
  store: SpectraStore,
  columns: readonly PlacedColumn[],
  counts: ColumnCounts,
  watch: Watch,
  onStored: (column: PlacedColumn, hasRay: boolean) => Promise<void>,
): Promise<void> {
  const { pointsGHz, channel } = store.sampling;
  const step = device ? Math.min(MOST_COLUMNS, Math.ceil(MOST_SUMS / (pointsGHz.length * job.feed.rayCount))) : 1;
  for (let first = 0; first < columns.length; first += step) {
    const some = columns.slice(first, first + step);
    const part = watch.part(first / columns.length, (first + some.length) / columns.length);
    const traced = some.map((column) => traceColumn(job, column));
    some.forEach((column, i) => storeTraced(job, column, traced[i], counts));
    const spectra = await spectraInFull(device, job, traced, pointsGHz, channel, part);
    const runs = runsOf(some.map(({ cell }) => cell));
    for (let ray = 0; ray < job.feed.rayCount; ray++) store.store(spectra, ray, runs);
    for (const [i, column] of some.entries())
      await onStored(
        column,
        traced[i].rays.some(({ leg }) => leg),
      );
    await part.at(1);
  }
}
