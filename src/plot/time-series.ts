import { scaleLinear, scaleUtc } from 'd3-scale';
import { extentOf, type Axis } from './axis.js';
import type { Picture, PictureOptions } from './frame.js';
import { linePlot, type OpenAxis, type Series } from './line-plot.js';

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
      .ticks(count)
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

/** A curve in order of time, broken at its gaps. */
function inOrder({ x, y, ...rest }: Series): Series {
  const order = Array.from(x, (_, i) => i).sort((a, b) => x[a] - x[b]);
  const steps = order.slice(1).map((at, i) => x[at] - x[order[i]]);
  const usual = steps.filter((step) => step > 0).sort((a, b) => a - b);
  const points = order.flatMap((at, i) =>
    steps[i - 1] > GAP_STEPS * usual[(usual.length - 1) >> 1] ? [-1, at] : [at],
  );
  return { ...rest, x: points.map((at) => x[at] ?? NaN), y: points.map((at) => y[at] ?? NaN) };
}

export interface TimeSeriesOptions extends PictureOptions {
  readonly x: Axis;
  readonly y: OpenAxis;
  readonly series: readonly Series[];
}

export const timeSeriesPlot = (options: TimeSeriesOptions): Picture =>
  linePlot({ ...options, series: options.series.map(inOrder) });
