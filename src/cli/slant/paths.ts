import { sweepTable, type SweepColumn } from '../../formats/report/sweep.js';
import { blocksOf, shareOf } from '../output/blocks.js';
import type { Part } from '../output/parts.js';
import { geometryColumns, showsHeight } from './columns.js';
import { aimOf, brightnessOf, routesOf, type SlantJob } from './job.js';

/** One row for each height, elevation and frequency. */
export async function* pathParts(job: SlantJob): AsyncGenerator<Part> {
  const { flags, elevationsDeg, atmosphere, engine } = job;
  const routes = routesOf(job);
  const geometry = geometryColumns(flags);
  for (const [index, route] of routes.entries()) {
    const share = shareOf(job.run, index, routes.length);
    for (const { rows, frequenciesGHz, run } of blocksOf(elevationsDeg.length, flags.freq, share)) {
      const aim = aimOf(flags, elevationsDeg.subarray(...rows));
      const sweep = await engine.sweep({
        ...run,
        ...route,
        ...aim,
        ...brightnessOf(flags),
        frequenciesGHz,
        phase: flags.phase,
      });
      const more: SweepColumn[] = [];
      const { phaseDeg } = sweep;
      if (phaseDeg) more.push(['phase_deg', (ray, frequency) => phaseDeg[ray * frequenciesGHz.length + frequency]]);
      for (const [name, key] of geometry) more.push([name, (ray) => sweep[key][ray]]);
      if (showsHeight(flags)) more.push(['height_km', () => route.heightKm]);
      yield { ...sweepTable(sweep, more), origin: sweep, meta: { atmosphere: atmosphere.name } };
    }
  }
}
