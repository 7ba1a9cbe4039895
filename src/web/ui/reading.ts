import { scaleOf } from '../../plot/axis.js';
import type { Axis, Figure, Series } from '../protocol.js';
import { valueAlong } from '../settings/band.js';
import { latitudeText, longitudeText, numberText, plainNumber, withUnit } from '../wording.js';

/** In pixels, from the picture's top left corner. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export const pixelX = ({ box, x }: Figure, value: number): number => scaleOf(x, box.x, box.x + box.width)(value);
export const pixelY = ({ box, y }: Figure, value: number): number => scaleOf(y, box.y + box.height, box.y)(value);

/** How far across the axes a pixel lies, from 0 to 1. */
export const fractionX = ({ box }: Figure, x: number): number => Math.min(1, Math.max(0, (x - box.x) / box.width));

export function isWithin({ box }: Figure, { x, y }: Point): boolean {
  return x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height;
}

/** A longitude in the turn of the Earth that an axis shows. */
export function inTurnOf({ unit, domain: [from] }: Axis, value: number): number {
  return unit === '°E' ? value - 360 * Math.floor((value - from) / 360) : value;
}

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
  const positions = [x !== undefined && positionText(figure.x, x), y !== undefined && positionText(figure.y, y)];
  if (figure.y.unit === '°N') positions.reverse();
  const rows = figure.series.map((series) => {
    const value = series.values[row * (figure.x.at?.length ?? 1) + column];
    const unit = Number.isFinite(value) ? series.unit : '';
    return { series, value, text: series.meanings?.[value] ?? withUnit(numberText(value), unit) };
  });
  return { x, y, heading: positions.filter(Boolean).join(', '), rows };
}
