import { traceRay } from '../path/ray.js';
import { resolveRoute } from '../path/route.js';

const HEIGHT_STEP_KM = 0.5;
const RAYS = 120;

/** Closer together near the horizon, where bending changes fastest. */
const apparentOf = (ray: number): number => 90 * (ray / RAYS) ** 2;

/**
 * From the free-space to the apparent elevation through the global atmosphere, by tables of traced rays, within 0.001
 * degrees above 5 degrees. NaN below the horizon. Without `toHeightKm`, the source is infinitely far.
 */
export function apparentElevations(toHeightKm?: number): (freeSpaceDeg: number, heightKm: number) => number {
  const tables = new Map<number, Float64Array>();

  function atNode(freeSpaceDeg: number, node: number): number {
    let table = tables.get(node);
    if (!table) {
      const route = resolveRoute({ heightKm: node * HEIGHT_STEP_KM, toHeightKm });
      table = Float64Array.from(
        { length: RAYS + 1 },
        (_, ray) => traceRay(route, apparentOf(ray)).geometry.freeSpaceElevationDeg,
      );
      tables.set(node, table);
    }
    if (!(freeSpaceDeg >= table[0])) return NaN;
    let ray = Math.min(RAYS - 1, Math.floor(RAYS * Math.sqrt(Math.max(0, freeSpaceDeg) / 90)));
    while (ray < RAYS - 1 && table[ray + 1] < freeSpaceDeg) ray++;
    const t = (freeSpaceDeg - table[ray]) / (table[ray + 1] - table[ray]);
    return (1 - t) * apparentOf(ray) + t * apparentOf(ray + 1);
  }

  return (freeSpaceDeg, heightKm) => {
    const node = Math.max(-1, Math.floor(heightKm / HEIGHT_STEP_KM));
    const t = heightKm / HEIGHT_STEP_KM - node;
    const lower = atNode(freeSpaceDeg, node);
    return Math.min(90, t === 0 ? lower : (1 - t) * lower + t * atNode(freeSpaceDeg, node + 1));
  };
}
