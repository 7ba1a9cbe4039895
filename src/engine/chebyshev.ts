/** Polynomial interpolation on an interval through its Chebyshev-Lobatto nodes, which include both ends. */
export class Chebyshev {
  /** The nodes on [-1, 1], ascending. */
  private readonly unitNodes: Float64Array;
  private readonly signs: Float64Array;

  constructor(readonly count: number) {
    this.unitNodes = Float64Array.from({ length: count }, (_, j) => -Math.cos((Math.PI * j) / (count - 1)));
    this.signs = this.unitNodes.map((_, j) => (j % 2 === 0 ? 1 : -1) * (j === 0 || j === count - 1 ? 0.5 : 1));
  }

  node(j: number, low: number, high: number): number {
    return j === this.count - 1 ? high : low + ((high - low) * (this.unitNodes[j] + 1)) / 2;
  }

  /** Fills `weights` with each node's share in the value at x, by the barycentric formula. */
  weightsAt(x: number, low: number, high: number, weights: Float64Array): void {
    const { count, unitNodes, signs } = this;
    const t = (2 * (x - low)) / (high - low) - 1;
    let sum = 0;
    for (let j = 0; j < count; j++) {
      if (t === unitNodes[j]) {
        weights.fill(0)[j] = 1;
        return;
      }
      sum += weights[j] = signs[j] / (t - unitNodes[j]);
    }
    const scale = 1 / sum;
    for (let j = 0; j < count; j++) weights[j] *= scale;
  }

  /** The size of the two highest Chebyshev coefficients, which is about the error of the interpolation. */
  tail(valueAt: (node: number) => number): number {
    let last = 0;
    let before = 0;
    for (let j = 0; j < this.count; j++) {
      const term = this.signs[j] * valueAt(j);
      last += term;
      before += term * this.unitNodes[j];
    }
    return (Math.abs(last) + 2 * Math.abs(before)) / (this.count - 1);
  }
}

/** The weighted sum of the nodes' values, which lie `stride` apart from `first` on. */
export function interpolated(weights: Float64Array, values: Float64Array, first: number, stride: number): number {
  let sum = 0;
  for (let j = 0, at = first; j < weights.length; j++, at += stride) sum += weights[j] * values[at];
  return sum;
}
