import { geoPath, geoProjection } from 'd3-geo';
import type { MultiLineString } from 'geojson';
import { mesh } from 'topojson-client';
import type { Topology } from 'topojson-specification';
import type { Domain } from './axis.js';
import type { Area } from './frame.js';
import { element } from './svg.js';

const DEG_PER_RAD = 180 / Math.PI;

/** A picture narrower than this gets Natural Earth's 1:50 million coasts in place of the 1:110 million ones. */
const FINE_BELOW_DEG = 100;

export async function loadCoastlines([westDeg, eastDeg]: Domain): Promise<MultiLineString> {
  // By path, so that the build makes modules of them: Node and browsers do not agree on how JSON is imported.
  const land = await (eastDeg - westDeg < FINE_BELOW_DEG
    ? import('../../node_modules/world-atlas/land-50m.json', { with: { type: 'json' } })
    : import('../../node_modules/world-atlas/land-110m.json', { with: { type: 'json' } }));
  return mesh(land.default as unknown as Topology);
}

/** A light line on a dark one, which shows on every colour of the scale. */
export function coastlineMarkup(coasts: MultiLineString, { box, x, y }: Area, [westDeg, eastDeg]: Domain): string {
  const centreDeg = (westDeg + eastDeg) / 2;
  const projection = geoProjection((lambda, phi) => [x(centreDeg + lambda * DEG_PER_RAD), -y(phi * DEG_PER_RAD)])
    .rotate([-centreDeg, 0])
    .scale(1)
    .translate([x(centreDeg), y(0)])
    .clipExtent([
      [box.x, box.y],
      [box.x + box.width, box.y + box.height],
    ]);
  const d = geoPath(projection).digits(1)(coasts) ?? '';
  return element(
    'g',
    { fill: 'none', 'stroke-linejoin': 'round' },
    element('path', { d, stroke: '#000', 'stroke-opacity': 0.5, 'stroke-width': 1.5 }),
    element('path', { d, stroke: '#fff', 'stroke-opacity': 0.9, 'stroke-width': 0.6 }),
  );
}
