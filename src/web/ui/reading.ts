import { fractionX, inTurnOf, type Point } from '../pixels.js';
import type { Axis, Figure, Series } from '../protocol.js';
import { valueAlong } from '../settings/band.js';
import { latitudeText, longitudeText, numberText, plainNumber, timeText, withUnit } from '../wording.js';

function nearestIndex(axis: Axis, fraction: number): number {
  const value = valueAlong(axis.domain, axis.log === true, fraction);
  const at = axis.at ?? [];
  const distance = (i: number): number => Math.abs(inTurnOf(axis, at[i]) - value);
  let best = 0;
  for (let i = 1; i < at.length; i++) if (distance(i) < distance(best)) best = i;
  return best;
}

/** What was computed nearest to a point. An axis that measures the values has no position. */
export interface Reading {
  readonly x?: number;
  readonly y?: number;
  readonly time?: string;
  readonly heading: string;
  readonly rows: readonly { readonly series: Series; readonly value: number; readonly text: string }[];
}

function positionText({ unit }: Axis, value: number): string {
  return unit === '°N'
    ? latitudeText(value)
    : unit === '°E'
      ? longitudeText(value)
      : withUnit(plainNumber(value), unit);
}

export function readingAt(figure: Figure, point: Point): Reading {
  const { box } = figure;
  const column = nearestIndex(figure.x, fractionX(figure, point.x));
  const row = nearestIndex(figure.y, 1 - (point.y - box.y) / box.height);
  const [x, y] = [figure.x.at?.[column], figure.y.at?.[row]];
  const time = figure.x.times?.[column];
  const positions = [
    time === undefined ? x !== undefined && positionText(figure.x, x) : timeText(time),
    y !== undefined && positionText(figure.y, y),
  ];
  if (figure.y.unit === '°N') positions.reverse();
  const rows = figure.series.map((series) => {
    const value = series.values[row * (figure.x.at?.length ?? 1) + column];
    const unit = Number.isFinite(value) ? series.unit : '';
    return { series, value, text: series.meanings?.[value] ?? withUnit(numberText(value), unit) };
  });
  return { x, y, time, heading: positions.filter(Boolean).join(', '), rows };
}
