import { NEPERS_PER_DB } from './brightness.js';
import type { View } from './links/track.js';
import type { RayGeometry } from './ray.js';
import type { Route } from './route.js';

const { exp, expm1, log, max, min } = Math;

/** The weighting functions: each layer's absorptance times the transmission between it and the observer. */
export interface Weights<Value> {
  /** For the observer of `downwellingK`. */
  readonly downwellingWeight: Value;
  /** For the observer of `upwellingK`. NaN if the ray meets no surface. */
  readonly upwellingWeight: Value;
}

function weightsFromStart(lossesDb: Float64Array): Float64Array {
  let beforeNp = 0;
  return lossesDb.map((lossDb) => {
    const weight = -expm1(-NEPERS_PER_DB * lossDb) * exp(-beforeNp);
    beforeNp += NEPERS_PER_DB * lossDb;
    return weight;
  });
}

/** The weights at one frequency of some layers, whose losses are given from the station onward. No view, no weights. */
export function weightsSeen(view: Omit<View, 'sky'> | undefined, lossesDb: Float64Array): Weights<Float64Array> {
  const fromStation = weightsFromStart(lossesDb);
  const fromFarEnd = weightsFromStart(lossesDb.toReversed()).reverse();
  const [down, up] = view?.isFromFarEnd ? [fromFarEnd, fromStation] : [fromStation, fromFarEnd];
  return { downwellingWeight: view ? down : down.fill(NaN), upwellingWeight: view?.hasSurface ? up : up.fill(NaN) };
}

/** The same for the ray of an elevation. */
export function weightsOf(route: Route, ray: RayGeometry, lossesDb: Float64Array): Weights<Float64Array> {
  const isFromFarEnd = route.toKm < route.fromKm;
  return weightsSeen({ isFromFarEnd, hasSurface: isFromFarEnd || !(ray.elevationDeg < 0) }, lossesDb);
}

/** One of the frequencies that a channel is made of: its weight in the channel, and its losses in each layer. */
export interface LayerNode {
  readonly weight: number;
  readonly totalDb: Float64Array;
  /** For each absorber. */
  readonly partsDb: readonly Float64Array[];
}

/** What each layer adds to the loss of a channel's mean transmission from the station, so that they add to the path's. */
export function channelLayerLosses(nodes: readonly LayerNode[]): Pick<LayerNode, 'totalDb' | 'partsDb'> {
  if (nodes.length === 1) return nodes[0];
  const [totalDb, ...partsDb] = [nodes[0].totalDb, ...nodes[0].partsDb].map(({ length }) => new Float64Array(length));
  const depthsNp = new Float64Array(nodes.length);
  let beforeNp = 0;
  for (let i = 0; i < totalDb.length; i++) {
    let [leastNp, passed, passedTotalDb] = [Infinity, 0, 0];
    nodes.forEach((node, k) => (leastNp = min(leastNp, (depthsNp[k] += NEPERS_PER_DB * node.totalDb[i]))));
    nodes.forEach((node, k) => {
      const share = node.weight * exp(leastNp - depthsNp[k]);
      passed += share;
      partsDb.forEach((values, part) => (values[i] += share * node.partsDb[part][i]));
      passedTotalDb += share * node.totalDb[i];
    });
    const depthNp = max(beforeNp, leastNp - log(passed));
    totalDb[i] = (depthNp - beforeNp) / NEPERS_PER_DB;
    for (const values of partsDb) values[i] = passedTotalDb > 0 ? totalDb[i] * (values[i] / passedTotalDb) : 0;
    beforeNp = depthNp;
  }
  return { totalDb, partsDb };
}
