import type { LayerGrid } from '../../engine/types.js';
import type { Row } from '../../report/report.js';
import { opacityNp, transmission } from '../../path/instrument.js';
import { blocksOf } from '../output/blocks.js';
import type { Part } from '../output/parts.js';
import { specificColumns } from '../../report/columns.js';
import { gridOf, heightsOf, type SpecificJob } from './job.js';

function* rowsOf(grid: LayerGrid, { flags }: SpecificJob): Generator<Row> {
  const { totalDbPerKm, oxygenDbPerKm, waterVapourDbPerKm, phaseDegPerKm = [] } = grid;
  let cell = 0;
  for (const heightKm of grid.heightsKm) {
    for (const f of grid.frequenciesGHz) {
      const row = [f, totalDbPerKm[cell], oxygenDbPerKm[cell], waterVapourDbPerKm[cell], phaseDegPerKm[cell]];
      const totalDb = totalDbPerKm[cell] * (flags.distanceKm ?? NaN);
      if (flags.distanceKm !== undefined) row.push(totalDb);
      if (flags.heightKm) row.push(heightKm);
      if (flags.opacity) row.push(opacityNp(totalDb), transmission(totalDb));
      yield row;
      cell++;
    }
  }
}

/** One row for each height and frequency. */
export async function* specificParts(job: SpecificJob): AsyncGenerator<Part> {
  const { flags, atmosphere } = job;
  const heightsKm = heightsOf(job);
  const { distanceKm, heightKm, opacity } = flags;
  const columns = specificColumns({ hasDistance: distanceKm !== undefined, hasHeight: Boolean(heightKm), opacity });
  for (const { rows, frequenciesGHz, run } of blocksOf(heightsKm.length, flags.frequencyGHz, job.run)) {
    const grid = await gridOf({ ...job, run }, frequenciesGHz, heightsKm.subarray(...rows), true);
    yield { columns, rows: rowsOf(grid, job), origin: grid, meta: { atmosphere: atmosphere.name } };
  }
}
