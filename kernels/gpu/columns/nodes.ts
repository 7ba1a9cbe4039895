// A slab's two nodes, and the air at any height within a span, which is what lies between two records of the profile.
import * as C from '../../column-plan.js';
import * as K from '../../physics.js';
import { rowOf } from '../row-of.js';
import type { Thread } from '../thread.js';
import { between, densityBetween, rowAtHeight } from './formulas.js';
import * as G from './layout.js';

/**
 * Places the nodes of each slab. They are those of Gauss's rule for a sum over its layers' middles: a little closer
 * together than for an integral, and both at the middle of a single layer. So thinner slabs converge on P.676's own sum,
 * however sharp the air. Past the column's last slab, every row is 0.
 *
 * @param slabs From `findSlabs`. @param tops From `laySlabs`. @param ends From `findStretches`.
 */
export function placeNodes(
  this: Thread,
  slabs: Float32Array,
  tops: Float32Array,
  ends: Float32Array,
  about: Float32Array,
  nodes: number,
  boundaries: number,
  columns: number,
): number {
  const row = rowOf(this.thread.x, columns);
  const column = this.thread.x - row * columns;
  const quantity = rowOf(row, nodes);
  const node = row - quantity * nodes;
  const index = Math.floor(0.5 * node);
  const at = index * columns + column;
  const slab = slabs[at];
  if (slab < G.KNOWN) return 0;
  const stretch = rowOf(slab, G.SLABS_PER_STRETCH);
  if (quantity === G.SPAN) return ends[(G.SPAN * boundaries + stretch) * columns + column];

  const bottom = index > 0 ? tops[at - columns] : 0;
  const depth = Math.max(0, tops[at] - bottom);
  if (quantity === G.DEPTH) return 0.5 * depth;
  const lowest = about[G.FIRST_LAYER * columns + column] + K.LAYER_GROWTH * bottom;
  const next = lowest + K.LAYER_GROWTH * depth;
  const meanSquare = K.SQUARED_THICKNESS_SHARE * (next * (next + lowest) + lowest * lowest);
  const offset = depth > 1.5 * lowest ? Math.sqrt((depth * depth - meanSquare) / 12) : 0;
  return bottom + 0.5 * depth + (node > 2 * index ? offset : -offset);
}

/**
 * The air at some places: the boundaries of the stretches, or the nodes. Above the levels, it adds to the global atmosphere.
 *
 * @param places From `findStretches` or `placeNodes`, with `count` places.
 */
export function sampleAir(
  this: Thread,
  places: Float32Array,
  profile: Float32Array,
  stations: Float32Array,
  tables: Float32Array,
  count: number,
  levels: number,
  columns: number,
): number {
  const row = rowOf(this.thread.x, columns);
  const column = this.thread.x - row * columns;
  const quantity = rowOf(row, count);
  const at = (row - quantity * count) * columns + column;
  const height = places[at];
  const span = places[G.SPAN * count * columns + at];
  const records = (1 + levels + G.UPPER_RECORDS) * columns;
  const below = span * columns + column;
  const bottom = profile[G.RECORD_KM * records + below];
  const depth = profile[G.RECORD_KM * records + below + columns] - bottom;
  const share = depth > 0 ? Math.min(1, Math.max(0, (height - bottom) / depth)) : 0;
  const a = profile[quantity * records + below];
  const b = profile[quantity * records + below + columns];
  if (quantity === G.DENSITY) return densityBetween(a, b, share);
  if (span <= levels) return between(a, b, share);

  const place = rowAtHeight(stations[G.STATION_KM * columns + column] + height);
  const lower = (quantity === G.LN_P ? C.GLOBAL_LN_P : C.GLOBAL_TEMPERATURE) * C.HEIGHT_ROWS + Math.floor(place);
  return between(a, b, share) + between(tables[lower], tables[lower + 1], place - Math.floor(place));
}
