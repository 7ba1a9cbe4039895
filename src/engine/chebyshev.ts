/** Polynomial interpolation on an interval through its Chebyshev-Lobatto nodes, which include both ends. */
export class Chebyshev {
  /** The nodes on [-1, 1], ascending. */
  private readonly unitNodes: Float64Array;
  private readonly signs: Float64Array;
  /** 1 over the distance from each node to each other, for Newton's divided differences. */
  private readonly reciprocals: Float64Array;

  constructor(readonly count: number) {
    this.unitNodes = Float64Array.from({ length: count }, (_, j) => -Math.cos((Math.PI * j) / (count - 1)));
    this.signs = this.unitNodes.map((_, j) => (j % 2 === 0 ? 1 : -1) * (j === 0 || j === count - 1 ? 0.5 : 1));
    const nodes = [...this.unitNodes];
    this.reciprocals = Float64Array.from(nodes.flatMap((x) => nodes.map((y) => 1 / (x - y))));
  }

  node(j: number, low: number, high: number): number {
    return j === this.count - 1 ? high : low + ((high - low) * (this.unitNodes[j] + 1)) / 2;
  }

  /** Fills `weights`, from `first` on, with each node's share in the value at x, by the barycentric formula. */
  weightsAt(x: number, low: number, high: number, weights: Float64Array, first = 0): void {
    const { count, unitNodes, signs } = this;
    const t = (2 * (x - low)) / (high - low) - 1;
    let sum = 0;
    for (let j = 0; j < count; j++) {
      if (t === unitNodes[j]) {
        weights.fill(0, first, first + count)[first + j] = 1;
        return;
      }
      sum += weights[first + j] = signs[j] / (t - unitNodes[j]);
    }
    const scale = 1 / sum;
    for (let j = 0; j < count; j++) weights[first + j] *= scale;
  }

  /**
   * Replaces the nodes' values, from `first` on, by the coefficients of their polynomial in powers of t, lowest first,
   * where t runs from -1 to 1 over the interval. For a dozen nodes this loses no more than four digits.
   */
  toPowers(values: Float64Array, first: number): void {
    const { count, unitNodes } = this;
    for (let order = 1; order < count; order++) {
      for (let j = count - 1, at = first + j; j >= order; j--, at--)
        values[at] = (values[at] - values[at - 1]) * this.reciprocals[j * count + j - order];
    }
    for (let j = count - 2; j >= 0; j--) {
      for (let at = first + j; at < first + count - 1; at++) values[at] -= unitNodes[j] * values[at + 1];
    }
  }

  /** The size of the two highest Chebyshev coefficients, which is about the error of the interpolation. */
  tail(values: ArrayLike<number>, first = 0, stride = 1): number {
    let last = 0;
    let before = 0;
    for (let j = 0; j < this.count; j++) {
      const term = this.signs[j] * values[first + j * stride];
      last += term;
      before += term * this.unitNodes[j];
    }
    return (Math.abs(last) + 2 * Math.abs(before)) / (this.count - 1);
  }
}
