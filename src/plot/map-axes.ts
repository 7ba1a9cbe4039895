import { isCyclic, spacingDeg, wrappedDeg } from '../formats/grids/nearest.js';
import type { GriddedData } from '../formats/grids/types.js';
import type { Axis, Domain } from './axis.js';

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
  const [west, east, half] = [nodes[0], nodes[nodes.length - 1], spacingDeg(nodes) / 2];
  if (!isCyclic(nodes)) return [west - half, east + half];
  if (east - west >= 360) return [west, west + 360];
  const satelliteDeg = wrappedDeg(Number(meta.inputs.satellite_longitude_deg ?? 0));
  const centreDeg = Math.abs(satelliteDeg) > FAR_SIDE_DEG ? satelliteDeg : 0;
  return [centreDeg - 180, centreDeg + 180];
}

/** The axes of a map about `widthPx` wide, and its shape: a region's degrees of longitude shrink as on the ground. */
export function mapAxes(data: GriddedData, widthPx: number): { x: Axis; y: Axis; aspect: number } {
  const { latitudesDeg: nodes } = data;
  const step = spacingDeg(nodes);
  const edge = (deg: number, side: number): number => (side * deg + step >= 90 ? 90 * side : deg + (side * step) / 2);
  const longitudes = longitudeDomain(data);
  const latitudes: Domain = [edge(nodes[nodes.length - 1], -1), edge(nodes[0], 1)];
  const shrink = Math.cos(((latitudes[0] + latitudes[1]) * Math.PI) / 360);
  const aspect = Math.max(0.4, Math.min(4, (shrink * (longitudes[1] - longitudes[0])) / (latitudes[1] - latitudes[0])));
  const drawnPx = Math.min(widthPx, 0.55 * widthPx * aspect);
  return {
    x: {
      label: 'Longitude',
      domain: longitudes,
      ticks: graticule(longitudes, drawnPx / 70),
      format: (deg) => withHemisphere(wrappedDeg(deg), 'WE'),
    },
    y: {
      label: 'Latitude',
      domain: latitudes,
      ticks: graticule(latitudes, Math.max(3, drawnPx / aspect / 50)),
      format: (deg) => withHemisphere(deg, 'SN'),
    },
    aspect,
  };
}
