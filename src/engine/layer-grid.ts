import { checkedSwitch, checkOptions, refuseOptions } from '../input/options.js';
import { checkedList, HEIGHT } from '../input/quantities.js';
import { midHeightsKm, sampleAir } from '../path/layers.js';
import { resolveRoute, ROUTE_OPTIONS } from '../path/route.js';
import { pathEditions } from '../path/slant.js';
import { deviceGrid, devicePhaseGrid, pickAir, referenceGrid, referencePhaseGrid } from './grid.js';
import { checkedResultCount, FLOAT32_TOLERANCE, resolveRun, type Task } from './run.js';
import { RUN_OPTIONS, type LayerGrid, type LayerGridOptions, type RunResult } from './types.js';
import { placesToCheck } from './verification.js';

const MAX_HEIGHTS = 1_000_000;

export function layerGridTask(options: LayerGridOptions): Task<Omit<LayerGrid, keyof RunResult>> {
  checkOptions('layerGrid', options, ['frequenciesGHz', 'heightsKm', 'phase', ...ROUTE_OPTIONS, ...RUN_OPTIONS]);
  const run = resolveRun(options, FLOAT32_TOLERANCE);
  const { spectroscopy, frequenciesGHz } = run;
  if (options.heightsKm !== undefined) refuseOptions(options, ['heightKm', 'toHeightKm'], 'together with heightsKm');
  const route = resolveRoute(options);
  const edgesKm = options.heightsKm === undefined ? route.layers.edgesKm : undefined;
  const heightsKm = edgesKm ? midHeightsKm(edgesKm) : checkedList(HEIGHT, options.heightsKm, 'heightsKm', MAX_HEIGHTS);
  const resultCount = checkedResultCount(run, heightsKm.length, 'layers');
  const job = { spectroscopy, frequenciesGHz, air: edgesKm ? route.layers : sampleAir(route.atmosphere, heightsKm) };
  const phase = checkedSwitch(options.phase, 'phase');
  const lossShare = phase ? 0.5 : 1;
  const cost = (resultCount / lossShare) * (spectroscopy.oxygen.length + spectroscopy.water.length);

  return {
    run,
    resultCount,
    editions: pathEditions(spectroscopy, route),
    warnings: route.warnings,
    fullCost: cost,
    cost,

    async compute(device, _tolerance, watch) {
      const [first, second] = [watch.part(0, lossShare), watch.part(lossShare, 1)];
      const grid = await (device ? deviceGrid(device, job, first) : referenceGrid(job, first));
      const phases = phase && {
        phaseDegPerKm: await (device
          ? devicePhaseGrid(device, job, second)
          : referencePhaseGrid(job, 'phaseDegPerKm', second)),
      };
      const totalDbPerKm = new Float64Array(resultCount);
      for (let i = 0; i < resultCount; i++) totalDbPerKm[i] = grid.oxygenDbPerKm[i] + grid.waterVapourDbPerKm[i];
      const shape = [heightsKm.length, frequenciesGHz.length] as const;
      return { shape, frequenciesGHz, heightsKm, ...(edgesKm && { edgesKm }), totalDbPerKm, ...grid, ...phases };
    },

    async compare({ oxygenDbPerKm, waterVapourDbPerKm, phaseDegPerKm }, comparison, watch) {
      const layers = placesToCheck(heightsKm.length, 16, run.verify);
      const columns = placesToCheck(frequenciesGHz.length, 16, run.verify);
      const pick = (values: Float64Array, places: Uint32Array): Float64Array =>
        Float64Array.from(places, (i) => values[i]);
      const air = pickAir(job.air, (values) => pick(values, layers));
      const spots = { spectroscopy, air, frequenciesGHz: pick(frequenciesGHz, columns) };
      const expected = await referenceGrid(spots, watch.part(0, lossShare));
      const phases = phase && (await referencePhaseGrid(spots, 'phaseDegPerKm', watch.part(0.5, 0.75)));
      const gross = phase && (await referencePhaseGrid(spots, 'grossPhaseDegPerKm', watch.part(0.75, 1)));
      expected.oxygenDbPerKm.forEach((oxygen, i) => {
        const at = layers[Math.floor(i / columns.length)] * frequenciesGHz.length + columns[i % columns.length];
        comparison.addLoss(oxygenDbPerKm[at], waterVapourDbPerKm[at], oxygen, expected.waterVapourDbPerKm[i]);
        if (phaseDegPerKm && phases && gross) comparison.addPhase(phaseDegPerKm[at], phases[i], gross[i]);
      });
    },
  };
}
