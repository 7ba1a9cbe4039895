import type { LayerGrid } from '../../engine/types.js';
import type { Row } from '../../report/report.js';
import { opacityNp, transmission } from '../../path/instrument.js';
import { blocksOf } from '../output/blocks.js';
import type { Part } from '../output/parts.js';
import { gridOf, heightsOf, type SpecificJob } from './job.js';

const COLUMNS = ['frequency_ghz', 'total_db_per_km', 'oxygen_db_per_km', 'water_vapour_db_per_km', 'phase_deg_per_km'];

function* rowsOf(grid: LayerGrid, { flags }: SpecificJob): Generator<Row> {
  const { totalDbPerKm, oxygenDbPerKm, waterVapourDbPerKm, phaseDegPerKm = [] } = grid;
  let cell = 0;
  for (const heightKm of grid.heightsKm) {
    for (const f of grid.frequenciesGHz) {
      const row = [f, totalDbPerKm[cell], oxygenDbPerKm[cell], waterVapourDbPerKm[cell], phaseDegPerKm[cell]];
      const totalDb = totalDbPerKm[cell] * (flags.distance ?? NaN);
      if (flags.distance !== undefined) row.push(totalDb);
      if (flags.height) row.push(heightKm);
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
  const columns = [
    ...COLUMNS,
    ...(flags.distance === undefined ? [] : ['total_db']),
    ...(flags.height ? ['height_km'] : []),
    ...(flags.opacity ? ['opacity_np', 'transmission'] : []),
  ];
  for (const { rows, frequenciesGHz, run } of blocksOf(heightsKm.length, flags.freq, job.run)) {
    const grid = await gridOf({ ...job, run }, frequenciesGHz, heightsKm.subarray(...rows), true);
    yield { columns, rows: rowsOf(grid, job), origin: grid, meta: { atmosphere: atmosphere.name } };
  }
}
