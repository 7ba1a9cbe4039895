import { scaleOf } from '../plot/axis.js';
import type { Axis, Figure } from './protocol.js';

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
