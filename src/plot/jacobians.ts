import { InputError } from '../quantities/errors.js';
import { extentOf, niceDomain } from './axis.js';
import { curve } from './curve.js';
import { drawFrame, type Panel, type Picture, type PictureOptions } from './frame.js';
import { styled } from './line-plot.js';
import { shownTopKm } from './weights.js';

export interface JacobiansPlotOptions extends PictureOptions {
  /** One for each curve. */
  readonly labels: readonly string[];
  /** Ascending. */
  readonly levelKm: Float64Array;
  /** Of the air that each level stands for. */
  readonly thicknessesKm: Float64Array;
  /** The levels of each curve in turn. */
  readonly dtbDt: Float64Array;
  readonly dtbDlnrhoK: Float64Array;
}

/** Jacobians against height. Levels stand for layers of unequal thickness, so they are drawn for each kilometre. */
export function jacobiansPlot(options: JacobiansPlotOptions): Picture {
  const { labels, levelKm, thicknessesKm, dtbDt, dtbDlnrhoK } = options;
  // The last level stands for all the air above it too, which for each kilometre would be next to nothing.
  const count = levelKm.length > 2 ? levelKm.length - 1 : levelKm.length;
  const inAir = Array.from(levelKm.keys()).filter((level) => level < count && thicknessesKm[level] > 0);
  if (inAir.length === 0)
    throw new InputError('there is nothing to draw: no level lies in the air of the path', 'jacobians');
  const heightsKm = inAir.map((level) => levelKm[level]);
  const valueOf = (values: Float64Array, k: number, level: number): number => values[k * levelKm.length + level];
  const topsKm = [dtbDt, dtbDlnrhoK].map((values) =>
    shownTopKm(heightsKm[0], heightsKm, labels.length, (i, k) => Math.abs(valueOf(values, k, inAir[i])) || 0),
  );
  const topKm = Math.max(...topsKm, heightsKm[1] ?? heightsKm[0] + 1);
  const legend = styled(
    labels.map((label) => ({ label })),
    options,
  );
  function panel(label: string, values: Float64Array): Panel {
    const perKm = labels.map((_, k) => inAir.map((level) => valueOf(values, k, level) / thicknessesKm[level]));
    return {
      x: { label, domain: niceDomain(extentOf([[0], ...perKm])) },
      draw: (area) => perKm.map((x, k) => curve(area, x, heightsKm, legend[k])).join('\n'),
    };
  }
  return drawFrame(
    { ...options, legend: labels.length > 1 ? legend : [] },
    { label: 'Height (km)', domain: [heightsKm[0], topKm] },
    [panel('By temperature: dTb/dT (K/K per km)', dtbDt), panel('By vapour: dTb/d ln ρ (K per km)', dtbDlnrhoK)],
  );
}
