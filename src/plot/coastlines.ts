import type { MultiLineString, Position } from 'geojson';
import { mesh } from 'topojson-client';
import type { Topology } from 'topojson-specification';
import type { Domain } from './axis.js';

/** Detail finer than this share of a picture's width would only thicken the line, and swell the file. */
const FINEST = 1 / 600;

/** Keeps the ends, and the points that lie at least `stepDeg` from the one kept before. */
function thinned(line: Position[], stepDeg: number): Position[] {
  let [kept] = line;
  return line.filter((point, i) => {
    const isKept = i === 0 || i === line.length - 1 || Math.hypot(point[0] - kept[0], point[1] - kept[1]) >= stepDeg;
    if (isKept) kept = point;
    return isKept;
  });
}

/** Natural Earth's 1:50 million coasts, with the detail that a picture of these longitudes can show. */
export async function loadCoastlines([westDeg, eastDeg]: Domain): Promise<MultiLineString> {
  // By path, so that the build makes a module of it: Node and browsers do not agree on how JSON is imported.
  const land = await import('../../node_modules/world-atlas/land-50m.json', { with: { type: 'json' } });
  const { type, coordinates } = mesh(land.default as unknown as Topology);
  const lines = coordinates.map((line) => thinned(line, FINEST * (eastDeg - westDeg)));
  return { type, coordinates: lines.filter((line) => line.length > 3) };
}
