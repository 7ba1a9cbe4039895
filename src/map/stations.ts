// The heights at which a zone's rays are traced, and what share each has in each cell.
import type { Atmosphere } from '../atmosphere/atmosphere.js';

/** Cells, and the share in each of the results from one height. */
export interface Shares {
  readonly cells: number[];
  /** Absent if every share is 1. */
  readonly shares?: number[];
}

/** A cubic through results this far apart is within 1e-4 for P.835's atmospheres. */
const NODE_STEP_KM = 0.25;

/** From this tolerance up, ground heights may be interpolated. */
export const NODE_TOLERANCE = 5e-4;

/** Near the horizon a result depends sharply on the height, and may have none at the next node. */
export const LEAST_NODE_ELEVATION_DEG = 2;

/**
 * Gives each cell its own height; or, where `mayInterpolate` says so, the four nodes around it, so that a map of many
 * thousand heights needs a few dozen. No cubic reaches across one of `kinksKm`, which ascend.
 */
export function sharesByHeight(
  atmosphere: Atmosphere,
  kinksKm: readonly number[],
  cells: readonly number[],
  heightOf: (cell: number) => number,
  mayInterpolate: (cell: number, heightKm: number) => boolean,
): Map<number, Required<Shares>> {
  const heights = new Map<number, Required<Shares>>();
  const add = (heightKm: number, cell: number, share: number): void => {
    const own = heights.get(heightKm) ?? { cells: [], shares: [] };
    heights.set(heightKm, own);
    own.cells.push(cell);
    own.shares.push(share);
  };
  // P.676 layers the air in another way below sea level, so that is a kink too.
  const edgesKm = [0, ...kinksKm.filter((km) => km > 0), Infinity];
  for (const cell of cells) {
    const heightKm = Math.max(atmosphere.bottomKm, heightOf(cell));
    let edge = 1;
    while (edgesKm[edge] <= heightKm) edge++;
    const [lowKm, spanKm] = [edgesKm[edge - 1], edgesKm[edge] - edgesKm[edge - 1]];
    const steps = Math.max(3, Math.ceil(spanKm / NODE_STEP_KM));
    const stepKm = spanKm < Infinity ? spanKm / steps : NODE_STEP_KM;
    const first = Math.max(0, Math.min(Math.floor((heightKm - lowKm) / stepKm) - 1, steps - 3));
    const t = (heightKm - lowKm) / stepKm - first;
    if (t < 0 || Number.isInteger(t) || !mayInterpolate(cell, heightKm)) {
      add(heightKm, cell, 1);
      continue;
    }
    const [a, b, c, d] = [t, t - 1, t - 2, t - 3];
    [(-b * c * d) / 6, (a * c * d) / 2, (-a * b * d) / 2, (a * b * c) / 6].forEach((share, i) =>
      add(first + i === steps ? edgesKm[edge] : lowKm + (first + i) * stepKm, cell, share),
    );
  }
  return heights;
}
