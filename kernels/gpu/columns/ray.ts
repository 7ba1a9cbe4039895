import * as C from '../../column-plan.js';
import * as K from '../../physics.js';
import { rowOf } from '../row-of.js';
import type { Thread } from '../thread.js';
import { cosine, flooredRatio, layerAt, refraction, versine } from './formulas.js';
import * as G from './layout.js';

/**
 * The ray's length for each km of height, in a layer at whose middle n r is the invariant c plus a clearance (P.676
 * eq. 17). `rim` is n times half the layer's thickness.
 */
export function secant(c: number, clearance: number, rim: number): number {
  const below = Math.max(0, clearance - rim);
  const above = Math.max(C.LEAST_CLEARANCE_KM, clearance + rim);
  return (2 * (c + clearance)) / (Math.sqrt(below * (below + 2 * c)) + Math.sqrt(above * (above + 2 * c)));
}

/** 1 if a ray's clearance at the bottom of a layer is under a share of that of a straight line. */
export function isBentTo(share: number, clearance: number, straight: number, rim: number): number {
  // The margin keeps a level ray's own first layer, where both are 0, from counting.
  return clearance - 0.999 * rim < share * (straight - rim) ? 1 : 0;
}

/** n - 1 at each node. @param air From `sampleAir`, at the nodes. */
export function refractNodes(
  this: Thread,
  air: Float32Array,
  about: Float32Array,
  nodes: number,
  columns: number,
): number {
  const column = this.thread.x - rowOf(this.thread.x, columns) * columns;
  if (about[G.VERDICT * columns + column] !== C.SOLVED) return 0;
  const lnP = air[this.thread.x];
  const T = air[G.TEMPERATURE * nodes * columns + this.thread.x];
  const rho = air[G.DENSITY * nodes * columns + this.thread.x];
  const leastRatio = about[G.FLOOR * columns + column];
  return refraction(lnP, flooredRatio(lnP, T, rho, leastRatio, about[G.FLOOR_LN_P * columns + column]), T);
}

/**
 * Step 9: each ray's length in each node, or MISSING where a duct brings it near to level. By Snell's law, that depends
 * only on the node and on the first layer. A ray that is hidden, or was not aimed, becomes the zenith's.
 *
 * @param places From `placeNodes`. @param nus From `refractNodes`. @param elevations From `look` or `aimRays`.
 * @returns [ray][node][column]
 */
export function traceRays(
  this: Thread,
  places: Float32Array,
  nus: Float32Array,
  elevations: Float32Array,
  stations: Float32Array,
  about: Float32Array,
  nodes: number,
  columns: number,
): number {
  const row = rowOf(this.thread.x, columns);
  const column = this.thread.x - row * columns;
  const ray = rowOf(row, nodes);
  const at = (row - ray * nodes) * columns + column;
  const depth = places[G.DEPTH * nodes * columns + at];
  if (depth <= 0) return 0;
  const aimed = elevations[ray * columns + column];
  const elevation = aimed < 0 ? K.RIGHT_ANGLE : aimed;
  const radius = K.EARTH_RADIUS_KM + stations[G.STATION_KM * columns + column];
  const height = places[at];
  const nu = nus[at];
  const firstNu = nus[column];
  const straight = (height + radius * versine(elevation)) * (1 + firstNu);
  const clearance = straight + (nu - firstNu) * (radius + height);
  const rim = 0.5 * (1 + nu) * layerAt(height, about[G.FIRST_LAYER * columns + column]);
  if (isBentTo(C.DUCTED_SHARE, clearance, straight, rim) > 0) return G.MISSING;
  return depth * secant(radius * cosine(elevation) * (1 + firstNu), clearance, rim);
}
