const { abs, max, min, round } = Math;

/** The spacing that is assumed of an axis with one node: ERA5's. */
const LONE_NODE_STEP_DEG = 0.25;

/** A node stands for half a step each way, and a little more, since Gaussian steps differ. */
const REACH = 0.51;

/** An angle brought within -180 to 180. */
export const wrappedDeg = (deg: number): number => deg - 360 * round(deg / 360);

/** The usual distance between an axis's nodes. */
export function spacingDeg(nodes: Float64Array): number {
  const steps = nodes
    .subarray(1)
    .map((deg, i) => abs(deg - nodes[i]))
    .sort();
  return steps[steps.length >> 1] ?? LONE_NODE_STEP_DEG;
}

/** A step this many times both the usual one and its neighbour's is a gap. A stretched grid's grow more slowly. */
const GAP_FACTOR = 1.75;

/** How far each node reaches toward the next, in any gap; elsewhere, Infinity. */
function reachesOf(nodes: Float64Array): Float64Array {
  const steps = nodes.subarray(1).map((deg, i) => abs(deg - nodes[i]));
  const usual = steps.toSorted()[(steps.length - 1) >> 1];
  return steps.map((step, i) => {
    const near = max(usual, min(steps[i - 1] || Infinity, steps[i + 1] || Infinity));
    return step > GAP_FACTOR * near ? REACH * near : Infinity;
  });
}

/** Whether part of an axis is left out, as when a region across Greenwich is cut from longitudes of 0 to 360. */
export const hasGap = (nodes: Float64Array): boolean => reachesOf(nodes).some(Number.isFinite);

const meetsItself = (longitudesDeg: Float64Array): boolean =>
  longitudesDeg[longitudesDeg.length - 1] - longitudesDeg[0] + 1.5 * spacingDeg(longitudesDeg) > 360;

/** Whether longitudes go round the Earth. */
export const isCyclic = (longitudesDeg: Float64Array): boolean => meetsItself(longitudesDeg) && !hasGap(longitudesDeg);

/** The index of the ascending node that is nearest to x. */
function nearest(nodes: Float64Array, x: number): number {
  let [low, high] = [0, nodes.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (nodes[middle] <= x) low = middle;
    else high = middle;
  }
  return x - nodes[low] <= nodes[high] - x ? low : high;
}

/** For each latitude, the nearest row, or -1 outside the grid. A row within a step of a pole stands for the pole. */
export function nearestRows(nodesDeg: Float64Array, latitudesDeg: ArrayLike<number>): Int32Array {
  const stepDeg = spacingDeg(nodesDeg);
  const ascending = nodesDeg.map((deg) => -deg);
  const reachesDeg = reachesOf(nodesDeg);
  return Int32Array.from(latitudesDeg, (deg) => {
    const i = nearest(ascending, -deg);
    const isInside = abs(deg - nodesDeg[i]) <= reachesDeg[deg > nodesDeg[i] ? i - 1 : i];
    const isPolar = abs(nodesDeg[i]) + stepDeg >= 90 && deg / nodesDeg[i] >= 1;
    return isInside || isPolar || abs(deg - nodesDeg[i]) <= REACH * stepDeg ? i : -1;
  });
}

/** For each longitude, in any convention, the index of the nearest node, or -1 outside the grid. */
export function nearestLongitudes(nodesDeg: Float64Array, longitudesDeg: ArrayLike<number>): Int32Array {
  const reachesDeg = reachesOf(nodesDeg);
  const edgeReachDeg = meetsItself(nodesDeg) ? Infinity : REACH * spacingDeg(nodesDeg);
  return Int32Array.from(longitudesDeg, (deg) => {
    const x = nodesDeg[0] + 180 + wrappedDeg(deg - nodesDeg[0] - 180);
    const j = nearest(nodesDeg, x);
    const [here, roundTheBack] = [abs(x - nodesDeg[j]), nodesDeg[0] + 360 - x];
    const reachDeg = reachesDeg[x < nodesDeg[j] ? j - 1 : j] ?? edgeReachDeg;
    return min(here, roundTheBack) > reachDeg ? -1 : here < roundTheBack ? j : 0;
  });
}
