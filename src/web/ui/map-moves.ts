import type { Zoom } from '../../plot/map-axes.js';
import type { Figure } from '../protocol.js';
import { rounded } from '../settings/band.js';
import { MAX_ZOOM } from '../settings/fields.js';
import { DEFAULTS } from '../settings/settings.js';
import type { Point } from '../pixels.js';

/** The zoom by `factor` at which the place that a map now shows at `from` comes to lie at `to`. */
export function movedZoom({ box, x, y, zoomFactor = 1 }: Figure, from: Point, to: Point, factor: number): Zoom {
  const next = Number(Math.min(MAX_ZOOM, factor).toPrecision(3));
  if (next <= 1) return DEFAULTS.zoom;
  /** `start` and `end` are pixels from the middle of the box. */
  const middleDeg = ([low, high]: readonly number[], pixels: number, start: number, end: number): number =>
    (low + high) / 2 + ((high - low) / pixels) * (start - (end * zoomFactor) / next);
  const [middleX, middleY] = [box.x + box.width / 2, box.y + box.height / 2];
  const eastDeg = middleDeg(x.domain, box.width, from.x - middleX, to.x - middleX);
  const northDeg = middleDeg(y.domain, box.height, middleY - from.y, middleY - to.y);
  const resolutionDeg = (x.domain[1] - x.domain[0]) / box.width / 4;
  return {
    factor: next,
    latitudeDeg: rounded(Math.max(-90, Math.min(90, northDeg)), resolutionDeg),
    longitudeDeg: rounded(eastDeg - 360 * Math.round(eastDeg / 360), resolutionDeg),
  };
}

const middleOf = ([a, b = a]: readonly Point[]): Point => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });
const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

/** A drag by one pointer, or a pinch by two, on a map as it was when the last of them came down. */
export class MapGesture {
  private readonly points = new Map<number, Point>();
  private start?: { readonly figure: Figure; readonly points: readonly Point[] };
  private hasMoved = false;

  /** @param leastDrag A pointer that moves fewer pixels than this is still a click. */
  constructor(private readonly leastDrag: number) {}

  press(pointer: number, point: Point, figure: Figure): void {
    this.points.set(pointer, point);
    this.start = { figure, points: [...this.points.values()] };
  }

  /** The zoom that the pointers ask for, if they do. */
  move(pointer: number, point: Point): Zoom | undefined {
    if (!this.start || !this.points.has(pointer)) return undefined;
    this.points.set(pointer, point);
    const [{ figure, points: from }, to] = [this.start, [...this.points.values()]];
    this.hasMoved ||= to.some((now, i) => distance(now, from[i]) >= this.leastDrag);
    if (!this.hasMoved) return undefined;
    const stretch = to.length > 1 ? distance(to[0], to[1]) / Math.max(1, distance(from[0], from[1])) : 1;
    return movedZoom(figure, middleOf(from), middleOf(to), (figure.zoomFactor ?? 1) * stretch);
  }

  cancel(): void {
    this.points.clear();
    this.start = undefined;
    this.hasMoved = false;
  }
}
