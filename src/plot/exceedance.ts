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

const CURVE_POINTS = 800;

/** One site's exceedance curves, and beside them the series from which they come. */
export function exceedancePlot(options: ExceedanceOptions): Picture {
  const colours = themeOf(options).series;
  const curves = options.curves.map((one, i) => ({ ...one, colour: colours[i % colours.length] }));
  const marked = options.percents.filter((percent) => percent > 0);
  const least = Math.min(...marked, 100 / Math.max(options.times.length, 10));
  const leastPercent = 0.7 * least;
  const y = { label: options.label, domain: niceDomain(extentOf(curves.map(({ series }) => series))) };
  const time = timeAxis(options.times, 4);

  const percents = Array.from({ length: CURVE_POINTS + 1 }, (_, i) => 100 * (leastPercent / 100) ** (i / CURVE_POINTS));

  const drawCurves = (area: Area): string[] =>
    curves.flatMap(({ exceeded, colour }) => [
      curve(area, percents, percents.map(exceeded), { colour, width: 2 }),
      ...marked
        .filter((percent) => !Number.isNaN(exceeded(percent)))
        .map((percent) =>
          element('circle', { cx: area.x(percent), cy: area.y(exceeded(percent)), r: 4, fill: colour }),
        ),
    ]);
  return drawFrame({ ...options, legend: curves }, y, [
    {
      x: { label: 'Time for which it is exceeded (%)', domain: [leastPercent, 100], log: true },
      draw: (area) => drawCurves(area).join('\n'),
    },
    {
      x: time.axis,
      draw: (area) =>
        curves.map(({ series, colour }) => curve(area, time.positions, series, { colour, width: 1 })).join('\n'),
    },
  ]);
}
