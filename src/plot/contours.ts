import { contours } from 'd3-contour';
import { tickLabel } from './axis.js';
import type { LabelRoom } from './labels.js';
import { element, text, textWidth } from './svg.js';

/** Values row by row, with the pixel at which each column and row stands. NaN is no value. */
export interface Field {
  readonly xs: readonly number[];
  readonly ys: readonly number[];
  readonly values: readonly number[];
}

type Point = readonly [x: number, y: number];

/** Red, which neither the colour scale nor the coasts have. */
export const CONTOUR_COLOUR = '#e8173d';

const LABEL_SIZE = 10;
/** In pixels along a line. */
const LEAST_LABELLED = 70;
const LABEL_EVERY = 520;
const LEAST_DRAWN = 8;

/** The lines along which a field has the value `level`. They end at its edges and at its gaps. */
export function contourLines({ xs, ys, values }: Field, level: number): Point[][] {
  const valueAt = (i: number, j: number): number => (i >= 0 && i < xs.length ? values[j * xs.length + i] : NaN);
  /** Where the level lies between two neighbouring nodes: NaN if either has no value. */
  const crossing = ([u, v]: readonly number[]): Point => {
    const [i0, j0, i1, j1] = [Math.floor(u - 0.5), Math.floor(v - 0.5), Math.ceil(u - 0.5), Math.ceil(v - 0.5)];
    const share = (level - valueAt(i0, j0)) / (valueAt(i1, j1) - valueAt(i0, j0));
    return [xs[i0] + share * (xs[i1] - xs[i0]), ys[j0] + share * (ys[j1] - ys[j0])];
  };
  // d3 outlines whole areas, along gaps and edges too. Unsmoothed, each point lies halfway between two nodes.
  const outline = contours().size([xs.length, ys.length]).smooth(false);
  return outline
    .contour(values as number[], level)
    .coordinates.flat()
    .flatMap((ring) => {
      const pieces: Point[][] = [[]];
      for (const point of ring.map(crossing)) {
        if (Number.isNaN(point[0])) pieces.push([]);
        else pieces[pieces.length - 1].push(point);
      }
      if (pieces.length > 1) pieces[0] = [...(pieces.pop() ?? []), ...pieces[0]];
      return pieces.filter((piece) => piece.length > 1);
    });
}

/** How far along a line each of its points lies. */
function distancesOf(line: readonly Point[]): number[] {
  let sum = 0;
  return line.map(([x, y], i) => (sum += i === 0 ? 0 : Math.hypot(x - line[i - 1][0], y - line[i - 1][1])));
}

function labelMarkup(line: readonly Point[], distances: readonly number[], label: string, room: LabelRoom): string {
  const length = distances[distances.length - 1];
  const width = textWidth(label, LABEL_SIZE) + 5;
  let [markup, next] = ['', Math.min(length, LABEL_EVERY) / 3];
  for (const [i, [x, y]] of line.entries()) {
    if (distances[i] < next || distances[i] > length - LEAST_LABELLED / 4) continue;
    const box = { x: x - width / 2, y: y - 6, width, height: 12 };
    if (!room.tryTo(box)) continue;
    markup += element('rect', { ...box, rx: 3, fill: '#fff' }) + text(label, x, y + 3.6, { fill: CONTOUR_COLOUR });
    next = distances[i] + LABEL_EVERY;
  }
  return markup;
}

/** Labelled lines, red on a light edge, so that they show on any colour. */
export function contourMarkup(field: Field, levels: readonly number[], room: LabelRoom): string {
  if (field.xs.length < 2 || field.ys.length < 2) return '';
  let [d, labels] = ['', ''];
  for (const level of levels) {
    for (const line of contourLines(field, level)) {
      const distances = distancesOf(line);
      const length = distances[distances.length - 1];
      if (length < LEAST_DRAWN) continue;
      d += `M${line.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}`;
      if (length >= LEAST_LABELLED) labels += labelMarkup(line, distances, tickLabel(level), room);
    }
  }
  return (
    element(
      'g',
      { class: 'contours', fill: 'none', 'stroke-linejoin': 'round' },
      element('path', { d, stroke: '#fff', 'stroke-opacity': 0.7, 'stroke-width': 2.4 }),
      element('path', { d, stroke: CONTOUR_COLOUR, 'stroke-width': 1.2 }),
    ) + element('g', { 'font-size': LABEL_SIZE, 'text-anchor': 'middle' }, labels)
  );
}
