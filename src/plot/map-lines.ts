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

/** Coasts in black where the map under them is light, and in white where it is dark. */
export function coastlineMarkup(
  coasts: MultiLineString,
  { box, x, y }: Area,
  [westDeg, eastDeg]: Domain,
  isLightAt: (x: number, y: number) => boolean,
): string {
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
  const paths = ['', ''];
  let pen = { x: 0, y: 0, path: -1 };
  const place = (px: number, py: number): string => `${Number(px.toFixed(1))} ${Number(py.toFixed(1))}`;
  const context: Pick<GeoContext, 'moveTo' | 'lineTo'> = {
    moveTo: (px, py) => void (pen = { x: px, y: py, path: -1 }),
    lineTo(px, py) {
      if (Math.hypot(px - pen.x, py - pen.y) < LEAST_STEP) return;
      const path = Number(isLightAt((px + pen.x) / 2, (py + pen.y) / 2));
      paths[path] += `${path === pen.path ? '' : `M${place(pen.x, pen.y)}`}L${place(px, py)}`;
      pen = { x: px, y: py, path };
    },
  };
  geoPath(projection, context as GeoContext)(coasts);
  return element(
    'g',
    { class: 'coasts', fill: 'none', 'stroke-width': 0.8, 'stroke-linejoin': 'round', 'stroke-opacity': 0.8 },
    element('path', { d: paths[0], stroke: '#fff' }),
    element('path', { d: paths[1], stroke: '#000' }),
  );
}
