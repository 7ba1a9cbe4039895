import type { Area } from './frame.js';
import { element, rounded } from './svg.js';

export interface Stroke {
  readonly colour: string;
  readonly width?: number;
  readonly dash?: string;
  /** Its points are corners, not values, so they get no marks however few they are. */
  readonly isUnmarked?: boolean;
}

/** Up to this many points are each marked, so that a few values are not taken for a smooth curve. */
const MARKED_POINTS = 12;

type Point = readonly [x: number, y: number];

/** Of the points within half a pixel's width, only the ends and extremes show. So no narrow peak is lost. */
function thinned(count: number, pointAt: (index: number) => Point): Point[][] {
  const pieces: Point[][] = [[]];
  let [first, low, high, last] = [0, 0, 0, -1];
  const close = (): void => {
    if (last < first) return;
    for (const i of new Set([first, Math.min(low, high), Math.max(low, high), last]))
      pieces[pieces.length - 1].push(pointAt(i));
  };
  let [column, lowY, highY] = [NaN, 0, 0];
  for (let i = 0; i < count; i++) {
    const [x, y] = pointAt(i);
    const isGap = !Number.isFinite(x + y);
    if (isGap || Math.round(2 * x) !== column) {
      close();
      if (isGap && pieces[pieces.length - 1].length > 0) pieces.push([]);
      [first, low, high, column, lowY, highY] = [i, i, i, isGap ? NaN : Math.round(2 * x), y, y];
    }
    if (isGap) continue;
    last = i;
    if (y < lowY) [low, lowY] = [i, y];
    if (y > highY) [high, highY] = [i, y];
  }
  close();
  return pieces.filter((piece) => piece.length > 0);
}

/** A line through points in their order, broken where a value is missing or off a log scale. */
export function curve(area: Area, xs: ArrayLike<number>, ys: ArrayLike<number>, stroke: Stroke): string {
  const pieces = thinned(xs.length, (i) => [area.x(xs[i]), area.y(ys[i])]);
  const d = pieces.map((piece) => `M${piece.map(([x, y]) => `${rounded(x)} ${rounded(y)}`).join('L')}`).join('');
  const marked = pieces
    .filter((piece) => (xs.length <= MARKED_POINTS && !stroke.isUnmarked) || piece.length === 1)
    .flat();
  const line = element('path', {
    d,
    fill: 'none',
    stroke: stroke.colour,
    'stroke-width': stroke.width ?? 1.5,
    'stroke-dasharray': stroke.dash,
    'stroke-linejoin': 'round',
  });
  return line + marked.map(([cx, cy]) => element('circle', { cx, cy, r: 3, fill: stroke.colour })).join('');
}
