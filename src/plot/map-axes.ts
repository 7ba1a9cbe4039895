import { isCyclic, spacingDeg, wrappedDeg } from '../formats/grids/nearest.js';
import { longitudeSpanDeg } from '../formats/grids/span.js';
import type { GriddedData } from '../report/grids/types.js';
import type { Axis, Domain } from './axis.js';
import type { Box } from './svg.js';

type Size = Pick<Box, 'width' | 'height'>;
export type Extent = readonly [longitudes: Domain, latitudes: Domain];

const GRATICULE_STEPS_DEG = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.25, 0.5, 1, 2, 5, 10, 15, 30, 60, 90];

/** A satellite further than this from Greenwich sees across the date line, so the globe is centred on it. */
const FAR_SIDE_DEG = 100;

function graticule([from, to]: Domain, count: number): number[] {
  const step = GRATICULE_STEPS_DEG.find((deg) => (to - from) / deg <= count) ?? 90;
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, i) => (first + i) * step);
}

function withHemisphere(deg: number, letters: string): string {
  const size = Number(Math.abs(deg).toFixed(3));
  return `${size}°${size === 0 || size === 180 ? '' : letters[deg < 0 ? 0 : 1]}`;
}

function longitudeDomain({ longitudesDeg: nodes, meta }: GriddedData): Domain {
  if (!isCyclic(nodes)) return longitudeSpanDeg(nodes);
  const [west, east] = [nodes[0], nodes[nodes.length - 1]];
  if (east - west >= 360) return [west, west + 360];
  const satelliteDeg = wrappedDeg(Number(meta.inputs.satellite_longitude_deg ?? 0));
  const centreDeg = Math.abs(satelliteDeg) > FAR_SIDE_DEG ? satelliteDeg : 0;
  return [centreDeg - 180, centreDeg + 180];
}

/** A closer look at a map, about a place. */
export interface Zoom {
  /** 1 shows all of it. */
  readonly factor: number;
  readonly latitudeDeg: number;
  readonly longitudeDeg: number;
}

/** How much shorter a degree of longitude is than one of latitude. */
const shrinkAt = (latitudeDeg: number): number => Math.max(0.2, Math.cos((latitudeDeg * Math.PI) / 180));

/** At most `span` of a domain, as near to `middle` as it can be. */
function partOf([from, to]: Domain, middle: number, span: number): Domain {
  if (span >= to - from) return [from, to];
  const start = Math.max(from, Math.min(to - span, middle - span / 2));
  return [start, start + span];
}

/** The part of a map that fills `room`, at `factor` times the scale at which all of it would fit. */
function zoomed([longitudes, latitudes]: Extent, room: Size, zoom: Zoom): Extent {
  const [wide, tall] = [longitudes, latitudes].map(([from, to]) => to - from);
  const wholeShrink = shrinkAt((latitudes[0] + latitudes[1]) / 2);
  const pxPerDeg = zoom.factor * Math.min(room.width / (wide * wholeShrink), room.height / tall);
  const [south, north] = partOf(latitudes, zoom.latitudeDeg, room.height / pxPerDeg);
  const span = Math.min(wide, room.width / (pxPerDeg * shrinkAt((south + north) / 2)));
  const middle = (longitudes[0] + longitudes[1]) / 2;
  const eastDeg = middle + wrappedDeg(zoom.longitudeDeg - middle);
  return [wide > 359.99 ? [eastDeg - span / 2, eastDeg + span / 2] : partOf(longitudes, eastDeg, span), [south, north]];
}

/** The axes of a map within about `room`, and its shape: a region's degrees of longitude shrink as on the ground. */
export function mapAxes(
  data: GriddedData,
  room: Size,
  zoom?: Zoom,
  extent?: Extent,
): { x: Axis; y: Axis; aspect: number } {
  const { latitudesDeg: nodes } = data;
  const step = spacingDeg(nodes);
  const edge = (deg: number, side: number): number => (side * deg + step >= 90 ? 90 * side : deg + (side * step) / 2);
  const whole: Extent = [longitudeDomain(data), [edge(nodes[nodes.length - 1], -1), edge(nodes[0], 1)]];
  const [longitudes, latitudes] = extent ?? (zoom && zoom.factor > 1 ? zoomed(whole, room, zoom) : whole);
  const shrink = shrinkAt((latitudes[0] + latitudes[1]) / 2);
  const aspect = Math.max(0.4, Math.min(4, (shrink * (longitudes[1] - longitudes[0])) / (latitudes[1] - latitudes[0])));
  const drawnPx = Math.min(room.width, room.height * aspect);
  return {
    x: {
      label: 'Longitude',
      domain: longitudes,
      ticks: graticule(longitudes, drawnPx / 58),
      format: (deg) => withHemisphere(wrappedDeg(deg), 'WE'),
    },
    y: {
      label: 'Latitude',
      domain: latitudes,
      ticks: graticule(latitudes, Math.max(3, drawnPx / aspect / 42)),
      format: (deg) => withHemisphere(deg, 'SN'),
    },
    aspect,
  };
}
