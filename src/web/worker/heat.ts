import type { LayerGrid } from '../../engine/types.js';
import type { Row } from '../../report/report.js';
import { layerGridPlot } from '../../plot/layer-grid.js';
import { ABSORBER_NAMES, AIR_NAMES, pick, type Settings } from '../settings/settings.js';
import { absorbersText, editionText, listed } from '../wording.js';
import { absorberFlags, airFlags, commandLine, engineFlags } from './command-line.js';
import { belowLegend, heightsOf, heightsText } from './heights.js';
import { lossesOf } from './parts.js';
import { figureOf, type Compute } from './result.js';
import { frequencyText, peaksOf, sampling } from './sampling.js';

/** The rows of a grid, with those of the marker among them. */
function* rowsOf(grid: LayerGrid, marked: LayerGrid): Generator<Row> {
  const isNew = !grid.frequenciesGHz.includes(marked.frequenciesGHz[0]);
  for (const [level, heightKm] of grid.heightsKm.entries()) {
    const rows = (isNew ? [grid, marked] : [grid]).flatMap((one) => {
      const losses = lossesOf(one, 'DbPerKm');
      const start = level * one.frequenciesGHz.length;
      return Array.from(one.frequenciesGHz, (f, i) => [f, ...losses.map(({ values }) => values[start + i]), heightKm]);
    });
    yield* rows.sort((a, b) => a[0] - b[0]);
  }
}

/** Specific attenuation by frequency and height. */
export const heat: Compute = async ({ settings, samples }, tools) => {
  const { band, frequencyGHz, edition } = settings;
  const atmosphere = await tools.files.atmosphere(settings);
  const { text, heightsKm } = heightsOf(atmosphere, settings.topKm);
  // A uniform cloud belongs to a path, and the command has none for single parcels.
  const isUniform = settings.cloud === 'uniform';
  const curve: Settings = isUniform ? { ...settings, cloud: 'none' } : settings;
  const absorbers = await tools.files.absorbers(curve);
  const peaksGHz = peaksOf(absorbers.lines, band).map((peak) => peak.frequencyGHz);
  const at = sampling(frequencyText(band, false, samples), edition, peaksGHz);
  const inputs = [pick(settings, [...AIR_NAMES, ...ABSORBER_NAMES]), edition, text, at.text];
  const grid = await tools.calculate(inputs, (engine, run) =>
    engine.layerGrid({ ...run, ...absorbers, frequenciesGHz: at.frequenciesGHz, heightsKm, atmosphere, edition }),
  );
  const marked = await tools.calculate([...inputs, frequencyGHz], (engine, run) =>
    engine.layerGrid({ ...run, ...absorbers, frequenciesGHz: [frequencyGHz], heightsKm, atmosphere, edition }),
  );
  const line = commandLine('specific', {
    frequencyGHz: at.text,
    heightKm: text,
    ...airFlags(settings),
    ...absorberFlags(absorbers, settings.lines),
    ...engineFlags(settings),
  });
  const series = lossesOf(grid, 'DbPerKm');
  const columns = ['frequency_ghz', ...series.map(({ column }) => column), 'height_km'];
  return {
    summary: {
      title: listed(
        heightsText(settings, tools.files.about),
        absorbersText(curve, tools.files.about),
        isUniform && 'without the uniform cloud',
        editionText(settings),
      ),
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
    table: () => ({ columns, rows: rowsOf(grid, marked), origin: grid }),
  };
};
