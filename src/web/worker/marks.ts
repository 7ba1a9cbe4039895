import { element, rounded, text, textWidth } from '../../plot/svg.js';
import type { Theme } from '../../plot/theme.js';
import { markerOf, type Marker } from '../marker.js';
import { PANELS } from '../panels.js';
import { inTurnOf, isWithin, pixelX, pixelY } from '../pixels.js';
import type { Figure, Subject } from '../protocol.js';

const LABEL_SIZE = 11;
/** Between the marker and its label, in pixels. */
const GAP = 5;

const haloOf = ({ background }: Theme): Record<string, string | number> => ({
  stroke: background,
  'stroke-width': 4,
  'stroke-linejoin': 'round',
  'paint-order': 'stroke',
});

function markerMark(figure: Figure, { x: value, label }: Marker, colour: string, theme: Theme): string {
  const { box } = figure;
  const x = rounded(pixelX(figure, value));
  if (!isWithin(figure, { x, y: box.y })) return '';
  const width = textWidth(label, LABEL_SIZE);
  const left = x + 2 * GAP + width < box.x + box.width ? x + GAP : x - GAP - width;
  return (
    element('path', { d: `M${x} ${box.y}v${box.height}`, stroke: colour, 'stroke-dasharray': '3 3' }) +
    text(label, left, box.y + box.height - GAP, { 'font-size': LABEL_SIZE, ...haloOf(theme) })
  );
}

function placeMark(figure: Figure, latitudeDeg: number, longitudeDeg: number): string {
  const point = { x: pixelX(figure, inTurnOf(figure.x, longitudeDeg)), y: pixelY(figure, latitudeDeg) };
  if (!isWithin(figure, point)) return '';
  const ring = { cx: rounded(point.x), cy: rounded(point.y), r: 5.5, fill: 'none' };
  return (
    element('circle', { ...ring, stroke: '#000', 'stroke-width': 5 }) +
    element('circle', { ...ring, stroke: '#fff', 'stroke-width': 2 })
  );
}

/** A picture with what the page lays over it on the screen: the chosen frequency, time or place, and why it is blank. */
export function withMarks(figure: Figure, { panel, settings }: Subject, theme: Theme): string {
  const { picks } = PANELS[panel];
  const { box, blank, svg } = figure;
  const marks = [
    picks === 'frequency' || picks === 'time'
      ? markerMark(figure, markerOf(figure, settings), panel === 'heat' ? '#fff' : theme.muted, theme)
      : '',
    picks === 'place' ? placeMark(figure, settings.latitudeDeg, settings.longitudeDeg) : '',
    blank
      ? text(blank, box.x + box.width / 2, box.y + box.height / 2, { 'text-anchor': 'middle', ...haloOf(theme) })
      : '',
  ];
  return `${svg.slice(0, svg.lastIndexOf('</svg>'))}${marks.join('')}</svg>\n`;
}
