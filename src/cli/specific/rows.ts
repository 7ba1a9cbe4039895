import { ADDED_PARTS } from '../../absorption/parts.js';
import type { LayerGrid } from '../../engine/types.js';
import type { Row } from '../../report/report.js';
import { opacityNp, transmission } from '../../path/instrument.js';
import { blocksOf } from '../output/blocks.js';
import type { Part } from '../output/parts.js';
import { specificColumns } from '../../report/columns.js';
import { countOf } from '../flags/heights.js';
import { columnOf } from '../../quantities/results.js';
import { gridOf, heightsOf, type SpecificJob } from './job.js';

function columnsOf(grid: LayerGrid, { flags: { distanceKm, heightKm, opacity } }: SpecificJob): string[] {
  const added = ADDED_PARTS.filter((part) => grid[`${part}DbPerKm`]);
  const columns = specificColumns({ hasDistance: Boolean(distanceKm), hasHeight: Boolean(heightKm), opacity, added });
  return countOf(distanceKm) > 1 ? [...columns, columnOf('distanceKm')] : columns;
}

function* rowsOf(grid: LayerGrid, { flags }: SpecificJob, distanceKm?: number): Generator<Row> {
  const { totalDbPerKm, oxygenDbPerKm, waterVapourDbPerKm, phaseDegPerKm = [] } = grid;
  const added = ADDED_PARTS.map((part) => grid[`${part}DbPerKm`]).filter((perKm) => perKm !== undefined);
  let cell = 0;
  for (const heightKm of grid.heightsKm) {
    for (const f of grid.frequenciesGHz) {
      const row = [f, totalDbPerKm[cell], oxygenDbPerKm[cell], waterVapourDbPerKm[cell]];
      for (const perKm of added) row.push(perKm[cell]);
      row.push(phaseDegPerKm[cell]);
      const totalDb = totalDbPerKm[cell] * (distanceKm ?? NaN);
      if (distanceKm !== undefined) {
        row.push(totalDb);
        for (const perKm of added) row.push(perKm[cell] * distanceKm);
      }
      if (flags.heightKm) row.push(heightKm);
      if (flags.opacity) row.push(opacityNp(totalDb), transmission(totalDb));
      if (countOf(flags.distanceKm) > 1) row.push(distanceKm as number);
      yield row;
      cell++;
    }
  }
}

/** One row for each distance, height and frequency. */
export async function* specificParts(job: SpecificJob): AsyncGenerator<Part> {
  const { flags, atmosphere } = job;
  const heightsKm = heightsOf(job);
  const blocks = [...blocksOf(heightsKm.length, flags.frequencyGHz, job.run)];
  let grid: LayerGrid | undefined;
  for (const km of flags.distanceKm ?? [undefined]) {
    for (const { rows, frequenciesGHz, run } of blocks) {
      // Every distance shares one grid, unless that is too large to hold.
      const isNew = !grid || blocks.length > 1;
      if (!grid || isNew) grid = await gridOf({ ...job, run }, frequenciesGHz, heightsKm.subarray(...rows), true);
      const origin = isNew ? grid : { ...grid, verification: { ...grid.verification, checked: 0 } };
      yield {
        columns: columnsOf(grid, job),
        rows: rowsOf(grid, job, km),
        origin,
        meta: { atmosphere: atmosphere.name },
      };
    }
  }
}
