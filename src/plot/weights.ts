import type { LayerWeights } from '../engine/instrument/weights.js';
import { shown } from '../quantities/errors.js';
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

const SHOWN_SHARE = 0.98;

/** A round height below which each of `width` frequencies has nearly all of something. The layers, with their `topsKm`, run upward. */
export function shownTopKm(
  lowestKm: number,
  topsKm: readonly number[],
  width: number,
  valueOf: (layer: number, k: number) => number,
): number {
  let highest = 0;
  for (let k = 0; k < width; k++) {
    let left = SHOWN_SHARE * topsKm.reduce((sum, _, layer) => sum + valueOf(layer, k), 0);
    highest = Math.max(
      highest,
      topsKm.findIndex((_, layer) => (left -= valueOf(layer, k)) <= 0),
    );
  }
  return niceDomain([lowestKm, topsKm[highest]])[1];
}

/** Weighting functions. The layers differ in thickness, so their weights are drawn for each kilometre of height. */
export function weightsPlot({ weights, of, ...options }: WeightsPlotOptions): Picture {
  const { frequenciesGHz, bottomKm, topKm, [of]: values } = weights;
  const width = frequenciesGHz.length;
  const middleKm = (layer: number): number => (bottomKm[layer] + topKm[layer]) / 2;
  const perKm = (layer: number, k: number): number => values[layer * width + k] / (topKm[layer] - bottomKm[layer]);
  const alongRay = Array.from(bottomKm.keys());
  const upward = alongRay.toSorted((a, b) => middleKm(a) - middleKm(b));
  const lowestKm = bottomKm[upward[0]];
  const endKm = shownTopKm(
    lowestKm,
    upward.map((layer) => topKm[layer]),
    width,
    (i, k) => values[upward[i] * width + k],
  );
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
