import type { LayerGrid } from '../../engine/types.js';
import type { Row } from '../../report/report.js';
import { layerGridPlot } from '../../plot/layer-grid.js';
import { AIR_NAMES, pick } from '../settings/settings.js';
import { airText } from '../wording.js';
import { airFlags, commandLine, engineFlags } from './command-line.js';
import { belowLegend, heightsOf } from './heights.js';
import { figureOf, type Compute } from './result.js';
import { frequencyText, sampling } from './sampling.js';

const COLUMNS = ['frequency_ghz', 'total_db_per_km', 'oxygen_db_per_km', 'water_vapour_db_per_km', 'height_km'];

function* rowsOf({
  heightsKm,
  frequenciesGHz,
  totalDbPerKm,
  oxygenDbPerKm,
  waterVapourDbPerKm,
}: LayerGrid): Generator<Row> {
  let cell = 0;
  for (const heightKm of heightsKm) {
    for (const f of frequenciesGHz)
      yield [f, totalDbPerKm[cell], oxygenDbPerKm[cell], waterVapourDbPerKm[cell++], heightKm];
  }
}

/** Specific attenuation by frequency and height. */
export const heat: Compute = async ({ settings, samples }, tools) => {
  const { band, frequencyGHz, edition } = settings;
  const atmosphere = await tools.shelf.atmosphere(settings);
  const { text, heightsKm } = heightsOf(atmosphere, settings.topKm);
  const at = sampling(frequencyText(band, false, samples), edition);
  const inputs = [pick(settings, AIR_NAMES), edition, text, at.text];
  const grid = await tools.calculate(inputs, (engine, run) =>
    engine.layerGrid({ ...run, frequenciesGHz: at.frequenciesGHz, heightsKm, atmosphere, edition }),
  );
  const marked = await tools.calculate([...inputs, frequencyGHz], (engine, run) =>
    engine.layerGrid({ ...run, frequenciesGHz: [frequencyGHz], heightsKm: [heightsKm[0]], atmosphere, edition }),
  );
  const line = commandLine('specific', {
    freq: at.text,
    height: text,
    ...airFlags(settings),
    ...engineFlags(settings),
  });
  const series = [
    { label: 'Total', unit: 'dB/km', values: grid.totalDbPerKm },
    { label: 'Oxygen', unit: 'dB/km', values: grid.oxygenDbPerKm },
    { label: 'Water vapour', unit: 'dB/km', values: grid.waterVapourDbPerKm },
  ];
  return {
    summary: {
      title: airText(settings),
      readouts: [{ label: `${frequencyGHz} GHz at the ground`, value: marked.totalDbPerKm[0], unit: 'dB/km' }],
      commands: [{ label: 'The grid', line }],
      origin: grid,
      elapsedMs: grid.elapsedMs,
    },
    draw: (canvas) =>
      belowLegend(canvas, (options) =>
        figureOf(
          layerGridPlot(grid, options),
          { unit: 'GHz', at: at.frequenciesGHz },
          { unit: 'km', at: heightsKm },
          series,
        ),
      ),
    table: () => at.regularRows({ columns: COLUMNS, rows: rowsOf(grid), origin: grid }),
  };
};
