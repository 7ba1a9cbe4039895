import type { Marker } from '../marker.js';
import type { Figure } from '../protocol.js';
import { element, swatch } from './element.js';
import { fractionX, inTurnOf, isWithin, pixelX, pixelY, type Point } from '../pixels.js';
import type { Reading } from './reading.js';

const TIP_GAP = 14;

function mark(name: string, pixels: Readonly<Record<string, number>>, colour = ''): HTMLElement {
  const node = element('div', { class: name });
  for (const [property, value] of Object.entries(pixels)) node.style.setProperty(property, `${value}px`);
  node.style.background = colour;
  return node;
}

/** The marker of the chosen frequency or time, if the axis reaches it. */
export function markerMarks(figure: Figure, { x, label }: Marker): HTMLElement[] {
  const { y: top, height } = figure.box;
  const left = pixelX(figure, x);
  if (!isWithin(figure, { x: left, y: top })) return [];
  const marker = mark('marker', { left: left - 0.5, top, height });
  marker.dataset.label = label;
  marker.dataset.side = fractionX(figure, left) > 0.6 ? 'left' : 'right';
  return [marker];
}

export function placeMarks(figure: Figure, latitudeDeg: number, longitudeDeg: number): HTMLElement[] {
  const point = { x: pixelX(figure, inTurnOf(figure.x, longitudeDeg)), y: pixelY(figure, latitudeDeg) };
  return isWithin(figure, point) ? [mark('place', { left: point.x, top: point.y })] : [];
}

export function brushMark({ box }: Figure, fromX: number, toX: number): HTMLElement {
  return mark('brush', { left: Math.min(fromX, toX), top: box.y, width: Math.abs(toX - fromX), height: box.height });
}

/** Rules through the cursor, and a dot on each curve. */
export function cursorMarks(figure: Figure, { x, y, rows }: Reading): HTMLElement[] {
  const { box } = figure;
  const marks: HTMLElement[] = [];
  if (y !== undefined)
    marks.push(mark('rule', { left: box.x, top: pixelY(figure, y) - 0.5, width: box.width, height: 1 }));
  if (x === undefined) return marks;
  const left = pixelX(figure, inTurnOf(figure.x, x));
  marks.push(mark('rule', { left: left - 0.5, top: box.y, width: 1, height: box.height }));
  for (const { series, value } of rows) {
    const top = pixelY(figure, value);
    if (series.colour && isWithin(figure, { x: box.x, y: top })) marks.push(mark('dot', { left, top }, series.colour));
  }
  return marks;
}

/** Adds the reading's values beside the pointer, on the side that has room. */
export function showTip(plot: HTMLElement, point: Point, { heading, rows }: Reading): void {
  const cells = rows.flatMap(({ series: { label, colour }, text }) => [
    element('span', {}, colour ? swatch(colour) : '', label),
    element('span', {}, text),
  ]);
  const tip = plot.appendChild(element('div', { class: 'tip' }, element('strong', {}, heading), ...cells));
  const beside = (at: number, size: number, room: number): string =>
    `${Math.max(0, at + TIP_GAP + size <= room ? at + TIP_GAP : at - TIP_GAP - size)}px`;
  tip.style.left = beside(point.x, tip.offsetWidth, plot.clientWidth);
  tip.style.top = beside(point.y, tip.offsetHeight, plot.clientHeight);
}
