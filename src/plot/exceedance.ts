import { scaleUtc } from 'd3-scale';
import { extentOf, niceDomain, type Axis } from './axis.js';
import { curve } from './curve.js';
import { drawFrame, themeOf, type Area, type Picture, type PictureOptions } from './frame.js';
import { element } from './svg.js';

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

/** If every tick's ISO time has this ending, its label is this part of it: a year, a month, a day or an hour. */
const TICK_PARTS = [
  ['-01-01T00:00:00.000Z', 0, 4],
  ['-01T00:00:00.000Z', 0, 7],
  ['T00:00:00.000Z', 5, 10],
  ['Z', 5, 16],
] as const;

/** Steps are numbered unless each has a date, in a calendar that keeps them in order: 30 February does not. */
function timeAxis(times: readonly string[]): { axis: Axis; positions: number[] } {
  const ms = times.map((time) => (/^\d{4}-/.test(time) ? Date.parse(time) : NaN));
  if (ms.some((now, i) => !(now > (ms[i - 1] ?? -Infinity))) || ms.length < 2) {
    return { axis: { label: 'Step', domain: [0, times.length + 1] }, positions: times.map((_, i) => i + 1) };
  }
  const domain = extentOf([ms]);
  const ticks = scaleUtc(domain, [0, 1]).ticks(4).map(Number);
  const stamps = ticks.map((tick) => new Date(tick).toISOString());
  const [, from, to] = TICK_PARTS.find(([ending]) => stamps.every((stamp) => stamp.endsWith(ending))) ?? TICK_PARTS[0];
  const format = (tick: number): string => new Date(tick).toISOString().slice(from, to).replace('T', ' ');
  return { axis: { label: 'Time (UTC)', domain, ticks, format }, positions: ms };
}

/** One site's exceedance curves, and beside them the series from which they come. */
export function exceedancePlot(options: ExceedanceOptions): Picture {
  const colours = themeOf(options).series;
  const curves = options.curves.map((one, i) => ({ ...one, colour: colours[i % colours.length] }));
  const marked = options.percents.filter((percent) => percent > 0);
  const least = Math.min(...marked, 100 / Math.max(options.times.length, 10));
  const leastPercent = 0.7 * least;
  const y = { label: options.label, domain: niceDomain(extentOf(curves.map(({ series }) => series))) };
  const time = timeAxis(options.times);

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
