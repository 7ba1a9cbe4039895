import type { LayerWeights } from '../engine/instrument/weights.js';
import { shown } from '../input/errors.js';
import { extentOf, niceDomain } from './axis.js';
import type { Picture, PictureOptions } from './frame.js';
import { linePlot } from './line-plot.js';
import { sweepPlot } from './sweep.js';

export interface WeightsPlotOptions extends PictureOptions {
  /** With its frequencies ascending. */
  readonly weights: Pick<
    LayerWeights,
    'frequenciesGHz' | 'bottomKm' | 'topKm' | 'downwellingWeight' | 'upwellingWeight'
  >;
  readonly of: 'downwellingWeight' | 'upwellingWeight';
}

/** More channels than this are better read as a heat map. */
const MAX_CURVES = 16;

/** The picture ends at the height below which every channel has this share of its weight. */
const SHOWN_SHARE = 0.98;

/** Weighting functions. The layers differ in thickness, so their weights are drawn for each kilometre of height. */
export function weightsPlot({ weights, of, ...options }: WeightsPlotOptions): Picture {
  const { frequenciesGHz, bottomKm, topKm, [of]: values } = weights;
  const width = frequenciesGHz.length;
  const middleKm = (layer: number): number => (bottomKm[layer] + topKm[layer]) / 2;
  const perKm = (layer: number, k: number): number => values[layer * width + k] / (topKm[layer] - bottomKm[layer]);
  const alongRay = Array.from(bottomKm.keys());
  const upward = alongRay.toSorted((a, b) => middleKm(a) - middleKm(b));
  const highestKm = frequenciesGHz.reduce((km, _, k) => {
    let left = SHOWN_SHARE * upward.reduce((sum, layer) => sum + values[layer * width + k], 0);
    const last = upward.find((layer) => (left -= values[layer * width + k]) <= 0) ?? upward[0];
    return Math.max(km, topKm[last]);
  }, -Infinity);
  const lowestKm = bottomKm[upward[0]];
  const endKm = niceDomain([lowestKm, highestKm])[1];
  const label = 'Weight per kilometre of height (1/km)';

  const peaks = frequenciesGHz.map((_, k) => alongRay.reduce((peak, layer) => Math.max(peak, perKm(layer, k)), 0));
  const [lowPeak, highPeak] = extentOf([peaks]);
  const logDomain = niceDomain([Math.max(lowPeak / 50, highPeak / 1e4), highPeak], true);

  if (width > MAX_CURVES) {
    const layers = upward.filter(
      (layer, i) => bottomKm[layer] < endKm && (i === 0 || middleKm(layer) > middleKm(upward[i - 1])),
    );
    return sweepPlot({
      ...options,
      swept: [
        { name: 'Frequency', unit: 'GHz', values: frequenciesGHz },
        { name: 'Height', unit: 'km', values: Float64Array.from(layers, middleKm) },
      ],
      values: new Float64Array(layers.length * width).map((_, cell) =>
        perKm(layers[Math.floor(cell / width)], cell % width),
      ),
      quantity: { label, log: true, domain: logDomain },
      inDetail: (x) => [{ label: 'Weight', x, y: x.map((_, k) => perKm(layers[0], k)) }],
    });
  }
  const y = alongRay.map(middleKm);
  const series = Array.from(frequenciesGHz, (f, k) => ({
    label: `${shown(f)} GHz`,
    x: alongRay.map((layer) => perKm(layer, k)),
    y,
  }));
  // On a linear scale, the curves of clear channels would be lost beside those of opaque ones.
  const x =
    highPeak > 10 * lowPeak ? { label, log: true, domain: logDomain } : { label, domain: niceDomain([0, highPeak]) };
  return linePlot({ ...options, x, y: { label: 'Height (km)', domain: [lowestKm, endKm] }, series });
}
