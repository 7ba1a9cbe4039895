import { scaleLinear, scaleUtc } from 'd3-scale';
import { extentOf, type Axis } from './axis.js';
import type { Picture, PictureOptions } from './frame.js';
import { linePlot, type OpenAxis, type Series } from './line-plot.js';
import { heatMap, type HeatMapOptions } from './heat-map.js';

/** If every tick's ISO time has this ending, its label is this part of it: a year, a month, a day, a minute or a second. */
const TICK_PARTS = [
  ['-01-01T00:00:00.000Z', 0, 4],
  ['-01T00:00:00.000Z', 0, 7],
  ['T00:00:00.000Z', 5, 10],
  [':00.000Z', 5, 16],
  ['.000Z', 5, 19],
  ['Z', 5, 23],
] as const;

/** A curve is broken where its next point is this many of its usual steps away, as between two passes. */
const GAP_STEPS = 10;

/** `Date` takes 30 February for a day in March, and the year 0000 marks the months of a climatology. */
function msOf(time: string): number {
  const ms = /^(?!0000)\d{4}-\d\d-\d\d/.test(time) ? Date.parse(time) : NaN;
  return new Date(ms).getUTCDate() === Number(time.slice(8, 10)) ? ms : NaN;
}

/** An axis with about `count` ticks, and the place of each time on it. Unless all are dates, they stand evenly, in their order. */
export function timeAxis(times: readonly string[], count: number): { axis: Axis; positions: number[] } {
  const ms = times.map(msOf);
  if (ms.some(Number.isNaN) || ms.every((one) => one === ms[0])) {
    const labels = [...new Set(times)];
    const places = new Map(labels.map((label, i) => [label, i]));
    const ticks = scaleLinear([0, labels.length - 1], [0, 1])
      .ticks(count / 2)
      .filter(Number.isInteger);
    const format = (i: number): string =>
      labels[i].replace(/^0000-(\d\d)-15/, 'month $1').replace(/T(\d\d:\d\d):00Z$/, ' $1');
    return {
      axis: { label: 'Time', domain: [-0.5, labels.length - 0.5], ticks, format },
      positions: times.map((time) => places.get(time) as number),
    };
  }
  const domain = extentOf([ms]);
  const iso = (tick: number): string => new Date(tick).toISOString();
  const ticks = scaleUtc(domain, [0, 1]).ticks(count).map(Number);
  const [, start, end] =
    TICK_PARTS.find(([ending]) => ticks.every((tick) => iso(tick).endsWith(ending))) ?? TICK_PARTS[0];
  const [firstDay, lastDay] = domain.map((one) => iso(one).slice(0, 10));
  const isOneDay = firstDay === lastDay && end > 10;
  const format = (tick: number): string =>
    iso(tick)
      .slice(isOneDay ? 11 : start, end)
      .replace('T', ' ');
  const label = start === 0 ? 'Time (UTC)' : `Time (UTC), ${isOneDay ? 'on' : 'from'} ${firstDay}`;
  return { axis: { label, domain, ticks, format }, positions: ms };
}

/** The indices of some places in time, in their order, and -1 wherever there is a gap between two. */
function inOrder(x: ArrayLike<number>): { order: number[]; step: number } {
  const sorted = Array.from(x, (_, i) => i).sort((a, b) => x[a] - x[b]);
  const steps = sorted.slice(1).map((at, i) => x[at] - x[sorted[i]]);
  const rising = steps.filter((one) => one > 0).sort((a, b) => a - b);
  const step = rising[(rising.length - 1) >> 1];
  return { order: sorted.flatMap((at, i) => (steps[i - 1] > GAP_STEPS * step ? [-1, at] : [at])), step };
}

export interface TimeSeriesOptions extends PictureOptions {
  readonly x: Axis;
  readonly y: OpenAxis;
  readonly series: readonly Series[];
  /** The points are of separate things, such as sites, and so are not joined. */
  readonly isApart?: boolean;
}

/** Curves in order of time, broken at their gaps. */
export function timeSeriesPlot({ x: axis, series, isApart, ...options }: TimeSeriesOptions): Picture {
  // The margin keeps the first and last points clear of the frame.
  const [from, to] = axis.domain;
  const x = { ...axis, domain: [from - (to - from) / 100, to + (to - from) / 100] as const };
  const broken = series.map((one) => {
    const order = inOrder(one.x).order.flatMap((at) => (isApart ? [at, -1] : [at]));
    return { ...one, x: order.map((at) => one.x[at] ?? NaN), y: order.map((at) => one.y[at] ?? NaN) };
  });
  return linePlot({ ...options, x, series: broken });
}

/** A heat map with time along `x`, left blank in its gaps. `valueAt` takes an index into the centres of each axis. */
export function timeHeatMap(
  options: Omit<HeatMapOptions, 'values'>,
  valueAt: (time: number, y: number) => number,
): Picture {
  const times = options.x.centres;
  const { order, step } = inOrder(times);
  const cells = order.flatMap((at, i) =>
    at >= 0
      ? [{ at, time: times[at] }]
      : [times[order[i - 1]] + step, times[order[i + 1]] - step].map((time) => ({ at, time })),
  );
  const values = new Float64Array(cells.length * options.y.centres.length).map((_, cell) => {
    const { at } = cells[cell % cells.length];
    return at < 0 ? NaN : valueAt(at, Math.floor(cell / cells.length));
  });
  return heatMap({ ...options, x: { ...options.x, centres: cells.map(({ time }) => time) }, values });
}
