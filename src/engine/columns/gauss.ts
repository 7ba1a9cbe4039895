const { ceil, sqrt } = Math;

/** Gauss-Legendre rules of 1 to 4 nodes on [0, 1]. Rule n starts at index n (n - 1) / 2. */
const OUTER = sqrt(3 / 7 + (2 / 7) * sqrt(6 / 5));
const INNER = sqrt(3 / 7 - (2 / 7) * sqrt(6 / 5));
const PLACES = Float64Array.of(
  0,
  -sqrt(1 / 3),
  sqrt(1 / 3),
  -sqrt(0.6),
  0,
  sqrt(0.6),
  -OUTER,
  -INNER,
  INNER,
  OUTER,
).map((x) => (1 + x) / 2);
const LIGHT = (18 - sqrt(30)) / 72;
const WEIGHTS = Float64Array.of(1, 0.5, 0.5, 5 / 18, 8 / 18, 5 / 18, LIGHT, 0.5 - LIGHT, 0.5 - LIGHT, LIGHT);

/** On exp(x t), rule n errs by x^(2n) over this. */
const ERROR_DIVISORS = [24, 4320, 2_016_000, 1_778_112_000];

export const MAX_NODES = 512;

/** Heights and weights that stand for an integral over height, laid span by span. */
export class GaussNodes {
  readonly heightKm = new Float64Array(MAX_NODES);
  readonly weightKm = new Float64Array(MAX_NODES);
  /** Past `MAX_NODES`, nodes are counted and not stored. */
  count = 0;
  /** For each rule, the most e-foldings that it may span. */
  private readonly reach: Float64Array;

  /** @param error The relative error allowed in each span. */
  constructor(error: number) {
    this.reach = Float64Array.from(ERROR_DIVISORS, (divisor, i) => (divisor * error) ** (1 / (2 * i + 2)));
  }

  /** Adds the fewest nodes that serve for an integrand that changes by at most `foldings` factors of e over the span. */
  addSpan(lowKm: number, highKm: number, foldings: number): void {
    const { reach, heightKm, weightKm } = this;
    const pieces = foldings <= reach[3] ? 1 : ceil(foldings / reach[3]);
    const each = pieces === 1 ? foldings : foldings / pieces;
    const order = each <= reach[0] ? 1 : each <= reach[1] ? 2 : each <= reach[2] ? 3 : 4;
    const rule = (order * (order - 1)) >> 1;
    const thicknessKm = pieces === 1 ? highKm - lowKm : (highKm - lowKm) / pieces;
    let at = this.count;
    if (!(at + pieces * order <= MAX_NODES)) {
      this.count = MAX_NODES + 1;
      return;
    }
    for (let piece = 0; piece < pieces; piece++) {
      for (let k = 0; k < order; k++, at++) {
        heightKm[at] = lowKm + thicknessKm * (piece + PLACES[rule + k]);
        weightKm[at] = thicknessKm * WEIGHTS[rule + k];
      }
    }
    this.count = at;
  }
}
