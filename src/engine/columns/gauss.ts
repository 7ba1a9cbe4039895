const { sqrt } = Math;

/** Where to sample a function of 0, 1, ... count - 1, and the weights that then give its sum over them all. */
export interface SumRule {
  readonly places: readonly number[];
  readonly weights: readonly number[];
}

/**
 * The Gauss rule of 1 to 4 nodes for a sum of `count` terms, at least that many. It is exact up to degree 2 nodes - 1.
 * Its places are the roots of Gram's polynomials, whose recurrence is p(k + 1) = x p(k) - beta(k) p(k - 1).
 */
export function sumRule(nodes: number, count: number): SumRule {
  const [b1, b2, b3] = [1, 2, 3].map((k) => (k * k * (count * count - k * k)) / (4 * (4 * k * k - 1)));
  const centred = (offsets: number[], shares: number[]): SumRule => ({
    places: offsets.map((x) => (count - 1) / 2 + x),
    weights: shares.map((share) => count * share),
  });
  if (nodes === 1) return centred([0], [1]);
  if (nodes === 2) return centred([-sqrt(b1), sqrt(b1)], [0.5, 0.5]);
  if (nodes === 3) {
    const share = b1 / (2 * (b1 + b2));
    return centred([-sqrt(b1 + b2), 0, sqrt(b1 + b2)], [share, 1 - 2 * share, share]);
  }
  const middle = (b1 + b2 + b3) / 2;
  const spread = sqrt(middle * middle - b1 * b3);
  const [inner, outer] = [sqrt(middle - spread), sqrt(middle + spread)];
  const share = (b1 - inner * inner) / (4 * spread);
  return centred([-outer, -inner, inner, outer], [share, 0.5 - share, 0.5 - share, share]);
}

/** On a function that changes by x factors of e, the rule of n nodes errs by at most x^(2n) over this. */
const ERROR_DIVISORS = [24, 4320, 2_016_000, 1_778_112_000];

/** For the rules of 1 to 4 nodes, the most factors of e that each may span within a relative error. */
export function reachOfRules(error: number): number[] {
  return ERROR_DIVISORS.map((divisor, i) => (divisor * error) ** (1 / (2 * i + 2)));
}
