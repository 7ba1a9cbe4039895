// Columns that are computed with every line in every layer: traced in float64, then added up by a device or the reference.
import { refractivityN } from '../../air/refractivity-terms.js';
import { skyK } from '../../path/brightness.js';
import type { Leg } from '../../path/leg.js';
import { sliceSums, sumLegs } from '../../path/leg-sums.js';
import { STATUSES } from '../../path/status.js';
import type { Device } from '../device.js';
import { sumInFull } from '../stacks.js';
import type { Watch } from '../watch.js';
import type { Found } from './checks.js';
import { traceColumn } from './exact.js';
import type { ColumnCounts, ColumnsJob, ExactColumn } from './types.js';

const MAX_TILE_CELLS = 2 ** 17;
const FREQUENCIES_PER_TILE = 16;

export interface PlacedColumn extends ExactColumn {
  readonly cell: number;
}

/** Stores what does not depend on frequency, and returns the ray. */
function trace({ feed, results, onLevels }: ColumnsJob, column: PlacedColumn, counts: ColumnCounts): Leg | undefined {
  const { status, leg, ...geometry } = traceColumn(feed, column);
  const { cell } = column;
  const levels = status === 'no-data' ? undefined : column.levels;
  const air = {
    totalPressureHPa: levels?.totalPressureHPa[0] ?? NaN,
    temperatureK: levels?.temperatureK[0] ?? NaN,
    vapourDensityGM3: levels?.vapourDensityGM3[0] ?? NaN,
  };
  const own = { ...geometry, ...air, groundHeightKm: levels?.heightKm[0] ?? NaN, refractivityN: refractivityN(air) };
  for (const [name, value] of Object.entries(own)) {
    const target = results[name as keyof typeof geometry];
    if (target) target[cell] = value;
  }
  results.statusCodes[cell] = STATUSES.indexOf(status);
  if (levels) onLevels?.(cell, levels);
  counts.sound += Number(levels !== undefined);
  counts.inFull += Number(levels !== undefined);
  counts.gaps += Number(column.hasGaps ?? false);
  counts.underground += Number(column.isUnderground ?? false);
  return leg;
}

function storeSpectra({ frequenciesGHz, results }: ColumnsJob, cell: number, found: Found): void {
  const { totalDb, oxygenDb, waterVapourDb, downwellingK } = results;
  for (let row = 0, at = cell; row < frequenciesGHz.length; row++, at += results.statusCodes.length) {
    const [oxygen, water] = found ? found.partsDb.map((values) => values[row]) : [NaN, NaN];
    if (totalDb) totalDb[at] = oxygen + water;
    if (oxygenDb) oxygenDb[at] = oxygen;
    if (waterVapourDb) waterVapourDb[at] = water;
    if (downwellingK) downwellingK[at] = skyK(frequenciesGHz[row], oxygen + water, found?.downwardK[row] ?? NaN);
  }
}

async function sumOn(
  device: Device | undefined,
  job: ColumnsJob,
  legs: readonly Leg[],
  watch: Watch,
): Promise<Found[]> {
  const { absorbers, frequenciesGHz } = job;
  const emission = job.results.downwellingK !== undefined;
  if (!device)
    return legs.map((leg) =>
      sumLegs({ absorbers, air: leg.layers, lengthsKm: [leg.lengthsKm], frequenciesGHz, emission }),
    );
  const stacks = legs.map((leg) => ({ air: leg.layers, lengthsKm: [leg.lengthsKm] }));
  const sums = await sumInFull(device, { absorbers, stacks, frequenciesGHz, emission }, watch.part(0, 0));
  return legs.map((_, i) => sliceSums(sums, i * frequenciesGHz.length, frequenciesGHz.length));
}

/** Computes columns and stores their results. `onFound` is shown each, for checking. */
export async function solveInFull(
  device: Device | undefined,
  job: ColumnsJob,
  columns: readonly PlacedColumn[],
  counts: ColumnCounts,
  watch: Watch,
  onFound: (column: ExactColumn, found: Found) => void,
): Promise<void> {
  const linesPerCell = 500 + 80 * Math.min(job.frequenciesGHz.length, FREQUENCIES_PER_TILE);
  const tileCells = device ? Math.min(MAX_TILE_CELLS, device.linesPerTile / linesPerCell) : 1;
  let next = 0;
  const traceTile = (): [PlacedColumn, Leg | undefined][] => {
    const tile: [PlacedColumn, Leg | undefined][] = [];
    for (let cells = 0; cells < tileCells && next < columns.length; next++) {
      const leg = trace(job, columns[next], counts);
      tile.push([columns[next], leg]);
      cells += leg?.layers.count ?? 100;
    }
    return tile;
  };
  for (let tile = traceTile(), done = 0; tile.length > 0;) {
    // The device adds up one tile while the next is traced. `simd` takes an await as its cue to use this thread too.
    const summing = sumOn(
      device,
      job,
      tile.flatMap(([, leg]) => leg ?? []),
      watch,
    );
    const following = traceTile();
    const sums = await summing;
    for (const [column, leg] of tile) {
      const found = leg && sums.shift();
      storeSpectra(job, column.cell, found);
      onFound(column, found);
      await watch.at(++done / columns.length);
    }
    tile = following;
  }
}
