import { sweepTable, type SweepColumn } from '../../report/sweep.js';
import { blocksOf, shareOf } from '../output/blocks.js';
import type { Part } from '../output/parts.js';
import { geometryColumns, stationColumns } from './columns.js';
import { aimsOf, atmosphereName, resultsOf, stationsOf, type SlantJob } from './job.js';

/** One row for each station, elevation and frequency. */
export async function* pathParts(job: SlantJob): AsyncGenerator<Part> {
  const { flags, elevationsDeg, engine } = job;
  const stations = stationsOf(job);
  const geometry = geometryColumns(flags);
  const meta = { atmosphere: atmosphereName(job, stations), fields: job.atmosphere.fieldNames };
  for (const [index, station] of stations.entries()) {
    const share = shareOf(job.run, index, stations.length);
    for (const { rows, frequenciesGHz, run } of blocksOf(elevationsDeg.length, flags.freq, share)) {
      const aims = aimsOf(job, elevationsDeg.subarray(...rows));
      const sweep = await engine.sweep({ ...run, ...station.route, ...aims, ...resultsOf(flags), frequenciesGHz });
      const more: SweepColumn[] = geometry.map(([name, key]) => [name, (ray) => sweep[key][ray]]);
      for (const [name, value] of stationColumns(flags, station)) more.push([name, () => value]);
      yield { ...sweepTable(sweep, more), origin: sweep, meta };
    }
  }
}
