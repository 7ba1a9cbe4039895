/** Values at some points, and the polynomial that is nearest to them in the sense of least squares. */
export class LeastSquares {
  private readonly points: number;
  readonly terms: number;
  /** [point][term], and the matrix [term][point] that takes values to coefficients. */
  private readonly basis: Float64Array;
  private readonly fitting: Float64Array;

  /** `basis` has each term's value at each point, one row a point. */
  constructor(basis: readonly (readonly number[])[]) {
    const [points, terms] = ([this.points, this.terms] = [basis.length, basis[0].length]);
    this.basis = Float64Array.from(basis.flat());
    // The normal equations beside the transposed basis, reduced by Gauss and Jordan's method. They are positive definite.
    const width = terms + points;
    const rows = new Float64Array(terms * width);
    basis.forEach((values, point) => {
      for (let i = 0; i < terms; i++) {
        rows[i * width + terms + point] = values[i];
        for (let j = 0; j < terms; j++) rows[i * width + j] += values[i] * values[j];
      }
    });
    for (let pivot = 0; pivot < terms; pivot++) {
      const unit = rows.slice(pivot * width, (pivot + 1) * width).map((value) => value / rows[pivot * width + pivot]);
      for (let i = 0; i < terms; i++) {
        const factor = rows[i * width + pivot];
        for (let j = 0; j < width; j++) rows[i * width + j] -= factor * unit[j];
      }
      rows.set(unit, pivot * width);
    }
    this.fitting = new Float64Array(terms * points);
    for (let i = 0; i < terms; i++) this.fitting.set(rows.subarray(i * width + terms, (i + 1) * width), i * points);
  }

  /** Fills `coefficients`, and returns the largest relative error at the points. */
  fit(values: Float64Array, coefficients: Float64Array): number {
    const { points, terms, basis, fitting } = this;
    for (let term = 0, at = 0; term < terms; term++) {
      let sum = 0;
      for (let point = 0; point < points; point++) sum += fitting[at++] * values[point];
      coefficients[term] = sum;
    }
    let error = 0;
    for (let point = 0, at = 0; point < points; point++) {
      let miss = -values[point];
      for (let term = 0; term < terms; term++) miss += basis[at++] * coefficients[term];
      if (miss !== 0) error = Math.max(error, Math.abs(miss / values[point]));
    }
    return error;
  }
}

/** The extrema of a Chebyshev polynomial, from -1 to 1. */
export const chebyshevExtrema = (count: number): number[] =>
  Array.from({ length: count }, (_, k) => -Math.cos((Math.PI * k) / (count - 1)));
