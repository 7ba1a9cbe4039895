// Rules that average a channel over a few frequencies.
import { NEPERS_PER_DB } from '../../path/brightness.js';
import type { Channel } from '../../path/instrument.js';

const { cos, exp, log, min, PI } = Math;

export interface ChannelRule {
  readonly pointsGHz: readonly number[];
  /** They add to 1. */
  readonly weights: readonly number[];
}

/** The numbers of points that are tried in each piece of a channel. */
const ORDERS = [1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 48, 64];

/** Gauss's rule on 0 to 1. Its nodes are the roots of Legendre's polynomial, found by Newton's method. */
function gaussRule(order: number): { t: number; weight: number }[] {
  return Array.from({ length: order }, (_, i) => {
    let [x, slope] = [cos((PI * (i + 0.75)) / (order + 0.5)), 1];
    for (let turn = 0; turn < 6; turn++) {
      let [before, p] = [1, x];
      for (let n = 2; n <= order; n++) [before, p] = [p, ((2 * n - 1) * x * p - (n - 1) * before) / n];
      slope = (order * (before - x * p)) / (1 - x * x);
      x -= p / slope;
    }
    return { t: (1 - x) / 2, weight: 1 / ((1 - x * x) * slope * slope) };
  });
}

/** A stretch of a channel. Either end may be the centre of a line. */
interface Piece {
  readonly fromGHz: number;
  readonly toGHz: number;
  readonly isFromLine: boolean;
  readonly isToLine: boolean;
}

/** Moves t, from 0 to 1, towards the ends that are lines, which smooths their peaks. Gives the place and its slope. */
function crowded({ isFromLine, isToLine }: Piece, t: number): [u: number, slope: number] {
  if (isFromLine && isToLine) return [t * t * (3 - 2 * t), 6 * t * (1 - t)];
  if (isFromLine) return [t * t, 2 * t];
  return isToLine ? [t * (2 - t), 2 * (1 - t)] : [t, 1];
}

function ruleOn(pieces: readonly Piece[], order: number): ChannelRule {
  const nodes = gaussRule(order);
  const points = pieces.flatMap((piece) =>
    nodes.map(({ t, weight }) => {
      const [[u, slope], widthGHz] = [crowded(piece, t), piece.toGHz - piece.fromGHz];
      return { f: piece.fromGHz + u * widthGHz, weight: weight * slope * (widthGHz || 1) };
    }),
  );
  const sum = points.reduce((all, { weight }) => all + weight, 0);
  return { pointsGHz: points.map(({ f }) => f), weights: points.map(({ weight }) => weight / sum) };
}

/** Rules of fewer than `limit` points, the shortest first: Gauss's on each band, whole or cut at the lines within it. */
export function* candidateRules(
  { bandwidthGHz, sidebandGHz }: Channel,
  centreGHz: number,
  linesGHz: readonly number[],
  limit: number,
): Generator<ChannelRule, void> {
  const middlesGHz = sidebandGHz > 0 ? [centreGHz - sidebandGHz, centreGHz + sidebandGHz] : [centreGHz];
  const cutAt = (cutsGHz: readonly number[]): Piece[] =>
    middlesGHz.flatMap((middle) => {
      const [low, high] = [middle - bandwidthGHz / 2, middle + bandwidthGHz / 2];
      const within = [...new Set(cutsGHz.filter((f) => f > low && f < high))].sort((a, b) => a - b);
      return [low, ...within].map((fromGHz, i) => {
        return { fromGHz, toGHz: within[i] ?? high, isFromLine: i > 0, isToLine: i < within.length };
      });
    });
  const [whole, cut] = [cutAt([]), cutAt(linesGHz)];
  const all = (cut.length > whole.length ? [whole, cut] : [whole])
    .flatMap((pieces) => ORDERS.map((order) => ({ pieces, order, count: order * pieces.length })))
    .filter(({ count }) => count < limit);
  for (const { pieces, order } of all.sort((a, b) => a.count - b.count)) yield ruleOn(pieces, order);
}

/**
 * Averages transmission and brightness over the points of a rule, whose values start at `first` and are `stride` apart.
 * `into` gets the loss, each part's share of it, and then the brightness. Parts are weighted as in path/channel.ts.
 */
export function averageOver(
  weights: readonly number[],
  partsDb: readonly ArrayLike<number>[],
  skiesK: ArrayLike<number> | undefined,
  first: number,
  stride: number,
  into: Float64Array,
): void {
  const parts = partsDb.length;
  let leastDb = Infinity;
  for (let i = 0, at = first; i < weights.length; i++, at += stride) {
    let totalDb = 0;
    for (let part = 0; part < parts; part++) totalDb += partsDb[part][at];
    leastDb = min(leastDb, totalDb);
  }
  for (let k = 1; k <= parts + 1; k++) into[k] = 0;
  let passed = 0;
  let weightedDb = 0;
  for (let i = 0, at = first; i < weights.length; i++, at += stride) {
    let totalDb = 0;
    for (let part = 0; part < parts; part++) totalDb += partsDb[part][at];
    // Transmission is held over its greatest value, lest it underflow.
    const share = totalDb === leastDb ? weights[i] : weights[i] * exp(NEPERS_PER_DB * (leastDb - totalDb));
    passed += share;
    weightedDb += share * totalDb;
    for (let part = 0; part < parts; part++) into[1 + part] += share * partsDb[part][at];
    if (skiesK) into[1 + parts] += weights[i] * skiesK[at];
  }
  into[0] = weightedDb === 0 ? 0 : leastDb - log(min(1, passed)) / NEPERS_PER_DB;
  for (let part = 1; part <= parts; part++) into[part] *= weightedDb === 0 ? 0 : into[0] / weightedDb;
}
