import { geoPath, geoProjection, type GeoContext } from 'd3-geo';
import type { MultiLineString } from 'geojson';
import type { Axis, Domain } from './axis.js';
import type { Area } from './frame.js';
import { element, rounded } from './svg.js';

const DEG_PER_RAD = 180 / Math.PI;
/** A coast's points that lie closer together than this many pixels are passed over. */
const LEAST_STEP = 0.9;

export function graticuleMarkup({ box, x, y }: Area, longitudes: Axis, latitudes: Axis): string {
  const meridians = longitudes.ticks?.map((deg) => `M${rounded(x(deg))} ${box.y}v${box.height}`) ?? [];
  const parallels = latitudes.ticks?.map((deg) => `M${box.x} ${rounded(y(deg))}h${box.width}`) ?? [];
  return element('path', {
    d: [...meridians, ...parallels].join(''),
    stroke: '#fff',
    'stroke-opacity': 0.25,
    'stroke-width': 0.6,
  });
}

/** Coasts in black on a pale edge, which shows them on dark colours too. */
export function coastlineMarkup(coasts: MultiLineString, { box, x, y }: Area, [westDeg, eastDeg]: Domain): string {
  const centreDeg = (westDeg + eastDeg) / 2;
  const projection = geoProjection((lambda, phi) => [x(centreDeg + lambda * DEG_PER_RAD), -y(phi * DEG_PER_RAD)])
    .rotate([-centreDeg, 0])
    .scale(1)
    .translate([x(centreDeg), y(0)])
    .precision(0)
    .clipExtent([
      [box.x, box.y],
      [box.x + box.width, box.y + box.height],
    ]);
  let d = '';
  let pen = { x: 0, y: 0, isDown: false };
  const place = (px: number, py: number): string => `${Number(px.toFixed(1))} ${Number(py.toFixed(1))}`;
  const context: Pick<GeoContext, 'moveTo' | 'lineTo'> = {
    moveTo: (px, py) => void (pen = { x: px, y: py, isDown: false }),
    lineTo(px, py) {
      if (Math.hypot(px - pen.x, py - pen.y) < LEAST_STEP) return;
      d += `${pen.isDown ? '' : `M${place(pen.x, pen.y)}`}L${place(px, py)}`;
      pen = { x: px, y: py, isDown: true };
    },
  };
  geoPath(projection, context as GeoContext)(coasts);
  return element(
    'g',
    { class: 'coasts', fill: 'none', 'stroke-linejoin': 'round' },
    element('path', { d, stroke: '#fff', 'stroke-width': 2.4, 'stroke-opacity': 0.75 }),
    element('path', { d, stroke: '#000', 'stroke-width': 0.8 }),
  );
}
