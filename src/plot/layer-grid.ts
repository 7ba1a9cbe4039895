import type { LayerGrid } from '../engine/types.js';
import { extentOf } from './axis.js';
import type { Picture, PictureOptions } from './frame.js';
import { heatMap } from './heat-map.js';
import { frequencyAxis } from './spectrum.js';

export const SPECIFIC_LABEL = 'Specific attenuation (dB/km)';
const HEIGHT_LABEL = 'Height (km)';

/** Specific attenuation by frequency and height, as a heat map. */
export function layerGridPlot(
  grid: Pick<LayerGrid, 'frequenciesGHz' | 'heightsKm' | 'edgesKm' | 'totalDbPerKm'>,
  options: PictureOptions = {},
): Picture {
  const { frequenciesGHz } = grid;
  const x = frequencyAxis(extentOf([frequenciesGHz]));
  // Evenly spaced frequencies get an even axis, on which every cell is as wide as the next.
  const log = x.log && frequenciesGHz[frequenciesGHz.length >> 1] < x.domain[1] / 4;
  return heatMap({
    ...options,
    x: { ...x, log, centres: frequenciesGHz },
    y: { label: HEIGHT_LABEL, centres: grid.heightsKm, domain: extentOf([grid.edgesKm ?? grid.heightsKm]) },
    colour: { label: SPECIFIC_LABEL, log: true },
    values: grid.totalDbPerKm,
  });
}
