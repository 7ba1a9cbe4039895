import { lineCountOf } from '../absorption/absorber.js';
import { addParts, listedParts, namedParts } from '../absorption/parts.js';
import { pickAir, type AirSamples } from '../air/samples.js';
import { checkedSwitch, checkOptions, refuseOptions } from '../quantities/options.js';
import { checkedList, HEIGHT } from '../quantities/ranges.js';
import { cloudWarnings } from '../path/cloud-warnings.js';
import { midHeightsKm, sampleAir } from '../path/layers.js';
import { resolveRoute, ROUTE_OPTIONS, type Route } from '../path/route.js';
import { pathEditions } from '../path/slant.js';
import { CELL_COST, deviceGrid, devicePhaseGrid, referenceGrid, referencePhaseGrid } from './grid.js';
import { checkedResultCount, FLOAT32_TOLERANCE, resolveRun, type Run, type Task } from './run.js';
import { RUN_OPTIONS, type LayerGrid, type LayerGridOptions, type RunResult } from './types.js';
import { placesToCheck } from './verification.js';

const MAX_HEIGHTS = 1_000_000;

export function layerGridTask(options: LayerGridOptions): Task<Omit<LayerGrid, keyof RunResult>> {
  checkOptions('layerGrid', options, ['frequenciesGHz', 'heightsKm', 'phase', ...ROUTE_OPTIONS, ...RUN_OPTIONS]);
  const run = resolveRun(options, FLOAT32_TOLERANCE);
  if (options.heightsKm !== undefined) refuseOptions(options, ['heightKm', 'toHeightKm'], 'together with heightsKm');
  const route = resolveRoute(options);
  const edgesKm = options.heightsKm === undefined ? route.layers.edgesKm.slice() : undefined;
  const heightsKm = edgesKm ? midHeightsKm(edgesKm) : checkedList(HEIGHT, options.heightsKm, 'heightsKm', MAX_HEIGHTS);
  const air = edgesKm ? route.layers : sampleAir(route.atmosphere, heightsKm);
  const task = gridTask(run, route, air, checkedSwitch(options.phase, 'phase'));
  return {
    ...task,
    compute: async (...tools) => ({ ...(await task.compute(...tools)), heightsKm, ...(edgesKm && { edgesKm }) }),
  };
}

/** Specific attenuation in some air of a route's atmosphere. */
export function gridTask(
  run: Run,
  route: Route,
  air: AirSamples,
  phase: boolean,
): Task<Omit<LayerGrid, keyof RunResult | 'heightsKm'>> {
  const { absorbers, frequenciesGHz } = run;
  const count = air.temperatureK.length;
  const resultCount = checkedResultCount(run, count, 'layers');
  const job = { absorbers, frequenciesGHz, air };
  const lossShare = phase ? 0.5 : 1;
  const cost = (resultCount / lossShare) * lineCountOf(absorbers);

  return {
    run,
    resultCount,
    editions: pathEditions(run.editions, route),
    warnings: [...route.warnings, ...cloudWarnings(absorbers, route)],
    fullCost: cost,
    cost,
    hostCost: resultCount * CELL_COST,

    async compute(device, _tolerance, watch) {
      const [first, second] = [watch.part(0, lossShare), watch.part(lossShare, 1)];
      const parts = await (device ? deviceGrid(device, job, first) : referenceGrid(job, first));
      const phases = phase && {
        phaseDegPerKm: await (device
          ? devicePhaseGrid(device, job, second)
          : referencePhaseGrid(job, 'phaseDegPerKm', second)),
      };
      const grid = {
        totalDbPerKm: addParts(new Float64Array(resultCount), parts),
        ...namedParts(absorbers, parts, 'DbPerKm'),
      };
      const shape = [count, frequenciesGHz.length] as const;
      return { shape, frequenciesGHz, ...grid, ...phases };
    },

    async compare(grid, comparison, watch) {
      const [parts, { phaseDegPerKm }] = [listedParts(absorbers, grid, 'DbPerKm'), grid];
      const layers = placesToCheck(count, 16, run.verify);
      const columns = placesToCheck(frequenciesGHz.length, 16, run.verify);
      const pick = (values: Float64Array, places: Uint32Array): Float64Array =>
        Float64Array.from(places, (i) => values[i]);
      const spots = {
        absorbers,
        air: pickAir(air, (values) => pick(values, layers)),
        frequenciesGHz: pick(frequenciesGHz, columns),
      };
      const expected = await referenceGrid(spots, watch.part(0, lossShare));
      const phases = phase && (await referencePhaseGrid(spots, 'phaseDegPerKm', watch.part(0.5, 0.75)));
      const gross = phase && (await referencePhaseGrid(spots, 'grossPhaseDegPerKm', watch.part(0.75, 1)));
      expected[0].forEach((_, i) => {
        const at = layers[Math.floor(i / columns.length)] * frequenciesGHz.length + columns[i % columns.length];
        comparison.addLoss(parts, at, expected, i);
        if (phaseDegPerKm && phases && gross) comparison.addPhase(phaseDegPerKm[at], phases[i], gross[i]);
      });
    },
  };
}
