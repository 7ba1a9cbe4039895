import { checkOptions, refuseOptions } from '../input/options.js';
import { checkedList, HEIGHT } from '../input/quantities.js';
import { midHeightsKm, sampleAir } from '../path/layers.js';
import { resolveRoute, ROUTE_OPTIONS } from '../path/route.js';
import { pathEditions } from '../path/slant.js';
import { deviceGrid, pickAir, referenceGrid } from './grid.js';
import { checkedResultCount, FLOAT32_TOLERANCE, resolveRun, type Task } from './run.js';
import { RUN_OPTIONS, type LayerGrid, type LayerGridOptions, type RunResult } from './types.js';
import { placesToCheck } from './verification.js';

const MAX_HEIGHTS = 1_000_000;

export function layerGridTask(options: LayerGridOptions): Task<Omit<LayerGrid, keyof RunResult>> {
  checkOptions('layerGrid', options, ['frequenciesGHz', 'heightsKm', ...ROUTE_OPTIONS, ...RUN_OPTIONS]);
  const run = resolveRun(options, FLOAT32_TOLERANCE);
  const { spectroscopy, frequenciesGHz } = run;
  if (options.heightsKm !== undefined) refuseOptions(options, ['heightKm', 'toHeightKm'], 'together with heightsKm');
  const route = resolveRoute(options);
  const edgesKm = options.heightsKm === undefined ? route.layers.edgesKm : undefined;
  const heightsKm = edgesKm ? midHeightsKm(edgesKm) : checkedList(HEIGHT, options.heightsKm, 'heightsKm', MAX_HEIGHTS);
  const resultCount = checkedResultCount(run, heightsKm.length, 'layers');
  const job = { spectroscopy, frequenciesGHz, air: edgesKm ? route.layers : sampleAir(route.atmosphere, heightsKm) };
  const cost = resultCount * (spectroscopy.oxygen.length + spectroscopy.water.length);

  return {
    run,
    resultCount,
    editions: pathEditions(spectroscopy, route),
    warnings: route.warnings,
    fullCost: cost,
    cost,

    async compute(device, _tolerance, watch) {
      const grid = await (device ? deviceGrid(device, job, watch) : referenceGrid(job, watch));
      const totalDbPerKm = new Float64Array(resultCount);
      for (let i = 0; i < resultCount; i++) totalDbPerKm[i] = grid.oxygenDbPerKm[i] + grid.waterVapourDbPerKm[i];
      const shape = [heightsKm.length, frequenciesGHz.length] as const;
      return { shape, frequenciesGHz, heightsKm, ...(edgesKm && { edgesKm }), totalDbPerKm, ...grid };
    },

    async compare({ oxygenDbPerKm, waterVapourDbPerKm }, comparison, watch) {
      const layers = placesToCheck(heightsKm.length, 16, run.verify);
      const columns = placesToCheck(frequenciesGHz.length, 16, run.verify);
      const pick = (values: Float64Array, places: Uint32Array): Float64Array =>
        Float64Array.from(places, (i) => values[i]);
      const air = pickAir(job.air, (values) => pick(values, layers));
      const expected = await referenceGrid({ spectroscopy, air, frequenciesGHz: pick(frequenciesGHz, columns) }, watch);
      expected.oxygenDbPerKm.forEach((oxygen, i) => {
        const at = layers[Math.floor(i / columns.length)] * frequenciesGHz.length + columns[i % columns.length];
        comparison.addLoss(oxygenDbPerKm[at], waterVapourDbPerKm[at], oxygen, expected.waterVapourDbPerKm[i]);
      });
    },
  };
}
