import type { Site } from '../cases/sites.js';
import type { Domain } from './axis.js';
import type { Area } from './frame.js';
import type { LabelRoom } from './labels.js';
import { element, outlinedText, textWidth, wrapped } from './svg.js';

/** Red, which the colour scale does not have. */
const FILL = '#ff3b30';
const RADIUS = 3.5;
const NAME = { size: 11, height: 12, maxWidth: 150 };

/** A dot for each site within the map, with its name on whichever side has room. */
export function siteMarkup(sites: readonly Site[], { box, x, y }: Area, [westDeg]: Domain, room: LabelRoom): string {
  const dots = sites
    .map(({ latitudeDeg, longitudeDeg, name }) => ({
      cx: x(longitudeDeg - 360 * Math.floor((longitudeDeg - westDeg) / 360)),
      cy: y(latitudeDeg),
      name,
    }))
    .filter(({ cx, cy }) => cx <= box.x + box.width && cy >= box.y && cy <= box.y + box.height);
  for (const { cx, cy } of dots) room.take({ x: cx - RADIUS, y: cy - RADIUS, width: 2 * RADIUS, height: 2 * RADIUS });
  const names = dots.map(({ cx, cy, name }) => {
    if (!name) return '';
    const [label] = wrapped(name, NAME.maxWidth, NAME.size, 1);
    const [width, height, gap] = [textWidth(label, NAME.size), NAME.height, RADIUS + 2.5];
    const sides = [
      { x: cx + gap, y: cy - height / 2, anchor: 'start', at: cx + gap },
      { x: cx - gap - width, y: cy - height / 2, anchor: 'end', at: cx - gap },
      { x: cx - width / 2, y: cy - gap - height, anchor: 'middle', at: cx },
      { x: cx - width / 2, y: cy + gap, anchor: 'middle', at: cx },
    ];
    const side = sides.find((corner) => room.tryTo({ x: corner.x, y: corner.y, width, height }));
    return side
      ? outlinedText(label, side.at, side.y + 10, { 'font-size': NAME.size, 'text-anchor': side.anchor })
      : '';
  });
  const marks = dots.map(({ cx, cy }) => element('circle', { cx, cy, r: RADIUS }));
  return element('g', { class: 'sites', fill: FILL, stroke: '#fff', 'stroke-width': 1.2 }, ...marks) + names.join('');
}
