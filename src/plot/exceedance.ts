import { shown } from '../quantities/errors.js';
import { extentOf, niceDomain } from './axis.js';
import { curve } from './curve.js';
import { drawFrame, themeOf, type Area, type Picture, type PictureOptions } from './frame.js';
import { element } from './svg.js';
import { timeAxis } from './time-series.js';

export interface ExceedanceCurve {
  readonly label: string;
  /** In order of time. NaN where there is none. */
  readonly series: Float64Array;
  /** The value that is exceeded for a percentage of the time. */
  exceeded(percent: number): number;
}

export interface ExceedanceOptions extends PictureOptions {
  /** Of the values, with their unit. */
  readonly label: string;
  /** One for each value of a series. */
  readonly times: readonly string[];
  /** Those to mark on each curve. */
  readonly percents: readonly number[];
  readonly curves: readonly ExceedanceCurve[];
}

/** Each value of a series, from the largest down, against the percentage of the steps that reach it. */
function ranked(series: Float64Array): { percents: Float64Array; values: Float64Array } {
  const values = series
    .filter((value) => !Number.isNaN(value))
    .sort()
    .reverse();
  return { percents: values.map((_, rank) => (100 * (rank + 1)) / values.length), values };
}

/** One site's exceedance curves, and beside them the series from which they come. Neither goes beyond what the steps hold. */
export function exceedancePlot(options: ExceedanceOptions): Picture {
  const colours = themeOf(options).series;
  const curves = options.curves.map((one, i) => ({ ...one, colour: colours[i % colours.length] }));
  const rarestPercent = 100 / options.times.length;
  const y = { label: options.label, domain: niceDomain(extentOf(curves.map(({ series }) => series))) };
  const time = timeAxis(options.times, 4);

  function drawCurve(area: Area, { series, exceeded, colour }: (typeof curves)[number]): string {
    const { percents, values } = ranked(series);
    const stairs = Array.from({ length: Math.max(0, 2 * values.length - 1) }, (_, i) => i);
    const [xs, ys] = [stairs.map((i) => percents[i >> 1]), stairs.map((i) => values[(i + 1) >> 1])];
    const marks = options.percents
      .filter((percent) => percent >= percents[0])
      .map((percent) =>
        element('circle', {
          cx: area.x(percent),
          cy: area.y(exceeded(percent)),
          r: 4,
          fill: 'none',
          stroke: colour,
          'stroke-width': 2,
        }),
      );
    return curve(area, xs, ys, { colour, width: 2, isUnmarked: true }) + marks.join('');
  }
  const tooRare = options.percents.filter((percent) => percent < rarestPercent);
  const remark = tooRare.length > 0 && `too few steps to draw ${tooRare.map(shown).join(', ')} %`;
  const caption = [options.caption, remark].filter(Boolean).join('; ');
  return drawFrame({ ...options, caption, legend: curves }, y, [
    {
      x: { label: 'Time for which it is exceeded (%)', domain: [0.7 * Math.min(rarestPercent, 10), 100], log: true },
      draw: (area) => curves.map((one) => drawCurve(area, one)).join('\n'),
    },
    {
      x: time.axis,
      draw: (area) =>
        curves.map(({ series, colour }) => curve(area, time.positions, series, { colour, width: 1 })).join('\n'),
    },
  ]);
}
