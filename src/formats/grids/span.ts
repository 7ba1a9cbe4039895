import { hasGap, isCyclic, spacingDeg } from './nearest.js';

/**
 * The western and eastern edges of the cells of a grid. A region that is stored in two parts, either side of the
 * seam of its longitudes, is joined: its eastern edge then lies past that seam.
 */
export function longitudeSpanDeg(nodesDeg: Float64Array): [west: number, east: number] {
  let [west, east] = [nodesDeg[0], nodesDeg[nodesDeg.length - 1]];
  const half = spacingDeg(nodesDeg) / 2;
  if (isCyclic(nodesDeg)) return [west - half, west - half + 360];
  if (hasGap(nodesDeg)) {
    for (let i = 1; i < nodesDeg.length; i++) {
      if (nodesDeg[i - 1] + 360 - nodesDeg[i] < east - west) [west, east] = [nodesDeg[i], nodesDeg[i - 1] + 360];
    }
  }
  return [west - half, east + half];
}
