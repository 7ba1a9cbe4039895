import type { RunResult } from '../../engine/types.js';
import type { Row } from '../../formats/report/report.js';
import { slantPathLayers, type PathLayer, type SlantPathLayers } from '../../path/slant.js';
import { blocksOf, shareOf } from '../output/blocks.js';
import type { Part } from '../output/parts.js';
import { geometryColumns, showsHeight } from './columns.js';
import { routesOf, type SlantJob, type StationRoute } from './job.js';

const COLUMNS = [
  'frequency_ghz',
  'elevation_deg',
  'bottom_km',
  'top_km',
  'length_km',
  'total_db',
  'oxygen_db',
  'water_vapour_db',
  'status',
];

/** The layers that a ray crosses. They do not depend on frequency. */
export function crossingOf({ flags, run }: SlantJob, route: StationRoute, degrees: number): SlantPathLayers {
  const aim = flags.elevation ? { elevationDeg: degrees } : { freeSpaceElevationDeg: degrees };
  return slantPathLayers({ ...route, ...aim, edition: run.edition, frequencyGHz: flags.freq[0] });
}

/** The top layer may end above the air, but its middle never does. */
export const middleKm = ({ bottomKm, topKm }: PathLayer): number => (bottomKm + topKm) / 2;

const NOTHING_CHECKED = { checked: 0, complete: true, largestRelativeDifference: 0, largestDifferenceK: 0 };

async function* partsOfRay(job: SlantJob, route: StationRoute, degrees: number): AsyncGenerator<Part> {
  const { flags, atmosphere, engine } = job;
  const ray = crossingOf(job, route, degrees);
  const { elevationDeg, status } = ray;
  const shape = new Map(geometryColumns(flags).map(([name, key]) => [name, ray[key]]));
  if (showsHeight(flags)) shape.set('height_km', route.heightKm);
  const part = (rows: Iterable<Row>, origin: RunResult): Part => ({
    columns: [...COLUMNS, ...(flags.phase ? ['phase_deg'] : []), ...shape.keys()],
    rows,
    origin: { ...origin, editions: ray.editions, warnings: [...ray.warnings, ...origin.warnings] },
    meta: { atmosphere: atmosphere.name },
  });
  const shapeCells = [...shape.values()];

  if (ray.layers.length === 0) {
    const loss = status === 'ok' ? 0 : NaN;
    const cells = [
      elevationDeg,
      NaN,
      NaN,
      NaN,
      loss,
      loss,
      loss,
      status,
      ...(flags.phase ? [loss] : []),
      ...shapeCells,
    ];
    const rows = (function* (): Generator<Row> {
      for (const f of flags.freq) yield [f, ...cells];
    })();
    yield part(rows, { ...ray, method: 'full', verification: NOTHING_CHECKED });
  }

  for (const block of blocksOf(ray.layers.length, flags.freq, job.run)) {
    const { frequenciesGHz, run } = block;
    const layers = ray.layers.slice(...block.rows);
    const grid = await engine.layerGrid({
      ...run,
      atmosphere,
      frequenciesGHz,
      heightsKm: layers.map(middleKm),
      phase: flags.phase,
    });
    const losses = [grid.totalDbPerKm, grid.oxygenDbPerKm, grid.waterVapourDbPerKm];
    const rows = (function* (): Generator<Row> {
      let cell = 0;
      for (const layer of layers) {
        const { bottomKm, topKm, lengthKm } = layer;
        for (const f of frequenciesGHz) {
          const lossesDb = losses.map((perKm) => perKm[cell] * lengthKm);
          const phase = grid.phaseDegPerKm ? [grid.phaseDegPerKm[cell] * lengthKm] : [];
          yield [f, elevationDeg, bottomKm, topKm, lengthKm, ...lossesDb, status, ...phase, ...shapeCells];
          cell++;
        }
      }
    })();
    yield part(rows, grid);
  }
}

/** One row for each layer of each ray, from the station onward, and each frequency. */
export async function* layerParts(job: SlantJob): AsyncGenerator<Part> {
  const routes = routesOf(job);
  const count = routes.length * job.elevationsDeg.length;
  let index = 0;
  for (const route of routes) {
    for (const degrees of job.elevationsDeg) {
      yield* partsOfRay({ ...job, run: shareOf(job.run, index++, count) }, route, degrees);
    }
  }
}
